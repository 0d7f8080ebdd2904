// The ID table: from a name to what it means.
import { append, remember } from '../base/collections.ts';
import { percents } from '../base/encoding.ts';
import { isWithin, joinPath } from '../base/paths.ts';
import { addressOf, catalog, type Target, targetsIn } from './catalog.ts';
import { identifiersNamed } from './ctags.ts';
import type { Graph } from './graph.ts';
import { ID_RANKS, idKey, pageName, pagesThatMayName } from './names.ts';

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

const lookups = () => ({ byName: new Map<string, Target[]>(), byPage: new Map<string, Target[]>() });

/** A tie lists no more than this, and looking further would load every page that has a "Summary". */
export const MOST_CANDIDATES = 6;

function bestNamed(graph: Graph, name: string, folder: string): Target[] {
  const key = idKey(name);
  const hasName = (target: Target): boolean => namesOf(target).some((own) => idKey(own) === key);
  const found = new Map<string, Target>();
  for (const rank of key ? ID_RANKS : []) {
    for (const path of pagesThatMayName(graph, name, rank).sort()) {
      if (!isWithin(folder, path) || found.size >= MOST_CANDIDATES) continue;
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

export function matchId(graph: Graph, id: string): IdMatch {
  const [, prefix = '', name = id] = /^([\w-]+):\s*(\S.*)/s.exec(id) ?? [];
  const prefixes = graph.config.prefixes ?? {};
  const meaning = Object.hasOwn(prefixes, prefix) ? prefixes[prefix] : undefined;
  if (meaning === undefined && prefix === 'code') return identifiersNamed(graph, name);
  if (meaning !== undefined && isUrlPattern(meaning)) {
    const escaped = encodeURI(name.toWellFormed()).replace(/[()]/g, percents);
    return { url: (meaning.includes('{id}') ? meaning : `${meaning}{id}`).replaceAll('{id}', () => escaped) };
  }
  const folder = joinPath('', meaning ?? '') ?? '';
  return {
    targets: remember(graph.view(lookups).byName, id, () =>
      bestNamed(graph, meaning === undefined ? id : name, folder),
    ),
  };
}

/** Undefined if the ID means a URL, or cannot be looked up. */
export function targetsOfId(graph: Graph, id: string): Target[] | undefined {
  const match = matchId(graph, id);
  return 'targets' in match ? match.targets : undefined;
}
