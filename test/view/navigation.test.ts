import assert from 'node:assert/strict';
import { test } from 'node:test';
import { adviceOn } from '../../src/view/advice.ts';
import { contentsOf, readingOrder } from '../../src/view/frame/order.ts';
import { graphOf } from '../support/graph.ts';

const linesOf = (nodes, indent = '') =>
  nodes.flatMap(({ title, path, children }) => [
    `${indent}${title}${path === undefined ? '' : ` (${path})`}`,
    ...linesOf(children, `${indent}  `),
  ]);
const paneOf = (files) => linesOf(contentsOf(graphOf(files)));

test('folders give the order where nothing else does: by weight, then pages, then numbers by value', () => {
  const files = {
    'README.md': '# Tea\n',
    'a/b/10.md': '# Ten\n',
    'a/b/2.md': '# Two\n',
    'a/b/last.md': '---\nweight: 1\nlinkTitle: Short\n---\n# A long title\n',
    'g/README.md': 'No title.\n',
    'g/x.md': '# X\n',
    'z.md': '# Z\n',
  };
  assert.deepEqual(paneOf(files), [
    'Tea (README.md)',
    'Z (z.md)',
    'a/b',
    '  Short (a/b/last.md)',
    '  Two (a/b/2.md)',
    '  Ten (a/b/10.md)',
    'g (g/README.md)',
    '  X (g/x.md)',
  ]);
});

test("a site's nav gives titles and order, and what it leaves out follows", () => {
  const files = {
    'mkdocs.yml': 'site_name: Tea\nnav:\n  - Start: z.md\n  - Brewing:\n      - b.md\n      - Gone: gone.md\n',
    'docs/z.md': '# Z\n',
    'docs/b.md': '# B\n',
    'docs/a.md': '# A\n',
    'src/pot.c': '// A pot.\nint pot;\n',
  };
  assert.deepEqual(paneOf(files), [
    'Start (docs/z.md)',
    'Brewing',
    '  B (docs/b.md)',
    'Other pages',
    '  docs',
    '    A (docs/a.md)',
  ]);
  assert.deepEqual(readingOrder(graphOf(files)), ['docs/z.md', 'docs/b.md', 'docs/a.md', 'mkdocs.yml', 'src/pot.c']);
});

test('toctrees nest, and a circle of them ends', () => {
  const page = (title, ...entries) => `${title}\n=====\n\n.. toctree::\n\n${entries.map((e) => `   ${e}\n`).join('')}`;
  const files = {
    'conf.py': 'project = "Tea"\nextensions = []\n',
    'index.rst': page('Tea', 'z'),
    'z.rst': page('Z', 'a'),
  };
  assert.deepEqual(paneOf({ ...files, 'a.rst': page('A', 'z') }), ['Tea (index.rst)', 'Z (z.rst)', '  A (a.rst)']);
});

test('translations beside their originals are gathered by language', () => {
  const pages = (suffix) =>
    ['g/_index', 'g/a', 'g/node'].map((name) => [`${name}${suffix}.md`, `# ${name}${suffix}\n`]);
  assert.deepEqual(paneOf(Object.fromEntries([...pages(''), ...pages('.zh-cn'), ['g/node.js.md', '# Node\n']])), [
    'g/_index (g/_index.md)',
    '  g/a (g/a.md)',
    '  Node (g/node.js.md)',
    '  g/node (g/node.md)',
    'Translation: zh-cn',
    '  g/_index.zh-cn (g/_index.zh-cn.md)',
    '    g/a.zh-cn (g/a.zh-cn.md)',
    '    g/node.zh-cn (g/node.zh-cn.md)',
  ]);
});

test('AsciiDoc in .txt files is pointed out, until the config names it', () => {
  const files = { 'doc/a.txt': 'Tea\n====\n\nlink:b.html[B]\n', 'data/words.txt': 'tea\n' };
  const [advice, ...more] = adviceOn(graphOf(files));
  assert.match(advice, /"formats": \{"doc\/\*\*\/\*\.txt": "asciidoc-py"\}/);
  assert.deepEqual(more, []);
  assert.deepEqual(adviceOn(graphOf(files, { formats: { 'doc/**/*.txt': 'asciidoc-py' } })), []);
});
