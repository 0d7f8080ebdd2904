// The paths that each commit changed. A long history has hundreds of thousands of changes and a run asks about a few,
// so they stay text until then.
import { append, lastAtOrBefore, once } from '../base/collections.ts';
import { folderOf } from '../base/paths.ts';
import { parseRawChange, parseRawDiff } from './raw-diff.ts';
import type { PathChange } from './snapshot.ts';

/** Ends each record in place of git's NUL, which the cache cannot hold. No path has it. */
export const RECORD_END = '//';

/** Commits are numbered from 0, newest first. */
export class ChangeLog {
  readonly oids: string[] = [];
  private readonly commitStarts: number[] = [];
  private readonly changeStarts = new Map<string, number[]>();

  /** Each commit is its name, then a pair of records for each change, as `git log --raw` lists them. */
  constructor(private readonly text: string) {
    for (let at = 0, end = this.endOf(0); at < text.length; at = end + RECORD_END.length, end = this.endOf(at)) {
      if (text[at] === ':' || text[at] === '\n') {
        const pathStart = end + RECORD_END.length;
        end = this.endOf(pathStart);
        append(this.changeStarts, text.slice(pathStart, end), at);
      } else {
        this.oids.push(text.slice(at, end));
        this.commitStarts.push(at);
      }
    }
  }

  private endOf(start: number): number {
    const end = this.text.indexOf(RECORD_END, start);
    return end < 0 ? this.text.length : end;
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
      change: parseRawChange(this.text.slice(at, this.endOf(at)), path),
    }));
  }

  changesOfCommit(commit: number): PathChange[] {
    return parseRawDiff(this.textOf(commit, commit + 1).split(RECORD_END))[1]?.changes ?? [];
  }

  /** The records of the commits from `first` to before `next`. */
  textOf(first: number, next: number): string {
    return this.text.slice(this.commitStarts[first] ?? this.text.length, this.commitStarts[next]);
  }
}
