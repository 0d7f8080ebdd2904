// Reads the list of `mv --batch`: a source, a tab and a destination on each line.
import { resolve } from 'node:path';
import { decode } from '../base/encoding.ts';
import { errorMessage, LitdocError } from '../base/errors.ts';
import { LIMITS, megabytes } from '../base/limits.ts';
import { childOf, nameOf } from '../base/paths.ts';
import { readLimited } from '../base/read-limited.ts';
import { LINE_END } from '../base/text.ts';
import { count } from '../base/words.ts';
import { statOf } from '../git/disk.ts';
import type { Graph } from '../graph/graph.ts';
import type { Workspace } from '../graph/workspace.ts';
import { cannotMove, faultsOf } from './move-checks.ts';
import { refuseAnchorAsDestination, sourcePath } from './move-request.ts';
import { type Move, pathMover } from './plan.ts';

const MOST_FAULTS = 10;

interface Line extends Move {
  number: number;
  /** The destination ends in a slash. */
  isIntoFolder: boolean;
}

export interface Batch {
  /** For messages. */
  name: string;
  text: string;
}

/** `-` is standard input. */
export function readBatch(file: string, cwd: string): Batch {
  const name = file === '-' ? 'standard input' : file;
  try {
    const { bytes, isCut } = readLimited(file === '-' ? 0 : resolve(cwd, file), LIMITS.pageBytes);
    if (!isCut) return { name, text: decode(bytes).text.replace(/^\uFEFF/, '') };
  } catch (error) {
    throw new LitdocError(
      `cannot read ${name}: ${errorMessage(error)}`,
      'Name a list of moves, or "-" for standard input.',
    );
  }
  throw new LitdocError(`${name} is larger than the limit of ${megabytes(LIMITS.pageBytes)}`);
}

function fieldsOf(line: string): [source: string, destination: string] {
  const [source, destination, ...rest] = line.split(/\t+/);
  if (source && destination && !rest.some(Boolean)) return [source, destination];
  throw new LitdocError(`"${line.replaceAll('\t', '\\t')}" is not a source, a tab and a destination`);
}

function refusal(listName: string, faults: ReadonlyMap<number, LitdocError>): LitdocError {
  const first = [...faults].sort(([a], [b]) => a - b).slice(0, MOST_FAULTS);
  const [message = '', ...others] = first.map(([number, fault]) => `${listName}, line ${number}: ${fault.message}`);
  const more = faults.size > first.length ? [`and ${count(faults.size - first.length, 'more bad line')}`] : [];
  const hint = faults.size === 1 ? first[0]?.[1].hint : undefined;
  return new LitdocError(message, [...others, ...more, ['Nothing was changed.', hint].join(' ').trim()].join('\n'));
}

/** All lines speak of the tree as it is now. Only a source that is not there may be an earlier line's destination. */
export function movesInBatch(workspace: Workspace, graph: Graph, { name, text }: Batch): Move[] {
  const { tree, snapshot } = graph;
  const [lines, byDestination, faults] = [[] as Line[], new Map<string, Line>(), new Map<number, LitdocError>()];
  const read = (line: string, number: number): void => {
    const [source, destination] = fieldsOf(line);
    const named = tree.spelling(workspace.treePath(source));
    const isThere = snapshot.entries.has(named) || tree.folders.has(named);
    if (!isThere && snapshot.entries.has(named.replace(/#[^#/]*$/, '')))
      throw new LitdocError(`${source} is a section, and a batch moves files and folders`);
    refuseAnchorAsDestination(workspace, graph, destination);
    const to = tree.spelling(workspace.treePath(destination));
    const place = { to, number, isIntoFolder: /[\\/]$/.test(destination) };
    const earlier = isThere ? undefined : byDestination.get(named);
    if (earlier) byDestination.delete(named);
    else lines.push({ from: sourcePath(workspace, graph, source, faults.size < MOST_FAULTS), ...place });
    byDestination.set(to, Object.assign(earlier ?? (lines.at(-1) as Line), place));
  };
  for (const [index, line] of text.split(LINE_END).entries()) {
    try {
      if (line.trim() && !/^#[^\t]*$/.test(line)) read(line, index + 1);
    } catch (error) {
      if (!(error instanceof LitdocError)) throw error;
      faults.set(index + 1, error);
    }
  }
  const newPath = pathMover(lines);
  for (const line of lines) {
    const place = newPath(line.to) === line.to ? tree.locate(line.to) : undefined;
    if (line.from !== line.to && (place?.kind === 'folder' || (line.isIntoFolder && !tree.folders.has(line.from))))
      line.to = childOf(place?.path ?? line.to, nameOf(line.from));
    const isFree = line.from.toLowerCase() === line.to.toLowerCase() || newPath(line.to) !== line.to;
    if (!isFree && statOf(workspace.root, line.to))
      faults.set(line.number, cannotMove(line, 'the destination exists', 'Move or remove it first.'));
  }
  for (const [line, fault] of faultsOf(graph, lines)) faults.set((line as Line).number, fault);
  if (faults.size > 0) throw refusal(name, faults);
  return lines.map(({ from, to }) => ({ from, to }));
}
