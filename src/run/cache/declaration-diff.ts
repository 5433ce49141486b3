import {
  type FileDeclarations,
  type MemberDeclaration,
  Modifier,
  type NamespaceDeclaration,
  type TypeDeclaration,
} from '../../declarations/model';
import { isClassicExtension } from '../../semantic/source-index';

/** A change that can matter only to code that spells one of these names. */
export interface LocalChange {
  readonly memberNames: readonly string[];
  readonly typeNames: readonly string[];
  /** It changes static state, or which scopes hold code and so use their imports. Rules search all files for these. */
  readonly isSearchedFor: boolean;
}

/** One type without its contents, or one member. */
interface Item {
  /** Equal for two items that differ at most in their bodies and offsets. */
  readonly shape: string;
  readonly type: TypeDeclaration;
  readonly member?: MemberDeclaration;
  readonly outer?: Item;
}

const OFFSET_KEYS = new Set(['start', 'end', 'nameStart', 'nameEnd', 'syntaxErrorAt']);
const ASCII_NAME = /^\w+$/;
/** The language looks these up where no name is written: in loops, patterns, initializers, queries and awaits. */
const IMPLICIT_NAME = new RegExp(
  `^(${[
    'Get(Async)?Enumerator|MoveNext(Async)?|Current|Dispose(Async)?|GetPinnableReference|Deconstruct|Add|Invoke',
    'Length|Count|Slice|GetAwaiter|GetResult|IsCompleted|OnCompleted|Create|(get|set|op)_.*',
    'Select(Many)?|Where|(Group)?Join|(Order|Then)By(Descending)?|GroupBy|Cast',
  ].join('|')})$`,
);

/** Undefined when the change may matter anywhere. An edit inside bodies has no names. */
export function diffDeclarations(before: FileDeclarations, after: FileDeclarations): LocalChange | undefined {
  const [old, now] = [flatten(before), flatten(after)];
  const [gone, added] = [missingFrom(now.items, old.items), missingFrom(old.items, now.items)];
  const rest = ({ frame, items }: typeof old, changed: ReadonlySet<Item>): string =>
    [frame, ...items.filter((item) => !changed.has(item)).map(({ shape }) => shape)].join('\n');
  const kept = rest(old, gone);
  if (kept !== rest(now, added)) return undefined;

  const [memberNames, typeNames]: [string[], string[]] = [[], []];
  for (const item of [...gone, ...added]) {
    const { type, member, outer } = item;
    if (member ? !isInert(member) : !isPlainType(type)) return undefined;
    if (outer && (gone.has(outer) || added.has(outer))) continue;
    if (outer && !isPlainType(outer.type)) return undefined;
    if (member && !isReachedOnlyByName(member, type)) return undefined;
    if (member) memberNames.push(member.name);
    else typeNames.push(type.name.replace(/(?<=.)Attribute$/, ''));
  }
  const touchesStaticState = [...gone, ...added].some(
    ({ member }) => member && member.kind !== 'method' && member.modifiers & (Modifier.Static | Modifier.Const),
  );
  const isSearchedFor = touchesStaticState || old.scopesWithTypes.join() !== now.scopesWithTypes.join();
  // A type that a signature names reaches all who use that signature.
  return typeNames.some((name) => kept.includes(name)) ? undefined : { memberNames, typeNames, isSearchedFor };
}

function isPlainType({ kind, name, modifiers, blocks }: TypeDeclaration): boolean {
  return kind !== 'enum' && kind !== 'delegate' && !(modifiers & Modifier.Partial) && !blocks && ASCII_NAME.test(name);
}

/** Extensions, constants and explicit implementations act on code that names neither them nor their type. */
function isInert(member: MemberDeclaration): boolean {
  return (
    !isClassicExtension(member) &&
    member.initializer === undefined &&
    !(member.modifiers & Modifier.ExplicitImplementation)
  );
}

/** A struct's state decides whether it is unmanaged. */
function isReachedOnlyByName({ kind, name }: MemberDeclaration, type: TypeDeclaration): boolean {
  return ASCII_NAME.test(name) && !IMPLICIT_NAME.test(name) && (kind === 'method' || type.kind !== 'struct');
}

function missingFrom(others: readonly Item[], items: readonly Item[]): Set<Item> {
  const shapes = new Set(others.map(({ shape }) => shape));
  return new Set(items.filter(({ shape }) => !shapes.has(shape)));
}

/** `frame` is all that lies outside types. */
function flatten(declarations: FileDeclarations): { frame: string; items: Item[]; scopesWithTypes: string[] } {
  const borders = declarations.conditionalRegions?.flatMap(({ start, end }) => [start, end]) ?? [];
  // An offset only tells between which `#if` lines it stands.
  const shapeOf = (value: unknown): string =>
    JSON.stringify(value, (key, each: unknown) =>
      OFFSET_KEYS.has(key) && typeof each === 'number' ? borders.filter((border) => border <= each).length : each,
    );
  const items: Item[] = [];
  const scopesWithTypes: string[] = [];
  const addType = (type: TypeDeclaration, prefix: string, outer?: Item): void => {
    const item = { shape: prefix + shapeOf({ ...type, members: [], nested: [] }), type, outer };
    items.push(item);
    for (const member of type.members) items.push({ shape: item.shape + shapeOf(member), type, member, outer: item });
    for (const nested of type.nested ?? []) addType(nested, item.shape, item);
  };
  const frameOf = (namespace: NamespaceDeclaration, prefix: string): object => {
    for (const type of namespace.types) addType(type, prefix);
    if (namespace.types.length > 0) scopesWithTypes.push(`/${prefix}`);
    const namespaces = namespace.namespaces.map((inner, index) => frameOf(inner, `${prefix}${index}.`));
    return { ...namespace, types: [], namespaces };
  };
  return {
    frame: shapeOf({ ...declarations, root: frameOf(declarations.root, ''), accessedNames: [], castTypeNames: [] }),
    items,
    scopesWithTypes,
  };
}
