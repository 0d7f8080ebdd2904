// Who links where: the links that authors wrote, ID links included.

import { groupBy, sole } from '../base/collections.ts';
import type { Labelled, Link } from '../formats/page.ts';
import { isGenerated } from '../formats/regions.ts';
import { targetsOfId } from '../names/ids.ts';
import { pageIndex } from '../pages/page-index.ts';
import { allPages } from '../pages/titles.ts';
import { matchAnchor } from './fragments.ts';
import type { Graph } from './graph.ts';
import { resolve, shownFile } from './resolve.ts';

export interface Reference {
  from: string;
  link: Link;
  /** The file that is shown; the one that was looked for if it is `missing`. */
  path: string;
  fragment?: string;
  missing?: boolean;
  /** It names a heading by its words. */
  byTitle?: boolean;
}

export function referenceOf(graph: Graph, from: string, link: Link): Reference | undefined {
  const resolution = resolve(graph, from, link);
  if (resolution.status === 'id') {
    const target = sole(targetsOfId(graph, resolution.target));
    return target && { from, link, path: target.path, fragment: target.fragment };
  }
  if (link.unused && link.label !== undefined) return undefined;
  if (resolution.status === 'missing') {
    return resolution.doubt || link.unsure
      ? undefined
      : { from, link, path: resolution.wanted[0]?.path ?? '', missing: true };
  }
  if (resolution.status === 'served' && resolution.route.source) return { from, link, path: resolution.route.source };
  if (resolution.status !== 'found') return undefined;
  const match = matchAnchor(graph, resolution);
  if ('id' in match) {
    const byTitle = 'byTitle' in match || (link.kind === 'wiki' && graph.idRulesOf(match.page).titleKey !== undefined);
    return { from, link, path: match.page, fragment: match.id, byTitle };
  }
  return {
    from,
    link,
    path: shownFile(graph, resolution.place) ?? resolution.place.path,
    fragment: resolution.fragment || undefined,
  };
}

/** Generated links are left out, or lists would feed each other. */
export function referencesFrom(graph: Graph, from: string): Reference[] {
  const page = graph.page(from);
  return page.links.flatMap((link) => (isGenerated(page, link.start) ? [] : (referenceOf(graph, from, link) ?? [])));
}

export function allReferences(graph: Graph): Reference[] {
  return allPages(graph).flatMap((from) => graph.memo(referencesFrom, from));
}

/** The pages that link to a path. */
export const linkersOf = pageIndex(
  'linkers',
  (graph: Graph) => graph.pages(),
  (graph, from) => graph.memo(referencesFrom, from).map(({ path }) => path),
);

const byTarget = (graph: Graph, from: string): Map<string, Reference[]> =>
  groupBy(graph.memo(referencesFrom, from), ({ path }) => path);

const allTo = (graph: Graph, path: string): Reference[] =>
  linkersOf(graph, path).flatMap((from) => graph.memo(byTarget, from).get(path) ?? []);

export function referencesTo(graph: Graph, path: string, fragment?: string): Reference[] {
  const all = graph.memo(allTo, path);
  return fragment === undefined ? all : all.filter((reference) => reference.fragment === fragment);
}

/** Where the link is shown: a definition stands apart from its uses. */
export function usesOf(graph: Graph, { from, link }: Pick<Reference, 'from' | 'link'>): (Labelled | Link)[] {
  const all = link.label === undefined ? [] : (graph.source(from)?.page.detail?.references ?? []);
  const uses = all.filter(({ label }) => label === link.label);
  return uses.length > 0 ? uses : [link];
}
