// Applies the rules of a meaning to a destination's path.
import { childOf, folderOf, isWithin, joinPath, nameOf } from '../base/paths.ts';
import { isPageUrl } from '../formats/destination.ts';
import type { Published } from '../sites/published.ts';
import { AS_WRITTEN, type Meaning, type PathRule, type UrlRule, withEnding } from '../sites/rules.ts';
import type { Showing, Site } from '../sites/site.ts';
import { type Publication, tableOf } from './publication.ts';
import type { Aimed, Found, Manner, Missing, Resolution, Served } from './resolution.ts';
import { settingsDoubt } from './unread-settings.ts';
import { endingsOf, readUrl, type Viewpoint } from './urls.ts';

/** From a file's page on GitHub, two levels above the root is the repository's own address. */
const FORGE_TAB =
  /^(?:\.\.\/){2,}(?:issues|pulls?|wiki|releases|graphs|actions|discussions|security|commits?|compare|labels|milestones|projects|tags|fork)(?:\/|$)/;

/** What one rule makes of a path. */
type Attempt = Found | Served | (Pick<Missing, 'wanted' | 'url' | 'doubt'> & { status: 'missing' | 'outside' });

export function viewpointOf(graph: Publication, { page }: Showing, rule?: UrlRule): Viewpoint {
  const site = graph.sites[rule?.site ?? -1] ?? graph.siteOf(page);
  return { site, table: tableOf(graph, site), page };
}

/** The table that holds the names of a rule's scope. */
export function tableFor(graph: Publication, { page }: Showing, { home }: PathRule): Published {
  const own = graph.siteOf(page);
  const isMeant = (site: Site): boolean => site.home === home && site.generator === own.generator;
  return tableOf(graph, (home !== undefined && graph.sites.find(isMeant)) || own);
}

/** The part of the path after the rule's prefix, if it starts with that. */
function afterPrefix({ prefix }: PathRule, path: string): string | undefined {
  if (prefix === '') return path.startsWith('/') ? undefined : path;
  return path.startsWith(prefix) || `${path}/` === prefix ? path.slice(prefix.length) : undefined;
}

/** A symlink to a folder does not count as one. */
function isListedFolder(graph: Publication, path: string): boolean {
  const place = graph.locate(path);
  return place?.kind === 'folder' && place.path === path;
}

/** The file below a folder whose path ends in `tail`, in any letter case: the nearest to `from`, else the shallowest. */
function fileEndingIn(
  graph: Publication,
  from: string,
  { folder, skipsHidden }: PathRule,
  tail: string,
): string | undefined {
  const wanted = `/${tail.normalize().toLowerCase()}`;
  const distance = (path: string): number =>
    (folderOf(path) === folderOf(from) ? 0 : path.length) + (path.endsWith(tail) ? 0 : 1e4);
  return graph
    .named(nameOf(wanted))
    .filter(
      (path) =>
        isWithin(folder, path) &&
        !(skipsHidden && /(?:^|\/)\./.test(path.slice(folder.length))) &&
        `/${path.normalize().toLowerCase()}`.endsWith(wanted) &&
        !isListedFolder(graph, path),
    )
    .sort((a, b) => distance(a) - distance(b))[0];
}

function byPath(
  graph: Publication,
  showing: Showing,
  aimed: Aimed,
  rule: PathRule,
  index: number,
): Attempt | undefined {
  const rest = afterPrefix(rule, aimed.path);
  if (rest === undefined) return undefined;
  const { folder, prefix, scope, endings = [AS_WRITTEN] } = rule;
  const isByName = rule.reach === 'anywhere' && scope === undefined;
  const joined = joinPath(isByName ? '' : folder, rest);
  if (joined === undefined) return { status: 'outside', wanted: [] };
  const table = scope === undefined ? undefined : tableFor(graph, showing, rule);
  const wanted: Missing['wanted'] = [];
  for (const ending of endings) {
    const name = withEnding(joined, ...ending);
    if (name === undefined) continue;
    const manner: Manner = { rule: index, prefix, ending };
    if (rule.isOutsideBook) manner.isOutsideBook = true;
    const named = table
      ? table.named(scope as string, name, rule.anyCase)
      : isByName
        ? fileEndingIn(graph, showing.file, rule, name)
        : name;
    const place = named === undefined ? undefined : graph.locate(named);
    if (place) return { status: 'found', ...aimed, place, named: graph.spelling(named as string), manner };
    const path = table ? (table.likelyOwner(scope as string, name) ?? name) : isByName ? childOf(folder, name) : name;
    wanted.push({ path, manner });
  }
  return { status: 'missing', wanted };
}

function byUrl(graph: Publication, showing: Showing, aimed: Aimed, rule: UrlRule, index: number): Attempt {
  const viewpoint = viewpointOf(graph, showing, rule);
  const { site, table } = viewpoint;
  const readings = readUrl(viewpoint, rule, aimed.path);
  for (const { url, prefix } of readings) {
    const manner: Manner = { rule: index, prefix };
    const route = endingsOf(rule, url)
      .map((one) => table.at(one))
      .find(Boolean);
    const place = route?.source === undefined || route.redirect ? undefined : graph.locate(route.source);
    if (route && place) return { status: 'found', ...aimed, place, named: route.source as string, manner, route };
    if (route) return { status: 'served', ...aimed, manner, route };
  }
  const [first] = readings;
  if (!first) return { status: 'missing', wanted: [], doubt: 'beside-site' };
  const url = endingsOf(rule, first.url)[0] as string;
  const manner: Manner = { rule: index, prefix: first.prefix };
  return {
    status: 'missing',
    wanted: table.likelySources(url, site.folders[0] as string).map((path) => ({ path, manner })),
    url: (site.base ?? '/') + url.slice(1),
    doubt: first.doubt ?? readings.map((reading) => table.doubtAt(reading.url)).find(Boolean),
  };
}

export function search(graph: Publication, showing: Showing, aimed: Aimed, meaning: Meaning): Resolution {
  const wanted: Missing['wanted'] = [];
  let doubt: Meaning['doubt'];
  let url: string | undefined;
  let unpublished: Found | undefined;
  let isOutside = false;
  for (const [index, rule] of meaning.rules.entries()) {
    const attempt =
      rule.kind === 'url' ? byUrl(graph, showing, aimed, rule, index) : byPath(graph, showing, aimed, rule, index);
    if (attempt?.status === 'served') return attempt;
    if (attempt?.status === 'found') {
      const why = attempt.route || attempt.place.kind === 'opaque' ? undefined : meaning.unpublished?.(attempt.named);
      if (why === undefined) return attempt;
      unpublished ??= { ...attempt, unpublished: why };
    } else if (attempt) {
      if (wanted.length === 0) url = attempt.url;
      wanted.push(...attempt.wanted);
      // What is served beside the site does not excuse a link to one of the site's own files.
      if (!meaning.isCertain && !(unpublished && attempt.wanted.length === 0)) doubt ??= attempt.doubt;
      isOutside ||= attempt.status === 'outside';
    }
  }
  const { target } = aimed;
  // Only now, since a generator may work it out when it is asked for.
  doubt = meaning.doubt ?? doubt;
  // A path to a file beside the page means the same whatever the settings are.
  if (aimed.path.startsWith('/') || isPageUrl(aimed.path)) doubt = settingsDoubt(graph, showing.page) ?? doubt;
  if (unpublished) return doubt ? { ...unpublished, unpublished: undefined } : unpublished;
  if (wanted.length > 0) return { status: 'missing', ...aimed, wanted, url, doubt };
  if (isOutside && FORGE_TAB.test(aimed.path)) return { status: 'unjudged', target, why: 'forge-page' };
  if (isOutside && !doubt) return { status: 'outside', target };
  return { status: 'unjudged', target, why: doubt ?? 'unserved-path' };
}
