// From a planner to changed files: the one path that every editing command takes.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { LitdocError } from '../base/errors.ts';
import { childOf, foldersAbove } from '../base/paths.ts';
import { FILE, readFromDisk, statOf } from '../git/disk.ts';
import { checkIndexUnlocked } from '../git/index-write.ts';
import { NativeRepository } from '../git/native.ts';
import { needGit, needRepository } from '../git/open.ts';
import type { Graph } from '../graph/graph.ts';
import type { Workspace } from '../graph/workspace.ts';
import { withLock } from './lock.ts';
import { withMentions } from './mentions.ts';
import { changesNothing, type Move, type Plan, pathMover } from './plan.ts';
import { proven } from './proof/prove.ts';
import { type CopiedText, passagesOf, refuseToReveal } from './secrecy.ts';
import { indexChanges, type Planner, refuseConflicts } from './stage.ts';
import { applyPlan, checkPlan, refuseIfInterrupted } from './transaction.ts';

export interface Job {
  /** The command, for the journal and for messages. */
  title: string;
  planner: Planner;
  /** Whether its edits go into the index too. */
  stage: boolean;
  dryRun?: boolean;
  /** The graph to plan on; by default the work tree, read under the lock. */
  graph?: Graph;
  /** A page that is read even if git ignores it. */
  alsoReads?: string;
  /** What becomes of other text that names what the plan takes away. Default: it is not looked for. */
  mentions?: 'list' | 'rewrite';
}

function withIgnored({ root }: Workspace, graph: Graph, path: string | undefined): Graph {
  if (path === undefined || graph.tree.locate(path) || !statOf(root, path)?.isFile()) return graph;
  const bytes = readFromDisk(root, path, FILE);
  return Buffer.isBuffer(bytes) ? graph.edited(new Map([[path, bytes]])) : graph;
}

/** A folder that another move leaves or enters moves name by name, so that no move lies within another. */
function flatMoves(root: string, moves: readonly Move[]): Move[] {
  const sources = new Set(moves.map(({ from }) => from));
  const left = new Set(moves.flatMap(({ from }) => foldersAbove(from)));
  const entered = new Set(moves.flatMap(({ to }) => foldersAbove(to)));
  const flat = (move: Move): Move[] =>
    (left.has(move.from) || entered.has(move.to)) && statOf(root, move.from)?.isDirectory()
      ? readdirSync(join(root, move.from))
          .map((name) => ({ from: childOf(move.from, name), to: childOf(move.to, name) }))
          .filter(({ from }) => !sources.has(from))
          .flatMap(flat)
      : [move];
  return moves.flatMap(flat);
}

/** Pages outside a sparse checkout are rewritten in the index alone. */
function onDiskPart(workspace: Workspace, graph: Graph, plan: Plan, stage: boolean): Plan {
  const isAbsent = (path: string): boolean => !!graph.snapshot.entries.get(path)?.oid && !statOf(workspace.root, path);
  const newPath = pathMover(plan.moves);
  const stuck = stage
    ? [...graph.snapshot.entries.keys()].find((path) => isAbsent(path) && newPath(path) !== path)
    : [...plan.writes, ...(plan.removals ?? [])].find(({ path }) => isAbsent(path))?.path;
  if (stuck) throw new LitdocError(`${stuck} is outside the sparse checkout`, 'Add it with "git sparse-checkout add".');
  const isOnDisk = ({ path }: { path: string }): boolean => !isAbsent(path);
  return {
    ...plan,
    moves: flatMoves(workspace.root, plan.moves),
    writes: plan.writes.filter(isOnDisk),
    removals: plan.removals?.filter(isOnDisk),
  };
}

export function execute(workspace: Workspace, job: Job): Plan {
  const { title, stage, dryRun, graph: given } = job;
  const planOn = (graph: Graph, seeksMentions: boolean): Plan => {
    const plan = job.planner(graph);
    return proven(graph, seeksMentions ? withMentions(graph, plan, job.mentions === 'rewrite') : plan);
  };
  // Planning runs again for staged text, which has no notes of its own to give.
  const planner: Planner = (graph) => planOn(graph, job.mentions === 'rewrite');
  const prepare = (): { graph: Graph; plan: Plan; onDisk: Plan; passages: Map<string, CopiedText> } => {
    if (workspace.repository) refuseIfInterrupted(workspace.repository.gitDir);
    const graph = given ?? withIgnored(workspace, workspace.workTree(), job.alsoReads);
    const plan = planOn(graph, job.mentions !== undefined);
    const onDisk = onDiskPart(workspace, graph, plan, stage);
    checkPlan(workspace.root, onDisk);
    const { repository } = workspace;
    if (!stage || !(repository instanceof NativeRepository)) return { graph, plan, onDisk, passages: new Map() };
    refuseConflicts(repository, plan);
    const passages = passagesOf(repository, graph.snapshot, plan);
    refuseToReveal(repository, plan, passages);
    return { graph, plan, onDisk, passages };
  };
  if (dryRun) return prepare().plan;
  // The journal lives in the git folder, and nothing is written without one.
  const repository = needRepository(workspace.repository, 'changing files');
  const native = stage ? needGit(repository, title) : undefined;
  return withLock(repository.gitDir, () => {
    const { graph, plan, onDisk, passages } = prepare();
    if (changesNothing(plan)) return plan;
    if (native) checkIndexUnlocked(native);
    applyPlan(repository, title, onDisk, native ? indexChanges(native, graph, plan, planner, passages) : []);
    return plan;
  });
}
