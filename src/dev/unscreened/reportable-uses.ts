import { bodyAt, releaseBodies } from '../../binding/bodies';
import type { Body } from '../../binding/body';
import { accessOf, identifierOf } from '../../binding/syntax-shapes';
import { findBetterExtension, findExtensionBehindOwnMethod } from '../../conflicts/outranking';
import { bodiesToCompare, findRebindings } from '../../conflicts/rebinding';
import { distinct } from '../../core/collections';
import { usesOnDoubleSequences } from '../../screening/double-sequences';
import { callsOfOwnMembers } from '../../screening/own-member-calls';
import { type FoundUse, screenedUses } from '../../screening/screened-uses';
import type { FileModel } from '../../symbols/file-model';
import type { Solution } from '../../symbols/solution';

/** A use that a rule would report if every use were bound. */
export interface ReportableUse {
  readonly file: FileModel;
  readonly offset: number;
  readonly kind: 'tie' | 'outrank' | 'upgrade';
  readonly passesScreen: boolean;
}

const OPERATOR_NODES = [
  'binary_expression',
  'assignment_expression',
  'prefix_unary_expression',
  'postfix_unary_expression',
];

/** Binds every name after a dot that an extension has, and every operator where there are extension operators. */
export function conflictsIn(file: FileModel): ReportableUse[] {
  const { solution } = file.assembly;
  const uses = allBodiesOf(file).flatMap(usesIn);
  const reportable = {
    tie: uses.filter(({ use }) => use.verdict === 'ambiguous' && use.search && !use.search.unseenCandidates),
    outrank: uses.filter((found) => findBetterExtension(found) ?? findExtensionBehindOwnMethod(found)),
  };
  const found = (['tie', 'outrank'] as const).flatMap((kind) => {
    if (reportable[kind].length === 0) return [];
    const passed = [
      ...screenedUses(file, solution, kind),
      ...(kind === 'tie' ? usesOnDoubleSequences(file) : callsOfOwnMembers(file)),
    ];
    const screened = new Set(passed.map(({ token }) => token.start));
    return reportable[kind].map(({ token }) => ({
      file,
      offset: token.start,
      kind,
      passesScreen: screened.has(token.start),
    }));
  });
  releaseBodies(solution);
  return found;
}

/** Compares every call with the same call in each of its project's compilations after an upgrade. */
export function rebindingsIn(file: FileModel, upgraded: Solution): ReportableUse[] {
  const { solution, compilation } = file.assembly;
  const found = upgraded
    .viewsOf(file.path)
    .filter(({ assembly }) => assembly.compilation.projectPath === compilation.projectPath)
    .flatMap((later) => {
      const rebindings = findRebindings(file, later, allBodiesOf(file));
      const screened = rebindings.length > 0 ? bodiesToCompare(file, later) : [];
      return rebindings.map(({ body, token }): ReportableUse => ({
        file,
        offset: token.start,
        kind: 'upgrade',
        passesScreen: screened.includes(body),
      }));
    });
  releaseBodies(solution);
  releaseBodies(upgraded);
  return found;
}

function allBodiesOf(file: FileModel): Body[] {
  const starts = [...file.members.map(({ range }) => range.start), file.unit.declarations.topLevelStatements?.start];
  return distinct(starts.flatMap((start) => (start === undefined ? [] : (bodyAt(file, start) ?? []))));
}

function usesIn(body: Body): FoundUse[] {
  const { assembly } = body.place;
  const names = body.root
    .descendants('member_access_expression', 'conditional_access_expression')
    .flatMap((node) => accessOf(node)?.name ?? [])
    .map(identifierOf)
    .filter(({ text }) => assembly.extensionHosts(text.replace('@', '')).length > 0);
  const operators = (assembly.extensionOperators.length > 0 ? body.root.descendants(...OPERATOR_NODES) : []).flatMap(
    ({ children }) => children.find(({ isNamed, type }) => !isNamed && type !== 'this' && type !== 'base') ?? [],
  );
  return [...names, ...operators].map((token) => ({ body, token, use: body.useOf(token) }));
}
