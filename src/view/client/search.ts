// Full-text search. A query loads the shards of its words, then the text of its best results.
import { type SearchHead, shardOf, type TermShard } from '../frame/data/shapes.ts';
import { folded, keyOf, termsOf } from '../frame/data/terms.ts';
import { type Answer, openChooser } from './chooser.ts';
import { type Child, make } from './dom.ts';
import type { Rank, SearchHit } from './lazy/ranking.ts';
import { hrefIn, loadAsset, loadData, loadNav, loadText } from './load.ts';
import { memory } from './page.ts';

const [MOST_RESULTS, MOST_OF_A_PAGE, MOST_FILES] = [30, 4, 5];
const [LEAD, SNIPPET] = [50, 190];
const PHRASE_BONUS = 3;
const lastQuery = memory<string>('query');

/** Folding may change a text's length, and the places in it must stay. */
const foldedInPlace = (text: string): string =>
  text.replace(/[A-Z]+|[^\0-\x7f]/gu, (signs) => (folded(signs).length === signs.length ? folded(signs) : signs));

/** Terms are letters and digits only. One in a script with blanks must start a word. */
function patternOf(terms: readonly string[]): RegExp {
  const longestFirst = terms.toSorted((a, b) => b.length - a.length).slice(0, 50);
  return new RegExp(longestFirst.map((term) => (/^[a-z\d]/.test(term) ? `(?<![a-z\\d])${term}` : term)).join('|'), 'g');
}

function marked(text: string, pattern: RegExp): Child[] {
  const parts: Child[] = [];
  let done = 0;
  for (const { 0: match, index } of foldedInPlace(text).matchAll(pattern)) {
    parts.push(text.slice(done, index), make('mark', {}, text.slice(index, index + match.length)));
    done = index + match.length;
  }
  return [...parts, text.slice(done)];
}

function snippetOf(text: string, at: number): string {
  const start = at <= LEAD ? 0 : at - LEAD + text.slice(at - LEAD, at).indexOf(' ') + 1;
  const end = start + SNIPPET;
  return `${start > 0 ? '…' : ''}${text.slice(start, end)}${end < text.length ? '…' : ''}`.toWellFormed();
}

/** A long page must not crowd out all others. */
function best({ pages }: SearchHead, hits: readonly SearchHit[]): (SearchHit & { path: string; index: number })[] {
  const places = pages.flatMap(([path, sections]) => Array.from({ length: sections }, (_, index) => ({ path, index })));
  const shown = new Map<string, number>();
  const placed = hits.map((hit) => {
    const place = places[hit.section] as (typeof places)[number];
    shown.set(place.path, (shown.get(place.path) ?? 0) + 1);
    return { ...hit, ...place, isSurplus: (shown.get(place.path) as number) > MOST_OF_A_PAGE };
  });
  return placed.sort((a, b) => Number(a.isSurplus) - Number(b.isSurplus)).slice(0, MOST_RESULTS);
}

async function describe({ path, index, terms, score }: ReturnType<typeof best>[number], query: string) {
  const page = await loadText(path);
  const [anchor, title, text = ''] = page?.sections[index] ?? [];
  const pattern = patternOf([...terms, ...(/^[\p{L}\p{N}]+$/u.test(query) ? [query] : [])]);
  const plain = foldedInPlace(text);
  const phraseAt = plain.indexOf(query);
  const hasPhrase = phraseAt >= 0 || folded(title ?? '').includes(query);
  const titles = [...new Set([page?.title, title])].filter(Boolean).join(' › ');
  return {
    score: score * (hasPhrase ? PHRASE_BONUS : 1),
    href: `${page?.href}${anchor ? `#${encodeURIComponent(anchor)}` : ''}`,
    content: [
      make('b', {}, ...marked(titles, pattern)),
      make('span', { class: 'ld-path' }, path),
      text && make('p', {}, ...marked(snippetOf(text, phraseAt >= 0 ? phraseAt : plain.search(pattern)), pattern)),
    ],
  };
}

/** Files that are no pages have only their names to be found by. */
async function filesNamed(query: string, { pages }: SearchHead): Promise<Answer['choices']> {
  const known = new Set(pages.map(([path]) => path));
  const fits = (path: string): boolean =>
    folded(query.includes('/') ? path : path.replace(/^.*\//, '')).includes(query);
  return (await loadNav()).files
    .filter(([path]) => !known.has(path) && !path.endsWith('/') && fits(path))
    .slice(0, MOST_FILES)
    .map(([path, href]) => ({ href: hrefIn('nav.js', href).href, content: [make('b', {}, path)] }));
}

async function search(typed: string): Promise<Answer> {
  lastQuery.set(typed);
  const query = folded(typed).trim().replace(/\s+/g, ' ');
  const words = [...new Set(termsOf(typed, true))];
  const loading = Promise.all([loadAsset<Rank>('ranking.js'), loadData<SearchHead>('search.js')]);
  if (words.length === 0) {
    loading.catch(() => {});
    return { choices: [], status: 'Search the text of all pages and doc blocks, and the names of all files.' };
  }
  const [rank, head] = await loading;
  const shards = await Promise.all(
    words.map((word) => loadData<TermShard>(`terms/${shardOf(keyOf(word), head.termShards)}.js`)),
  );
  // The reader has typed on meanwhile.
  if ((lastQuery.get() ?? typed) !== typed) return { choices: [], status: '' };
  const hits = rank(head, shards, words);
  const sections = await Promise.all(best(head, hits).map((hit) => describe(hit, query)));
  const files = await filesNamed(query, head);
  const choices = [...sections.sort((a, b) => b.score - a.score), ...files];
  const total = hits.length + files.length;
  const count = total > choices.length ? `The best ${choices.length} of ${total} results` : `${total} found`;
  return { choices, status: total > 0 ? `${count}. ↑ ↓ to choose, Enter to open.` : `Nothing found for “${typed}”.` };
}

export function openSearch(): void {
  openChooser('Search', search, lastQuery.get());
}
