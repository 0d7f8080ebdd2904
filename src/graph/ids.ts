// The ID table: from a name to what it means.
import { append } from '../base/collections.ts';
import { folderOf, isWithin, joinPath, nameOf, stemOf } from '../base/paths.ts';
import { addressOf, catalog, type Target } from './catalog.ts';
import { identifiersNamed } from './ctags.ts';
import type { Graph } from './graph.ts';

export type IdMatch =
  /** None, one, or several that are equally good. */
  { targets: Target[] } | { url: string } | { unknown: string };

/** Best first. */
export const ID_RANKS: readonly Target['kind'][] = ['id', 'anchor', 'term', 'page', 'heading', 'tag'];

/** Without case and separators; `C++` and `C#` stay apart from `C`. */
export function idKey(name: string): string {
  return name
    .normalize()
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}+#]+/gu, '');
}

function namesOf({ kind, path, title, name }: Target): string[] {
  if (kind !== 'page') return [name ?? title];
  return [title, /^(?:readme|_?index)$/i.test(stemOf(path)) && folderOf(path) ? nameOf(folderOf(path)) : stemOf(path)];
}

export function idTable(graph: Graph): Map<string, Target[]> {
  const table = new Map<string, Target[]>();
  for (const target of graph.view(catalog)) {
    // The IDs of an HTML file are mostly for its styles and scripts.
    if (target.kind === 'file' || (target.kind === 'anchor' && graph.formatOf(target.path)?.family === 'html'))
      continue;
    for (const key of new Set(namesOf(target).map(idKey))) if (key) append(table, key, target);
  }
  return table;
}

function bestOf(candidates: readonly Target[]): Target[] {
  const kind = ID_RANKS.find((rank) => candidates.some((target) => target.kind === rank));
  return [
    ...new Map(
      candidates.filter((target) => target.kind === kind).map((target) => [addressOf(target), target]),
    ).values(),
  ];
}

export function isUrlPattern(meaning: string): boolean {
  return meaning.includes('://') || meaning.includes('{id}');
}

export function matchId(graph: Graph, id: string): IdMatch {
  const [, prefix = '', name = id] = /^([\w-]+):\s*(\S.*)/s.exec(id) ?? [];
  const prefixes = graph.config.prefixes ?? {};
  const meaning = Object.hasOwn(prefixes, prefix) ? prefixes[prefix] : undefined;
  if (meaning === undefined && prefix === 'code') return identifiersNamed(graph, name);
  if (meaning !== undefined && isUrlPattern(meaning)) {
    const escaped = encodeURI(name.toWellFormed()).replace(/[()]/g, (bracket) => (bracket === '(' ? '%28' : '%29'));
    return { url: (meaning.includes('{id}') ? meaning : `${meaning}{id}`).replaceAll('{id}', () => escaped) };
  }
  const candidates = graph.view(idTable).get(idKey(meaning === undefined ? id : name)) ?? [];
  const folder = joinPath('', meaning ?? '') ?? '';
  return { targets: bestOf(candidates.filter(({ path }) => isWithin(folder, path))) };
}
