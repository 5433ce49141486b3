import { type Memo, remember } from '../core/reads';
import { rankOf } from '../resolution/extension-sets';
import { isTypeAccessible } from '../symbols/accessibility';
import type { FileModel } from '../symbols/file-model';
import type { ExtensionMember } from '../symbols/member-symbol';
import type { TypeSymbol } from '../symbols/type-symbol';
import { areIdentical, type Type, withoutNullable } from '../symbols/types';
import { scopesWithCode } from './scopes';
import { APART, compare } from './type-comparison';

/** Comparing more operators than this, each with each, costs more than binding their uses. */
const MAX_COMPARED_OPERATORS = 100;
/** Strings are not stepped over, as an interpolation holds code. */
const OPERATOR = /=>|->|\?\?=?|&&|\|\||\+\+|--|(?:>>>|>>|<<|[-+*/%&|^!~<>=])=?/g;
const IN_TYPE_ARGUMENTS = /[\w\s,.?:@()[\]\u0080-\uffff]/;
const NAME_END = /[\w\u0080-\uffff]/;

/** Says which operators of a file two extensions may tie on. */
export class OperatorScreen {
  private readonly byHosts = new Map<string, Memo<boolean>>();

  /** Where such operators stand. */
  suspectsIn(file: FileModel): number[] {
    const names = file.assembly.extensionOperators.filter((name) => this.mayTieIn(file, name));
    if (names.length === 0) return [];
    const { code } = file.unit.preprocessed;
    return [...code.matchAll(OPERATOR)].flatMap(({ 0: token, index }) =>
      names.some((name) => mayCall(token, name)) && !isPartOfDeclaration(code, token, index) ? index : [],
    );
  }

  private mayTieIn(file: FileModel, name: string): boolean {
    const { assembly } = file;
    const scopes = scopesWithCode(file);
    const hosts = assembly
      .extensionHosts(name)
      .filter((host) => host.assembly === assembly || isTypeAccessible(host, { assembly }))
      .filter((host) => scopes.some((scope) => rankOf(host, scope) !== undefined));
    return remember(this.byHosts, `${name} ${hosts.map(({ id }) => id).join()}`, () => mayAnyTie(hosts, name));
  }
}

/** `a || b` and `a |= b` call `|` too. */
function mayCall(token: string, name: string): boolean {
  if (token === name) return true;
  if (token === '&&' || token === '||') return name === token[0];
  return token === `${name}=` && !/^[<>!=]=$/.test(token);
}

function mayAnyTie(hosts: readonly TypeSymbol[], name: string): boolean {
  const operators = hosts.flatMap((host) => host.extensionsNamed(name));
  return (
    operators.length > MAX_COMPARED_OPERATORS ||
    operators.some((a, index) => operators.slice(index + 1).some((b) => mayTie(a, b)))
  );
}

/** An operand that fits two unrelated types has none, as `null`, and then another must be of the extended type. */
function mayTie(a: ExtensionMember, b: ExtensionMember): boolean {
  const [left, right] = [operandsOf(a), operandsOf(b)];
  if (left.length !== right.length) return false;
  const mayShare = left.map(
    (type, index) => compare(withoutNullable(type), withoutNullable(right[index]!), false) !== APART,
  );
  const extendsShared = ({ extension }: ExtensionMember, operands: readonly Type[]): boolean =>
    operands.some(
      (type, index) =>
        mayShare[index] && areIdentical(withoutNullable(type), withoutNullable(extension.receiver.type)) !== false,
    );
  return extendsShared(a, left) && extendsShared(b, right);
}

function operandsOf({ extension: { receiver, parameters, isStatic } }: ExtensionMember): Type[] {
  return (isStatic ? parameters : [receiver, ...parameters]).map(({ type }) => type);
}

/** The name of an operator where it is declared, or the `>` that ends type arguments. */
function isPartOfDeclaration(code: string, token: string, start: number): boolean {
  if (/\boperator\s*(checked\s*)?$/.test(code.slice(Math.max(0, start - 30), start))) return true;
  return /^>+$/.test(token) && closesTypeArguments(code, start, token.length);
}

function closesTypeArguments(code: string, start: number, count: number): boolean {
  let [open, parentheses] = [count, 0];
  for (let at = start - 1; at > 0 && open > 0 && parentheses >= 0; at--) {
    const character = code[at]!;
    if (character === '>') open++;
    else if (character === '<' && NAME_END.test(code[at - 1]!)) open--;
    else if (!IN_TYPE_ARGUMENTS.test(character)) return false;
    parentheses += character === ')' ? 1 : character === '(' ? -1 : 0;
  }
  // `a<b, c>d` as arguments is two comparisons, so one `>` ends a type for certain only before a bracket or a dot.
  return open === 0 && parentheses === 0 && (count > 1 || /^\s*[(),.;]/.test(code.slice(start + 1, start + 10)));
}
