// Guesses for a missing file, from the tree as it is now.
import { groupBy } from '../base/collections.ts';
import {
  extensionOf,
  folderOf,
  isIndexPage,
  joinPath,
  nameOf,
  relativePath,
  stemOf,
  withoutExtension,
} from '../base/paths.ts';
import { nearest } from '../base/words.ts';
import { isPageUrl } from '../formats/destination.ts';
import { matchAnchor } from '../graph/fragments.ts';
import type { Graph } from '../graph/graph.ts';
import type { Missing } from '../graph/resolution.ts';
import { shownFile } from '../graph/resolve.ts';
import { idKey, pageName } from '../names/names.ts';
import type { Case, Lead } from './lead.ts';
import { Pool } from './pool.ts';
import { traitsOfName, wordsInCommon } from './wording.ts';

const MOST_GUESSES = 3;
/** Of files that fit equally by name, this many are opened to look for the anchor. */
const MOST_OPENED = 8;
/** In a larger folder, only the names that share most with the wanted one are compared with it. */
const MOST_COMPARED = 100;
const ENTRY_PAGE = /^(?:intro(?:duction)?|overview|summary)$|[-_](?:intro|overview|summary)$/i;

const allPaths = (graph: Graph): string[] => [...graph.tree.paths, ...graph.tree.folders].filter(Boolean);
const byFolder = (graph: Graph): Map<string, string[]> => groupBy(allPaths(graph), folderOf);
export const listing = (graph: Graph, folder: string): string[] => graph.memo(byFolder).get(folder) ?? [];

const poolIn = (graph: Graph, folder: string): Pool<string> =>
  new Pool(listing(graph, folder), (one) => traitsOfName(stemOf(one)), MOST_COMPARED);

/** What stands beside a path, and may be named like it. */
function siblingsLike(graph: Graph, path: string): readonly string[] {
  return graph.memo(poolIn, folderOf(path)).near(path);
}

/** The names along a path, last first, as a URL would have them: no extension, no README, no punctuation. */
function namesOf(path: string): string[] {
  return ((isIndexPage(path) && folderOf(path)) || withoutExtension(path)).split('/').map(idKey).reverse();
}

const byLastName = (graph: Graph): Map<string, string[]> => groupBy(allPaths(graph), (path) => idKey(pageName(path)));

const namesAlong = (_: Graph, path: string): string[] => namesOf(path);

function sharedEnd(a: readonly string[], b: readonly string[]): number {
  const differs = a.findIndex((name, i) => name !== b[i]);
  return differs < 0 ? a.length : differs;
}

/** The page that opens a folder. */
export function entryPageOf(graph: Graph, folder: string): string | undefined {
  const pages = listing(graph, folder).filter((path) => graph.formatOf(path));
  return pages.find(isIndexPage) ?? pages.find((path) => ENTRY_PAGE.test(stemOf(path)));
}

/** Whether a link that was written for `wanted` may mean that kind of file. */
function isOfKind(graph: Graph, wanted: string, path: string): boolean {
  if (extensionOf(wanted) === extensionOf(path)) return true;
  const family = graph.formatOf(path)?.family;
  const isPage = graph.tree.folders.has(path) || (family !== undefined && family !== 'source');
  return isPage && (isPageUrl(wanted) || !!graph.formatOf(wanted));
}

/** Files and folders of that name: the longest matching end first, then one with the anchor, then the nearest. */
function namesakes({ graph, problem, resolution }: Case<Missing>): string[] {
  const wanted = problem.about as string;
  const written = resolution.path.replace(/\/$/, '');
  const readings = [namesOf(wanted), namesOf(written)];
  const all = new Set(readings.flatMap(([last]) => (last && graph.memo(byLastName).get(last)) || []));
  const steps = (from: string, path: string): number => relativePath(folderOf(from), path).split('/').length;
  const ranked = [...all]
    .filter((path) => isOfKind(graph, wanted, path))
    .map((path) => {
      const names = graph.memo(namesAlong, path);
      const isBeside = folderOf(path) === folderOf(wanted);
      const end = Math.max(...readings.map((reading) => sharedEnd(reading, names)));
      return {
        path,
        fit: path === problem.path && !resolution.fragment ? 0 : isBeside ? Number.MAX_SAFE_INTEGER : end,
        isRenamed: Number(nameOf(path) !== nameOf(wanted)),
        distance: steps(wanted, path) + steps(problem.path, path) / 2,
      };
    })
    .sort((a, b) => b.fit - a.fit || a.isRenamed - b.isRenamed || a.distance - b.distance)
    .slice(0, MOST_OPENED);
  const lacksAnchor = (path: string): number => {
    const place = graph.tree.locate(path);
    return Number(!place || matchAnchor(graph, { place, fragment: resolution.fragment }).status === 'missing');
  };
  return ranked
    .sort((a, b) => lacksAnchor(a.path) - lacksAnchor(b.path) || b.fit - a.fit)
    .slice(0, MOST_GUESSES)
    .flatMap(({ path }) => {
      const place = graph.tree.locate(path);
      // A link to a page means a page, even where a folder now has its name.
      if (place?.kind !== 'folder' || !extensionOf(written)) return path;
      return shownFile(graph, place) ?? entryPageOf(graph, path) ?? path;
    });
}

/** Siblings whose name is a slip away, or has most of the same words. */
function nearNames({ graph, problem }: Case<Missing>): string[] {
  const about = problem.about as string;
  // Of `storag/README.md` it is the folder's name that may be wrong.
  const wanted = isIndexPage(about) && folderOf(about) ? folderOf(about) : about;
  const siblings = siblingsLike(graph, wanted).filter((path) => path !== problem.path && isOfKind(graph, wanted, path));
  const byStem = groupBy(siblings, stemOf);
  const stems = new Set([
    ...nearest(stemOf(wanted), byStem.keys(), MOST_GUESSES),
    ...wordsInCommon(stemOf(wanted), byStem.keys(), MOST_GUESSES),
  ]);
  return [...stems]
    .flatMap((stem) => byStem.get(stem) ?? [])
    .map((path) => (wanted !== about && entryPageOf(graph, path)) || path);
}

/** `text/1040/reform.md` for `text/1040-reform.md`. */
function withOtherSeparator(graph: Graph, wanted: string): string[] {
  const folder = folderOf(wanted);
  const letters = idKey(`${nameOf(folder)}${nameOf(wanted)}`);
  if (graph.tree.folders.has(folder)) return [];
  return siblingsLike(graph, `${folder}-${nameOf(wanted)}`).filter((path) => idKey(nameOf(path)) === letters);
}

export function similarFiles(found: Case<Missing>): Lead[] {
  const { graph, problem, resolution } = found;
  const wanted = problem.about as string;
  const guesses = (why: string, paths: readonly string[]): Lead[] =>
    paths.map((path) => ({ path, certain: false, why }));
  const fromRoot = joinPath('', resolution.path);
  const retyped = siblingsLike(graph, wanted).filter(
    (path) => path !== problem.path && stemOf(path) === stemOf(wanted) && !graph.tree.folders.has(path),
  );
  const named = namesakes(found);
  const leads = [
    ...guesses('that path from the root', fromRoot && graph.tree.locate(fromRoot) ? [fromRoot] : []),
    ...guesses('another extension', retyped),
    ...named.flatMap((path) =>
      guesses(folderOf(path) === folderOf(wanted) ? 'similar name' : 'the same name elsewhere', [path]),
    ),
    ...guesses('similar name', [...withOtherSeparator(graph, wanted), ...nearNames(found)]),
  ];
  return [...groupBy(leads, ({ path }) => path).values()].map(([first]) => first as Lead);
}
