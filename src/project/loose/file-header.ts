import { scan } from '../../source/scanner';
import { Token, type Tokens } from '../../source/tokens';

/** Directives and top-level statements come first, so the rest of a long file need not be read. */
const HEADER_LENGTH = 16_384;
/** What starts a declaration, and never a statement. */
const DECLARATION = /^(namespace|class|struct|interface|enum|record|delegate|public|internal|private|protected)$/;
/** What may start either. */
const MODIFIER = /^(static|partial|abstract|sealed|unsafe|readonly|ref|file)$/;

/** A line such as `#:package Humanizer@2.14.1`. */
export interface AppDirective {
  readonly kind: string;
  readonly argument: string;
}

/** What the start of a C# file says about the program that it belongs to. */
export interface FileHeader {
  readonly directives: readonly AppDirective[];
  readonly hasShebang: boolean;
  readonly hasStatements: boolean;
}

export function readHeader(text: string): FileHeader {
  const { tokens, directives } = scan(text.slice(0, HEADER_LENGTH));
  return {
    directives: directives
      .filter(({ start }) => start < tokens.start(0))
      .flatMap(({ start, end }) => {
        const [, kind, argument = ''] = /^#:\s*(\w+)\s+(.*)/.exec(text.slice(start, end)) ?? [];
        return kind === undefined ? [] : { kind, argument: argument.trim() };
      }),
    hasShebang: text.startsWith('#!'),
    hasStatements: startsWithStatement(tokens),
  };
}

function startsWithStatement(tokens: Tokens): boolean {
  let at = 0;
  for (;;) {
    if (isUsingDirective(tokens, at)) at = tokens.find(Token.Semicolon, at, tokens.count) + 1;
    else if (tokens.kind(at) === Token.OpenBracket || MODIFIER.test(tokens.word(at))) at = tokens.after(at);
    else return at < tokens.count && !DECLARATION.test(tokens.word(at));
  }
}

/** An extern alias counts too. In `using var file = …`, a name follows a type. */
function isUsingDirective(tokens: Tokens, at: number): boolean {
  if (tokens.isWord(at, 'extern')) return tokens.isWord(at + 1, 'alias');
  if (tokens.isWord(at, 'global')) return tokens.isWord(at + 1, 'using');
  if (!tokens.isWord(at, 'using') || tokens.kind(at + 1) === Token.OpenParen) return false;
  const end = tokens.find(Token.Semicolon, at, tokens.count);
  const equals = tokens.find(Token.Equals, at, end);
  return equals === end || equals === at + 2 || tokens.isWord(at + 1, 'unsafe');
}
