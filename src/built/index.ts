// `sites --built`: holds what litdoc believes to a site's own build. A bundle of its own, which no hook loads.
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { LitdocError } from '../base/errors.ts';
import { joinPath } from '../base/paths.ts';
import type { SiteConfig } from '../config/schema.ts';
import type { Graph } from '../graph/graph.ts';
import { openGraph } from '../graph/inference.ts';
import { Workspace, type WorkspaceOptions } from '../graph/workspace.ts';
import { revisionGraph } from '../lint/scope.ts';
import { entriesOfInferred, entryWith } from '../sites/entries.ts';
import type { Site } from '../sites/site.ts';
import type { Difference } from './difference.ts';
import { idDifferences } from './ids.ts';
import { baseOf } from './links.ts';
import { type Output, readOutput } from './output.ts';
import { bestMatch, type Match } from './pairs.ts';
import { urlDifferences } from './urls.ts';
import { compareLinks, type LinkComparison } from './verdicts.ts';

export interface Comparison extends LinkComparison {
  folder: string;
  generator: Site['generator'];
  /** How many sources were found in the build. */
  pages: number;
  /** The site's entry of `sites`, if another would remove differences; and how many cases remain with it. */
  entry?: SiteConfig;
  remaining?: number;
}

/** One setting can bring the next difference to light: first the URLs, then the links between them. */
const MOST_ROUNDS = 3;

const casesIn = ({ differences }: LinkComparison): number =>
  differences.reduce((sum, { cases }) => sum + cases.length, 0);

function compare(graph: Graph, match: Match): LinkComparison {
  const expected = match.site.base ?? '/';
  const base = baseOf(match.output, expected === '/') ?? expected;
  const links = compareLinks(graph, match, base);
  const cases = base === expected ? [] : [`it is ${base}, and litdoc expects ${expected}`];
  const differences: Difference[] = [
    { cause: 'base', message: 'the site has another base', cases, setting: { base } },
    ...urlDifferences(graph, match),
    ...idDifferences(graph, match),
    ...links.differences,
  ];
  return { ...links, differences: differences.filter((one) => one.cases.length > 0) };
}

function nextEntry(graph: Graph, site: Site, { differences }: LinkComparison): SiteConfig | undefined {
  const settings = differences.flatMap(({ setting }) => (Object.values(setting ?? {}).some(Boolean) && setting) || []);
  const conventions = settings.find(({ folder }) => folder !== undefined);
  // Conventions take the generator's place, and all else was learnt of URLs that are then gone.
  if (conventions) {
    const { generator: _, config: __, ...kept } = site.given ?? {};
    return {
      folder: '',
      ...kept,
      base: site.base === '/' ? undefined : site.base,
      static: site.static?.length ? site.static : undefined,
      ...conventions,
    };
  }
  // The other settings wait for the right URLs.
  const ending = settings.find(({ urls }) => urls);
  if (ending) return entryWith(site, ending);
  const [given = site.given] = site.isInferred ? entriesOfInferred(site, graph.sites.at(-1) as Site) : [];
  return settings.length > 0 ? entryWith({ ...site, given }, ...settings) : undefined;
}

/** Each entry is tried before it is offered. */
function learn(
  first: Graph,
  output: Output,
  match: Match,
  found: LinkComparison,
): Pick<Comparison, 'entry' | 'remaining'> {
  const others = (first.config.sites ?? []).filter((one) => one !== match.site.given);
  let [graph, site, comparison] = [first, match.site, found];
  let best: Pick<Comparison, 'entry' | 'remaining'> = {};
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const entry = nextEntry(graph, site, comparison);
    if (!entry || JSON.stringify(entry) === JSON.stringify(site.given)) break;
    const config = JSON.parse(JSON.stringify({ ...first.config, sites: [entry, ...others] }));
    graph = openGraph(first.snapshot, { ...first.settings, config });
    const next = bestMatch(
      graph,
      graph.sites.filter(({ given }) => given && joinPath('', given.folder) === joinPath('', entry.folder)),
      output,
    );
    if (!next) break;
    [site, comparison] = [next.site, compare(graph, next)];
    if (casesIn(comparison) < (best.remaining ?? casesIn(found)))
      best = { entry: config.sites[0], remaining: casesIn(comparison) };
  }
  return best;
}

function readBuild(cwd: string, folder: string): Output {
  const hint = 'Build the site with its generator, and name the folder of HTML that this writes.';
  const path = resolve(cwd, folder);
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory())
    throw new LitdocError(`${folder}: no such folder`, hint);
  const output = readOutput(path);
  if (output.pages.size === 0) throw new LitdocError(`${folder} is no built site: it has no HTML`, hint);
  return output;
}

export function compareWithBuild(folder: string, options: WorkspaceOptions & { rev?: string }): Comparison {
  // The cache is the other bundle's.
  const workspace = new Workspace({ ...options, cache: false });
  const output = readBuild(workspace.cwd, folder);
  const graph = revisionGraph(workspace, options.rev);
  const match = bestMatch(graph, graph.sites, output);
  if (!match)
    throw new LitdocError(
      `${folder} is no build of a site in this tree: none of its pages was made of a source here`,
      '"litdoc sites" lists the sites. Name the folder that one of them is built into.',
    );
  const { folders, generator } = match.site;
  const comparison = compare(graph, match);
  const found = { folder: folders[0] as string, generator, pages: match.pairs.length, ...comparison };
  return { ...found, ...learn(graph, output, match, comparison) };
}
