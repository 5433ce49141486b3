import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { assertMarks, filesOf, lintFolder, listFindings, parseFixture, withFolder } from '../../dev/testing';
import { badWord, namesake } from '../../dev/testing/probe-rules';

const marked = (text) => () => assertMarks(badWord, text);

describe('#pragma warning', () => {
  test(
    'holds from disable to restore, for the rules that it lists',
    marked(`
class A {
    int Bad1; //~ warning
#pragma warning disable CS0169, ecsl901 // ECSL902 is only mentioned
    int Bad2;
    #  pragma warning restore CS0169
    int Bad3;
#pragma warning restore ECSL901
    int Bad4; //~ warning
#pragma warning disable ECSL9010, CS0169 // ECSL901
    int Bad5; //~ warning
}`),
  );

  test(
    'without a list, covers and restores every rule',
    marked(`
class A {
#pragma warning disable
    int Bad1;
#pragma warning restore ECSL901
    int Bad2; //~ warning
#pragma warning disable ECSL901
#pragma warning restore
    int Bad3; //~ warning
}`),
  );

  test(
    'counts only where it is active code',
    marked(`//@ target net8.0;net10.0
class A {
    const string Text = @"
#pragma warning disable ECSL901
";
/*
#pragma warning disable ECSL901
*/
#if NEVER
#pragma warning disable ECSL901
#endif
    int Bad1; //~ warning only=all
#if NET10_0
#pragma warning disable ECSL901
#endif
    int Bad2; //~ warning only=net8.0
}`),
  );
});

describe('ecslint comments', () => {
  test(
    'cover a line',
    marked(`
class A {
    // ecslint-disable-next-line namesake, bad-word -- for a reason
    int Bad1;
    int Bad2; //~ warning
    int Bad3; // ecslint-disable-line ECSL901
    /* ecslint-disable-line */ int Bad4;
    // ecslint-disable-next-line namesake -- not bad-word
    int Bad5; //~ warning
    string Text = "// ecslint-disable-next-line";
    int Bad6; //~ warning
    // Write ecslint-disable-next-line to hide it.
    int Bad7; //~ warning
}`),
  );

  test(
    'reach past doc comments and attributes, but not into the body',
    marked(`
class A {
    // ecslint-disable-next-line bad-word
    /// <summary>Text.</summary>
    [Obsolete]
    void Bad1()
    {
        Bad1(); //~ warning
    }
}`),
  );

  test(
    'cover a range or the file',
    marked(`
class A {
    // ecslint-disable
    int Bad1;
    // ecslint-enable bad-word
    int Bad2; //~ warning
    // ecslint-disable bad-word
    int Bad3;
}
//@ file B.cs
class B { int Bad4; }
// ecslint-disable-file bad-word`),
  );

  test('are reported when unused, if asked', async () => {
    const text = `class A {
    int Bad1; // ecslint-disable-line bad-word
    int Fine1; // ecslint-disable-line bad-word
    int Bad2; // ecslint-disable-line bad-word, namesake
    int Fine2; // ecslint-disable-line
    int Bad3; // ecslint-disable-line bad-wrod
}`;
    await withFolder({ 'A.cs': text }, async (folder) => {
      const lint = (settings) => lintFolder([badWord, namesake], folder, { settings });
      const messages = ({ findings }) =>
        findings.filter(({ code }) => code === 'ECSL000').map(({ message }) => message);
      expect(listFindings(await lint({}))).toEqual(['A.cs:6 bad-word']);
      expect(messages(await lint({ reportUnusedSuppressions: true }))).toEqual([
        'This comment suppresses no finding of bad-word.',
        'This comment suppresses no finding of namesake.',
        'This comment suppresses no finding.',
        'This comment names an unknown rule "bad-wrod". Did you mean "bad-word"?',
      ]);
      const withoutNamesake = await lint({ reportUnusedSuppressions: true, ruleLevels: { namesake: 'off' } });
      expect(messages(withoutNamesake).join()).not.toContain('namesake');
    });
  });
});

describe('[SuppressMessage]', () => {
  test(
    'covers members, types and their other parts',
    marked(`
class A {
    [SuppressMessage("Design", "ECSL901:Title", Justification = "Why")] void Bad1() { Bad1(); }
    [System.Diagnostics.CodeAnalysis.SuppressMessageAttribute(checkId: "bad-word", category: "")] int Bad2;
    [SuppressMessage("ECSL901", "CA1000", Justification = "ECSL901")] int Bad3; //~ warning
    void M() {
        [SuppressMessage("", "ECSL901")] void Bad4() { }
        Bad4(); //~ warning
    }
    int P { [SuppressMessage("", "ECSL901")] get => Bad2;
        set => Bad2 = value; } //~ warning
}
[SuppressMessage("", "ECSL901")] partial class B { }
//@ file B.cs
partial class B { class Inner { int Bad5; } }`),
  );

  test(
    'on the assembly, covers its target',
    marked(`
[assembly: SuppressMessage("", "ECSL901", Scope = "member", Target = "~M:N.A.Bad1(System.String,System.Int32[]@)~System.Int32")]
[assembly: SuppressMessage("", "ECSL901", Scope = "member", Target = "~M:N.A.Bad2\`\`1(System.Collections.Generic.List{\`\`0},Package.Thing)")]
[assembly: SuppressMessage("", "ECSL901", Scope = "member", Target = "~P:N.A.Bad3")]
[assembly: SuppressMessage("", "ECSL901", Scope = "member", Target = "~M:N.E.Bad4(System.Nullable{System.Int32})")]
[assembly: SuppressMessage("", "ECSL901", Scope = "type", Target = "~T:N.G\`1.Inner")]
[assembly: SuppressMessage("", "ECSL901", Scope = "namespaceanddescendants", Target = "~N:Old")]
[assembly: SuppressMessage("", "ECSL901", Scope = "namespace", Target = "~N:N")]
[assembly: SuppressMessage("", "ECSL901", Target = Targets.Constant)]
//@ file Code.cs
namespace N {
    class A {
        int Bad1(string text, ref int[] numbers) => 0;
        int Bad1(string text, ref long[] numbers) => 0; //~ warning
        void Bad2<T>(List<T> items, Thing thing) { }
        void Bad2<T>(List<int> items, Thing thing) { } //~ warning
        int Bad3 => 0;
    }
    static class E { extension(int? number) { public void Bad4() { } } }
    class G<T> {
        class Inner { int Bad5; }
        int Bad6; //~ warning
    }
}
namespace Old.Deep { class Bad7 { } }
namespace Older { class Bad8 { } } //~ warning`),
  );

  test(
    'without a target, covers its own project only',
    marked(`//@ project Quiet
[assembly: SuppressMessage("", "ECSL901")]
class Bad1 { }
//@ project Loud references=Quiet
class Bad2 { } //~ warning`),
  );
});

test(
  'NoWarn holds for a project and framework',
  marked(`//@ project Quiet NoWarn=$(NoWarn);CS1591,ECSL901
class Bad1 { }
//@ project Half net8.0;net10.0
//@ xml <PropertyGroup Condition="'$(TargetFramework)' == 'net8.0'"><NoWarn>ECSL901</NoWarn></PropertyGroup>
class Bad2 { } //~ warning only=net10.0`),
);

test('a suppressed finding is counted, and is not fixed', async () => {
  const fixture = parseFixture('fixture', 'class Bad1 { } // ecslint-disable-line\nclass Bad2 { }');
  await withFolder(filesOf(fixture), async (folder) => {
    const result = await lintFolder([badWord], folder, { fix: 'write' });
    expect(result.suppressedCount).toBe(1);
    expect(readFileSync(join(folder, 'Fixture.cs'), 'utf8')).toBe(
      'class Bad1 { } // ecslint-disable-line\nclass Good2 { }\n',
    );
  });
});
