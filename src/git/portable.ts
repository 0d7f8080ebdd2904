// A repository read through isomorphic-git, for machines that have no git.
import { resolve } from 'node:path';
import type { MessagePort, Worker } from 'node:worker_threads';
import { LitdocError } from '../base/errors.ts';
import { library } from '../base/libraries.ts';
import { LIMITS } from '../base/limits.ts';
import { packageFile } from '../base/package.ts';
import { foldersAbove } from '../base/paths.ts';
import { diskSnapshot, FILE, isOutOfReach, listFolder, SUBMODULE, SYMLINK, statOf } from './disk.ts';
import { readGitFile } from './git-file.ts';
import type { Operations, WorkerSetup } from './portable-worker.ts';
import { type Commit, type Repository, shallowBoundary } from './repository.ts';
import { withSeals } from './sealed.ts';
import { GitSettings } from './settings.ts';
import {
  type BlobReader,
  blobSnapshot,
  changesBetween,
  type Entry,
  type PathChange,
  type Snapshot,
  tooLarge,
} from './snapshot.ts';

const BLOBS_PER_BATCH = 200;
const PATIENCE_MS = 600_000;

export class PortableRepository implements Repository {
  readonly git = undefined;
  readonly gitDir: string;
  readonly commonDir: string;
  readonly settings: GitSettings;

  constructor(
    readonly root: string,
    gitDir: string,
  ) {
    this.gitDir = gitDir;
    this.commonDir = resolve(this.gitDir, readGitFile(this.gitDir, 'commondir') ?? '');
    this.settings = new GitSettings(undefined, this.gitDir, this.commonDir);
  }

  private connection: { worker: Worker; replies: MessagePort; done: Int32Array } | undefined;

  private connect(): NonNullable<PortableRepository['connection']> {
    const { MessageChannel, Worker } = library('node:worker_threads');
    const { port1, port2 } = new MessageChannel();
    const done = new Int32Array(new SharedArrayBuffer(4));
    const shallow = [...shallowBoundary(this)];
    const workerData: WorkerSetup = { dir: this.root, gitdir: this.commonDir, shallow, replies: port2, done };
    const worker = new Worker(packageFile('dist/portable-worker.js'), {
      workerData,
      transferList: [port2],
      execArgv: [],
    });
    worker.unref();
    return { worker, replies: port1, done };
  }

  release(): void {
    void this.connection?.worker.terminate();
    this.connection = undefined;
  }

  private call<Name extends keyof Operations>(
    name: Name,
    ...args: Parameters<Operations[Name]>
  ): Awaited<ReturnType<Operations[Name]>> {
    this.connection ??= this.connect();
    const { worker, replies, done } = this.connection;
    Atomics.store(done, 0, 0);
    worker.postMessage([name, args]);
    Atomics.wait(done, 0, 0, PATIENCE_MS);
    const reply = library('node:worker_threads').receiveMessageOnPort(replies)?.message ?? { failure: 'no answer' };
    if (!reply.failure) return reply.value;
    throw new LitdocError(
      `cannot read this repository without git: ${reply.failure}`,
      'Install git: SHA-256 repositories, partial clones and alternates need it.',
    );
  }

  readonly readBlobs: BlobReader = (oids, visit) => {
    for (let first = 0; first < oids.length; first += BLOBS_PER_BATCH) {
      this.call('readBlobs', oids.slice(first, first + BLOBS_PER_BATCH)).forEach((blob, index) => {
        visit(first + index, blob.length > LIMITS.pageBytes ? tooLarge() : Buffer.from(blob));
      });
    }
  };

  /** HEAD says what is tracked, because isomorphic-git misreads several kinds of index. */
  workTree(): Snapshot {
    const head = this.resolve('HEAD');
    const tracked = head ? this.call('listTree', head) : new Map<string, Entry>();
    const entries = listFolder(this.root);
    const untracked = [...entries.keys()].filter((path) => !tracked.has(path));
    const inSubmodule = untracked.filter((path) =>
      foldersAbove(path).some((f) => tracked.get(f)?.kind === 'submodule'),
    );
    for (const path of [...inSubmodule, ...this.ignored(untracked)]) entries.delete(path);
    for (const [path, { kind }] of tracked) {
      if (kind === 'submodule') entries.set(path, SUBMODULE);
      else if (!entries.has(path) && (statOf(this.root, path) || isOutOfReach(this.root, path)))
        entries.set(path, kind === 'symlink' ? SYMLINK : FILE);
    }
    return withSeals(diskSnapshot(this.root, entries));
  }

  commitTree(oid: string): Snapshot {
    return withSeals(blobSnapshot(this.call('listTree', oid), this.readBlobs));
  }

  /** Understands names, abbreviations, `~N` and `^N`. */
  resolve(revision: string): string | undefined {
    const [, name, steps = ''] = /^([^~^]+)((?:[~^]\d*)*)$/.exec(revision.replace(/\^\{(commit)?\}/, '')) ?? [];
    const ref = name === 'HEAD' || name === '@' ? readGitFile(this.gitDir, 'HEAD')?.replace(/^ref: /, '') : name;
    const start = ref && this.call('resolveName', ref);
    let commit = start ? this.call('readCommit', start) : undefined;
    for (const [, sign, digits] of steps.matchAll(/([~^])(\d*)/g)) {
      const amount = digits ? Number(digits) : 1;
      for (let left = sign === '~' ? amount : Math.min(amount, 1); commit && left > 0; left--) {
        const parent = commit.parents[sign === '~' ? 0 : amount - 1];
        commit = parent ? this.call('readCommit', parent) : undefined;
      }
    }
    return commit?.oid;
  }

  mergeBase(a: string, b: string): string | undefined {
    return this.call('mergeBase', a, b);
  }

  commits(revisions: readonly string[]): Commit[] | undefined {
    const wanted: (string | undefined)[] = [];
    const unwanted: (string | undefined)[] = [];
    for (const revision of revisions) {
      const [left = '', dots, right = ''] = revision.split(/(\.{2,3})/);
      if (!dots) {
        (left.startsWith('^') ? unwanted : wanted).push(this.resolve(left.replace(/^\^/, '')));
        continue;
      }
      const [from, to] = [this.resolve(left || 'HEAD'), this.resolve(right || 'HEAD')];
      wanted.push(to, ...(dots === '...' ? [from] : []));
      unwanted.push(dots === '...' && from && to ? this.mergeBase(from, to) : from);
    }
    if ([...wanted, ...unwanted].includes(undefined)) return undefined;
    return this.call('range', wanted as string[], unwanted as string[]);
  }

  changesOf(commits: readonly Commit[]): PathChange[][] {
    const nothing = blobSnapshot(new Map(), this.readBlobs);
    return commits.map(({ oid, parents: [parent] }) =>
      changesBetween(parent ? this.commitTree(parent) : nothing, this.commitTree(oid)),
    );
  }

  ignored(paths: readonly string[]): Set<string> {
    return new Set(this.call('ignored', paths));
  }
}
