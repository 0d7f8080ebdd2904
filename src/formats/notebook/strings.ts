// Text that is kept in JSON strings: reading it with its offsets, and writing it back.
import { lastAtOrBefore } from '../../base/collections.ts';
import { LIMITS, TooManyParts } from '../../base/limits.ts';
import type { Outline } from '../../base/outline.ts';
import { jsonEscape, type Span } from '../../base/text.ts';
import type { Embedding } from '../page.ts';

const ESCAPE = /\\(?:u[\da-fA-F]{4}|["\\/bfnrt])/g;
/** One character as it is written, with the break between two strings of a list if one comes before it. */
const UNIT = /(?:"[\s,]*")*(\\u[\da-fA-F]{4}|\\["\\/bfnrt]|[^"])/gy;

const unescaped = (written: string): string => (written.length > 1 ? JSON.parse(`"${written}"`) : written);

/** The text of adjacent strings, and the way back from an offset in it to one in the file. */
export class JoinedStrings {
  readonly text: string;
  /** Within a run, offsets in the text and in the file advance together. An escape is a run of its own. */
  private readonly runs: (Span & { at: number })[] = [];

  constructor(file: Outline, strings: readonly Span[]) {
    let text = '';
    const add = (part: string, start: number, end: number): void => {
      if (this.runs.length > 2 * LIMITS.notebookLines)
        throw new TooManyParts('one of its cells has too many lines and escapes');
      if (part) this.runs.push({ at: text.length, start, end });
      text += part;
    };
    for (const { start, end } of strings) {
      const raw = file.slice(start, end);
      let done = 0;
      for (const { index, 0: written } of raw.matchAll(ESCAPE)) {
        add(raw.slice(done, index), start + done, start + index);
        done = index + written.length;
        add(unescaped(written), start + index, start + done);
      }
      add(raw.slice(done), start + done, end);
    }
    this.text = text;
  }

  /** Where the character at `offset` starts in the file. */
  startOf(offset: number): number {
    const run = this.runs[lastAtOrBefore(this.runs, offset, ({ at }) => at)];
    return !run ? 0 : offset >= this.text.length ? run.end : run.start + offset - run.at;
  }

  /** Both ends are within strings, and in no escape. */
  spanOf({ start, end }: Span): Span {
    const from = this.startOf(start);
    if (end <= start) return { start: from, end: from };
    const index = lastAtOrBefore(this.runs, end - 1, ({ at }) => at);
    const endsRun = end >= (this.runs[index + 1]?.at ?? this.text.length);
    return { start: from, end: endsRun ? (this.runs[index] as Span).end : this.startOf(end) };
  }
}

function unitsOf(raw: string): { written: string; means: string }[] {
  return [...raw.matchAll(UNIT)].map(({ 0: written, 1: unit = '' }) => ({ written, means: unescaped(unit) }));
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text.replace(/^\ufeff/, ''));
    return true;
  } catch {
    return false;
  }
}

export const IN_JSON: Embedding = {
  read: (raw) =>
    unitsOf(raw)
      .map(({ means }) => means)
      .join(''),
  write(text, oldRaw) {
    const old = unitsOf(oldRaw);
    const most = Math.min(old.length, text.length);
    let [head, tail] = [0, 0];
    while (head < most && old[head]?.means === text[head]) head++;
    while (head + tail < most && old.at(-1 - tail)?.means === text.at(-1 - tail)) tail++;
    // A pair of surrogates is written whole, in one manner.
    if (/[\ud800-\udbff]/.test(text[head - 1] ?? '')) head--;
    if (/[\udc00-\udfff]/.test(text[text.length - tail] ?? '')) tail--;
    let middle = JSON.stringify(text.slice(head, text.length - tail)).slice(1, -1);
    if (old.some(({ written }) => written === '\\/')) middle = middle.replaceAll('/', '\\/');
    if (old.some(({ written, means }) => means > '~' && written.length > 1))
      middle = middle.replace(/[^ -~]/g, jsonEscape);
    const kept = (from: number, to: number): string[] => old.slice(from, to).map(({ written }) => written);
    return [...kept(0, head), middle, ...kept(old.length - tail, old.length)].join('');
  },
  isDamaged: (before, after) => !isJson(after) && isJson(before),
};
