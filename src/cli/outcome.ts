// What the commands print when they are done.
import { appendFileSync } from 'node:fs';
import { errorMessage } from '../base/errors.ts';
import { count, printable } from '../base/words.ts';
import { changesNothing, type Plan } from '../edit/plan.ts';
import type { Workspace } from '../graph/workspace.ts';
import { formatDiff } from '../report/diff.ts';
import { githubSummary } from '../report/github.ts';
import type { Display, Report } from '../report/report.ts';
import { countRewrites } from '../report/rewrites.ts';
import { OUTPUTS } from '../report/table.ts';
import type { Invocation } from './invocation.ts';
import { isatty, isInHook, print, printError } from './terminal.ts';

function addJobSummary(report: Report): void {
  const file = process.env.GITHUB_STEP_SUMMARY;
  try {
    if (file) appendFileSync(file, githubSummary(report));
  } catch (error) {
    printError(`note: the job summary was not written: ${errorMessage(error)}\n`);
  }
}

/** No problem needs no applause on every commit. */
function hasNothingToSay(call: Invocation, { job, problems, summary, unjudged }: Report): boolean {
  if (problems.length > 0 || unjudged) return false;
  if (job === 'check-msg') return summary.commits === undefined;
  return call.switch('quiet') === true || (call.switch('staged') === true && isInHook());
}

export function mayFold(call: Invocation): boolean {
  return (call.text('format') ?? 'text') === 'text' && (call.switch('fold') ?? isatty(1));
}

/** Returns the exit status. */
export function printReport(call: Invocation, report: Report, shownPath: Display['shownPath']): number {
  const format = call.text('format') ?? 'text';
  const strict = call.switch('strict') === true;
  if (format !== 'text' || !hasNothingToSay(call, report)) {
    const folds = report.job === 'lint' && mayFold(call);
    print(OUTPUTS[format]?.(report, { colors: call.colors, shownPath, strict, folds }) ?? '');
  }
  if (format === 'github') addJobSummary(report);
  const { errors, warnings } = report.summary;
  return errors > 0 || (warnings > 0 && strict) ? 1 : 0;
}

/** What an edit did beside its own job, and what it left. */
export function outcomeOf(plan: Plan, redirects?: number): string {
  const { notes, mentions } = plan;
  const { left = 0, certain = 0 } = mentions ?? {};
  const changed = countRewrites(plan);
  const nothing = notes.length > 0 ? 'rewrote no link' : 'no link had to change';
  const offer = certain > 0 ? ` (--mentions rewrites ${certain === left && left > 1 ? 'them all' : certain})` : '';
  return [
    changed ? `rewrote ${changed}` : nothing,
    redirects !== undefined && `redirected ${count(redirects, 'URL')}`,
    left > 0 && `left ${count(left, 'mention')}${offer}`,
    notes.length > 0 && `see the ${notes.length === 1 ? 'note' : 'notes'}`,
  ]
    .filter(Boolean)
    .join('; ');
}

export function linksFixed(plan: Plan): string {
  return `Fixed ${countRewrites(plan) ?? 'nothing'}.`;
}

/** The diff under --dry-run; otherwise what was `done`. */
export function printPlan(call: Invocation, workspace: Workspace, plan: Plan, done: string): void {
  const isDryRun = call.switch('dry-run');
  if (isDryRun) print(formatDiff(plan, call.colors, workspace.config().encoding));
  for (const note of plan.notes) printError(`note: ${printable(note)}\n`);
  if (!isDryRun) print(`${printable(done)}${changesNothing(plan) ? '' : ' "litdoc undo" takes it back.'}\n`);
}
