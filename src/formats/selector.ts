// What an include says of the part of a file that it takes. `graph/select.ts` finds that part.

/** Lines count from 1, and the last is included. Without one the range runs to the end. */
type LineRange = [first: number, last?: number];

export type Selector = {
  /** For messages, and to tell two parts of one file apart. */
  written: string;
} & (
  | { by: 'lines'; ranges: LineRange[] }
  /** AsciiDoc's `tag::name[]`. `*` is every tagged part, `**` every line, and `!name` leaves one out. */
  | { by: 'tags'; names: string[] }
  /** Between the comments `ANCHOR: name`, `--8<-- [start:name]` or `#region name` and their closers. */
  | { by: 'anchor' | 'section' | 'fold'; name: string }
  /** From one text to another: once, or as delimiters wherever they stand. '' is the file's own start or end. */
  | { by: 'texts' | 'delimiters'; opener: string; closer: string }
);

const rangeOf = ([first, last]: (string | undefined)[]): LineRange =>
  Number(last) > 0 ? [Number(first), Number(last)] : [Number(first)];

function byLines(written: string, ranges: (string | undefined)[][]): Selector {
  return { written, by: 'lines', ranges: ranges.map(rangeOf) };
}

function delimiter(options: string, key: string): string {
  const quoted = new RegExp(String.raw`(?:^|\s)${key}=(["'])((?:[^\\]|\\.)*?)\1`).exec(options)?.[2] ?? '';
  return quoted.replace(/\\(.)/g, (_, escaped) => (escaped === 'n' ? '\n' : escaped));
}

/** The ways in which Markdown's include tags write a selector. Undefined means the whole file. */
const NOTATIONS = {
  /** `2`, `2:`, `:5` and `2:5` are lines. */
  'lines-or-anchor'(written) {
    const [first = '', last = first] = written.split(':');
    return /^\d*$/.test(first) ? byLines(written, [[first, last]]) : { written, by: 'anchor', name: first };
  },
  /** `2` runs to the end, and `1:2,5:6` is two ranges. */
  'lines-or-section'(written) {
    if (/^[a-z]/i.test(written)) return { written, by: 'section', name: written };
    const ranges = written.split(',').map((range) => range.split(':'));
    return /^[\d:,]+$/.test(written) ? byLines(written, ranges) : undefined;
  },
  /** `start="…" end="…"` */
  delimiters: (written) => ({
    written,
    by: 'delimiters',
    opener: delimiter(written, 'start'),
    closer: delimiter(written, 'end'),
  }),
  fold: (written) => ({ written, by: 'fold', name: written }),
} satisfies Record<string, (written: string) => Selector | undefined>;

export type Notation = keyof typeof NOTATIONS;

export function selectorIn(notation: Notation, written: string | undefined): Selector | undefined {
  return written ? NOTATIONS[notation](written) : undefined;
}

/** For `:start-after:` and `:end-before:`. */
export function betweenTexts(opener = '', closer = ''): Selector | undefined {
  return opener || closer ? { written: `${opener} … ${closer}`, by: 'texts', opener, closer } : undefined;
}

/** For the options of AsciiDoc's `include::`. */
export function asciidocSelector({ lines, tag, tags = tag }: Record<string, unknown>): Selector | undefined {
  const items = String(lines || tags || '')
    .split(/[;,]/)
    .flatMap((item) => item.trim() || []);
  const written = items.join(';');
  if (!written || written.includes('{')) return undefined;
  if (!lines) return { written, by: 'tags', names: items };
  // Asciidoctor takes each line once, in the order of the file.
  const ranges = items.map((item) => item.split('..')).map(([first, last = first]) => rangeOf([first, last]));
  let next = 1;
  const apart = ranges
    .sort(([a], [b]) => a - b)
    .flatMap(([first, last]): LineRange[] => {
      const [from, to = Number.POSITIVE_INFINITY] = [Math.max(first, next), last];
      next = Math.max(next, to + 1);
      return Number.isFinite(from) && from <= to ? [last === undefined ? [from] : [from, last]] : [];
    });
  return apart.length > 0 ? { written, by: 'lines', ranges: apart } : undefined;
}
