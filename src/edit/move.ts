// Plans moving files and folders.
import { sole } from '../base/collections.ts';
import { encodeUtf8 } from '../base/encoding.ts';
import { LitdocError } from '../base/errors.ts';
import { folderOf, foldersAbove, isWithin, joinPath, relativePath, stemOf } from '../base/paths.ts';
import { applyEdits } from '../base/text.ts';
import { listSome } from '../base/words.ts';
import { overlay } from '../git/snapshot.ts';
import type { Graph, Source } from '../graph/graph.ts';
import { type Found, resolve, shownFile } from '../graph/resolve.ts';
import { pageName } from '../names/names.ts';
import { followIds, type Successor } from './follow-ids.ts';
import { emptyPlan, type Move, type Plan, pathMover, type Write, writeOf } from './plan.ts';
import { pagesConcerned, relink, workingLinks } from './relink.ts';

function checkMoves(graph: Graph, moves: readonly Move[]): void {
  const { entries } = graph.snapshot;
  const [sources, destinations] = [new Set(moves.map((move) => move.from)), new Set<string>()];
  for (const { from, to } of moves) {
    const refuse = (why: string, hint?: string): LitdocError =>
      new LitdocError(`cannot move ${from || 'the root'} to ${to}: ${why}`, hint);
    if (from === to) throw refuse('it is there already');
    if (isWithin(from, to)) throw refuse('that is inside itself');
    if (entries.has(to) || graph.tree.folders.has(to))
      throw refuse('the destination exists', 'Move or remove it first.');
    if (destinations.has(to)) throw refuse('another source has the same name');
    const blocker = foldersAbove(to).find((folder) => entries.has(folder) || sources.has(folder));
    if (blocker)
      throw refuse(`${blocker} is ${entries.has(blocker) ? 'not a folder of this repository' : 'moving too'}`);
    const outer = foldersAbove(from).find((folder) => sources.has(folder));
    if (outer) throw refuse(`it is inside ${outer}, which is moving too`);
    destinations.add(to);
  }
}

function movedFiles(graph: Graph, newPath: (path: string) => string): Map<string, string> {
  const moved = new Map<string, string>();
  for (const [path, { kind }] of graph.snapshot.entries) {
    const to = newPath(path);
    if (to === path) continue;
    if (kind === 'submodule') throw new LitdocError(`${path} is a submodule`, 'Move it with "git mv" first.');
    moved.set(path, to);
  }
  return moved;
}

/** A relative symlink is a link too. */
function symlinkWrites(graph: Graph, newPath: (path: string) => string): Write[] {
  return [...graph.tree.symlinkTargets()].flatMap(([path, target]) => {
    const old = target.startsWith('/') ? undefined : joinPath(folderOf(path), target);
    if (old === undefined || !graph.tree.locate(old)) return [];
    const folder = folderOf(newPath(path));
    if (joinPath(folder, target) === newPath(old)) return [];
    const after = encodeUtf8(relativePath(folder, newPath(old)) || '.');
    return [{ path, before: encodeUtf8(target), after, symlink: true }];
  });
}

/** What such a link means is not known, so it cannot be rewritten; but it is likely to depend on the page's folder. */
function unjudgedNote(graph: Graph, { path, page }: Source, to: string): string[] {
  if (folderOf(path) === folderOf(to)) return [];
  const targets = page.links.flatMap((link) => {
    const resolution = resolve(graph, path, link);
    if (resolution.status !== 'missing' || !resolution.unknown || resolution.wanted[0]?.route.prefix !== '') return [];
    return link.kind === 'link' && !link.unused && !link.unsure ? link.target : [];
  });
  return targets.length > 0
    ? [`check these links of ${to}, which cannot be judged and were left alone: ${listSome(targets, 3)}`]
    : [];
}

export function planMove(graph: Graph, moves: Move[]): Plan {
  checkMoves(graph, moves);
  const newPath = pathMover(moves);
  const moved = movedFiles(graph, newPath);
  const plan: Plan = { ...emptyPlan(), moves, writes: symlinkWrites(graph, newPath) };
  const symlinks = new Map(plan.writes.map(({ path, after }) => [newPath(path), after]));
  const after = graph.over(overlay(graph.snapshot, symlinks, moved));
  // Where links find files by name, a newcomer may draw them away from their targets.
  const newNames = new Set([...moved.values()].map((path) => stemOf(path).toLowerCase()));
  const findsByName = graph.sites.length > 1 || graph.sites[0]?.kind !== 'github';
  const isAffected = (path: string): boolean =>
    newPath(path) !== path || !after.tree.locate(path) || (findsByName && newNames.has(stemOf(path).toLowerCase()));

  const destinationOf = ({ place, named, fragment }: Found): string | undefined => {
    const path = newPath(place.path);
    const arrived = after.tree.locate(path);
    if (place.kind !== 'folder') return after.tree.locate(newPath(named))?.path === path ? newPath(named) : path;
    const readme = shownFile(graph, place);
    const keepsReadme = !readme || !fragment || (arrived && shownFile(after, arrived) === newPath(readme));
    if (arrived && keepsReadme) return path;
    // The folder has lost the page that was meant, or all that it held.
    const homes = [...moved].filter(([from]) => folderOf(from) === place.path).map(([, to]) => folderOf(to));
    return (readme && fragment ? undefined : sole([...new Set(homes)])) ?? (readme && newPath(readme));
  };

  const successorOf: Successor = ({ path, fragment }) => ({
    path: newPath(path),
    fragment,
    name: pageName(newPath(path)),
  });
  for (const source of pagesConcerned(graph, isAffected)) {
    const relinked = workingLinks(graph, source).flatMap(({ link, found }) => {
      if (!found.route) return [];
      const path = destinationOf(found);
      if (path !== undefined) return relink(after, source, link, found, newPath(source.path), { path });
      plan.notes.push(`${newPath(source.path)} links to ${found.place.path}, a folder that this move empties`);
      return [];
    });
    const edits = [...relinked, ...followIds(graph, after, source, successorOf, plan)];
    plan.notes.push(...unjudgedNote(graph, source, newPath(source.path)));
    const write = writeOf(source, edits);
    if (!write) continue;
    if (graph.scan(source.path, applyEdits(source.text, edits), true).links.length !== source.page.links.length) {
      throw new LitdocError(`the new name would change how ${source.path} is read`, 'Choose a plainer name.');
    }
    plan.writes.push(write);
    plan.links += edits.length;
  }
  return plan;
}
