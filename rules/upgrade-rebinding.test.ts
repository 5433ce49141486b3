import { lintFixture, parseFixture, testRule } from '../src/dev/testing';
import { upgradeRebinding } from './upgrade-rebinding';

testRule(upgradeRebinding);

describe('a call that an expression tree may not hold', () => {
  const effectsWith = async (properties, goal) => {
    const text = `//@ target net8.0 ${properties}
//@ flags --upgrade-to ${goal}
class Uses {
  System.Linq.Expressions.Expression<Func<string, string>> joined = x => string.Join(",", x, x);
  System.Linq.Expressions.Expression<Func<TimeSpan>> pause = () => TimeSpan.FromMilliseconds(1);
}`;
    const { findings } = await lintFixture(upgradeRebinding, parseFixture('trees.cs', text));
    return findings.map(({ upgradeEffect }) => upgradeEffect);
  };

  it.each([
    ['', 'net9.0', ['breaks', 'breaks']],
    ['LangVersion=14', 'net9.0', ['breaks', 'changes']],
    ['', 'net10.0', ['breaks', 'changes']],
  ])('stops compiling as the compiler says, with "%s" on %s', async (properties, goal, effects) => {
    expect(await effectsWith(properties, goal)).toEqual(effects);
  });
});
