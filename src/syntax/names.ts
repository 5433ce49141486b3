import type { SyntaxNode } from './node';

/** The name that an identifier stands for: without `@`, with its Unicode escapes resolved. */
export function identifierName({ text }: SyntaxNode): string {
  const bare = text.startsWith('@') ? text.slice(1) : text;
  if (!bare.includes('\\')) return bare;
  return bare.replace(/\\u([\da-fA-F]{4})|\\U(00(?:0[\da-fA-F]|10)[\da-fA-F]{4})/g, (_, short?: string, long?: string) =>
    String.fromCodePoint(parseInt(short ?? long!, 16)));
}
