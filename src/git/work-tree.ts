// Lists the work tree with git's help.
import { decodeUtf8 } from '../base/encoding.ts';
import { FILE, isOutOfReach, SUBMODULE, SYMLINK, statOf } from './disk.ts';
import { parseRawDiff } from './raw-diff.ts';
import { type Git, gitFailure } from './run.ts';
import { type Entry, kindOfMode } from './snapshot.ts';

const ON_DISK = { file: FILE, symlink: SYMLINK, submodule: SUBMODULE };

export function listWorkTree(git: Git, root: string): { entries: Map<string, Entry>; untracked: string[] } {
  const entries = new Map<string, Entry>();
  const untracked: string[] = [];
  const flags = ['-z', '-t', '--stage', '--cached', '--deleted', '--others', '--exclude-standard'];
  const listing = git.attempt(['ls-files', ...flags]);
  if (listing.status !== 0) throw gitFailure(listing);
  for (const [, folder, why] of listing.stderr.matchAll(/could not open directory '(.*)': (.*)/g))
    git.notices.add(`cannot list ${folder} (${why?.toLowerCase()}), so no untracked page in it was read`);
  for (const record of decodeUtf8(listing.stdout).split('\0').slice(0, -1)) {
    const tag = record[0];
    const path = record.slice(tag === '?' ? 2 : record.indexOf('\t') + 1);
    if (tag === '?') untracked.push(path);
    else if (tag === 'R') {
      // Git also calls a file deleted that it may not look at.
      if (!isOutOfReach(root, path)) entries.delete(path);
    } else {
      const kind = kindOfMode(record.slice(2, 8));
      const stats = tag === 'H' ? undefined : statOf(root, path);
      if (tag === 'S' && !stats) entries.set(path, { kind, oid: record.slice(9, record.indexOf(' ', 9)) });
      else entries.set(path, stats?.isSymbolicLink() ? SYMLINK : ON_DISK[kind]);
    }
  }
  // Those kinds are the index's. On disk a file may have become a symlink or a folder, or lie beyond a symlink.
  const retyped = ['diff-files', '--raw', '-z', '--no-renames', '--diff-filter=DT', '--ignore-submodules=dirty'];
  for (const { path, after } of parseRawDiff(git.records(retyped))[0]?.changes ?? []) {
    if (after) entries.set(path, ON_DISK[after.kind]);
    else if (!isOutOfReach(root, path)) entries.delete(path);
  }
  for (const path of untracked) {
    if (path.endsWith('/')) entries.set(path.slice(0, -1), SUBMODULE);
    else entries.set(path, statOf(root, path)?.isSymbolicLink() ? SYMLINK : FILE);
  }
  return { entries, untracked };
}
