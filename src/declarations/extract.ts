import { preprocess } from '../source/preprocess';
import { identifierName } from '../syntax/names';
import type { SyntaxNode } from '../syntax/node';
import { parseCode } from '../syntax/parser';
import {
  type AttributeDeclaration, type FileDeclarations, type MemberDeclaration, type MemberKind, Modifier, type NamespaceDeclaration,
  type ParameterDeclaration, type SourceRange, type TypeDeclaration, type TypeKind, type TypeParameterDeclaration,
} from './model';

const MODIFIERS = new Map(Object.entries(Modifier).map(([name, bit]) => [name.toLowerCase(), bit]));
const TYPE = /^(class|struct|interface|enum|delegate|record)_declaration$/;
const some = <T>(items: T[] | undefined): T[] | undefined => (items?.length ? items : undefined);
const rangeOf = ({ start, end }: SyntaxNode, name: SyntaxNode): SourceRange => ({ start, end, nameStart: name.start, nameEnd: name.end });

function modifiersOf(node: SyntaxNode): number {
  return node.children.reduce((all, child) => all | ((child.type === 'modifier' || !child.isNamed ? MODIFIERS.get(child.text) : 0) ?? 0), 0);
}

function attributesOf(node: SyntaxNode): AttributeDeclaration[] | undefined {
  return some(node.children.filter(({ type }) => type === 'attribute_list' || type === 'global_attribute').flatMap((list) =>
    list.childrenOfType('attribute').map((each) => ({
      name: each.child('name')!.text,
      arguments: each.childOfType('attribute_argument_list')?.namedChildren.map(({ text }) => text),
      target: list.type === 'global_attribute' ? 'assembly' : list.childOfType('attribute_target_specifier')?.children[0]?.text,
    }))));
}

function typeParametersOf(node: SyntaxNode): TypeParameterDeclaration[] | undefined {
  return node.childOfType('type_parameter_list')?.namedChildren.map((each) => {
    const name = identifierName(each.child('name')!);
    const clause = node.childrenOfType('type_parameter_constraints_clause').find(({ children }) => identifierName(children[1]!) === name);
    const constraints = clause?.childrenOfType('type_parameter_constraint').map(({ text }) => text);
    if (clause && /^[\s,]*allows/.test(node.source.slice(clause.end, clause.end + 30))) constraints!.push('allows ref struct');
    return { name, variance: (['in', 'out'] as const).find((word) => each.childOfType(word)), constraints };
  });
}

function parameterOf(node: SyntaxNode): ParameterDeclaration {
  const typeNode = node.child('type');
  const words = node.source.slice(node.childrenOfType('attribute_list').at(-1)?.end ?? node.start, typeNode?.end ?? node.end);
  const name = node.child('name');
  return {
    name: name ? identifierName(name) : '',
    type: typeNode?.text.replace(/^((scoped|ref|readonly)\s+)+/, '') ?? '',
    refKind: /\b(ref readonly|ref|out|in)\s/.exec(words)?.[1] as ParameterDeclaration['refKind'],
    isThis: /\bthis\s/.test(words) || undefined,
    isOptional: node.childOfType('=') ? true : undefined,
    attributes: attributesOf(node),
  };
}

function parametersOf(node: SyntaxNode): ParameterDeclaration[] | undefined {
  const list = node.childOfType('parameter_list') ?? node.childOfType('bracketed_parameter_list');
  const rest = list?.child('name');
  return list && [...list.childrenOfType('parameter').map(parameterOf), ...(rest ? [{ name: identifierName(rest), type: list.child('type')!.text, isParams: true }] : [])];
}

function initializerOf(value: SyntaxNode | undefined): string | undefined {
  return value && !/["{]|=>|\bnew\b/.test(value.text) ? value.text : undefined;
}

function membersOf(node: SyntaxNode): MemberDeclaration[] {
  let modifiers = modifiersOf(node);
  const attributes = attributesOf(node);
  if (node.type === 'enum_member_declaration') {
    const name = node.child('name')!;
    modifiers = Modifier.Public | Modifier.Static | Modifier.Const;
    return [{ kind: 'field', name: identifierName(name), modifiers, type: '', attributes, initializer: node.child('value')?.text, range: rangeOf(node, name) }];
  }
  const variables = node.childOfType('variable_declaration');
  if (variables) {
    return variables.childrenOfType('variable_declarator').map(({ children }) => ({
      kind: node.type === 'field_declaration' ? 'field' : 'event', name: identifierName(children[0]!), modifiers, type: variables.child('type')!.text, attributes,
      initializer: modifiers & (Modifier.Const | Modifier.Static) ? initializerOf(children[2]) : undefined, range: rangeOf(node, children[0]!),
    }));
  }
  const kind = /^(method|property|indexer|event|operator|conversion|constructor|destructor)_/.exec(node.type)?.[1] as MemberKind | undefined;
  const name = node.child('name') ?? node.child('operator') ?? node.childOfType('this') ?? node.childOfType('operator');
  if (!kind || !name) return [];
  const accessors = node.child('accessors')?.namedChildren ?? [];
  const arrow = node.childOfType('arrow_expression_clause');
  if (arrow || [node, ...accessors].some((each) => each.child('body'))) modifiers |= Modifier.HasBody;
  if (accessors.some((each) => each.child('name')?.text !== 'get')) modifiers |= Modifier.Settable;
  if (node.childOfType('explicit_interface_specifier')) modifiers |= Modifier.ExplicitImplementation;
  const fixed: Partial<Record<MemberKind, string>> = {
    indexer: 'this[]', destructor: '.dtor', constructor: modifiers & Modifier.Static ? '.cctor' : '.ctor', conversion: modifiers & Modifier.Implicit ? 'op_Implicit' : 'op_Explicit',
  };
  return [{
    kind, name: fixed[kind] ?? (node.childOfType('checked') ? 'checked ' : '') + identifierName(name), modifiers,
    type: (node.child('returns') ?? node.child('type'))?.text ?? 'void', typeParameters: typeParametersOf(node), parameters: parametersOf(node), attributes,
    initializer: kind === 'property' && modifiers & Modifier.Static ? initializerOf(arrow?.children[1] ?? node.child('value')) : undefined, range: rangeOf(node, name),
  }];
}

function typeOf(node: SyntaxNode): TypeDeclaration {
  const word = TYPE.exec(node.type)![1]!;
  const kind = (word === 'record' ? (node.childOfType('struct') ? 'struct' : 'class') : word) as TypeKind;
  const inside = node.child('body')?.namedChildren ?? [];
  const name = node.child('name')!;
  const above = node.source.slice(node.parent!.children[node.parent!.children.indexOf(node) - 1]?.end ?? 0, name.start);
  const invoke: MemberDeclaration = { kind: 'method', name: 'Invoke', modifiers: Modifier.Public, type: node.child('type')?.text ?? '', parameters: parametersOf(node) };
  return {
    kind, name: identifierName(name), modifiers: modifiersOf(node), typeParameters: typeParametersOf(node), attributes: attributesOf(node),
    bases: node.childOfType('base_list')?.namedChildren.filter(({ type }) => type !== 'argument_list').map((each) => (each.type === 'primary_constructor_base_type' ? each.children[0]! : each).text),
    primaryParameters: kind === 'delegate' ? undefined : parametersOf(node),
    members: kind === 'delegate' ? [invoke] : inside.flatMap(membersOf),
    nested: some(inside.filter(({ type }) => TYPE.test(type)).map(typeOf)),
    blocks: some(inside.filter(({ type }) => type === 'extension_declaration').map((block) => ({
      typeParameters: typeParametersOf(block), receiver: parameterOf(block.childOfType('receiver_parameter')!),
      members: block.childOfType('extension_body')!.namedChildren.flatMap(membersOf), range: rangeOf(block, block.childOfType('extension')!),
    }))),
    marker: kind === 'enum' ? (/\/\/\s*ecslint:\s*(extendible|sealed)/.exec(above)?.[1] as TypeDeclaration['marker']) : undefined,
    range: rangeOf(node, name),
  };
}

function namespaceOf(name: string, nodes: readonly SyntaxNode[], start: number, end: number): NamespaceDeclaration {
  const split = nodes.findIndex(({ type }) => type === 'file_scoped_namespace_declaration');
  const own = split < 0 ? nodes : nodes.slice(0, split);
  const nameIn = (node: SyntaxNode): string => node.child('name')!.text.replace(/[\s@]/g, '');
  const namespaces = own.filter(({ type }) => type === 'namespace_declaration').map((each) => namespaceOf(nameIn(each), each.child('body')!.namedChildren, each.start, each.end));
  if (split >= 0) namespaces.push(namespaceOf(nameIn(nodes[split]!), nodes.slice(split + 1), nodes[split]!.start, end));
  const usings = own.filter(({ type }) => type === 'using_directive').map((each) => ({
    target: each.namedChildren.at(-1)!.text, alias: each.child('name')?.text, isStatic: each.childOfType('static') && true, isGlobal: each.childOfType('global') && true,
  }));
  return { name, start, end, usings, types: own.filter(({ type }) => TYPE.test(type)).map(typeOf), namespaces };
}

export function extractDeclarations(path: string, text: string, defines: readonly string[]): FileDeclarations {
  const { code, conditionalRegions } = preprocess(text, defines);
  const { root, hasError } = parseCode(code, text, 0);
  const statements = root.childrenOfType('global_statement');
  return {
    root: namespaceOf('', root.namedChildren, 0, text.length),
    attributes: attributesOf(root),
    topLevelStatements: statements[0] && { start: statements[0].start, end: statements.at(-1)!.end },
    conditionalRegions: some([...conditionalRegions]),
    accessedNames: [...new Set(code.match(/(?<=\.\s*@?)[\p{L}_][\p{L}\p{N}_]*/gu))],
    isGenerated: /\.(g|g\.i|designer|generated)\.cs$/i.test(path) || /<auto-?generated/.test(text.slice(0, code.search(/\S|$/))),
    syntaxErrorAt: hasError ? (root.descendants('ERROR')[0]?.start ?? 0) : undefined,
  };
}
