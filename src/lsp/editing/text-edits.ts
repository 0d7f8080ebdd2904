// The small edits between two texts, so that an editor keeps its cursors, marks and folds.
import { matchesOf } from '../../base/diff.ts';
import type { TextEdit } from '../../base/text.ts';

const LINE = /[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+/g;
/** No position may lie within a line end or a surrogate pair. */
const WORD = /[\p{L}\p{M}\p{N}]+|\r\n|./gsu;

function editsByUnit(before: string, after: string, unit: RegExp): TextEdit[] {
  const [old, fresh] = [before.match(unit) ?? [], after.match(unit) ?? []];
  const edits: TextEdit[] = [];
  let [i, j, start] = [0, 0, 0];
  for (const [nextOld, nextFresh] of [...matchesOf(old, fresh), [old.length, fresh.length] as const]) {
    const end = start + old.slice(i, nextOld).join('').length;
    if (nextOld > i || nextFresh > j) edits.push({ start, end, text: fresh.slice(j, nextFresh).join('') });
    [i, j, start] = [nextOld + 1, nextFresh + 1, end + (old[nextOld]?.length ?? 0)];
  }
  return edits;
}

/** In the order of the text. No two touch, so it does not matter how a client orders them. */
export function editsBetween(before: string, after: string): TextEdit[] {
  return editsByUnit(before, after, LINE).flatMap((lines) =>
    editsByUnit(before.slice(lines.start, lines.end), lines.text, WORD).map(({ start, end, text }) => ({
      start: lines.start + start,
      end: lines.start + end,
      text,
    })),
  );
}
