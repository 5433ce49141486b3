import { splitList } from '../source/brackets';
import { identifierName } from '../syntax/names';
import type { SyntaxNode } from '../syntax/node';
import {
  type AttributeDeclaration, Modifier, type ParameterDeclaration, type RefKind, type SourceRange, type TypeParameterDeclaration,
  type TypeText,
} from './model';
import type { Outline } from './outline';

// The parts that types and members share, read from the nodes of an outline.

const MODIFIER_BITS: ReadonlyMap<string, number> = new Map([
  'public', 'protected', 'internal', 'private', 'file', 'static', 'abstract', 'virtual', 'override', 'sealed', 'new', 'partial',
  'readonly', 'const', 'ref', 'async', 'unsafe', 'extern', 'record', 'closed', 'implicit',
].map((word) => [word, Modifier[(word[0]!.toUpperCase() + word.slice(1)) as keyof typeof Modifier]]));
const TYPE_MODIFIERS = /^(?:(?:scoped|ref|readonly)\s+)+/;

export function nonEmpty<T>(items: readonly T[] | undefined): readonly T[] | undefined {
  return items?.length ? items : undefined;
}

export function rangeOf(node: SyntaxNode, name: SyntaxNode, outline: Outline): SourceRange {
  const end = (each: SyntaxNode): number => outline.origin(each.end - 1) + 1;
  return { start: outline.origin(node.start), end: end(node), nameStart: outline.origin(name.start), nameEnd: end(name) };
}

export function typeTextOf(node: SyntaxNode | undefined): TypeText {
  return node?.text.replace(TYPE_MODIFIERS, '').replace(/\s{2,}/g, ' ') ?? '';
}

export function modifiersOf({ children }: SyntaxNode): number {
  let bits = 0;
  for (const child of children) {
    if (child.type === 'modifier') bits |= MODIFIER_BITS.get(child.text) ?? 0;
    else if (child.type === 'ref_type') bits |= Modifier.Ref;
    else if (!child.isNamed) bits |= MODIFIER_BITS.get(child.type) ?? 0;
  }
  return bits;
}

export function attributesOf({ children }: SyntaxNode, outline: Outline): readonly AttributeDeclaration[] | undefined {
  let found: AttributeDeclaration[] | undefined;
  for (const list of children) {
    if (list.type !== 'attribute_list' && list.type !== 'global_attribute') continue;
    const target = /^\[\s*(\w+)\s*:(?!:)/.exec(list.text)?.[1];
    for (const attribute of list.childrenOfType('attribute')) {
      const args = attribute.childOfType('attribute_argument_list');
      (found ??= []).push({
        name: typeTextOf(attribute.child('name')),
        arguments: nonEmpty(args && splitList(outline.code, outline.origin(args.start))),
        target,
      });
    }
  }
  return found;
}

export function typeParametersOf(node: SyntaxNode): readonly TypeParameterDeclaration[] | undefined {
  return node.childOfType('type_parameter_list')?.childrenOfType('type_parameter').map((parameter) => {
    const name = identifierName(parameter.child('name') ?? parameter);
    const clause = node.childrenOfType('type_parameter_constraints_clause').find(({ children }) => children[1] && identifierName(children[1]) === name);
    // Masking hid `allows ref struct`, or left only its first word.
    const allowsRefStruct = clause !== undefined && /^(,?\s*allows|)\s*(ref\s+)?struct\b|^\s*,\s*allows\s/.test(node.source.slice(clause.end, clause.end + 60));
    const written = clause?.childrenOfType('type_parameter_constraint').map(typeTextOf).filter((text) => !/^allows\s*$/.test(text));
    return {
      name,
      variance: (['in', 'out'] as const).find((word) => parameter.childOfType(word)),
      constraints: allowsRefStruct ? [...written!, 'allows ref struct'] : written,
    };
  });
}

export function parameterOf(node: SyntaxNode, outline: Outline): ParameterDeclaration {
  const type = node.child('type');
  const name = node.child('name');
  const words = node.childrenOfType('modifier').map(({ text }) => text);
  if (type?.type === 'ref_type' || type?.type === 'scoped_type') words.push(...(TYPE_MODIFIERS.exec(type.text)?.[0].split(/\s+/) ?? []));
  const refKind = words.find((word) => word === 'ref' || word === 'out' || word === 'in') as RefKind | undefined;
  return {
    name: name ? identifierName(name) : '',
    type: typeTextOf(type),
    refKind: words.includes('readonly') ? 'ref readonly' : refKind,
    isThis: words.includes('this') || undefined,
    isOptional: node.childOfType('=') !== undefined || /^\[[^]*\bOptional(Attribute)?\b[^]*\]/.test(node.text) || undefined,
    attributes: attributesOf(node, outline),
  };
}

export function parametersOf(node: SyntaxNode, outline: Outline): readonly ParameterDeclaration[] | undefined {
  const list = node.childOfType('parameter_list') ?? node.childOfType('bracketed_parameter_list');
  const parameters = list?.childrenOfType('parameter').map((parameter) => parameterOf(parameter, outline));
  // The grammar puts the parts of a `params` parameter straight into the list.
  const rest = list?.child('name');
  if (rest) parameters!.push({ name: identifierName(rest), type: typeTextOf(list!.child('type')), isParams: true, attributes: attributesOf(list!, outline) });
  return parameters;
}
