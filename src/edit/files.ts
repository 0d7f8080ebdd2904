// The only code that changes the work tree. Nothing here replaces a file: a name is given up, or a free one is taken.
import {
  constants,
  fchmodSync,
  fchownSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readlinkSync,
  renameSync,
  rmdirSync,
  rmSync,
  type Stats,
  symlinkSync,
} from 'node:fs';
import { decodeUtf8 } from '../base/encoding.ts';
import { errorCode, LitdocError } from '../base/errors.ts';
import { folderOf, foldersAbove, nameOf } from '../base/paths.ts';
import { diskPath, FILE, isSameFile, readFromDisk, SYMLINK, statOf, tryHardLink } from '../git/disk.ts';
import { type Access, type FileChange, OWNER_ONLY, writeDurably } from './journal.ts';

/** Also the spellings that Windows and macOS take for `.git`. */
const GIT_FOLDER = /^(?:\.git|git~1)[. ]*$/i;

/** On Windows a colon names a drive or a stream, and dots and blanks at the end of a name are dropped. */
export function leavesWorkTree(path: string, isWindows = process.platform === 'win32'): boolean {
  const parts = path.replace(/[\u200c-\u200f\ufeff]/g, '').split(isWindows ? /[\\/]/ : '/');
  const strays = isWindows ? /^[. ]*$|:/ : /^(?:\.\.)?$/;
  return parts.some((part) => strays.test(part) || GIT_FOLDER.test(part));
}

const NOTHING_THERE = new Set(['ENOENT', 'ENOTDIR', 'ENAMETOOLONG']);

function tryChown(descriptor: number, uid: number, gid: number): boolean {
  try {
    fchownSync(descriptor, uid, gid);
    return true;
  } catch {
    return false;
  }
}

/** Only root may give a file away. Where even the group cannot be kept, the new one gets no more than everybody. */
function grant(descriptor: number, { mode, uid, gid }: Access): void {
  const keepsGroup = tryChown(descriptor, uid, gid) || tryChown(descriptor, -1, gid);
  fchmodSync(descriptor, keepsGroup ? mode : mode & (~0o070 | (mode << 3)));
}

export class Files {
  constructor(private readonly root: string) {}

  private at(path: string): string | Buffer {
    return diskPath(this.root, path);
  }

  /** A file in a folder that cannot be entered is not taken for absent. */
  private stat(path: string): Stats | undefined {
    try {
      return lstatSync(this.at(path), { throwIfNoEntry: false });
    } catch (error) {
      if (NOTHING_THERE.has(errorCode(error) ?? '')) return undefined;
      throw errorCode(error) === 'EACCES' ? new LitdocError(`cannot reach ${path}: permission denied`) : error;
    }
  }

  /** Refuses a path that leaves the tree, enters `.git` or passes through a symlink. */
  checkSafe(path: string): void {
    if (leavesWorkTree(path)) {
      throw new LitdocError(`refusing to write to ${path}: it is outside the work tree`);
    }
    const blocker = foldersAbove(path).find((folder) => statOf(this.root, folder)?.isDirectory() === false);
    if (blocker) throw new LitdocError(`refusing to write to ${path}: ${blocker} is a file or a symlink, not a folder`);
  }

  /** With `exactly`, a disk that ignores letter case does not count another spelling. */
  exists(path: string, exactly = false): boolean {
    if (!this.stat(path)) return false;
    const wanted = nameOf(path).normalize();
    const names = (): Buffer[] => readdirSync(this.at(folderOf(path)), { encoding: 'buffer' });
    return !exactly || names().some((name) => decodeUtf8(name).normalize() === wanted);
  }

  holds(path: string, { symlink }: FileChange, bytes: Buffer | undefined): boolean {
    if (bytes === undefined) return !this.exists(path);
    const contents = readFromDisk(this.root, path, symlink ? SYMLINK : FILE);
    return Buffer.isBuffer(contents) && contents.equals(bytes);
  }

  accessOf(path: string): Access | undefined {
    const stats = this.stat(path);
    return stats && { mode: stats.mode, uid: stats.uid, gid: stats.gid };
  }

  private targetOf(path: string): Buffer | undefined {
    return this.stat(path)?.isSymbolicLink() ? readlinkSync(this.at(path), 'buffer') : undefined;
  }

  /** Whether two names are one file, as they are after a `place` that was cut short. */
  isTwin(path: string, other: string): boolean {
    const target = this.targetOf(path);
    return target ? !!this.targetOf(other)?.equals(target) : isSameFile(this.at(path), this.at(other));
  }

  /** With those above it. `modes` are for the ones that are missing. */
  makeFolder(folder: string, modes?: ReadonlyMap<string, number | undefined>): void {
    if (folder === '' || this.exists(folder)) return;
    this.makeFolder(folderOf(folder), modes);
    mkdirSync(this.at(folder), { recursive: true, mode: modes?.get(folder) });
  }

  removeIfEmpty(folder: string): void {
    try {
      rmdirSync(this.at(folder));
    } catch {
      // It holds something, or is gone already.
    }
  }

  /** Takes whatever is at `path` to a name that no other program knows, where it can be looked at in peace. */
  lift(path: string, aside: string): boolean {
    try {
      renameSync(this.at(path), this.at(aside));
      return true;
    } catch (error) {
      if (errorCode(error) === 'ENOENT' && !this.exists(path)) return false;
      throw error;
    }
  }

  /** Gives `path` to a file that is aside, unless something has that name. A link fails where a rename would replace. */
  place(aside: string, path: string): boolean {
    // Some systems link to a symlink's target, and Windows lets few users make a symlink.
    const target = process.platform === 'win32' ? undefined : this.targetOf(aside);
    try {
      if (target) symlinkSync(target, this.at(path));
      else if (!this.stat(aside)?.isFile() || !tryHardLink(this.at(aside), this.at(path))) {
        // A folder replaces only an empty one. For a file on a disk without hard links, looking first is all there is.
        if (this.exists(path)) return false;
        renameSync(this.at(aside), this.at(path));
        return true;
      }
    } catch (error) {
      if (!this.exists(path)) throw error;
      if (!this.isTwin(aside, path)) return false;
    }
    this.remove(aside);
    return true;
  }

  remove(aside: string): void {
    rmSync(this.at(aside), { force: true });
  }

  create(aside: string, bytes: Buffer, access: Access | undefined): void {
    if (!access) writeDurably(this.at(aside), bytes, undefined);
    else if ((access.mode & constants.S_IFMT) === constants.S_IFLNK) symlinkSync(bytes, this.at(aside));
    else writeDurably(this.at(aside), bytes, OWNER_ONLY, (descriptor) => grant(descriptor, access));
  }
}
