import assert from 'node:assert/strict';
import { test } from 'node:test';
import { widthOf } from '../../src/base/words.ts';
import { shortenApart } from '../../src/tui/shorten.ts';

test('a path keeps its end, a URL its host, and what fits is left alone', () => {
  const texts = ['a.md', 'some/deep/folder/of/pages/b.md', 'https://a.example/some/deep/folder/c'];
  assert.deepEqual(
    [...shortenApart(texts, 26).values()],
    ['a.md', '…deep/folder/of/pages/b.md', 'https://a.ex…deep/folder/c'],
  );
});

test('texts stay apart and within the width, wherever they differ', () => {
  for (const letter of ['a', '字'])
    for (const width of [20, 33, 50]) {
      const base = [...`${letter}bcdefghi/`.repeat(12)];
      for (let at = 0; at < base.length; at++) {
        const texts = [base, base.with(at, '1'), base.with(at, '2'), base.toSpliced(at, 0, '3')].map((text) =>
          text.join(''),
        );
        const shown = [...shortenApart(texts, width).values()];
        assert.equal(new Set(shown).size, texts.length, shown.join('\n'));
        assert.ok(shown.every((text) => widthOf(text) <= width));
      }
    }
});
