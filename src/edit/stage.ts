// What a plan does to the index: its own edits are staged, and the user's unstaged work is not.
import { LitdocError } from '../base/errors.ts';
import { type IndexChange, type IndexEntry, readIndex, storeBlobs } from '../git/index-file.ts';
import type { NativeRepository } from '../git/native.ts';
import { blobSnapshot, kindOfMode, overlay, readAll } from '../git/snapshot.ts';
import type { Graph } from '../graph/graph.ts';
import { type Plan, pathMover } from './plan.ts';

export type Planner = (graph: Graph) => Plan;

/** The staged bytes of each file whose staged version needs an edit. */
function stagedWrites(graph: Graph, plan: Plan, planner: Planner, staged: Map<string, Buffer>): Map<string, Buffer> {
  const onDisk = readAll(graph.snapshot, [...staged.keys()]);
  const differing = new Map([...staged].filter(([path, bytes]) => !onDisk.get(path)?.equals(bytes)));
  let { writes } = plan;
  try {
    // The same plan, made on the staged text, finds that text's own offsets and links.
    if (differing.size > 0) writes = planner(graph.over(overlay(graph.snapshot, differing))).writes;
  } catch (error) {
    if (!(error instanceof LitdocError)) throw error;
    plan.notes.push(`the edits are not staged, since they do not fit the staged text (${error.message})`);
    writes = [];
  }
  return new Map(writes.map((write) => [write.path, write.after]));
}

export function indexChanges(repository: NativeRepository, graph: Graph, plan: Plan, planner: Planner): IndexChange[] {
  const { entries, dirty } = readIndex(repository);
  const newPath = pathMover(plan.moves);
  const written = new Set(plan.writes.map((write) => write.path));
  const moved = [...entries.keys()].filter((path) => newPath(path) !== path);
  const conflict = [...moved, ...written].find((path) => entries.get(path)?.flag === 'unmerged');
  if (conflict) throw new LitdocError(`${conflict} has a merge conflict`, 'Resolve it and "git add" it first.');

  const hasBlob = (path: string): boolean => {
    const entry = entries.get(path);
    return entry !== undefined && entry.flag !== 'intent-to-add' && entry.flag !== 'unmerged';
  };
  const doubtful = [...new Set([...written, ...[...dirty].filter((path) => graph.formatOf(path))])].filter(hasBlob);
  const blobs = doubtful.map((path) => {
    const { mode, oid } = entries.get(path) as IndexEntry;
    return [path, { kind: kindOfMode(mode), oid }] as const;
  });
  const staged = readAll(blobSnapshot(new Map(blobs), repository.readBlobs), doubtful);
  const created = new Set(plan.writes.filter((write) => !write.before).map((write) => write.path));
  const writes = [...stagedWrites(graph, plan, planner, staged)].filter(([path]) => hasBlob(path) || created.has(path));
  const oids = storeBlobs(
    repository,
    writes.map(([, bytes]) => bytes),
  );
  const newOids = new Map(writes.map(([path], i) => [path, oids[i] as string]));

  return [...new Set([...moved, ...newOids.keys()])].flatMap((path): IndexChange[] => {
    const before = entries.get(path);
    const after = { mode: '100644', ...before, oid: newOids.get(path) ?? (before as IndexEntry).oid };
    const to = newPath(path);
    return to === path
      ? [{ path, before, after }]
      : [
          { path, before },
          { path: to, before: entries.get(to), after },
        ];
  });
}
