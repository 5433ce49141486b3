import type { Span } from '../core/span';
import { preprocess, type Preprocessed } from '../source/preprocess';
import type { SyntaxNode } from '../syntax/node';
import { parseCode } from '../syntax/parser';
import type { FileDeclarations } from './model';

/** One file under one set of preprocessor symbols. Its text and syntax are read on demand. */
export class SourceUnit {
  private loaded?: { text: string; preprocessed?: Preprocessed; root?: SyntaxNode };

  constructor(
    readonly path: string,
    readonly defines: readonly string[],
    readonly declarations: FileDeclarations,
    private readonly readText: () => string,
  ) {}

  get text(): string {
    return (this.loaded ??= { text: this.readText() }).text;
  }

  get preprocessed(): Preprocessed {
    const { text } = this;
    return (this.loaded!.preprocessed ??= preprocess(text, this.defines));
  }

  tree(): SyntaxNode {
    const { code } = this.preprocessed;
    return (this.loaded!.root ??= parseCode(code, this.text, 0).root);
  }

  syntaxOf({ start, end }: Span): SyntaxNode | undefined {
    if (start === this.declarations.topLevelStatements?.start) return this.tree();
    let node: SyntaxNode | undefined = this.tree();
    while (node && !(node.start === start && node.end === end && node.type.endsWith('_declaration'))) {
      node = node.children.find((child) => child.start <= start && end <= child.end);
    }
    return node;
  }

  release(): void {
    this.loaded = undefined;
  }
}
