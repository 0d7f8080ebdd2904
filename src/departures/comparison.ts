// The two sides of a change, with each touched file read at most once, and never fetched.
import { once } from '../base/collections.ts';
import { decode } from '../base/encoding.ts';
import { LIMITS } from '../base/limits.ts';
import { foldersAbove } from '../base/paths.ts';
import type { Page } from '../formats/page.ts';
import { findRenames } from '../git/renames.ts';
import { type Snapshot, skim } from '../git/snapshot.ts';
import type { Graph } from '../graph/graph.ts';
import { isDocument } from '../pages/titles.ts';
import type { Change, Successor } from './departure.ts';

function bytesAtHand(snapshot: Snapshot, paths: readonly string[]): Map<string, Buffer> {
  const files = new Map<string, Buffer>();
  skim(snapshot, paths, LIMITS.pageBytes, (path, bytes) => files.set(path, Buffer.from(bytes)));
  return files;
}

export function textsAtHand({ snapshot, config }: Graph, paths: readonly string[]): Map<string, string> {
  const texts = new Map<string, string>();
  skim(snapshot, paths, LIMITS.pageBytes, (path, bytes) => texts.set(path, decode(bytes, config.encoding).text));
  return texts;
}

export class Comparison {
  readonly before: Graph;
  readonly after: Graph;
  readonly touched: ReadonlySet<string>;
  /** The files that are no longer at their paths. */
  readonly gone: string[];
  /** Those that are, and may differ. */
  readonly edited: string[];
  private readonly oldTexts = new Map<string, string | undefined>();

  constructor(readonly change: Change) {
    ({ before: this.before, after: this.after } = change);
    this.touched = new Set(change.touched);
    const old = [...this.touched].filter((path) => this.before.snapshot.entries.has(path));
    this.gone = old.filter((path) => !this.after.snapshot.entries.has(path));
    this.edited = old.filter((path) => this.after.snapshot.entries.has(path));
  }

  private readonly moves = once((): Map<string, Successor> => {
    const { before, after, gone, change } = this;
    const moves = new Map<string, Successor>();
    for (const [from, to] of change.moves ?? []) moves.set(from, { name: to, path: to, isSure: true });
    const added = [...this.touched].filter((path) => !before.snapshot.entries.has(path));
    if (change.moves || gone.length === 0 || added.length === 0) return moves;
    const renames = findRenames(bytesAtHand(before.snapshot, gone), bytesAtHand(after.snapshot, added));
    for (const [from, { to, unrivalled }] of renames) moves.set(from, { name: to, path: to, isSure: unrivalled });
    return moves;
  });

  /** Each folder that held a file that has gone, with the one place that its moved files went to, if there is one. */
  private readonly folderMoves = once((): Map<string, Successor | undefined> => {
    const folders = new Map<string, Successor | undefined>();
    for (const [from, { path: to, isSure }] of this.moves()) {
      for (const folder of foldersAbove(from)) {
        const rest = from.slice(folder.length);
        const name = to.endsWith(rest) ? to.slice(0, -rest.length) : undefined;
        const known = folders.get(folder);
        const agrees = name !== undefined && (!folders.has(folder) || known?.name === name);
        folders.set(folder, agrees ? { name, path: name, isSure: isSure || !!known?.isSure } : undefined);
      }
    }
    return folders;
  });

  /** Of a file or a folder. */
  successorOf(path: string): Successor | undefined {
    const named = this.change.successors?.get(path);
    if (named !== undefined) return { name: named, path: named, isSure: true };
    return this.moves().get(path) ?? (this.after.locate(path) ? undefined : this.folderMoves().get(path));
  }

  readonly newPath = (path: string): string => this.successorOf(path)?.path ?? path;

  private readonly origins = once(() => new Map([...this.moves()].map(([from, { path }]) => [path, from])));

  oldPath(path: string): string {
    return this.origins().get(path) ?? path;
  }

  /** False where a partial clone would be fetched from, were the earlier graph asked about its sites. */
  readonly isPastAtHand = once((): boolean => {
    const { before, after } = this;
    const oidOf = (path: string): string => before.snapshot.entries.get(path)?.oid ?? '';
    const files = [...this.gone, ...this.edited].filter((path) => before.snapshot.entries.get(path)?.kind === 'file');
    const lacking = before.snapshot.lacks?.(files.map(oidOf).filter(Boolean));
    return !files.some((path) => lacking?.has(oidOf(path)) && (isDocument(after, path) || after.holdsSettings(path)));
  });

  /** What the touched pages said. The store knows that from the last run, so a warm hook reads none of them. */
  readonly oldPages = once((): Map<string, Page> => {
    const { before, after } = this;
    const paths = [...this.gone, ...this.edited].filter(
      (path) => before.snapshot.entries.get(path)?.kind === 'file' && isDocument(after, path),
    );
    if (!this.isPastAtHand())
      return new Map([...textsAtHand(before, paths)].map(([path, text]) => [path, after.scan(path, text, false)]));
    before.load(paths);
    return new Map(paths.flatMap((path) => (before.page(path).unread ? [] : [[path, before.page(path)]])));
  });

  private readonly bothTexts = once(() => {
    const pages = [...this.oldPages().keys()];
    this.loadOld(pages);
    return textsAtHand(this.after, pages.map(this.newPath));
  });

  /** Of a touched page, before and after. All are read together, at the first call. */
  textsOf(path: string): [old: string, now: string] {
    const now = this.bothTexts().get(this.newPath(path));
    return [this.oldText(path) ?? '', now ?? ''];
  }

  loadOld(paths: readonly string[]): void {
    const missing = paths.filter((path) => !this.oldTexts.has(path));
    const texts = textsAtHand(this.before, missing);
    for (const path of missing) this.oldTexts.set(path, texts.get(path));
  }

  /** Undefined if there was no such file, or this clone lacks it. */
  oldText(path: string): string | undefined {
    this.loadOld([path]);
    return this.oldTexts.get(path);
  }
}
