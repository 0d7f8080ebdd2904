// Gets the change log from git and the cache. It compares trees only, so it reads no blob.

import type { KeyValueCache } from '../base/collections.ts';
import { LIMITS } from '../base/limits.ts';
import { ChangeLog } from './change-log.ts';
import { type NativeRepository, PLAIN_LOG } from './native.ts';
import { OFFLINE } from './promisor.ts';
import { shallowBoundary } from './repository.ts';

const FLAGS = ['--raw', '--no-renames', '--no-abbrev', '--no-merges', '--no-relative', '--format=%H'];

/** Ends each record in place of git's NUL, which the cache cannot hold. No path has it. */
const RECORD_END = '//';
const NOTHING = Buffer.alloc(0);

interface Listing {
  bytes: Buffer;
  /** Git stops where a partial clone lacks a tree. */
  isWhole: boolean;
}

function list({ git, promisor }: NativeRepository, selection: readonly string[], input?: string): Listing {
  const args = ['-c', 'log.showRoot=false', ...PLAIN_LOG, ...FLAGS, ...selection, '--'];
  const result = git.attempt(args, { input, env: OFFLINE });
  const { status, stdout } = result;
  if (status !== 0 && promisor.remote() === undefined) git.succeeded(result, 'history was not searched for fixes');
  return { bytes: stdout.subarray(0, stdout.lastIndexOf(0) + 1), isWhole: status === 0 };
}

/** How many commits lead from `base` to `head` in a straight line. After a merge, git orders the older ones anew. */
function stepsBetween({ git }: NativeRepository, base: string, head: string, most: number): number | undefined {
  const listed = git.attempt(['rev-list', '--parents', `--max-count=${most}`, head, `^${base}`, '--'], {
    env: OFFLINE,
  });
  // The saved commit may have been pruned; the whole log is then read anew.
  if (listed.status !== 0) return undefined;
  const commits = listed.stdout
    .toString()
    .trim()
    .split('\n')
    .map((line) => line.split(' '));
  return commits.every((ids) => ids.length === 2) && commits.at(-1)?.[1] === base ? commits.length : undefined;
}

/** Comparing trees is most of the work, so only the commits that `saved` lacks are compared. */
function update(repository: NativeRepository, saved: ChangeLog, base: string, head: string, most: number): Listing {
  const steps = stepsBetween(repository, base, head, most);
  if (steps) {
    const { bytes, isWhole } = list(repository, [`--max-count=${steps}`, head]);
    return { bytes: Buffer.concat([bytes, saved.bytesOf(0, most - steps)]), isWhole };
  }
  // To sort commits, git walks through them all.
  const listed = repository.git.ask(['rev-list', '--topo-order', '--no-merges', `--max-count=${most}`, head, '--']);
  if (!listed) return { bytes: NOTHING, isWhole: false };
  const oids = listed.split('\n');
  const records = new Map<string, Buffer>();
  const add = (log: ChangeLog): void => {
    for (const [i, oid] of log.oids.entries()) records.set(oid, log.bytesOf(i, i + 1));
  };
  add(saved);
  const unknown = oids.filter((oid) => !records.has(oid));
  const news = unknown.length > 0 && list(repository, ['--no-walk=unsorted', '--stdin'], `${unknown.join('\n')}\n`);
  if (news) add(new ChangeLog(news.bytes));
  return { bytes: Buffer.concat(oids.map((oid) => records.get(oid) ?? NOTHING)), isWhole: !news || news.isWhole };
}

/** Newest first, without merges. `store` serves one value of `most`. */
export function readChangeLog(
  repository: NativeRepository,
  head: string,
  most: number,
  store: KeyValueCache | undefined,
): ChangeLog {
  if (!head) return new ChangeLog(NOTHING);
  const key = `log ${[...shallowBoundary(repository)].join()}`;
  const saved = store?.get(key) ?? '';
  const base = saved.slice(0, saved.indexOf(' '));
  const known = new ChangeLog(Buffer.from(saved.slice(base.length + 1).replaceAll(RECORD_END, '\0'), 'latin1'));
  if (base && base === head) return known;
  const updated = base ? update(repository, known, base, head, most) : undefined;
  const { bytes, isWhole } = updated?.isWhole
    ? updated
    : list(repository, ['--topo-order', `--max-count=${most}`, head]);
  if (isWhole && bytes.length < LIMITS.cacheFileBytes)
    store?.set(key, `${head} ${bytes.toString('latin1').replaceAll('\0', RECORD_END)}`);
  return new ChangeLog(bytes);
}
