import type { Range } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Span } from '../core/span';

export const BOM = '\uFEFF';

/** One version of a file as the editor has it, or would have it. Most editors hide a byte order mark, but not all. */
export class EditorText {
  /** Without the mark, like every text that offsets refer to. */
  readonly text: string;
  private readonly markLength: number;
  private readonly document: TextDocument;

  /** A file that is not open has no version. */
  constructor(
    readonly uri: string,
    readonly path: string,
    readonly version: number | null,
    content: string,
  ) {
    this.markLength = content.startsWith(BOM) ? BOM.length : 0;
    this.text = content.slice(this.markLength);
    this.document = TextDocument.create(uri, '', 0, content);
  }

  rangeOf({ start, end }: Span): Range {
    const { document, markLength } = this;
    return { start: document.positionAt(start + markLength), end: document.positionAt(end + markLength) };
  }

  spanOf({ start, end }: Range): Span {
    const { document, markLength } = this;
    return { start: document.offsetAt(start) - markLength, end: document.offsetAt(end) - markLength };
  }
}
