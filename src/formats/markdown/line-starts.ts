// What a line opens, judged from its first character after the indent. `end` is where the line ends.
import { isSpaceOrTab, skipSpaces } from './syntax.ts';

const BLOCK_TAGS =
  'address|article|aside|base|basefont|blockquote|body|caption|center|col|colgroup|dd|details|dialog|dir|div|dl|dt|' +
  'fieldset|figcaption|figure|footer|form|frame|frameset|h[1-6]|head|header|hr|html|iframe|legend|li|link|main|menu|' +
  'menuitem|nav|noframes|ol|optgroup|option|p|param|search|section|summary|table|tbody|td|tfoot|th|thead|title|tr|' +
  'track|ul';
const ATTRIBUTE = `[ \\t\\n]+[a-zA-Z_:][\\w.:-]*(?:[ \\t\\n]*=[ \\t\\n]*(?:[^ \\t\\n"'=<>\`]+|'[^']*'|"[^"]*"))?`;
export const STRICT_TAG = `<[a-zA-Z][a-zA-Z\\d-]*(?:${ATTRIBUTE})*[ \\t\\n]*/?>|</[a-zA-Z][a-zA-Z\\d-]*[ \\t\\n]*>`;

export interface HtmlBlockKind {
  opener: RegExp;
  /** Without one, the block ends at a blank line. */
  closer?: RegExp;
  interruptsParagraph: boolean;
}

export const HTML_COMMENT: HtmlBlockKind = { opener: /^<!--/, closer: /-->/, interruptsParagraph: true };
const HTML_BLOCKS: HtmlBlockKind[] = [
  HTML_COMMENT,
  {
    opener: /^<(?:script|pre|style|textarea)(?:[ \t>]|$)/i,
    closer: /<\/(?:script|pre|style|textarea)>/i,
    interruptsParagraph: true,
  },
  { opener: /^<\?/, closer: /\?>/, interruptsParagraph: true },
  { opener: /^<![a-zA-Z]/, closer: />/, interruptsParagraph: true },
  { opener: /^<!\[CDATA\[/, closer: /\]\]>/, interruptsParagraph: true },
  { opener: new RegExp(`^</?(?:${BLOCK_TAGS})(?:[ \\t>]|/>|$)`, 'i'), interruptsParagraph: true },
  { opener: new RegExp(`^(?:${STRICT_TAG})[ \\t]*$`), interruptsParagraph: false },
];

const MDX_COMMENT: HtmlBlockKind = {
  opener: /^\{\/\*(?!.{0,500}\*\/\} *\S)/,
  closer: /\*\//,
  interruptsParagraph: true,
};

/** In MDX, tags are JSX and their content is Markdown. */
export function htmlBlockKind(line: string, mdx: boolean): HtmlBlockKind | undefined {
  return (mdx ? [HTML_COMMENT, MDX_COMMENT] : HTML_BLOCKS).find((kind) => kind.opener.test(line));
}

/** The length of the run of one character that starts at `start`. */
export function runLength(text: string, start: number): number {
  const code = text.charCodeAt(start);
  let at = start + 1;
  while (at < text.length && text.charCodeAt(at) === code) at++;
  return at - start;
}

export function isThematicBreak(text: string, start: number, end: number): boolean {
  const marker = text.charCodeAt(start);
  let markers = 0;
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code === marker) markers++;
    else if (!isSpaceOrTab(code)) return false;
  }
  return markers >= 3;
}

/** The length of a list item's marker, or 0. */
export function listMarkerLength(text: string, start: number, end: number): number {
  let at = start;
  while (at - start < 9 && text.charCodeAt(at) >= 48 && text.charCodeAt(at) <= 57) at++;
  const marker = text[at];
  const isMarker = at > start ? marker === '.' || marker === ')' : marker === '-' || marker === '*' || marker === '+';
  return isMarker && (at + 1 === end || isSpaceOrTab(text.charCodeAt(at + 1))) ? at + 1 - start : 0;
}

export function trimEnd(text: string, start: number, end: number): number {
  let at = end;
  while (at > start && isSpaceOrTab(text.charCodeAt(at - 1))) at--;
  return at;
}

/** Where an ATX heading's title ends, before any closing `#`s. */
export function atxTitleEnd(text: string, start: number, end: number): number {
  const last = trimEnd(text, start, end);
  let at = last;
  while (at > start && text[at - 1] === '#') at--;
  return at === start || isSpaceOrTab(text.charCodeAt(at - 1)) ? trimEnd(text, start, at) : last;
}

/** The cells of a table row, as alternating starts and ends. */
export function tableCells(text: string, start: number, end: number): number[] {
  const last = trimEnd(text, start, end);
  const cells: number[] = [];
  let cellStart = text[start] === '|' ? start + 1 : start;
  const row = text.slice(0, last);
  for (let at = row.indexOf('|', cellStart); at >= 0; at = row.indexOf('|', at + 1)) {
    let backslashes = 0;
    while (row.charCodeAt(at - 1 - backslashes) === 0x5c) backslashes++;
    if (backslashes % 2 === 1) continue;
    cells.push(cellStart, at);
    cellStart = at + 1;
  }
  if (cellStart < last) cells.push(cellStart, last);
  return cells;
}

const DELIMITERS = /[|: \t-]+/y;

/** The number of columns that a table's delimiter row declares, or 0 for any other line. */
export function delimiterColumns(text: string, start: number, end: number): number {
  DELIMITERS.lastIndex = start;
  if (!DELIMITERS.test(text) || DELIMITERS.lastIndex < end) return 0;
  const cells = tableCells(text, start, end);
  for (let i = 0; i < cells.length; i += 2) {
    if (!/^:?-+:?$/.test(text.slice(cells[i], cells[i + 1]).trim())) return 0;
  }
  return cells.length / 2;
}

export function isBlankUntil(text: string, start: number, end: number): boolean {
  return skipSpaces(text, start) >= end;
}
