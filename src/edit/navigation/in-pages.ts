// Entries that are lines of a page: rows of its lists, lines of its toctrees, and AsciiDoc includes.
import { lineEndOf, lineStartAt, nextLineAt, type Span, type TextEdit } from '../../base/text.ts';
import type { Link } from '../../formats/page.ts';
import type { NavEntry, Written } from '../../graph/navigation/entry.ts';
import type { Source } from '../../pages/pages.ts';
import { copyOf, type Listed, outermost, writtenBelow } from './listed.ts';

const MARKER = /^[ \t]*(?:(?:[-+]|\*+|\.+|\d+[.)])[ \t]+)?/;
/** What says how deep a row is: Markdown's indentation, or AsciiDoc's marks. */
const DEPTH = /^(?:\*+(?= )|\.+(?= )|[ \t]*)/;

const lineOf = ({ whole }: Written): Span => whole as Span;
const lineAbove = (text: string, start: number): number =>
  lineStartAt(text, start - (text[start - 2] === '\r' ? 2 : 1));
const isBlankAbove = (text: string, start: number): boolean =>
  start > 0 && !text.slice(lineAbove(text, start), start).trim();
const isBlankAt = (text: string, at: number): boolean => !text.slice(at, nextLineAt(text, at)).trim();

function escaped(label: string, { form, link }: Written): string {
  if (form !== 'row') return label;
  return link?.syntax === 'asciidoc' ? label.replaceAll(']', '\\]') : label.replace(/[\\[\]*<`]|\b_|_\b/g, '\\$&');
}

export function relabelledLine(written: Written, label: string): TextEdit[] | undefined {
  const span = written.label?.span;
  return span && [{ start: span.start, end: span.end, text: escaped(label, written) }];
}

/** A copy of the model's line, without any words after its link. */
export function copiedLine({ text }: Source, model: Written, aim: TextEdit[], label: string): string {
  const [line, link] = [lineOf(model), model.link as Link];
  const marker = MARKER.exec(text.slice(line.start, line.end))?.[0] ?? '';
  // The destination of a reference stands elsewhere.
  if (link.label !== undefined) {
    const destination = copyOf(text, link, aim);
    return `${marker}[${escaped(label, model)}](${link.syntax === 'angle' ? `<${destination}>` : destination})`;
  }
  const span = model.form === 'row' && link.whole ? link.whole : { start: line.start + marker.length, end: line.end };
  const copy = copyOf(text, span, [...aim, ...(relabelledLine(model, label) ?? [])]);
  // The parts that an include chooses are those of its own file.
  return marker + (model.form === 'include' ? copy.replace(/\b(?:tags?|lines)=(?:"[^"]*"|[^,\]]*),?/g, '') : copy);
}

/** After the model and the rows below it, as their sibling. */
export function addedLine(source: Source, { entry, written }: Listed, aim: TextEdit[], label: string): TextEdit[] {
  const { text } = source;
  const [own, lineEnd] = [lineOf(written), lineEndOf(text)];
  const { end } = lineOf(writtenBelow(entry).at(-1)?.written ?? written);
  const isSpaced =
    written.form === 'include' && isBlankAbove(text, own.start) && isBlankAt(text, nextLineAt(text, end));
  const number = /^[ \t]*\d+[.)] /.exec(text.slice(own.start, own.end))?.[0];
  const counts = number !== undefined && `\n${text}`.split(`\n${number}`).length === 2;
  const line = copiedLine(source, written, aim, label).replace(/\d+/, (n) => (counts ? String(Number(n) + 1) : n));
  return [{ start: end, end, text: lineEnd.repeat(isSpaced ? 2 : 1) + line }];
}

/**
 * The rows below a dropped one move up, and a row that only labelled dropped ones goes too. `heirsOf` gives the lines
 * that take an entry's place.
 */
export function droppedLines(
  { text }: Source,
  gone: readonly Listed[],
  heirsOf: (one: Listed) => string[],
): TextEdit[] {
  const entries = new Set(gone.map(({ entry }) => entry));
  for (const group of gone.flatMap(({ above }) => above.toReversed())) {
    const isLabel = group.written?.form === 'row' && !group.written.link?.target;
    if (isLabel && group.children.every((child) => entries.has(child))) entries.add(group);
  }
  const depthOf = (written: Written): number =>
    DEPTH.exec(text.slice(lineOf(written).start, lineOf(written).end))?.[0].length ?? 0;
  const shifts = new Map<number, number>();
  const edits = [...entries].map((entry): TextEdit => {
    const written = entry.written as Written;
    const { start, end } = lineOf(written);
    for (const child of written.form === 'row' ? entry.children : []) {
      if (child.written?.file !== written.file) continue;
      const shift = text[start] === '.' && text[start + 1] !== ' ' ? 0 : depthOf(child.written) - depthOf(written);
      for (const row of [child, ...writtenBelow(child)].filter((one) => !entries.has(one))) {
        const at = lineOf(row.written as Written).start;
        shifts.set(at, (shifts.get(at) ?? 0) + Math.max(0, shift));
      }
    }
    const listed = gone.find((one) => one.entry === entry);
    const heirs = listed ? heirsOf(listed) : [];
    if (heirs.length > 0)
      return { start, end, text: heirs.join(lineEndOf(text).repeat(written.form === 'include' ? 2 : 1)) };
    const next = nextLineAt(text, end);
    if (next === text.length && isBlankAbove(text, start))
      return { start: lineAbove(text, start), end: next, text: '' };
    return { start, end: isBlankAbove(text, start) && isBlankAt(text, next) ? nextLineAt(text, next) : next, text: '' };
  });
  return outermost([...edits, ...[...shifts].map(([start, shift]) => ({ start, end: start + shift, text: '' }))]);
}

/** The pages below an entry that its own page lists, and that would be in no list without it. */
export function orphansOf(entry: NavEntry, isGone: (entry: NavEntry) => boolean): NavEntry[] {
  return entry.children.flatMap((child) =>
    child.path === undefined || isGone(child) ? orphansOf(child, isGone) : child,
  );
}
