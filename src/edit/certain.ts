// Applies the fixes that need no one's judgement.
import type { Workspace } from '../graph/workspace.ts';
import { type LintOptions, type LintRun, runLint } from '../lint/lint.ts';
import { MOST_COMMITS, suggestFixes } from '../repair/suggest.ts';
import { execute } from './execute.ts';
import type { Plan } from './plan.ts';
import { certainRepairs, planRepairs } from './repair.ts';

/** `lint` holds the problems as they were before. */
export function applyCertainFixes(
  workspace: Workspace,
  options: LintOptions,
  { dryRun, mostCommits = MOST_COMMITS.fix }: { dryRun?: boolean; mostCommits?: number },
): { lint: LintRun; plan: Plan } {
  const lint = runLint(workspace, options);
  const note = suggestFixes(workspace, lint, mostCommits);
  const repairs = certainRepairs(lint.graph, lint.problems);
  const plan = execute(workspace, {
    title: 'litdoc fix',
    planner: (graph) => planRepairs(graph, repairs),
    stage: !!options.staged,
    dryRun,
  });
  if (note) plan.notes.push(note);
  return { lint, plan };
}
