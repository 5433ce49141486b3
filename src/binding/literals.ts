import { typed, type Value } from '../resolution/model/value';
import type { SourceAssembly } from '../symbols/source-assembly';
import type { SyntaxNode } from '../syntax/node';
import { withRealConstant } from './real-constants';

const ESCAPES: Readonly<Record<string, number>> = { 0: 0, a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27 };
const INTEGER_TYPES = [
  ['int', 31n],
  ['uint', 32n],
  ['long', 63n],
  ['ulong', 64n],
] as const;

function integerLiteral(text: string, assembly: SourceAssembly): Value {
  const [, digits = '', suffix = ''] = /^(.*?)([ul]*)$/.exec(text.toLowerCase().replaceAll('_', '')) ?? [];
  const constant = BigInt(digits);
  const [keyword] = INTEGER_TYPES.find(
    ([name, bits]) =>
      constant < 1n << bits &&
      (!suffix.includes('u') || name.startsWith('u')) &&
      (!suffix.includes('l') || name.endsWith('long')),
  ) ?? ['ulong'];
  return { kind: 'typed', type: assembly.keywordType(keyword), constant };
}

export function characterCode(text: string): number {
  const inner = text.slice(1, -1);
  if (!inner.startsWith('\\')) return inner.charCodeAt(0);
  return /^\\[uUx]/.test(inner) ? parseInt(inner.slice(2), 16) : (ESCAPES[inner[1]!] ?? inner.charCodeAt(1));
}

export function bindLiteral(node: SyntaxNode, assembly: SourceAssembly): Value {
  const keyword = (name: string): Value => typed(assembly.keywordType(name));
  const last = node.source[node.end - 1]!.toLowerCase();
  switch (node.type) {
    case 'null_literal':
      return { kind: 'null' };
    case 'boolean_literal':
      return keyword('bool');
    case 'integer_literal':
      return integerLiteral(node.text, assembly);
    case 'real_literal':
      return withRealConstant(
        assembly.keywordType(last === 'f' ? 'float' : last === 'm' ? 'decimal' : 'double'),
        /^[^e]*[1-9]/i.test(node.text) ? 'nonzero' : 'zero',
      );
    case 'character_literal':
      return { kind: 'typed', type: assembly.keywordType('char'), constant: BigInt(characterCode(node.text) || 0) };
    default:
      return last === '8'
        ? typed(assembly.coreType('System.ReadOnlySpan', assembly.keywordType('byte')))
        : keyword('string');
  }
}
