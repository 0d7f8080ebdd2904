import { LitdocError } from '../base/errors.ts';
import { count, printable, shellQuote } from '../base/words.ts';
import { checkUrlsIfAsked } from '../cli/external.ts';
import type { Invocation } from '../cli/invocation.ts';
import { linksFixed, mayFold, printReport } from '../cli/outcome.ts';
import { print, printError } from '../cli/terminal.ts';
import { inWorkspace, reportUnread } from '../cli/workspace.ts';
import type { Workspace } from '../graph/workspace.ts';
import { inReadingOrder, type LintOptions, listUnjudged, runLint, summarize } from '../lint/lint.ts';
import { sourceLines } from '../lint/quotes.ts';
import { describeCause, sharedCauses } from '../lint/shared-causes.ts';
import { MOST_COMMITS, suggestFixes } from '../repair/suggest.ts';
import { isWorthFolding, shownWhenFolded } from '../report/fold.ts';
import type { Report } from '../report/report.ts';

const MOST_CAUSES = 3;

async function mendFirst(call: Invocation, workspace: Workspace, options: LintOptions): Promise<void> {
  const { applyCertainFixes } = await import('../edit/certain.ts');
  const mostCommits = call.switch('history') === false ? MOST_COMMITS.none : undefined;
  const { plan } = applyCertainFixes(workspace, options, { mostCommits });
  if (plan.writes.length === 0 || call.switch('quiet')) return;
  // Standard output belongs to the report, where a program reads that.
  const say = (call.text('format') ?? 'text') === 'text' ? print : printError;
  say(`${linksFixed(plan)} "litdoc undo" takes it back.\n`);
}

export function run(call: Invocation): Promise<number> {
  const [staged, rev, since] = [call.switch('staged'), call.text('rev'), call.text('since')];
  const merge = call.text('merge');
  const options = { paths: call.operands, staged, rev, since, merge, all: call.switch('all') };
  const mends = call.switch('fix');
  if (mends && (rev ?? merge) !== undefined)
    throw new LitdocError(
      `--fix changes the work tree, and ${merge === undefined ? '--rev reads a revision' : '--merge leaves it alone'}`,
      'Leave out one of the two.',
    );
  return inWorkspace(call, mends ? 'writes' : 'reads', async (workspace) => {
    if (mends) await mendFirst(call, workspace, options);
    const lint = runLint(workspace, options);
    reportUnread(lint.graph);
    for (const path of lint.conflicts ?? [])
      printError(`litdoc: ${printable(`not judged (merge conflict): ${workspace.shownPath(path)}`)}\n`);
    const urls = await checkUrlsIfAsked(call, workspace, () => lint);
    if (urls) lint.problems = inReadingOrder([...lint.problems, ...urls.problemsIn(lint)]);
    // Under --strict a warning fails the run, and so is shown.
    if (call.switch('quiet') && !call.switch('strict'))
      lint.problems = lint.problems.filter(({ severity }) => severity === 'error');
    const reach = call.switch('history') === false ? 'none' : staged ? 'hook' : 'lint';
    const isFolded = mayFold(call) && isWorthFolding(lint.problems);
    const problems = isFolded ? shownWhenFolded(lint.problems) : lint.problems;
    const note = suggestFixes(workspace, { ...lint, problems }, MOST_COMMITS[reach]);
    // Once the merge is made, --since no longer sees what the base removed.
    const mendable = lint.problems.filter(({ fixes, mention }) => fixes[0]?.certain && !(mention && merge));
    const certain = rev === undefined ? mendable.length : 0;
    const base = since ?? merge;
    const scope = `${staged ? ' --staged' : ''}${base === undefined ? '' : ` --since ${shellQuote(base)}`}`;
    const first = merge === undefined ? '' : 'merge or rebase, and ';
    const command = `litdoc fix --yes${call.switch('all') ? '' : scope}`;
    const fixes = isFolded ? 'the certain fixes' : count(certain, 'certain fix', 'certain fixes');
    // What a change has just broken is no sign of a missing setting.
    const causes = lint.baselines.length > 0 ? [] : sharedCauses(lint.graph, lint.problems).slice(0, MOST_CAUSES);
    const report: Report = {
      job: 'lint',
      problems: lint.problems,
      summary: { ...summarize(lint), urls: urls?.count },
      unjudged: call.switch('verbose') ? listUnjudged(lint) : undefined,
      unread: call.switch('verbose') ? lint.unread : undefined,
      sourceLines: () => sourceLines(lint.graph, lint.problems),
      advice: [
        ...causes.map(describeCause),
        ...(certain > 0 ? [`To apply ${fixes}, ${first}run: ${command}`] : []),
        ...(note ? [note] : []),
      ],
    };
    return printReport(call, report, (path) => workspace.shownPath(path));
  });
}
