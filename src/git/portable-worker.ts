// isomorphic-git is asynchronous and the core is not, so it runs in this thread while the main one waits.
import fs from 'node:fs';
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import git from 'isomorphic-git';
import { decode, decodeAs, isKnownEncoding } from '../base/encoding.ts';
import { errorMessage } from '../base/errors.ts';
import type { Commit } from './repository.ts';
import { type Entry, kindOfMode } from './snapshot.ts';

export interface WorkerSetup {
  dir: string;
  gitdir: string;
  shallow: string[];
  replies: MessagePort;
  done: Int32Array;
}

const { dir, gitdir, shallow, replies, done } = workerData as WorkerSetup;
// One cache for all calls, or each would read the pack files again.
const repository = { fs, dir, gitdir, cache: {} };

async function readCommit(oid: string): Promise<Commit> {
  const { oid: peeled, commit } = await git.readCommit({ ...repository, oid });
  const { object } = await git.readObject({ ...repository, oid: peeled, format: 'content' });
  const bytes = Buffer.from(object as Uint8Array);
  const bodyStart = bytes.indexOf('\n\n') + 2;
  const encoding = /^encoding (.+)$/m.exec(bytes.toString('latin1', 0, bodyStart))?.[1];
  const body = bytes.subarray(bodyStart);
  return {
    oid: peeled,
    parents: shallow.includes(peeled) ? [] : commit.parent,
    author: commit.author.name,
    email: commit.author.email,
    date: new Date(commit.committer.timestamp * 1000).toISOString(),
    message: (encoding && isKnownEncoding(encoding) ? decodeAs(body, encoding) : decode(body)).text,
  };
}

async function ancestors(tips: string[], stop: { has(oid: string): boolean }): Promise<Map<string, Commit>> {
  const found = new Map<string, Commit>();
  const pending = [...tips];
  for (let oid = pending.pop(); oid; oid = pending.pop()) {
    if (found.has(oid) || stop.has(oid)) continue;
    const commit = await readCommit(oid);
    found.set(oid, commit);
    pending.push(...commit.parents.toReversed());
  }
  return found;
}

async function listTree(oid: string, prefix: string, entries: Map<string, Entry>): Promise<Map<string, Entry>> {
  for (const entry of (await git.readTree({ ...repository, oid })).tree) {
    if (entry.type === 'tree') await listTree(entry.oid, `${prefix}${entry.path}/`, entries);
    else entries.set(prefix + entry.path, { kind: kindOfMode(entry.mode), oid: entry.oid });
  }
  return entries;
}

async function range(wanted: string[], unwanted: string[]): Promise<Commit[]> {
  const found = await ancestors(wanted, await ancestors(unwanted, new Set()));
  return [...found.values()].sort((a, b) => b.date.localeCompare(a.date));
}

const operations = {
  readCommit,
  range,
  resolveName: (ref: string): Promise<string | undefined> =>
    git
      .resolveRef({ ...repository, ref })
      .catch(() => (/^[\da-f]{4,}$/.test(ref) ? git.expandOid({ ...repository, oid: ref }) : undefined))
      .catch(() => undefined),
  listTree: (oid: string): Promise<Map<string, Entry>> => listTree(oid, '', new Map()),
  async readBlobs(oids: readonly string[]): Promise<Uint8Array[]> {
    const blobs: Uint8Array[] = [];
    // Copied, since a view would send its whole pack file along.
    for (const oid of oids) blobs.push(new Uint8Array((await git.readBlob({ ...repository, oid })).blob));
    return blobs;
  },
  async mergeBase(a: string, b: string): Promise<string | undefined> {
    const ofA = await ancestors([a], new Set());
    const edge = ofA.has(b) ? [b] : [...(await ancestors([b], ofA)).values()].flatMap((commit) => commit.parents);
    const common = edge.filter((oid) => ofA.has(oid));
    const superseded = await ancestors(
      common.flatMap((oid) => ofA.get(oid)?.parents ?? []),
      new Set(),
    );
    return common.find((oid) => !superseded.has(oid));
  },
  async ignored(paths: readonly string[]): Promise<string[]> {
    const ignored: string[] = [];
    for (const filepath of paths) if (await git.isIgnored({ ...repository, filepath })) ignored.push(filepath);
    return ignored;
  },
};

export type Operations = typeof operations;

parentPort?.on('message', async ([name, args]: [keyof Operations, never[]]) => {
  try {
    replies.postMessage({ value: await (operations[name] as (...args: never[]) => Promise<unknown>)(...args) });
  } catch (error) {
    replies.postMessage({ failure: errorMessage(error) });
  }
  Atomics.store(done, 0, 1);
  Atomics.notify(done, 0);
});
