import type { Span } from '../../core/span';
import type { CodeFile } from './code-file';
import { type DocElement, headerElements, type HeaderNames } from './doc-comment';
import { type Extent, readExtent, unconditionalTokens } from './extent';
import { declaredName, movedTypeParameters, type Phrase, readSignature, type Signature } from './signature';
import { codeOf, isCode, nameOf, type Token } from './tokens';

/** The text of a classic extension method. Nothing here depends on a compilation. */
export class ClassicMethod implements Span {
  readonly start: number;
  readonly end: number;
  readonly name: string;
  readonly headerNames: HeaderNames;
  /** Its comments, attributes and directives before the first modifier. */
  readonly prelude: readonly Token[];
  private foundHeaderDocs?: DocElement[];

  /** Undefined when directives make its shape depend on the symbols. */
  static read(file: CodeFile, nameStart: number): ClassicMethod | undefined {
    const signature = readSignature(file, nameStart);
    const extent = signature && readExtent(file, signature);
    const method = extent && new ClassicMethod(file, signature, extent);
    return method?.hasConditionalHeaderDocs() ? undefined : method;
  }

  private constructor(
    readonly file: CodeFile,
    readonly signature: Signature,
    readonly extent: Extent,
  ) {
    this.start = file.tokens[extent.first]!.start;
    this.end = file.tokens[extent.last]!.end;
    this.name = nameOf(signature.name);
    this.prelude = file.tokens.slice(extent.first, signature.first);
    this.headerNames = {
      receiver: declaredName(signature.receiver),
      typeParameters: movedTypeParameters(signature).map(declaredName),
    };
  }

  /** The attribute lists of the method itself, in every branch. */
  get attributeCode(): Phrase {
    return this.prelude.filter(isCode);
  }

  /** In every branch, and with the code inside interpolated strings. */
  get bodyCode(): Phrase {
    return codeOf(this.file.tokens.slice(this.signature.next, this.extent.last + 1));
  }

  get bodyText(): string {
    return this.file.text.slice(this.signature.close.end, this.end);
  }

  /** The compiler ignores a documentation comment that follows an attribute. */
  get docs(): Token[] {
    const firstCode = this.prelude.find(isCode)?.start ?? Infinity;
    return this.prelude.filter((token) => token.kind === 'doc' && token.start < firstCode);
  }

  /** The parts of its documentation that go to the block. */
  get headerDocs(): DocElement[] {
    return (this.foundHeaderDocs ??= this.docs.flatMap((comment) => headerElements(comment, this.headerNames)));
  }

  /** `name` has no `Attribute` suffix. */
  hasAttribute(...names: string[]): boolean {
    return hasAttributeIn(this.attributeCode, names);
  }

  private hasConditionalHeaderDocs(): boolean {
    if (!this.prelude.some((token) => token.kind === 'directive')) return false;
    const unconditional = unconditionalTokens(this.prelude);
    const firstCode = this.prelude.find(isCode)?.start ?? Infinity;
    return this.prelude.some(
      (token) =>
        token.kind === 'doc' &&
        (token.start > firstCode || !unconditional.includes(token)) &&
        headerElements(token, this.headerNames).length > 0,
    );
  }
}

export function hasAttributeIn(lists: Phrase, names: readonly string[]): boolean {
  let depth = 0;
  return lists.some((token) => {
    depth += { '(': 1, ')': -1 }[token.kind === 'mark' ? token.text : ''] ?? 0;
    return depth === 0 && names.includes(nameOf(token).replace(/Attribute$/, ''));
  });
}
