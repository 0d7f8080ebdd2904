// An entry of the navigation.
import type { Link } from '../../../formats/page.ts';
import type { Graph } from '../../../graph/graph.ts';
import { referenceOf } from '../../../graph/references.ts';
import { titleOf } from '../../../pages/titles.ts';

export interface NavNode {
  title: string;
  /** A file or folder. Left out for a group that has no page of its own. */
  path?: string;
  fragment?: string;
  children: NavNode[];
}

/** Deeper lists are cut off, so that no file can exhaust the stack. */
export const DEEPEST = 24;

/** Undefined if the link leads to nothing in the tree. */
export function entryFor(graph: Graph, from: string, link: Link, title?: string): NavNode | undefined {
  const reference = referenceOf(graph, from, link);
  if (!reference || reference.missing) return undefined;
  const { path, fragment } = reference;
  if (graph.tree.locate(path)?.kind === 'opaque') return undefined;
  return { title: title?.trim() || titleOf(graph, path), path, fragment, children: [] };
}

export function pathsIn(nodes: readonly NavNode[]): string[] {
  return nodes.flatMap(({ path, children }) => [...(path === undefined ? [] : [path]), ...pathsIn(children)]);
}

export function withoutEmptyGroups(nodes: readonly NavNode[]): NavNode[] {
  return nodes
    .map((node) => ({ ...node, children: withoutEmptyGroups(node.children) }))
    .filter(({ path, children }) => path !== undefined || children.length > 0);
}
