// The only code that changes the work tree.
import { fchmodSync, fchownSync, mkdirSync, readdirSync, renameSync, rmdirSync, rmSync, symlinkSync } from 'node:fs';
import { decodeUtf8 } from '../base/encoding.ts';
import { LitdocError } from '../base/errors.ts';
import { childOf, folderOf, foldersAbove, nameOf } from '../base/paths.ts';
import { diskPath, FILE, readFromDisk, SYMLINK, statOf } from '../git/disk.ts';
import { writeDurably } from './journal.ts';
import type { Write } from './plan.ts';

/** Also the spellings that Windows and macOS take for `.git`. */
const GIT_FOLDER = /^(?:\.git|git~1)[. ]*$/i;

/** On Windows a colon names a drive or a stream, and dots and blanks at the end of a name are dropped. */
export function leavesWorkTree(path: string, isWindows = process.platform === 'win32'): boolean {
  const parts = path.replace(/[\u200c-\u200f\ufeff]/g, '').split(isWindows ? /[\\/]/ : '/');
  const strays = isWindows ? /^[. ]*$|:/ : /^(?:\.\.)?$/;
  return parts.some((part) => strays.test(part) || GIT_FOLDER.test(part));
}

export class Files {
  constructor(private readonly root: string) {}

  private at(path: string): string | Buffer {
    return diskPath(this.root, path);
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
    if (!statOf(this.root, path)) return false;
    const wanted = nameOf(path).normalize();
    const names = (): Buffer[] => readdirSync(this.at(folderOf(path)), { encoding: 'buffer' });
    return !exactly || names().some((name) => decodeUtf8(name).normalize() === wanted);
  }

  holds(path: string, { symlink }: Write, bytes: Buffer | undefined): boolean {
    if (bytes === undefined) return !this.exists(path);
    const contents = readFromDisk(this.root, path, symlink ? SYMLINK : FILE);
    return Buffer.isBuffer(contents) && contents.equals(bytes);
  }

  missingFolders(paths: readonly string[]): string[] {
    return [...new Set(paths.flatMap((path) => foldersAbove(path).reverse()))].filter((folder) => !this.exists(folder));
  }

  makeFolder(folder: string): void {
    mkdirSync(this.at(folder), { recursive: true });
  }

  removeIfEmpty(folder: string): void {
    try {
      rmdirSync(this.at(folder));
    } catch {
      // It holds something, or is gone already.
    }
  }

  move(from: string, to: string): void {
    renameSync(this.at(from), this.at(to));
  }

  remove(path: string): void {
    rmSync(this.at(path), { force: true });
  }

  /** Where new bytes wait, beside their file, so that replacing it is one atomic step. */
  draftOf(path: string, index: number): string {
    return childOf(folderOf(path), `.litdoc-draft-${index}`);
  }

  /** Writes a draft with the mode and owner of the file that it will replace. */
  writeDraft(draft: string, { path }: Write, bytes: Buffer): void {
    const old = statOf(this.root, path);
    this.remove(draft);
    if (old?.isSymbolicLink()) {
      symlinkSync(bytes, this.at(draft));
      return;
    }
    writeDurably(this.at(draft), bytes, (descriptor) => {
      if (!old) return;
      try {
        fchownSync(descriptor, old.uid, old.gid);
      } catch {
        // Only root may give a file away.
      }
      fchmodSync(descriptor, old.mode);
    });
  }
}
