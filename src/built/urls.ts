// Where the build has its pages, and where litdoc expects them.
import { groupBy } from '../base/collections.ts';
import { foldersAbove, relativePath } from '../base/paths.ts';
import { type Conventions, SITE_NAMES, type SiteConfig } from '../config/schema.ts';
import type { Graph } from '../graph/graph.ts';
import { hasTable, tableOf } from '../graph/publication.ts';
import { urlByConventions, withUrlEnding } from '../sites/conventions.ts';
import type { Published } from '../sites/published.ts';
import type { Site } from '../sites/site.ts';
import type { Route } from '../sites/table.ts';
import type { Difference } from './difference.ts';
import { fileAt, urlOf } from './output.ts';
import { type Match, type Pair, sourcesOf } from './pairs.ts';

/** The simplest first. A build cannot tell `bare` from `html`. */
const ALL_CONVENTIONS: Conventions[] = [undefined, true].flatMap((flat) =>
  [undefined, true].flatMap((numberPrefixes) =>
    [undefined, true].flatMap((lowerCase) =>
      (['html', 'folder'] as const).map((urls) => ({ urls, lowerCase, numberPrefixes, flat })),
    ),
  ),
);

/** The folder and conventions that give most of the pages their URLs, if that is more than litdoc has right. */
function conventionsFor(pairs: readonly Pair[]): Partial<SiteConfig> | undefined {
  const votes = ALL_CONVENTIONS.flatMap((conventions, rank) =>
    pairs.flatMap(({ source, file }) =>
      [...foldersAbove(source), ''].flatMap((folder) => {
        const [built, own] = [urlOf(file), urlByConventions(relativePath(folder, source), conventions)];
        return built.endsWith(own) ? { rank, folder, url: `${built.slice(0, -own.length)}/` } : [];
      }),
    ),
  );
  const [best] = [...groupBy(votes, (vote) => JSON.stringify(vote)).values()]
    .map((same) => ({ ...(same[0] as (typeof votes)[number]), count: same.length }))
    .sort((a, b) => b.count - a.count || a.rank - b.rank || a.url.length - b.url.length);
  if (!best || best.count * 2 <= pairs.length || best.count <= pairs.filter((one) => one.isExpected).length)
    return undefined;
  const { folder, url, rank } = best;
  return { folder, ...ALL_CONVENTIONS[rank], roots: url === '/' ? undefined : [{ folder, url }] };
}

/** A generator keeps its place, with its navigation and its syntax, unless it has most URLs wrong in more than their ends. */
function settingForUrls(graph: Graph, site: Site, pairs: readonly Pair[]): Partial<SiteConfig> | undefined {
  const generator = hasTable(site) ? SITE_NAMES.find((name) => name === site.generator) : undefined;
  if (!generator) return conventionsFor(pairs);
  const isMost = (some: readonly Pair[]): boolean => some.length * 2 > pairs.length;
  const strays = pairs.filter(({ isExpected }) => !isExpected);
  const ends = (urls: 'html' | 'folder', { source, file }: Pair): boolean =>
    withUrlEnding(tableOf(graph, site).routesOf(source)[0]?.url ?? '', source, urls) === urlOf(file);
  const urls = (['html', 'folder'] as const).find(
    (one) => strays.filter((pair) => ends(one, pair)).length * 2 > strays.length,
  );
  return urls ? { generator, urls } : isMost(strays) ? conventionsFor(pairs) : undefined;
}

/** The widest places around these URLs that hide no miss of a known page. */
export function placesToOpen(table: Published, urls: readonly string[]): string[] | undefined {
  const foldersOf = (url: string): string[] => foldersAbove(`${url.slice(1)}x`).map((folder) => `/${folder}/`);
  const used = new Set(['/', ...table.routes().flatMap(({ url, source }) => (source ? foldersOf(url) : []))]);
  const places = urls.flatMap((url) => [url, ...foldersOf(url)].findLast((place) => !used.has(place)) ?? []);
  return places.length > 0 ? [...new Set(places)] : undefined;
}

const editionOf = ({ language, version }: Route): string => `${language} ${version}`;

export function urlDifferences(graph: Graph, { site, output, pairs }: Match): Difference[] {
  const strays = pairs.filter(({ isExpected }) => !isExpected);
  const setting = strays.length > 0 ? settingForUrls(graph, site, pairs) : undefined;
  const built = ({ source, file }: Pair): string => `${source} is at ${urlOf(file)}`;
  if (!hasTable(site))
    return [
      {
        cause: 'site',
        message: 'pages are published, though litdoc knows of no site',
        cases: strays.map(built),
        setting,
      },
    ];
  const table = tableOf(graph, site);
  const moved = ({ source }: Pair): string => table.routesOf(source)[0]?.url ?? 'nothing';
  const strayed = new Set(strays.flatMap(({ source, file }) => [source, `/${file}`]));
  const sources = new Set(sourcesOf(graph, site));
  const routes = table.routes().filter(({ source = '', redirect }) => !redirect && sources.has(source));
  // A build is often of one language or version.
  const editions = new Set(routes.filter(({ url }) => fileAt(output, url)).map(editionOf));
  const unbuilt = routes.filter(
    (route) => editions.has(editionOf(route)) && !fileAt(output, route.url) && !strayed.has(route.source as string),
  );
  const unknown = [...output.pages]
    .filter(([file, { redirect }]) => !redirect && !strayed.has(`/${file}`) && !/(?:^|\/)404\.html$/.test(file))
    .map(([file]) => urlOf(file))
    .filter((url) => !table.at(url) && (site.isInferred || !table.doubtAt(url)));
  return [
    {
      cause: 'url',
      message: 'pages are at other URLs',
      cases: strays.map((pair) => `${built(pair)}, and litdoc expects ${moved(pair)}`),
      setting,
    },
    {
      cause: 'unbuilt',
      message: 'pages are not in the build',
      cases: unbuilt.map(({ source, url }) => `${source}, which litdoc expects at ${url}`),
    },
    {
      cause: 'unknown-page',
      message: 'the build has pages that litdoc does not know',
      cases: unknown,
      setting: { open: placesToOpen(table, unknown) },
    },
  ];
}
