import {
  accessOf,
  type Body,
  bodyOf,
  isReceiver,
  nameOf,
  storeInto,
  type SyntaxNode,
  withWrappers,
} from '../src/rule-api/bodies';
import { compareText, defineRule, distinct, Fact, type FactKind } from '../src/rule-api/rule';
import {
  ancestorsOf,
  codeOf,
  declaresType,
  displayMember,
  displayType,
  extensionsIn,
  type FileModel,
  fullNameOf,
  isReferenceType,
  Modifier,
  type Solution,
  type SourceMember,
  type Type,
} from '../src/rule-api/symbols';

const TABLE_TEXT = /Dictionary|Hashtable|SortedList/;
const TABLE =
  /^System\.Collections\.(Hashtable|Generic\.(I?Dictionary|SortedDictionary|SortedList|OrderedDictionary)`2|Concurrent\.ConcurrentDictionary`2)$/;
const FILLING = ['Add', 'TryAdd', 'GetOrAdd', 'AddOrUpdate'];
const HARMLESS = [
  ...FILLING,
  'TryGetValue',
  'GetValueOrDefault',
  'ContainsKey',
  'Contains',
  'ContainsValue',
  'TryUpdate',
  'Count',
  'Keys',
  'Values',
];

export const extensionStateLeak = defineRule({
  name: 'extension-state-leak',
  code: 'ECSL012',
  level: 'warning',
  preset: 'recommended',
  fix: 'none',
  summary: 'A static dictionary keeps every receiver of an extension alive.',
  description:
    'Extensions cannot add fields, so state is often kept in a static dictionary keyed by the receiver. ' +
    'If nothing removes entries, no such receiver is ever collected.',
  help: 'Use ConditionalWeakTable, whose entries go when their keys do.',

  checkFile(file, { solution, report }) {
    for (const table of staticTables(file)) {
      const fills = filesThatMayMention(table, solution, Fact.AccessNearExtensions)
        .filter(({ assembly }) => assembly === file.assembly)
        .flatMap(extensionsIn)
        .filter((member) => !member.extension.isStatic && isCollectable(member.extension.receiver.type))
        .flatMap((member) =>
          mentionsOf(table, member).flatMap(({ node, body }) => (isFill(node, body) ? { node, member } : [])),
        );
      if (fills.length === 0 || mayBeEmptied(table, solution)) continue;
      const filler = fills[0]!.member;
      report({
        location: table.location,
        compilation: file.assembly.compilation,
        message:
          `${table.name} keeps each ${displayType(filler.extension.receiver.type)} alive for good: ` +
          `${displayMember(filler)} adds its receiver as a key, and nothing removes it.`,
        advice: 'Use a ConditionalWeakTable, whose entries go when their keys do.',
        related: fills.map(({ node, member }) => ({
          location: member.file.locationOf(node),
          message: `filled by ${displayMember(member)}`,
        })),
      });
    }
  },
});

function staticTables(file: FileModel): SourceMember[] {
  const looksLikeOne = ({ kind, modifiers, type }: SourceMember['declaration']): boolean =>
    (modifiers & Modifier.Static) !== 0 &&
    (kind === 'field' || (kind === 'property' && !(modifiers & Modifier.HasBody))) &&
    TABLE_TEXT.test(type);
  if (!declaresType(file, ({ members }) => members.some(looksLikeOne))) return [];
  return file.members
    .filter(({ declaration }) => looksLikeOne(declaration))
    .filter(
      ({ type }) =>
        TABLE.test(fullNameOf(type)) && (type.kind !== 'named' || !type.args[0] || isCollectable(type.args[0])),
    );
}

/** Strings and reflection objects are few, or live as long as the program anyway. A box only stands for its value. */
function isCollectable(type: Type): boolean {
  const { types, areClassesKnown } = ancestorsOf(type);
  if (types.some((each) => fullNameOf(each) === 'System.ValueType')) return false;
  const isLongLived = types.some((each) => /^System\.(String$|Type$|Reflection\.)/.test(fullNameOf(each)));
  return isReferenceType(type) === true && areClassesKnown && !isLongLived;
}

function filesThatMayMention(table: SourceMember, solution: Solution, access: FactKind): FileModel[] {
  let outermost = table.owner;
  while (outermost.outer) outermost = outermost.outer;
  const names = table.accessibility === 'private' ? [] : [table.name, table.owner.name];
  return distinct([
    ...outermost.sourceParts.flatMap(({ file }) => solution.viewsOf(file.path)),
    ...names.flatMap((name) => solution.filesWith(access, name)),
  ]).sort((a, b) => compareText(a.path, b.path));
}

/** The expressions in a member that mean the table, or may. */
function mentionsOf(table: SourceMember, member: SourceMember): { node: SyntaxNode; body: Body }[] {
  const body =
    member.declaration !== table.declaration && codeOf(member).includes(table.name) ? bodyOf(member) : undefined;
  if (!body) return [];
  return body.root
    .descendants('identifier')
    .filter((name) => nameOf(name) === table.name)
    .flatMap((name) => {
      const use = body.useOf(name);
      if (use.verdict !== 'bound' || use.member?.declaration !== table.declaration) return [];
      return { node: withWrappers((name.field === 'name' && name.parent) || name), body };
    });
}

function isFill(table: SyntaxNode, body: Body): boolean {
  const { parent } = table;
  const access = parent && accessOf(parent);
  if (!parent || access?.receiver !== table) return false;
  const isStore = access.name ? FILLING.includes(nameOf(access.name)) : storeInto(parent) !== undefined;
  const list = access.subscript ?? parent.parent?.child('arguments');
  return isStore && isReceiver(list?.childOfType('argument')?.children.at(-1), body);
}

/** Any use but reading and filling counts: the table may be handed to code that empties it. */
function mayBeEmptied(table: SourceMember, solution: Solution): boolean {
  const isHarmless = (node: SyntaxNode, body: Body): boolean => {
    const access = node.parent && accessOf(node.parent);
    if (access?.receiver === node) return !access.name || HARMLESS.includes(nameOf(access.name));
    const isSetUp = body.member?.name === '.cctor' || storeInto(node)?.children[1]!.type === '??=';
    return isSetUp || node.parent?.type === 'lock_statement' || node.parent?.type === 'foreach_statement';
  };
  return filesThatMayMention(table, solution, Fact.Access).some((file) =>
    file.members.some((member) => mentionsOf(table, member).some(({ node, body }) => !isHarmless(node, body))),
  );
}
