// Reads `mv`'s arguments as `git mv` does.
import { LitdocError } from '../base/errors.ts';
import { childOf, folderOf, nameOf } from '../base/paths.ts';
import { statOf } from '../git/disk.ts';
import type { Graph } from '../graph/graph.ts';
import type { Workspace } from '../graph/workspace.ts';
import { noSuchPath } from '../lint/lint.ts';
import { isDocument } from '../pages/titles.ts';
import type { Move } from './plan.ts';

/** `page.md#anchor` reads as a place in a page, and is never meant as the name of a new file. */
export function refuseAnchorAsDestination(workspace: Workspace, graph: Graph, destination: string): void {
  const path = workspace.treePath(destination);
  const hash = path.lastIndexOf('#');
  if (hash <= folderOf(path).length || graph.tree.locate(path) || !isDocument(graph, path.slice(0, hash))) return;
  throw new LitdocError(
    `${destination} is a place in a page, and the destination must be a file or a folder`,
    'To add a section to the end of another page: litdoc mv PAGE#ANCHOR OTHER',
  );
}

export function movesFor(workspace: Workspace, graph: Graph, sources: readonly string[], destination: string): Move[] {
  const { tree, snapshot } = graph;
  const froms = sources.map((argument) => {
    const path = tree.spelling(workspace.treePath(argument));
    if (!snapshot.entries.has(path) && !tree.folders.has(path)) throw noSuchPath(workspace, graph, argument);
    return path;
  });
  const named = tree.spelling(workspace.treePath(destination));
  const place = tree.locate(named);
  const [only] = froms.length === 1 ? froms : [];
  const changesCaseOnly = !place && only?.toLowerCase() === named.toLowerCase();
  const isFolder = place?.kind === 'folder' || (!changesCaseOnly && statOf(workspace.root, named)?.isDirectory());
  if (!isFolder && only !== undefined && (tree.folders.has(only) || !/[\\/]$/.test(destination))) {
    return [{ from: only, to: named }];
  }
  if (!isFolder && place) throw new LitdocError(`${destination} is not a folder`);
  return [...new Set(froms)].map((from) => ({ from, to: childOf(place?.path ?? named, nameOf(from)) }));
}
