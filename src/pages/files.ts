// The files of one snapshot. Every way to them is recorded by the store, so nothing derived from them can go stale.

import { perObject } from '../base/collections.ts';
import { decodeUtf8 } from '../base/encoding.ts';
import { isPlainAscii } from '../base/words.ts';
import type { Config } from '../config/schema.ts';
import { type Contents, PastLimit, type Snapshot } from '../git/snapshot.ts';
import type { Facts } from '../store/facts.ts';
import { type Definition, query, type Tracked } from '../store/query.ts';
import { Store } from '../store/store.ts';
import { listingOf, type Place, Tree } from './tree.ts';

export interface Settings {
  config: Config;
  /** URL prefixes that mean this repository's default branch. */
  ownUrls: string[];
  /** Keeps Markdown's links to the web. A scan usually drops them: they are most links, and no commit can break them. */
  allUrls?: boolean;
  /** For a file that git may ignore. Only `Files.bytesOnDisk` calls it. */
  readFromDisk?(path: string): Buffer | undefined;
  progress?(activity: string, done: number, total: number): void;
}

/** An editor's snapshots share their entries from one keystroke to the next. */
const sharedListingOf = perObject(listingOf);

const versionOf = query('version', ({ snapshot }: Files, path: string) => snapshot.version(path));

const symlinkTargets = query('symlinks', (files: Files, ...paths: string[]) => {
  const targets: [path: string, target: Buffer][] = [];
  files.readEach(paths, (path, contents) => Buffer.isBuffer(contents) && targets.push([path, contents]));
  return targets.map(([path, target]): [string, string] => [path, decodeUtf8(target)]).sort();
});

const treeOf = query(
  'tree',
  (files: Files) => {
    const listing = sharedListingOf(files.snapshot.entries);
    return new Tree(listing, new Map(listing.symlinks.length > 0 ? symlinkTargets(files, ...listing.symlinks) : []));
  },
  (tree) => [tree.listing, [...tree.symlinkTargets()]],
);

const hasSymlinks = query('has symlinks', ({ tree }: Files) => tree.symlinks.length > 0);
const placeOf = query('place', ({ tree }: Files, path: string) => tree.locate(path));
const spellingOf = query('spelling', ({ tree }: Files, path: string) => tree.spelling(path));
const pathsNamed = query('named', ({ tree }: Files, name: string) => tree.byName().get(name) ?? []);
const namesIn = query('names in', ({ tree }: Files, folder: string) => tree.namesIn(folder));
const filesIn = query('files in', ({ tree }: Files, folder: string) => tree.filesIn(folder));

export class Files implements Tracked {
  readonly config: Config;
  readonly store: Store;
  /** The file whose contents `readAhead` is handing to a query just now. */
  private inHand: { path: string; contents: Contents } | undefined;

  /** Only snapshots with equal settings may share their facts. */
  constructor(
    private readonly untracked: Snapshot,
    readonly settings: Settings,
    facts: Facts,
  ) {
    this.config = settings.config;
    this.store = new Store(facts, this);
  }

  /** A query that looks here is computed again in every run. */
  get snapshot(): Snapshot {
    this.store.noteUntracked();
    return this.untracked;
  }

  /** A query that looks here is computed again whenever any path comes or goes. The look-ups below are narrower. */
  get tree(): Tree {
    return treeOf(this);
  }

  /** A value that is derived once for this snapshot and these arguments. `derive` must not be a closure. */
  memo<Args extends unknown[], Value>(derive: (files: this, ...args: Args) => Value, ...args: Args): Value {
    return this.store.memo(derive, args);
  }

  locate(path: string): Place | undefined {
    return placeOf(this, path);
  }

  hasSymlinks(): boolean {
    return hasSymlinks(this);
  }

  isFile(path: string): boolean {
    return this.locate(path)?.kind === 'file';
  }

  /** The tree's own spelling of a path: accents may be composed in one place and decomposed in another. */
  spelling(path: string): string {
    return isPlainAscii(path) ? path : spellingOf(this, path);
  }

  /** The files and folders that have this name, in any letter case. */
  named(name: string): readonly string[] {
    return pathsNamed(this, name.normalize().toLowerCase());
  }

  namesIn(folder: string): string[] {
    return namesIn(this, folder);
  }

  filesIn(folder: string): string[] {
    return filesIn(this, folder);
  }

  /** As `Snapshot.readEach`, with each read recorded. */
  readEach(paths: readonly string[], visit: (path: string, contents: Contents) => unknown, fleeting?: boolean): void {
    for (const path of this.store.isRecording ? paths : []) this.noteContents(path);
    const give = (path: string, contents: Contents): void => {
      // An encrypted or unfetched file can become readable without getting a new version.
      if (!Buffer.isBuffer(contents) && !(contents instanceof PastLimit)) this.store.noteUntracked();
      visit(path, contents);
    };
    const { inHand } = this;
    if (fleeting && paths.length === 1 && inHand && inHand.path === paths[0]) give(inHand.path, inHand.contents);
    else this.untracked.readEach(paths, give, fleeting);
  }

  protected noteContents(path: string): void {
    if (versionOf(this, path) === undefined) this.store.noteUntracked();
  }

  /** Undefined if there is no such file, or it cannot be read. A symlink is not followed. */
  bytes(path: string): Buffer | undefined {
    let bytes: Buffer | undefined;
    this.readEach(this.locate(path) ? [path] : [], (_, contents) => {
      if (Buffer.isBuffer(contents)) bytes = contents;
    });
    return bytes;
  }

  /** Also of a file that git ignores. */
  bytesOnDisk(path: string): Buffer | undefined {
    this.store.noteUntracked();
    return this.settings.readFromDisk?.(path);
  }

  /** Answers a query that reads the file it is given for all these paths, since one request for many is far cheaper. */
  readAhead({ definition }: { definition: Definition }, paths: Iterable<string>, activity?: string): void {
    this.store.aside(() => {
      const missing = [...new Set(paths)].filter((path) => !this.store.knows(definition, [path]));
      // Asked first, so that a file which changes while it is read has another version next time.
      for (const path of missing) versionOf(this, path);
      let done = 0;
      const answer = (path: string, contents: Contents): void => {
        if (activity && ++done % 32 === 0) this.settings.progress?.(activity, done, missing.length);
        const outer = this.inHand;
        this.inHand = { path, contents };
        try {
          this.store.get(definition, [path]);
        } finally {
          this.inHand = outer;
        }
      };
      if (missing.length > 0) this.untracked.readEach(missing, answer, true);
    });
  }
}
