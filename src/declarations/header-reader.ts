import type { Span } from '../core/span';
import { plainName } from '../source/characters';
import { Token, type TokenRange, type Tokens } from '../source/tokens';
import { listItems, nameEnd, NO_MATCH } from '../syntax/lookahead';
import type { SyntaxNode } from '../syntax/node';
import type {
  AttributeDeclaration,
  ParameterDeclaration,
  RefKind,
  SourceRange,
  TypeParameterDeclaration,
  TypeText,
} from './model';
import { keep } from './strings';

/** A declaration while it is built. What is optional is set only where there is something to say. */
export type Unfinished<T> = { -readonly [K in keyof T]: T[K] };

const NOT_ON_ONE_LINE = /[^ -.0-~]| {2}/;
const TYPE_PREFIX = /^(?:scoped )?(?:ref\b ?(?:readonly\b ?)?)?/;

/** Reads the parts that the headers of types and members have in common. */
export class HeaderReader {
  /** The first place where something could not be understood. */
  errorAt?: number;

  constructor(readonly tokens: Tokens) {}

  fail(offset: number): void {
    this.errorAt = Math.min(this.errorAt ?? offset, offset);
  }

  name({ start, end }: Span): string {
    return keep(plainName(this.tokens.text.slice(start, end)));
  }

  /** Without comments, directives and line ends. */
  code({ start, end }: Span): string {
    const { tokens } = this;
    const written = tokens.text.slice(start, end);
    return keep(NOT_ON_ONE_LINE.test(written) ? tokens.textOf(tokens.indexAt(start), tokens.indexAt(end)) : written);
  }

  codeOf({ from, to }: TokenRange): string {
    return keep(this.tokens.textOf(from, to));
  }

  type(node: SyntaxNode): TypeText {
    const code = this.code(node);
    return node.type === 'ref_type' || node.type === 'scoped_type' ? code.replace(TYPE_PREFIX, '') : code;
  }

  spanOf(index: number): Span {
    return { start: this.tokens.start(index), end: this.tokens.end(index) };
  }

  range({ from, to }: TokenRange, name: Span): SourceRange {
    return { start: this.tokens.start(from), end: this.tokens.end(to - 1), nameStart: name.start, nameEnd: name.end };
  }

  /** Those in the lists that start at a token and end before another. */
  attributes(from: number, to: number): AttributeDeclaration[] | undefined {
    const { tokens } = this;
    let attributes: AttributeDeclaration[] | undefined;
    for (let open = from; open < to && tokens.kind(open) === Token.OpenBracket; open = tokens.after(open)) {
      const hasTarget = tokens.kind(open + 2) === Token.Colon && tokens.kind(open + 3) !== Token.Colon;
      for (const item of listItems(tokens, open + (hasTarget ? 3 : 1), tokens.insideEnd(open))) {
        const attribute = this.attribute(item);
        if (!attribute) continue;
        if (hasTarget) attribute.target = this.name(this.spanOf(open + 1));
        (attributes ??= []).push(attribute);
      }
    }
    return attributes;
  }

  private attribute({ from, to }: TokenRange): Unfinished<AttributeDeclaration> | undefined {
    const { tokens } = this;
    const end = nameEnd(tokens, from);
    if (end === NO_MATCH || (end < to && (tokens.kind(end) !== Token.OpenParen || tokens.after(end) !== to))) {
      return void this.fail(tokens.start(from));
    }
    const name = this.codeOf({ from, to: end });
    const items = end < to ? listItems(tokens, end + 1, tokens.insideEnd(end)) : [];
    return items.length === 0 ? { name } : { name, arguments: items.map((item) => this.codeOf(item)) };
  }

  typeParameters(declaration: SyntaxNode): TypeParameterDeclaration[] | undefined {
    return declaration
      .childOfType('type_parameter_list')
      ?.childrenOfType('type_parameter')
      .map((node) => {
        const parameter: Unfinished<TypeParameterDeclaration> = { name: this.name(node.child('name') ?? node) };
        const variance = node.childOfType('in') ?? node.childOfType('out');
        if (variance) parameter.variance = variance.type as 'in' | 'out';
        const clause = declaration
          .childrenOfType('type_parameter_constraints_clause')
          .find(({ children }) => this.name(children[0]!) === parameter.name);
        if (clause) {
          parameter.constraints = clause.children.slice(1).map((each) => this.code(each).replace(/^new\W+$/, 'new()'));
        }
        return parameter;
      });
  }

  parameters(declaration: SyntaxNode): ParameterDeclaration[] | undefined {
    const list = declaration.childOfType('parameter_list') ?? declaration.childOfType('bracketed_parameter_list');
    if (!list) return undefined;
    const parameters: ParameterDeclaration[] = [];
    // The parts of a `params` parameter have no node around them.
    let loose: SyntaxNode[] = [];
    for (const node of list.children) {
      if (node.type === 'parameter') parameters.push(this.parameter(node.children));
      else loose.push(node);
      if (node.field !== 'name') continue;
      parameters.push(this.parameter(loose));
      loose = [];
    }
    return parameters;
  }

  parameter(parts: readonly SyntaxNode[]): ParameterDeclaration {
    const parameter: Unfinished<ParameterDeclaration> = { name: '', type: '' };
    const modify = (word: string): void => {
      if (word === 'this') parameter.isThis = true;
      else if (word === 'readonly') parameter.refKind = 'ref readonly';
      else if (word !== 'scoped') parameter.refKind = word as RefKind;
    };
    for (const part of parts) {
      if (part.field === 'name') parameter.name = this.name(part);
      else if (part.field === 'type') parameter.type = this.type(part);
      else if (part.type === 'modifier') modify(part.text);
      else if (part.type === 'params') parameter.isParams = true;
      else if (part.type === '=') parameter.isOptional = true;
      if (part.type === 'ref_type' || part.type === 'scoped_type') {
        TYPE_PREFIX.exec(this.code(part))?.[0].match(/\w+/g)?.forEach(modify);
      }
    }
    const first = parts[0]!;
    const attributes = first.type === 'attribute_list' && this.attributes(this.tokens.indexAt(first.start), Infinity);
    if (attributes) parameter.attributes = attributes;
    if (parameter.type === '' && parameter.name !== '__arglist') this.fail(first.start);
    return parameter;
  }
}
