// The snapshots that a run is compared with, as graphs.
import { once } from '../base/collections.ts';
import { findRenames } from '../git/renames.ts';
import { type PathChange, readAll, type Snapshot } from '../git/snapshot.ts';
import type { Graph } from '../graph/graph.ts';

/** An earlier snapshot. */
export interface Earlier {
  snapshot: Snapshot;
  /** From there to the snapshot being checked. */
  changes: PathChange[];
  /** The files on disk that may differ too, since only their bytes would tell. */
  suspects?(): string[];
}

export interface Baseline {
  graph: Graph;
  /** From the baseline to the snapshot being checked. */
  changes: PathChange[];
  /** Every path that came, went or may differ. */
  touched(): string[];
  /** From old paths to new ones. */
  renames(): ReadonlyMap<string, { to: string }>;
  /** What a page was called there; undefined for a new one. */
  pathOf(path: string): string | undefined;
}

export function baselineOf(graph: Graph, { snapshot, changes, suspects }: Earlier): Baseline {
  const before = graph.over(snapshot);
  const renames = once(() => {
    const deleted = changes.filter((change) => !change.after).map((change) => change.path);
    const added = changes.filter((change) => !change.before).map((change) => change.path);
    const mayHaveMoved = deleted.length > 0 && added.length > 0;
    return mayHaveMoved
      ? findRenames(readAll(snapshot, deleted), readAll(graph.snapshot, added))
      : new Map<string, { to: string }>();
  });
  const origins = once(() => new Map([...renames()].map(([from, { to }]) => [to, from])));
  const isPage = (path: string): boolean => snapshot.entries.get(path)?.kind === 'file' && !!before.formatOf(path);
  const pathOf = (path: string): string | undefined =>
    [snapshot.entries.has(path) ? path : (origins().get(path) ?? '')].find(isPage);
  const touched = (): string[] => [...changes.map(({ path }) => path), ...(suspects?.() ?? [])];
  return { graph: before, changes, touched, renames, pathOf };
}
