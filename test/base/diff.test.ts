import assert from 'node:assert/strict';
import { test } from 'node:test';
import { applyPatch } from 'diff';
import { diffLines } from '../../src/base/diff.ts';
import { rounds, seeded } from '../support/random.ts';

const patched = (before, after, context) =>
  applyPatch(before, `--- a\n+++ b\n${diffLines(before, after, context).join('\n')}\n`);

test('a diff turns the old text into the new', () => {
  for (let seed = 0; seed < rounds(300); seed++) {
    const { below, pick, times } = seeded(seed);
    const before = times(40, () => `${below(12)}\n`);
    const after = before.flatMap((line) => (below(8) ? line : pick([[], `${below(20)}\n`, [line, 'new\n']])));
    const [a, b] = [before, after].map((lines) => lines.join('') + pick(['', '', 'end']));
    if (a !== b) assert.equal(patched(a, b, 3), b, `seed ${seed}`);
  }
});

test('so does one that is too long to be the shortest', () => {
  const lines = Array.from({ length: 1500 }, (_, i) => `${i}\n`);
  const reversed = lines.toReversed().join('');
  assert.equal(patched(lines.join(''), reversed, 3), reversed);
});

test('rewritten lines are shown alone', () => {
  const page = (name) => Array.from({ length: 3000 }, (_, i) => `${name} ${i}\n\n`).join('');
  assert.equal(diffLines(page('a'), page('b'), 0).filter((line) => /^[-+]/.test(line)).length, 6000);
});
