// A repository read through the git executable.
import { isUtf8 } from 'node:buffer';
import { decode, encodeUtf8 } from '../base/encoding.ts';
import { LIMITS } from '../base/limits.ts';
import { diskSnapshot, FILE, SUBMODULE, SYMLINK, statOf } from './disk.ts';
import type { Commit, Repository } from './repository.ts';
import type { Git } from './run.ts';
import {
  type BlobReader,
  blobSnapshot,
  type Entry,
  kindOfMode,
  type PathChange,
  type Snapshot,
  tooLarge,
} from './snapshot.ts';

const BLOBS_PER_BATCH = 1500;
const ON_DISK = { file: FILE, symlink: SYMLINK, submodule: SUBMODULE };

/** Flags that make `git log` print the same whatever the user has configured. */
export const PLAIN_LOG = ['log', '-z', '--no-show-signature', '--no-notes', '--no-color', '--encoding=UTF-8'];

/** Advice is not worth a download, which a partial clone would start for every old blob. */
export const OFFLINE = { GIT_NO_LAZY_FETCH: '1', GIT_ALLOW_PROTOCOL: 'none' };

const side = (mode = '', oid = ''): Entry | undefined =>
  mode === '000000' ? undefined : { kind: kindOfMode(mode), oid: /^0+$/.test(oid) ? '' : oid };

export function parseRawChange(record: string, path: string): PathChange {
  const [oldMode, newMode, oldOid, newOid] = record.slice(record.indexOf(':') + 1).split(' ');
  return { path, before: side(oldMode, oldOid), after: side(newMode, newOid) };
}

/** Reads the records of `--raw -z` output. A record that is no change starts a new group, and is its title. */
export function parseRawDiff(records: readonly string[]): { title: string; changes: PathChange[] }[] {
  const groups = [{ title: '', changes: [] as PathChange[] }];
  for (let i = 0; i < records.length; i++) {
    const record = (records[i] as string).trimStart();
    if (record.startsWith(':')) groups.at(-1)?.changes.push(parseRawChange(record, records[++i] as string));
    else groups.push({ title: record, changes: [] });
  }
  return groups;
}

export function blobReader(git: Git, env?: Record<string, string>): BlobReader {
  return (oids, visit) => {
    for (let first = 0; first < oids.length; first += BLOBS_PER_BATCH) {
      const batch = oids.slice(first, first + BLOBS_PER_BATCH);
      const { stdout } = git.attempt(['cat-file', '--batch', '--buffer'], { input: `${batch.join('\n')}\n`, env });
      let at = 0;
      batch.forEach((_, index) => {
        const start = stdout.indexOf(10, at) + 1 || stdout.length;
        const size = Number(stdout.toString('latin1', at, start).split(' ')[2]);
        at = Number.isNaN(size) ? start : start + size + 1;
        if (Number.isNaN(size) || at > stdout.length) visit(first + index, new Error('its blob is not in this clone'));
        else visit(first + index, size > LIMITS.pageBytes ? tooLarge() : stdout.subarray(start, start + size));
      });
    }
  };
}

export class NativeRepository implements Repository {
  readonly readBlobs: BlobReader;

  constructor(
    readonly git: Git,
    readonly root: string,
    readonly gitDir: string,
    readonly commonDir: string,
  ) {
    this.readBlobs = blobReader(git);
  }

  workTree(): Snapshot {
    const entries = new Map<string, Entry>();
    const untracked: string[] = [];
    const flags = ['-z', '-t', '--stage', '--cached', '--deleted', '--others', '--exclude-standard'];
    for (const record of this.git.records(['ls-files', ...flags])) {
      const tag = record[0];
      const path = record.slice(tag === '?' ? 2 : record.indexOf('\t') + 1);
      if (tag === '?') {
        untracked.push(path);
        if (path.endsWith('/')) entries.set(path.slice(0, -1), SUBMODULE);
        else entries.set(path, statOf(this.root, path)?.isSymbolicLink() ? SYMLINK : FILE);
      } else if (tag === 'R') entries.delete(path);
      else {
        const kind = kindOfMode(record.slice(2, 8));
        const isSparse = tag === 'S' && !statOf(this.root, path);
        entries.set(path, isSparse ? { kind, oid: record.slice(9, record.indexOf(' ', 9)) } : ON_DISK[kind]);
      }
    }
    return { ...diskSnapshot(this.root, entries, this.readBlobs), untracked };
  }

  commitTree(oid: string): Snapshot {
    const entries = new Map<string, Entry>();
    for (const record of this.git.records(['ls-tree', '-r', '-z', '--full-tree', oid])) {
      const tab = record.indexOf('\t');
      const entry = { kind: kindOfMode(record.slice(0, 6)), oid: record.slice(record.indexOf(' ', 7) + 1, tab) };
      entries.set(record.slice(tab + 1), entry);
    }
    return blobSnapshot(entries, this.readBlobs);
  }

  resolve(revision: string): string | undefined {
    const verify = (name: string): string | undefined =>
      this.git.ask(['rev-parse', '--quiet', '--verify', '--end-of-options', name]);
    // In `:/text`, a suffix would become part of the text.
    const oid = verify(revision.startsWith(':/') ? revision : `${revision}^{commit}`);
    return oid?.startsWith('^') ? undefined : oid;
  }

  mergeBase(a: string, b: string): string | undefined {
    return this.git.ask(['merge-base', a, b]);
  }

  commits(revisions: readonly string[]): Commit[] | undefined {
    return this.log(['--end-of-options', ...revisions]);
  }

  /** `selection` is passed to `git log` as it is. */
  log(selection: readonly string[]): Commit[] | undefined {
    const { status, stdout } = this.git.attempt([...PLAIN_LOG, '--format=%H %P%n%cI%n%an%n%B', ...selection, '--']);
    if (status !== 0) return undefined;
    const commits: Commit[] = [];
    const isValid = isUtf8(stdout);
    for (let start = 0, end = stdout.indexOf(0); end >= 0; start = end + 1, end = stdout.indexOf(0, start)) {
      const text = isValid ? stdout.toString('utf8', start, end) : decode(stdout.subarray(start, end)).text;
      const [ids = '', date = '', author = ''] = text.split('\n', 3);
      const [oid = '', ...parents] = ids.trim().split(' ');
      commits.push({ oid, parents, date, author, message: text.slice(ids.length + date.length + author.length + 3) });
    }
    return commits;
  }

  changesOf(commits: readonly Commit[]): PathChange[][] {
    const input = commits.map((commit) => `${commit.oid}\n`).join('');
    const flags = ['--stdin', '--always', '--root', '-r', '-z', '--raw', '--no-abbrev', '--no-renames'];
    const groups = parseRawDiff(this.git.records(['diff-tree', ...flags], { input }));
    return groups.slice(1).map((group) => group.changes);
  }

  ignored(paths: readonly string[]): Set<string> {
    // The `./` keeps a name that starts with `:` from being read as pathspec magic.
    const input = encodeUtf8(paths.map((path) => `./${path}\0`).join(''));
    const { stdout } = this.git.attempt(['check-ignore', '-z', '--stdin'], { input });
    return new Set(
      stdout
        .toString()
        .split('\0')
        .map((path) => path.slice(2)),
    );
  }
}
