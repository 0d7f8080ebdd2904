import assert from 'node:assert/strict';
import { test } from 'node:test';
import stringWidth from 'string-width';
import { nearest, widthOf } from '../../src/base/words.ts';
import { rounds, seeded } from '../support/random.ts';

test('the quick way to a width agrees with string-width', () => {
  const differing = [];
  for (let code = 0x20; code < 0x1fb00; code += code < 0x3100 || code > 0x1f000 ? 1 : 97) {
    const text = `a${String.fromCodePoint(code)}b`;
    if (widthOf(text) !== stringWidth(text)) differing.push(code.toString(16));
  }
  assert.deepEqual(differing, []);
});

test('a word is near its misspellings, up to one edit in three letters', () => {
  for (let seed = 0; seed < rounds(2000); seed++) {
    const { pick, times, below } = seeded(seed);
    const letter = () => pick([...'abcdefgh-áж']);
    const letters = times(40, letter);
    const word = letters.join('');
    for (let edits = Math.floor(word.length / 3); edits > 0; edits--)
      letters.splice(below(letters.length), ...pick([[1], [0, letter()], [1, letter()]]));
    const misspelt = letters.join('').toUpperCase();
    assert.deepEqual(nearest(word, ['z'.repeat(word.length + 1), misspelt], 2), [misspelt], `seed ${seed}`);
  }
});
