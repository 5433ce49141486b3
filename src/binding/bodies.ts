import { getOrAdd, innerMap } from '../core/collections';
import { type Span, spanContains } from '../core/span';
import { type Place, unknownUse, type Use } from '../resolution/model/use';
import type { FileModel } from '../symbols/file-model';
import type { SourceMember } from '../symbols/member-symbol';
import type { Solution } from '../symbols/solution';
import { Body } from './body';

/** By file, and by where the body starts. */
const boundBodies = new WeakMap<Solution, Map<FileModel, Map<number, Body | undefined>>>();

/** A member's code; `undefined` when that does not parse. */
export function bodyOf(member: SourceMember): Body | undefined {
  return bodyIn(member.file, member.range, placeOf(member), member);
}

/** The same, but bound anew: work that is remembered must do all its reading itself. */
export function freshBodyOf(member: SourceMember): Body | undefined {
  const root = member.file.unit.syntaxOf(member.range);
  return root && new Body(root, placeOf(member), member);
}

/** The member or the top-level statements that hold an offset. */
export function bodyAt(file: FileModel, offset: number): Body | undefined {
  const member = file.memberAt(offset);
  if (member) return bodyOf(member);
  const { assembly, path } = file;
  const { root, topLevelStatements } = file.unit.declarations;
  if (topLevelStatements && spanContains(topLevelStatements, offset)) {
    const type = assembly.ownType('', 'Program');
    const scope = file.scopeOf(root);
    return bodyIn(file, topLevelStatements, {
      assembly,
      scope: type ? scope.enter({ type }) : scope,
      site: { assembly, type, path },
    });
  }
  // What is left is a type's header, where a primary constructor passes arguments to its base.
  const { symbol, part } = file.types.findLast((each) => spanContains(each.part.declaration.range, offset)) ?? {};
  if (!symbol || !part?.declaration.primaryParameters) return undefined;
  return bodyIn(file, part.declaration.range, {
    assembly,
    scope: symbol.bodyScope(part),
    site: { assembly, type: symbol, path },
  });
}

/** The same, but bound anew. */
export function freshBodyAt(file: FileModel, offset: number): Body | undefined {
  const { root, place, member } = bodyAt(file, offset) ?? {};
  return root && place && new Body(root, place, member);
}

/** What the name or the operator at an offset binds to. */
export function useAt(file: FileModel, offset: number): Use {
  const body = bodyAt(file, offset);
  return body ? body.useOf(body.nodeAt(offset)) : unknownUse('the code there does not parse, or is in no body');
}

/** Bound bodies are large. They are made again on demand. */
export function releaseBodiesOf(file: FileModel): void {
  boundBodies.get(file.assembly.solution)?.delete(file);
}

/** A body remembers what it has bound but not what that read, so none may outlive a check. */
export function releaseBodies(solution: Solution): void {
  boundBodies.delete(solution);
}

function placeOf({ file, scope, site }: SourceMember): Place {
  return { assembly: file.assembly, scope, site };
}

function bodyIn(file: FileModel, span: Span, place: Place, member?: SourceMember): Body | undefined {
  const byFile = innerMap(boundBodies, file.assembly.solution);
  const bodies: Map<number, Body | undefined> = innerMap(byFile, file);
  return getOrAdd(bodies, span.start, () => {
    const root = file.unit.syntaxOf(span);
    return root && new Body(root, place, member);
  });
}
