import { LIMITS, megabytes } from '../base/limits.ts';

export type EntryKind = 'file' | 'symlink' | 'submodule';

export interface Entry {
  readonly kind: EntryKind;
  /** The blob's name; '' for a file on disk. */
  readonly oid: string;
}

/** A file's bytes (a symlink's target), or why they cannot be had. Undefined if it is no longer a file. */
export type Contents = Buffer | Error | undefined;

/** The files of a work tree, an index or a commit. */
export interface Snapshot {
  readonly entries: ReadonlyMap<string, Entry>;
  /** Of a work tree, where it is known: the paths that the index lacks. */
  readonly untracked?: readonly string[];
  /** The files that were asked for so far, and whose text this clone does not have. */
  readonly withheld?: ReadonlyMap<string, Withheld>;
  /** Those of the paths whose git filter may encrypt, with that filter's name. They need not exist. */
  secretsOf?(paths: readonly string[]): Map<string, string>;
  /** Visits those of the blobs that are here and no larger than `mostBytes`, as they are stored. */
  blobsAtHand?(oids: readonly string[], mostBytes: number, visit: (index: number, bytes: Buffer) => void): void;
  /** Those of the blobs that a partial clone would have to fetch. */
  lacks?(oids: readonly string[]): Set<string>;
  /** Differs whenever the file's bytes do. Undefined where that cannot be promised. */
  version(path: string): string | undefined;
  /**
   * Reads many files at the price of one request, without holding them all at once.
   * `fleeting` promises that `visit` keeps no bytes, so that their memory can be used again.
   */
  readEach(paths: readonly string[], visit: (path: string, contents: Contents) => void, fleeting?: boolean): void;
}

/** Visits each blob once, in any order. One that has a path is read through git's filter for that path. */
export type BlobReader = (
  oids: readonly string[],
  visit: (index: number, contents: Buffer | Error) => void,
  paths?: readonly (string | undefined)[],
) => void;

/** How one path differs between two snapshots; a missing side means added or deleted. */
export interface PathChange {
  path: string;
  before?: Entry;
  after?: Entry;
}

export function kindOfMode(mode: string): EntryKind {
  return mode === '120000' ? 'symlink' : mode === '160000' ? 'submodule' : 'file';
}

/** The file is there, but past a limit. */
export class PastLimit extends Error {}

/** Nothing is wrong with the file, but this clone lacks its text: it is locked, or was not downloaded. */
export class Withheld extends Error {
  constructor(
    why: string,
    /** What stands in for the text, such as an LFS pointer. */
    readonly stored?: Buffer,
  ) {
    super(why);
  }
}

export function tooLarge(): Error {
  return new PastLimit(`it is larger than the limit of ${megabytes(LIMITS.pageBytes)}`);
}

export function readAll(snapshot: Snapshot, paths: readonly string[]): Map<string, Buffer> {
  const files = new Map<string, Buffer>();
  snapshot.readEach(paths, (path, contents) => {
    if (Buffer.isBuffer(contents)) files.set(path, contents);
  });
  return files;
}

/** Visits those of the files that are cheap to have: nothing is fetched or filtered. `visit` may keep no bytes. */
export function skim(
  snapshot: Snapshot,
  paths: readonly string[],
  mostBytes: number,
  visit: (path: string, bytes: Buffer) => void,
): void {
  const { entries, blobsAtHand } = snapshot;
  const files = paths.filter((path) => entries.get(path)?.kind === 'file');
  const oidOf = (path: string): string => (blobsAtHand && entries.get(path)?.oid) || '';
  const [stored, others] = [files.filter(oidOf), files.filter((path) => !oidOf(path))];
  if (stored.length > 0) blobsAtHand?.(stored.map(oidOf), mostBytes, (i, bytes) => visit(stored[i] as string, bytes));
  const visitSmall = (path: string, contents: Contents): void => {
    if (Buffer.isBuffer(contents) && contents.length <= mostBytes) visit(path, contents);
  };
  if (others.length > 0) snapshot.readEach(others, visitSmall, true);
}

export function readOne(snapshot: Snapshot, path: string): Buffer | undefined {
  return snapshot.entries.has(path) ? readAll(snapshot, [path]).get(path) : undefined;
}

export function blobSnapshot(entries: ReadonlyMap<string, Entry>, readBlobs: BlobReader): Snapshot {
  return {
    entries,
    version: (path) => entries.get(path)?.oid,
    readEach(paths, visit) {
      const present = paths.filter((path) => (entries.get(path)?.kind ?? 'submodule') !== 'submodule');
      if (present.length === 0) return;
      const oids = present.map((path) => (entries.get(path) as Entry).oid);
      const files = present.map((path) => (entries.get(path)?.kind === 'file' ? path : undefined));
      readBlobs(oids, (index, contents) => visit(present[index] as string, contents), files);
    },
  };
}

/** A snapshot as it would be after some files had moved and others had been given new bytes. */
export function overlay(
  base: Snapshot,
  written: ReadonlyMap<string, Buffer>,
  moved: ReadonlyMap<string, string> = new Map(),
  removed: readonly string[] = [],
): Snapshot {
  const entries = new Map(base.entries);
  const origins = new Map<string, string>();
  for (const from of [...moved.keys(), ...removed]) entries.delete(from);
  for (const [from, to] of moved) {
    entries.set(to, base.entries.get(from) as Entry);
    origins.set(to, from);
  }
  for (const path of written.keys()) entries.set(path, { kind: entries.get(path)?.kind ?? 'file', oid: '' });
  const edit = `edit ${Math.random()}`;
  return {
    entries,
    withheld: base.withheld,
    secretsOf: base.secretsOf,
    blobsAtHand: base.blobsAtHand,
    lacks: base.lacks,
    version: (path) =>
      written.has(path) ? edit : entries.has(path) ? base.version(origins.get(path) ?? path) : undefined,
    readEach(paths, visit) {
      for (const path of paths) if (written.has(path)) visit(path, written.get(path));
      const rest = paths.filter((path) => !written.has(path)).map((path) => origins.get(path) ?? path);
      base.readEach(rest, (path, contents) => visit(moved.get(path) ?? path, contents));
    },
  };
}

/** Added and deleted paths, and those whose blobs are known to differ. */
export function changesBetween(before: Snapshot, after: Snapshot): PathChange[] {
  const changes: PathChange[] = [];
  for (const [path, entry] of after.entries) {
    const old = before.entries.get(path);
    if (!old || (entry.oid && old.oid && entry.oid !== old.oid)) changes.push({ path, before: old, after: entry });
  }
  for (const [path, entry] of before.entries) if (!after.entries.has(path)) changes.push({ path, before: entry });
  return changes;
}
