// What a site finds by another file's path, such as its translation, moves with that file.
import { LitdocError } from '../base/errors.ts';
import { isWithin } from '../base/paths.ts';
import type { Graph } from '../graph/graph.ts';
import { generatorOf } from '../graph/publication.ts';
import type { Move } from './plan.ts';

/** Whether it renames a file within a folder that one of the others moves. */
export function isInside(moves: readonly Move[], { from }: Move): boolean {
  return moves.some((outer) => outer.from !== from && isWithin(outer.from, from));
}

/** Those that are asked for already, in whole or in part, are left as they are asked for. */
export function companionMoves(graph: Graph, asked: readonly Move[]): Move[] {
  const isAsked = (path: string): boolean => asked.some(({ from }) => isWithin(from, path) || isWithin(path, from));
  return asked.flatMap((move) => {
    const site = graph.siteOf(move.from);
    const [froms = [], tos = []] = [move.from, move.to].map((path) => generatorOf(site).companions?.(site, path));
    return froms.flatMap((from, i): Move[] => {
      const to = tos[i];
      if (to === undefined || !graph.tree.locate(from)) return [];
      if (!isWithin(move.from, from)) return isAsked(from) ? [] : [{ from, to }];
      const namesake = move.from + to.slice(move.to.length);
      if (namesake !== from && graph.tree.locate(namesake))
        throw new LitdocError(`${from} must become ${to}, and so would ${namesake}`, 'Rename one of them first.');
      return namesake === from ? [] : [{ from, to }];
    });
  });
}
