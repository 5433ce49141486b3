import { getOrAdd } from '../../core/collections';
import type { SyntaxNode } from '../../syntax/node';
import type { Assembly } from '../assembly';
import type { FileModel } from '../file-model';
import type { LibraryAssembly } from '../library-assembly';
import type { Solution } from '../solution';
import type { TypeSymbol } from '../type-symbol';
import { EnumIndex, plainMembersOf, plainTypesIn, type PlainType, symbolOf } from './enum-index';
import { bareAttributeName, markerOf, type MarkerOptions } from './markers';
import { type Closure, closureOf } from './switch-closure';
import { enumOf } from './values';

export interface ClosedSwitch {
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
  private words?: ReadonlySet<string>;

  constructor(
    private readonly index: EnumIndex,
    candidates: readonly PlainType[],
    options: MarkerOptions,
  ) {
    const names = options.extendibleAttributes.map(bareAttributeName).flatMap((name) => [name, `${name}Attribute`]);
    const mayHaveMarkers = ({ library }: LibraryAssembly): boolean =>
      !library.isFramework && names.some((name) => library.mayMention?.(name) ?? true);
    const inLibraries = index.libraries
      .filter(mayHaveMarkers)
      .flatMap((library) => library.ownTopLevelTypes())
      .flatMap((type) => type.withNestedTypes());
    this.types = [...candidates.map(symbolOf), ...inLibraries].filter(
      (type) => type.kind === 'enum' && markerOf(type, options) === 'extendible',
    );
    const units = new Set(this.types.map(({ parts }) => parts[0]!.file?.unit));
    const holders = this.types.length === 0 ? [] : index.files.filter(({ unit }) => units.has(unit));
    this.owners = new Set([...this.types, ...holders].map(({ assembly }) => assembly.name));
  }

  isAnyVisibleTo(assembly: Assembly): boolean {
    return getOrAdd(this.visibility, assembly, () => assembly.visible.some(({ name }) => this.owners.has(name)));
  }

  /** Code that switches on one of them names the enum, one of its members, or something of its type. */
  mayBeUsedIn(code: string): boolean {
    const words = (this.words ??= this.findWords());
    return code.match(WORD)?.some((word) => words.has(word)) ?? false;
  }

  private findWords(): Set<string> {
    const names = new Set(this.types.map(({ name }) => name));
    for (const alias of this.index.aliasesOf(names)) names.add(alias);
    const words = new Set([...names, ...this.types.flatMap(({ members }) => members.map(({ name }) => name))]);
    const verdicts = new Map<string, boolean>();
    for (const type of new Set(this.index.files.flatMap(plainTypesIn))) {
      const receivers = type.blocks?.map(({ receiver }) => receiver) ?? [];
      for (const { name, type: text } of [...plainMembersOf(type), ...(type.primaryParameters ?? []), ...receivers]) {
        if (getOrAdd(verdicts, text, () => text.match(WORD)?.some((word) => names.has(word)))) words.add(name);
      }
    }
    return words;
  }
}

class SwitchFinder {
  private readonly candidates: readonly PlainType[];
  private readonly byOptions = new Map<string, ExtendibleEnums>();
  private readonly hasPackages: boolean;

  constructor(private readonly index: EnumIndex) {
    this.candidates = index.enums.filter(
      ({ declaration: { marker, attributes } }) =>
        marker === 'extendible' || attributes?.some(({ name }) => bareAttributeName(name) !== 'Flags'),
    );
    this.hasPackages = index.libraries.some(({ library }) => !library.isFramework);
  }

  switchesIn(file: FileModel, readOptions: () => MarkerOptions): ClosedSwitch[] {
    if (this.candidates.length === 0 && !this.hasPackages) return [];
    const options = readOptions();
    const key = `${options.extendibleAttributes} ${options.sealedAttributes}`;
    const enums = getOrAdd(this.byOptions, key, () => new ExtendibleEnums(this.index, this.candidates, options));
    if (!enums.isAnyVisibleTo(file.assembly) || !file.unit.text.includes('switch')) return [];

    const { code } = file.unit.preprocessed;
    const verdicts = new Map<number, boolean>();
    return [...code.matchAll(SWITCH)].flatMap(({ index: offset }) => {
      const { start, end } = file.memberAt(offset)?.declaration.range ?? { start: 0, end: code.length };
      const body = getOrAdd(verdicts, start, () => enums.mayBeUsedIn(code.slice(start, end))) && file.bodyAt(offset);
      const keyword = body ? body.nodeAt(offset) : undefined;
      if (!body || keyword?.type !== 'switch') return [];
      const node = keyword.parent!;
      const type = enumOf(body.typeOf(node.child('value') ?? node.children[0]!));
      const closure = type && markerOf(type, options) === 'extendible' ? closureOf(node, type, body) : undefined;
      return closure ? { keyword, type: type!, closure } : [];
    });
  }
}

const finders = new WeakMap<Solution, SwitchFinder>();

/** The switches in a file that throw for a value that someone adds to an extendible enum. */
export function closedSwitchesIn(
  file: FileModel,
  solution: Solution,
  readOptions: () => MarkerOptions,
): ClosedSwitch[] {
  // A run that checks one changed file seldom needs the index, which reads all declarations.
  if (!finders.has(solution) && !file.unit.text.includes('switch')) return [];
  return getOrAdd(finders, solution, () => new SwitchFinder(EnumIndex.of(solution))).switchesIn(file, readOptions);
}
