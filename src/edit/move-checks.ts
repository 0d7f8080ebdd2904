// Whether some moves can all happen at once.
import { LitdocError } from '../base/errors.ts';
import { foldersAbove, isWithin } from '../base/paths.ts';
import { shellQuote } from '../base/words.ts';
import type { Graph } from '../graph/graph.ts';
import { type Move, pathMover } from './plan.ts';
import { canMoveSections } from './sections/request.ts';

export const cannotMove = ({ from, to }: Move, why: string, hint?: string): LitdocError =>
  new LitdocError(`cannot move ${from || 'the root'} to ${to}: ${why}`, hint);

/** Why each move that cannot be made cannot. One may go where another leaves, or into or out of a folder that moves. */
export function faultsOf(graph: Graph, moves: readonly Move[]): Map<Move, LitdocError> {
  const [{ entries }, { tree }] = [graph.snapshot, graph];
  const newPath = pathMover(moves);
  const [bySource, destinations] = [new Map<string, Move>(), new Set<string>()];
  const stays = (path: string): boolean => newPath(path) === path;
  const mergeHint = ({ from, to }: Move): string =>
    [from, to].every((path) => canMoveSections(graph.formatOf(path)?.family))
      ? ` To merge the two: litdoc mv --fit ${shellQuote(`${from}#`)} ${shellQuote(to)}`
      : '';
  const faultOf = (move: Move): LitdocError | undefined => {
    const { from, to } = move;
    if (from === to) return cannotMove(move, 'it is there already');
    if (isWithin(from, to)) return cannotMove(move, 'that is inside itself');
    if (bySource.has(from)) return cannotMove(move, `it moves to ${bySource.get(from)?.to} already`);
    if ((entries.has(to) || tree.folders.has(to)) && stays(to))
      return cannotMove(move, 'the destination exists', `Move or remove it first.${mergeHint(move)}`);
    if (destinations.has(to)) return cannotMove(move, 'another source has the same name');
    const blocker = foldersAbove(to).find((folder) => entries.has(folder) && stays(folder));
    return blocker ? cannotMove(move, `${blocker} is not a folder of this repository`) : undefined;
  };
  const faults = new Map<Move, LitdocError>();
  for (const move of moves) {
    const fault = faultOf(move);
    if (fault) faults.set(move, fault);
    if (!bySource.has(move.from)) bySource.set(move.from, move);
    destinations.add(move.to);
  }
  if (faults.size > 0) return faults;

  // The files in folders can still meet.
  const moveOf = (path: string): Move =>
    [path, ...foldersAbove(path)].flatMap((one) => bySource.get(one) ?? [])[0] as Move;
  const moving = [...entries.keys()].filter((path) => !stays(path));
  const arrivals = new Map(moving.map((path) => [newPath(path), path]));
  for (const path of moving) {
    const to = newPath(path);
    const rival = [to, ...foldersAbove(to)].map((one) => arrivals.get(one)).find((one) => one && one !== path);
    if (rival) faults.set(moveOf(path), cannotMove({ from: path, to }, `${rival} moves to ${newPath(rival)}`));
    if (entries.get(path)?.kind === 'submodule')
      faults.set(moveOf(path), new LitdocError(`${path} is a submodule`, 'Move it with "git mv" first.'));
  }
  return faults;
}
