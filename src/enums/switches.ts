import { bodyAt } from '../binding/bodies';
import { distinct, getOrAdd, innerMap } from '../core/collections';
import { Fact } from '../core/facts';
import { type Memo, memoOf, noteRead, recall, remember } from '../core/reads';
import { contentsOf, plainMembersOf } from '../declarations/plain';
import type { Assembly } from '../symbols/assembly';
import { bareAttributeName } from '../symbols/attributes';
import type { FileModel } from '../symbols/file-model';
import type { Solution } from '../symbols/solution';
import type { TypeSymbol } from '../symbols/type-symbol';
import type { SyntaxNode } from '../syntax/node';
import { EnumIndex, symbolsOf } from './enum-index';
import { markerOf, type MarkerOptions } from './markers';
import { type Closure, closureOf } from './switch-closure';
import { enumOf } from './values';

interface ClosedSwitch {
  readonly keyword: SyntaxNode;
  readonly type: TypeSymbol;
  readonly closure: Closure;
}

const WORD = /[\p{L}_][\p{L}\p{N}\p{M}_]*/gu;
const SWITCH = /\bswitch\s*[({]/g;

/** The enums that are marked extendible under one choice of attribute names. */
class ExtendibleEnums {
  private readonly types: readonly TypeSymbol[];
  private readonly owners: ReadonlySet<string>;
  private readonly visibility = new Map<Assembly, boolean>();
  private words?: Memo<ReadonlySet<string>>;

  constructor(
    private readonly solution: Solution,
    options: MarkerOptions,
  ) {
    const index = EnumIndex.of(solution);
    const bareNames = options.extendibleAttributes.map(bareAttributeName);
    const names = bareNames.flatMap((name) => [name, `${name}Attribute`]);
    const inLibraries = [...index.libraries.values()].flatMap((assembly) =>
      (assembly.library.typesWithEnumMarkedBy?.(names) ?? []).flatMap(
        ({ namespace, key }) => assembly.ownType(namespace, key)?.withNestedTypes() ?? [],
      ),
    );
    this.types = [...symbolsOf(index.sourceEnumsMarkedBy(bareNames)), ...inLibraries].filter(
      (type) => type.kind === 'enum' && markerOf(type, options) === 'extendible',
    );
    const holders = this.types.flatMap(({ location }) => (location ? solution.viewsOf(location.path) : []));
    this.owners = new Set([...this.types, ...holders].map(({ assembly }) => assembly.name));
  }

  isAnyVisibleTo(assembly: Assembly): boolean {
    return getOrAdd(this.visibility, assembly, () => assembly.visible.some(({ name }) => this.owners.has(name)));
  }

  /** Code that switches on one of them names the enum, one of its members, or something of its type. */
  mayBeUsedIn(code: string): boolean {
    const words = recall((this.words ??= memoOf(() => this.findWords())));
    return (code.match(WORD) ?? []).some((word) => {
      noteRead(Fact.AnyMember, word);
      return words.has(word);
    });
  }

  private findWords(): Set<string> {
    const names = new Set(this.types.map(({ name }) => name));
    for (const alias of EnumIndex.of(this.solution).aliasesOf(names)) names.add(alias);
    const words = new Set([...names, ...this.types.flatMap(({ members }) => members.map(({ name }) => name))]);
    const verdicts = new Map<string, boolean>();
    const units = distinct(this.solution.inputs.flatMap((input) => input.units));
    for (const type of units.flatMap(({ declarations }) => contentsOf(declarations.root).types)) {
      const receivers = type.blocks?.map(({ receiver }) => receiver) ?? [];
      for (const { name, type: text } of [...plainMembersOf(type), ...(type.primaryParameters ?? []), ...receivers]) {
        if (getOrAdd(verdicts, text, () => text.match(WORD)?.some((word) => names.has(word)))) words.add(name);
      }
    }
    return words;
  }
}

const enumsBySolution = new WeakMap<Solution, Map<string, Memo<ExtendibleEnums>>>();

/** The switches in a file that throw for a value that someone adds to an extendible enum. */
export function closedSwitchesIn(
  file: FileModel,
  solution: Solution,
  readOptions: () => MarkerOptions,
): ClosedSwitch[] {
  if (!file.unit.declarations.hasSwitch) return [];
  const options = readOptions();
  const enums = remember(
    innerMap(enumsBySolution, solution),
    `${options.extendibleAttributes} ${options.sealedAttributes}`,
    () => new ExtendibleEnums(solution, options),
  );
  if (!enums.isAnyVisibleTo(file.assembly)) return [];

  const { code } = file.unit.preprocessed;
  const verdicts = new Map<number, boolean>();
  return [...code.matchAll(SWITCH)].flatMap(({ index: offset }) => {
    const { start, end } = file.memberAt(offset)?.declaration.range ?? { start: 0, end: code.length };
    const body = getOrAdd(verdicts, start, () => enums.mayBeUsedIn(code.slice(start, end))) && bodyAt(file, offset);
    const keyword = body ? body.nodeAt(offset) : undefined;
    if (!body || keyword?.type !== 'switch' || !keyword.parent) return [];
    const node = keyword.parent;
    const type = enumOf(body.typeOf(node.child('value') ?? node.children[0]!));
    const closure = type && markerOf(type, options) === 'extendible' ? closureOf(node, type, body) : undefined;
    return type && closure ? { keyword, type, closure } : [];
  });
}
