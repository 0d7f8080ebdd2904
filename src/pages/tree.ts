// Looks paths up in a snapshot, the same way on every disk.
import { groupBy, once, remember } from '../base/collections.ts';
import { LIMITS } from '../base/limits.ts';
import { childOf, folderOf, joinPath, nameOf } from '../base/paths.ts';
import type { EntryKind, Snapshot } from '../git/snapshot.ts';

export interface Place {
  /** `opaque`: in a submodule, or behind a symlink that leaves the tree. */
  kind: 'file' | 'folder' | 'opaque';
  /** With symlinks followed. */
  path: string;
}

const NON_ASCII = /[^\0-\x7f]/;

/** All paths, and those of them that are no plain files. Each list is sorted. */
export interface Listing {
  paths: string[];
  symlinks: string[];
  submodules: string[];
}

export function listingOf(entries: Snapshot['entries']): Listing {
  const listing: Listing = { paths: [], symlinks: [], submodules: [] };
  entries.forEach(({ kind }, path) => {
    listing.paths.push(path);
    if (kind !== 'file') listing[kind === 'symlink' ? 'symlinks' : 'submodules'].push(path);
  });
  for (const paths of Object.values(listing)) paths.sort();
  return listing;
}

export function foldersOf(paths: Iterable<string>): Set<string> {
  const folders = new Set(['']);
  let prefix = '';
  for (const path of paths) {
    // Paths come sorted, so most are in the folder of the one before.
    if (path.indexOf('/', prefix.length) < 0 && path.slice(0, prefix.length) === prefix) continue;
    prefix = path.slice(0, path.lastIndexOf('/') + 1);
    for (let folder = prefix.slice(0, -1); !folders.has(folder); folder = folderOf(folder)) folders.add(folder);
  }
  return folders;
}

export class Tree {
  readonly paths: readonly string[];
  readonly symlinks: readonly string[];
  private readonly places = new Map<string, Place | undefined>();
  private readonly listings = new Map<string, string[]>();
  private readonly detours = new Map<string, boolean>();

  constructor(
    readonly listing: Listing,
    private readonly targets: ReadonlyMap<string, string>,
  ) {
    this.paths = listing.paths;
    this.symlinks = listing.symlinks;
  }

  private readonly allFolders = once(() => foldersOf(this.paths));

  get folders(): ReadonlySet<string> {
    return this.allFolders();
  }

  private readonly kinds = once(() => {
    const kinds = new Map<string, EntryKind>();
    for (const path of this.paths) kinds.set(path, 'file');
    for (const path of this.symlinks) kinds.set(path, 'symlink');
    for (const path of this.listing.submodules) kinds.set(path, 'submodule');
    return kinds;
  });

  symlinkTargets(): ReadonlyMap<string, string> {
    return this.targets;
  }

  /** Of a path as it is listed: no symlink is followed. */
  kindOf(path: string): EntryKind | undefined {
    return this.kinds().get(path);
  }

  private readonly byFolder = once(() => groupBy([...this.paths, ...this.folders].filter(Boolean).sort(), folderOf));

  /** The names of what is directly in a folder. */
  namesIn(folder: string): string[] {
    const place = this.locate(folder);
    return place?.kind === 'folder' ? (this.byFolder().get(place.path) ?? []).map(nameOf) : [];
  }

  /** The files below a folder, as a generator that follows symlinks finds them. */
  filesIn(folder: string): string[] {
    return remember(this.listings, folder, () => {
      const files: string[] = [];
      const aliases = new Map<string, number>();
      let room = LIMITS.filesBehindSymlinks;
      // `real` is the same entry in its own folder, so that no step follows the symlinks above it again.
      const visit = (path: string, real: string, above: readonly string[]): void => {
        const place = path === real || room-- > 0 ? this.locate(real) : undefined;
        if (place?.kind === 'file') files.push(path);
        if (place?.kind !== 'folder' || above.includes(place.path)) return;
        if (path !== place.path) {
          const count = (aliases.get(place.path) ?? 0) + 1;
          aliases.set(place.path, count);
          if (count > LIMITS.aliasesOfFolder || (real !== place.path && !this.locate(path))) return;
        }
        const inner = [...above, place.path];
        for (const child of this.byFolder().get(place.path) ?? [])
          visit(path === place.path ? child : childOf(path, nameOf(child)), child, inner);
      };
      visit(folder, folder, []);
      return files;
    });
  }

  /** Files and folders, by their names in lower case. */
  readonly byName: () => Map<string, string[]> = once(() =>
    groupBy([...this.paths, ...this.folders], (path) => nameOf(path).normalize().toLowerCase()),
  );

  private readonly byComposedPath = once(() => {
    const accented = [...this.paths, ...this.folders].filter((path) => NON_ASCII.test(path));
    return new Map(accented.map((path) => [path.normalize(), path]));
  });

  /** The tree's own spelling of a path: accents may be composed in one place and decomposed in another. */
  spelling(path: string): string {
    if (!NON_ASCII.test(path) || this.kinds().has(path) || this.folders.has(path)) return path;
    return this.byComposedPath().get(path.normalize()) ?? path;
  }

  locate(path: string): Place | undefined {
    return this.follow(path, 0);
  }

  private follow(written: string, hops: number): Place | undefined {
    const path = this.spelling(written);
    if (this.folders.has(path)) return { kind: 'folder', path };
    if (this.kindOf(path) === 'file') return { kind: 'file', path };
    if (this.symlinks.length === 0 && this.listing.submodules.length === 0) return undefined;
    const isOnDetour = this.kinds().has(path) || this.isDetour(folderOf(path));
    if (!isOnDetour) return undefined;
    // Only the first step is remembered, since a later one may have run out of hops.
    return hops === 0 ? remember(this.places, path, () => this.walk(path, 0)) : this.walk(path, hops);
  }

  /** Whether the way to a folder meets a file of any kind. A site looks for one page under dozens of names in it. */
  private isDetour(folder: string): boolean {
    if (this.folders.has(folder)) return false;
    return remember(this.detours, folder, () => this.kinds().has(this.splitAfterFolders(folder).head));
  }

  /** `head` is the path up to its first part that is not a folder. */
  private splitAfterFolders(path: string): { head: string; rest: string[] } {
    let head = '';
    const parts = path.split('/');
    for (const [index, part] of parts.entries()) {
      head = this.spelling(childOf(head, part));
      if (!this.folders.has(head)) return { head, rest: parts.slice(index + 1) };
    }
    return { head, rest: [] };
  }

  /** Through the first symlink, or into a submodule. */
  private walk(path: string, hops: number): Place | undefined {
    const { head, rest } = this.splitAfterFolders(path);
    const kind = this.kindOf(head);
    if (kind === 'submodule') return { kind: 'opaque', path };
    if (kind !== 'symlink' || hops >= LIMITS.symlinkHops) return undefined;
    const target = this.targets.get(head) ?? '/';
    const next = target.startsWith('/') ? undefined : joinPath(folderOf(head), target);
    return next === undefined ? { kind: 'opaque', path } : this.follow(childOf(next, rest.join('/')), hops + 1);
  }
}
