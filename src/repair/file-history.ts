// Follows files and folders through renames.

import { withoutExtension } from '../base/paths.ts';
import type { Touch } from '../git/history.ts';
import { together } from '../git/rounds.ts';
import type { Missing } from '../graph/resolution.ts';
import { entryPageOf } from './file-guesses.ts';
import type { Lead, Past } from './lead.ts';
import { isConvincing } from './rename-evidence.ts';

export interface Fate {
  path: string;
  certain: boolean;
  /** The steps that moved it, oldest first. */
  moves: string[];
}

const MOST_OF_A_FOLDER = 0.5;

/** Where the file that was at `path` at step `age` is now. */
export function fateSince(past: Past, path: string, age: number): Fate | undefined {
  const touches = past.history.touches(path, age);
  const deletion = touches.findLast((touch) => !touch.after);
  if (!deletion) return past.graph.tree.locate(path) ? { path, certain: true, moves: [] } : undefined;
  const fate = fateAfter(past, deletion);
  // Deleted and put back, as by a revert.
  const comeback = fate ? undefined : touches.findLast((touch) => touch.step.age < deletion.step.age && touch.after);
  const rest = comeback && fateSince(past, path, comeback.step.age);
  return rest ? { ...rest, certain: rest.certain && comeback.after?.oid === deletion.before?.oid } : fate;
}

function fateAfter(past: Past, deletion: Touch): Fate | undefined {
  const rename = past.history.destinationOf(deletion);
  const rest = rename && fateSince(past, rename.to, rename.arrival.age);
  if (!rest) return undefined;
  const certain = rest.certain && isConvincing(past, deletion, rename);
  return { path: rest.path, certain, moves: [deletion.step.where, ...rest.moves] };
}

function folderFate(past: Past, folder: string): Fate | undefined {
  const deletions = past.history.deletionsIn(folder, past.depth);
  const last = deletions.reduce((least, { step }) => Math.min(least, step.age), Number.POSITIVE_INFINITY);
  const emptying = deletions.filter(({ step }) => step.age === last);
  const homes = together(emptying, (deletion) => {
    const fate = fateAfter(past, deletion);
    const inside = deletion.path.slice(folder.length);
    return fate?.path.endsWith(inside) ? [{ ...fate, path: fate.path.slice(0, -inside.length) }] : [];
  }).flat();
  const [first] = homes;
  if (!first) return undefined;
  const agrees = homes.every((home) => home.path === first.path);
  const sure = homes.filter((home) => home.certain).length;
  // Files that went into a folder which was there already do not make that folder this one.
  const residents = past.graph.tree.filesIn(first.path);
  const wasThere = (path: string): boolean => !past.history.touches(path, last + 1).some((touch) => !touch.before);
  return { ...first, certain: agrees && sure / emptying.length > MOST_OF_A_FOLDER && !residents.some(wasThere) };
}

/** A path that several files have had may have meant any of them. */
export function fatesOf(past: Past, path: string): Fate[] {
  const fates = past.history
    .touches(path, past.depth)
    .flatMap((touch) => (touch.after ? [] : [fateAfter(past, touch)]));
  if (fates.length === 0) return [folderFate(past, path) ?? []].flat();
  const isClear = fates.every((fate) => fate?.path === fates[0]?.path);
  return fates.flatMap((fate) => (fate ? [{ ...fate, certain: fate.certain && isClear }] : []));
}

export function renamedIn(moves: readonly string[]): string {
  return `renamed in ${moves.join(', then in ')}`;
}

export function renamedTarget(past: Past, { wanted }: Missing): Lead[] {
  for (const { path, manner } of wanted) {
    const fates = fatesOf(past, path);
    if (fates.length === 0) continue;
    const leads = fates.map((fate) => ({ path: fate.path, certain: fate.certain, why: renamedIn(fate.moves), manner }));
    const entry = !fates[0]?.certain && entryPageOf(past.graph, withoutExtension(path));
    return entry ? [{ path: entry, certain: false, why: 'the page is now a folder', manner }, ...leads] : leads;
  }
  return [];
}

/** A file's changes, newest first, under all the names that it has had. `from` is its name before each. */
export function* lineage(past: Past, path: string, olderThan = -1): Generator<Touch & { from: string }> {
  for (const touch of past.history.touches(path, past.depth)) {
    if (touch.step.age <= olderThan) continue;
    if (touch.before) {
      yield { ...touch, from: path };
      continue;
    }
    const from = past.history.originOf(touch.step, path);
    if (from === undefined) return;
    yield { ...touch, from, before: past.history.touchIn(touch.step, from)?.before };
    yield* lineage(past, from, touch.step.age);
    return;
  }
}
