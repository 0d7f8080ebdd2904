// The lines of a `_redirects` file, for changing it.
import { lineEndOf, lineStartAt, nextLineAt, type TextEdit } from '../base/text.ts';
import { decodePercents } from '../formats/destination.ts';
import { encodedUrl, urlKey } from './redirects.ts';

/** Both are decoded, and have the site's base. */
type Rule = [from: string, to: string];

/** One without conditions, that neither rewrites nor shows an error. */
const PLAIN_RULE = /^[ \t]*(\/\S*)[ \t]+([^\s#?]+)\S*(?:[ \t]+3\d\d!?)?[ \t]*(?:#.*)?$/dgm;
const WILD_RULE = /^[ \t]*\/[^\s*:]*[*:]/m;

const keyOf = (written = ''): string => urlKey(decodePercents(written));

export const hostLine = ([from, to]: Rule): string => `${encodedUrl(from)} ${encodedUrl(to)} 301`;

export function redirectedByHost(text: string): Set<string> {
  return new Set([...text.matchAll(PLAIN_RULE)].map(([, from]) => keyOf(from)));
}

/** Takes out the rules for the URLs with those keys. */
export function hostRemovals(text: string, keys: ReadonlySet<string>): TextEdit[] {
  return [...text.matchAll(PLAIN_RULE)]
    .filter(([, from]) => keys.has(keyOf(from)))
    .map(({ index }) => ({ start: index, end: nextLineAt(text, index), text: '' }));
}

/** Leads the rules that end at an old URL to the new one. */
export function hostRetargets(text: string, moves: readonly Rule[]): TextEdit[] {
  const targets = new Map(moves.map(([from, to]) => [urlKey(from), to]));
  return [...text.matchAll(PLAIN_RULE)].flatMap(({ 2: old, indices }) => {
    const [to, [start = 0, end = 0] = []] = [targets.get(keyOf(old)), indices?.[2]];
    return to === undefined ? [] : { start, end, text: encodedUrl(to) };
  });
}

/** New rules go before all patterns: the first match wins, and Cloudflare counts what follows one as a pattern too. */
export function hostAddition(text: string, rules: readonly Rule[]): TextEdit {
  const lineEnd = lineEndOf(text);
  const lines = rules.map((rule) => hostLine(rule) + lineEnd).join('');
  const wild = WILD_RULE.exec(text);
  let at = wild?.index ?? text.length;
  // A comment stays with the rule below it.
  while (wild && at > 0) {
    const above = lineStartAt(text, at - (text.startsWith('\r\n', at - 2) ? 2 : 1));
    if (text[above] !== '#') break;
    at = above;
  }
  return { start: at, end: at, text: (at === 0 || /[\r\n]/.test(text.charAt(at - 1)) ? '' : lineEnd) + lines };
}
