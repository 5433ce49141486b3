import { ambiguousExtension } from '../../rules/ambiguous-extension';
import { lintFolder, listFindings, withFolder } from '../dev/testing';

const TIE = `public interface ILeft { } public interface IRight { } public class Pair : ILeft, IRight { }
public static class Lefts { public static void Turn(this ILeft left) { } }
public static class Rights { public static void Turn(this IRight right) { } }
class Use { void Run(Pair pair) => pair.Turn(); }`;

test.each([
  ['another name', 'static class Broken { static void Spin(this Pair pair) }', ['Tie.cs:4 ambiguous-extension']],
  ['the name', 'static class Broken { static void static Turn(this Pair pair) { } }', []],
  ['unreadable bytes', '\0\0\0\0', []],
])('a broken file with %s', async (_, broken, expected) => {
  const result = await withFolder({ 'Tie.cs': TIE, 'Broken.cs': broken }, (cwd) =>
    lintFolder([ambiguousExtension], cwd),
  );
  expect(listFindings(result)).toEqual(expected);
});
