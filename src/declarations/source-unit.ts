import { getOrAdd } from '../core/collections';
import type { Span } from '../core/span';
import { preprocess, type Preprocessed } from '../source/preprocess';
import type { SyntaxNode } from '../syntax/node';
import { parseCode } from '../syntax/parser';
import type { FileDeclarations } from './model';

/** What a declaration is put inside so that it parses alone. */
const HOSTS = ['class _{', 'enum _{'];

/** One file under one set of preprocessor symbols. Its text and syntax are read on demand. */
export class SourceUnit {
  private loadedText?: string;
  private loadedCode?: Preprocessed;
  private wholeTree?: SyntaxNode;
  private trees?: Map<string, SyntaxNode | undefined>;

  constructor(
    readonly path: string,
    readonly defines: readonly string[],
    readonly declarations: FileDeclarations,
    private readonly readText: () => string,
  ) {}

  get text(): string {
    return (this.loadedText ??= this.readText());
  }

  get preprocessed(): Preprocessed {
    return (this.loadedCode ??= preprocess(this.text, this.defines));
  }

  tree(): SyntaxNode {
    return (this.wholeTree ??= parseCode(this.preprocessed.code, this.text, 0).root);
  }

  /** Parses only one member, block or type, or the top-level statements. `undefined` when that has a syntax error. */
  syntaxOf(span: Span): SyntaxNode | undefined {
    return getOrAdd((this.trees ??= new Map()), `${span.start} ${span.end}`, () => this.parse(span));
  }

  release(): void {
    this.loadedText = this.loadedCode = this.wholeTree = this.trees = undefined;
  }

  private parse({ start, end }: Span): SyntaxNode | undefined {
    const code = this.preprocessed.code.slice(start, end);
    if (start === this.declarations.topLevelStatements?.start) {
      const { root, errorAt } = parseCode(code, this.text, start);
      return errorAt === undefined ? root : undefined;
    }
    for (const host of HOSTS) {
      const { root, errorAt } = parseCode(`${host}${code}}`, this.text, start - host.length);
      const node = errorAt === undefined ? root.children[0]?.child('body')?.namedChildren[0] : undefined;
      if (node) return Object.assign(node, { parent: undefined });
    }
    return undefined;
  }
}
