// What lies below the folder that a destination names so far, by the rules of its site.
import { childOf, isWithin, joinPath } from '../../base/paths.ts';
import type { Graph } from '../../graph/graph.ts';
import { tableFor, viewpointOf } from '../../graph/search.ts';
import { readUrl } from '../../graph/urls.ts';
import type { PathRule, Rule, UrlRule } from '../../sites/rules.ts';
import type { Showing } from '../../sites/site.ts';

export interface Listed {
  path: string;
  /** What is left to write after the folder. */
  rest: string;
}

export const everythingIn = (graph: Graph): string[] =>
  [...graph.snapshot.entries.keys(), ...graph.tree.folders].filter((path) => path && !graph.isExcluded(path));

function below(folder: string, named: Iterable<readonly [name: string, path: string]>): Listed[] {
  const listed: Listed[] = [];
  for (const [name, path] of named)
    if (name !== folder && isWithin(folder, name))
      listed.push({ path, rest: name.slice(folder ? folder.length + 1 : 0) });
  return listed.filter(({ rest }) => rest);
}

function byPath(graph: Graph, showing: Showing, rule: PathRule, typed: string): Listed[] {
  if (rule.prefix ? !typed.startsWith(rule.prefix) : typed.startsWith('/')) return [];
  const folder = joinPath(rule.folder, typed.slice(rule.prefix.length));
  if (folder === undefined) return [];
  if (rule.scope !== undefined) return below(folder, tableFor(graph, showing, rule).namesIn(rule.scope));
  const real = graph.tree.locate(folder)?.path ?? folder;
  return below(
    real,
    graph.memo(everythingIn).map((path) => [path, path]),
  );
}

function byUrl(graph: Graph, showing: Showing, rule: UrlRule, typed: string): Listed[] {
  const viewpoint = viewpointOf(graph, showing);
  const { table, site } = viewpoint;
  const served = table.staticFolders.flatMap(({ folder, under }) =>
    graph.tree
      .filesIn(folder)
      .map((path) => [childOf(under, path.slice(folder ? folder.length + 1 : 0)), path] as const),
  );
  const pages = table
    .routes()
    .flatMap(({ url, source, redirect }) => (source && !redirect ? [[url.slice(1), source] as const] : []));
  const all = [...pages, ...served];
  const readings = readUrl(viewpoint, rule, typed);
  const { base = '/' } = site;
  // Above the site's base, all of it is still to come.
  if (readings.length === 0 && base.startsWith(typed))
    return all.map(([url, path]) => ({ path, rest: base.slice(typed.length) + url }));
  return readings.flatMap(({ url }) => below(joinPath('', url) ?? '', all));
}

/** `typed` is decoded, and ends with a slash or a rule's prefix. */
export function listingOf(graph: Graph, showing: Showing, rule: Rule, typed: string): Listed[] {
  return rule.kind === 'url' ? byUrl(graph, showing, rule, typed) : byPath(graph, showing, rule, typed);
}
