import { plainName } from '../source/characters';
import type { SyntaxNode } from './node';

/** Without `@`, and with escapes resolved. */
export function identifierName(node: SyntaxNode): string {
  return plainName(node.text);
}
