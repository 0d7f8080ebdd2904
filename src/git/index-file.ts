// Reads index entries, and stores the blobs for new ones.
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

export function conflictedPaths({ git }: NativeRepository): string[] {
  return git.records(['ls-files', '-z', '--unmerged']).map((record) => record.slice(record.indexOf('\t') + 1));
}

/** One side of a conflict is never the same as a resolved entry. */
export function isSameEntry(a: IndexEntry | undefined, b: IndexEntry | undefined): boolean {
  return a?.oid === b?.oid && a?.mode === b?.mode && (a?.flag === 'unmerged') === (b?.flag === 'unmerged');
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
