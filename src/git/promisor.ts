// What a partial clone lacks. Git would fetch each object by itself; here one trip brings all that a run may read.
import { once } from '../base/collections.ts';
import type { Git } from './run.ts';
import { type GitSettings, isOn } from './settings.ts';

/** Keeps git from fetching. Before 2.39.4 it knows only the second. */
export const OFFLINE = { GIT_NO_LAZY_FETCH: '1', GIT_ALLOW_PROTOCOL: 'none' };

const NO_UPKEEP = ['fetch.negotiationAlgorithm=noop', 'gc.auto=0', 'maintenance.auto=false'];
const FETCH_FLAGS = ['--quiet', '--no-tags', '--no-write-fetch-head', '--recurse-submodules=no', '--stdin'];

export interface Wants {
  blobs?: readonly string[];
  trees?: readonly string[];
}

export const lines = (items: readonly string[]): string => items.map((item) => `${item}\n`).join('');

export class Promisor {
  private readonly expected: (() => Wants)[] = [];
  private mayFetch = !isOn(process.env.GIT_NO_LAZY_FETCH);

  constructor(
    private readonly git: Git,
    private readonly settings: GitSettings,
  ) {}

  /** Undefined in a full clone. */
  readonly remote: () => string | undefined = once(() => {
    if (!/promisor|partialclone/i.test(this.settings.own())) return undefined;
    const names = [...this.settings.all().keys()].filter((name) => isOn(this.settings.get(name)));
    const remotes = names.flatMap((name) => /^remote\.(.+)\.(?:promisor|partialclonefilter)$/.exec(name)?.[1] ?? []);
    return remotes[0] ?? this.settings.get('extensions.partialclone');
  });

  /** Names more objects to download, if anything has to be fetched from the remote at all. */
  expect(wants: () => Wants): void {
    this.expected.push(wants);
  }

  private missing(blobs: readonly string[]): Set<string> {
    const missing = new Set(blobs);
    if (missing.size === 0) return missing;
    // Unlike cat-file, this neither fetches nor gives up.
    const args = ['rev-list', '--objects', '--missing=allow-any', '--ignore-missing', '--stdin'];
    const listed = this.git.text(args, { input: lines([...missing]), env: OFFLINE });
    for (const line of listed.split('\n')) missing.delete(line.trim());
    return missing;
  }

  /** Fetches the blobs that are not here, and returns those that are still not. */
  obtain(blobs: readonly string[], mayFetch: boolean): Set<string> {
    if (this.remote() === undefined) return new Set();
    const missing = this.missing(blobs);
    return missing.size > 0 && mayFetch && this.fetch({ blobs: [...missing] }) ? this.missing([...missing]) : missing;
  }

  /** False if nothing came: it is a full clone, the remote is out of reach, or the one trip was made before. */
  fetch(needed: Wants): boolean {
    const remote = this.remote();
    if (remote === undefined || !this.mayFetch) return false;
    this.mayFetch = false;
    const all = [needed, ...this.expected.map((wants) => wants())];
    const trees = new Set(all.flatMap((wants) => wants.trees ?? []));
    const input = lines([...this.missing(all.flatMap((wants) => wants.blobs ?? [])), ...trees]);
    // The pages of a missing tree cannot be named yet, so its small files all come along.
    const filter = trees.size > 0 ? '--filter=blob:limit=1m' : '--filter=blob:none';
    const args = [...NO_UPKEEP.flatMap((setting) => ['-c', setting]), 'fetch', ...FETCH_FLAGS, filter, '--', remote];
    const result = this.git.attempt(args, { input, env: { GIT_TERMINAL_PROMPT: '0' } });
    return this.git.succeeded(result, 'cannot fetch what this partial clone lacks');
  }
}
