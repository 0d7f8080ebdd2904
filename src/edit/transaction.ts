// Applies a plan wholly or not at all, and takes one back.
import { renameSync, rmSync } from 'node:fs';
import { errorMessage, LitdocError } from '../base/errors.ts';
import { folderOf, foldersAbove, isWithin } from '../base/paths.ts';
import { listSome } from '../base/words.ts';
import { checkIndexUnlocked, type IndexChange, type IndexEntry, readIndex, writeIndex } from '../git/index-file.ts';
import { needGit } from '../git/open.ts';
import type { Repository } from '../git/repository.ts';
import { Files } from './files.ts';
import { beginJournal, hasPendingJournal, type Journal, journalFile, readJournal } from './journal.ts';
import { type Move, type Plan, pathMover } from './plan.ts';

const UNDO_HINT = 'Run "litdoc undo" to restore the files and the index.';

export function refuseIfInterrupted(gitDir: string): void {
  const pending = hasPendingJournal(gitDir) ? readJournal(gitDir, 'pending') : undefined;
  if (pending) throw new LitdocError(`"${pending.title}" was interrupted`, UNDO_HINT);
}

function checkPaths(files: Files, { writes, moves }: Pick<Plan, 'writes' | 'moves'>): void {
  for (const path of [...writes.map((write) => write.path), ...moves.flatMap(({ from, to }) => [from, to])]) {
    files.checkSafe(path);
  }
}

const differsInCaseOnly = ({ from, to }: Move): boolean => from.toLowerCase() === to.toLowerCase();

export function checkPlan(root: string, plan: Pick<Plan, 'writes' | 'moves'>): void {
  const files = new Files(root);
  checkPaths(files, plan);
  for (const move of plan.moves) {
    const { from, to } = move;
    if (!files.exists(from)) throw new LitdocError(`${from} is not on disk`, 'Is it outside a sparse checkout?');
    if (files.exists(to, differsInCaseOnly(move))) {
      throw new LitdocError(`cannot move ${from} to ${to}: the destination exists`, 'Move or remove it first.');
    }
  }
  const changed = plan.writes.find((write) => !files.holds(write.path, write, write.before));
  if (changed && !changed.before) throw new LitdocError(`${changed.path} exists, and git ignores it`);
  if (changed)
    throw new LitdocError(`${changed.path} has changed since it was read`, 'Nothing was written. Try again.');
}

function carryOut(repository: Repository, files: Files, { folders, writes, moves, index }: Journal): void {
  for (const folder of folders) files.makeFolder(folder);
  // All drafts first: a full disk then fails before any file has changed.
  for (const [i, write] of writes.entries()) files.writeDraft(files.draftOf(write.path, i), write, write.after);
  for (const [i, write] of writes.entries()) files.move(files.draftOf(write.path, i), write.path);
  for (const { from, to } of moves) files.move(from, to);
  if (index.length > 0) writeIndex(needGit(repository, 'staging'), index, 'after');
}

const hasMoved = (files: Files, move: Move): boolean =>
  files.exists(move.to, differsInCaseOnly(move)) && !files.exists(move.from, differsInCaseOnly(move));

const isSame = (a: IndexEntry | undefined, b: IndexEntry | undefined): boolean =>
  a?.oid === b?.oid && a?.mode === b?.mode;

/** Works from whatever state it finds, so that it can itself be interrupted and run again. */
function restore(repository: Repository, files: Files, { folders, writes, moves, index }: Journal): void {
  for (const move of moves.toReversed()) {
    if (!hasMoved(files, move)) continue;
    files.makeFolder(folderOf(move.from));
    files.move(move.to, move.from);
  }
  for (const [i, write] of writes.entries()) files.remove(files.draftOf(write.path, i));
  for (const [i, write] of writes.entries()) {
    if (!files.holds(write.path, write, write.after)) continue;
    if (write.before === undefined) files.remove(write.path);
    else {
      files.writeDraft(files.draftOf(write.path, i), write, write.before);
      files.move(files.draftOf(write.path, i), write.path);
    }
  }
  if (index.length > 0) {
    const native = needGit(repository, 'undo');
    const { entries } = readIndex(native);
    const isRestored = ({ path, before }: IndexChange): boolean =>
      isSame(entries.get(path), before) && entries.get(path)?.flag === before?.flag;
    writeIndex(
      native,
      index.filter((change) => !isRestored(change)),
      'before',
    );
  }
  for (const folder of folders.toReversed()) files.removeIfEmpty(folder);
  rmSync(journalFile(repository.gitDir, 'pending'));
}

/** The caller holds the lock. */
export function applyPlan(repository: Repository, title: string, plan: Plan, index: IndexChange[]): void {
  const { gitDir, root } = repository;
  const { writes, moves } = plan;
  const files = new Files(root);
  checkPlan(root, plan);
  const folders = files.missingFolders([...writes.map((write) => write.path), ...moves.map((move) => move.to)]);
  const journal: Journal = { title, writes, folders, moves, index };
  try {
    beginJournal(gitDir, journal);
    carryOut(repository, files, journal);
    renameSync(journalFile(gitDir, 'pending'), journalFile(gitDir, 'done'));
  } catch (error) {
    try {
      if (hasPendingJournal(gitDir)) restore(repository, files, journal);
    } catch {
      throw new LitdocError(`"${title}" was interrupted: ${errorMessage(error)}`, `Mend that. ${UNDO_HINT}`);
    }
    throw new LitdocError(`cannot write: ${errorMessage(error)}`, 'Nothing was changed.');
  }
  for (const { from } of moves) for (const folder of foldersAbove(from)) files.removeIfEmpty(folder);
}

/** The paths whose present state undoing would destroy. */
function laterEdits(repository: Repository, files: Files, { writes, moves, index }: Journal): string[] {
  const done = moves.filter((move) => hasMoved(files, move));
  const pathNow = pathMover(done);
  const isUndone = (move: Move): boolean => files.exists(move.from) && !files.exists(move.to, differsInCaseOnly(move));
  const edited = [
    ...moves
      .filter((move) => !done.includes(move) && !isUndone(move))
      .map(({ from, to }) => (files.exists(from) ? from : to)),
    ...writes
      .filter((write) => ![write.after, write.before].some((bytes) => files.holds(pathNow(write.path), write, bytes)))
      .map((write) => pathNow(write.path)),
  ];
  if (index.length === 0) return edited;
  const native = needGit(repository, 'undo');
  checkIndexUnlocked(native);
  const { entries } = readIndex(native);
  const known = new Set(index.map((change) => change.path));
  for (const { path, before, after } of index) {
    const sides = [before, after].flatMap((side) => (side?.flag === 'intent-to-add' ? [side, undefined] : [side]));
    if (!sides.some((side) => isSame(entries.get(path), side))) edited.push(path);
  }
  for (const path of entries.keys())
    if (!known.has(path) && moves.some(({ to }) => isWithin(to, path))) edited.push(path);
  return [...new Set(edited)];
}

function checkBlobsRemain(repository: Repository, { index, title }: Journal): void {
  const input = index
    .map(({ before }) => (before && before.flag !== 'intent-to-add' ? `${before.oid}\n` : ''))
    .join('');
  if (input && repository.git?.text(['cat-file', '--batch-check'], { input }).includes(' missing')) {
    throw new LitdocError(`cannot undo "${title}": git has pruned what was staged before it`);
  }
}

/** Takes back the interrupted edit, or else the last one. The caller holds the lock. */
export function undoLast(repository: Repository): Journal {
  const { gitDir } = repository;
  const pending = readJournal(gitDir, 'pending');
  const journal = pending ?? readJournal(gitDir, 'done');
  if (!journal)
    throw new LitdocError('there is nothing to undo', 'undo takes back the last mv, rename, fix or sync, once.');
  const files = new Files(repository.root);
  checkPaths(files, journal);
  const edited = laterEdits(repository, files, journal);
  if (edited.length > 0) {
    const giveUp = pending ? ` To keep things as they are, delete ${journalFile(gitDir, 'pending')}.` : '';
    throw new LitdocError(
      `undoing "${journal.title}" would lose later changes to ${listSome(edited)}`,
      `Take those changes back or put them aside, then undo again.${giveUp}`,
    );
  }
  checkBlobsRemain(repository, journal);
  try {
    if (!pending) renameSync(journalFile(gitDir, 'done'), journalFile(gitDir, 'pending'));
    restore(repository, files, journal);
  } catch (error) {
    throw new LitdocError(`undo was interrupted: ${errorMessage(error)}`, `Mend that. ${UNDO_HINT}`);
  }
  return journal;
}
