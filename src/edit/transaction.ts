// Applies a plan wholly or not at all.
import { renameSync } from 'node:fs';
import { errorMessage, isLitdocError, LitdocError } from '../base/errors.ts';
import { foldersAbove } from '../base/paths.ts';
import type { IndexChange } from '../git/index-file.ts';
import type { Repository } from '../git/repository.ts';
import { Files } from './files.ts';
import {
  type Access,
  beginJournal,
  type FileChange,
  hasPendingJournal,
  type Journal,
  journalFile,
  markSourcesLifted,
  OWNER_ONLY,
  readJournal,
} from './journal.ts';
import { type Move, type Plan, pathMover } from './plan.ts';
import { Steps } from './steps.ts';

export const UNDO_HINT = 'Run "litdoc undo" to restore the files and the index.';

type Changes = Pick<Plan, 'writes' | 'moves' | 'removals'>;

export function refuseIfInterrupted(gitDir: string): void {
  const pending = hasPendingJournal(gitDir) ? readJournal(gitDir, 'pending') : undefined;
  if (pending)
    throw new LitdocError(`${pending.isUndo ? 'undoing ' : ''}"${pending.title}" was interrupted`, UNDO_HINT);
}

export function checkPaths(files: Files, { writes, moves }: Pick<Journal, 'writes' | 'moves'>): void {
  for (const path of [...writes.map((write) => write.path), ...moves.flatMap(({ from, to }) => [from, to])]) {
    files.checkSafe(path);
  }
}

export const differsInCaseOnly = ({ from, to }: Move): boolean => from.toLowerCase() === to.toLowerCase();

export const newJournalId = (): string => Math.random().toString(36).slice(2, 10).padEnd(8, '0');

export const branchOf = ({ git }: Repository): string | undefined =>
  git?.ask(['symbolic-ref', '-q', '--short', 'HEAD']);

function fileChanges({ writes, removals = [] }: Changes): FileChange[] {
  return [...writes, ...removals.map((removal) => ({ ...removal, after: undefined }))];
}

export function checkPlan(root: string, plan: Changes): void {
  const files = new Files(root);
  const writes = fileChanges(plan);
  checkPaths(files, { writes, moves: plan.moves });
  const newPath = pathMover(plan.moves);
  const removed = new Set(plan.removals?.map(({ path }) => path));
  for (const move of plan.moves) {
    const { from, to } = move;
    if (!files.exists(from)) throw new LitdocError(`${from} is not on disk`, 'Is it outside a sparse checkout?');
    if (newPath(to) === to && !removed.has(to) && files.exists(to, differsInCaseOnly(move))) {
      throw new LitdocError(`cannot move ${from} to ${to}: the destination exists`, 'Move or remove it first.');
    }
  }
  const changed = writes.find((write) => !files.holds(write.path, write, write.before));
  if (changed && !changed.before) throw new LitdocError(`${changed.path} exists, and git ignores it`);
  if (changed)
    throw new LitdocError(`${changed.path} has changed since it was read`, 'Nothing was written. Try again.');
}

function foldersToMake(files: Files, { writes, moves }: Pick<Journal, 'writes' | 'moves'>): string[] {
  const above = (paths: string[]): string[] => [...new Set(paths.flatMap((path) => foldersAbove(path).reverse()))];
  const newPath = pathMover(moves);
  const destinations = new Set(moves.map(({ to }) => to));
  const forWrites = above(writes.map(({ path }) => path)).filter((folder) => !files.exists(folder));
  const forMoves = above([...destinations]).filter(
    (folder) => !destinations.has(folder) && (newPath(folder) !== folder || !files.exists(folder)),
  );
  return [...new Set([...forWrites, ...forMoves])];
}

function failure(error: unknown, kept: string[]): LitdocError {
  const outcome = kept.length > 0 ? [...kept, 'Nothing else was changed.'] : ['Nothing was changed.'];
  if (!isLitdocError(error)) return new LitdocError(`cannot write: ${errorMessage(error)}`, outcome.join('\n'));
  return new LitdocError(error.message, [...outcome, ...(error.hint ? [error.hint] : [])].join('\n'));
}

/** The caller holds the lock. `folderModes` are for folders that come back. */
export function transact(
  repository: Repository,
  edit: Omit<Journal, 'id' | 'branch' | 'folders'>,
  folderModes?: ReadonlyMap<string, number | undefined>,
): void {
  const { gitDir, root } = repository;
  const files = new Files(root);
  const writes = edit.writes.map((write) => ({ ...write, access: files.accessOf(write.path) ?? write.access }));
  const folders = foldersToMake(files, edit);
  const journal: Journal = { ...edit, id: newJournalId(), branch: branchOf(repository), writes, folders };
  const steps = new Steps(repository, journal);
  try {
    markSourcesLifted(gitDir, false);
    beginJournal(gitDir, journal);
    steps.carryOut(folderModes);
    renameSync(journalFile(gitDir, 'pending'), journalFile(gitDir, 'done'));
  } catch (error) {
    let kept: string[];
    try {
      kept = hasPendingJournal(gitDir) ? steps.rollBack() : [];
    } catch {
      const what = edit.isUndo ? 'undo' : `"${edit.title}"`;
      throw new LitdocError(`${what} was interrupted: ${errorMessage(error)}`, `Mend that. ${UNDO_HINT}`);
    }
    throw failure(error, kept);
  }
  for (const { path } of edit.vacated) files.removeIfEmpty(path);
}

/** A new page is as private as the one that its text comes from. */
function accessOfNewPage(files: Files, { transfer }: Plan, path: string): Access | undefined {
  const sources = transfer?.to === path ? transfer.sections.flatMap(({ from }) => files.accessOf(from) ?? []) : [];
  const [access] = sources.sort((a, b) => (a.mode & 0o066) - (b.mode & 0o066));
  return access && { ...access, mode: (access.mode & 0o666) | OWNER_ONLY };
}

/** The caller holds the lock. */
export function applyPlan(repository: Repository, title: string, plan: Plan, index: IndexChange[]): void {
  const files = new Files(repository.root);
  checkPlan(repository.root, plan);
  const { moves, removals = [] } = plan;
  const writes = fileChanges(plan).map((write) => ({ ...write, access: accessOfNewPage(files, plan, write.path) }));
  const left = [...moves.map(({ from }) => from), ...removals.map(({ path }) => path)];
  const vacated = [...new Set(left.flatMap(foldersAbove))]
    .sort((a, b) => b.length - a.length)
    .map((path) => ({ path, mode: files.accessOf(path)?.mode }));
  transact(repository, { title, writes, moves, vacated, index });
}
