// Leads from the tree as it is now.

import { groupBy, remember, sole } from '../base/collections.ts';
import { childOf, extensionOf, folderOf, joinPath, nameOf, relativePath, stemOf } from '../base/paths.ts';
import { nearest } from '../base/words.ts';
import type { Link } from '../formats/page.ts';
import type { Graph } from '../graph/graph.ts';
import type { Missing } from '../graph/resolution.ts';
import { resolve } from '../graph/resolve.ts';
import { pagesThatMayName } from '../names/names.ts';
import type { Case, Lead } from './lead.ts';

const MOST_GUESSES = 3;

const byFolder = (graph: Graph): Map<string, string[]> =>
  groupBy([...graph.snapshot.entries.keys(), ...graph.tree.folders].filter(Boolean), folderOf);
const listings = (): Map<string, { path: string; stem: string; extension: string }[]> => new Map();

function listing(graph: Graph, folder: string): { path: string; stem: string; extension: string }[] {
  return remember(graph.view(listings), folder, () =>
    (graph.view(byFolder).get(folder) ?? []).map((path) => ({
      path,
      stem: stemOf(path),
      extension: extensionOf(path),
    })),
  );
}

function inAnyCase(graph: Graph, path: string): string[] {
  const lower = path.normalize().toLowerCase();
  return (graph.tree.byName().get(nameOf(lower)) ?? []).filter((known) => known.normalize().toLowerCase() === lower);
}

/** Only letter case or slash direction is wrong. */
export function respelledFile({ graph, problem, resolution }: Case<Missing>): Lead[] {
  const backslashes = resolution.path.includes('\\');
  const target = resolution.target.replace(/\\|%5c/gi, '/');
  const mended = backslashes ? resolve(graph, problem.path, { ...(problem.link as Link), target }) : resolution;
  if (mended.status === 'found') {
    return [{ path: mended.named, certain: true, why: 'links use / between folders', manner: mended.manner }];
  }
  for (const { path, manner } of mended.status === 'missing' ? mended.wanted : []) {
    const matches = inAnyCase(graph, path);
    if (matches.length > 0)
      return matches.map((match) => ({ path: match, certain: !!sole(matches), why: 'letter case', manner }));
  }
  return [];
}

export function similarFiles({ graph, problem, resolution }: Case<Missing>): Lead[] {
  const wanted = problem.about as string;
  const [folder, name] = [folderOf(wanted), nameOf(wanted)];
  const guess =
    (why: string) =>
    (path: string): Lead => ({ path, certain: false, why });
  const [stem, extension] = [stemOf(wanted), extensionOf(wanted)];
  const siblings = listing(graph, folder).filter(({ path }) => path !== problem.path);
  const sameStem = siblings.filter((sibling) => sibling.stem === stem).map(({ path }) => path);
  const sameKind = siblings.filter((sibling) => sibling.extension === extension);
  const stems = sameKind.map((sibling) => sibling.stem);
  const near = nearest(stem, stems, MOST_GUESSES).flatMap((other) =>
    sameKind.filter((sibling) => sibling.stem === other).map(({ path }) => path),
  );
  const fromRoot = joinPath('', resolution.path);
  const distance = (path: string): number => relativePath(folder, path).split('/').length;
  const all = graph.tree.byName().get(name.toLowerCase()) ?? [];
  // Among many files of one name, such as README.md, only the folder's name says anything.
  const folders =
    all.length > MOST_GUESSES ? nearest(nameOf(folder), new Set(all.map((path) => nameOf(folderOf(path))))) : undefined;
  const namesakes = all.filter(
    (path) => path !== problem.path && (!folders || folders.includes(nameOf(folderOf(path)))),
  );
  return [
    ...(fromRoot && graph.tree.locate(fromRoot) ? [childOf('', fromRoot)] : []).map(guess('that path from the root')),
    ...sameStem.map(guess('another extension')),
    ...namesakes
      .sort((a, b) => distance(a) - distance(b))
      .slice(0, MOST_GUESSES)
      .map(guess('the same name elsewhere')),
    ...near.map(guess('similar name')),
  ];
}

export function similarAnchors(graph: Graph, page: string, fragment: string): Lead[] {
  const ids = [...graph.anchors(page).ids.keys()].filter(Boolean);
  const lead =
    (certain: boolean, why: string) =>
    (id: string): Lead => ({ path: page, fragment: id, certain, why });
  const lower = fragment.toLowerCase();
  const inOtherCase = ids.filter((id) => id.toLowerCase() === lower);
  if (inOtherCase.length > 0) return inOtherCase.map(lead(inOtherCase.length === 1, 'letter case'));
  const slug = graph.idRulesOf(page).slug(fragment);
  const extended =
    lower.length > 3 ? ids.filter((id) => id.length > 3 && (id.includes(lower) || lower.startsWith(`${id}-`))) : [];
  const similar = new Set([...ids.filter((id) => id === slug), ...nearest(fragment, ids, MOST_GUESSES), ...extended]);
  return [...similar].slice(0, MOST_GUESSES).map(lead(false, 'similar heading'));
}

/** Where else the tree has this ID. `isOnlyClue` says that nothing in the linked page itself explains the link. */
export function anchorElsewhere(graph: Graph, page: string, fragment: string, isOnlyClue: boolean): Lead[] {
  const holders = pagesThatMayName(graph, fragment, 'anchor').filter(
    (path) => path !== page && declares(graph, path, fragment),
  );
  const certain = isOnlyClue && holders.length === 1;
  return holders.slice(0, MOST_GUESSES).map((path) => ({ path, fragment, certain, why: `the ID is now in ${path}` }));
}

function declares(graph: Graph, path: string, id: string): boolean {
  const { anchors, headings } = graph.page(path);
  const isDeclared =
    anchors.some((anchor) => anchor.id === id && !anchor.implied) || headings.some((heading) => heading.id === id);
  return isDeclared && graph.formatOf(path)?.family !== 'html';
}
