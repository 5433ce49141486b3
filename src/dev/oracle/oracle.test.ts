import { describeWithSdk } from '../testing/sdk';
import { askRoslyn } from './oracle';

const compilation = (id, text, more = {}) => ({ id, files: [{ path: `${id}.cs`, text }], ...more });
const usings = ['System', 'System.Linq', 'System.Collections.Generic', 'System.Threading.Tasks'].map((target) => ({
  target,
}));

describeWithSdk('the compiler oracle', () => {
  it('gives diagnostics by framework, language version, symbols and references', () => {
    const chunk = 'class C { object M(int[] x) => x.Chunk(2); }';
    const answers = askRoslyn([
      compilation('new', chunk, { usings }),
      compilation('old', `using System.Linq; ${chunk}`, { framework: 'netstandard2.0', languageVersion: 7.3 }),
      compilation('lib', '#if A\nclass Hidden { }\n#endif', { defines: ['A'], internalsVisibleTo: ['friend'] }),
      compilation('friend', 'class D : Hidden { }', { references: ['lib'] }),
      compilation('stranger', 'class D : Hidden { }', { references: ['lib'] }),
      compilation('docs', 'public class E { }', { docs: true }),
    ]);
    expect(answers.map(({ diagnostics }) => diagnostics.map(({ code }) => code))).toEqual([
      [],
      ['CS1061'],
      [],
      [],
      ['CS0122'],
      ['CS1591'],
    ]);
  });

  it('gives the verdict and target of each use', () => {
    const text = `static class A { public static int M(this string s) => 0; public static void N(this string s) { } }
      static class B { extension(string s) { public void N() { } } }
      class C { void F(string s) { s.M(); s.N(); s.O(); } }`;
    const [{ uses }] = askRoslyn([compilation('uses', text)], { uses: true });
    expect(uses.map(({ offset, verdict, target }) => [text[offset], verdict, target?.signature])).toEqual([
      ['M', 'bound', 'A.M`0(System.String)'],
      ['N', 'ambiguous', undefined],
      ['O', 'none', undefined],
    ]);
  });

  it('dumps a classic method and the same method in a block alike, and sees a change inside a lambda', () => {
    const members = (receiver, generic, step) => `
      public ${receiver && 'static'} async Task<int> Total${generic}(${receiver}Func<T, int> f) {
        await Task.Yield();
        return items.Sum(item => f(item) + Local(items.Count));
        int Local(int n) => items.Select(_ => ${step}).Count() + n;
      }
      [Obsolete("old")] public ${receiver && 'static'} IEnumerable<T?> Repeat${generic}(${receiver}int n = 2) {
        foreach (var item in items.Select(Same).Select(x => new { x })) yield return item.x;
      }`;
    const other = 'static T Same<T>(T x) => x; static Func<int> Other() => () => 1;';
    const classic = `public static class E { ${members('this List<T> items, ', '<T>', 1)} ${other} }`;
    const block = (step) =>
      `public static class E { ${other} extension<T>(List<T> items) { ${members('', '', step)} } }`;
    const options = { assemblyName: 'Same', usings, nullable: 'enable' };
    const [before, after, changed] = askRoslyn(
      [classic, block(1), block(2)].map((text, index) => compilation(`c${index}`, text, options)),
      { dump: true },
    );
    expect(before.dump.map(({ signature }) => signature)).toContainEqual(expect.stringContaining('E.Repeat<T>(this '));
    expect(after.dump).toEqual(before.dump);
    expect(changed.dump).not.toEqual(before.dump);
  });

  it('probes whether extension members are shadowed, also among errors', () => {
    const text = `public class Own : Missing { public void A(object o) { } public void B(int n) { } internal void C() { }
        public int P => 0; public void L(object o) { } }
      public interface IFace { void I(); void J(); } class Face : IFace { void IFace.I() { } public void J() { } }
      public static class E {
        public static void I(this IFace x) { }
        public static void J(this IFace x) { }
        public static void A(this Own x, string s) { }
        public static void B(this Own x, int n = 0) { }
        public static void C(this Own x) { }
        public static void L(this Own x, Func<int, int> f) { }
        extension(Own x) { public int P => 1; public int Q => 1; }
      }`;
    const [{ shadows }] = askRoslyn([compilation('shadows', text, { usings })], { shadows: true });
    expect(shadows.map(({ member, verdict }) => `${text[member.offset]} ${verdict}`)).toEqual([
      'I reachable-through-class',
      'J shadowed',
      'A shadowed',
      'B reachable',
      'C reachable',
      'L reachable-by-lambda',
      'P shadowed',
      'Q reachable',
    ]);
  });
});
