// Splits text into the terms of the search, in the same way for the index and for a query.

/** Scripts that put no blank between words: Thai, Lao, Myanmar, Khmer, Hangul, kana and Han. */
const UNSPACED =
  '\\u0e01-\\u0eff\\u1000-\\u109f\\u1780-\\u17ff\\u3005\\u3041-\\u30fa\\u30fc-\\u30ff\\u3400-\\u9fff\\uac00-\\ud7af\\u{20000}-\\u{323af}';
const RUN = new RegExp(`([${UNSPACED}]+)|(?:(?![${UNSPACED}])[\\p{L}\\p{N}\\p{M}])+`, 'gu');
const STARTS_UNSPACED = new RegExp(`^[${UNSPACED}]`, 'u');
/** Longer runs are hashes or data. */
const LONGEST_TERM = 40;

const isAscii = (text: string): boolean => !/[^\0-\x7f]/.test(text);

/** Without letter case, accents or wide forms. */
export function folded(text: string): string {
  const plain = isAscii(text)
    ? text
    : text
        .normalize('NFKD')
        .replace(/[\u0300-\u036f]/g, '')
        .normalize();
  return plain.toLowerCase();
}

/** An unspaced run gives each pair of its signs. The index has its last sign too, so that any one sign starts a term. */
export function termsOf(text: string, isQuery = false): string[] {
  const plain = folded(text);
  if (isAscii(plain)) return (plain.match(/[a-z\d]+/g) ?? []).map((word) => word.slice(0, LONGEST_TERM));
  const terms: string[] = [];
  for (const [run, unspaced] of plain.matchAll(RUN)) {
    const signs = unspaced ? [...run] : [];
    if (!unspaced) terms.push(run.slice(0, LONGEST_TERM));
    for (const [i, sign] of signs.entries())
      if (!isQuery || i === 0 || i + 1 < signs.length) terms.push(sign + (signs[i + 1] ?? ''));
  }
  return terms;
}

/** Terms with one key are in one shard, so that a search by prefix needs no other. */
export function keyOf(term: string): string {
  return STARTS_UNSPACED.exec(term)?.[0] ?? term.slice(0, 2);
}
