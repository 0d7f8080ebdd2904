// Paths on disk. One folder may have many names: by a symlink, a substituted drive, or a short name such as `RUNNER~1`.
import { existsSync, lstatSync, realpathSync } from 'node:fs';
import nativePath, { type PlatformPath } from 'node:path';

export interface Disk {
  path: PlatformPath;
  /** Undefined if nothing is there. */
  realName(path: string): string | undefined;
  isSymlink(path: string): boolean;
}

/** The name that git gives a place. Only the system's own call sees through substituted drives and short names. */
export function realPath(path: string): string {
  try {
    if (nativePath.sep === '\\') return realpathSync.native(path);
  } catch {
    // Some RAM disks and network drives lack that call.
  }
  return realpathSync(path);
}

const THIS_DISK: Disk = {
  path: nativePath,
  realName: (path) => (existsSync(path) ? realPath(path) : undefined),
  isSymlink: (path) => !!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink(),
};

/** The real name of a place that need not exist. */
export function realSoFar(full: string, disk: Disk = THIS_DISK): string {
  const folder = disk.path.dirname(full);
  return (
    disk.realName(full) ?? (folder === full ? full : disk.path.join(realSoFar(folder, disk), disk.path.basename(full)))
  );
}

/** A full path as a path in the tree at `root`; undefined outside it. The last part, if a symlink, is not followed. */
export function pathInTree(root: string, full: string, disk: Disk = THIS_DISK): string | undefined {
  const { basename, dirname, isAbsolute, join, relative, sep } = disk.path;
  const isAlias = dirname(full) === full || (sep === '\\' && /~\d/.test(basename(full)) && !disk.isSymlink(full));
  const path = relative(root, isAlias ? realSoFar(full, disk) : join(realSoFar(dirname(full), disk), basename(full)));
  // From one drive to another there is no relative way.
  return path === '..' || path.startsWith(`..${sep}`) || isAbsolute(path) ? undefined : path.split(sep).join('/');
}
