// Says of a missing file that it was deleted, so that nobody goes on looking for it.
import type { History } from '../git/history.ts';
import type { Missing } from '../graph/resolution.ts';
import type { FileProblem } from '../lint/problem.ts';
import type { Past } from './lead.ts';

export interface Deletion {
  where: string;
  oid?: string;
}

/** None if the file never was there, or went on under another name. */
export function deletionOf({ history, depth }: Past, { wanted }: Missing): Deletion[] {
  for (const { path } of wanted) {
    const touch = history.touches(path, depth).find(({ after }) => !after);
    if (touch && history.destinationOf(touch)) break;
    if (touch) return [{ where: touch.step.where, oid: touch.step.oid }];
  }
  return [];
}

export function noteDeletions(history: History, deletions: ReadonlyMap<FileProblem, Deletion>): void {
  const commits = history.commitsOf([...deletions.values()]);
  for (const [i, [problem, { where }]] of [...deletions].entries()) {
    const commit = commits[i];
    problem.note = `it was deleted ${commit ? `on ${commit.day} by ${where} (${commit.subject})` : `in ${where}`}`;
  }
}
