// Applies a plan that is written by hand, as a command would, but without the proof.

import { withLock } from '../../src/edit/lock.ts';
import { emptyPlan } from '../../src/edit/plan.ts';
import { indexChanges } from '../../src/edit/stage.ts';
import { applyPlan } from '../../src/edit/transaction.ts';
import { Workspace } from '../../src/graph/workspace.ts';

/** `moves` maps sources to destinations. */
export function applyByHand(repo, { moves = {}, removals = [], writes = {}, stage = true }) {
  const workspace = new Workspace({ cwd: repo.dir });
  const { repository } = workspace;
  const plan = {
    ...emptyPlan(),
    moves: Object.entries(moves).map(([from, to]) => ({ from, to })),
    removals: removals.map((path) => ({ path, before: repo.read(path, null) })),
    writes: Object.entries(writes).map(([path, text]) => ({
      path,
      before: repo.read(path, null),
      after: Buffer.from(text),
    })),
  };
  const index = stage ? indexChanges(repository, workspace.workTree(), plan, () => plan, new Map()) : [];
  withLock(repository.gitDir, () => applyPlan(repository, 'by hand', plan, index));
}
