import { bodyAt, releaseBodiesOf } from '../binding/bodies';
import { innerMap } from '../core/collections';
import { Fact } from '../core/facts';
import { type Memo, noteRead, remember } from '../core/reads';
import { matchesOf } from '../resolution/model/use';
import type { FileModel } from '../symbols/file-model';
import type { MemberSymbol } from '../symbols/member-symbol';
import type { SourceAssembly } from '../symbols/source-assembly';

const usedByAssembly = new WeakMap<SourceAssembly, Map<string, Memo<ReadonlySet<MemberSymbol>>>>();

/** Whether a project's code has a use of their name that comes down to one of these members. */
export function usesAnyOf(assembly: SourceAssembly, members: readonly MemberSymbol[]): boolean {
  const byName = innerMap(usedByAssembly, assembly);
  const usedAs = (name: string): ReadonlySet<MemberSymbol> =>
    remember(byName, name, () => new Set(assembly.filesWith(Fact.Access, name).flatMap((file) => usedIn(file, name))));
  return members.some((member) => usedAs(member.name).has(member));
}

function usedIn(file: FileModel, name: string): MemberSymbol[] {
  noteRead(Fact.File, file.path);
  // A body that is already bound would not note again what it read.
  releaseBodiesOf(file);
  const accesses = file.unit.preprocessed.code.matchAll(
    new RegExp(String.raw`\.\s*@?(?=${name}(?![\p{L}\p{N}_]))`, 'gu'),
  );
  const used = [...accesses].flatMap(({ 0: dot, index }) => {
    const body = bodyAt(file, index + dot.length);
    const token = body?.nodeAt(index + dot.length);
    if (!body || token?.type !== 'identifier') return [];
    const use = body.useOf(token);
    if (use.verdict === 'ambiguous') return use.candidates;
    return use.verdict === 'bound'
      ? (use.member ?? [])
      : matchesOf(use).flatMap(({ candidate }) => candidate.member ?? []);
  });
  releaseBodiesOf(file);
  return used;
}
