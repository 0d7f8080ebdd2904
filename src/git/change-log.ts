// The paths that each commit changed. A long history has hundreds of thousands of changes and a run asks about a few,
// so they stay git's bytes, outside the heap, until then.
import { append, lastAtOrBefore, once } from '../base/collections.ts';
import { decodeUtf8 } from '../base/encoding.ts';
import { folderOf } from '../base/paths.ts';
import { parseRawChange, parseRawDiff } from './raw-diff.ts';
import type { PathChange } from './snapshot.ts';

const [COLON, NEWLINE] = [58, 10];

/** Commits are numbered from 0, newest first. */
export class ChangeLog {
  readonly oids: string[] = [];
  private readonly commitStarts: number[] = [];
  private readonly changeStarts = new Map<string, number[]>();

  /** Each commit is its name, then a pair of records for each change, as `git log --raw -z` lists them. */
  constructor(private readonly bytes: Buffer) {
    for (let at = 0; at < bytes.length; ) {
      const isChange = bytes[at] === COLON || bytes[at] === NEWLINE;
      const start = isChange ? bytes.indexOf(0, at) + 1 : at;
      const end = bytes.indexOf(0, start);
      if (end < at) break;
      const name = decodeUtf8(bytes.subarray(start, end));
      if (isChange) append(this.changeStarts, name, at);
      else {
        this.oids.push(name);
        this.commitStarts.push(at);
      }
      at = end + 1;
    }
  }

  paths(): Iterable<string> {
    return this.changeStarts.keys();
  }

  private readonly folders = once(() => {
    const folders = new Set<string>();
    for (const path of this.paths())
      for (let folder = folderOf(path); folder && !folders.has(folder); folder = folderOf(folder)) folders.add(folder);
    return folders;
  });

  pathsBelow(folder: string): string[] {
    // Most paths that are asked about never were a folder.
    if (!this.folders().has(folder)) return [];
    const prefix = `${folder}/`;
    return [...this.paths()].filter((path) => path.startsWith(prefix));
  }

  /** Newest first. */
  changesOfPath(path: string): { commit: number; change: PathChange }[] {
    return (this.changeStarts.get(path) ?? []).map((at) => ({
      commit: lastAtOrBefore(this.commitStarts, at, (start) => start),
      change: parseRawChange(this.bytes.toString('latin1', at, this.bytes.indexOf(0, at)), path),
    }));
  }

  changesOfCommit(commit: number): PathChange[] {
    return parseRawDiff(decodeUtf8(this.bytesOf(commit, commit + 1)).split('\0'))[1]?.changes ?? [];
  }

  /** The records of the commits from `first` to before `next`. */
  bytesOf(first: number, next: number): Buffer {
    return this.bytes.subarray(this.commitStarts[first] ?? this.bytes.length, this.commitStarts[next]);
  }
}
