import type { FileDeclarations } from '../declarations/model';

/** What every run asks of every file. It is stored apart, so that the rest can stay encoded. */
export type Summary = Pick<FileDeclarations, 'isGenerated' | 'syntaxErrorAt' | 'attributes'>;

/** A file's declarations under some symbols. They are stored and sent between threads as JSON. */
export class Variant {
  private constructor(
    readonly summary: Summary,
    private decoded?: FileDeclarations,
    private encoded?: Buffer,
  ) {}

  static of(declarations: FileDeclarations, json?: Buffer): Variant {
    const { isGenerated, syntaxErrorAt, attributes } = declarations;
    return new Variant({ isGenerated, syntaxErrorAt, attributes }, declarations, json);
  }

  static stored(summary: Summary, json: Buffer): Variant {
    return new Variant(summary, undefined, json);
  }

  get declarations(): FileDeclarations {
    return (this.decoded ??= JSON.parse(this.encoded!.toString()) as FileDeclarations);
  }

  get json(): Buffer {
    return (this.encoded ??= Buffer.from(JSON.stringify(this.decoded)));
  }
}

type Field<Name extends keyof FileDeclarations> = FileDeclarations[Name];

/** Decodes a variant when more than its summary is wanted. The accessed names pass through `watch`. */
export class LazyDeclarations implements FileDeclarations, Record<keyof FileDeclarations, unknown> {
  readonly isGenerated: Field<'isGenerated'>;
  readonly syntaxErrorAt: Field<'syntaxErrorAt'>;
  readonly attributes: Field<'attributes'>;

  constructor(
    private readonly variant: Variant,
    private readonly watch: (names: readonly string[]) => readonly string[],
  ) {
    ({
      isGenerated: this.isGenerated,
      syntaxErrorAt: this.syntaxErrorAt,
      attributes: this.attributes,
    } = variant.summary);
  }

  get root(): Field<'root'> {
    return this.variant.declarations.root;
  }

  get topLevelStatements(): Field<'topLevelStatements'> {
    return this.variant.declarations.topLevelStatements;
  }

  get conditionalRegions(): Field<'conditionalRegions'> {
    return this.variant.declarations.conditionalRegions;
  }

  get previewExtensions(): Field<'previewExtensions'> {
    return this.variant.declarations.previewExtensions;
  }

  get castTypeNames(): Field<'castTypeNames'> {
    return this.variant.declarations.castTypeNames;
  }

  get unreadNames(): Field<'unreadNames'> {
    return this.variant.declarations.unreadNames;
  }

  get accessedNames(): Field<'accessedNames'> {
    return this.watch(this.variant.declarations.accessedNames);
  }
}
