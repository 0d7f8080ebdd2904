// Ranks sections with MiniSearch, which is given only the terms that a query can match.
import MiniSearch, { type AsPlainObject, type SearchOptions } from 'minisearch';
import { SEARCH_FIELDS, type SearchHead, type TermShard } from '../../frame/data/shapes.ts';
import { keyOf } from '../../frame/data/terms.ts';
import { offer } from '../offer.ts';

export interface SearchHit {
  section: number;
  score: number;
  /** The terms of the index that matched. */
  terms: string[];
}

const BOOST = { heading: 3, page: 4 };
const SHORTEST_MISSPELT = 4;
const SERIALIZATION_VERSION = 2;

/** One letter would start a term in many shards. */
const isPrefix = (word: string): boolean => word.length > 1 || keyOf(`${word}x`) === word;

function indexOf({ lengths }: SearchHead, entries: TermShard): MiniSearch {
  const documentCount = lengths[0]?.length ?? 0;
  const mean = (numbers: number[]): number => numbers.reduce((sum, n) => sum + n, 0) / numbers.filter(Boolean).length;
  const plain: AsPlainObject = {
    ...{ documentCount, nextId: documentCount, documentIds: {}, fieldLength: {}, storedFields: {}, index: [] },
    fieldIds: Object.fromEntries(SEARCH_FIELDS.map((name, i) => [name, i])),
    averageFieldLength: lengths.map((numbers) => mean(numbers) || 1),
    serializationVersion: SERIALIZATION_VERSION,
  };
  for (const [term, ...fields] of entries) {
    const byField = fields.map((postings) => {
      const counts: Record<number, number> = {};
      for (let i = 0, section = 0; i < postings.length; i += 2) {
        section += postings[i] as number;
        counts[section] = postings[i + 1] as number;
        plain.documentIds[section] = section;
        plain.fieldLength[section] ??= lengths.map((numbers) => numbers[section] as number);
      }
      return [counts, postings.length] as const;
    });
    plain.index.push([term, Object.fromEntries(byField.flatMap(([counts, size], i) => (size ? [[i, counts]] : [])))]);
  }
  return MiniSearch.loadJS(plain, { fields: [...SEARCH_FIELDS] });
}

/** Every word must match: as the start of a term, or, if it starts none, as a misspelling of one. */
function rank(head: SearchHead, shards: readonly TermShard[], words: readonly string[]): SearchHit[] {
  const entries = [...new Set(shards)].flat();
  const starts = (word: string, term: string): boolean => (isPrefix(word) ? term.startsWith(word) : term === word);
  const unknown = words.filter((word) => !entries.some(([term]) => starts(word, term)));
  const misspelt = unknown.filter((word) => word.length >= SHORTEST_MISSPELT);
  const isNear = (word: string, term: string): boolean =>
    keyOf(word) === keyOf(term) && Math.abs(word.length - term.length) <= 2;
  const wanted = entries.filter(
    ([term]) => words.some((word) => starts(word, term)) || misspelt.some((word) => isNear(word, term)),
  );
  const options: SearchOptions = {
    ...{ combineWith: 'AND', boost: BOOST, prefix: isPrefix, maxFuzzy: 2, tokenize: () => [...words] },
    fuzzy: (word) => misspelt.includes(word) && 0.2,
    processTerm: (word) => word,
  };
  const results = indexOf(head, wanted).search('', options);
  return results.map(({ id, score, terms }) => ({ section: id, score, terms }));
}

export type Rank = typeof rank;
offer(rank);
