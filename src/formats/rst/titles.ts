// Section titles, and the lines that adorn them.
import { applyEdits, contains, detach, type TextEdit } from '../../base/text.ts';
import { widthOf } from '../../base/words.ts';
import type { Heading, Page } from '../page.ts';
import { plainText, readInline } from './inline.ts';
import { endOf, type Line, Passage, type Scan } from './lines.ts';

function isAdornment(line: Line | undefined): line is Line {
  return !!line && /^[!-/:-@[-`{-~]/.test(line.text) && line.text.replaceAll(line.text[0] as string, '') === '';
}

/** Returns the number of lines that the title at `index` has: 0 if there is none. */
export function readTitle(scan: Scan, lines: readonly Line[], index: number): number {
  const [first, second, third] = [lines[index] as Line, lines[index + 1], lines[index + 2]];
  const hasOverline = isAdornment(first) && !!second?.text && third?.text === first.text;
  const [title, underline] = hasOverline ? [second, third] : [first, second];
  if (!isAdornment(underline) || underline.indent !== first.indent) return 0;
  if (underline.text.length < 4 && (underline.text.length < widthOf(title.text) || first.text === '..')) return 0;
  const style = `${underline.text[0]}${hasOverline}`;
  if (!scan.styles.includes(style)) scan.styles.push(style);
  scan.page.headings.push({
    level: scan.styles.indexOf(style) + 1,
    title: detach(plainText(title.text)),
    start: first.start,
    end: endOf(underline),
    titleStart: title.start,
    titleEnd: endOf(title),
  });
  readInline(scan, new Passage([title]));
  return hasOverline ? 3 : 2;
}

/** The lines over and under each title in which the edits rewrite a link, unless they see to those themselves. */
export function refitTitles(text: string, { headings, links }: Page, edits: readonly TextEdit[]): TextEdit[] {
  const marked = links.filter(({ syntax }) => syntax === 'rst');
  return (marked.length > 0 ? headings : []).flatMap((heading) => {
    const title = { start: heading.titleStart, end: heading.titleEnd };
    const own = edits.filter(({ start, end }) => start < heading.end && end > heading.start);
    const isRelinked =
      own.length > 0 && own.every((edit) => contains(title, edit)) && marked.some((link) => contains(title, link));
    if (!isRelinked) return [];
    const inTitle = own.map((edit) => ({ ...edit, start: edit.start - title.start, end: edit.end - title.start }));
    return fitAdornment(text, heading, applyEdits(text.slice(title.start, title.end), inTitle));
  });
}

/** The lines over and under a new title, as much longer than it as they were than the old one. */
export function fitAdornment(text: string, { start, end, titleStart, titleEnd }: Heading, title: string): TextEdit[] {
  const line = text.slice(titleEnd, end).trim();
  const excess = start < titleStart ? Math.max(0, line.length - widthOf(text.slice(titleStart, titleEnd))) : 0;
  const fitted = (line[0] as string).repeat(widthOf(title) + excess);
  const starts = start < titleStart ? [start, end - line.length] : [end - line.length];
  return starts.map((at) => ({ start: at, end: at + line.length, text: fitted }));
}
