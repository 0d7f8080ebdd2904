import assert from 'node:assert/strict';
import { test } from 'node:test';
import stringWidth from 'string-width';
import { widthOf } from '../../src/base/words.ts';

test('the quick way to a width agrees with string-width', () => {
  const differing = [];
  for (let code = 0x20; code < 0x1fb00; code += code < 0x3100 || code > 0x1f000 ? 1 : 97) {
    const text = `a${String.fromCodePoint(code)}b`;
    if (widthOf(text) !== stringWidth(text)) differing.push(code.toString(16));
  }
  assert.deepEqual(differing, []);
});
