// Which snapshot a run checks, and which ones it is compared with.
import { once } from '../base/collections.ts';
import { LitdocError } from '../base/errors.ts';
import { formatFinder } from '../formats/table.ts';
import { mergeHeads } from '../git/merge-heads.ts';
import { needGit, needRepository } from '../git/open.ts';
import { OFFLINE } from '../git/promisor.ts';
import { mergeBaseOrFail, type Repository, resolveOrFail } from '../git/repository.ts';
import { changesBetween, type PathChange } from '../git/snapshot.ts';
import { readStaged } from '../git/staged.ts';
import { trialMerge } from '../git/trial-merge.ts';
import type { Graph } from '../graph/graph.ts';
import type { Workspace } from '../graph/workspace.ts';
import type { Earlier } from './baselines.ts';

export interface ScopeOptions {
  staged?: boolean;
  since?: string;
  rev?: string;
  merge?: string;
  /** Report old problems too. */
  all?: boolean;
}

export interface Scope {
  graph: Graph;
  /** A problem is old if any of these has it: a merge has two. */
  baselines: (() => Earlier)[];
  source: 'work tree' | 'index' | 'commit';
  /** The commit whose history explains the snapshot. */
  tip: string;
  /** Of an index: how it differs from HEAD. */
  staged?: PathChange[];
  /** Of a trial merge: the files that git cannot merge. */
  conflicts?: string[];
}

export function revisionGraph(workspace: Workspace, rev: string | undefined): Graph {
  if (rev === undefined) return workspace.workTree();
  const repository = needRepository(workspace.repository, '--rev');
  return workspace.stored(repository.commitTree(resolveOrFail(repository, rev)));
}

/** What merging `theirs` into `ours` would give. A problem that either has by itself is old. */
function mergeScope(workspace: Workspace, ours: string, theirs: string): Scope {
  const repository = needGit(workspace.repository, '--merge');
  mergeBaseOrFail(repository, theirs, ours);
  const parents = [ours, theirs].map((name) => resolveOrFail(repository, name)) as [string, string];
  const { commit, conflicts } = trialMerge(repository, ...parents);
  for (const oid of parents) repository.expectCommit(oid);
  const entries = new Map(repository.commitTree(commit).entries);
  // Between its markers a page has the anchors of both sides. Settings with markers could not be read at all.
  const formatOf = formatFinder({});
  for (const [path, entry] of conflicts)
    if (entry && entries.has(path) && (formatOf(path)?.family ?? 'source') === 'source') entries.set(path, entry);
  const graph = workspace.stored(repository.snapshotOf(entries));
  const baselines = parents.map((oid) =>
    once(() => {
      const snapshot = repository.commitTree(oid);
      return { snapshot, changes: changesBetween(snapshot, graph.snapshot) };
    }),
  );
  return { graph, baselines, tip: commit, source: 'commit', conflicts: [...conflicts.keys()] };
}

export function openScope(workspace: Workspace, { staged, since, rev, merge }: ScopeOptions): Scope {
  if (merge !== undefined && (staged || since !== undefined))
    throw new LitdocError(`--merge and ${staged ? '--staged' : '--since'} exclude each other`);
  if (merge !== undefined) return mergeScope(workspace, rev ?? 'HEAD', merge);
  if (staged && rev !== undefined) throw new LitdocError('--staged and --rev exclude each other');
  const repository = workspace.repository as Repository;
  const index = staged ? readStaged(needGit(repository, '--staged')) : undefined;
  const tip = rev ?? 'HEAD';
  if (rev !== undefined) needRepository(repository, '--rev');
  const base = since === undefined ? undefined : mergeBaseOrFail(needRepository(repository, '--since'), since, tip);
  const merged = index && !base ? mergeHeads(repository) : [];
  for (const oid of base ? [base] : merged) repository.expectCommit?.(oid);
  const graph = index ? workspace.stored(index.index) : revisionGraph(workspace, rev);
  const commit = (oid: string): Scope['baselines'][number] =>
    once(() => {
      const snapshot = repository.commitTree(oid);
      const suspects = (): string[] =>
        repository.git?.records(['diff-index', '--name-only', '-z', '--no-renames', oid, '--'], { env: OFFLINE }) ?? [
          ...snapshot.entries.keys(),
        ];
      const isOnDisk = !index && rev === undefined;
      return { snapshot, changes: changesBetween(snapshot, graph.snapshot), ...(isOnDisk && { suspects }) };
    });
  const baselines: Scope['baselines'] = [];
  if (base) baselines.push(commit(base));
  else if (index) {
    baselines.push(() => ({ snapshot: index.head(), changes: index.changes }));
    baselines.push(...merged.map(commit));
  }
  return {
    graph,
    baselines,
    tip,
    staged: index?.changes,
    source: index ? 'index' : rev === undefined ? 'work tree' : 'commit',
  };
}
