// The full text and its index, in shards, so that a browser loads only what one query needs.
import { groupBy } from '../../../base/collections.ts';
import type { Graph } from '../../../graph/graph.ts';
import { allPages, sectionAt, titleOf } from '../../../pages/titles.ts';
import type { Addresses } from '../../addresses.ts';
import { sectionsOf } from '../../render/sections.ts';
import { type PageText, SEARCH_FIELDS, type SearchHead, shardOf, type TermShard, type TextShard } from './shapes.ts';
import { keyOf, termsOf } from './terms.ts';

const [PAGES_A_TEXT_SHARD, PAGES_A_TERM_SHARD, MOST_TERM_SHARDS] = [4, 8, 256];

export const textShardCount = (graph: Graph): number => Math.ceil(graph.pages().length / PAGES_A_TEXT_SHARD) || 1;
export const termShardCount = (graph: Graph): number =>
  Math.min(MOST_TERM_SHARDS, Math.ceil(graph.pages().length / PAGES_A_TERM_SHARD) || 1);

/** A page without text is still found by its name. */
function textsOf(graph: Graph, path: string): PageText['sections'] {
  const sections = sectionsOf(graph, path).map(({ anchor, title, text }): PageText['sections'][number] => [
    anchor ?? '',
    title ?? '',
    text.replace(/\s+/g, ' ').trim(),
  ]);
  const filled = sections.filter(([, title, text]) => title || text);
  return filled.length > 0 ? filled : [['', '', '']];
}

function pageText(graph: Graph, path: string, addresses: Addresses): PageText {
  const sections = graph.memo(textsOf, path);
  const places = new Map(sections.map(([anchor], i) => [anchor, i]));
  const inner = [...graph.anchors(path).ids]
    .filter(([id]) => !places.has(id))
    .map(([id, offset]): [string, number] => [id, places.get(sectionAt(graph, path, offset) ?? '') ?? 0]);
  return { title: titleOf(graph, path), href: addresses.page(path), sections, inner };
}

const pagesByShard = (graph: Graph): Map<number, string[]> =>
  groupBy(graph.pages(), (path) => shardOf(path, textShardCount(graph)));

export function textShard(graph: Graph, shard: number, addresses: Addresses): TextShard {
  return (graph.memo(pagesByShard).get(shard) ?? []).map((path) => [path, pageText(graph, path, addresses)]);
}

/** Pairs of a section and a count. */
type Postings = Map<string, number[]>;

function addTerms(postings: Postings, section: number, terms: readonly string[]): void {
  for (const term of terms) {
    const list = postings.get(term);
    if (!list) postings.set(term, [section, 1]);
    else if (list[list.length - 2] === section) (list[list.length - 1] as number)++;
    else list.push(section, 1);
  }
}

function index(graph: Graph): { head: SearchHead; fields: Postings[]; shards: Map<number, string[]> } {
  const fields = SEARCH_FIELDS.map((): Postings => new Map());
  const head: SearchHead = { pages: [], lengths: fields.map(() => []), termShards: termShardCount(graph) };
  let section = 0;
  for (const path of graph.memo(allPages)) {
    const sections = graph.memo(textsOf, path);
    head.pages.push([path, sections.length]);
    for (const [i, [, title, text]] of sections.entries()) {
      const page = i === 0 ? `${titleOf(graph, path)} ${path}` : '';
      for (const [field, words] of [title, page, text].entries()) {
        const terms = termsOf(words);
        addTerms(fields[field] as Postings, section, terms);
        head.lengths[field]?.push(terms.length);
      }
      section++;
    }
  }
  const terms = new Set(fields.flatMap((postings) => [...postings.keys()]));
  return { head, fields, shards: groupBy(terms, (term) => shardOf(keyOf(term), head.termShards)) };
}

export function searchHead(graph: Graph): SearchHead {
  return graph.memo(index).head;
}

export function termShard(graph: Graph, shard: number): TermShard {
  const { fields, shards } = graph.memo(index);
  const withGaps = (list: readonly number[] = []): number[] => list.map((n, i) => (i % 2 ? n : n - (list[i - 2] ?? 0)));
  return (shards.get(shard) ?? []).map((term) => [term, ...fields.map((postings) => withGaps(postings.get(term)))]);
}
