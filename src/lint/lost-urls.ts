// The rule `lost-url`: links from the web cannot be rewritten, so a URL that was published should go on working.

import type { Matcher } from '../base/paths.ts';
import { settingOf } from '../config/rules.ts';
import { answerer, heirOf, hostFileOf, isMainRoute, isPageFile } from '../graph/addresses.ts';
import type { Graph } from '../graph/graph.ts';
import { hasTable, tableOf } from '../graph/publication.ts';
import type { Site } from '../sites/site.ts';
import type { Baseline } from './baselines.ts';
import { aboutFile } from './file-problem.ts';
import type { FileProblem } from './problem.ts';

function lostSince(graph: Graph, { graph: before, renames }: Baseline): FileProblem[] {
  return before.sites.flatMap((site) => {
    if (!hasTable(site)) return [];
    const table = tableOf(before, site);
    const movedHome = (): Site | undefined =>
      graph.sites.find(({ evidence }) => evidence === renames().get(site.evidence)?.to);
    const heir = heirOf(site, graph, (path) => path) ?? movedHome();
    const isAnswered = heir ? answerer(graph, heir) : () => false;
    return table.routes().flatMap((route) => {
      const { url, source, redirect } = route;
      if (isAnswered(url)) return [];
      const isPage = source !== undefined && isPageFile(before, source) && isMainRoute(table, route);
      if (!isPage && !redirect) return [];
      const old = source ?? hostFileOf(before, site) ?? site.evidence;
      const path = graph.tree.locate(old) ? old : (renames().get(old)?.to ?? old);
      const message = redirect ? `the redirect from ${url} is gone` : `${url} is gone, and no redirect is in its place`;
      return aboutFile(graph, path, 'lost-url', url, message);
    });
  });
}

/** A merge loses only what both of its parents had. */
export function lostUrls(graph: Graph, baselines: readonly (() => Baseline)[], isSelected?: Matcher): FileProblem[] {
  if (settingOf('lost-url', graph.config.rules) === 'off') return [];
  const [first = [], ...others] = baselines.map((open) => lostSince(graph, open()));
  const elsewhere = others.map((problems) => new Set(problems.map(({ target }) => target)));
  return first.filter(
    ({ path, target }) =>
      elsewhere.every((urls) => urls.has(target)) && !graph.isExcluded(path) && isSelected?.(path) !== false,
  );
}
