// What the docs tell users to type, so that the tests type the same.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../../core/package-root';

const FENCE = /^```(\w*)\n([^]*?)^```$/gm;

function read(page: string): string {
  return readFileSync(join(packageRoot(), page), 'utf8');
}

/** Each span of code on the page, and each line of its fences, without comments. */
function printedCommands(page: string): string[] {
  const text = read(page);
  const lines = [...text.matchAll(FENCE)].flatMap(([, , code = '']) => code.split('\n'));
  const spans = [...text.replace(FENCE, '').matchAll(/`(.+?)`/g)].map(([, code = '']) => code);
  return [...lines, ...spans].map((line) => line.replace(/^\s*- (\w+: )?|\s+#.*/g, ''));
}

/** The page's one command that starts this way, with the placeholders filled in. */
export function printed(page: string, start: string, placeholders: Record<string, string> = {}): string {
  const [command, ...others] = new Set(printedCommands(page).filter((each) => each.startsWith(start)));
  if (command === undefined || others.length > 0) throw new Error(`${page} must have one command "${start}…".`);
  return Object.entries(placeholders).reduce((text, [name, value]) => {
    if (!text.includes(name)) throw new Error(`"${command}" in ${page} has no ${name}.`);
    return text.replaceAll(name, () => value);
  }, command);
}

/** The page's first fence in this language. */
export function printedFile(page: string, language: string): string {
  const code = [...read(page).matchAll(FENCE)].find(([, name]) => name === language)?.[2];
  if (code === undefined) throw new Error(`${page} has no ${language} fence.`);
  return code;
}
