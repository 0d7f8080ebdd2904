// Reads and writes index entries. Only git itself is trusted to write them.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { encodeUtf8 } from '../base/encoding.ts';
import { LitdocError } from '../base/errors.ts';
import type { NativeRepository } from './native.ts';
import { parseRawDiff } from './raw-diff.ts';

export interface IndexEntry {
  mode: string;
  oid: string;
  flag?: 'skip-worktree' | 'assume-unchanged' | 'intent-to-add' | 'unmerged';
}

/** A missing side means that the path is not in the index. */
export interface IndexChange {
  path: string;
  before?: IndexEntry;
  after?: IndexEntry;
}

export interface IndexState {
  entries: Map<string, IndexEntry>;
  /** Paths whose files may differ from their entries. */
  dirty: Set<string>;
}

export function readIndex({ git }: NativeRepository): IndexState {
  const entries = new Map<string, IndexEntry>();
  for (const record of git.records(['ls-files', '-z', '--stage', '-v'])) {
    const tab = record.indexOf('\t');
    const entry: IndexEntry = { mode: record.slice(2, 8), oid: record.slice(9, tab - 2) };
    if (record[tab - 1] !== '0') entry.flag = 'unmerged';
    else if (record[0] !== 'H') entry.flag = record[0] === 'h' ? 'assume-unchanged' : 'skip-worktree';
    entries.set(record.slice(tab + 1), entry);
  }
  const diff = git.records([
    'diff-files',
    '--raw',
    '-z',
    '--no-renames',
    '--ignore-submodules',
    '--ita-invisible-in-index',
  ]);
  const changes = parseRawDiff(diff)[0]?.changes ?? [];
  for (const { path, before } of changes) {
    const entry = entries.get(path);
    if (entry && !before) entry.flag ??= 'intent-to-add';
  }
  return { entries, dirty: new Set(changes.map((change) => change.path)) };
}

export function checkIndexUnlocked({ root, gitDir }: NativeRepository): void {
  const lock = `${resolve(root, process.env.GIT_INDEX_FILE ?? `${gitDir}/index`)}.lock`;
  if (!existsSync(lock)) return;
  throw new LitdocError(
    `the index is locked: ${lock} exists`,
    'Wait for the other git process; if none runs, delete that file.',
  );
}

/** Stores blobs as they are, without filters. Returns their names. */
export function storeBlobs({ git }: NativeRepository, blobs: readonly Buffer[]): string[] {
  if (blobs.length === 0) return [];
  const commands = blobs.flatMap((blob, i) => [
    Buffer.from(`blob\nmark :${i + 1}\ndata ${blob.length}\n`),
    blob,
    Buffer.from(`\nget-mark :${i + 1}\n`),
  ]);
  return git
    .text(['fast-import', '--quiet'], { input: Buffer.concat(commands) })
    .trim()
    .split('\n');
}

/** In a sparse index, update-index would add a file beside the folder's entry that holds it, and corrupt the tree. */
const FULL_INDEX = ['-c', 'index.sparse=false'];

/** Gives each path the entry of one side. The entries change in one step; their flags follow. */
export function writeIndex({ git }: NativeRepository, changes: readonly IndexChange[], side: 'before' | 'after'): void {
  if (changes.length === 0) return;
  const lines = changes
    .map((change) => ({ change, entry: change[side]?.flag === 'intent-to-add' ? undefined : change[side] }))
    .toSorted((a, b) => Number(!!a.entry) - Number(!!b.entry))
    .map(({ change, entry }) => {
      const zeros = (change.before ?? change.after)?.oid.replace(/./g, '0');
      return `${entry?.mode ?? 0} ${entry?.oid ?? zeros}\t${change.path}\0`;
    });
  git.bytes([...FULL_INDEX, 'update-index', '-z', '--index-info'], { input: encodeUtf8(lines.join('')) });
  const setFlag = (flag: IndexEntry['flag'], args: string[]): void => {
    const paths = changes.filter((change) => change[side]?.flag === flag).map(({ path }) => `${path}\0`);
    if (paths.length > 0)
      git.bytes([...FULL_INDEX, '--literal-pathspecs', ...args], { input: encodeUtf8(paths.join('')) });
  };
  setFlag('skip-worktree', ['update-index', '--skip-worktree', '-z', '--stdin']);
  setFlag('assume-unchanged', ['update-index', '--assume-unchanged', '-z', '--stdin']);
  setFlag('intent-to-add', ['add', '--intent-to-add', '--force', '--pathspec-from-file=-', '--pathspec-file-nul']);
  // Without fresh file times, plumbing commands would call these files modified.
  const refresh = git.attempt(['update-index', '-q', '--unmerged', '--ignore-submodules', '--refresh']);
  git.succeeded(refresh, 'the file times in the index are stale');
}
