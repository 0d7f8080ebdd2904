// Tells from an edit, far more cheaply than by scanning both versions of the page, that it cost no heading its ID.
import { LINE_END } from '../base/text.ts';
import type { Format } from '../formats/table.ts';

/** The edited lines that may bear on a heading's ID. */
export interface OutlineEdit {
  before: string[];
  after: string[];
}

const FAMILIES = new Set(['markdown', 'asciidoc', 'rst']);
/** Generous on purpose: the marks of a heading, an ID or an attribute, a title in front matter, and HTML. */
const STARTS_MARKED = /^(?:\xef\xbb\xbf)?[ \t>*+\d.)-]{0,40}(?:[#=:]|\{[#:{%]|\[(?:[[#]|id=)|\.\. |title\b)/;
/** Apart from the above, and each choice starts with a rare sign, since this one goes through the whole line. */
const HOLDS_MARK = /<[hH]\d|=(?<=\b(?:id|name)=)|\[\[|\{#/;
const UNDERLINE = /^[ \t>]*([!-/:-@[-_{-~])\1*[ \t]*$/;
/** A line with no letter, a variable, an entity or a letter beyond ASCII may give an ID that it does not spell. */
const UNSPELLED = /^[^a-z]*$|^:|\{[{%]|\{[\w.:-]+\}|\|[\w -]*\w\||&(?![lg]t;|amp;)#?\w+;|[\x80-\xff]/i;
const NEWLINE = 10;
/** Each broken link goes through them, so past this a scan is cheaper. */
const MOST_LINES = 500;

/** The greatest length up to `most` at which `agree` holds. */
function longest(most: number, agree: (length: number) => boolean): number {
  let [low, high] = [0, most];
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    if (agree(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Of the lines from `start` to `end`, and one more on each side, since an underline belongs to its title. */
function outlineBetween(bytes: Buffer, start: number, end: number): string[] {
  let [from, to] = [start, end];
  for (let i = 0; i < 2; i++) {
    from = from > 0 ? bytes.lastIndexOf(NEWLINE, from - 1) : 0;
    to = bytes.indexOf(NEWLINE, to) + 1 || bytes.length;
  }
  const text = bytes.toString('latin1', Math.max(from, 0), to);
  const lines = text.split(text.includes('\r') ? LINE_END : '\n');
  const holdsMark = HOLDS_MARK.test(text);
  return lines.filter(
    (line, i) =>
      line && (STARTS_MARKED.test(line) || UNDERLINE.test(lines[i + 1] ?? '') || (holdsMark && HOLDS_MARK.test(line))),
  );
}

function withoutCommonEnds(before: string[], after: string[]): OutlineEdit {
  const shorter = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < shorter && before[head] === after[head]) head++;
  while (head + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { before: before.slice(head, before.length - tail), after: after.slice(head, after.length - tail) };
}

/** Undefined where only a scan can tell. */
export function outlineEdit(format: Format | undefined, before: Buffer, after: Buffer): OutlineEdit | undefined {
  if (!format || !FAMILIES.has(format.family) || before.includes(0) || after.includes(0)) return undefined;
  const shorter = Math.min(before.length, after.length);
  const head = longest(shorter, (n) => before.compare(after, 0, n, 0, n) === 0);
  const tail = longest(
    shorter - head,
    (n) => before.compare(after, after.length - n, undefined, before.length - n) === 0,
  );
  const edit = withoutCommonEnds(
    outlineBetween(before, head, before.length - tail),
    outlineBetween(after, head, after.length - tail),
  );
  return edit.before.length + edit.after.length > MOST_LINES ? undefined : edit;
}

/** Whether `all` has these lines, in the same order. */
function areAmong(lines: readonly string[], all: readonly string[]): boolean {
  let kept = 0;
  for (const line of all) if (line === lines[kept]) kept++;
  return kept === lines.length;
}

/** False if the edit brought no line that may be a heading. */
export const mayGain = (edit: OutlineEdit | undefined): boolean => !edit || !areAmong(edit.after, edit.before);

/** False if every line that may spell `id` is still there, in the same order. */
export function mayLose(edit: OutlineEdit | undefined, id: string): boolean {
  if (!edit) return true;
  if (areAmong(edit.before, edit.after)) return false;
  const words = id.toLowerCase().match(/[a-z]{3,}/g);
  const maySpell = (line: string): boolean => {
    if (!words || UNSPELLED.test(line)) return true;
    const letters = line.toLowerCase().replace(/[^a-z]+/g, '');
    return words.some((word) => letters.includes(word));
  };
  return !areAmong(edit.before.filter(maySpell), edit.after);
}
