// The pieces that inline links and reference definitions share.
import { detach, type Span } from '../../base/text.ts';
import { decodeEntity, ENTITY } from '../entities.ts';

export interface Destination extends Span {
  /** Written as `<…>`; the span leaves the brackets out. */
  angled: boolean;
  /** Where the text after it starts. */
  next: number;
}

export interface Definition extends Span {
  name: string;
  destination: Destination;
}

const BACKSLASH = 0x5c;
const LONGEST_LABEL = 999;
const DEEPEST_PARENTHESES = 32;
const PLAIN_DESTINATION = /[!-'*-[\]-~]+/y;
const PLAIN_LABEL = /\[[^[\]\\]{0,999}\]/y;
const UNTIDY_LABEL = /[^ -~]|^ | $| {2}/;
/** On one line, with no escape, parenthesis or title. */
const PLAIN_DEFINITION = /\[([^\s[\]\\][^[\]\\]{0,998})\]: [!-'*-;=-[\]-~]+(?=\n\[|$)/y;
const ESCAPE_OR_ENTITY = new RegExp(`\\\\[!-/:-@[-\`{-~]|${ENTITY.source}`, 'g');

export function isAsciiPunctuation(code: number): boolean {
  return (code > 32 && code < 48) || (code > 57 && code < 65) || (code > 90 && code < 97) || (code > 122 && code < 127);
}

export function isSpaceOrTab(code: number): boolean {
  return code === 32 || code === 9;
}

export function skipSpaces(text: string, start: number): number {
  let at = start;
  while (at < text.length && isSpaceOrTab(text.charCodeAt(at))) at++;
  return at;
}

/** Skips spaces and at most one line end. */
export function skipWhitespace(text: string, start: number): number {
  const at = skipSpaces(text, start);
  return at < text.length && text.charCodeAt(at) === 10 ? skipSpaces(text, at + 1) : at;
}

export function resolveEscapes(raw: string): string {
  if (!raw.includes('\\') && !raw.includes('&')) return detach(raw);
  return detach(raw.replace(ESCAPE_OR_ENTITY, (match) => (match[0] === '\\' ? match.slice(1) : decodeEntity(match))));
}

export function normalizeLabel(label: string): string {
  if (!UNTIDY_LABEL.test(label)) return label.toLowerCase();
  // The way through upper case makes ß and ss one.
  return label
    .replace(/[ \t\n]+/g, ' ')
    .replace(/^ | $/g, '')
    .toLowerCase()
    .toUpperCase()
    .toLowerCase();
}

/** Where `closer` next stands unescaped; -1 if a `forbidden` character or `limit` comes first. */
function findCloser(text: string, start: number, closer: string, forbidden: string, limit = text.length): number {
  for (let at = start; at < limit; at++) {
    const character = text[at] as string;
    if (character === closer) return at;
    if (character === '\\' && isAsciiPunctuation(text.charCodeAt(at + 1))) at++;
    else if (forbidden.includes(character)) break;
  }
  return -1;
}

/** The position of the `]` that closes the label opened at `start`, or -1. */
export function labelEnd(text: string, start: number): number {
  PLAIN_LABEL.lastIndex = start;
  if (PLAIN_LABEL.test(text)) return PLAIN_LABEL.lastIndex - 1;
  return findCloser(text, start + 1, ']', '[', Math.min(text.length, start + LONGEST_LABEL + 2));
}

const SPACED_PATH = /[^\s()<>"'{]{1,200}(?: [^\s()<>"'{]{1,200}){1,12}(?=\)| ["'])/y;

/** A file's name with spaces in it, which CommonMark does not take for a destination. */
export function readSpacedPath(text: string, start: number): Destination | undefined {
  SPACED_PATH.lastIndex = start;
  const path = SPACED_PATH.exec(text)?.[0] ?? '';
  const end = start + path.length;
  return /\.[a-z]\w{1,7}(?:#\S*)?$/i.test(path) ? { start, end, angled: false, next: end } : undefined;
}

export function readDestination(text: string, start: number): Destination | undefined {
  if (text[start] === '<') {
    const end = findCloser(text, start + 1, '>', '<\n');
    return end < 0 ? undefined : { start: start + 1, end, angled: true, next: end + 1 };
  }
  let depth = 0;
  PLAIN_DESTINATION.lastIndex = start;
  let at = PLAIN_DESTINATION.test(text) ? PLAIN_DESTINATION.lastIndex : start;
  for (; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if ((code <= 32 && code !== 0) || code === 127) break;
    if (code === BACKSLASH && isAsciiPunctuation(text.charCodeAt(at + 1))) at++;
    else if (code === 40 && ++depth > DEEPEST_PARENTHESES) return undefined;
    else if (code === 41) {
      if (depth === 0) break;
      depth--;
    }
  }
  return depth === 0 ? { start, end: at, angled: false, next: at } : undefined;
}

/** The position after the title that starts at `start`, or -1. */
export function titleEnd(text: string, start: number): number {
  const opener = text[start];
  if (opener !== '"' && opener !== "'" && opener !== '(') return -1;
  const close = opener === '(' ? findCloser(text, start + 1, ')', '(') : findCloser(text, start + 1, opener, '');
  return close < 0 ? -1 : close + 1;
}

export function readDefinition(text: string, start: number): Definition | undefined {
  PLAIN_DEFINITION.lastIndex = start;
  const plainName = PLAIN_DEFINITION.exec(text)?.[1];
  if (plainName !== undefined) {
    const end = PLAIN_DEFINITION.lastIndex;
    return {
      name: plainName,
      destination: { start: start + plainName.length + 4, end, angled: false, next: end },
      start,
      end,
    };
  }
  const close = text[start] === '[' ? labelEnd(text, start) : -1;
  if (close < 0 || text[close + 1] !== ':') return undefined;
  const name = text.slice(start + 1, close);
  const destination = readDestination(text, skipWhitespace(text, close + 2));
  if (!/[^ \t\n]/.test(name) || !destination || destination.next === destination.start) return undefined;
  const titleStart = skipWhitespace(text, destination.next);
  const afterTitle = titleStart > destination.next ? titleEnd(text, titleStart) : -1;
  for (const candidate of afterTitle < 0 ? [destination.next] : [afterTitle, destination.next]) {
    const end = skipSpaces(text, candidate);
    if (end === text.length || text[end] === '\n') return { name, destination, start, end };
  }
  return undefined;
}
