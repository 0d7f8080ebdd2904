// The ID table: from a name to what it means.
import { append, remember } from '../base/collections.ts';
import { percents } from '../base/encoding.ts';
import { isWithin, joinPath } from '../base/paths.ts';
import type { Graph } from '../graph/graph.ts';
import { addressOf, catalog, type Target, targetsIn } from './catalog.ts';
import { identifiersNamed } from './ctags.ts';
import { ID_RANKS, idKey, pageName, pagesThatMayName, type Rank } from './names.ts';

export type IdMatch =
  /** None, one, or several that are equally good. */
  { targets: Target[] } | { url: string } | { unknown: string };

function namesOf({ kind, path, title, name }: Target): string[] {
  return kind === 'page' ? [title, pageName(path)] : [name ?? title];
}

/** The IDs of an HTML file are mostly for its styles and scripts. */
function isNamed(graph: Graph, { kind, path }: Target): boolean {
  return kind !== 'file' && !(kind === 'anchor' && graph.formatOf(path)?.family === 'html');
}

export function idTable(graph: Graph): Map<string, Target[]> {
  const table = new Map<string, Target[]>();
  for (const target of graph.view(catalog)) {
    if (isNamed(graph, target))
      for (const key of new Set(namesOf(target).map(idKey))) if (key) append(table, key, target);
  }
  return table;
}

const lookups = () => ({
  byName: new Map<string, Target[]>(),
  byPage: new Map<string, Target[]>(),
  byRank: new Map<string, string[]>(),
});

/** A tie lists no more than this, and looking further would load every page that has a "Summary". */
export const MOST_CANDIDATES = 6;

function candidates(graph: Graph, name: string, folder: string, rank: Rank): string[] {
  const pages = remember(graph.view(lookups).byRank, `${rank} ${name}`, () =>
    pagesThatMayName(graph, name, rank).sort(),
  );
  return pages.filter((path) => isWithin(folder, path));
}

function bestNamed(graph: Graph, name: string, folder: string): Target[] {
  const key = idKey(name);
  const hasName = (target: Target): boolean => namesOf(target).some((own) => idKey(own) === key);
  const found = new Map<string, Target>();
  for (const rank of key ? ID_RANKS : []) {
    for (const path of candidates(graph, name, folder, rank)) {
      if (found.size >= MOST_CANDIDATES) break;
      for (const target of remember(graph.view(lookups).byPage, path, () => targetsIn(graph, path))) {
        if (target.kind === rank && hasName(target) && isNamed(graph, target)) found.set(addressOf(target), target);
      }
    }
    if (found.size > 0) break;
  }
  return [...found.values()].slice(0, MOST_CANDIDATES);
}

function isUrlPattern(meaning: string): boolean {
  return meaning.includes('://') || meaning.includes('{id}');
}

/** What an ID asks for: a name among the pages of a folder, or something that no page has. */
function parseId(graph: Graph, id: string): { name: string; folder: string } | { code: string } | { url: string } {
  const [, prefix = '', name = id] = /^([\w-]+):\s*(\S.*)/s.exec(id) ?? [];
  const prefixes = graph.config.prefixes ?? {};
  const meaning = Object.hasOwn(prefixes, prefix) ? prefixes[prefix] : undefined;
  if (meaning === undefined && prefix === 'code') return { code: name };
  if (meaning !== undefined && isUrlPattern(meaning)) {
    const escaped = encodeURI(name.toWellFormed()).replace(/[()]/g, percents);
    return { url: (meaning.includes('{id}') ? meaning : `${meaning}{id}`).replaceAll('{id}', () => escaped) };
  }
  return { name: meaning === undefined ? id : name, folder: joinPath('', meaning ?? '') ?? '' };
}

export function matchId(graph: Graph, id: string): IdMatch {
  const wanted = parseId(graph, id);
  if ('url' in wanted) return wanted;
  if ('code' in wanted) return identifiersNamed(graph, wanted.code);
  return { targets: remember(graph.view(lookups).byName, id, () => bestNamed(graph, wanted.name, wanted.folder)) };
}

/** Loads the likeliest pages for these IDs in one request. */
export function loadCandidates(graph: Graph, ids: Iterable<string>): void {
  const likeliest = (id: string): string[] => {
    const wanted = parseId(graph, id);
    if (!('name' in wanted) || !idKey(wanted.name)) return [];
    for (const rank of ID_RANKS) {
      const pages = candidates(graph, wanted.name, wanted.folder, rank);
      if (pages.length > 0) return pages.slice(0, MOST_CANDIDATES);
    }
    return [];
  };
  graph.loadMany([...new Set([...new Set(ids)].flatMap(likeliest))]);
}

/** Undefined if the ID means a URL, or cannot be looked up. */
export function targetsOfId(graph: Graph, id: string): Target[] | undefined {
  const match = matchId(graph, id);
  return 'targets' in match ? match.targets : undefined;
}
