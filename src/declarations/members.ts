import { identifierName } from '../syntax/names';
import type { SyntaxNode } from '../syntax/node';
import { type MemberDeclaration, type MemberKind, Modifier } from './model';
import type { Outline } from './outline';
import { attributesOf, modifiersOf, nonEmpty, parametersOf, rangeOf, typeParametersOf, typeTextOf } from './signatures';

const KINDS: ReadonlyMap<string, MemberKind> = new Map([
  ...(['method', 'property', 'indexer', 'event', 'operator', 'constructor', 'destructor', 'field'] as const)
    .map((kind) => [`${kind}_declaration`, kind] as const),
  ['conversion_operator_declaration', 'conversion'],
  ['event_field_declaration', 'event'],
]);
const NEVER_CONSTANT = /["{[]|=>|\bnew\b/;
const MAX_INITIALIZER = 10_000;

/** The expression that the outline dropped at a node, if it could be a number. */
function droppedValue(node: SyntaxNode | undefined, outline: Outline): string | undefined {
  const start = node && outline.origin(node.start);
  const end = start === undefined ? undefined : outline.expressionEnds.get(start);
  if (end === undefined || end - start! > MAX_INITIALIZER) return undefined;
  const text = outline.code.slice(start, end).trim();
  return text.startsWith("'") || !NEVER_CONSTANT.test(text) ? text : undefined;
}

export function membersOf(node: SyntaxNode, outline: Outline): MemberDeclaration[] {
  if (node.type === 'enum_member_declaration') return enumMember(node, outline);
  const kind = KINDS.get(node.type);
  if (!kind) return [];
  const variables = node.childOfType('variable_declaration');
  return variables ? variablesOf(node, kind, variables, outline) : functionMember(node, kind, outline);
}

function enumMember(node: SyntaxNode, outline: Outline): MemberDeclaration[] {
  const name = node.child('name');
  return name ? [{
    kind: 'field',
    name: identifierName(name),
    modifiers: Modifier.Public | Modifier.Static | Modifier.Const,
    type: '',
    attributes: attributesOf(node, outline),
    initializer: node.child('value')?.text,
    range: rangeOf(node, name, outline),
  }] : [];
}

function variablesOf(node: SyntaxNode, kind: MemberKind, variables: SyntaxNode, outline: Outline): MemberDeclaration[] {
  const modifiers = modifiersOf(node) | modifiersOf(variables);
  const isFixed = modifiers & Modifier.Const || (modifiers & Modifier.Static && modifiers & Modifier.Readonly);
  return variables.childrenOfType('variable_declarator').flatMap((declarator) => {
    const name = declarator.child('name');
    return name ? {
      kind,
      name: identifierName(name),
      modifiers,
      type: typeTextOf(variables.child('type')),
      attributes: attributesOf(node, outline),
      initializer: isFixed ? droppedValue(declarator.childOfType('integer_literal'), outline) : undefined,
      range: rangeOf(node, name, outline),
    } : [];
  });
}

function nameFor(node: SyntaxNode, kind: MemberKind, name: SyntaxNode, modifiers: number): string {
  switch (kind) {
    case 'indexer':
      return 'this[]';
    case 'destructor':
      return '.dtor';
    case 'constructor':
      return modifiers & Modifier.Static ? '.cctor' : '.ctor';
    case 'conversion':
      return modifiers & Modifier.Implicit ? 'op_Implicit' : 'op_Explicit';
    case 'operator':
      return (node.childOfType('checked') ? 'checked ' : '') + name.text;
    default:
      return identifierName(name);
  }
}

function functionMember(node: SyntaxNode, kind: MemberKind, outline: Outline): MemberDeclaration[] {
  const name = node.child('name') ?? node.child('operator') ?? node.childOfType('this') ?? node.childOfType('operator');
  if (!name) return [];
  const accessors = node.child('accessors')?.childrenOfType('accessor_declaration') ?? [];
  let modifiers = modifiersOf(node);
  if (node.childOfType('arrow_expression_clause') || [node, ...accessors].some((each) => each.child('body'))) modifiers |= Modifier.HasBody;
  if (kind !== 'event' && accessors.some((each) => each.child('name')?.text !== 'get')) modifiers |= Modifier.Settable;
  if (node.childOfType('explicit_interface_specifier')) modifiers |= Modifier.ExplicitImplementation;
  const isFixed = kind === 'property' && (modifiers & (Modifier.Static | Modifier.Settable)) === Modifier.Static;
  return [{
    kind,
    name: nameFor(node, kind, name, modifiers),
    modifiers,
    type: typeTextOf(node.child('returns') ?? node.child('type')) || 'void',
    typeParameters: typeParametersOf(node),
    parameters: nonEmpty(parametersOf(node, outline)),
    attributes: attributesOf(node, outline),
    initializer: isFixed ? propertyValue(node, accessors[0], outline) : undefined,
    range: rangeOf(node, name, outline),
  }];
}

function propertyValue(node: SyntaxNode, getter: SyntaxNode | undefined, outline: Outline): string | undefined {
  const block = getter?.childOfType('block');
  if (!block) return droppedValue(node.descendants('integer_literal').at(-1), outline);
  const text = outline.code.slice(outline.origin(block.start) + 1, outline.origin(block.end - 1));
  const value = /^\s*return\b([^;]*);\s*$/.exec(text)?.[1]!.trim();
  return value === undefined || NEVER_CONSTANT.test(value) ? undefined : value;
}
