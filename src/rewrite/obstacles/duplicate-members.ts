import { compareText, getOrAdd, groupBy } from '../../core/collections';
import type { ExtensionMember } from '../../symbols/member-symbol';
import type { TypeSymbol } from '../../symbols/type-symbol';
import { areIdentical, substitute, substitution, type Type } from '../../symbols/types';
import type { CodeFile } from '../text/code-file';
import { closerOf, directiveName, nameOf } from '../text/tokens';

const byForm = new WeakMap<readonly ExtensionMember[], ReadonlyMap<string, readonly ExtensionMember[]>>();

/**
 * The blocks on one receiver type share one set of member names, whatever the receiver's `ref` kind.
 * Gives the duplicate that a move would cause there, in words that follow "it". A type that is unknown may be the same.
 */
export function duplicateObstacle(member: ExtensionMember): string | undefined {
  const { owner, name } = member;
  const accessed = /^[gs]et_(.+)/.exec(name)?.[1];
  const properties = [name, accessed ?? ''].flatMap((each) => namesakes(owner, each).get('property') ?? []);
  if (properties.some((other) => mayShareReceiver(member, other))) {
    return 'has the name of a property in a block on its receiver';
  }
  for (const [form, others] of namesakes(owner, name)) {
    if (form === 'property' || form === formOf(member)) continue;
    const isDuplicate = (other: ExtensionMember): boolean =>
      movesFirst(other, member) && mayShareSignature(member, other);
    if (!others.some(isDuplicate)) continue;
    return form === 'static'
      ? 'has the signature of a static method in a block on its receiver'
      : 'differs from an overload only in how the receiver is passed';
  }
  return undefined;
}

/** Methods of one form cannot be duplicates, or they would be already; so many overloads cost no more than few. */
function namesakes(owner: TypeSymbol, name: string): ReadonlyMap<string, readonly ExtensionMember[]> {
  const members = owner.extensionsNamed(name);
  return getOrAdd(byForm, members, () => groupBy(members, formOf));
}

/** `property`, `static`, or how an instance method takes its receiver. */
function formOf({ kind, block, declaration, isStatic }: ExtensionMember): string {
  if (kind !== 'method') return 'property';
  if (block && isStatic) return 'static';
  return (block?.declaration.receiver ?? declaration.parameters?.[0])?.refKind ?? 'value';
}

/** Of two overloads, the one that may move is the same in every compilation, and after a first fix. */
function movesFirst(other: ExtensionMember, member: ExtensionMember): boolean {
  const [a, b] = [other.location, member.location];
  return other.block !== undefined || !a || !b || (compareText(a.path, b.path) || a.start - b.start) < 0;
}

/** Compares a type of `member` with one of `other`, matching their type parameters by position. */
function mayBeSame(member: ExtensionMember, own: Type, other: ExtensionMember, theirs: Type): boolean {
  const map = substitution(other.extension.typeParameters, member.typeParameters);
  return areIdentical(own, substitute(theirs, map)) !== false;
}

function mayShareReceiver(member: ExtensionMember, other: ExtensionMember): boolean {
  return mayBeSame(member, member.extension.receiver.type, other, other.extension.receiver.type);
}

function mayShareSignature(member: ExtensionMember, other: ExtensionMember): boolean {
  const [own, theirs] = [member.extension, other.extension];
  return (
    own.typeParameters.length === theirs.typeParameters.length &&
    own.parameters.length === theirs.parameters.length &&
    mayShareReceiver(member, other) &&
    own.parameters.every((parameter, index) => {
      const counterpart = theirs.parameters[index]!;
      return !parameter.refKind === !counterpart.refKind && mayBeSame(member, parameter.type, other, counterpart.type);
    })
  );
}

/** The names of block members under an `#if`, by offset. Some may be in no compilation that is known. */
export function conditionalBlockMembers({ tokens }: CodeFile): Map<number, string> {
  const names = new Map<number, string>();
  let [conditionals, blockEnd, braces] = [0, -1, 0];
  tokens.forEach((token, index) => {
    conditionals += { if: 1, endif: -1 }[directiveName(token)] ?? 0;
    const next = tokens[index + 1]?.text ?? '';
    if (index >= blockEnd && token.text === 'extension' && (next === '(' || next === '<')) {
      let open = index;
      while (open < tokens.length && tokens[open]!.text !== '{' && tokens[open]!.text !== ';') open++;
      if (tokens[open]?.text === '{') [blockEnd, braces] = [closerOf(tokens, open), 0];
    }
    if (index >= blockEnd) return;
    braces += { '{': 1, '}': -1 }[token.kind === 'mark' ? token.text : ''] ?? 0;
    const previous = tokens[index - 1]!;
    const followsType = previous.kind === 'word' || (previous.kind === 'mark' && '>])?*'.includes(previous.text));
    const isName = token.kind === 'word' && followsType && ['(', '<', '{', '=>'].includes(next);
    if (isName && braces === 1 && conditionals > 0) names.set(token.start, nameOf(token));
  });
  return names;
}
