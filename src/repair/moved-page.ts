// Reads a link from where its page was when the link was written.
import { sole } from '../base/collections.ts';
import { folderOf, foldersAbove } from '../base/paths.ts';
import type { Link } from '../formats/page.ts';
import { type Step, type Touch, UNCOMMITTED } from '../git/history.ts';
import { together } from '../git/rounds.ts';
import type { Entry } from '../git/snapshot.ts';
import type { Missing } from '../graph/resolution.ts';
import { resolve } from '../graph/resolve.ts';
import type { FileProblem } from '../lint/problem.ts';
import { fateSince, fatesOf, lineage, renamedIn } from './file-history.ts';
import type { Lead, Past } from './lead.ts';
import { scanOld } from './old-pages.ts';

/** Of a page's edits around a move, this many are searched for the one that wrote the link. */
const MOST_EDITS = 20;
const NEIGHBOURS_ASKED = 2;
/** Of each folder's files. A page of the first commit has no older neighbour, however many are tried. */
const NEIGHBOURS_TRIED = 25;
const CLOCK_SKEW_SECONDS = 60;
/** How long a branch is taken to go on without a move that its base already has. */
const BRANCH_SECONDS = 30 * 24 * 3600;

/** A place that a page has left. A page that came with a branch may never have been there in this history. */
interface Move {
  from: string;
  step: Step;
  /** The page as it left. */
  before?: Entry;
  /** The page's edits from that step on, newest first. */
  edits: Touch[];
}

/** Git takes a branch's new page along with its folder, so that move shows only in the page's neighbours. */
function* movesOfFolder(past: Past, path: string, edits: Touch[]): Generator<Move> {
  const { graph, history } = past;
  const born = history.touches(path, past.depth).find(({ before }) => !before);
  const isOlder = (other: string): boolean =>
    other !== path && history.touches(other, past.depth).some(({ step }) => step.age > (born?.step.age ?? -1));
  for (const folder of foldersAbove(path)) {
    let asked = 0;
    for (const neighbour of graph.tree.filesIn(folder).slice(0, NEIGHBOURS_TRIED)) {
      if (!isOlder(neighbour)) continue;
      for (const { from, path: to, step } of lineage(past, neighbour)) {
        if (from === to) continue;
        const inside = neighbour.slice(folder.length);
        const home = from.slice(0, -inside.length);
        if (!from.endsWith(inside) || graph.tree.folders.has(home)) break;
        const old = home + path.slice(folder.length);
        // After a merge, the page was added under its old name only.
        const cameLater = born ? step.age > born.step.age : history.touches(old, past.depth).length > 0;
        if (cameLater) yield { from: old, step, edits: born ? [...edits, born] : edits };
      }
      if (++asked === NEIGHBOURS_ASKED) break;
    }
    if (asked > 0) return;
  }
}

/** Newest first. */
function* movesOf(past: Past, path: string): Generator<Move> {
  const edits: (Touch & { from: string })[] = [];
  for (const touch of lineage(past, path)) {
    const { from, step, before } = touch;
    edits.push(touch);
    if (from !== touch.path && before) yield { from, step, before, edits: [...edits] };
  }
  if (past.depth > UNCOMMITTED && edits.every(({ from }) => from === path)) yield* movesOfFolder(past, path, edits);
}

/** Whether a commit was written in ignorance of a move. A rebase leaves no trace of that but the author's date. */
function isConcurrent({ history }: Past, edit: Step, move: Step): boolean {
  const [written, moved] = history.commitsOf([edit, move]);
  if (!written || !moved) return false;
  const isRebased = written.committed > written.authored;
  return written.authored <= moved.committed + (isRebased ? BRANCH_SECONDS : CLOCK_SKEW_SECONDS);
}

/** Whether the link was written for the old place. `step` is set where it came with another branch than the move. */
function writingOf(past: Past, { path, link }: FileProblem, move: Move): { isProven: boolean; step?: Step } {
  const hasLink = (name: string, entry: Entry | undefined): boolean =>
    !!entry && scanOld(past, [name, entry], path).page.links.some(({ target }) => target === link?.target);
  const lastWithLink = (edits: Touch[]): Touch | undefined =>
    edits[together(edits, (edit) => hasLink(edit.path, edit.after)).lastIndexOf(true)];
  if (hasLink(move.from, move.before)) return { isProven: true };
  // A merged branch keeps its edits under the old name.
  const merged = lastWithLink(past.history.touches(move.from, past.depth).slice(0, MOST_EDITS));
  if (merged) return { isProven: true, step: merged.step };
  const step = lastWithLink(move.edits.slice(-MOST_EDITS))?.step;
  if (!step) return { isProven: false };
  const isIncoming = (): boolean =>
    past.history.incoming().some(({ entries }) => hasLink(move.from, entries.get(move.from)));
  return { isProven: step.age < UNCOMMITTED ? isIncoming() : isConcurrent(past, step, move.step), step };
}

function meantFrom({ graph }: Past, from: string, link: Link): Missing['wanted'] {
  const then = resolve(graph, from, link);
  if (then.status === 'missing') return then.wanted;
  return then.status === 'found' && then.manner ? [{ path: then.named, manner: then.manner }] : [];
}

function leadFrom(past: Past, problem: FileProblem, move: Move): (Lead & { isProven: boolean }) | undefined {
  const { from, step } = move;
  for (const { path, manner } of meantFrom(past, from, problem.link as Link)) {
    const fate = fateSince(past, path, step.age + 1) ?? sole(fatesOf(past, path));
    if (!fate) continue;
    const { isProven, step: written } = writingOf(past, problem, move);
    // A file that was made after the move is not the one that the link meant, unless one branch brought both.
    const first = past.history.touches(path, step.age + 1).at(-1);
    const cameAlong = (made: Step): boolean => !!written && (made === written || isConcurrent(past, made, step));
    if (first && !first.before && !cameAlong(first.step)) continue;
    const what = move.before ? `this page moved from ${from}` : `this page's folder moved from ${folderOf(from)}`;
    const why = `${what} in ${step.where}${fate.moves.length ? `; the target was ${renamedIn(fate.moves)}` : ''}`;
    return { path: fate.path, certain: fate.certain && isProven, why, manner, isProven };
  }
  return undefined;
}

/** The page moved, and its link still names the way from the old place. */
export function movedPage(past: Past, problem: FileProblem): Lead[] {
  const guesses: Lead[] = [];
  for (const move of movesOf(past, problem.path)) {
    const found = leadFrom(past, problem, move);
    if (!found) continue;
    const { isProven, ...lead } = found;
    if (isProven) return [lead];
    guesses.push(lead);
  }
  return guesses.slice(0, 1);
}

/** The files that the link named from the places that it is known to be written for. */
export function formerTargets(past: Past, problem: FileProblem): string[] {
  const wasThere = (path: string): boolean => past.history.touches(path, past.depth).length > 0;
  return [...movesOf(past, problem.path)].flatMap((move) => {
    const paths = meantFrom(past, move.from, problem.link as Link).map(({ path }) => path);
    return paths.some(wasThere) && writingOf(past, problem, move).isProven ? paths : [];
  });
}
