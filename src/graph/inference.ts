// Gathers the clues for inferring sites, and gives the graph that has those sites.
import { once } from '../base/collections.ts';
import { decodePercents, hasScheme, splitTarget } from '../formats/destination.ts';
import { frontMatterText } from '../formats/front-matter.ts';
import type { Snapshot } from '../git/snapshot.ts';
import type { Settings } from '../pages/files.ts';
import { URL_KEYS } from '../sites/conventions.ts';
import type { Clues, HeadingList, PageClues } from '../sites/inference/clues.ts';
import { inferSites } from '../sites/inference/infer.ts';
import type { Site } from '../sites/site.ts';
import type { Facts } from '../store/facts.ts';
import { query } from '../store/query.ts';
import { pagesSetAside } from './documents.ts';
import { Graph } from './graph.ts';
import { generatorOf } from './publication.ts';

const LONGEST_CLUE = 500;

const cluesIn = query('clues', (graph: Graph, path: string): PageClues => {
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
  return {
    path,
    links: [...targets].map((target) => splitTarget(target, { kind: 'link' })),
    soundFragments: sound,
    failingFragments: [...failing],
    declared: declared.filter((value) => !/[{:\s]/.test(value)),
    isForSite,
  };
});

/** What the user has described is not inferred. */
function unplacedPages(graph: Graph): string[] {
  const { mounts, site } = graph.config;
  const aside = pagesSetAside(graph);
  const isUnplaced = (path: string): boolean => {
    const around = graph.siteOf(path);
    return generatorOf(around).isForge === true && !around.given && !path.startsWith('.') && !aside.has(path);
  };
  return mounts || site
    ? []
    : graph.pages().filter((path) => graph.formatOf(path)?.family === 'markdown' && isUnplaced(path));
}

const outlineOf = query('outline', (graph: Graph, path: string): HeadingList => {
  const { headings, anchors, links } = graph.page(path);
  return {
    titles: headings.map(({ title }) => title),
    ids: [...headings, ...anchors].flatMap(({ id }) => id ?? []),
    fragments: links.flatMap(({ target }) => (target[0] === '#' ? decodePercents(target.slice(1)) : [])),
  };
});

function cluesOf(graph: Graph): Clues {
  const paths = unplacedPages(graph);
  graph.loadFor(cluesIn, paths);
  const tree = once(() => graph.tree);
  return {
    pages: paths.map((path) => cluesIn(graph, path)),
    kindAt: (path) => tree().locate(path)?.kind,
    filesNamed: (name) => graph.named(name).filter((path) => !tree().folders.has(path)),
    outlinesOf: (wanted) => new Map(wanted.map((path) => [path, outlineOf(graph, path)])),
  };
}

function sitesFrom(clues: Clues, earlier?: Clues): Site[] {
  return clues.pages.length > 0 ? JSON.parse(JSON.stringify(inferSites(clues, earlier))) : [];
}

const inferredIn = query('inferred sites', (graph: Graph) => sitesFrom(cluesOf(graph)));

const inferredOnTrust = query('sites without a witness', (graph: Graph) =>
  sitesFrom({ ...cluesOf(graph), isTrusted: true }),
);

/** The sites that the links would imply if something else showed that their folders are published. */
export const unwitnessedSites = (graph: Graph): Site[] => inferredOnTrust(graph.withInferred([]));

/** The graph of a snapshot, with the sites that its links imply. */
export function openGraph(snapshot: Snapshot, settings: Settings, facts?: Facts): Graph {
  const plain = new Graph(snapshot, settings, facts);
  return plain.withInferred(inferredIn(plain));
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
  const fresh = sitesFrom(cluesOf(plain), cluesOf(plainBefore));
  return [...old, ...fresh.filter(({ home }) => !old.some((site) => site.home === home))];
}
