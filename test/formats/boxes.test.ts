import assert from 'node:assert/strict';
import { test } from 'node:test';
import { boxAt } from '../../src/formats/markdown/boxes.ts';
import { brokenIn } from '../support/graph.ts';
import { shown } from '../support/render.ts';

function written(text, opener, dialect = {}) {
  const box = boxAt(text, text.indexOf(opener), dialect);
  return box && text.slice(box.start, box.end);
}

test('a box reaches to its own closer, past those of nested boxes and of code', () => {
  const box = ':::tip\n:::note\na\n:::\n```\n:::\n```\n:::';
  assert.equal(written(`${box}\n\n:::\n`, ':::tip'), box);
  assert.equal(written('> :::tip\n> a\n\n:::\n', ':::tip'), ':::tip');
  assert.equal(written('- !!! note\n      a\n  b\n', '!!!', { admonitions: true }), '!!! note\n      a');
  assert.equal(written('!!! note\n    a\n', '!!!'), undefined);
});

test('a closer outside a list item does not close the box in it', () => {
  assert.equal(shown({ 'a.md': '- :::tip\n  a\n\nb\n\n:::\n' }).all('.ld-alert')[0].text, 'Tip');
});

test('lint judges the links in every admonition that the view draws', () => {
  for (const opener of ['!!! note', '!!!note', '???+ tip "A"', '!!! 注意', '=== "Tab"']) {
    const files = { 'docs/a.md': `${opener}\n\n    [b](gone.md)\n`, 'mkdocs.yml': 'site_name: a\n' };
    assert.deepEqual(brokenIn(files), ['gone.md'], opener);
    assert.equal(shown(files).all('pre').length, 0, opener);
  }
});
