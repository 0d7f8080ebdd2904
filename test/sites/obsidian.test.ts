import assert from 'node:assert/strict';
import { test } from 'node:test';
import { brokenIn } from '../support/graph.ts';
import { Repo } from '../support/repo.ts';

const vault = (files) => ({ '.obsidian/app.json': '{}', ...files });

test('among namesakes the root wins, then what is below the note, and the trash never', () => {
  const files = {
    'n/a.md': '[[B#Root]] [[B#Near]] [[C#Near]] [[C#Far]] [[D]]',
    'B.md': '# Root',
    'n/B.md': '# Near',
    'n/deep/C.md': '# Near',
    'o/C.md': '# Far',
    '.trash/D.md': '',
  };
  assert.deepEqual(brokenIn(vault(files)), ['B#Near', 'C#Far', 'D']);
});

test('each heading of a nested link must be there, in order', () => {
  assert.deepEqual(brokenIn(vault({ 'a.md': '# A\n## B\n[[#A#B]] [[#Z#B]] [[#B#A]]' })), ['#Z#B', '#B#A']);
});

test('a wiki link in a code element is an example', () => {
  assert.deepEqual(brokenIn(vault({ 'a.md': 'See <code>[[name&#124;text]]</code>, [[No]] and <code>b</code>.' })), [
    'No',
  ]);
});

test('a folder does not stand in for the note of its name', () => {
  assert.deepEqual(brokenIn(vault({ 'a.md': '[x](Tea) [x](Tea/)', 'README.md': '[x](Tea)', 'Tea/b.md': '' })), ['Tea']);
});

test('mv keeps properties, canvases and bookmarks', () => {
  const texts = (name) => ({
    'a.md': `---\nup:\n  - "[[${name}|shown]]"\n---\n`,
    'b.canvas': `{"nodes":[{"type":"file","file":"n/${name}.md"}]}`,
    '.obsidian/bookmarks.json': `{"items":[{"type":"file","path":"n/${name}.md"}]}`,
  });
  const repo = new Repo(vault({ ...texts('Tools'), 'n/Tools.md': '' }));
  repo.ok('litdoc mv n/Tools.md n/Kit.md');
  for (const [path, text] of Object.entries(texts('Kit'))) assert.equal(repo.read(path), text);
});

test('mv does not write a quote into a quoted property', () => {
  const repo = new Repo(vault({ 'a.md': "---\nup: '[[Tools]]'\n---\n", 'Tools.md': '' }));
  repo.refuses(`litdoc mv Tools.md "Al's.md"`, /a\.md/);
});
