import { bodyAt } from '../binding/bodies';
import type { Body } from '../binding/body';
import { type Memo, remember } from '../core/reads';
import type { FileModel } from '../symbols/file-model';
import type { SourceAssembly } from '../symbols/source-assembly';
import { doubleSequenceNames, hasAsyncLinq } from './double-sequences';
import { carriersOfBoth } from './name-graph';
import { NameScreen } from './name-screen';

/** The methods that clauses call, with what the text of a query that calls one must hold. */
const CLAUSES = Object.entries({
  Where: /\bwhere\b/,
  Select: /\b(select|let)\b/,
  SelectMany: /\bfrom\b[^]*\bfrom\b/,
  OrderBy: /\borderby\b/,
  OrderByDescending: /\bdescending\b/,
  GroupBy: /\bgroup\b/,
  Join: /\bjoin\b/,
  GroupJoin: /\bjoin\b/,
});
const QUERY_START = /\bfrom\s+@?\w+\s+in\b/g;

const verdicts = new WeakMap<SourceAssembly, Memo<boolean>>();

/** The bodies with a query whose clauses extensions may tie on. */
export function screenedQueries(file: FileModel): Body[] {
  const { assembly, unit } = file;
  if (!unit.declarations.hasQuery || !remember(verdicts, assembly, () => mayHaveTies(assembly))) return [];
  const { code } = unit.preprocessed;
  const screen = NameScreen.of(assembly.solution);
  const fromPackages = doubleSequenceNames(assembly);
  const starts = new Map([...code.matchAll(QUERY_START)].map(({ index }) => [file.memberAt(index), index]));
  return [...starts].flatMap(([member, start]) => {
    const text = member ? `${member.owner.name} ${code.slice(member.range.start, member.range.end)}` : code;
    const scope = member?.scope ?? file.scopeOf(unit.declarations.root);
    const mayTie = (name: string): boolean =>
      screen
        .at(scope, name, 'tie')
        .some(
          ({ untypedArguments, needsTypeArguments, derivedTypes }) =>
            untypedArguments.length === 0 && !needsTypeArguments && (derivedTypes?.areMentionedBy(text) ?? true),
        );
    const isSuspect =
      text.match(/\w+/g)?.some((word) => fromPackages.has(word)) ||
      CLAUSES.some(([name, hint]) => hint.test(text) && mayTie(name));
    return (isSuspect && bodyAt(file, start)) || [];
  });
}

/** Most projects have only the framework's LINQ and no type that it ties on, and then no file need be read. */
function mayHaveTies(assembly: SourceAssembly): boolean {
  const hosts = CLAUSES.flatMap(([name]) => assembly.extensionHosts(name));
  if (hosts.some((host) => host.assembly.origin !== 'framework') || doubleSequenceNames(assembly).size > 0) return true;
  return hasAsyncLinq(assembly) && carriersOfBoth(assembly.solution, 'IAsyncEnumerable', 'IEnumerable').length > 0;
}
