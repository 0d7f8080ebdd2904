// The index as a snapshot: exactly what a commit would hold.
import { once } from '../base/collections.ts';
import { PatchedMap } from '../base/patched-map.ts';
import type { NativeRepository } from './native.ts';
import { parseRawDiff } from './raw-diff.ts';
import { type Entry, kindOfMode, type PathChange, type Snapshot } from './snapshot.ts';

export interface Staged {
  index: Snapshot;
  /** Empty before the first commit. */
  head(): Snapshot;
  /** From HEAD to the index. */
  changes: PathChange[];
}

// What `git add -N` records, under SHA-1 and SHA-256.
const EMPTY_BLOB = /^(?:e69de29bb2d1d6434b8b29ae775ad8c2e48c5391|473a0f4c3be8a93681a267e3b1e9a7dcda1185436fe141f7)/;

export function readStaged(repository: NativeRepository): Staged {
  const { git } = repository;
  const entries = new Map<string, Entry>();
  const unmerged = new Set<string>();
  // Not split into records, which in a large tree would cost more to collect than to read.
  const listing = git.text(['ls-files', '-z', '--stage']);
  for (let at = 0, end = listing.indexOf('\0'); end >= 0; at = end + 1, end = listing.indexOf('\0', at)) {
    const tab = listing.indexOf('\t', at);
    const path = listing.slice(tab + 1, end);
    const stage = listing[tab - 1];
    if (stage !== '0') unmerged.add(path);
    // Of a conflict, our side stands for the file; theirs only where we have none.
    if (stage === '1' || (stage === '3' && entries.has(path))) continue;
    entries.set(path, { kind: kindOfMode(listing.slice(at, at + 6)), oid: listing.slice(at + 7, tab - 2) });
  }
  const flags = ['--cached', '--raw', '-z', '--no-abbrev', '--no-renames', '--ignore-submodules=none'];
  const diff = (tree: string, more: string[] = []): PathChange[] =>
    parseRawDiff(git.records(['diff-index', ...flags, ...more, tree, '--']))[0]?.changes ?? [];
  let base = 'HEAD';
  let listed: PathChange[];
  try {
    listed = diff(base);
  } catch (error) {
    if (repository.resolve('HEAD')) throw error;
    base = git.text(['hash-object', '-t', 'tree', '--stdin'], { input: '' }).trim();
    listed = diff(base);
  }
  let changes = listed.filter((change) => !unmerged.has(change.path));
  if (changes.some(({ after }) => after && EMPTY_BLOB.test(after.oid))) {
    // `git add -N` paths are listed, but not committed.
    const committed = diff(base, ['--ita-invisible-in-index']).filter((change) => !unmerged.has(change.path));
    const present = new Set(committed.filter((change) => change.after).map((change) => change.path));
    for (const { path, after } of changes) if (after && !present.has(path)) entries.delete(path);
    changes = committed;
  }
  const inHead = (): ReadonlyMap<string, Entry> =>
    new PatchedMap(entries, new Map(changes.map(({ path, before }) => [path, before])));
  repository.expectFiles(inHead);
  return { index: repository.snapshotOf(entries), head: once(() => repository.snapshotOf(inHead())), changes };
}
