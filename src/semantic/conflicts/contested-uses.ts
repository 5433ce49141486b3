import { getOrAdd } from '../../core/collections';
import type { SyntaxNode } from '../../syntax/node';
import { isExtensionAccessible } from '../accessibility';
import type { Body } from '../binding/body';
import { rankOf } from '../extension-sets';
import type { FileModel } from '../file-model';
import type { MemberSymbol } from '../member-symbol';
import type { Scope } from '../scope';
import type { Solution } from '../solution';
import type { TypeSymbol } from '../type-symbol';
import type { Use } from '../use';
import { NameGraph } from './name-graph';
import { type Condition, conditionsFor, type Contest } from './rivalry';

export interface FoundUse {
  readonly body: Body;
  /** The identifier, or the operator's token. */
  readonly token: SyntaxNode;
  readonly use: Use;
}

/** What a use of a name must have to be worth binding. */
interface Trigger {
  readonly needsUntypedArgument: boolean;
  /** The member around it must mention one of these, or all of `heirOf`. */
  readonly carriers?: ReadonlySet<string>;
  readonly heirOf?: readonly string[];
}

const ALWAYS: readonly Trigger[] = [{ needsUntypedArgument: false }];
/** Comparing more namesakes than this, each with each, costs more than binding their uses. */
const MAX_COMPARED_HOSTS = 24;
const MAX_COMPARED_MEMBERS = 300;
const MAX_SCANNED_ARGUMENTS = 2000;
const UNTYPED_ARGUMENT = /[(,:?]\s*(null|default|throw|delegate|new\s*\(|\[|out\s+(var|_))|[(,]\s*0\s*[,)]/;
const ACCESSED_NAME = /\.\s*@?([\p{L}_][\p{L}\p{N}\p{Mn}\p{Mc}\p{Pc}]*)/gu;
const WORD = /[\p{L}_][\p{L}\p{N}_]*/gu;
const OPERATOR = /^[^\p{L}_]/u;

/** Finds the uses that two extension members may contest, while parsing as few bodies as it can. */
class Contests {
  private readonly triggersByHosts = new Map<string, readonly Trigger[]>();
  private readonly patterns = new Map<ReadonlySet<string>, RegExp>();
  private graph?: NameGraph;

  constructor(private readonly solution: Solution) {}

  usesIn(file: FileModel, contest: Contest): FoundUse[] {
    const triggers = new Map<string, readonly Trigger[]>();
    for (const name of file.unit.declarations.accessedNames) {
      const hosts = file.assembly.extensionHosts(name);
      if (hosts.length === 0) continue;
      const found = scopesWithCode(file).flatMap((scope) => this.triggersAt(scope, name, hosts, contest));
      const possible = found.filter((trigger) => this.isMentioned(trigger, () => file.unit.text));
      if (possible.length > 0) triggers.set(name, possible);
    }
    return [...this.namedUses(file, triggers), ...(contest === 'tie' ? operatorUses(file) : [])];
  }

  private namedUses(file: FileModel, triggers: ReadonlyMap<string, readonly Trigger[]>): FoundUse[] {
    if (triggers.size === 0) return [];
    const { code } = file.unit.preprocessed;
    const contexts = new Map<MemberSymbol | undefined, Map<Trigger, boolean>>();
    return accessesOf(code, (name) => triggers.has(name)).flatMap(({ name, start, end }) => {
      const member = file.memberAt(start);
      const isInContext = (trigger: Trigger): boolean => getOrAdd(getOrAdd(contexts, member, () => new Map()), trigger, () =>
        !member || this.isMentioned(trigger, () => contextOf(member, code)));
      const isTriggered = triggers.get(name)!.some((trigger) =>
        (!trigger.needsUntypedArgument || UNTYPED_ARGUMENT.test(argumentsAfter(code, end))) && isInContext(trigger));
      return isTriggered ? useAt(file, start) : [];
    });
  }

  private isMentioned({ carriers, heirOf }: Trigger, readText: () => string): boolean {
    if (!carriers) return true;
    const text = readText();
    if (heirOf!.every((name) => text.includes(name)) && /\bwhere\s+\w+\s*:[^{;]*,/.test(text)) return true;
    if (carriers.size === 0) return false;
    if (carriers.size > 200) return text.match(WORD)?.some((word) => carriers.has(word)) ?? false;
    const escaped = (): string => [...carriers].map((name) => name.replace(/[^\p{L}\p{N}_]/gu, '.')).join('|');
    return getOrAdd(this.patterns, carriers, () => new RegExp(`(?<!\\w)(?:${escaped()})(?!\\w)`)).test(text);
  }

  private triggersAt(scope: Scope, name: string, hosts: readonly TypeSymbol[], contest: Contest): readonly Trigger[] {
    if (hosts.length > MAX_COMPARED_HOSTS) return ALWAYS;
    const ranked = hosts.flatMap((host) => {
      const rank = rankOf(host, scope);
      return rank === undefined ? [] : { host, rank };
    });
    const order = [...new Set(ranked.map(({ rank }) => rank))].sort((a, b) => a - b);
    if (ranked.length === 0 || (contest === 'outrank' && order.length < 2)) return [];
    const key = `${contest} ${name} ${ranked.map(({ host, rank }) => `${host.id}:${order.indexOf(rank)}`).join()}`;
    return getOrAdd(this.triggersByHosts, key, () => {
      const members = ranked.flatMap(({ host, rank }) => host.extensionsNamed(name).map((member) => ({ member, rank })));
      if (members.length > MAX_COMPARED_MEMBERS) return ALWAYS;
      const triggers = new Map<string, Trigger>();
      for (const [index, a] of members.entries()) {
        for (const b of contest === 'tie' ? members.slice(index + 1) : members) {
          if (contest === 'tie' ? a.rank !== b.rank : a.rank >= b.rank) continue;
          const isForeign = !a.member.file && !b.member.file;
          if (isForeign && a.member.owner === b.member.owner) continue;
          for (const condition of conditionsFor(contest, a.member, b.member)) {
            const trigger = this.triggerFor(condition, [a.member, b.member]);
            if (!trigger.needsUntypedArgument && !trigger.carriers) return ALWAYS;
            triggers.set(`${trigger.needsUntypedArgument} ${trigger.heirOf}`, trigger);
          }
        }
      }
      return [...triggers.values()];
    });
  }

  private triggerFor({ needsUntypedArgument = false, needsHeirOf }: Condition, members: readonly MemberSymbol[]): Trigger {
    if (!needsHeirOf) return { needsUntypedArgument };
    // The framework has types that join two of its interfaces, but none that its own extensions tie on.
    const mayMeetInLibrary = needsHeirOf.every(({ assembly }) => assembly.origin !== 'source')
      && members.some(({ owner }) => owner.assembly.origin !== 'framework');
    const heirOf = needsHeirOf.map(({ name }) => name).sort();
    const carriers = mayMeetInLibrary ? 'anywhere' : (this.graph ??= new NameGraph(this.solution)).carriersOfBoth(heirOf[0]!, heirOf[1]!);
    return carriers === 'anywhere' ? { needsUntypedArgument } : { needsUntypedArgument, carriers, heirOf };
  }
}

function scopesWithCode(file: FileModel): Scope[] {
  const { root, topLevelStatements } = file.unit.declarations;
  return [...file.scopes].flatMap(([declaration, scope]) => (declaration.types.length > 0 || (declaration === root && topLevelStatements) ? scope : []));
}

/** A member's text, with the names that reach it from outside: its types' and its block's receiver. */
function contextOf(member: MemberSymbol, code: string): string {
  const { start, end } = member.declaration.range!;
  let text = `${code.slice(start, end)} ${member.block?.declaration.receiver.type ?? ''}`;
  for (let type: TypeSymbol | undefined = member.owner; type; type = type.outer) text += ` ${type.name}`;
  return text;
}

/** The text of the argument list that follows a name. */
function argumentsAfter(code: string, offset: number): string {
  const text = code.slice(offset, offset + MAX_SCANNED_ARGUMENTS);
  let depth = 0;
  for (let index = 0; index < text.length; index++) {
    if (text[index] === '(') depth++;
    else if ((text[index] === ')' && --depth <= 0) || (text[index] === ';' && depth === 0)) return text.slice(0, index + 1);
  }
  return text;
}

/** Each `.name` in code whose comments are blanked. */
export function accessesOf(code: string, isWanted: (name: string) => boolean): { name: string; start: number; end: number }[] {
  const found = [];
  for (const { 0: whole, 1: name, index } of code.matchAll(ACCESSED_NAME)) {
    const end = index + whole.length;
    if (isWanted(name!)) found.push({ name: name!, start: end - name!.length, end });
  }
  return found;
}

function useAt(file: FileModel, offset: number): FoundUse[] {
  const body = file.bodyAt(offset);
  const token = body?.nodeAt(offset);
  return body && token?.type === 'identifier' ? [{ body, token, use: body.useOf(token) }] : [];
}

const operatorsByAssembly = new WeakMap<object, readonly string[]>();

/** Operators have no name to search for, so every one is bound where two extensions declare it. */
function operatorUses(file: FileModel): FoundUse[] {
  const { assembly } = file;
  const declared = getOrAdd(operatorsByAssembly, assembly, () => (assembly.languageVersion < 14 ? [] : [...new Set(assembly.visible
    .flatMap(({ ownExtensionHosts }) => [...ownExtensionHosts.keys()].filter((name) => OPERATOR.test(name))))]));
  const isInScope = (member: MemberSymbol): boolean => scopesWithCode(file).some((scope) => rankOf(member.owner, scope) !== undefined)
    && (member.owner.assembly === assembly || isExtensionAccessible(member, { assembly }));
  const tokens = declared.filter((token) => assembly.extensionsNamed(token).filter(isInScope).length > 1);
  if (tokens.length === 0) return [];
  const { code } = file.unit.preprocessed;
  return [...code.matchAll(/[-+*/%&|^!~<>=]+/g)]
    .filter(([text]) => tokens.some((token) => text.includes(token)))
    .flatMap(({ 0: text, index }) => [...text].flatMap((_, at) => {
      const body = file.bodyAt(index + at);
      const token = body?.nodeAt(index + at);
      if (!body || !token || token.start !== index + at) return [];
      const isOperator = /(binary|unary|assignment)_expression$/.test(token.parent?.type ?? '');
      return isOperator && tokens.some((each) => token.type.startsWith(each)) ? { body, token, use: body.useOf(token) } : [];
    }));
}

const contestsBySolution = new WeakMap<Solution, Contests>();

/** The uses in a file at which extension members may tie, or one may lose to a worse one in a nearer scope. */
export function contestedUses(file: FileModel, solution: Solution, contest: Contest): FoundUse[] {
  return getOrAdd(contestsBySolution, solution, () => new Contests(solution)).usesIn(file, contest);
}
