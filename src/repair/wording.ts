// Likeness of names by their words, where too many letters differ for a slip of the pen.
const LEAST_SHARE = 0.5;
const PIECE_LENGTH = 4;
const FILLERS = new Set(['a', 'an', 'and', 'the', 'of', 'to', 'in', 'for', 'on', 'with']);

function wordsOf(name: string): Set<string> {
  const words = name
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, ' ')
    .toLowerCase()
    .split(/[^\p{L}\p{N}]+/u);
  return new Set(words.filter((word) => word && !FILLERS.has(word)).map((word) => word.replace(/(?<=...)s$/, '')));
}

/** What a name may share with its misspellings and rewordings: its words, its ends, and runs of its letters. */
export function traitsOfName(name: string): string[] {
  const marked = `//${name.toLowerCase()}//`;
  const pieces = Array.from({ length: marked.length - PIECE_LENGTH + 1 }, (_, i) => marked.slice(i, i + PIECE_LENGTH));
  return [marked, ...wordsOf(name), ...pieces];
}

/** The candidates that have at least half their words in common with `name`, best first. */
export function wordsInCommon(name: string, candidates: Iterable<string>, most: number): string[] {
  const own = [...wordsOf(name)];
  const scored: { candidate: string; share: number }[] = [];
  for (const candidate of candidates) {
    const lower = candidate.toLowerCase();
    if (own.filter((word) => lower.includes(word)).length * 3 < own.length) continue;
    const other = wordsOf(candidate);
    const share = (2 * own.filter((word) => other.has(word)).length) / (own.length + other.size);
    if (share >= LEAST_SHARE) scored.push({ candidate, share });
  }
  return scored
    .sort((a, b) => b.share - a.share)
    .slice(0, most)
    .map(({ candidate }) => candidate);
}
