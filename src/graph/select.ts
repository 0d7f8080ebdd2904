// The part of a file that a selector names.

import { lineStartAt, nextLineAt, type Span } from '../base/text.ts';
import type { Selector } from '../formats/selector.ts';
import { outsideFences } from '../formats/templates.ts';
import { SLUGS } from '../sites/slugs.ts';

const TAG = /\b(tag|end)::(\S{1,200}?)\[\](?=$|\s)/g;
const HEADING = /^(#{1,6})[ \t]+(.{1,500})/gm;

/** The first group is set in a closer, and the second is the name. */
const MARKERS = {
  anchor: /ANCHOR(_END)?:[ \t]*([\p{L}\p{N}_-]+)/gu,
  section: /8<-+[ \t]+\[[ \t]*(?:start|(end))[ \t]*:[ \t]*([\w-]+)/gi,
  fold: /^[ \t]{0,80}(?:\/\/|\/\*|<!--|#pragma|#|::|--|\(\*|"\/\/+|@?rem) {0,3}#?(end ?)?region\b {0,3}"?([\w*.-]{0,200}?)(?:-->|\*\/|[^\w*.-]|$)/gim,
};

const whole = (text: string): Span[] => [{ start: 0, end: text.length }];

function lines(text: string, first: number, last = Number.POSITIVE_INFINITY): Span[] {
  let [start, end] = [0, 0];
  for (let line = 1; line <= Math.max(first, last); line++) {
    if (end >= text.length) return line > first || first <= 1 ? [{ start, end }] : [];
    if (line === first) start = end;
    end = nextLineAt(text, end);
  }
  return [{ start, end }];
}

/** The lines of the tags themselves are left out. */
function tagged(text: string, names: readonly string[]): Span[] {
  const wanted = new Map(names.map((name) => [name.replace(/^!/, ''), name[0] !== '!']));
  const outside = wanted.get('**') ?? ![...wanted.values()].includes(true);
  const [spans, open]: [Span[], boolean[]] = [[], []];
  let start = 0;
  const takeUpTo = (end: number): unknown => (open.at(-1) ?? outside) && end > start && spans.push({ start, end });
  for (const { 1: kind, 2: name = '', index } of text.matchAll(TAG)) {
    if (index < start) continue;
    takeUpTo(lineStartAt(text, index));
    start = nextLineAt(text, index);
    const around = open.at(-1);
    if (kind === 'end') open.pop();
    else open.push(wanted.get(name) ?? (around !== false && (wanted.get('*') ?? around ?? outside)));
  }
  takeUpTo(text.length);
  return spans;
}

function belowHeading(text: string, id: string): Span[] {
  const headings = outsideFences(text, HEADING);
  const idOf = (title = ''): string =>
    /\{#([^\s}]+)\}\s*$/.exec(title)?.[1] ?? SLUGS.vuepress.slug(title.replace(/<[^<>]*>|\]\([^()]*\)/g, ''));
  const own = headings.find((heading) => idOf(heading[2]) === id);
  if (!own) return [];
  const next = headings.find(
    ({ index, 1: marks = '' }) => index > own.index && marks.length <= (own[1] as string).length,
  );
  return [{ start: own.index + own[0].length, end: next?.index ?? text.length }];
}

function marked(text: string, by: keyof typeof MARKERS, name: string): Span[] {
  const markers = [...text.matchAll(MARKERS[by])];
  const start = markers.find(({ 1: isCloser, 2: own }) => !isCloser && own === name)?.index;
  // A fold's name may be a heading's ID.
  if (start === undefined) return by === 'fold' ? belowHeading(text, name) : [];
  const closers = markers.filter(({ 1: isCloser, index }) => isCloser && index > start);
  const named = closers.filter(({ 2: own }) => own === name);
  if (by !== 'fold') return [{ start, end: named[0]?.index ?? text.length }];
  const closer = named.at(-1) ?? closers.find(({ 2: own }) => own === '');
  return closer ? [{ start, end: closer.index }] : [];
}

function between(text: string, opener: string, closer: string): Span[] {
  const start = text.indexOf(opener);
  const end = closer ? text.indexOf(closer, start) : text.length;
  return start < 0 || end < 0 ? [] : [{ start, end: Math.max(end, text.indexOf(closer, start + opener.length)) }];
}

function delimited(text: string, opener: string, closer: string): Span[] {
  const spans: Span[] = [];
  for (let start = text.indexOf(opener); start >= 0; ) {
    const found = closer ? text.indexOf(closer, start + opener.length) : -1;
    const end = found < 0 ? text.length : found;
    spans.push({ start, end });
    start = opener ? text.indexOf(opener, end) : -1;
  }
  // A line end in the opener may be written otherwise in the file.
  return spans.length === 0 && opener.includes('\n') ? whole(text) : spans;
}

/** Without a selector, the whole text. */
export function select(text: string, selector: Selector | undefined): Span[] {
  if (!selector) return whole(text);
  switch (selector.by) {
    case 'lines':
      return selector.ranges.flatMap((range) => lines(text, ...range));
    case 'tags':
      return tagged(text, selector.names);
    case 'texts':
      return between(text, selector.opener, selector.closer);
    case 'delimiters':
      return delimited(text, selector.opener, selector.closer);
    default:
      return marked(text, selector.by, selector.name);
  }
}

/** Whether the selector asks for something that is not in the text. A part that is there may still be empty. */
export function lacks(text: string, selector: Selector): boolean {
  if (selector.by !== 'tags') return select(text, selector).length === 0;
  const opened = new Set([...text.matchAll(TAG)].map(({ 1: kind, 2: name }) => kind === 'tag' && name));
  return selector.names.some((name) => !/^!|\*/.test(name) && !opened.has(name));
}

/** As `select`, but the whole text if that lacks the part: the include is reported, and not what follows from it. */
export function includedSpans(text: string, selector: Selector): Span[] {
  return select(text, lacks(text, selector) ? undefined : selector);
}
