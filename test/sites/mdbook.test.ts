import assert from 'node:assert/strict';
import { test } from 'node:test';
import { brokenIn } from '../support/graph.ts';
import { Repo } from '../support/repo.ts';

const links = (targets) =>
  `\n${targets
    .split(' ')
    .map((target) => `[x](${target})\n\n`)
    .join('')}`;
const BOOK = { 'src/SUMMARY.md': '- [A](a.md)\n- [G](g/README.md)\n- [Draft]()\n', 'src/g/README.md': '# G\n' };

// Each has its config, its first chapter, and the targets that are broken.
const BOOKS = {
  'a README is its index': ['', links('g/index.md g/index.html g/ g/README.md'), 'g/README.md'],
  'a base': ['[output.html]\nsite-url = "/b/"\n', links('/b/a.html /b/a.md /b/no.html /other/x.html'), '/b/no.html'],
  'redirects, also of fragments': [
    '[output.html.redirect]\n"./old.html" = "./a.html"\n"/a.html#was" = "g/index.html"\n"/x.html" = "no.html"\n"/gone.html#x" = "a.html"\n',
    links('old.md #was #never'),
    'no.html /gone.html#x #never',
  ],
  'IDs of both versions, and terms': [
    '',
    `# Öl -- \`--x\`\n\nQueue\n: A list.\n${links('#öl----x #Öl------x #queue #list')}`,
    '#list',
  ],
  'no math by default': ['[output.html]\nmathjax-support = true\n', '$1 [x](no.md) 2$', 'no.md'],
  'math with KaTeX': ['[preprocessor.katex]\n', '$[x](y.md)$ [x](no.md)', 'no.md'],
  'styles that are missing': ['[output.html]\nadditional-css = ["no.css"]\n', '', 'no.css'],
  'a preprocessor with links of its own': [
    '[preprocessor.spec]\n',
    links('items.fn #r-items.fn no.md #no a.mdr'),
    'no.md #no',
  ],
  includes: [
    '',
    `{{#include g/README.md:1:1}}\n\n{{#include g/README.md:part}}\n\n\\{{#include no.md}}\n${links('#g #h')}`,
    'g/README.md #h',
  ],
};

for (const [name, [config, chapter, broken]] of Object.entries(BOOKS))
  test(`mdBook: ${name}`, () => {
    assert.deepEqual(brokenIn({ ...BOOK, 'book.toml': config, 'src/a.md': chapter }).sort(), broken.split(' ').sort());
  });

test('a missing chapter is an error unless create-missing is set', () => {
  assert.deepEqual(brokenIn({ ...BOOK, 'book.toml': '' }), ['a.md']);
  assert.deepEqual(brokenIn({ ...BOOK, 'book.toml': '[build]\ncreate-missing = true\n' }), []);
});

test('the hook reports a link to a chapter that has left the summary', () => {
  const repo = new Repo({ ...BOOK, 'book.toml': '', 'src/a.md': links('g/index.html') });
  repo.write({ 'src/SUMMARY.md': '- [A](a.md)\n' }).fails('git add -A; litdoc lint --staged', 1, /src\/a\.md:2/);
});

test('mv takes the redirects of fragments along, and calls a README index.md', () => {
  const config = (from, to) => `[output.html.redirect]\n"${from}#was" = "${to}"\n`;
  const repo = new Repo({
    'book.toml': config('/b.html', 'a.html'),
    'src/SUMMARY.md': '- [A](a.md)\n- [B](b.md)\n',
    'src/a.md': links('b.md'),
    'src/b.md': '',
  });
  repo.ok('litdoc mv src/b.md src/g/README.md');
  assert.deepEqual(
    [repo.read('book.toml'), repo.read('src/a.md')],
    [config('/g/index.html', '../a.html'), links('g/index.md')],
  );
});

test('SUMMARY.md names files as they are, but for %20', () => {
  const summary = (...targets) => targets.map((target) => `- [x](${target})\n`).join('');
  const files = { 'book.toml': '', 'src/C#.md': '', 'src/a b?.md': '', 'src/a.md': '# A\n' };
  assert.deepEqual(brokenIn({ ...files, 'src/SUMMARY.md': summary('C#.md', 'a%20b?.md', 'C%23.md', 'a.md#a') }), [
    'C%23.md',
    'a.md#a',
  ]);
  const repo = new Repo({
    'book.toml': '',
    'src/SUMMARY.md': summary('a.md', 'z.md'),
    'src/a.md': '',
    'src/z.md': links('a.md'),
  });
  let from = 'a.md';
  for (const [name, written] of [
    ['C#.md', 'C#.md'],
    ['50% é?.md', '50%%20é?.md'],
    ['a) <b>.md', 'a\\)%20\\<b\\>.md'],
    ['C#/{x}.md', 'C#/{x}.md'],
  ]) {
    repo.ok(`litdoc mv 'src/${from}' 'src/${name}'`);
    assert.equal(repo.read('src/SUMMARY.md'), summary(written, 'z.md'));
    from = name;
  }
  assert.equal(repo.read('src/z.md'), links('C%23/%7Bx%7D.md'));
  repo.fails(`litdoc mv src/z.md src/a%20b.md`, 2, /SUMMARY\.md/);
});
