import { distinct, getOrAdd, inOnlyOne } from '../core/collections';
import { Fact, type FactKind, factOf } from '../core/facts';
import type { FileDeclarations, FileSummary } from '../declarations/model';
import { type FileRecord, variantKey } from '../program/file-record';
import type { Program } from '../program/program';
import type { Variant } from '../program/variant';
import type { Compilation } from '../project/model/compilation';
import { changedGraphFacts } from '../screening/name-graph-changes';
import { withEnclosingNamespaces } from '../symbols/assembly';
import type { Solution } from '../symbols/solution';
import { friendsIn } from '../symbols/source-index';
import { diffDeclarations } from './declaration-diff';
import type { Snapshot } from './snapshot';

/** Past this many changed files and this share of all, comparing them would cost more than it could save. */
const MANY_FILES = 100;
const MANY_FILES_SHARE = 1 / 3;

/** The facts that differ between a snapshot and a program of its context. Undefined when any may. */
export function changedFacts(previous: Snapshot, program: Program): Set<number> | undefined {
  const { holders, scan } = program;
  const paths: string[] = [];
  for (const [path, now] of holders) {
    if (previous.holders.get(path) !== now || previous.files.get(path)?.hash !== scan.records.get(path)?.hash)
      paths.push(path);
  }
  for (const path of previous.holders.keys()) if (!holders.has(path)) paths.push(path);
  if (paths.length > Math.max(MANY_FILES, holders.size * MANY_FILES_SHARE)) return undefined;
  const changes = new Changes(previous, program, new Set(paths));
  return paths.every((path) => changes.addFile(path)) ? changes.facts : undefined;
}

class Changes {
  readonly facts = new Set<number>();
  private readonly lastingNamespaces = new Map<Compilation, ReadonlySet<string>>();

  constructor(
    private readonly previous: Snapshot,
    private readonly program: Program,
    private readonly paths: ReadonlySet<string>,
  ) {}

  /** False when the change may matter anywhere. */
  addFile(path: string): boolean {
    const { previous, program } = this;
    const [old, now] = [previous.files.get(path), program.scan.records.get(path)];
    const [oldHolders, holders] = [positionsIn(previous.holders.get(path)), positionsIn(program.holders.get(path))];
    if ((oldHolders.length > 0 && !old) || (holders.length > 0 && !now)) return false;
    this.add(Fact.File, path);
    // A new name for a file gives the other names one more compilation.
    if (now && oldHolders.join() !== holders.join())
      for (const [other, { hash }] of program.scan.records) if (hash === now.hash) this.add(Fact.File, other);

    const compared: [Variant?, Variant?, boolean?][] = [];
    return distinct([...oldHolders, ...holders]).every((position) => {
      const compilation = program.compilations[position]!;
      const before = old && oldHolders.includes(position) ? variantFor(old, compilation) : undefined;
      const after = now && holders.includes(position) ? variantFor(now, compilation) : undefined;
      if (!before?.declarations && oldHolders.includes(position)) return false;
      if (after && !after.declarations) return false;
      this.addSharedParts(compilation, before?.summary, after?.summary);
      let pair = compared.find((each) => each[0] === before && each[1] === after);
      if (!pair) compared.push((pair = [before, after, this.addVariant(path, before, after)]));
      if (pair[2]) this.addImports(path, compilation, before, after);
      return true;
    });
  }

  /** What a file says to all the others of a compilation. */
  private addSharedParts({ id, files }: Compilation, before?: FileSummary, after?: FileSummary): void {
    if (!isSameJson(before?.attributes, after?.attributes)) this.add(Fact.AssemblyAttributes, id);
    for (const name of inOnlyOne(friendsIn(before?.attributes), friendsIn(after?.attributes)))
      this.add(Fact.Friend, id, name);
    for (const path of isSameJson(before?.globalUsings, after?.globalUsings) ? [] : files) {
      this.add(Fact.File, path);
      this.add(Fact.Imports, path);
    }
  }

  /** Tells whether the file's imports or scopes changed. */
  private addVariant(path: string, before?: Variant, after?: Variant): boolean {
    const [old, now] = [before?.declarations, after?.declarations];
    const { facts, isRedeclared, hasOtherImports } = diffDeclarations(old, now);
    const marks = inOnlyOne(before?.summary.marks ?? [], after?.summary.marks ?? []);
    const graphFacts = isRedeclared ? changedGraphFacts(this.solutions, old, now) : [];
    for (const fact of [...facts, ...marks, ...graphFacts]) this.facts.add(fact);
    if (unreadPartOf(old) !== unreadPartOf(now)) this.add(Fact.SyntaxErrors);
    if (isRedeclared) {
      this.add(Fact.Declarations, path);
      this.add(Fact.AllDeclarations);
    }
    return hasOtherImports;
  }

  private addImports(path: string, compilation: Compilation, before?: Variant, after?: Variant): void {
    const { id, files } = compilation;
    this.add(Fact.Imports, path);
    this.add(Fact.AllImports, id);
    if (!(before && after) && !(path > (files[0] ?? path) && path < files.at(-1)!)) this.add(Fact.EndFiles, id);
    for (const namespace of inOnlyOne(namespacesIn(before ? [before] : []), namespacesIn(after ? [after] : []))) {
      if (!this.lastingNamespacesOf(compilation).has(namespace)) this.add(Fact.Namespace, namespace);
    }
  }

  /** Those that the unchanged files declare. */
  private lastingNamespacesOf(compilation: Compilation): ReadonlySet<string> {
    return getOrAdd(this.lastingNamespaces, compilation, () =>
      namespacesIn(
        compilation.files.flatMap((path) => {
          const record = this.paths.has(path) ? undefined : this.program.scan.records.get(path);
          return (record && variantFor(record, compilation)) ?? [];
        }),
      ),
    );
  }

  private get solutions(): Solution[] {
    const { solution, upgraded } = this.program;
    return upgraded ? [solution, upgraded] : [solution];
  }

  private add(kind: FactKind, name?: string, detail?: string): void {
    this.facts.add(factOf(kind, name, detail));
  }
}

function positionsIn(holders = ''): number[] {
  return holders.split(' ').slice(0, -1).map(Number);
}

function variantFor({ variants, symbols }: FileRecord, { defines }: Compilation): Variant | undefined {
  return variants.get(variantKey(symbols, defines));
}

function namespacesIn(variants: readonly Variant[]): Set<string> {
  return withEnclosingNamespaces(variants.flatMap(({ summary }) => summary.namespaces.map(([name]) => name)));
}

function isSameJson(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

function unreadPartOf(declarations: FileDeclarations | undefined): string | undefined {
  return declarations?.syntaxErrorAt === undefined ? undefined : String(declarations.unreadNames);
}
