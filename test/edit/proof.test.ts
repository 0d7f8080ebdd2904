import assert from 'node:assert/strict';
import { test } from 'node:test';
import { emptyPlan } from '../../src/edit/plan.ts';
import { proven } from '../../src/edit/proof/prove.ts';
import { graphOf } from '../support/graph.ts';

/** Proves a plan that is written out, as a faulty planner might make it. */
function prove(files, texts, more = {}) {
  const writes = Object.entries(texts).map(([path, text]) => ({
    path,
    before: path in files ? Buffer.from(files[path]) : undefined,
    after: Buffer.from(text),
  }));
  return () => proven(graphOf(files), { ...emptyPlan(), writes, ...more });
}

test('a move that forgets a link is refused, and names it', () => {
  const files = { 'a.md': '# A\n\n[b](b.md) [old](gone.md)\n', 'b.md': '' };
  const moves = [{ from: 'b.md', to: 'c.md' }];
  assert.throws(prove(files, {}, { moves }), /a\.md:3: the link "b\.md" would break/);
  assert.throws(prove(files, { 'a.md': '# A\n\n[b](a.md) [old](gone.md)\n' }, { moves }), /another place, a\.md/);
  assert.doesNotThrow(prove(files, { 'a.md': '# A\n\n[b](c.md) [old](gone.md)\n' }, { moves }));
});

test('a heading is known by its place, not by its slug', () => {
  const files = { 'a.md': '## One\n\n## Two\n', 'b.md': '[1](a.md#one) [2](a.md#two)\n' };
  const swapped = { 'a.md': '## Two\n\n## One\n' };
  assert.throws(prove(files, swapped), /"a\.md#one" would lead to another place/);
  assert.doesNotThrow(prove(files, { ...swapped, 'b.md': '[1](a.md#two) [2](a.md#one)\n' }));
  const explicit = { 'a.md': '## One\n\n<a id="x"></a>text\n\n[x](#x)\n' };
  assert.throws(prove(explicit, { 'a.md': explicit['a.md'].replace('One', 'X') }), /"#x" would lead/);
});

test('a repeat in another part of a book is followed', () => {
  const files = {
    'book.adoc': '= B\n\ninclude::a.adoc[]\n\ninclude::b.adoc[]\n',
    'a.adoc': '== Sum\n',
    'b.adoc': '== Sum\n\n<<_sum_2>>\n',
  };
  assert.throws(prove(files, { 'a.adoc': '== Other\n' }), /b\.adoc:3: the link .* would break/);
});

test('text neither becomes a link nor stops being one, and no pair is split', () => {
  const text = 'argv[1] and [x][y]\n\n<details>\n\n</details>\n\n[y]: https://example.com\n';
  const edit = (from, to) => prove({ 'a.md': text }, { 'a.md': text.replace(from, to) });
  assert.throws(edit('[y]:', '[1]: a.md\n[y]:'), /a\.md:1: plain text would become a link/);
  assert.throws(edit('[x][y]', '`[x][y]`'), /would be a link no more/);
  assert.throws(edit('example.com', 'example.org'), /another place/);
  assert.throws(edit('</details>', ''), /"<details>" would be left without its other half/);
  assert.throws(edit('argv', '# argv'), /would gain a heading/);
});

test('the links of a section, and those to it, go where it goes', () => {
  const files = { 'a.md': '# A\n[s](#s)\n## S\n[a](#a)[^n]\n\n[^n]: [w](https://example.com)\n' };
  const sections = [{ from: 'a.md', start: 12, end: files['a.md'].length, gained: 0 }];
  const transfer = { sections, to: 'b.md', at: 0, copies: [] };
  const texts = { 'a.md': '# A\n[s](b.md#s)\n', 'b.md': '## S\n[a](a.md#a)[^n]\n\n[^n]: [w](https://example.com)\n' };
  assert.doesNotThrow(prove(files, texts, { transfer }));
  assert.throws(prove(files, { ...texts, 'b.md': '## S\n[a](a.md#a)[^n]\n' }, { transfer }), /be a link no more/);
});
