// Text that CommonMark does not make a link, although its author may mean one.
import type { Span } from '../../base/text.ts';
import { isPlainAscii } from '../../base/words.ts';
import type { Dialect } from '../dialect.ts';
import type { Link } from '../page.ts';
import { normalizeLabel } from './syntax.ts';

const ESCAPED_LINK = /\\\[[^[\]\n]{1,200}\]\\?\(([^\s()]{1,500}?)\\?\)/y;
const DOCUMENT_OR_URL = /^https?:|^#[\w-]+$|^\.{0,2}\/|\.[a-zA-Z]{2,5}(?:#[^#]*)?$/;
/** These come first even where a page's name comes last: `[[a.png|alt=A]]`. */
const IMAGE_OR_URL = /^ ?https?:\/\/|\.(?:png|jpe?g|gif|svg|webp) ?$/i;
const WIKI_LINK = /\[\[([^[\]|\n]{1,300}?)(?:\\?\|([^[\]\n]{0,300}))?\]\]/y;

/** A table of contents, or a TOML table. */
const NO_ID = /^(?:toc|TOC|[a-z_]+(?:\.[a-z_]+)+)$/;

// Each tries ASCII first, since a pattern with all of Unicode's letters takes milliseconds to compile.
const hasLetter = (text: string): boolean => /[a-zA-Z]/.test(text) || (!isPlainAscii(text) && /\p{L}/u.test(text));
const hasLetterOrDigit = (text: string): boolean =>
  /[a-zA-Z\d]/.test(text) || (!isPlainAscii(text) && /[\p{L}\p{N}]/u.test(text));
const isName = (text: string): boolean =>
  isPlainAscii(text) ? /^[a-zA-Z][\w :./-]*$/.test(text) : /^\p{L}[\p{L}\p{N} _:./-]*$/u.test(text);

export function escapedLinkAt(text: string, at: number, base: number): Link | undefined {
  ESCAPED_LINK.lastIndex = at;
  const match = ESCAPED_LINK.exec(text);
  const raw = match?.[1];
  if (!match || raw === undefined) return undefined;
  const target = raw.replace(/\\([_*#&])/g, '$1');
  const start = base + at + match[0].lastIndexOf(raw);
  const whole = { start: base + at, end: base + ESCAPED_LINK.lastIndex };
  return DOCUMENT_OR_URL.test(target)
    ? { kind: 'link', syntax: 'markdown', target, start, end: start + raw.length, whole }
    : undefined;
}

const digitsOf = (text: string): string => text.replace(/\D/g, '');

/** Tells `[text][label]` from indexing (`grid[x][y]`), patterns (`[a-z][0-9]`), citations (`[1][2]`, `[RFC1][RFC2]`) and tags. */
export function looksLikeReference(text: string, start: number, shown: Span, named: Span, end: number): boolean {
  if (/[\w\])\\]/.test(text[start - 1] ?? '') || /[\w[(]/.test(text[end] ?? '')) return false;
  const [words, label] = [text.slice(shown.start, shown.end), text.slice(named.start, named.end)];
  const isPattern = (part: string): boolean => /^\^|^(?:\w-\w)+[_.-]*$/.test(part);
  const opening = words.slice(0, 200);
  const isWordy = hasLetter(opening) && (label.length > 2 || /\S.*\S/su.test(opening));
  const [series, labelSeries] = [words, label].map((part) => /^([A-Z]+)[ -]?\d+$/.exec(part)?.[1]);
  const areCitations = series !== undefined && series === labelSeries && digitsOf(words) !== digitsOf(label);
  return isWordy && !areCitations && hasLetterOrDigit(label) && ![words, label].some(isPattern);
}

/** `[[Note#Heading|shown]]` in a vault; elsewhere `[[Name]]`, an ID link until the page defines that label. */
export function wikiLinkAt(
  text: string,
  at: number,
  { dialect, definitions }: { dialect: Dialect; definitions: Map<string, Link> },
): { link: Link; shown: Span; end: number } | undefined {
  WIKI_LINK.lastIndex = at;
  const [, target, alias] = WIKI_LINK.exec(text) ?? [];
  if (target === undefined) return undefined;
  const end = WIKI_LINK.lastIndex;
  const span = { start: at + 2, end: at + 2 + target.length };
  const shown = alias === undefined ? span : { start: end - 2 - alias.length, end: end - 2 };
  if (dialect.wikiLinks === 'unless-defined' && definitions.has(normalizeLabel(text.slice(at + 2, end - 2))))
    return undefined;
  // Outside a vault, `[[1]](a.md)` is a link whose text has brackets.
  if (typeof dialect.wikiLinks === 'string' && (text[end] === '(' || target === '_TOC_')) return undefined;
  if (dialect.wikiLinks) {
    const isSwapped = dialect.wikiLinks === 'text-first' && alias?.trim() && !IMAGE_OR_URL.test(target);
    const [name, place] = isSwapped ? [alias as string, shown] : [target, span];
    const start = place.end - name.trimStart().length;
    return {
      link: { kind: 'wiki', syntax: 'wiki', target: name.trim(), start, end: start + name.trim().length },
      shown: isSwapped ? span : shown,
      end,
    };
  }
  const isCode = /[\w\])]/.test(text[at - 1] ?? '') || /^(?:[[(]| ?[(（]https?:)/.test(text.slice(end, end + 8));
  if (isCode || alias !== undefined || !isName(target) || NO_ID.test(target)) return undefined;
  if (definitions.has(normalizeLabel(target))) return undefined;
  return { link: { kind: 'id', syntax: 'wiki', target, ...span }, shown, end };
}
