// Gathers the clues for inferring sites, and gives the graph that has those sites.
import { checksum } from '../base/checksum.ts';
import { once } from '../base/collections.ts';
import { decodePercents, hasScheme, splitTarget } from '../formats/destination.ts';
import { frontMatterText } from '../formats/front-matter.ts';
import type { Snapshot } from '../git/snapshot.ts';
import type { Settings } from '../pages/pages.ts';
import { summariesOf } from '../pages/summaries.ts';
import { URL_KEYS } from '../sites/conventions.ts';
import type { Clues, PageClues } from '../sites/inference/clues.ts';
import { inferSites } from '../sites/inference/infer.ts';
import type { Site } from '../sites/site.ts';
import { pagesSetAside } from './documents.ts';
import { Graph } from './graph.ts';
import { generatorOf } from './publication.ts';

type Summary = [
  targets: string[],
  soundFragments: number,
  failingFragments: string[],
  declared: string[],
  isForSite: boolean,
];

const LONGEST_CLUE = 500;
const MARKDOWN_NAME = /\.(?:m[a-z]{1,7}|ipynb)$/i;

function summarize(graph: Graph, path: string): string {
  const { links, frontMatter } = graph.page(path);
  const [targets, failing] = [new Set<string>(), new Set<string>()];
  const ids = once(() => graph.anchors(path).ids);
  let sound = 0;
  for (const { kind, target, unused } of links) {
    if ((kind !== 'link' && kind !== 'image') || unused || target.length > LONGEST_CLUE) continue;
    if (target[0] !== '#') {
      if (target && !hasScheme(target) && !/^[{$<?]/.test(target)) targets.add(target);
    } else if (ids().has(target.slice(1)) || ids().has(decodePercents(target.slice(1)).toLowerCase())) sound++;
    else failing.add(decodePercents(target.slice(1)));
  }
  const declared = frontMatter ? URL_KEYS.flatMap((key) => frontMatterText(frontMatter, key) ?? []) : [];
  const isForSite = frontMatter !== undefined || graph.formatOf(path)?.name === 'mdx';
  const summary: Summary = [
    [...targets],
    sound,
    [...failing],
    declared.filter((value) => !/[{:\s]/.test(value)),
    isForSite,
  ];
  return JSON.stringify(summary);
}

/** What the user has described is not inferred. */
function unplacedPages(graph: Graph): string[] {
  const { mounts, site } = graph.config;
  const aside = graph.view(pagesSetAside);
  const isUnplaced = (path: string): boolean => {
    const around = graph.siteOf(path);
    return generatorOf(around).isForge === true && !around.given && !path.startsWith('.') && !aside.has(path);
  };
  return mounts || site
    ? []
    : graph.pages().filter((path) => graph.formatOf(path)?.family === 'markdown' && isUnplaced(path));
}

const outlinesIn = (graph: Graph, paths: readonly string[]): string[] =>
  summariesOf(graph, paths, 'outline', (path) => {
    const { headings, anchors, links } = graph.page(path);
    return JSON.stringify({
      titles: headings.map(({ title }) => title),
      ids: [...headings, ...anchors].flatMap(({ id }) => id ?? []),
      fragments: links.flatMap(({ target }) => (target[0] === '#' ? decodePercents(target.slice(1)) : [])),
    });
  });

function cluesOf(graph: Graph, paths: readonly string[], summaries: readonly string[], outlined: string[] = []): Clues {
  const pages = paths.map((path, i): PageClues => {
    const [targets, soundFragments, failingFragments, declared, isForSite]: Summary = JSON.parse(
      summaries[i] as string,
    );
    const links = targets.map((target) => splitTarget(target, { kind: 'link' }));
    return { path, links, soundFragments, failingFragments, declared, isForSite };
  });
  return {
    pages,
    kindAt: (path) => graph.tree.locate(path)?.kind,
    filesNamed: (name) => graph.named(name).filter((path) => !graph.tree.folders.has(path)),
    outlinesOf(wanted) {
      outlined.push(...wanted);
      return new Map(outlinesIn(graph, wanted).map((json, i) => [wanted[i] as string, JSON.parse(json)]));
    },
  };
}

const summariesIn = (graph: Graph, paths: readonly string[]): string[] =>
  summariesOf(graph, paths, 'clues', (path) => summarize(graph, path));

/** The earlier side of a commit is mostly what the last hook saw, and is then known by its files' versions alone. */
function inferredIn(graph: Graph): Site[] {
  const cache = graph.settings.caches?.sites;
  const versions: (string | undefined)[] = [];
  for (const [path, { oid }] of cache ? graph.snapshot.entries : []) if (MARKDOWN_NAME.test(path)) versions.push(oid);
  if (!cache || graph.config.formats || !versions.every(Boolean)) return inferredFromPages(graph);
  const key = `inferred from ${graph.tree.digest()} ${checksum(versions.join())} ${graph.settingsKey()}`;
  const saved = cache.get(key);
  if (saved) return JSON.parse(saved);
  const sites = inferredFromPages(graph);
  if (graph.unreadable.size === 0) cache.set(key, JSON.stringify(sites));
  return sites;
}

function inferredFromPages(graph: Graph): Site[] {
  const paths = unplacedPages(graph);
  if (paths.length === 0) return [];
  const summaries = summariesIn(graph, paths);
  const cache = graph.settings.caches?.sites;
  const key = cache && `inferred ${graph.tree.digest()} ${checksum(`${paths.join('\n')}\n${summaries.join('\n')}`)}`;
  const digestOf = (outlined: readonly string[]): string => checksum(outlinesIn(graph, outlined).join('\n'));
  const saved: { sites: Site[]; outlined: string[]; digest: string } | null = JSON.parse(
    (key && cache.get(key)) || 'null',
  );
  if (saved && saved.digest === digestOf(saved.outlined)) return saved.sites;
  const outlined: string[] = [];
  const json = JSON.stringify({
    sites: inferSites(cluesOf(graph, paths, summaries, outlined)),
    outlined,
    digest: key && digestOf(outlined),
  });
  if (key) cache.set(key, json);
  return JSON.parse(json).sites;
}

/** The graph of a snapshot, with the sites that its links imply. What `earlier` has read is not read again. */
export function openGraph(snapshot: Snapshot, settings: Settings, earlier?: Graph): Graph {
  const plain = earlier?.followedBy(snapshot, settings) ?? new Graph(snapshot, settings);
  const graph = plain.withInferred(inferredIn(plain));
  if (earlier && graph !== plain) graph.inherit(earlier);
  return graph;
}

const beliefsOf = (sites: readonly Site[]): string =>
  JSON.stringify(sites.map(({ home, settings }) => [home, settings]));

/**
 * The sites for both sides of a comparison. The earlier side's come first, since the change may have removed their
 * evidence; and a link that it has just broken is no evidence for a new one.
 */
export function inferredForBoth(graph: Graph, before: Graph): Site[] | undefined {
  const [plain, plainBefore] = [graph.withInferred([]), before.withInferred([])];
  const old = inferredIn(plainBefore);
  if (beliefsOf(old) === beliefsOf(graph.inferred)) return undefined;
  const clues = (one: Graph, paths = unplacedPages(one)): Clues => cluesOf(one, paths, summariesIn(one, paths));
  const fresh: Site[] = JSON.parse(JSON.stringify(inferSites(clues(plain), clues(plainBefore))));
  return [...old, ...fresh.filter(({ home }) => !old.some((site) => site.home === home))];
}
