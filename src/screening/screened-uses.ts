import { bodyAt, bodyOf } from '../binding/bodies';
import type { Body } from '../binding/body';
import { getOrAdd, innerMap } from '../core/collections';
import type { Use } from '../resolution/model/use';
import type { FileModel } from '../symbols/file-model';
import type { MemberSymbol, SourceMember } from '../symbols/member-symbol';
import type { Scope } from '../symbols/scope';
import type { Solution } from '../symbols/solution';
import type { TypeSymbol } from '../symbols/type-symbol';
import type { SyntaxNode } from '../syntax/node';
import { accessesOf } from './accesses';
import { areNoDelegates, type CallShape, callShapeOf, mayHaveArguments } from './call-shape';
import type { ConflictKind } from './overlap-conditions';
import { PATTERNS } from './pattern-uses';
import { OperatorScreen } from './operator-screen';
import { nameAt, withUse } from './name-at';
import { suitsTwo } from './receiver-screen';
import { scopesWithCode } from './scopes';
import type { CommonDerivedTypes } from './common-derived-types';
import { type UseCriteria, NameScreen } from './name-screen';

export interface FoundUse {
  readonly body: Body;
  /** The identifier, or the operator's token. */
  readonly token: SyntaxNode;
  readonly use: Use;
  /** The language makes the call, and `token` is the construct that it stands for. */
  readonly isImplicit?: boolean;
}

/** The uses of names that meet their criteria; only the members that hold one are parsed. */
function namedUses(file: FileModel, screen: NameScreen, conflict: ConflictKind): FoundUse[] {
  const byName = new Map<string, readonly UseCriteria[]>();
  let scopes: readonly Scope[] | undefined;
  for (const name of file.accessedExtensionNames) {
    if (!screen.isShared(name, file.assembly)) continue;
    const found = (scopes ??= scopesWithCode(file)).flatMap((scope) => screen.at(scope, name, conflict));
    if (found.length > 0) byName.set(name, found);
  }
  if (byName.size === 0) return [];
  const inFile = new Map<CommonDerivedTypes, boolean>();
  for (const [name, found] of byName) {
    const possible = found.filter(
      ({ derivedTypes }) => !derivedTypes || getOrAdd(inFile, derivedTypes, () => derivedTypes.mayBeIn(file)),
    );
    if (possible.length > 0) byName.set(name, possible);
    else byName.delete(name);
  }
  if (byName.size === 0) return [];

  const { code } = file.unit.preprocessed;
  const inMembers = new Map<MemberSymbol, Map<CommonDerivedTypes, boolean>>();
  return accessesOf(code, byName).flatMap(({ name, start, end }) => {
    const shape = callShapeOf(code, start, end);
    const isInMember = (derivedTypes: CommonDerivedTypes): boolean => {
      const member = file.memberAt(start);
      return (
        !member ||
        getOrAdd(innerMap(inMembers, member), derivedTypes, () => derivedTypes.areMentionedBy(contextOf(member, code)))
      );
    };
    const met = (byName.get(name) ?? []).filter(
      (criteria) => fitsShape(criteria, shape) && (!criteria.derivedTypes || isInMember(criteria.derivedTypes)),
    );
    if (met.length === 0) return [];
    return nameAt(file, start)
      .filter((found) => suitsTwo(found, met))
      .map(withUse);
  });
}

function fitsShape(criteria: UseCriteria, { args, hasTypeArguments, isOperand }: CallShape): boolean {
  const { argumentCount, takesMore, untypedArguments, needsTypeArguments, coversMethodGroup } = criteria;
  if (argumentCount === undefined) return true;
  if (!args) return coversMethodGroup === true && !isOperand;
  if (needsTypeArguments && !hasTypeArguments) return false;
  if (criteria.delegateValues && args !== 'unread' && areNoDelegates(args, criteria.delegateValues)) return false;
  return (
    args === 'unread' ||
    mayHaveArguments(takesMore ? args.slice(0, argumentCount) : args, argumentCount, untypedArguments)
  );
}

/** A member's text, with the names that reach it from outside: its types' and its block's receiver. */
function contextOf(member: SourceMember, code: string): string {
  const { start, end } = member.range;
  let text = `${code.slice(start, end)} ${member.block?.declaration.receiver.type ?? ''}`;
  for (let type: TypeSymbol | undefined = member.owner; type; type = type.outer) text += ` ${type.name}`;
  return text;
}

/** Calls that have no name in the code, where extensions of different classes take the same arguments. */
function patternUses(file: FileModel, screen: NameScreen): FoundUse[] {
  return PATTERNS.flatMap(({ name, hint, usesIn }) => {
    if (!screen.isSharedWithSource(name, file.assembly)) return [];
    const found = scopesWithCode(file)
      .flatMap((scope) => screen.at(scope, name, 'tie'))
      .filter(({ coversMethodGroup, derivedTypes }) => coversMethodGroup && (derivedTypes?.mayBeIn(file) ?? true));
    if (found.length === 0) return [];
    const { code } = file.unit.preprocessed;
    const isWorthBinding = (text: string): boolean =>
      hint.test(text) && found.some(({ derivedTypes }) => derivedTypes?.areMentionedBy(text) ?? true);
    const bodies = file.members
      .filter((member) => isWorthBinding(contextOf(member, code)))
      .map((member) => bodyOf(member));
    const { topLevelStatements } = file.unit.declarations;
    if (topLevelStatements) bodies.push(bodyAt(file, topLevelStatements.start));
    return [...new Set(bodies)].flatMap((body) =>
      body ? usesIn(body).map((each) => ({ ...each, body, isImplicit: true })) : [],
    );
  });
}

function operatorUseAt(file: FileModel, offset: number): FoundUse[] {
  const body = bodyAt(file, offset);
  const token = body?.nodeAt(offset);
  const isOperator = token?.start === offset && /(binary|unary|assignment)_expression$/.test(token.parent?.type ?? '');
  return body && isOperator ? [{ body, token, use: body.useOf(token) }] : [];
}

const operatorScreens = new WeakMap<Solution, OperatorScreen>();

/** The uses in a file at which extension members may tie, or one may lose to a worse one in a nearer scope. */
export function screenedUses(file: FileModel, solution: Solution, conflict: ConflictKind): FoundUse[] {
  const names = NameScreen.of(solution);
  const named = namedUses(file, names, conflict);
  if (conflict !== 'tie') return named;
  const operators = getOrAdd(operatorScreens, solution, () => new OperatorScreen());
  return [
    ...named,
    ...operators.suspectsIn(file).flatMap((offset) => operatorUseAt(file, offset)),
    ...patternUses(file, names),
  ];
}
