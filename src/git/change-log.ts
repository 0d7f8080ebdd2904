// The paths that each commit changed. It compares trees only, so it reads no blob.
import { decodeUtf8 } from '../base/encoding.ts';
import { type NativeRepository, OFFLINE, PLAIN_LOG, parseRawDiff } from './native.ts';
import { shallowBoundary } from './repository.ts';
import type { PathChange } from './snapshot.ts';
import type { Store } from './store.ts';

const FLAGS = ['--raw', '--no-renames', '--no-abbrev', '--no-merges', '--no-relative', '--format=%H'];

interface Saved {
  head: string;
  records: string[];
}

/** How many commits lead from `base` to `head` in a straight line. After a merge, git orders the older ones anew. */
function stepsBetween({ git }: NativeRepository, base: string, head: string, most: number): number | undefined {
  const listed = git.ask(['rev-list', '--parents', `--max-count=${most}`, head, `^${base}`, '--']);
  const commits = listed?.split('\n').map((line) => line.split(' ')) ?? [];
  return commits.every((ids) => ids.length === 2) && commits.at(-1)?.[1] === base ? commits.length : undefined;
}

/** Newest first, without merges. A long history takes seconds, so after a few more commits only those are read. */
export function readChangeLog(
  repository: NativeRepository,
  head: string,
  most: number,
  store: Store | undefined,
): { title: string; changes: PathChange[] }[] {
  const key = `log ${most} ${[...shallowBoundary(repository)].join()}`;
  const saved: Saved | null = JSON.parse(store?.get(key) ?? 'null');
  if (saved?.head === head) return parseRawDiff(saved.records).slice(1);
  const steps = saved ? stepsBetween(repository, saved.head, head, most) : undefined;
  // To sort commits, git walks through them all.
  const selection = [...(steps ? [] : ['--topo-order']), `--max-count=${steps ?? most}`, head, '--'];
  const args = ['-c', 'log.showRoot=false', ...PLAIN_LOG, ...FLAGS, ...selection];
  const { status, stdout } = repository.git.attempt(args, { env: OFFLINE });
  const newer = decodeUtf8(stdout).split('\0').slice(0, -1);
  const records = saved && steps && status === 0 ? newer.concat(saved.records) : newer;
  const commits = parseRawDiff(records).slice(1, most + 1);
  // A commit is one record, and a change two.
  const length = commits.reduce((sum, { changes }) => sum + 1 + changes.length * 2, 0);
  if (status === 0) store?.set(key, JSON.stringify({ head, records: records.slice(0, length) } satisfies Saved));
  return commits;
}
