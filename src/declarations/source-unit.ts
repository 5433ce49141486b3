import { getOrAdd } from '../core/collections';
import { Fact } from '../core/facts';
import { noteRead } from '../core/reads';
import type { Span } from '../core/span';
import { preprocess, type Preprocessed } from '../source/preprocess';
import { scan } from '../source/scanner';
import type { SourceMap } from '../source/source-map';
import type { SyntaxNode } from '../syntax/node';
import { parseDeclaration, parseFile, parseStatements } from '../syntax/parser';
import type { FileDeclarations, FileSummary } from './model';

interface Loaded {
  readonly text: string;
  /** By the start of the span. */
  readonly parts: Map<number, SyntaxNode | undefined>;
  preprocessed?: Preprocessed;
  root?: SyntaxNode;
}

/** One file under one set of preprocessor symbols. Its text and syntax are read on demand. */
export class SourceUnit {
  private content?: Loaded;

  constructor(
    readonly path: string,
    readonly defines: readonly string[],
    readonly declarations: FileDeclarations,
    private readonly readText: () => string,
    readonly summary?: FileSummary,
    /** The same for files with the same content. */
    readonly digest?: string,
  ) {}

  get text(): string {
    return this.loaded.text;
  }

  /** For a Razor file, whose `text` is the C# that was generated from it. */
  get sourceMap(): SourceMap | undefined {
    return undefined;
  }

  get preprocessed(): Preprocessed {
    return (this.loaded.preprocessed ??= preprocess(this.text, this.defines));
  }

  /** The whole file, which may hold `ERROR` nodes. */
  tree(): SyntaxNode {
    return (this.loaded.root ??= parseFile(this.text, this.defines));
  }

  /**
   * Parses only the declaration with this range, whose node has no parent, or the top-level statements, which give a
   * compilation unit. Undefined on a syntax error.
   */
  syntaxOf(span: Span): SyntaxNode | undefined {
    return getOrAdd(this.loaded.parts, span.start, () => {
      const {
        text,
        preprocessed: { code },
      } = this;
      const areStatements = span.start === this.declarations.topLevelStatements?.start;
      return areStatements ? parseStatements(scan(code).tokens, span, text) : parseDeclaration(code, span, text);
    });
  }

  /** Drops the text and the trees. They are read again on demand. */
  release(): void {
    this.content = undefined;
  }

  private get loaded(): Loaded {
    noteRead(Fact.File, this.path);
    return (this.content ??= { text: this.readText(), parts: new Map() });
  }
}
