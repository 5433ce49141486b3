import { getOrAdd } from '../../core/collections';
import { LineMap } from '../../core/line-map';
import type { Span } from '../../core/span';
import { extractDeclarations } from '../../declarations/extract';
import type {
  SourceMemberDeclaration,
  NamespaceDeclaration,
  ParameterDeclaration,
  SourceRange,
  SourceTypeDeclaration,
} from '../../declarations/model';
import { SourceUnit } from '../../declarations/source-unit';
import { readSource } from '../../source/source-text';
import type { SyntaxNode } from '../../syntax/node';
import type { RoslynReading } from './roslyn';

/** How many of something Roslyn has, and a line for each on which ecslint differs. */
interface Tally {
  total: number;
  readonly misses: string[];
}

interface Declared {
  readonly entry: string;
  readonly range: SourceRange;
  readonly isMember: boolean;
}

const EXPRESSION_KINDS: Readonly<Record<string, string>> = {
  is_pattern_expression: 'is',
  member_access_expression: 'access',
  element_access_expression: 'access',
  conditional_access_expression: 'access',
  qualified_name: 'access',
  prefix_unary_expression: 'prefix',
  postfix_unary_expression: 'postfix',
  spread_element: 'spread',
  object_creation_expression: 'new',
  generic_name: 'generic',
  negated_pattern: 'not',
  and_pattern: 'patterns',
  or_pattern: 'patterns',
  declaration_pattern: 'declaration-pattern',
  local_declaration_statement: 'local',
  local_function_statement: 'function',
};
const EXCERPT_LENGTH = 100;

/** Compares how ecslint and Roslyn read files. The parser must be loaded. */
export class Census {
  readonly tallies = new Map<string, Tally>();

  constructor(private readonly defines: readonly string[]) {}

  add({ path, isValid, declarations, expressions }: RoslynReading): void {
    if (!isValid) return;
    const { text } = readSource(path);
    const unit = new SourceUnit(path, this.defines, extractDeclarations(path, text, this.defines), () => text);
    let lines: LineMap | undefined;
    const count = (name: string, missed: Span | undefined, note = ''): void => {
      const tally = getOrAdd(this.tallies, name, (): Tally => ({ total: 0, misses: [] }));
      tally.total++;
      if (!missed) return;
      const { line } = (lines ??= new LineMap(text)).position(missed.start);
      const excerpt = text.slice(missed.start, missed.end).replace(/\s+/g, ' ').slice(0, EXCERPT_LENGTH);
      tally.misses.push(structuredClone(`${path}:${line}: ${note} ${excerpt}`));
    };
    const compare = (entries: readonly string[], ours: ReadonlySet<string>, nameOf: (kind: string) => string): void => {
      for (const entry of entries) {
        const [kind = '', start, end] = entry.split(' ');
        count(nameOf(kind), ours.has(entry) ? undefined : { start: Number(start), end: Number(end) }, kind);
      }
    };

    const { syntaxErrorAt, root } = unit.declarations;
    count('files: declarations', syntaxErrorAt === undefined ? undefined : { start: syntaxErrorAt, end: text.length });
    const nodes = nodesOf(unit.tree());
    const error = nodes.findLast(({ type, start, end, parent }) => type === 'ERROR' || (start === end && parent));
    count('files: whole', error);

    const declared = declaredIn(root);
    const known = new Set(declarations);
    compare(declarations, new Set(declared.map(({ entry }) => entry)), declarationGroup);
    for (const { entry, range, isMember } of declared) {
      count('declarations that Roslyn has too', known.has(entry) ? undefined : range, entry);
      if (!isMember) continue;
      const node = unit.syntaxOf(range);
      count('members parsed alone', node?.start === range.start && node.end === range.end ? undefined : range);
    }
    // A file with an error is counted above, and its tree says nothing about silent misreadings.
    if (!error) compare(expressions, new Set(nodes.map(expressionEntry)), () => 'expressions');
  }
}

function declarationGroup(kind: string): string {
  return kind.startsWith('extension-') ? 'extension members' : kind === 'enum' ? 'enums' : 'other declarations';
}

function nodesOf(root: SyntaxNode): SyntaxNode[] {
  return root.descendants().flatMap((node) => [node, ...node.children.filter(({ isNamed }) => !isNamed)]);
}

function expressionEntry({ type, start, end }: SyntaxNode): string {
  return `${EXPRESSION_KINDS[type] ?? type.replace(/_expression$/, '')} ${start} ${end}`;
}

function declaredIn({ types, namespaces }: NamespaceDeclaration): Declared[] {
  return [...types.flatMap(declaredBy), ...namespaces.flatMap(declaredIn)];
}

function declaredBy({
  kind,
  range,
  primaryParameters,
  members,
  blocks = [],
  nested = [],
}: SourceTypeDeclaration): Declared[] {
  return [
    { ...describe(kind === 'enum' ? kind : 'type', range, '', primaryParameters), isMember: false },
    ...members.map((member) => describeMember(member, false)),
    ...blocks.flatMap((block) => [
      describe('block', block.range, block.receiver.type),
      ...block.members.map((member) => describeMember(member, true)),
    ]),
    ...nested.flatMap(declaredBy),
  ];
}

function describeMember({ kind, range, type, parameters }: SourceMemberDeclaration, isInBlock: boolean): Declared {
  const isExtension = isInBlock || (kind === 'method' && parameters?.[0]?.isThis);
  return describe(isExtension ? `extension-${kind}` : kind, range, type === 'void' ? '' : type, parameters);
}

function describe(
  kind: string,
  range: SourceRange,
  type: string,
  parameters: readonly ParameterDeclaration[] = [],
): Declared {
  const signature = `${type}(${parameters.map((each) => each.type).join()})`.replace(/\s/g, '');
  return { entry: `${kind} ${range.start} ${range.end} ${range.nameStart} ${signature}`, range, isMember: true };
}
