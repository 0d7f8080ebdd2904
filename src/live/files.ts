// The files of a work tree as time passes: which there are, which have changed, and the buffers that hide some.
import { compareText } from '../base/collections.ts';
import { LIMITS } from '../base/limits.ts';
import { FILE, statOf, statVersion } from '../git/disk.ts';
import { sealOf } from '../git/sealed.ts';
import { type Contents, type Entry, type Snapshot, tooLarge, Withheld } from '../git/snapshot.ts';

type Entries = ReadonlyMap<string, Entry>;

function areSame(one: Entries, other: Entries): boolean {
  if (one.size !== other.size) return false;
  for (const [path, { kind, oid }] of one) {
    const entry = other.get(path);
    if (entry?.kind !== kind || entry.oid !== oid) return false;
  }
  return true;
}

const NOT_THERE = 'absent';

export class LiveFiles {
  /** How each file looked just before it was read. Undefined where it was too fresh to tell a later change by. */
  private readonly stamps = new Map<string, string | undefined>();
  /** For each file that has changed since it was first read, when it last did. */
  private readonly changedAt = new Map<string, number>();
  private readonly buffers = new Map<string, Buffer>();
  private clock = 0;
  private entries: Entries = new Map();

  constructor(private readonly root: string) {}

  bufferOf(path: string): Buffer | undefined {
    return this.buffers.get(path);
  }

  bufferPaths(): string[] {
    return [...this.buffers.keys()];
  }

  /** Returns whether that is a change. */
  setBuffer(path: string, bytes: Buffer | undefined): boolean {
    const old = this.buffers.get(path);
    if (bytes ? old?.equals(bytes) : !old) return false;
    if (bytes) this.buffers.set(path, bytes);
    else this.buffers.delete(path);
    this.changedAt.set(path, ++this.clock);
    return true;
  }

  private stampOf(path: string): string | undefined {
    const stats = statOf(this.root, path);
    return stats ? statVersion(stats) : NOT_THERE;
  }

  /** To be called before a file is read. */
  stamp(path: string): void {
    if (!this.stamps.has(path)) this.stamps.set(path, this.stampOf(path));
  }

  /** Gives new versions to those that may have changed since they were read, and returns whether there are any. */
  recheck(paths: Iterable<string> = [...this.stamps.keys()]): boolean {
    const before = this.clock;
    for (const path of paths) {
      const stamp = this.stamps.get(path);
      if (!this.stamps.has(path) || (stamp !== undefined && stamp === this.stampOf(path))) continue;
      this.stamps.delete(path);
      this.changedAt.set(path, ++this.clock);
    }
    return this.clock > before;
  }

  /** The paths as git would list them if `unsaved` were on disk. The very same map, for as long as they are the same. */
  list(disk: Snapshot, unsaved: readonly string[]): Pick<Snapshot, 'entries' | 'untracked'> {
    const untracked = [...(disk.untracked ?? []), ...unsaved].sort(compareText);
    const entries = new Map(disk.entries);
    for (const path of unsaved.length > 0 ? untracked : []) {
      const entry = entries.get(path) ?? (this.buffers.has(path) ? FILE : undefined);
      entries.delete(path);
      if (entry) entries.set(path, entry);
    }
    if (!areSame(entries, this.entries)) this.entries = entries;
    return { entries: this.entries, untracked: disk.untracked && untracked };
  }

  /** Its versions are cheap, and mean something only within this process. */
  snapshot(disk: Snapshot, { entries, untracked }: Pick<Snapshot, 'entries' | 'untracked'>): Snapshot {
    const [changedAt, withheld] = [new Map(this.changedAt), new Map<string, Withheld>()];
    const buffers = new Map([...this.buffers].filter(([path]) => entries.get(path)?.kind === 'file'));
    return {
      entries,
      untracked,
      withheld,
      secretsOf: disk.secretsOf,
      version(path) {
        const entry = entries.get(path);
        return entry && `${entry.oid}v${changedAt.get(path) ?? 0}`;
      },
      readEach: (paths, visit, fleeting) => {
        const give = (path: string, contents: Contents): void => {
          if (contents instanceof Withheld) withheld.set(path, contents);
          visit(path, contents);
        };
        const onDisk: string[] = [];
        for (const path of paths) {
          const bytes = buffers.get(path);
          if (bytes) give(path, bytes.length > LIMITS.pageBytes ? tooLarge() : (sealOf(bytes) ?? bytes));
          else if (entries.has(path)) onDisk.push(path);
        }
        for (const path of onDisk) this.stamp(path);
        disk.readEach(onDisk, give, fleeting);
      },
    };
  }
}
