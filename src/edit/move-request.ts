// Reads `mv`'s arguments as `git mv` does.
import { LitdocError } from '../base/errors.ts';
import { childOf, folderOf, foldersAbove, nameOf } from '../base/paths.ts';
import { statOf } from '../git/disk.ts';
import type { Graph } from '../graph/graph.ts';
import type { Workspace } from '../graph/workspace.ts';
import { noSuchPath } from '../lint/lint.ts';
import { isDocument } from '../pages/titles.ts';
import { cannotMove } from './move-checks.ts';
import type { Move } from './plan.ts';

/** `page.md#anchor` reads as a place in a page, and is never meant as the name of a new file. */
export function namesAnchor(workspace: Workspace, graph: Graph, destination: string): boolean {
  const path = workspace.treePath(destination);
  const hash = path.lastIndexOf('#');
  return hash > folderOf(path).length && !graph.tree.locate(path) && isDocument(graph, path.slice(0, hash));
}

export function refuseAnchorAsDestination(workspace: Workspace, graph: Graph, destination: string): void {
  if (!namesAnchor(workspace, graph, destination)) return;
  throw new LitdocError(
    `${destination} is a place in a page, and the destination must be a file or a folder`,
    'To move a section there: litdoc mv PAGE#ANCHOR OTHER#ANCHOR. To merge a whole page, name it as PAGE#.',
  );
}

/** A symlink is not followed. The search for a likelier name takes time in a large tree. */
export function sourcePath(workspace: Workspace, graph: Graph, argument: string, suggests = true): string {
  const path = graph.tree.spelling(workspace.treePath(argument));
  if (graph.snapshot.entries.has(path) || graph.tree.folders.has(path)) return path;
  throw suggests ? noSuchPath(workspace, graph, argument) : new LitdocError(`${argument}: no such file or folder`);
}

export function movesFor(workspace: Workspace, graph: Graph, sources: readonly string[], destination: string): Move[] {
  const { tree } = graph;
  const froms = sources.map((argument) => sourcePath(workspace, graph, argument));
  const named = tree.spelling(workspace.treePath(destination));
  const place = tree.locate(named);
  const [only] = froms.length === 1 ? froms : [];
  const changesCaseOnly = !place && only?.toLowerCase() === named.toLowerCase();
  const isFolder = place?.kind === 'folder' || (!changesCaseOnly && statOf(workspace.root, named)?.isDirectory());
  if (!isFolder && only !== undefined && (tree.folders.has(only) || !/[\\/]$/.test(destination))) {
    return [{ from: only, to: named }];
  }
  if (!isFolder && place) throw new LitdocError(`${destination} is not a folder`);
  const all = new Set(froms);
  return [...all].map((from) => {
    const move = { from, to: childOf(place?.path ?? named, nameOf(from)) };
    const outer = foldersAbove(from).find((folder) => all.has(folder));
    if (outer) throw cannotMove(move, `it is inside ${outer}, which is moving too`);
    return move;
  });
}
