import { Fact } from '../core/facts';
import { noteRead } from '../core/reads';
import type { FileDeclarations, FileSummary } from '../declarations/model';
import { summarize } from '../symbols/file-summary';

/** Declarations that are still in the cache's file. */
export interface StoredJson {
  /** Undefined when they are damaged. */
  read(): Buffer | undefined;
}

/** A file's declarations under some symbols. They are stored and sent between threads as JSON. */
export class Variant {
  private constructor(
    readonly summary: FileSummary,
    private decoded?: FileDeclarations,
    private readonly encoded?: StoredJson,
  ) {}

  static of(declarations: FileDeclarations): Variant {
    return new Variant(summarize(declarations), declarations);
  }

  static received(summary: FileSummary, json: string): Variant {
    return new Variant(summary, JSON.parse(json) as FileDeclarations);
  }

  static stored(summary: FileSummary, json: StoredJson): Variant {
    return new Variant(summary, undefined, json);
  }

  /** Undefined when the cache's copy is damaged. */
  get declarations(): FileDeclarations | undefined {
    const json = this.decoded ? undefined : this.json;
    return json ? (this.decoded = JSON.parse(json.toString()) as FileDeclarations) : this.decoded;
  }

  get json(): Buffer | undefined {
    return this.encoded ? this.encoded.read() : Buffer.from(JSON.stringify(this.decoded));
  }
}

type Field<Name extends keyof FileDeclarations> = FileDeclarations[Name];

/** Decodes a variant when more than its summary is wanted. */
export class LazyDeclarations implements FileDeclarations, Record<keyof FileDeclarations, unknown> {
  private decoded?: FileDeclarations;

  /** `extract` reads the file again, if the variant turns out to be damaged. */
  constructor(
    private readonly path: string,
    private readonly variant: Variant,
    private readonly extract: () => FileDeclarations,
  ) {}

  get isGenerated(): Field<'isGenerated'> {
    return this.variant.summary.isGenerated;
  }

  get syntaxErrorAt(): Field<'syntaxErrorAt'> {
    return this.variant.summary.syntaxErrorAt;
  }

  get attributes(): Field<'attributes'> {
    return this.variant.summary.attributes;
  }

  get root(): Field<'root'> {
    return this.whole.root;
  }

  get topLevelStatements(): Field<'topLevelStatements'> {
    return this.whole.topLevelStatements;
  }

  get conditionalRegions(): Field<'conditionalRegions'> {
    return this.whole.conditionalRegions;
  }

  get previewExtensions(): Field<'previewExtensions'> {
    return this.whole.previewExtensions;
  }

  get unreadNames(): Field<'unreadNames'> {
    return this.whole.unreadNames;
  }

  get castTypeNames(): Field<'castTypeNames'> {
    return this.withBodies.castTypeNames;
  }

  get accessedNames(): Field<'accessedNames'> {
    return this.withBodies.accessedNames;
  }

  get wordFilter(): Field<'wordFilter'> {
    return this.withBodies.wordFilter;
  }

  get hasSwitch(): Field<'hasSwitch'> {
    return this.withBodies.hasSwitch;
  }

  get hasQuery(): Field<'hasQuery'> {
    return this.withBodies.hasQuery;
  }

  private get whole(): FileDeclarations {
    return (this.decoded ??= this.variant.declarations ?? this.extract());
  }

  /** What comes from bodies may change with any edit to the file. */
  private get withBodies(): FileDeclarations {
    noteRead(Fact.File, this.path);
    return this.whole;
  }
}
