// The tree as it would be after a plan.

import { childOf, foldersAbove, isWithin, relativePath } from '../base/paths.ts';
import { heirOf } from '../graph/addresses.ts';
import type { Graph } from '../graph/graph.ts';
import { hasTable, tableOf } from '../graph/publication.ts';
import type { Site } from '../sites/site.ts';
import type { Route } from '../sites/table.ts';
import { type Plan, pathMover } from './plan.ts';

/** Each file that moves, with its new path. */
export function movedFiles(graph: Graph, { moves }: Pick<Plan, 'moves'>): Map<string, string> {
  const newPath = pathMover(moves);
  const moved = new Map<string, string>();
  for (const path of moves.length > 0 ? graph.snapshot.entries.keys() : [])
    if (newPath(path) !== path) moved.set(path, newPath(path));
  return moved;
}

/** Several steps look at the same plan in turn, and share what is worked out about its tree. */
const lastPlanned = new WeakMap<Graph, { parts: unknown[]; after: Graph }>();

export function plannedGraph(graph: Graph, plan: Pick<Plan, 'moves' | 'writes' | 'removals'>): Graph {
  const { moves, writes, removals = [] } = plan;
  const [parts, last] = [
    [...moves, ...writes.flatMap(({ path, after }) => [path, after]), ...removals],
    lastPlanned.get(graph),
  ];
  if (last?.parts.length === parts.length && last.parts.every((part, i) => part === parts[i])) return last.after;
  const newPath = pathMover(moves);
  const written = new Map(writes.map(({ path, after }) => [newPath(path), after]));
  const after = graph.edited(
    written,
    movedFiles(graph, plan),
    removals.map(({ path }) => path),
  );
  lastPlanned.set(graph, { parts, after });
  return after;
}

/** Where a file will be, under the name that a site or a link knows it by. That may lead through a symlinked folder. */
export function newNameOf(before: Graph, after: Graph, newPath: (path: string) => string, name: string): string {
  const path = newPath(before.tree.locate(name)?.path ?? name);
  if (after.tree.locate(newPath(name))?.path === path) return newPath(name);
  for (const folder of foldersAbove(name).map(newPath)) {
    const real = after.tree.locate(folder)?.path;
    if (real !== undefined && real !== folder && isWithin(real, path)) return childOf(folder, relativePath(real, path));
  }
  return path;
}

export interface ChangedRoute {
  site: Site;
  route: Route & { source: string };
  /** What is at its URL afterwards. */
  now: Route | undefined;
}

/** The routes whose URLs no longer lead to their sources. The files of static folders are not among them. */
export function changedRoutes(before: Graph, after: Graph, newPath: (path: string) => string): ChangedRoute[] {
  return before.sites.flatMap((site) => {
    if (!hasTable(site)) return [];
    const heir = heirOf(site, after, newPath);
    return tableOf(before, site)
      .routes()
      .flatMap((route) => {
        const { source, url, redirect } = route;
        if (source === undefined || redirect) return [];
        const now = heir && tableOf(after, heir).at(url);
        return now?.source === newPath(source) && !now.redirect ? [] : [{ site, route: { ...route, source }, now }];
      });
  });
}
