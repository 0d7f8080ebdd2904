import { anyOf } from '../base/any-of.ts';
import { perObject } from '../base/collections.ts';
import type { Span } from '../base/text.ts';

const URL_BODY = /[^\s<>`"[\]]+/y;

/** The http(s) URL in running text whose `://` starts at `colon`, without the punctuation that follows it. */
export function readBareUrl(text: string, colon: number): Span | undefined {
  const start = colon - (text[colon - 1] === 's' ? 5 : 4);
  URL_BODY.lastIndex = colon + 3;
  if (start < 0 || !text.startsWith('http', start) || !URL_BODY.test(text)) return undefined;
  let end = URL_BODY.lastIndex;
  let unopened = 0;
  const mayEndInBracket = text.slice(colon, end).includes(')');
  for (let at = colon; mayEndInBracket && at < end; at++) unopened += text[at] === ')' ? 1 : text[at] === '(' ? -1 : 0;
  while (/[?!.,:;*_~']/.test(text[end - 1] as string) || (text[end - 1] === ')' && unopened-- > 0)) end--;
  return end > colon + 3 ? { start, end } : undefined;
}

/** Without what makes no difference to where it leads: its scheme, `www.` and letter case. */
export const bareUrl = (url: string): string => url.replace(/^(?:\w+:\/\/)?(?:www\.)?/i, '').toLowerCase();

/** A pattern in lower case for the URLs with one of these starts, from their `://` on. */
export const afterScheme = (prefixes: readonly string[]): string => `://(?:www\\.)?${anyOf(prefixes.map(bareUrl))}`;

/** Matches the web URLs that start with one of these, as `bareUrl` sees them. */
export const urlMatcher = perObject(
  (prefixes: readonly string[]) => new RegExp(`^https?${afterScheme(prefixes)}`, 'i'),
);
