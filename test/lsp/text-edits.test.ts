import assert from 'node:assert/strict';
import { test } from 'node:test';
import { applyEdits } from '../../src/base/text.ts';
import { editsBetween } from '../../src/lsp/editing/text-edits.ts';

const PIECES = ['a', ' ', '\n', '\r', '🍵', '🍶'];
const textsOf = (length) =>
  length === 0 ? [''] : ['', ...textsOf(length - 1).flatMap((text) => PIECES.map((one) => one + text))];

test('the edits between any two short texts give the second, and split no line end or character', () => {
  const texts = textsOf(3);
  for (const before of texts) {
    for (const after of texts) {
      const edits = editsBetween(before, after);
      assert.equal(applyEdits(before, edits), after);
      const cuts = edits.flatMap(({ start, end }) => [start, end]);
      assert.ok(
        cuts.every((at) => before.slice(0, at).isWellFormed() && !(at > 0 && before.startsWith('\r\n', at - 1))),
      );
      assert.ok(edits.every(({ start }, i) => i === 0 || start > edits[i - 1].end));
    }
  }
});
