// Adds to a move the redirects that keep its old URLs alive.

import { groupBy } from '../base/collections.ts';
import { LitdocError } from '../base/errors.ts';
import { childOf } from '../base/paths.ts';
import { applyEdits } from '../base/text.ts';
import { listSome } from '../base/words.ts';
import { heirOf, hostFileOf, isMainRoute, isPageFile, isSameEdition } from '../graph/addresses.ts';
import type { Graph } from '../graph/graph.ts';
import { generatorOf, hasTable, tableOf } from '../graph/publication.ts';
import type { Address } from '../graph/resolution.ts';
import { hostAddition, hostLine, hostRemovals, hostRetargets } from '../sites/host-rules.ts';
import type { Published } from '../sites/published.ts';
import {
  encodedUrl,
  type InFrontMatter,
  type InSettings,
  type Redirect,
  type RedirectMeans,
  urlKey,
} from '../sites/redirects.ts';
import { scouted } from '../sites/scout.ts';
import type { Site } from '../sites/site.ts';
import type { Route } from '../sites/table.ts';
import { Draft } from './draft.ts';
import { type Plan, pathMover, successorsOf } from './plan.ts';
import { changedRoutes, movedFiles, newNameOf, plannedGraph } from './planned.ts';
import { withListInAttribute } from './redirects-attribute.ts';
import {
  type Pair,
  settingsRemovals,
  settingsSnippet,
  withListInFrontMatter,
  withRedirectsInSettings,
} from './redirects-text.ts';

function meansOf(graph: Graph, site: Site): RedirectMeans | undefined {
  const { redirects, configs = [] } = generatorOf(site);
  const paths = configs.map((name) => childOf(site.home, name));
  // A config of another name counts where the user names it, or none has a usual name.
  const own = site.config !== undefined && graph.isFile(site.config) ? [site.config] : [];
  const file = (site.given?.config ? own : [...paths, ...own]).find((path) => graph.locate(path)) ?? paths[0] ?? '';
  return redirects && scouted(graph, (scout) => redirects(site, file, scout)).value;
}

interface Rerouting extends Redirect {
  /** Set where the old page goes: the place in its successor. */
  successor?: Address;
}

const withAnchor = ([from, to]: Pair, { successor }: Rerouting): Pair => [
  from,
  successor?.fragment ? `${to}#${encodedUrl(successor.fragment)}` : to,
];

/** The redirects of one site. */
class Redirector {
  private readonly means: RedirectMeans | undefined;
  /** The URLs at which the move puts something, by their keys. */
  private readonly taken: Map<string, string>;

  constructor(
    private readonly after: Graph,
    private readonly site: Site,
    private readonly oldTable: Published,
    private readonly moves: Rerouting[],
    private readonly draft: Draft,
    private readonly newPath: (path: string) => string,
  ) {
    this.means = meansOf(after, site);
    this.taken = new Map(moves.map(({ to }) => [urlKey(to.url), to.url]));
  }

  private readonly atHost = ({ from, to }: Redirect): Pair => {
    const base = this.site.base ?? '/';
    return [base + from.url.slice(1), base + to.url.slice(1)];
  };

  private isFit({ to }: Redirect): boolean {
    const { after, means } = this;
    if (means && 'file' in means) return means.takesFiles === true || isPageFile(after, to.source);
    // Front matter would turn a file that is copied into a page.
    const isBuilt = tableOf(after, this.site).routesOf(to.source).includes(to);
    return isBuilt && isPageFile(after, to.source) && after.formatOf(to.source)?.family !== 'notebook';
  }

  /** Gives those that it wrote, as the next one does. */
  private inPages(means: InFrontMatter, wanted: Redirect[]): Redirect[] {
    const { oldTable, newPath, taken } = this;
    const places = new Map<string, { from: Route; to: Route }>();
    for (const url of taken.values()) {
      const { redirect, source } = oldTable.at(url) ?? {};
      const [route] = redirect && source !== undefined ? oldTable.routesOf(source) : [];
      if (route) places.set(newPath(source as string), { from: route, to: route });
    }
    for (const { from, to, successor } of this.moves.filter((move) => this.isFit(move)))
      places.set(to.source, { from: successor ? to : from, to });
    const byPage = groupBy(wanted, ({ to }) => to.source);
    return [...places].flatMap(([page, { from, to }]) => {
      this.draft.declare(page, [means.key]);
      const own = byPage.get(page) ?? [];
      const added = [...new Set(own.map((one) => means.spell(one.from.url, one.to)))];
      const revise = (written: string): string | undefined => {
        const url = means.urlOf(written, from);
        if (taken.has(urlKey(url))) return undefined;
        return means.urlOf(written, to) === url ? written : means.spell(url, to);
      };
      return this.draft.rewrite(page, (text) =>
        this.after.formatOf(page)?.family === 'asciidoc' && !/^(?:---|\+\+\+)/.test(text)
          ? withListInAttribute(text, means.key, added, revise)
          : withListInFrontMatter(text, means.key, added, revise, this.after.dialectOf(page)),
      )
        ? own
        : [];
    });
  }

  /** Older redirects to the old URLs are links, which the move has rewritten already. */
  private inSettings(means: InSettings, wanted: Redirect[]): Redirect[] {
    const { draft, taken } = this;
    draft.declare(means.file, means.keys);
    const pairs = wanted.flatMap((redirect) => {
      const pair = means.spell(redirect);
      return pair ? [withAnchor(pair, redirect)] : [];
    });
    const add = (text: string): string | undefined => withRedirectsInSettings(means, text, pairs);
    const replaced = new Set(pairs.map(([from]) => urlKey(means.urlOf(from))));
    draft.remove(means.file, (text) => settingsRemovals(means, text, replaced));
    const isWritten = pairs.length > 0 && draft.rewrite(means.file, add);
    // `a.html` and `a/index.html` have one key, so a new redirect may seem to start where it ends.
    const stale = new Set([...taken.keys()].filter((key) => !replaced.has(key)));
    draft.remove(means.file, (text) => settingsRemovals(means, text, stale));
    const isShared = ({ from }: Redirect): boolean => replaced.has(urlKey(from.url.replace(/^\/[^/]+/, '')));
    return isWritten ? wanted.filter((redirect) => means.spell(redirect) || isShared(redirect)) : [];
  }

  private inHostFile(file: string, wanted: Redirect[]): boolean {
    const [moves, rules] = [this.moves.map(this.atHost), wanted.map(this.atHost)];
    const stale = new Set([...moves.map(([, to]) => to), ...rules.map(([from]) => from)].map(urlKey));
    this.draft.remove(file, (text) => hostRemovals(text, stale));
    // Where the file is among the site's settings, the move has rewritten its targets already.
    const vacated = this.after.holdsSettings(file) ? [] : moves;
    return this.draft.rewrite(file, (text) => {
      const retargeted = applyEdits(text, hostRetargets(text, vacated));
      return rules.length > 0 ? applyEdits(retargeted, [hostAddition(retargeted, rules)]) : retargeted;
    });
  }

  private advice(redirect: Redirect): string {
    const { means } = this;
    const start = `${redirect.from.url} is not redirected:`;
    const atHost = `${start} add "${hostLine(this.atHost(redirect))}" to a _redirects file, or a like rule to your server`;
    if (!means || !this.isFit(redirect)) return atHost;
    const add = `${start} ${means.lacks ? `${means.lacks}, and ` : ''}add`;
    if ('key' in means) {
      const url = JSON.stringify(means.spell(redirect.from.url, redirect.to));
      return `${add} ${url} to the list ${means.key} in the front matter of ${redirect.to.source}`;
    }
    const pair = means.spell(redirect);
    const place = `${means.keys.join('.') || 'the redirects'}${means.plugin ? ' of that plugin' : ''}`;
    return pair ? `${add} ${settingsSnippet(means, pair)} to ${place} in ${means.file}` : atHost;
  }

  write(): { count: number; notes: string[] } {
    const { after, site, means } = this;
    const table = tableOf(after, site);
    const wanted = this.moves.filter(({ from }) => !table.at(from.url) || table.at(from.url)?.redirect);
    const fit = wanted.filter((redirect) => this.isFit(redirect));
    const done = new Set(
      !means || means.lacks ? [] : 'key' in means ? this.inPages(means, fit) : this.inSettings(means, fit),
    );
    const rest = wanted.filter((redirect) => !done.has(redirect));
    const file = hostFileOf(after, site);
    const left = file !== undefined && this.inHostFile(file, rest) ? [] : rest;
    return { count: wanted.length - left.length, notes: left.map((redirect) => this.advice(redirect)) };
  }
}

/** The plan with its redirects, and how many URLs they keep. Notes say what to add for the others. */
export function withRedirects(graph: Graph, move: Plan): { plan: Plan; count: number } {
  const plan: Plan = { ...move, addsLinks: true };
  const [after, newPath, moved] = [plannedGraph(graph, plan), pathMover(plan.moves), movedFiles(graph, plan)];
  const successors = successorsOf(plan);
  // An image's URL is not sent to a page.
  const isKept = (path: string): boolean =>
    !successors.has(path) || isPageFile(graph, path) === isPageFile(after, successors.get(path)?.path ?? '');
  const leaving = [...moved.keys(), ...successors.keys()].filter(isKept);
  const changed = groupBy(changedRoutes(graph, after, newPath), ({ site }) => site);
  const draft = new Draft(graph, after, plan);
  const published = new Set<string>();
  let count = 0;
  for (const site of graph.sites.filter((one) => hasTable(one))) {
    const [table, heir] = [tableOf(graph, site), heirOf(site, after, newPath)];
    const ofMoved = leaving.flatMap((path) => table.routesOf(path));
    const routes = [...(changed.get(site) ?? []).map(({ route }) => route), ...ofMoved];
    for (const { source = '' } of routes) published.add(graph.tree.locate(source)?.path ?? source);
    // The redirects that a page's own front matter lists would go with it.
    const aliases = table.routes().filter(({ redirect, source = '' }) => redirect && successors.has(source));
    const main = routes.filter((route) => isMainRoute(table, route) && isKept(route.source ?? ''));
    const old = new Map([...main, ...aliases].map((route) => [route.url, route]));
    const moves = [...old.values()].flatMap((from): Rerouting[] => {
      const name = from.source as string;
      const successor = successors.get(graph.tree.locate(name)?.path ?? name);
      const source = successor?.path ?? newNameOf(graph, after, newPath, name);
      const now = heir ? tableOf(after, heir).routesOf(source) : [];
      if (now.some(({ url }) => url === from.url)) return [];
      const to = now.find((route) => isSameEdition(route, from)) ?? now[0];
      if (!to) plan.notes.push(`${from.url} is not redirected: its site does not publish ${source}`);
      return to ? [{ from, to: to as Redirect['to'], successor }] : [];
    });
    if (!heir || moves.length === 0) continue;
    const outcome = new Redirector(after, heir, table, moves, draft, newPath).write();
    count += outcome.count;
    plan.notes.push(...outcome.notes);
  }
  const siteless = leaving.filter((path) => !published.has(path) && isPageFile(graph, path));
  if (siteless.length > 0)
    plan.notes.push(
      `no redirect was written for ${listSome(siteless, 3)}, which no known site publishes: ` +
        'describe the site in the "sites" setting and give it a _redirects file, or leave a page at the old path that links to the new one',
    );
  plan.writes = draft.allWrites();
  // Front matter can change where a page is published, as it does for a README under Jekyll.
  const [displaced] = count > 0 ? changedRoutes(after, plannedGraph(graph, plan), (path) => path) : [];
  if (displaced)
    throw new LitdocError(
      `a redirect would take ${displaced.route.source} away from ${displaced.route.url}`,
      'Nothing was changed. Give that page a permalink, or move it without --redirect.',
    );
  return { plan, count };
}
