// What a plan does to the index: its own edits are staged, and the user's unstaged work is not.
import { LitdocError } from '../base/errors.ts';
import { isWithin } from '../base/paths.ts';
import type { Conversion } from '../git/attributes.ts';
import { conflictedPaths, type IndexChange, type IndexEntry, readIndex, storeBlobs } from '../git/index-file.ts';
import type { NativeRepository } from '../git/native.ts';
import { withSeals } from '../git/sealed.ts';
import { blobSnapshot, type Entry, kindOfMode, overlay, readAll } from '../git/snapshot.ts';
import type { Graph } from '../graph/graph.ts';
import { type Plan, pathMover } from './plan.ts';
import type { CopiedText } from './secrecy.ts';

export type Planner = (graph: Graph) => Plan;

const converts = (conversion: Conversion | undefined): boolean => !!(conversion?.filter || conversion?.encoding);
const isSame = (a: Conversion, b: Conversion | undefined): boolean =>
  a.filter === b?.filter && a.encoding === b?.encoding;

const withLf = (bytes: Buffer): string => bytes.toString('latin1').replaceAll('\r\n', '\n');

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

/** Staged files as a checkout would write them. Refuses if one that is `needed` cannot be read. */
function checkOut(
  { attributes, filters, readStoredBlobs }: NativeRepository,
  blobs: ReadonlyMap<string, Entry>,
  needed: ReadonlySet<string>,
): Map<string, Buffer> {
  const conversions = attributes.of([...blobs.keys()]);
  const reader = filters.reader(readStoredBlobs, (path) => converts(conversions.get(path)));
  const files = new Map<string, Buffer>();
  withSeals(blobSnapshot(blobs, reader), filters).readEach([...blobs.keys()], (path, contents) => {
    if (Buffer.isBuffer(contents)) files.set(path, contents);
    else if (needed.has(path))
      throw new LitdocError(`cannot read the staged ${path}: ${contents?.message}`, 'Nothing was changed.');
  });
  return files;
}

/** Stores each file as git would at its new path. Returns the blobs' names, by old path. */
function store(
  repository: NativeRepository,
  files: ReadonlyMap<string, Buffer>,
  plan: Plan,
  passages: ReadonlyMap<string, CopiedText>,
  created: ReadonlyMap<string, Buffer>,
): Map<string, string> {
  const { attributes, filters } = repository;
  const newPath = pathMover(plan.moves);
  const wantedFor = (path: string): Conversion => passages.get(path)?.after ?? attributes.of([path]).get(path) ?? {};
  const isSymlink = new Set(plan.writes.filter((write) => write.symlink).map((write) => write.path));
  const converted = [...files.keys()].filter(
    (path) => !isSymlink.has(path) && (created.has(path) || converts(wantedFor(path))),
  );
  const seen = attributes.byDiskAlone([...converted, ...converted.map(newPath)]);
  const oids = new Map<string, string>();
  for (const path of converted) {
    const wanted = wantedFor(path);
    // Nothing has moved yet, so an attribute file that moves along still speaks of the old path.
    const name = [newPath(path), path].find((one) => isSame(wanted, seen.get(one)));
    if (name === undefined) {
      throw new LitdocError(
        `cannot stage ${newPath(path)}: the .gitattributes that speaks of it is not in place`,
        'Check that file out, or move it first.',
      );
    }
    // Git turns line ends after it has filtered, so a new file goes in with those that it has on disk.
    const [bytes, onDisk] = [files.get(path) as Buffer, created.get(path)];
    oids.set(path, filters.store(name, onDisk && withLf(onDisk) === withLf(bytes) ? onDisk : bytes, wanted.filter));
  }
  const plain = [...files].filter(([path]) => !oids.has(path));
  const stored = storeBlobs(
    repository,
    plain.map(([, bytes]) => bytes),
  );
  return new Map([...oids, ...plain.map(([path], i) => [path, stored[i] as string] as const)]);
}

/** Staging would drop the sides of a conflict, also of one whose file is not on disk. */
export function refuseConflicts(repository: NativeRepository, { moves, writes, removals = [] }: Plan): void {
  const touched = [...moves.flatMap(({ from, to }) => [from, to]), ...[...writes, ...removals].map(({ path }) => path)];
  const conflict = conflictedPaths(repository).find((path) =>
    touched.some((other) => isWithin(other, path) || isWithin(path, other)),
  );
  if (conflict) throw new LitdocError(`${conflict} has a merge conflict`, 'Resolve it and "git add" it first.');
}

export function indexChanges(
  repository: NativeRepository,
  graph: Graph,
  plan: Plan,
  planner: Planner,
  passages: ReadonlyMap<string, CopiedText>,
): IndexChange[] {
  const { entries, dirty } = readIndex(repository);
  const newPath = pathMover(plan.moves);
  const written = new Set(plan.writes.map((write) => write.path));
  const removed = new Set(plan.removals?.map(({ path }) => path).filter((path) => entries.has(path)));
  const moved = [...entries.keys()].filter((path) => newPath(path) !== path && !removed.has(path));

  const blobOf = (path: string): Entry | undefined => {
    const entry = entries.get(path);
    if (!entry || entry.flag === 'intent-to-add' || entry.flag === 'unmerged') return undefined;
    const blob = { kind: kindOfMode(entry.mode), oid: entry.oid };
    // An edit of a symlink does not fit the page that is staged in its place, nor the other way round.
    return blob.kind === (graph.snapshot.entries.get(path) ?? blob).kind ? blob : undefined;
  };
  for (const path of written) {
    if (entries.has(path) && !entries.get(path)?.flag && !blobOf(path))
      plan.notes.push(`the edit of ${newPath(path)} is not staged, since the index has another kind of file there`);
  }
  // Such as a page that enters an encrypted folder, or an image that leaves LFS.
  const reconverted = moved.filter((path) => {
    const passage = passages.get(path);
    return passage && !isSame(passage.before, passage.after) && blobOf(path);
  });
  const doubtful = [...written, ...[...dirty].filter((path) => graph.formatOf(path))].filter(blobOf);
  const blobs = new Map([...doubtful, ...reconverted].map((path) => [path, blobOf(path) as Entry]));
  const staged = checkOut(repository, blobs, new Set([...written, ...reconverted]));
  // A section's text must not leave the index, so its destination enters it.
  const { sections = [], to = '' } = plan.transfer ?? {};
  const adopted = sections.some(({ from }) => blobOf(from)) && !blobOf(to) ? to : undefined;
  const created = new Map(
    plan.writes.filter(({ path, before }) => !before || path === adopted).map(({ path, after }) => [path, after]),
  );
  const writes = [...stagedWrites(graph, plan, planner, staged)].filter(([path]) => blobOf(path) || created.has(path));
  if (writes.some(([path]) => path === adopted) && graph.snapshot.entries.has(adopted as string))
    plan.notes.push(`${adopted} was not tracked: all of it is staged now, so that no commit loses the section`);
  // Nor does a merged page leave it while its text has not arrived.
  if (plan.transfer && !writes.some(([path]) => path === to)) removed.clear();
  const files = new Map([...reconverted.map((path) => [path, staged.get(path) as Buffer] as const), ...writes]);
  const newOids = store(repository, files, plan, passages, created);

  // In a swap or a chain, a path that one file leaves is taken by another.
  const afters = new Map<string, IndexEntry | undefined>([...moved, ...removed].map((path) => [path, undefined]));
  for (const path of new Set([...moved, ...newOids.keys()])) {
    const before = entries.get(path);
    afters.set(newPath(path), {
      mode: '100644',
      ...(path === adopted ? undefined : before),
      oid: newOids.get(path) ?? (before as IndexEntry).oid,
    });
  }
  return [...afters].map(([path, after]) => ({ path, before: entries.get(path), after }));
}
