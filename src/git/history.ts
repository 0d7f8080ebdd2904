// What happened to each path, newest first: in the work tree, in the index, then commit by commit.

import { checksum } from '../base/checksum.ts';
import type { KeyValueCache } from '../base/collections.ts';
import { append, once, remember } from '../base/collections.ts';
import { extensionOf } from '../base/paths.ts';
import { blobReader } from './blobs.ts';
import type { ChangeLog } from './change-log.ts';
import { FILE } from './disk.ts';
import { mergeHeads } from './merge-heads.ts';
import { type NativeRepository, PLAIN_LOG } from './native.ts';
import { lines, OFFLINE } from './promisor.ts';
import { readChangeLog } from './read-log.ts';
import { renameGroups } from './rename-groups.ts';
import { findRenames, type Rename } from './renames.ts';
import { shallowBoundary } from './repository.ts';
import { Rounds, together } from './rounds.ts';
import { type Contents, type Entry, kindOfMode, type PathChange, type Snapshot, Withheld } from './snapshot.ts';

export interface Step {
  /** Counts back from the present. */
  age: number;
  /** As in "renamed in a1b2c3d". */
  where: string;
  /** Of a commit. */
  oid?: string;
  readonly changes: PathChange[];
}

export interface CommitFacts {
  /** In seconds. A rebase keeps the first, and renews the second. */
  authored: number;
  committed: number;
  day: string;
  subject: string;
}

export interface Touch extends PathChange {
  step: Step;
}

/** One state of one file. */
export type Version = [path: string, entry: Entry];

/** How much of the past a search may read. */
export interface HistoryReach {
  commits: number;
  /** Of the old versions of one page, together. */
  pageCharacters: number;
}

export interface HistoryOptions {
  /** The snapshot whose past is wanted. */
  present: Snapshot;
  source: 'work tree' | 'index' | 'commit';
  tip: string;
  /** Of an index: how it differs from the tip. */
  staged?: PathChange[];
  store: KeyValueCache | undefined;
  /** Apart from `store`, since it is far larger and mostly not needed. One for each reach. */
  logStore(commits: number): KeyValueCache | undefined;
}

/** A file that is added this many steps after its twin was deleted still counts as moved. */
const LATE_ADD_STEPS = 4;

/** A search takes in the steps whose age is below its depth. This one takes in the work tree and the index. */
export const UNCOMMITTED = 2;

const isNoSubmodule = ({ before, after }: PathChange): boolean => (after ?? before)?.kind !== 'submodule';

function indexByPath(steps: readonly Step[]): Map<string, Touch[]> {
  const touches = new Map<string, Touch[]>();
  for (const step of steps)
    for (const { path, before, after } of step.changes) append(touches, path, { path, before, after, step });
  return touches;
}

export class History {
  /** Whether commits were looked at. */
  wasRead = false;
  /** What there was more of than the search could reach. */
  cutOff: 'commits' | 'versions' | undefined;
  readonly rounds: Rounds;
  /** How far back to look for an answer, nearest first. */
  readonly depths: number[];
  private readonly consulted = new Set<string>();
  private readonly commits = new Map<string, CommitFacts>();
  private readonly tipOid = once(() => this.repository.resolve(this.options.tip));
  private readonly steps = new Map<number, Step>();
  private readonly renames = new Map<string, Map<string, Rename>>();

  constructor(
    private readonly repository: NativeRepository,
    readonly reach: HistoryReach,
    private readonly options: HistoryOptions,
  ) {
    // History only suggests fixes, so a partial clone does not fetch missing blobs for it.
    this.rounds = new Rounds(repository.filters.reader(blobReader(repository.git, repository.promisor, false)));
    this.depths = [UNCOMMITTED, UNCOMMITTED + reach.commits];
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

  /** All at once: only the whole of it shows whether an older file had the same name. */
  private readonly committed = once((): ChangeLog => {
    const { commits } = this.reach;
    const head = this.uncommitted().head ?? this.tipOid() ?? '';
    const log = readChangeLog(this.repository, head, commits, this.options.logStore(commits));
    this.wasRead = true;
    if (log.oids.length >= commits) this.cutOff = 'commits';
    return log;
  });

  private stepOf(commit: number): Step {
    return remember(this.steps, commit, () => {
      const age = commit + UNCOMMITTED;
      const changes = () => this.rounds.hold(`changes ${age}`, () => this.committed().changesOfCommit(commit));
      const oid = this.committed().oids[commit] as string;
      return {
        age,
        oid,
        where: oid.slice(0, 7),
        get changes() {
          return changes();
        },
      };
    });
  }

  /** What a merge that is under way brings. Its commits are not in the log yet. */
  readonly incoming = once((): Snapshot[] =>
    this.options.source === 'commit' ? [] : mergeHeads(this.repository).map((oid) => this.repository.commitTree(oid)),
  );

  /** Undefined for a step that is no commit. */
  commitsOf(steps: readonly Pick<Step, 'oid'>[]): (CommitFacts | undefined)[] {
    const unknown = new Set(steps.flatMap(({ oid }) => (oid && !this.commits.has(oid) ? oid : [])));
    const args = [...PLAIN_LOG, '--no-walk', '--stdin', '--date=short', '--format=%H%n%at%n%ct%n%cd%n%s'];
    const request = { input: lines([...unknown]), env: OFFLINE };
    for (const record of unknown.size > 0 ? this.repository.git.records(args, request) : []) {
      const [oid = '', authored, committed, day = '', subject = ''] = record.split('\n');
      this.commits.set(oid, { authored: Number(authored), committed: Number(committed), day, subject });
    }
    return steps.map(({ oid }) => this.commits.get(oid ?? ''));
  }

  /** Commits are read only if `newerThan` reaches back to them. */
  touches(path: string, newerThan: number): Touch[] {
    this.consulted.add(path);
    const recent = this.uncommitted().touches.get(path) ?? [];
    if (newerThan <= UNCOMMITTED) return recent.filter((touch) => touch.step.age < newerThan);
    return this.rounds.hold(`touches ${newerThan} ${path}`, () => [
      ...recent,
      ...this.committed()
        .changesOfPath(path)
        .filter(({ commit }) => commit + UNCOMMITTED < newerThan)
        .map(({ commit, change }) => ({ ...change, step: this.stepOf(commit) })),
    ]);
  }

  /** What one step did to a path. */
  touchIn(step: Step, path: string): Touch | undefined {
    return this.touches(path, step.age + 1).findLast((touch) => touch.step === step);
  }

  /** The deletions below a folder. */
  deletionsIn(folder: string, newerThan: number): Touch[] {
    const recent = [...this.uncommitted().touches.keys()].filter((path) => path.startsWith(`${folder}/`));
    const below = newerThan > UNCOMMITTED ? [...recent, ...this.committed().pathsBelow(folder)] : recent;
    return [...new Set(below)].flatMap((path) => this.touches(path, newerThan).filter((touch) => !touch.after));
  }

  /** Reuses what was concluded at this commit, unless a file that it rests on has changed since. */
  concluded<Value>(question: string, settingsKey: () => string, conclude: () => Value): Value {
    const { head, steps, touches } = this.uncommitted();
    const { store } = this.options;
    const comings = steps.flatMap((step) => step.changes.filter(({ before, after }) => !before || !after));
    // With a file deleted, any new one may be where it went.
    if (!store || comings.some((change) => !change.after)) return conclude();
    const depth = `${Object.values(this.reach)} ${[...shallowBoundary(this.repository)].join()}`;
    const key = JSON.stringify([
      head ?? this.tipOid(),
      depth,
      checksum(comings.map(({ path }) => path).join()),
      settingsKey(),
      question,
    ]);
    const isSettled = (paths: Iterable<string>): boolean => [...paths].every((path) => !touches.has(path));
    const saved: [Value, string[], History['cutOff'] | null] | null = JSON.parse(store.get(key) ?? 'null');
    if (saved && isSettled(saved[1])) {
      this.wasRead = true;
      if (saved[2] && this.cutOff !== 'commits') this.cutOff = saved[2];
      return saved[0];
    }
    this.consulted.clear();
    const value = conclude();
    if (isSettled(this.consulted) && !this.rounds.lacksBlobs)
      store.set(key, JSON.stringify([value, [...this.consulted], this.cutOff]));
    return value;
  }

  /** Only within `rounds.run`. With `standIns`, ciphertext or an LFS pointer is given where the text cannot be had. */
  read(versions: readonly Version[], standIns = false): Map<string, Buffer> {
    const files = new Map<string, Buffer>();
    const keep = (path: string, contents: Contents): void => {
      const bytes = standIns && contents instanceof Withheld ? contents.stored : contents;
      if (Buffer.isBuffer(bytes)) files.set(path, bytes);
    };
    together(
      versions.filter(([, { oid }]) => oid),
      ([path, { kind, oid }]) => keep(path, this.rounds.blob(oid, kind === 'file' ? path : undefined)),
    );
    const current = versions.filter(([, { oid }]) => !oid).map(([path]) => path);
    for (const path of current) this.consulted.add(path);
    this.options.present.readEach(current, keep);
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
    const group = this.rounds.hold(`groups ${step.age}`, () => renameGroups(step.changes)).get(path);
    if (!group) return new Map();
    const key = `renames ${step.where} ${step.changes.length} ${group[0]?.path}`;
    return remember(this.renames, key, () => {
      const store = step.age < UNCOMMITTED ? undefined : this.options.store;
      const saved = store?.get(key);
      if (saved) return new Map(JSON.parse(saved));
      const renames = this.compare(group, group);
      if (!this.rounds.lacksBlobs) store?.set(key, JSON.stringify([...renames]));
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
    for (let age = Math.max(UNCOMMITTED, step.age - LATE_ADD_STEPS); age < step.age; age++)
      later.push(this.stepOf(age - UNCOMMITTED));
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
