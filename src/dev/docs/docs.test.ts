import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { RULES } from '../../../rules';
import { packageRoot } from '../../core/package-root';
import { scratchFolders } from '../scratch/scratch';
import { ecslint } from '../testing/built-cli';
import { sarifFaults } from '../testing/sarif-multitool';
import { generatedPages } from './generated-docs';

const scratch = scratchFolders();
const root = packageRoot();
const read = (name) => readFileSync(join(root, name), 'utf8');

test("the README's sample, the flag tables and the rule index are true (`npm run docs` rewrites them)", () => {
  for (const { actual, expected } of generatedPages(RULES)) expect(actual).toBe(expected);
});

const pages = readdirSync(join(root, 'docs'), { recursive: true })
  .filter((name) => name.endsWith('.md'))
  .map((name) => join('docs', name));
const proseOf = (page) => read(page).replace(/^(`{3,})[^]*?^\1$/gm, '');
const links = ['README.md', ...pages].flatMap((page) =>
  [
    ...proseOf(page)
      .replace(/`.*?`/g, '')
      .matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g),
  ].map(([, path, heading]) => ({ page, target: path ? join(dirname(page), path) : page, heading })),
);

test('every link leads to a file, and to a heading that it has', () => {
  const headingsOf = (page) =>
    [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  expect(links.filter(({ target }) => !existsSync(join(root, target)))).toEqual([]);
  expect(links.filter(({ target, heading }) => heading && !headingsOf(target).includes(heading))).toEqual([]);
});

test("each page is linked from its folder's index, which for the manual is the README", () => {
  const indexOf = (page) => (dirname(page) === 'docs' ? 'README.md' : join(dirname(page), 'README.md'));
  const isListed = (page) => links.some((link) => link.page === indexOf(page) && link.target === page);
  expect(pages.filter((page) => page !== indexOf(page) && !isListed(page))).toEqual([]);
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
