import type { Span } from '../core/span';
import type { UsingDirective } from '../core/using-directive';
import { preprocess, type Preprocessed } from '../source/preprocess';
import { identifierName } from '../syntax/names';
import type { SyntaxNode } from '../syntax/node';
import { parseCode, parseOutline } from '../syntax/parser';
import { membersOf } from './members';
import {
  type ExtensionBlockDeclaration, type FileDeclarations, Modifier, type NamespaceDeclaration, type TypeDeclaration, type TypeKind,
} from './model';
import { Outline } from './outline';
import { attributesOf, modifiersOf, nonEmpty, parameterOf, parametersOf, rangeOf, typeParametersOf, typeTextOf } from './signatures';

const TYPE_NODE = /^(class|struct|interface|enum|delegate|record)_declaration$/;
const GENERATED_NAME = /(\.(g|g\.i|designer|generated)|[/\\]TemporaryGeneratedFile_[^/\\]*)\.cs$/i;
const MARKER = /^\/\/+\s*ecslint:\s*(extendible|sealed)\b/;
const ACCESSED_NAME = /\.\s*@?[A-Za-z_\u0080-\uffff][\w\u0080-\uffff]*/g;

/** One file's types and members. Bodies are not parsed, so only unmatched brackets in them count as errors. */
export function extractDeclarations(path: string, text: string, defines: readonly string[]): FileDeclarations {
  const preprocessed = preprocess(text, defines);
  const { code, comments, conditionalRegions } = preprocessed;
  const outline = new Outline(code);
  const { root, errorAt } = parseOutline(outline.text);
  const statements = outline.topLevelStatements;
  const errors = [
    preprocessed.errorAt,
    outline.errorAt,
    errorAt === undefined ? undefined : Math.min(outline.origin(errorAt), text.length),
    statements && parseCode(code.slice(statements.start, statements.end), text, statements.start).errorAt,
  ].filter((offset) => offset !== undefined);
  const codeStart = code.search(/\S|$/);
  const hasHeader = comments.some(({ start, end }) => start < codeStart && /<auto-?generated/.test(text.slice(start, end)));
  const declarations: FileDeclarations = {
    root: new TypeReader(text, preprocessed, outline).namespace('', root.namedChildren, { start: 0, end: text.length }),
    attributes: attributesOf(root, outline),
    topLevelStatements: statements,
    conditionalRegions: nonEmpty(conditionalRegions),
    previewExtensions: nonEmpty(outline.previewExtensions),
    accessedNames: [...new Set([...new Set(code.match(ACCESSED_NAME))].map((access) => access.replace(/^\.\s*@?/, '')))],
    isGenerated: hasHeader || GENERATED_NAME.test(path) || undefined,
    syntaxErrorAt: errors.length > 0 ? Math.min(...errors) : undefined,
  };
  // A copy has no undefined keys, and no slice of the text that would keep the whole file in memory.
  return JSON.parse(JSON.stringify(declarations)) as FileDeclarations;
}

class TypeReader {
  constructor(private readonly text: string, private readonly preprocessed: Preprocessed, private readonly outline: Outline) {}

  namespace(name: string, nodes: readonly SyntaxNode[], { start, end }: Span): NamespaceDeclaration {
    const split = nodes.findIndex(({ type }) => type === 'file_scoped_namespace_declaration');
    const own = split < 0 ? nodes : nodes.slice(0, split);
    const nameOf = (node: SyntaxNode): string => node.child('name')?.text.replace(/[\s@]/g, '') ?? '';
    const namespaces = own.filter(({ type }) => type === 'namespace_declaration')
      .map((node) => this.namespace(nameOf(node), node.child('body')?.namedChildren ?? [], rangeOf(node, node, this.outline)));
    const scoped = nodes[split];
    if (scoped) {
      const inside = nodes.slice(split + 1).filter(({ type }) => type !== scoped.type);
      namespaces.push(this.namespace(nameOf(scoped), inside, { start: this.outline.origin(scoped.start), end }));
    }
    return { name, start, end, usings: own.filter(({ type }) => type === 'using_directive').map(usingOf), types: this.types(own), namespaces };
  }

  private types(nodes: readonly SyntaxNode[]): TypeDeclaration[] {
    return nodes.filter((node) => TYPE_NODE.test(node.type) && node.child('name')).map((node) => this.type(node));
  }

  private type(node: SyntaxNode): TypeDeclaration {
    const { outline } = this;
    const word = TYPE_NODE.exec(node.type)![1]!;
    const kind = (word === 'record' ? (node.childOfType('struct') ? 'struct' : 'class') : word) as TypeKind;
    const inside = node.child('body')?.namedChildren ?? [];
    const name = node.child('name')!;
    const range = rangeOf(node, name, outline);
    const parameters = parametersOf(node, outline);
    const bases = node.childOfType('base_list')?.namedChildren.filter(({ type }) => type !== 'argument_list');
    return {
      kind,
      name: identifierName(name),
      modifiers: modifiersOf(node),
      typeParameters: typeParametersOf(node),
      bases: bases?.map((base) => typeTextOf(base.type === 'primary_constructor_base_type' ? base.child('type') : base)),
      primaryParameters: kind === 'delegate' ? undefined : parameters,
      members: kind === 'delegate'
        ? [{ kind: 'method', name: 'Invoke', modifiers: Modifier.Public, type: typeTextOf(node.child('type')), parameters, range }]
        : inside.flatMap((member) => membersOf(member, outline)),
      blocks: nonEmpty(inside.filter(({ type }) => type === 'extension_declaration').flatMap((block) => this.block(block))),
      nested: nonEmpty(this.types(inside)),
      attributes: attributesOf(node, outline),
      marker: kind === 'enum' ? this.markerBefore(range.start, range.nameStart) : undefined,
      range,
    };
  }

  private block(node: SyntaxNode): ExtensionBlockDeclaration[] {
    const { outline } = this;
    const receiver = node.childOfType('receiver_parameter');
    return receiver ? [{
      typeParameters: typeParametersOf(node),
      receiver: parameterOf(receiver, outline),
      members: node.childOfType('extension_body')?.namedChildren.flatMap((member) => membersOf(member, outline)) ?? [],
      range: rangeOf(node, node.childOfType('extension') ?? node, outline),
    }] : [];
  }

  /** A comment on the line of the code before belongs to that code. */
  private markerBefore(start: number, nameStart: number): TypeDeclaration['marker'] {
    const { code, comments } = this.preprocessed;
    if (!this.text.includes('ecslint:')) return undefined;
    const previousEnd = code.slice(0, start).trimEnd().length;
    const isOwn = (comment: Span): boolean => comment.start >= previousEnd && comment.start < nameStart
      && (previousEnd === 0 || /[\r\n]/.test(code.slice(previousEnd, comment.start)));
    const markers = comments.filter(isOwn).map((comment) => MARKER.exec(this.text.slice(comment.start, comment.end))?.[1]);
    return markers.findLast(Boolean) as TypeDeclaration['marker'];
  }
}

function usingOf(node: SyntaxNode): UsingDirective {
  const alias = node.child('name');
  return {
    target: typeTextOf(node.namedChildren.at(-1)),
    alias: alias && identifierName(alias),
    isStatic: node.childOfType('static') && true,
    isGlobal: node.childOfType('global') && true,
  };
}
