// Which source each built page was made of, and so which site a build belongs to.
import { append, groupBy, sole } from '../base/collections.ts';
import { isIndexPage } from '../base/paths.ts';
import type { Graph } from '../graph/graph.ts';
import { hasTable, isRendered, tableOf } from '../graph/publication.ts';
import { titleOf } from '../pages/titles.ts';
import { keyOf, lettersOf, namesIn } from '../sites/inference/clues.ts';
import type { Site } from '../sites/site.ts';
import { type BuiltPage, below, fileAt, type Output, urlOf } from './output.ts';

export interface Pair {
  source: string;
  file: string;
  /** Whether it is at the URL that litdoc expects. */
  isExpected: boolean;
  /** Whether its headings bear that out. */
  isAlike: boolean;
}

export interface Match {
  site: Site;
  /** The part of the build that starts at the site's base. */
  output: Output;
  pairs: Pair[];
}

/** What a path and its URL have in common under any convention. */
export const lastWordOf = (path: string): string =>
  keyOf(namesIn(path.replace(/\.(?:rst|adoc|ipynb)$/, '')).at(-1) ?? '');

function titlesOf(graph: Graph, source: string): Set<string> {
  const titles = [titleOf(graph, source), ...graph.page(source).headings.map(({ title }) => title)];
  return new Set(titles.map(lettersOf).filter(Boolean));
}

const builtTitles = ({ headings }: BuiltPage): Set<string> => new Set(headings.map(({ title }) => lettersOf(title)));

/** Finds the page that has most of a source's headings, and few others. */
function finderIn(pages: [string, BuiltPage][]): (source: string, titles: Set<string>) => string | undefined {
  const byTitle = new Map<string, string[]>();
  const sizes = new Map(pages.map(([file, page]) => [file, builtTitles(page).size]));
  for (const [file, page] of pages) for (const title of builtTitles(page)) append(byTitle, title, file);
  return (source, titles) => {
    const hits = groupBy(
      [...titles].flatMap((title) => byTitle.get(title) ?? []),
      (file) => file,
    );
    const alike = [...hits].filter(([, shared]) => shared.length * 2 >= titles.size);
    const namesakes = alike.filter(
      ([file]) => lastWordOf(file) === lastWordOf(source) || (file === 'index.html' && isIndexPage(source)),
    );
    // One title alone, such as "Installation", may be that of any page.
    const rivals = namesakes.length > 0 ? namesakes : alike.filter(([, shared]) => shared.length > 1);
    const merit = ([file, shared]: [string, string[]]): number => shared.length ** 2 / (sizes.get(file) ?? 1);
    const best = Math.max(...rivals.map(merit));
    return sole(rivals.filter((one) => merit(one) === best))?.[0];
  };
}

export const sourcesOf = (graph: Graph, site: Site): string[] =>
  graph.pages().filter((path) => graph.siteOf(path) === site && isRendered(graph, site, path));

function pairsOf(graph: Graph, site: Site, output: Output): Pair[] {
  const table = hasTable(site) ? tableOf(graph, site) : undefined;
  const sources = sourcesOf(graph, site);
  graph.load(sources);
  const expected = sources.flatMap((source): Pair[] => {
    const file = fileAt(output, table?.routesOf(source)[0]?.url ?? '/\0');
    const page = file === undefined ? undefined : output.pages.get(file);
    if (!file || !page || page.redirect) return [];
    const [own, built] = [titlesOf(graph, source), builtTitles(page)];
    const shared = [...own].filter((title) => built.has(title)).length;
    return [{ source, file, isExpected: true, isAlike: shared > 0 && shared * 2 >= own.size - 1 }];
  });
  const taken = new Set(expected.map(({ source }) => source));
  const known = new Set(table?.routes().flatMap(({ url, redirect }) => (redirect ? [] : (fileAt(output, url) ?? []))));
  const free = new Map([...output.pages].filter(([file, { redirect }]) => !redirect && !known.has(file)));
  const find = finderIn([...free]);
  const others = sources.flatMap((source): Pair[] => {
    if (taken.has(source)) return [];
    const alike = find(source, titlesOf(graph, source));
    const stem = table?.routesOf(source)[0]?.url.replace(/\/$|\.html$/, '');
    const file = alike ?? [stem && fileAt(output, stem)].find((one) => one && free.has(one));
    return file ? [{ source, file, isExpected: false, isAlike: alike !== undefined }] : [];
  });
  return [...expected, ...[...groupBy(others, ({ file }) => file).values()].flatMap((rivals) => sole(rivals) ?? [])];
}

/** Any site has a home page, so that says nothing unless its headings do. */
const weightOf = ({ pairs }: Match): number =>
  pairs.reduce(
    (sum, { isAlike, isExpected, file }) => sum + Number(isAlike) * 4 + Number(isExpected && urlOf(file) !== '/'),
    0,
  );

/** Undefined if the build shows no page of these sites. */
export function bestMatch(graph: Graph, sites: readonly Site[], whole: Output): Match | undefined {
  const matches = sites.flatMap((site) => {
    // A build may put the site in folders that are named as its base.
    const inBase = site.base && site.base !== '/' ? [below(whole, site.base.slice(1))] : [];
    return [...inBase, whole].map((output): Match => ({ site, output, pairs: pairsOf(graph, site, output) }));
  });
  return matches.filter((match) => weightOf(match) > 0).sort((a, b) => weightOf(b) - weightOf(a))[0];
}
