import { isUtf8 } from 'node:buffer';
import type { Location as EditorLocation } from 'vscode-languageserver';
import { getOrAdd } from '../core/collections';
import type { Edit } from '../core/edit';
import type { Location } from '../core/span';
import type { Sources } from '../program/sources';
import { decodeSource } from '../source/source-text';
import { EditorText } from './editor-text';
import { moveSpan, wordEdits } from './text-changes';

interface Place {
  readonly file: EditorText;
  /** From the text that was checked to the editor's. There are some while it is half typed. */
  readonly typed: readonly Edit[];
  /** Whether the editor is sure to read the same characters as ecslint. */
  readonly isEncodingPlain: boolean;
}

/** Translates the places of a pass to the editor's. */
export class Places {
  private readonly places = new Map<string, Place>();

  /** Where several of the `open` files have one path, the last counts. */
  constructor(
    private readonly sources: Sources,
    private readonly open: readonly EditorText[],
    private readonly uriOf: (path: string) => string,
  ) {}

  /** Undefined when its text has been deleted since. */
  locationOf(location: Location): EditorLocation | undefined {
    const { file, typed } = this.placeOf(location.path);
    const span = moveSpan(location, typed);
    return span && { uri: file.uri, range: file.rangeOf(span) };
  }

  fileOf(path: string): EditorText {
    return this.placeOf(path).file;
  }

  /** Why edits to the checked text might land elsewhere in the editor, as a clause about the file. */
  obstacleToEditing(path: string): string | undefined {
    const { typed, isEncodingPlain } = this.placeOf(path);
    return typed.length > 0 ? 'does not parse' : isEncodingPlain ? undefined : 'is not UTF-8, so open it first';
  }

  private placeOf(path: string): Place {
    return getOrAdd(this.places, path, () => {
      const bytes = this.sources.bytesOf(path);
      const { text, encoding, hasBom } = decodeSource(bytes);
      const open = this.open.findLast((file) => file.path === path);
      if (open) return { file: open, typed: wordEdits(text, open.text), isEncodingPlain: true };
      const isEncodingPlain = encoding === 'utf8' ? isUtf8(bytes) : hasBom && encoding.startsWith('utf16');
      return { file: new EditorText(this.uriOf(path), path, null, text), typed: [], isEncodingPlain };
    });
  }
}
