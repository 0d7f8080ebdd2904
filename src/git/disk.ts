// Snapshots of files on disk.
import {
  closeSync,
  constants,
  fstatSync,
  linkSync,
  lstatSync,
  openSync,
  readlinkSync,
  readSync,
  type Stats,
} from 'node:fs';
import { remember } from '../base/collections.ts';
import { encodeUtf8 } from '../base/encoding.ts';
import { errorCode } from '../base/errors.ts';
import { library } from '../base/libraries.ts';
import { LIMITS } from '../base/limits.ts';
import { type BlobReader, blobSnapshot, type Contents, type Entry, type Snapshot, tooLarge } from './snapshot.ts';

export const FILE: Entry = { kind: 'file', oid: '' };
export const SYMLINK: Entry = { kind: 'symlink', oid: '' };
export const SUBMODULE: Entry = { kind: 'submodule', oid: '' };

const NO_LONGER_A_FILE = new Set(['ENOENT', 'ENOTDIR', 'EISDIR', 'ELOOP', 'ESPIPE']);
const NO_HARD_LINKS = new Set(['EPERM', 'ENOTSUP', 'ENOSYS', 'EMLINK', 'EISDIR', 'EINVAL']);
const SCRATCH_BYTES = 1 << 20;
const idleScratch: Buffer[] = [];
const READ_FLAGS = constants.O_RDONLY | (constants.O_NOFOLLOW ?? 0) | (constants.O_NONBLOCK ?? 0);

/** Bytes where the name is not valid UTF-8, which node would otherwise garble. */
export function diskPath(root: string, path: string): string | Buffer {
  const full = `${root}/${path}`;
  return full.isWellFormed() ? full : encodeUtf8(full);
}

export function statOf(root: string, path: string): Stats | undefined {
  try {
    return lstatSync(diskPath(root, path), { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Whether a folder above the path cannot be entered, so that nobody can say that the file is gone. */
export function isOutOfReach(root: string, path: string): boolean {
  try {
    lstatSync(diskPath(root, path), { throwIfNoEntry: false });
    return false;
  } catch (error) {
    return errorCode(error) === 'EACCES';
  }
}

/** Whether both are names of one file. */
export function isSameFile(one: string | Buffer, other: string | Buffer): boolean {
  const [a, b] = [one, other].map((file) => lstatSync(file, { bigint: true, throwIfNoEntry: false }));
  return !!a && !!b && a.nlink > 1 && a.ino === b.ino && a.dev === b.dev;
}

/** False where the disk, or the file's owner, allows no hard link. Throws if the name is taken. */
export function tryHardLink(file: string | Buffer, name: string | Buffer): boolean {
  try {
    linkSync(file, name);
    return true;
  } catch (error) {
    if (NO_HARD_LINKS.has(errorCode(error) ?? '')) return false;
    throw error;
  }
}

/** How much of `bytes` the file fills, from its start. */
function fill(descriptor: number, bytes: Buffer): number {
  let length = 0;
  for (let got = 1; got > 0 && length < bytes.length; length += got) {
    got = readSync(descriptor, bytes, length, bytes.length - length, length);
  }
  return length;
}

function readRegularFile(file: string | Buffer, scratch: Buffer | undefined): Contents {
  const descriptor = openSync(file, READ_FLAGS);
  try {
    // Asking for the size costs more than reading a page. A folder or a pipe refuses a read at a position.
    const length = scratch ? fill(descriptor, scratch) : 0;
    if (scratch && length < scratch.length) return scratch.subarray(0, length);
    const stats = fstatSync(descriptor);
    if (!stats.isFile()) return undefined;
    if (stats.size > LIMITS.pageBytes) return tooLarge();
    const bytes = Buffer.allocUnsafe(stats.size);
    return bytes.subarray(0, fill(descriptor, bytes));
  } finally {
    closeSync(descriptor);
  }
}

/** Never follows a symlink. */
export function readFromDisk(root: string, path: string, entry: Entry, scratch?: Buffer): Contents {
  try {
    // Where core.symlinks is off, a symlink is a plain file that holds its target.
    const isLink = entry.kind === 'symlink' && statOf(root, path)?.isSymbolicLink();
    return isLink ? readlinkSync(diskPath(root, path), 'buffer') : readRegularFile(diskPath(root, path), scratch);
  } catch (error) {
    if (NO_LONGER_A_FILE.has(errorCode(error) ?? '')) return undefined;
    return new Error(errorCode(error) === 'EACCES' ? 'permission denied' : errorCode(error));
  }
}

/** A file that changed within the clock's last tick could change again and look the same. */
export function statVersion(stats: Stats | undefined): string | undefined {
  if (!stats) return undefined;
  const tick = stats.ctimeMs % 1000 === 0 ? 2500 : 50;
  if (Date.now() - Math.max(stats.ctimeMs, stats.mtimeMs) < tick) return undefined;
  return `${stats.size}-${stats.ino}-${stats.mtimeMs}-${stats.ctimeMs}`;
}

/** Entries that have an `oid` are not on disk, as in a sparse checkout, and are read from git. */
export function diskSnapshot(root: string, entries: ReadonlyMap<string, Entry>, readBlobs?: BlobReader): Snapshot {
  const versions = new Map<string, string | undefined>();
  return {
    entries,
    version: (path) => entries.get(path)?.oid || remember(versions, path, () => statVersion(statOf(root, path))),
    readEach(paths, visit, fleeting) {
      // `visit` may read other files, so the buffer is taken away while it is in use.
      const scratch =
        fleeting && paths.length > 0 ? (idleScratch.pop() ?? Buffer.allocUnsafeSlow(SCRATCH_BYTES)) : undefined;
      const inGit: string[] = [];
      for (const path of paths) {
        const entry = entries.get(path);
        if (entry?.oid) inGit.push(path);
        else if (entry) visit(path, readFromDisk(root, path, entry, scratch));
      }
      if (scratch) idleScratch.push(scratch);
      if (readBlobs) blobSnapshot(entries, readBlobs).readEach(inGit, visit);
    },
  };
}

/** Lists a folder without git's help, heeding .gitignore files. */
export function listFolder(root: string): Map<string, Entry> {
  const found = library('globby').globbySync('**', {
    cwd: root,
    dot: true,
    gitignore: true,
    onlyFiles: false,
    objectMode: true,
    followSymbolicLinks: false,
    expandDirectories: false,
    suppressErrors: true,
    ignore: ['**/.git', '**/.git/**', '**/node_modules/**'],
  });
  const files = found.filter(({ dirent }) => dirent.isFile() || dirent.isSymbolicLink());
  return new Map(files.map(({ path, dirent }) => [path, dirent.isSymbolicLink() ? SYMLINK : FILE]));
}
