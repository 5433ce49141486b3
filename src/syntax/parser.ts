import { createRequire } from 'node:module';
import { join } from 'node:path';
import type * as TreeSitter from 'web-tree-sitter';
import { packageRoot } from '../core/package-root';
import { preprocess } from '../source/preprocess';
import { SyntaxNode } from './node';

let parser: TreeSitter.Parser | undefined;

export async function loadParser(): Promise<void> {
  if (parser) return;
  const load = createRequire(join(packageRoot(), 'package.json'));
  const shared = process as unknown as { dlopen(module: object, path: string): void };
  const open = (path: string): never => {
    const module = { exports: {} };
    shared.dlopen(module, path);
    return module.exports as never;
  };
  const Native = load('tree-sitter') as new () => TreeSitter.Parser;
  parser = new Native();
  parser.setLanguage(open((load('node-gyp-build') as { path(folder: string): string }).path(join(packageRoot(), 'node_modules/tree-sitter-c-sharp'))));
}

function mask(code: string): string {
  return code
    .replace(/\basync\b(?=\s*[,);:?=.&|]|\s*$)/g, 'asyn_')
    .replace(/,\s*allows\s+ref\s+struct/g, (text) => text.replace(/\S/g, ' '))
    .replace(/allows\s+ref\s+struct/g, (text) => 'notnull'.padEnd(text.length))
    .replace(/\?(?=\.\D)/g, ' ');
}

/** Parses `code`, whose first character stands at `offset` of `source`. */
export function parseCode(code: string, source: string, offset: number): { root: SyntaxNode; hasError: boolean } {
  const tree = parser!.parse(mask(code))!;
  const cursor = tree.walk();
  const copy = (parent: SyntaxNode | undefined): SyntaxNode => {
    const node = new SyntaxNode(cursor.nodeType, cursor.nodeIsNamed, cursor.currentFieldName ?? undefined, cursor.startIndex + offset, cursor.endIndex + offset, parent, source);
    if (!cursor.gotoFirstChild()) return node;
    const children = [];
    do children.push(copy(node));
    while (cursor.gotoNextSibling());
    cursor.gotoParent();
    node.children = children;
    return node;
  };
  return { root: copy(undefined), hasError: tree.rootNode.hasError };
}

export function parseFile(text: string, defines: readonly string[]): SyntaxNode {
  return parseCode(preprocess(text, defines).code, text, 0).root;
}

export function parseExpression(text: string): SyntaxNode | undefined {
  const { root, hasError } = parseCode(`_=${text};`, text, -2);
  return hasError ? undefined : root.descendants('assignment_expression')[0]?.child('right');
}
