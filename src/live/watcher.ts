// Hears of changes in folders. The libraries for this either take a watch for every file, or enter ignored folders.
import { type FSWatcher, watch } from 'node:fs';
import { join, sep } from 'node:path';
import { errorCode } from '../base/errors.ts';
import { folderOf, isWithin } from '../base/paths.ts';

/** On macOS and Windows one watch covers a tree. On Windows, a watch on a folder would also block renaming it. */
const WATCHES_TREES = process.platform === 'darwin' || process.platform === 'win32';
/** The folder is gone or closed to us, and its parent will tell if that changes. */
const HARMLESS = new Set(['ENOENT', 'ENOTDIR', 'EACCES', 'EPERM']);

export class Watcher {
  private readonly watches = new Map<string, FSWatcher>();
  private folders: ReadonlySet<string> = new Set();

  constructor(
    private readonly root: string,
    /** Without a path, anything may have changed. */
    private readonly hear: (path?: string) => void,
    private readonly mayRecurse: boolean,
  ) {}

  /** Watches just these folders. `more`: one of them was not watched before. `failed`: none is watched now. */
  cover(folders: ReadonlySet<string>): 'same' | 'more' | 'failed' {
    const recursive = this.mayRecurse && WATCHES_TREES;
    let isMore = recursive && [...folders].some((folder) => !this.folders.has(folder));
    this.folders = folders;
    this.drop((folder) => !folders.has(folder));
    for (const folder of recursive ? [''] : folders) {
      try {
        if (this.watches.has(folder)) continue;
        this.watches.set(folder, this.start(folder, recursive));
        isMore = true;
      } catch (error) {
        if (HARMLESS.has(errorCode(error) ?? '')) continue;
        this.close();
        return 'failed';
      }
    }
    return isMore ? 'more' : 'same';
  }

  close(): void {
    this.drop(() => true);
  }

  private start(folder: string, recursive: boolean): FSWatcher {
    const onEvent = (event: string, name: string | null): void => {
      const path = name === null ? undefined : join(folder, name).split(sep).join('/');
      if (path && !this.folders.has(folderOf(path))) return;
      // A watch stays with the folder that was removed, and hears nothing of a new one of that name.
      if (event === 'rename' && path && this.watches.has(path)) this.drop((other) => isWithin(path, other));
      this.hear(path);
    };
    return watch(join(this.root, folder), { persistent: false, recursive }, onEvent).on('error', () => {
      this.drop((other) => other === folder);
      this.hear();
    });
  }

  private drop(isUnwanted: (folder: string) => boolean): void {
    for (const [folder, one] of this.watches) {
      if (!isUnwanted(folder)) continue;
      one.close();
      this.watches.delete(folder);
    }
  }
}
