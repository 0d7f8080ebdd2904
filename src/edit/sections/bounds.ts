// Where a section starts and ends: with the lines that speak of its heading, and without what encloses it. Pure.
import { LitdocError } from '../../base/errors.ts';
import { contentsOf } from '../../base/spans.ts';
import { lineEndAt, lineStartAt, type Span } from '../../base/text.ts';
import type { Heading } from '../../formats/page.ts';
import type { Family } from '../../formats/table.ts';
import { sectionEnd } from '../../pages/anchors.ts';
import type { Source } from '../../pages/pages.ts';
import { pairsIn } from '../proof/pairs.ts';

/** Lines that give the next heading an anchor or a style, even across blank lines. */
const ATTRIBUTES = {
  markdown: /^(?:(?:<(?:a|span)\s[^<>]*>\s*(?:<\/(?:a|span)>\s*)?)+|\([^\s()]+\)=|\[\]\(\)\{[^{}]*\})$/,
  asciidoc: /^\[(?:\[[^\]]+\]|(?:[^\]"]|"[^"]*")*)\]$/,
  rst: /^\.\. +(?:_[^:]+:|(?:index|rst-class)::.*)$/,
};
const BLOCK_TITLE = /^\.\.?[^\s.]/;
/** These describe the section that they stand in. */
const DESCRIPTION = /^(?:<!--|\/\/|\{\/\*)\s*(?:id|type|tags):/;
const COMMENTS = {
  markdown: [
    ['<!--', '-->'],
    ['{/*', '*/}'],
  ],
  asciidoc: [['////', '////']],
  rst: [],
} as const;

type Markup = keyof typeof ATTRIBUTES;

const lineAbove = (text: string, lineStart: number): number =>
  lineStartAt(text, Math.max(0, lineStart - (text.startsWith('\r\n', lineStart - 2) ? 2 : 1)));
const lineAt = (text: string, start: number): string => text.slice(start, lineEndAt(text, start)).trimEnd();

/** The start of the comment that fills this line, and perhaps some before it. */
function commentEndingIn(text: string, at: number, markup: Markup): number | undefined {
  const line = lineAt(text, at);
  if (markup === 'asciidoc' && /^\/\/(?!\/)/.test(line)) return at;
  for (const [opener, closer] of COMMENTS[markup]) {
    if (!line.endsWith(closer)) continue;
    const close = at + line.length - closer.length;
    const start = text.lastIndexOf(opener, close - opener.length);
    if (start >= 0 && start === lineStartAt(text, start) && text.indexOf(closer, start + opener.length) === close)
      return start;
  }
  return undefined;
}

/** Goes up from a line over those that belong to it. A comment does so only if no blank line parts them. */
function withPreamble(text: string, from: number, markup: Markup, isFree: (lines: Span) => boolean): number {
  let start = from;
  for (let below = from; below > 0; ) {
    const at = lineAbove(text, below);
    const line = lineAt(text, at);
    // After text, such a line goes on with the paragraph.
    const isTitle =
      markup === 'asciidoc' && BLOCK_TITLE.test(line) && /^(?:$|\[|\/\/)/.test(lineAt(text, lineAbove(text, at)));
    const comment = below === start && !DESCRIPTION.test(line) ? commentEndingIn(text, at, markup) : undefined;
    const first = isTitle || ATTRIBUTES[markup].test(line) ? at : comment;
    if (line !== '' && (first === undefined || !isFree({ start: first, end: below }))) break;
    start = first ?? start;
    below = first ?? at;
  }
  return start;
}

/** Generated definitions belong to the page, and to none of its sections. */
export function authoredEnd({ text, page }: Pick<Source, 'text' | 'page'>, from: number): number {
  return page.directives.find((one) => one.start > from && one.text === 'litdoc:definitions')?.start ?? text.length;
}

/** Whole lines. */
export function sectionBounds({ path, text, page }: Source, index: number, family: Family | undefined): Span {
  const heading = page.headings[index] as Heading;
  if (text.slice(lineStartAt(text, heading.start), heading.start).trim() !== '') {
    throw new LitdocError(
      `that heading of ${path} is inside a list, a quote or other markup`,
      'Move it by hand, then run "litdoc fix".',
    );
  }
  const markup = family === 'asciidoc' || family === 'rst' ? family : 'markdown';
  const { pairs, lone } = pairsIn(text, family);
  const fixedIn = contentsOf<Span>([...pairs.flat(), ...lone, ...page.headings]);
  const above = (offset: number): number =>
    withPreamble(
      text,
      lineStartAt(text, offset),
      markup,
      (lines) => lines.start >= (page.frontMatter?.length ?? 0) && fixedIn(lines).length === 0,
    );
  const next = sectionEnd(page, index, text.length);
  let end = Math.min(next < text.length ? above(next) : next, authoredEnd({ text, page }, heading.start));
  // A half that follows words on its line cannot be left without them; the proof refuses that.
  const canEndAt = ({ start }: Span): boolean =>
    start > heading.end && start < end && /^\s*(?:\/\/|<!--)?\s*$/.test(text.slice(lineStartAt(text, start), start));
  for (const [opener, closer] of pairs)
    if (opener.start < heading.start && canEndAt(closer)) end = lineStartAt(text, closer.start);
  for (const [opener, closer] of pairs.toSorted(([a], [b]) => b.start - a.start))
    if (closer.start >= end && canEndAt(opener)) end = above(opener.start);
  return { start: above(heading.start), end };
}
