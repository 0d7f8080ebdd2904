// Finds the heading that a PAGE#ANCHOR argument names.
import { LitdocError } from '../base/errors.ts';
import { didYouMean, listSome } from '../base/words.ts';
import { decodePercents } from '../formats/destination.ts';
import type { Graph } from '../graph/graph.ts';
import type { Workspace } from '../graph/workspace.ts';
import { noSuchPath } from '../lint/lint.ts';
import type { Source } from '../pages/pages.ts';
import { headingNamed } from '../pages/titles.ts';

export interface Address {
  path: string;
  fragment: string | undefined;
}

/** A file whose name has a `#` wins over an anchor. */
export function addressFor(workspace: Workspace, graph: Graph, argument: string): Address {
  const hash = graph.tree.locate(workspace.treePath(argument)) ? -1 : argument.lastIndexOf('#');
  const name = hash < 0 ? argument : argument.slice(0, hash);
  const place = graph.tree.locate(workspace.treePath(name));
  if (!place) throw noSuchPath(workspace, graph, name);
  return { path: place.path, fragment: hash < 0 ? undefined : decodePercents(argument.slice(hash + 1)).normalize() };
}

export function findHeading(graph: Graph, { path, fragment }: Address): { source: Source; index: number } {
  const source = graph.formatOf(path) ? graph.source(path) : undefined;
  if (!source) throw new LitdocError(`${path} is not a page that litdoc can read`);
  const known = graph.anchors(path).headingIds.filter(Boolean);
  if (!fragment) throw new LitdocError(`name a heading, as in ${path}#${known[0] ?? 'anchor'}`);
  const index = headingNamed(graph, source, fragment);
  if (index >= 0) return { source, index };
  throw new LitdocError(
    `${path} has no heading "#${fragment}"`,
    didYouMean(fragment, known) ?? `It has: ${listSome(known, 12) || 'none'}.`,
  );
}
