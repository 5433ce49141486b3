import type { SourceRange } from '../../declarations/model';
import type { CodeFile } from '../text/code-file';
import { withCommentsAbove } from '../text/extent';
import { isCode, type Token } from '../text/tokens';
import { codeKey } from './header';
import { leavesDirectivesAsTheyWere } from './sections';

/** A block that the class already has. */
export interface ExistingBlock {
  readonly key: string;
  readonly docs: readonly Token[];
  /** The indexes of its first comment, of its keyword and of its braces. */
  readonly first: number;
  readonly keyword: number;
  readonly open: number;
  readonly close: number;
  /** It is laid out on lines of its own, and all of it is under the same directives. */
  readonly takesMembers: boolean;
}

export function readBlock(file: CodeFile, range: SourceRange): ExistingBlock {
  const { tokens } = file;
  const [keyword, close] = [file.indexAt(range.nameStart), file.indexAt(range.end - 1)];
  let open = keyword;
  while (open < close && tokens[open]!.text !== '{') open++;
  const header = tokens.slice(keyword + 1, open);
  const first = withCommentsAbove(file, keyword);
  const isLaidOut = close > open + 1 && [keyword, open + 1, close].every((at) => file.startsLine(tokens[at]!.start));
  return {
    key: codeKey(header),
    docs: tokens.slice(first, keyword).filter(({ kind }) => kind === 'doc'),
    first,
    keyword,
    open,
    close,
    takesMembers: isLaidOut && header.every(isCode) && leavesDirectivesAsTheyWere(file, range),
  };
}

/** Whether its documentation describes a part of its header. */
export function describesHeader({ docs }: ExistingBlock): boolean {
  return docs.some(({ text }) => /<(type)?param\s/.test(text));
}
