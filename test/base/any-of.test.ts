import assert from 'node:assert/strict';
import { test } from 'node:test';
import { anyOf } from '../../src/base/any-of.ts';

test('anyOf finds the longest text that fits', () => {
  const texts = ['a', 'a.b', 'a.bc', 'ab', '(x', '😀', '😁'];
  const found = (text, tail = '') => text.match(new RegExp(anyOf(texts) + tail, 'g'));
  assert.deepEqual(found(texts.join(' ')), texts);
  assert.deepEqual(found('axb a.bcd', '\\b'), ['a']);
  assert.equal(new RegExp(anyOf([])).test('a'), false);
});
