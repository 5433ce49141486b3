import { type ClassicMethod, hasAttributeIn } from '../text/method';
import { isQualified, movedTypeParameters, type Phrase, simpleNames, splitAttributes } from '../text/signature';
import { closerOf, nameOf } from '../text/tokens';

/** Attributes that the compiler rejects or ignores on a block's instance method. */
const STATIC_ONLY_ATTRIBUTES = ['MemberNotNull', 'MemberNotNullWhen', 'UnmanagedCallersOnly', 'InterceptsLocation'];
const BEFORE_AN_EXPRESSION = new Set(['new', 'is', 'case', 'not', 'and', 'or', 'when', 'return', 'await', 'in']);

/** Why a method must stay classic, by its text alone. The words follow "it". */
export function textObstacle(method: ClassicMethod, parameterNames: readonly string[]): string | undefined {
  const { signature, headerNames } = method;
  const attribute = STATIC_ONLY_ATTRIBUTES.find((name) => method.hasAttribute(name));
  if (attribute) return `has [${attribute}], which does not work in a block`;

  const onReceiver = splitAttributes(signature.receiver).attributes;
  if (hasAttributeIn(onReceiver, ['EnumeratorCancellation'])) return 'has [EnumeratorCancellation] on its receiver';
  const onTypeParameters = movedTypeParameters(signature).flatMap((each) => splitAttributes(each).attributes);
  const others = parameterNames.filter((name) => name !== headerNames.receiver);
  if (namesAny(onReceiver, others) || namesAny(onTypeParameters, parameterNames)) {
    return 'names a parameter in an attribute that would move to the block';
  }
  const attributes = [
    ...method.attributeCode,
    ...signature.typeParameters.flatMap((each) => splitAttributes(each).attributes),
  ];
  if (
    usesAsValue([...attributes, ...onReceiver, ...attributesAndDefaults(signature.parameters)], headerNames.receiver)
  ) {
    return "uses a constant that has its receiver's name";
  }
  if (redeclaresTypeParameter(method)) return 'has a local function that redeclares a type parameter';
  if (method.docs.some(({ text }) => /<include\s/.test(text))) return 'takes its documentation from another file';
  return undefined;
}

function namesAny(attributes: Phrase, names: readonly string[]): boolean {
  const strings = attributes.filter(({ kind }) => kind === 'literal').map(({ text }) => text.replace(/^@?"|"$/g, ''));
  return [...simpleNames(attributes), ...strings].some((name) => names.includes(name));
}

/** The attributes of parameters, and everything from the first default value on. */
function attributesAndDefaults(parameters: Phrase): Phrase {
  const found = [];
  for (let index = 0; index < parameters.length; index++) {
    if (parameters[index]!.text === '=') return [...found, ...parameters.slice(index)];
    if (parameters[index]!.text !== '[') continue;
    const close = closerOf(parameters, index);
    found.push(...parameters.slice(index, close + 1));
    index = close;
  }
  return found;
}

/** In a block the name would mean the receiver, which is no constant. */
function usesAsValue(code: Phrase, name: string): boolean {
  return code.some((token, index) => {
    if (nameOf(token) !== name || isQualified(code, index)) return false;
    const [before, after] = [code[index - 1], code[index + 1]?.text];
    const isLabel = (after === '=' || after === ':') && (before?.text === '(' || before?.text === ',');
    return !isLabel && before?.kind !== 'word' && !(code[index - 2]?.text === 'nameof' && after === ')');
  });
}

function redeclaresTypeParameter(method: ClassicMethod): boolean {
  const { typeParameters } = method.headerNames;
  if (typeParameters.length === 0 || !/>\s*\(/.test(method.bodyText)) return false;
  const code = method.bodyCode;
  return code.some((token, index) => {
    if (token.text !== '<' || code[index - 1]?.kind !== 'word' || !endsType(code, index - 2)) return false;
    let close = index + 1;
    while (code[close]?.kind === 'word' || code[close]?.text === ',' || code[close]?.text === '[') {
      close = (code[close]!.text === '[' ? closerOf(code, close) : close) + 1;
    }
    if (code[close]?.text !== '>' || code[close + 1]?.text !== '(') return false;
    const isDeclaration = ['{', '=>', 'where'].includes(code[closerOf(code, close + 1) + 1]?.text ?? '');
    return isDeclaration && code.slice(index, close).some((each) => typeParameters.includes(nameOf(each)));
  });
}

function endsType(code: Phrase, index: number): boolean {
  const token = code[index];
  if (token?.kind === 'word') return !BEFORE_AN_EXPRESSION.has(token.text);
  return token?.kind === 'mark' && '>])?*'.includes(token.text);
}
