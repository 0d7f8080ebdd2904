import { count, shellQuote } from '../base/words.ts';
import { checkUrlsIfAsked } from '../cli/external.ts';
import type { Invocation } from '../cli/invocation.ts';
import { printReport } from '../cli/outcome.ts';
import { inWorkspace, reportUnread } from '../cli/workspace.ts';
import { inReadingOrder, listUnjudged, runLint, summarize } from '../lint/lint.ts';
import { sourceLines } from '../lint/quotes.ts';
import { MOST_COMMITS, suggestFixes } from '../repair/suggest.ts';
import type { Report } from '../report/report.ts';

export function run(call: Invocation): Promise<number> {
  return inWorkspace(call, 'reads', async (workspace) => {
    const staged = call.switch('staged');
    const rev = call.text('rev');
    const lint = runLint(workspace, {
      paths: call.operands,
      staged,
      rev,
      since: call.text('since'),
      all: call.switch('all'),
    });
    reportUnread(lint.graph);
    const urls = await checkUrlsIfAsked(call, workspace, () => lint);
    if (urls) lint.problems = inReadingOrder([...lint.problems, ...urls.problemsIn(lint)]);
    const reach = call.switch('history') === false ? 'none' : staged ? 'hook' : 'lint';
    const note = suggestFixes(workspace, lint, MOST_COMMITS[reach]);
    const certain = rev === undefined ? lint.problems.filter((problem) => problem.fixes[0]?.certain).length : 0;
    const since = call.text('since');
    const scope = `${staged ? ' --staged' : ''}${since === undefined ? '' : ` --since ${shellQuote(since)}`}`;
    const command = `litdoc fix --yes${call.switch('all') ? '' : scope}`;
    const report: Report = {
      job: 'lint',
      problems: lint.problems,
      summary: { ...summarize(lint), urls: urls?.count },
      unjudged: call.switch('verbose') ? listUnjudged(lint) : undefined,
      unread: call.switch('verbose') ? lint.unread : undefined,
      sourceLines: () => sourceLines(lint.graph, lint.problems),
      advice: [
        ...(certain > 0 ? [`To apply ${count(certain, 'certain fix', 'certain fixes')}, run: ${command}`] : []),
        ...(note ? [note] : []),
      ],
    };
    return printReport(call, report, (path) => workspace.shownPath(path));
  });
}
