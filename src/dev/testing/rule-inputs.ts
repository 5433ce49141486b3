import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageRoot } from '../../core/package-root';
import { type Fixture, parseFixture } from './fixture';

interface Example {
  readonly kind: 'wrong' | 'right';
  readonly fixture: Fixture;
  readonly compilerErrors: readonly string[];
}

export function fixturesOf(ruleName: string): Fixture[] {
  const folder = `fixtures/${ruleName}`;
  if (!existsSync(join(packageRoot(), folder))) return [];
  return readdirSync(join(packageRoot(), folder))
    .filter((name) => name.endsWith('.cs'))
    .sort()
    .map((name) => parseFixture(`${folder}/${name}`, readFileSync(join(packageRoot(), folder, name), 'utf8')));
}

export function examplesOf(ruleName: string): Example[] {
  const page = `docs/rules/${ruleName}.md`;
  const path = join(packageRoot(), page);
  return existsSync(path) ? parseExamples(page, readFileSync(path, 'utf8')) : [];
}

/** An example is a fence such as "```csharp wrong | target net8.0 | CS0121". */
export function parseExamples(name: string, markdown: string): Example[] {
  return [...markdown.matchAll(/^```csharp (wrong|right)\b(.*)\n([^]*?)^```$/gm)].map((match) => {
    const parts = match[2]!
      .split('|')
      .map((part) => part.trim())
      .filter(Boolean);
    const isErrorList = (part: string): boolean => /^CS\d/.test(part);
    const directives = parts.filter((part) => !isErrorList(part)).map((part) => `//@ ${part}\n`);
    const line = markdown.slice(0, match.index).split('\n').length;
    return {
      kind: match[1] as Example['kind'],
      fixture: parseFixture(`${name}:${line}`, directives.join('') + match[3]!),
      compilerErrors: parts.filter(isErrorList).flatMap((part) => part.split(/\s+/)),
    };
  });
}
