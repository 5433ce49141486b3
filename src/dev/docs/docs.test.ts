import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { RULES } from '../../../rules';
import { packageRoot } from '../../core/package-root';
import { ecslint } from '../testing/built-cli';
import { sarifFaults } from '../testing/sarif-multitool';
import { scratchFolders } from '../testing/scratch';
import { generatedPages } from './generated-docs';

const scratch = scratchFolders();
const root = packageRoot();
const read = (name) => readFileSync(join(root, name), 'utf8');

test("the README's sample, the flag tables and the rule index are true (`npm run docs` rewrites them)", () => {
  for (const { actual, expected } of generatedPages(RULES)) expect(actual).toBe(expected);
});

test('every link leads to a file, and the README links every page', () => {
  const pages = readdirSync(join(root, 'docs'), { recursive: true }).filter((name) => name.endsWith('.md'));
  const links = ['README.md', ...pages.map((name) => join('docs', name))].flatMap((page) =>
    [
      ...read(page)
        .replace(/```[^]*?```|`.*?`/g, '')
        .matchAll(/\]\((?!https?:|#)([^)#]+)/g),
    ].map(([, target]) => ({ page, target: join(dirname(page), target) })),
  );
  expect(links.filter(({ target }) => !existsSync(join(root, target)))).toEqual([]);
  const fromReadme = links.filter(({ page }) => page === 'README.md').map(({ target }) => target);
  expect(pages.filter((name) => dirname(name) === '.' && !fromReadme.includes(join('docs', name)))).toEqual([]);
});

describe('`npm run sample`', () => {
  const args = JSON.parse(read('package.json')).scripts.sample.split(' ').slice(2);

  test('shows a finding of each rule, and exits 0', () => {
    const { status, stdout, stderr } = ecslint(root, args);
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    expect(RULES.map(({ name }) => name).filter((name) => !stdout.includes(` ${name} (`))).toEqual([]);
  });

  test('gives SARIF that the Multitool accepts', () => {
    expect(sarifFaults(ecslint(root, [...args, '-f', 'sarif']).stdout, scratch())).toEqual([]);
  });
});
