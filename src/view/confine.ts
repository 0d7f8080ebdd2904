// Keeps the view from reading through a folder that has become a symlink since the files were listed.
import { remember } from '../base/collections.ts';
import { folderOf } from '../base/paths.ts';
import { statOf } from '../git/disk.ts';
import type { Snapshot } from '../git/snapshot.ts';

/** Opening a file refuses a symlink only as the last part of its path. */
export function confined(snapshot: Snapshot, root: string): Snapshot {
  return {
    ...snapshot,
    readEach(paths, visit, fleeting) {
      const known = new Map([['', true]]);
      const isPlain = (folder: string): boolean =>
        remember(known, folder, () => isPlain(folderOf(folder)) && statOf(root, folder)?.isDirectory() === true);
      const isInside = (path: string): boolean => !!snapshot.entries.get(path)?.oid || isPlain(folderOf(path));
      snapshot.readEach(paths, (path, contents) => visit(path, isInside(path) ? contents : undefined), fleeting);
    },
  };
}
