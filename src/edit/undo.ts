// Takes an edit back. A finished one is undone by the opposite edit, which has all the same safeguards.
import { rmSync } from 'node:fs';
import { errorMessage, LitdocError } from '../base/errors.ts';
import { childOf, folderOf, foldersAbove } from '../base/paths.ts';
import { listSome } from '../base/words.ts';
import { type IndexChange, isSameEntry, readIndex } from '../git/index-file.ts';
import { checkIndexUnlocked, removeIndexCopy, unseenEntries } from '../git/index-write.ts';
import { needGit } from '../git/open.ts';
import type { Repository } from '../git/repository.ts';
import { Files } from './files.ts';
import { beginJournal, type FileChange, type Journal, journalFile, markSourcesLifted, readJournal } from './journal.ts';
import { type Move, pathMover } from './plan.ts';
import { reversedEntries, reversedMoves, Steps } from './steps.ts';
import { branchOf, checkPaths, differsInCaseOnly, newJournalId, transact, UNDO_HINT } from './transaction.ts';

/** What takes back one part of an edit, the paths whose later changes that would destroy, and whether all is there. */
interface Reversal<Change> {
  changes: Change[];
  edited: string[];
  isWhole: boolean;
}

function reverseIndex(repository: Repository, { index, moves, title }: Journal): Reversal<IndexChange> {
  if (index.length === 0) return { changes: [], edited: [], isWhole: true };
  const native = needGit(repository, 'undo');
  removeIndexCopy(native);
  checkIndexUnlocked(native);
  const { entries } = readIndex(native);
  const changes = reversedEntries(entries, index);
  const input = changes.map(({ after }) => (after && after.flag !== 'intent-to-add' ? `${after.oid}\n` : '')).join('');
  if (input && native.git.text(['cat-file', '--batch-check'], { input }).includes(' missing'))
    throw new LitdocError(`cannot undo "${title}": git has pruned what was staged before it`);
  const known = new Set(index.map(({ path }) => path));
  const oldPath = pathMover(reversedMoves(moves));
  const newcomers = [...entries.keys()].filter((path) => !known.has(path) && oldPath(path) !== path);
  const isWhole = index.every(({ path, after }) => isSameEntry(entries.get(path), after));
  return { changes, edited: [...unseenEntries(entries, changes), ...newcomers], isWhole };
}

/** Where a name is in use both before and after, as in a swap, only the index can tell that the move was made. */
function reverseMoves(files: Files, { moves, writes }: Journal, isStaged: boolean): Reversal<Move> {
  const [newPath, oldPath] = [pathMover(moves), pathMover(reversedMoves(moves))];
  const removed = new Set(writes.filter(({ after }) => !after).map(({ path }) => path));
  const reused = new Set(moves.flatMap(({ to }) => foldersAbove(to)));
  const isRefilled = (path: string): boolean => oldPath(path) !== path || reused.has(path);
  const changes: Move[] = [];
  const edited: string[] = [];
  for (const move of moves) {
    const { from, to } = move;
    const [hasSource, hasDestination] = [from, to].map((path) => files.exists(path, differsInCaseOnly(move)));
    const wasInUse = newPath(to) !== to || removed.has(to);
    if (hasDestination && (isRefilled(from) ? isStaged : !hasSource)) changes.push({ from: to, to: from });
    else if (!hasSource || (hasDestination && !wasInUse)) edited.push(hasSource ? from : to);
  }
  const isWhole = changes.length === moves.length;
  // In a partial undo, a file cannot return to a name that another moved file has taken.
  const blocked = isWhole ? [] : changes.map(({ to }) => to).filter(isRefilled);
  return { changes, edited: [...edited, ...blocked], isWhole };
}

/** Adds to `moves` for a deleted file whose name another took: it is made under a free name, and moves with the rest. */
function reverseWrites(files: Files, { writes, id }: Journal, moves: Move[]): Reversal<FileChange> {
  const pathNow = pathMover(reversedMoves(moves));
  const taken = new Set(moves.map(({ from }) => from));
  const changes: FileChange[] = [];
  const edited: string[] = [];
  for (const [i, write] of writes.entries()) {
    const isTaken = !write.after && taken.has(write.path);
    const path = isTaken ? childOf(folderOf(write.path), `.litdoc-${id}-back${i}`) : pathNow(write.path);
    if (isTaken) moves.push({ from: path, to: write.path });
    if (files.holds(path, write, write.after))
      changes.push({ ...write, path, before: write.after, after: write.before });
    else if (!files.holds(path, write, write.before)) edited.push(path);
  }
  return { changes, edited, isWhole: changes.length === writes.length };
}

function refuseLaterEdits({ title }: Journal, edited: string[], otherwise = ''): void {
  if (edited.length === 0) return;
  throw new LitdocError(
    `undoing "${title}" would lose later changes to ${listSome([...new Set(edited)])}`,
    `Take those changes back or put them aside, then undo again.${otherwise}`,
  );
}

function refuseOtherBranch(repository: Repository, { title, branch }: Journal, otherwise = ''): void {
  if (branch === undefined || !repository.git || branch === branchOf(repository)) return;
  throw new LitdocError(`"${title}" was run on the branch ${branch}`, `Switch to it, then undo again.${otherwise}`);
}

function undoFinished(repository: Repository, files: Files, journal: Journal): void {
  const { title } = journal;
  const index = reverseIndex(repository, journal);
  const moves = reverseMoves(files, journal, index.isWhole);
  const writes = reverseWrites(files, journal, moves.changes);
  const parts = [moves, writes, index];
  // A branch that has the whole edit, such as one that was started since, is as good as its own.
  if (!parts.every(({ isWhole }) => isWhole)) refuseOtherBranch(repository, journal);
  refuseLaterEdits(
    journal,
    parts.flatMap(({ edited }) => edited),
  );
  if (parts.every(({ changes }) => changes.length === 0)) {
    throw new LitdocError(
      `nothing of "${title}" is here to undo`,
      'If it is on another branch or in a stash, bring it back, then undo again.',
    );
  }
  const vacated = journal.folders.toReversed().map((path) => ({ path }));
  transact(
    repository,
    { title, isUndo: true, writes: writes.changes, moves: moves.changes, index: index.changes, vacated },
    new Map(journal.vacated.map(({ path, mode }) => [path, mode])),
  );
  try {
    rmSync(journalFile(repository.gitDir, 'done'));
  } catch {
    // The journal of an undo counts as none.
  }
}

/** Version 1 moved each file in one step, and had other names for its drafts. */
function upgradeInterrupted(gitDir: string, files: Files, journal: Journal): Journal {
  const moves = reverseMoves(files, journal, false);
  refuseLaterEdits(journal, moves.edited, givingUp(gitDir));
  const made = reversedMoves(moves.changes);
  const pathNow = pathMover(made);
  for (const [i, { path }] of journal.writes.entries())
    files.remove(pathNow(childOf(folderOf(path), `.litdoc-draft-${i}`)));
  const upgraded = { ...journal, id: newJournalId(), moves: made };
  markSourcesLifted(gitDir, true);
  beginJournal(gitDir, upgraded);
  return upgraded;
}

const givingUp = (gitDir: string): string =>
  ` To keep things as they are, delete ${journalFile(gitDir, 'pending')}; files named .litdoc-* hold what was on its way.`;

function undoInterrupted(repository: Repository, files: Files, found: Journal): string[] {
  const { gitDir } = repository;
  refuseOtherBranch(repository, found, givingUp(gitDir));
  const journal = found.id ? found : upgradeInterrupted(gitDir, files, found);
  const steps = new Steps(repository, journal);
  refuseLaterEdits(journal, [...steps.laterEdits(), ...reverseIndex(repository, journal).edited], givingUp(gitDir));
  try {
    return steps.rollBack();
  } catch (error) {
    throw new LitdocError(`undo was interrupted: ${errorMessage(error)}`, `Mend that. ${UNDO_HINT}`);
  }
}

/** Takes back the interrupted edit, or else the last one. The caller holds the lock. */
export function undoLast(repository: Repository): { title: string; notes: string[] } {
  const files = new Files(repository.root);
  const pending = readJournal(repository.gitDir, 'pending');
  if (pending) checkPaths(files, pending);
  const notes = pending ? undoInterrupted(repository, files, pending) : [];
  if (pending && !pending.isUndo) return { title: pending.title, notes };
  // An interrupted undo has only been rolled back so far, and is now tried again.
  if (notes.length > 0) throw new LitdocError(notes.join(' '), 'Keep one of the two, then undo again.');
  const done = readJournal(repository.gitDir, 'done');
  if (!done || done.isUndo)
    throw new LitdocError('there is nothing to undo', 'undo takes back the last mv, rename, fix or sync, once.');
  checkPaths(files, done);
  undoFinished(repository, files, done);
  return { title: done.title, notes };
}
