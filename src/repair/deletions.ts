// Says of a missing file that it was deleted, so that nobody goes on looking for it.
import type { History } from '../git/history.ts';
import type { FileProblem } from '../lint/problem.ts';
import type { Past } from './lead.ts';

export interface Deletion {
  path: string;
  where: string;
  oid?: string;
}

/** None if the file never was there, or went on under another name. */
export function deletionOf({ history, depth }: Past, paths: readonly string[]): Deletion[] {
  for (const path of paths) {
    const touch = history.touches(path, depth).find(({ after }) => !after);
    if (touch && history.destinationOf(touch)) break;
    if (touch) return [{ path, where: touch.step.where, oid: touch.step.oid }];
  }
  return [];
}

export function noteDeletions(history: History, deletions: ReadonlyMap<FileProblem, Deletion>): void {
  const commits = history.commitsOf([...deletions.values()]);
  for (const [i, [problem, { path, where }]] of [...deletions].entries()) {
    const commit = commits[i];
    problem.deleted = path;
    // A link without an extension may have meant any of several files.
    problem.note = `${path === problem.about ? 'it' : path} was deleted ${commit ? `on ${commit.day} by ${where} (${commit.subject})` : `in ${where}`}`;
  }
}
