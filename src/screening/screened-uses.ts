import { bodyAt, bodyOf } from '../binding/bodies';
import type { Body } from '../binding/body';
import { getOrAdd } from '../core/collections';
import { rankOf } from '../resolution/extension-sets';
import type { Use } from '../resolution/model/use';
import { isExtensionAccessible } from '../symbols/accessibility';
import type { FileModel } from '../symbols/file-model';
import type { MemberSymbol, SourceMember } from '../symbols/member-symbol';
import type { Scope } from '../symbols/scope';
import type { Solution } from '../symbols/solution';
import type { TypeSymbol } from '../symbols/type-symbol';
import type { SyntaxNode } from '../syntax/node';
import { type CallShape, callShapeAfter, mayHaveArguments } from './call-shape';
import type { Contest } from './overlap-conditions';
import { PATTERNS } from './pattern-uses';
import { type Heirs, type Trigger, Triggers } from './suspect-names';

export interface FoundUse {
  readonly body: Body;
  /** The identifier, or the operator's token. */
  readonly token: SyntaxNode;
  readonly use: Use;
  /** The language makes the call, and `token` is the construct that it stands for. */
  readonly isImplicit?: boolean;
}

const ACCESSED_NAME = /\.\s*@?([A-Za-z_\u0080-\uffff][\w\u0080-\uffff]*)/g;
const MAX_SEARCHED_NAMES = 20;

/** The uses of names that pass their triggers; only the members that hold one are parsed. */
function namedUses(file: FileModel, triggers: Triggers, contest: Contest): FoundUse[] {
  const byName = new Map<string, readonly Trigger[]>();
  let scopes: readonly Scope[] | undefined;
  for (const name of file.unit.declarations.accessedNames) {
    if (!triggers.isShared(name, file.assembly)) continue;
    const found = (scopes ??= scopesWithCode(file)).flatMap((scope) => triggers.at(scope, name, contest));
    if (found.length > 0) byName.set(name, found);
  }
  if (byName.size === 0) return [];
  const inFile = new Map<Heirs, boolean>();
  for (const [name, found] of byName) {
    const possible = found.filter(({ heirs }) => !heirs || getOrAdd(inFile, heirs, () => heirs.mayBeIn(file)));
    if (possible.length > 0) byName.set(name, possible);
    else byName.delete(name);
  }
  if (byName.size === 0) return [];

  const { code } = file.unit.preprocessed;
  const inMembers = new Map<MemberSymbol, Map<Heirs, boolean>>();
  return accessesOf(code, byName).flatMap(({ name, start, end }) => {
    const shape = callShapeAfter(code, end);
    const isInMember = (heirs: Heirs): boolean => {
      const member = file.memberAt(start);
      return (
        !member ||
        getOrAdd(
          getOrAdd(inMembers, member, () => new Map()),
          heirs,
          () => heirs.areMentionedBy(contextOf(member, code)),
        )
      );
    };
    const isTriggered = byName
      .get(name)!
      .some((trigger) => fitsShape(trigger, shape) && (!trigger.heirs || isInMember(trigger.heirs)));
    return isTriggered ? foundUseAt(file, start) : [];
  });
}

function fitsShape(trigger: Trigger, { args, hasTypeArguments }: CallShape): boolean {
  const { argumentCount, takesMore, untypedArguments, needsTypeArguments, coversMethodGroup } = trigger;
  if (argumentCount === undefined) return true;
  if (!args) return coversMethodGroup === true;
  if (needsTypeArguments && !hasTypeArguments) return false;
  return (
    args === 'unread' ||
    mayHaveArguments(takesMore ? args.slice(0, argumentCount) : args, argumentCount, untypedArguments)
  );
}

function scopesWithCode(file: FileModel): Scope[] {
  const { root, topLevelStatements } = file.unit.declarations;
  return [...file.scopes].flatMap(([declaration, scope]) =>
    declaration.types.length > 0 || (declaration === root && topLevelStatements) ? scope : [],
  );
}

/** A member's text, with the names that reach it from outside: its types' and its block's receiver. */
function contextOf(member: SourceMember, code: string): string {
  const { start, end } = member.range;
  let text = `${code.slice(start, end)} ${member.block?.declaration.receiver.type ?? ''}`;
  for (let type: TypeSymbol | undefined = member.owner; type; type = type.outer) text += ` ${type.name}`;
  return text;
}

/** Each `.name` in code whose comments are blanked. */
function accessesOf(
  code: string,
  wanted: ReadonlyMap<string, unknown>,
): { name: string; start: number; end: number }[] {
  const isFew = wanted.size <= MAX_SEARCHED_NAMES;
  const pattern = isFew
    ? new RegExp(String.raw`\.\s*@?(${[...wanted.keys()].join('|')})(?![\w\u0080-\uffff])`, 'g')
    : ACCESSED_NAME;
  return [...code.matchAll(pattern)].flatMap(({ 0: whole, 1: name, index }) =>
    wanted.has(name!) ? { name: name!, start: index + whole.length - name!.length, end: index + whole.length } : [],
  );
}

function foundUseAt(file: FileModel, offset: number): FoundUse[] {
  const body = bodyAt(file, offset);
  const token = body?.nodeAt(offset);
  return body && token?.type === 'identifier' ? [{ body, token, use: body.useOf(token) }] : [];
}

/** Calls that have no name in the code, where extensions of different classes take the same arguments. */
function patternUses(file: FileModel, triggers: Triggers): FoundUse[] {
  return PATTERNS.flatMap(({ name, hint, usesIn }) => {
    if (!triggers.isSharedWithSource(name, file.assembly)) return [];
    const found = scopesWithCode(file)
      .flatMap((scope) => triggers.at(scope, name, 'tie'))
      .filter(({ coversMethodGroup, heirs }) => coversMethodGroup && (heirs?.mayBeIn(file) ?? true));
    if (found.length === 0) return [];
    const { code } = file.unit.preprocessed;
    const isWorthBinding = (text: string): boolean =>
      hint.test(text) && found.some(({ heirs }) => heirs?.areMentionedBy(text) ?? true);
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

/** Operators have no name to search for, so every one is bound where two extensions declare it. */
function operatorUses(file: FileModel): FoundUse[] {
  const { assembly } = file;
  const isInScope = (member: MemberSymbol): boolean =>
    scopesWithCode(file).some((scope) => rankOf(member.owner, scope) !== undefined) &&
    (member.owner.assembly === assembly || isExtensionAccessible(member, { assembly }));
  const tokens = assembly.extensionOperators.filter(
    (token) => assembly.extensionsNamed(token).filter(isInScope).length > 1,
  );
  if (tokens.length === 0) return [];
  const { code } = file.unit.preprocessed;
  return [...code.matchAll(/[-+*/%&|^!~<>=]+/g)]
    .filter(([text]) => tokens.some((token) => text.includes(token)))
    .flatMap(({ 0: text, index }) =>
      [...text].flatMap((_, at) => {
        const body = bodyAt(file, index + at);
        const token = body?.nodeAt(index + at);
        if (!body || !token || token.start !== index + at) return [];
        const isOperator = /(binary|unary|assignment)_expression$/.test(token.parent?.type ?? '');
        return isOperator && tokens.some((each) => token.type.startsWith(each))
          ? { body, token, use: body.useOf(token) }
          : [];
      }),
    );
}

const triggersBySolution = new WeakMap<Solution, Triggers>();

/** The uses in a file at which extension members may tie, or one may lose to a worse one in a nearer scope. */
export function contestedUses(file: FileModel, solution: Solution, contest: Contest): FoundUse[] {
  const triggers = getOrAdd(triggersBySolution, solution, () => new Triggers(solution));
  return [
    ...namedUses(file, triggers, contest),
    ...(contest === 'tie' ? [...operatorUses(file), ...patternUses(file, triggers)] : []),
  ];
}
