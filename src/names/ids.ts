// The ID table: from a name to what it means.

import { append } from '../base/collections.ts';
import { percents } from '../base/encoding.ts';
import { isWithin, joinPath } from '../base/paths.ts';
import type { Pages } from '../pages/pages.ts';
import { query } from '../store/query.ts';
import { addressOf, catalog, type IdMatch, type Target, targetsIn } from './catalog.ts';
import { identifiersNamed } from './ctags.ts';
import { ID_RANKS, idKey, pageName, pagesThatMayName, type Rank } from './names.ts';

function namesOf({ kind, path, title, name }: Target): string[] {
  return kind === 'page' ? [title, pageName(path)] : [name ?? title];
}

/** The IDs of an HTML file are mostly for its styles and scripts. */
function isNamed(pages: Pages, { kind, path }: Target): boolean {
  return kind !== 'file' && !(kind === 'anchor' && pages.formatOf(path)?.family === 'html');
}

export function idTable(pages: Pages): Map<string, Target[]> {
  const table = new Map<string, Target[]>();
  for (const target of pages.memo(catalog)) {
    if (isNamed(pages, target))
      for (const key of new Set(namesOf(target).map(idKey))) if (key) append(table, key, target);
  }
  return table;
}

/** A tie lists no more than this, and looking further would load every page that has a "Summary". */
export const MOST_CANDIDATES = 6;

function candidates(pages: Pages, name: string, folder: string, rank: Rank): string[] {
  return pagesThatMayName(pages, name, rank).filter((path) => isWithin(folder, path));
}

const bestNamed = query('ID', (pages: Pages, name: string, folder: string): Target[] => {
  const key = idKey(name);
  const hasName = (target: Target): boolean => namesOf(target).some((own) => idKey(own) === key);
  const found = new Map<string, Target>();
  for (const rank of key ? ID_RANKS : []) {
    for (const path of candidates(pages, name, folder, rank)) {
      if (found.size >= MOST_CANDIDATES) break;
      for (const target of pages.memo(targetsIn, path)) {
        if (target.kind === rank && hasName(target) && isNamed(pages, target)) found.set(addressOf(target), target);
      }
    }
    if (found.size > 0) break;
  }
  return [...found.values()].slice(0, MOST_CANDIDATES);
});

function isUrlPattern(meaning: string): boolean {
  return meaning.includes('://') || meaning.includes('{id}');
}

/** What an ID asks for: a name among the pages of a folder, or something that no page has. */
function parseId(pages: Pages, id: string): { name: string; folder: string } | { code: string } | { url: string } {
  const [, prefix = '', name = id] = /^([\w-]+):\s*(\S.*)/s.exec(id) ?? [];
  const prefixes = pages.config.prefixes ?? {};
  const meaning = Object.hasOwn(prefixes, prefix) ? prefixes[prefix] : undefined;
  if (meaning === undefined && prefix === 'code') return { code: name };
  if (meaning !== undefined && isUrlPattern(meaning)) {
    const escaped = encodeURI(name.toWellFormed()).replace(/[()]/g, percents);
    return { url: (meaning.includes('{id}') ? meaning : `${meaning}{id}`).replaceAll('{id}', () => escaped) };
  }
  return { name: meaning === undefined ? id : name, folder: joinPath('', meaning ?? '') ?? '' };
}

export function matchId(pages: Pages, id: string): IdMatch {
  const wanted = parseId(pages, id);
  if ('url' in wanted) return wanted;
  if ('code' in wanted) return identifiersNamed(pages, wanted.code);
  return { targets: bestNamed(pages, wanted.name, wanted.folder) };
}

/** Loads the likeliest pages for these IDs in one request. */
export function loadCandidates(pages: Pages, ids: Iterable<string>): void {
  const likeliest = (id: string): string[] => {
    const wanted = parseId(pages, id);
    if (!('name' in wanted) || !idKey(wanted.name)) return [];
    for (const rank of ID_RANKS) {
      const paths = candidates(pages, wanted.name, wanted.folder, rank);
      if (paths.length > 0) return paths.slice(0, MOST_CANDIDATES);
    }
    return [];
  };
  pages.load([...new Set([...new Set(ids)].flatMap(likeliest))]);
}

/** Undefined if the ID means a URL, or cannot be looked up. */
export function targetsOfId(pages: Pages, id: string): Target[] | undefined {
  const match = matchId(pages, id);
  return 'targets' in match ? match.targets : undefined;
}
