// commit.ignore. Its globs are for text: a slash is nothing special, and `[bot]` also means itself.
import type { CommitConfig } from '../config/schema.ts';
import type { Author } from './rule.ts';

const TOKEN = /\\.|\[[^\]]+\]|\{[^{}]*,[^{}]*\}|./gsu;

function isInClass(members: string, letter: string): boolean {
  const isNegated = /^[!^]./.test(members);
  const ranges = [...members.slice(Number(isNegated)).matchAll(/(.)(?:-(.))?/gu)];
  return ranges.some(([, from = '', to = from]) => from <= letter && letter <= to) !== isNegated;
}

/** Where a token that starts at `at` can end. */
function endsOf(token: string, text: string, at: number): number[] {
  const letter = at < text.length ? String.fromCodePoint(text.codePointAt(at) as number) : '';
  const words = /^\{./.test(token) ? token.slice(1, -1).split(',') : [token.replace(/^\\(?=.)/, '')];
  const takesLetter = letter && (token === '?' || (/^\[./.test(token) && isInClass(token.slice(1, -1), letter)));
  return [...words.filter((word) => text.startsWith(word, at)), ...(takesLetter ? [letter] : [])].map(
    (word) => at + word.length,
  );
}

/** Follows all ways at once, since a pull request may bring both the glob and the text. */
export function matchesGlob(text: string, glob: string): boolean {
  let places = [0];
  for (const [token] of glob.matchAll(TOKEN)) {
    const first = places.reduce((a, b) => Math.min(a, b));
    places =
      token === '*'
        ? Array.from({ length: text.length - first + 1 }, (_, i) => first + i)
        : [...new Set(places.flatMap((at) => endsOf(token, text, at)))];
    if (places.length === 0) return false;
  }
  return places.includes(text.length);
}

export function isIgnored({ ignore }: CommitConfig, headers: readonly string[], author: Author | undefined): boolean {
  if (!ignore) return false;
  const names = author ? [author.name, author.email, `${author.name} <${author.email}>`] : [];
  return (
    !!ignore.headers?.some((glob) => headers.some((header) => matchesGlob(header, glob))) ||
    !!ignore.authors?.some((glob) => names.some((name) => matchesGlob(name.toLowerCase(), glob.toLowerCase())))
  );
}
