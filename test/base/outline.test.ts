import assert from 'node:assert/strict';
import { test } from 'node:test';
import { decode, decodeOutline } from '../../src/base/encoding.ts';
import { rounds, seeded } from '../support/random.ts';

const CHARACTERS = ['a', 'word ', '\n', '\r\n', 'é', 'ÿ', '\u00a0', '\u0085', '—', 'ж', '語', '😀'];
const RARE = ['\u3000', '\u2028', '\ufeff', '\0', Buffer.of(0xff), Buffer.of(0xe2, 0x80), '語'.repeat(40)];

test('an outline gives the decoded text of every part, and shows its ASCII and spaces as they are', () => {
  let hiding = 0;
  for (let seed = 0; seed < rounds(3000); seed++) {
    const { pick, times, below } = seeded(seed);
    const bytes = Buffer.concat(times(20, () => Buffer.from(pick(below(30) ? CHARACTERS : RARE))));
    const { text, encoding } = decode(bytes);
    const { text: outline, encoding: other } = decodeOutline(bytes);
    const syntax = (chars) => chars.replace(/[^\0-\xfe\s]/g, '?');
    const [start, end] = [below(text.length + 1), below(text.length + 2)];
    assert.equal(other.name, encoding.name, `seed ${seed}`);
    assert.equal(outline.whole(), text, `seed ${seed}`);
    assert.equal(outline.slice(start, end), text.slice(start, end), `seed ${seed}`);
    assert.equal(syntax(outline.chars), syntax(text), `seed ${seed}`);
    if (outline.chars !== text) hiding++;
  }
  assert.ok(hiding > rounds(1500));
});

test('an outline outlives the next one, at any size', () => {
  const texts = [7, 8, 9, 2 ** 20 - 1, 2 ** 20, 2 ** 20 + 1].map((size) => `—${'a'.repeat(size - 5)}ж`);
  const outlines = texts.map((text) => decodeOutline(Buffer.from(text)).text);
  for (const [i, text] of texts.entries()) assert.ok(outlines[i].whole() === text, `${text.length} characters`);
});
