// Keeps a live tree up with the disk: by watching where that works, and else by looking now and then.
import type { LiveTree } from './live-tree.ts';
import { Watcher } from './watcher.ts';

export interface FollowOptions {
  /** Past this many folders the tree is polled, since all of a user's programs share the system's watches. */
  mostWatches?: number;
}

const MOST_WATCHES = 8192;
/** A save or a checkout is many events. */
const GATHER_MS = 15;
/** The least pause between two looks at everything, and how many times longer than a look the pause is. */
const POLLING = { leastMs: 1000, rest: 20 };
/** A watch misses what overflows its queue, what another machine writes, and the user's own git settings. */
const BESIDE_WATCHES = { leastMs: 30_000, rest: 200 };
/** What in a git folder bears on the list of files, on the remote, or on history. */
const GIT_STATE = /^(?:index|HEAD|config(?:\.worktree)?|info(?:\/.*)?)$/;

/** Calls `onChange` when the tree's graph may have become another. Returns how to stop. Keeps no process alive. */
export function follow(tree: LiveTree, onChange: () => void, options: FollowOptions = {}): () => void {
  const { mostWatches = MOST_WATCHES } = options;
  const files = new Watcher(tree.root, hear, !tree.isPartial);
  const gitFolders = new Map<string, Watcher>();
  let seen = { revision: tree.revision, listings: -1 };
  let [isWatching, restsUntil] = [false, 0];
  let soon: NodeJS.Timeout | undefined;
  let poll: NodeJS.Timeout | undefined;

  function hear(path?: string): void {
    tree.notice(path);
    wake();
  }

  function wake(): void {
    const pause = Math.max(GATHER_MS, restsUntil - performance.now());
    // An answer that is waiting to be written goes first.
    soon ??= setTimeout(() => setImmediate(catchUp), pause).unref();
  }

  function cover(): void {
    const folders = tree.foldersToWatch(mostWatches);
    if (folders.size > mostWatches) files.close();
    const results = [folders.size > mostWatches ? 'failed' : files.cover(folders)];
    const { repository } = tree.workspace;
    for (const folder of repository ? [repository.gitDir, repository.commonDir] : []) {
      const hearGit = (path?: string): void => void (GIT_STATE.test(path ?? 'index') && hear());
      if (!gitFolders.has(folder)) gitFolders.set(folder, new Watcher(folder, hearGit, false));
    }
    for (const watcher of gitFolders.values()) results.push(watcher.cover(new Set(['', 'info'])));
    isWatching = !results.includes('failed');
    // Something may have happened between the listing and the watch.
    if (results.includes('more')) hear();
  }

  function catchUp(): void {
    if (tree.onStir !== wake) return;
    soon = undefined;
    const started = performance.now();
    let hasListed = false;
    try {
      tree.refresh();
      hasListed = tree.listings !== seen.listings;
      if (hasListed) cover();
    } catch {
      // Whoever asks for the graph is told why. Polling finds out when it is over.
      [isWatching, hasListed] = [false, true];
    }
    if (hasListed) {
      const cost = performance.now() - started;
      // A build that writes file after file must not keep git running all the time.
      restsUntil = performance.now() + 2 * cost;
      const { leastMs, rest } = isWatching ? BESIDE_WATCHES : POLLING;
      clearTimeout(poll);
      poll = setTimeout(() => hear(), Math.max(leastMs, cost * rest)).unref();
    }
    const isChanged = tree.revision !== seen.revision;
    seen = { revision: tree.revision, listings: tree.listings };
    if (isChanged) onChange();
  }

  tree.onStir = wake;
  wake();
  return () => {
    tree.onStir = undefined;
    tree.workspace.repository?.release?.();
    for (const timer of [soon, poll]) clearTimeout(timer);
    for (const watcher of [files, ...gitFolders.values()]) watcher.close();
  };
}
