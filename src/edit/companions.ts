// What a site finds by another file's path, such as its translation, moves with that file.
import { isWithin } from '../base/paths.ts';
import type { Graph } from '../graph/graph.ts';
import { generatorOf } from '../graph/publication.ts';
import type { Move } from './plan.ts';

/** Those that are asked for already, in whole or in part, are left as they are asked for. */
export function companionMoves(graph: Graph, asked: readonly Move[]): Move[] {
  const isAsked = (path: string): boolean => asked.some(({ from }) => isWithin(from, path) || isWithin(path, from));
  return asked.flatMap((move) => {
    const site = graph.siteOf(move.from);
    const [froms = [], tos = []] = [move.from, move.to].map((path) => generatorOf(site).companions?.(site, path));
    return froms.flatMap((from, i): Move[] => {
      const to = tos[i];
      return to !== undefined && graph.tree.locate(from) && !isAsked(from) ? [{ from, to }] : [];
    });
  });
}
