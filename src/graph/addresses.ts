// What becomes of a site's URLs from one tree to the next.

import { mayRedirect } from '../base/doubts.ts';
import { childOf, foldersAbove } from '../base/paths.ts';
import { isDocument } from '../pages/titles.ts';
import { redirectedByHost } from '../sites/host-rules.ts';
import { redirectFiles } from '../sites/hosts.ts';
import type { Published } from '../sites/published.ts';
import { urlKey } from '../sites/redirects.ts';
import type { Site } from '../sites/site.ts';
import type { Route } from '../sites/table.ts';
import type { Graph } from './graph.ts';
import { tableOf } from './publication.ts';

/** The same site in a later tree. */
export function heirOf(site: Site, after: Graph, newPath: (path: string) => string): Site | undefined {
  const kin = after.sites.filter(({ generator, home }) => generator === site.generator && home === newPath(site.home));
  return kin.find(({ folders }) => folders[0] === newPath(site.folders[0] as string)) ?? kin[0];
}

export const isSameEdition = (a: Route, b: Route): boolean => a.language === b.language && a.version === b.version;

/** A source's other routes in a language, such as `/a/index` or `/a.md`, only repeat the first. */
export function isMainRoute(table: Published, route: Route): boolean {
  return table.routesOf(route.source ?? '').find((other) => isSameEdition(other, route))?.url === route.url;
}

export function isPageFile(graph: Graph, path: string): boolean {
  return graph.isFile(path) && isDocument(graph, path);
}

/** The site's `_redirects` file. Where the site is only inferred, that may be in any folder around it. */
export function hostFileOf(graph: Graph, site: Site): string | undefined {
  const around = site.isInferred ? [site.home, ...foldersAbove(site.home), ''] : [];
  const guesses = around.flatMap((folder) =>
    ['_redirects', 'public/_redirects', 'static/_redirects'].map((name) => childOf(folder, name)),
  );
  return [...redirectFiles(site), ...guesses].find((path) => graph.isFile(path));
}

export const isInPlace = (url: string, place: string | RegExp): boolean =>
  typeof place === 'string' ? url.startsWith(place) : place.test(url);

/** Whether a site answers a URL, with a page or a redirect. */
export function answerer(graph: Graph, site: Site): (url: string) => boolean {
  const [table, file] = [tableOf(graph, site), hostFileOf(graph, site)];
  const byHost = redirectedByHost((file && graph.text(file)) || '');
  // Other open places are no excuse: the build did not make the page that is gone.
  const open = table.openPlaces.filter(({ why }) => mayRedirect(why));
  return (url) =>
    table.at(url) !== undefined ||
    byHost.has(urlKey((site.base ?? '/') + url.slice(1))) ||
    open.some(({ place }) => isInPlace(url, place));
}
