import type { SyntaxNode } from './node';

export function identifierName({ text }: SyntaxNode): string {
  return text.replace(/^@/, '').replace(/\\u([\da-fA-F]{4})/g, (_, digits: string) => String.fromCharCode(parseInt(digits, 16)));
}
