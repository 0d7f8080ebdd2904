// Changes the index in one step, and only if it is as it was seen. Git edits a copy, which then takes the index's place.
import {
  constants,
  copyFileSync,
  existsSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { resolve } from 'node:path';
import { encodeUtf8 } from '../base/encoding.ts';
import { errorCode, LitdocError } from '../base/errors.ts';
import { foldersAbove } from '../base/paths.ts';
import { sleep } from '../base/sleep.ts';
import { isSameFile, tryHardLink } from './disk.ts';
import { type IndexChange, type IndexEntry, isSameEntry, readIndex } from './index-file.ts';
import type { NativeRepository } from './native.ts';

/** An editor's `git status` rewrites the index at any time, and is soon done. */
const ATTEMPTS = 5;
const PAUSE_MS = 40;
/** In a sparse index, update-index would add a file beside the folder's entry that holds it, and corrupt the tree. */
const FULL_INDEX = ['-c', 'index.sparse=false'];

type Entries = ReadonlyMap<string, IndexEntry>;

function filesOf({ root, gitDir }: NativeRepository): { index: string; lock: string; copy: string } {
  const named = resolve(root, process.env.GIT_INDEX_FILE ?? `${gitDir}/index`);
  const index = existsSync(named) ? realpathSync(named) : named;
  return { index, lock: `${index}.lock`, copy: `${index}.litdoc` };
}

export function checkIndexUnlocked(repository: NativeRepository): void {
  const { lock } = filesOf(repository);
  if (!existsSync(lock)) return;
  throw new LitdocError(
    `the index is locked: ${lock} exists`,
    'Wait for the other git process; if none runs, delete that file.',
  );
}

/** Also what a killed litdoc left. Its lock is told from git's by being the same file as the copy. */
export function removeIndexCopy(repository: NativeRepository): void {
  const { lock, copy } = filesOf(repository);
  if (isSameFile(lock, copy)) rmSync(lock);
  for (const file of [copy, `${copy}.lock`]) if (existsSync(file)) rmSync(file);
}

/** The paths whose entries the changes do not expect, or would push out as a file pushes out a folder. */
export function unseenEntries(entries: Entries, changes: readonly IndexChange[]): string[] {
  const known = new Set(changes.map(({ path }) => path));
  const added = new Set(changes.filter(({ before, after }) => after && !before).map(({ path }) => path));
  const folders = new Set([...added].flatMap(foldersAbove));
  const isInTheWay = (path: string): boolean =>
    !known.has(path) && (folders.has(path) || foldersAbove(path).some((folder) => added.has(folder)));
  return [
    ...changes.filter(({ path, before }) => !isSameEntry(entries.get(path), before)).map(({ path }) => path),
    ...(added.size > 0 ? [...entries.keys()].filter(isInTheWay) : []),
  ];
}

function update({ git }: NativeRepository, file: string, changes: readonly IndexChange[]): void {
  const env = { GIT_INDEX_FILE: file };
  const lines = changes
    .map((change) => ({ change, entry: change.after?.flag === 'intent-to-add' ? undefined : change.after }))
    .toSorted((a, b) => Number(!!a.entry) - Number(!!b.entry))
    .map(({ change, entry }) => {
      const zeros = (change.before ?? change.after)?.oid.replace(/./g, '0');
      return `${entry?.mode ?? 0} ${entry?.oid ?? zeros}\t${change.path}\0`;
    });
  git.bytes([...FULL_INDEX, 'update-index', '-z', '--index-info'], { input: encodeUtf8(lines.join('')), env });
  const setFlag = (flag: IndexEntry['flag'], args: string[]): void => {
    const paths = changes.filter(({ after }) => after?.flag === flag).map(({ path }) => `${path}\0`);
    if (paths.length > 0)
      git.bytes([...FULL_INDEX, '--literal-pathspecs', ...args], { input: encodeUtf8(paths.join('')), env });
  };
  setFlag('skip-worktree', ['update-index', '--skip-worktree', '-z', '--stdin']);
  setFlag('assume-unchanged', ['update-index', '--assume-unchanged', '-z', '--stdin']);
  setFlag('intent-to-add', ['add', '--intent-to-add', '--force', '--pathspec-from-file=-', '--pathspec-file-nul']);
  // Without fresh file times, plumbing commands would call these files modified.
  const refresh = git.attempt(['update-index', '-q', '--unmerged', '--ignore-submodules', '--refresh'], { env });
  git.succeeded(refresh, 'the file times in the index are stale');
}

const bytesOf = (file: string): Buffer => (existsSync(file) ? readFileSync(file) : Buffer.alloc(0));

function tryLock(copy: string, lock: string): boolean {
  try {
    if (!tryHardLink(copy, lock)) copyFileSync(copy, lock, constants.COPYFILE_EXCL);
    return true;
  } catch (error) {
    if (errorCode(error) === 'EEXIST') return false;
    throw error;
  }
}

function tryChange(repository: NativeRepository, changesFor: (entries: Entries) => readonly IndexChange[]): boolean {
  const { index, lock, copy } = filesOf(repository);
  const stats = statSync(index, { throwIfNoEntry: false });
  const seen = bytesOf(index);
  const changes = changesFor(readIndex(repository).entries);
  if (changes.length === 0) return true;
  if (stats) {
    writeFileSync(copy, seen, { mode: stats.mode });
    // Git trusts an entry's file times only if they are older than the index, so the copy must not look newer.
    const time = Math.floor(stats.mtimeMs / 1000);
    utimesSync(copy, time, time);
  }
  update(repository, copy, changes);
  if (!tryLock(copy, lock)) return false;
  const isAsSeen = bytesOf(index).equals(seen);
  if (isAsSeen) renameSync(lock, index);
  else rmSync(lock);
  return isAsSeen;
}

/** `changesFor` is asked again whenever another program was quicker. The caller holds litdoc's lock. */
export function changeIndex(
  repository: NativeRepository,
  changesFor: (entries: Entries) => readonly IndexChange[],
): void {
  try {
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      sleep(attempt * PAUSE_MS);
      removeIndexCopy(repository);
      if (tryChange(repository, changesFor)) return;
    }
  } finally {
    removeIndexCopy(repository);
  }
  checkIndexUnlocked(repository);
  throw new LitdocError('another program keeps changing the index', 'Wait for it, and try again.');
}
