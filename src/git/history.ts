// What happened to each path, newest first: in the work tree, in the index, then commit by commit.

import { checksum } from '../base/checksum.ts';
import { append, once, remember } from '../base/collections.ts';
import { extensionOf } from '../base/paths.ts';
import { blobReader } from './blobs.ts';
import { FILE } from './disk.ts';
import type { NativeRepository } from './native.ts';
import { readChangeLog } from './read-log.ts';
import { type Group, renameGroups } from './rename-groups.ts';
import { findRenames, type Rename } from './renames.ts';
import { shallowBoundary } from './repository.ts';
import {
  type BlobReader,
  type Contents,
  type Entry,
  kindOfMode,
  type PathChange,
  type Snapshot,
  Withheld,
} from './snapshot.ts';
import type { Store } from './store.ts';

export interface Step {
  /** Counts back from the present. */
  age: number;
  /** As in "renamed in a1b2c3d". */
  where: string;
  readonly changes: PathChange[];
}

export interface Touch extends PathChange {
  step: Step;
}

/** One state of one file. */
export type Version = [path: string, entry: Entry];

export interface HistoryOptions {
  /** The snapshot whose past is wanted. */
  present: Snapshot;
  source: 'work tree' | 'index' | 'commit';
  tip: string;
  mostCommits: number;
  /** Of an index: how it differs from the tip. */
  staged?: PathChange[];
  store: Store | undefined;
  /** Apart from `store`, since it is far larger and mostly not needed. */
  logStore: Store | undefined;
}

/** A file that is added this many steps after its twin was deleted still counts as moved. */
const LATE_ADD_STEPS = 4;

const BLOBS_NEEDED = Symbol('blobs needed');

const isNoSubmodule = ({ before, after }: PathChange): boolean => (after ?? before)?.kind !== 'submodule';

function indexByPath(steps: readonly Step[]): Map<string, Touch[]> {
  const touches = new Map<string, Touch[]>();
  for (const step of steps)
    for (const { path, before, after } of step.changes) append(touches, path, { path, before, after, step });
  return touches;
}

export class History {
  /** Whether commits were looked at, and whether there were more than the limit. */
  wasRead = false;
  wasCutOff = false;
  private readonly readBlobs: BlobReader;
  private readonly blobs = new Map<string, Contents>();
  /** Blobs, each with the path whose filter it is read through. */
  private readonly needed = new Map<string, string | undefined>();
  private readonly consulted = new Set<string>();
  private lacksBlobs = false;
  private readonly tipOid = once(() => this.repository.resolve(this.options.tip));
  private readonly steps = new Map<number, Step>();
  private readonly touchesByPath = new Map<string, Touch[]>();
  private readonly groups = new Map<Step, Map<string, Group>>();
  private readonly renames = new Map<Group, Map<string, Rename>>();

  constructor(
    private readonly repository: NativeRepository,
    private readonly options: HistoryOptions,
  ) {
    // Advice is not worth a download.
    this.readBlobs = repository.filters.reader(blobReader(repository.git, repository.promisor, false));
  }

  private readonly uncommitted = once(() => {
    const { source, present, staged: known } = this.options;
    const [onDisk, staged]: [Step, Step] = [
      { age: 0, where: 'the work tree', changes: [] },
      { age: 1, where: 'the index', changes: known?.filter(isNoSubmodule) ?? [] },
    ];
    const flags = ['--porcelain=v2', '-z', '--branch', '--no-ahead-behind', '--no-renames', '--ignore-submodules'];
    // Looking for untracked files is most of what git would do.
    const untracked = present.untracked ? '-uno' : '-uall';
    for (const path of present.untracked ?? []) onDisk.changes.push({ path, after: FILE });
    const records = source !== 'work tree' ? [] : this.repository.git.records(['status', ...flags, untracked]);
    const entry = (mode = '', oid = ''): Entry | undefined =>
      /^0+$/.test(oid) ? undefined : { kind: kindOfMode(mode), oid };
    let head: string | undefined;
    for (const record of records) {
      if (record.startsWith('# branch.oid ') && !record.endsWith('(initial)')) head = record.slice(13);
      if (record.startsWith('? ')) onDisk.changes.push({ path: record.slice(2), after: FILE });
      if (!record.startsWith('1 ')) continue;
      const [, state = '..', , headMode, indexMode, , headOid, indexOid, ...words] = record.split(' ');
      const [path, inIndex] = [words.join(' '), entry(indexMode, indexOid)];
      if (state[0] !== '.') staged.changes.push({ path, before: entry(headMode, headOid), after: inIndex });
      if (state[1] === '.') continue;
      onDisk.changes.push({ path, before: inIndex, after: state[1] === 'D' ? undefined : FILE });
    }
    return { steps: [onDisk, staged], touches: indexByPath([onDisk, staged]), head };
  });

  /** One pass serves every problem. */
  private readonly committed = once(() => {
    const { mostCommits, logStore } = this.options;
    const head = this.uncommitted().head ?? this.tipOid();
    const log = readChangeLog(this.repository, head ?? '', mostCommits, logStore);
    this.wasRead = true;
    this.wasCutOff = log.oids.length >= mostCommits;
    return log;
  });

  private stepOf(commit: number): Step {
    return remember(this.steps, commit, () => {
      const log = this.committed();
      const changes = once(() => log.changesOfCommit(commit));
      return {
        age: commit + 2,
        where: (log.oids[commit] as string).slice(0, 7),
        get changes() {
          return changes();
        },
      };
    });
  }

  private committedTouches(path: string): Touch[] {
    return remember(this.touchesByPath, path, () =>
      this.committed()
        .changesOfPath(path)
        .map(({ commit, change }) => ({ ...change, step: this.stepOf(commit) })),
    );
  }

  /** Commits are read only if `newerThan` reaches back to them. */
  touches(path: string, newerThan: number): Touch[] {
    this.consulted.add(path);
    const recent = this.uncommitted().touches.get(path) ?? [];
    const all = newerThan > 2 ? [...recent, ...this.committedTouches(path)] : recent;
    return all.filter((touch) => touch.step.age < newerThan);
  }

  /** The deletions below a folder. */
  deletionsIn(folder: string, newerThan: number): Touch[] {
    const recent = [...this.uncommitted().touches.keys()].filter((path) => path.startsWith(`${folder}/`));
    const below = newerThan > 2 ? [...recent, ...this.committed().pathsBelow(folder)] : recent;
    return [...new Set(below)].flatMap((path) => this.touches(path, newerThan).filter((touch) => !touch.after));
  }

  /** Does each job. One that needs blobs is stopped and started again, so that one git process serves them all. */
  inRounds<Job>(jobs: readonly Job[], work: (job: Job) => void): void {
    for (let pending = jobs; pending.length > 0; ) {
      pending = pending.filter((job) => {
        try {
          work(job);
          return false;
        } catch (error) {
          if (error !== BLOBS_NEEDED) throw error;
          return true;
        }
      });
      const [oids, paths] = [[...this.needed.keys()], [...this.needed.values()]];
      this.needed.clear();
      const keep = (i: number, contents: Contents): void => {
        this.blobs.set(oids[i] as string, contents);
        this.lacksBlobs ||= !Buffer.isBuffer(contents);
      };
      this.readBlobs(oids, keep, paths);
    }
  }

  /** Like `flatMap`, but the blobs that all items need are asked for in one round. Only within `inRounds`. */
  gather<Item, Value>(items: readonly Item[], work: (item: Item) => Value[]): Value[] {
    let isStopped = false;
    const values = items.flatMap((item) => {
      try {
        return work(item);
      } catch (error) {
        if (error !== BLOBS_NEEDED) throw error;
        isStopped = true;
        return [];
      }
    });
    if (isStopped) throw BLOBS_NEEDED;
    return values;
  }

  /** Reuses what was concluded at this commit, unless a file that it rests on has changed since. */
  concluded<Value>(question: string, settingsKey: () => string, conclude: () => Value): Value {
    const { head, steps, touches } = this.uncommitted();
    const { store, mostCommits } = this.options;
    const comings = steps.flatMap((step) => step.changes.filter(({ before, after }) => !before || !after));
    // With a file deleted, any new one may be where it went.
    if (!store || comings.some((change) => !change.after)) return conclude();
    const depth = `${mostCommits} ${[...shallowBoundary(this.repository)].join()}`;
    const key = JSON.stringify([
      head ?? this.tipOid(),
      depth,
      checksum(comings.map(({ path }) => path).join()),
      settingsKey(),
      question,
    ]);
    const isSettled = (paths: Iterable<string>): boolean => [...paths].every((path) => !touches.has(path));
    const saved: [Value, string[], boolean] | null = JSON.parse(store.get(key) ?? 'null');
    if (saved && isSettled(saved[1])) {
      this.wasRead = true;
      this.wasCutOff ||= saved[2];
      return saved[0];
    }
    this.consulted.clear();
    const value = conclude();
    if (isSettled(this.consulted) && !this.lacksBlobs)
      store.set(key, JSON.stringify([value, [...this.consulted], this.wasCutOff]));
    return value;
  }

  /** Only within `inRounds`. With `standIns`, ciphertext or an LFS pointer is given where the text cannot be had. */
  read(versions: readonly Version[], standIns = false): Map<string, Buffer> {
    const missing = versions.filter(([, { oid }]) => oid && !this.blobs.has(oid));
    for (const [path, { kind, oid }] of missing) this.needed.set(oid, kind === 'file' ? path : undefined);
    if (missing.length > 0) throw BLOBS_NEEDED;
    const files = new Map<string, Buffer>();
    const keep = (path: string, contents: Contents): void => {
      const bytes = standIns && contents instanceof Withheld ? contents.stored : contents;
      if (Buffer.isBuffer(bytes)) files.set(path, bytes);
    };
    const current = versions.filter(([, { oid }]) => !oid).map(([path]) => path);
    for (const path of current) this.consulted.add(path);
    this.options.present.readEach(current, keep);
    for (const [path, { oid }] of versions) keep(path, this.blobs.get(oid));
    return files;
  }

  private compare(deleted: readonly PathChange[], added: readonly PathChange[]): Map<string, Rename> {
    const [gone, come] = [deleted.filter((c) => !c.after && c.before?.kind === 'file'), added.filter((c) => !c.before)];
    // Files of other types are compared only if there are few of them.
    const types = new Set(gone.map(({ path }) => extensionOf(path)));
    const likely = come.filter(
      ({ path, after }) => after?.kind === 'file' && (come.length < 50 || types.has(extensionOf(path))),
    );
    if (gone.length === 0 || likely.length === 0) return new Map();
    const olds = gone.map(({ path, before }): Version => [path, before as Entry]);
    const news = likely.map(({ path, after }): Version => [path, after as Entry]);
    const files = this.read([...olds, ...news], true);
    const among = (versions: Version[]): Map<string, Buffer> =>
      new Map(versions.flatMap(([path]) => (files.has(path) ? [[path, files.get(path) as Buffer]] : [])));
    return findRenames(among(olds), among(news));
  }

  /** The renames among the files that `path` is compared with. The rest of the step is not read. */
  private renamesAround(step: Step, path: string): Map<string, Rename> {
    const group = remember(this.groups, step, () => renameGroups(step.changes)).get(path);
    if (!group) return new Map();
    return remember(this.renames, group, () => {
      const { store } = this.options;
      const key = step.age > 1 && `renames ${step.where} ${step.changes.length} ${group[0]?.path}`;
      const saved = key && store?.get(key);
      if (saved) return new Map(JSON.parse(saved));
      const renames = this.compare(group, group);
      if (key && !this.lacksBlobs) store?.set(key, JSON.stringify([...renames]));
      return renames;
    });
  }

  /** The name that a file had before the step that added it. */
  originOf(step: Step, path: string): string | undefined {
    for (const [from, { to }] of this.renamesAround(step, path)) if (to === path) return from;
    return undefined;
  }

  /** Where a deleted file went, and at which step it arrived: `commit -a` after a plain `mv` splits the two. */
  destinationOf(deletion: Touch): (Rename & { arrival: Step }) | undefined {
    const { path, step } = deletion;
    const rename = this.renamesAround(step, path).get(path);
    if (rename) return { ...rename, arrival: step };
    const later = this.uncommitted().steps.filter((other) => other.age < step.age);
    for (let age = Math.max(2, step.age - LATE_ADD_STEPS); age < step.age; age++) later.push(this.stepOf(age - 2));
    for (const arrival of later.reverse()) {
      const twins = arrival.changes.filter(
        ({ path: other, after }) => other !== path && after && (!after.oid || after.oid === deletion.before?.oid),
      );
      const late = this.compare([deletion], twins).get(path);
      if (late?.similarity === 1 && this.originOf(arrival, late.to) === undefined) return { ...late, arrival };
    }
    return undefined;
  }
}
