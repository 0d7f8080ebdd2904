// Text that is meant for people.
import { distance } from 'fastest-levenshtein';
import { eastAsianWidth } from 'get-east-asian-width';
import { library } from './libraries.ts';

export function count(amount: number, singular: string, plural = `${singular}s`): string {
  return `${String(amount).replace(/\B(?=(\d{3})+$)/g, ',')} ${amount === 1 ? singular : plural}`;
}

export function listSome(names: readonly string[], most = 5): string {
  return names.slice(0, most).join(', ') + (names.length > most ? ` and ${names.length - most} more` : '');
}

export function isPlainAscii(text: string): boolean {
  return /^[ -~]*$/.test(text);
}

// Scripts and symbols in which no character joins another: nearly all text, and the full library is slow to load.
const ONE_BY_ONE =
  /^[ -~\u00a0-\u00ac\u00ae-\u02ff\u0370-\u0482\u1e00-\u1fff\u2010-\u2027\u2030-\u205e\u2070-\u20bf\u2100-\u2bff\u3000-\u3029\u3041-\u3096\u30a0-\u30ff\u4e00-\u9fff\uac00-\ud7a3\uff01-\uff5e\ufffd\u{1f300}-\u{1f3fa}\u{1f400}-\u{1faff}]*$/u;

/** Columns on a terminal. */
export function widthOf(text: string): number {
  if (isPlainAscii(text)) return text.length;
  if (!ONE_BY_ONE.test(text)) return library('string-width').default(text);
  let width = 0;
  for (const character of text) width += eastAsianWidth(character.codePointAt(0) as number);
  return width;
}

/** Shows control characters as pictures of themselves, so that a document cannot steer the terminal. */
export function printable(text: string): string {
  return text.toWellFormed().replace(/[^\t -~\u00a0-\u2027\u202f-\u2065\u206a-\uffff]/g, (control) => {
    const code = control.charCodeAt(0);
    return code < 0x20 ? String.fromCharCode(0x2400 + code) : '\uFFFD';
  });
}

export function shellQuote(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

const LONGEST_COMPARED = 200;

const LETTER_KINDS = 128;

/** Each letter that the two do not share takes an edit, and counting those is far quicker than `distance`. */
function leastEditsFrom(word: string): (other: string) => number {
  const letters = new Int16Array(LETTER_KINDS);
  for (let i = 0; i < word.length; i++) (letters[word.charCodeAt(i) % LETTER_KINDS] as number)++;
  const left = new Int16Array(LETTER_KINDS);
  return (other) => {
    left.set(letters);
    let lacking = Math.max(0, word.length - other.length);
    for (let i = 0; i < other.length; i++) if (--(left[other.charCodeAt(i) % LETTER_KINDS] as number) < 0) lacking++;
    return lacking;
  };
}

/** The candidates that `word` may be a misspelling of, best first. */
export function nearest(word: string, candidates: Iterable<string>, most = 1): string[] {
  if (word.length > LONGEST_COMPARED) return [];
  const wanted = word.toLowerCase();
  const tolerance = Math.max(wanted.length > 3 ? 2 : 1, Math.floor(wanted.length / 3));
  const near: { candidate: string; edits: number }[] = [];
  const leastEdits = leastEditsFrom(wanted);
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - wanted.length) > tolerance) continue;
    const other = candidate.toLowerCase();
    if (leastEdits(other) > tolerance) continue;
    const edits = distance(wanted, other);
    // Letters in the wrong order are likelier than other letters.
    const shuffled = edits === 2 && [...wanted].sort().join() === [...other].sort().join();
    if (edits <= tolerance || shuffled) near.push({ candidate, edits: shuffled ? 0.5 : edits });
  }
  return near
    .sort((a, b) => a.edits - b.edits)
    .slice(0, most)
    .map(({ candidate }) => candidate);
}

export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  const [match] = nearest(word, candidates);
  return match === undefined ? undefined : `Did you mean "${match}"?`;
}

/** Up to the first full stop that ends no abbreviation, or to the end of the paragraph. */
export function firstSentence(text: string): string {
  return /^[\s\S]*?(?:(?<!\b(?:e\.g|i\.e|vs|cf|etc))[.!?](?=[\s<]|$)|(?=\n\s*\n|\n[-*+#]+ )|$)/.exec(text)?.[0] ?? '';
}
