import { LitdocError } from '../base/errors.ts';
import { count } from '../base/words.ts';
import { checkUrlsIfAsked } from '../cli/external.ts';
import type { Invocation } from '../cli/invocation.ts';
import { linksFixed, printPlan } from '../cli/outcome.ts';
import { isInteractive, print, printError, wantsColor } from '../cli/terminal.ts';
import { inWorkspace } from '../cli/workspace.ts';
import { applyCertainFixes } from '../edit/certain.ts';
import { FixSession } from '../edit/fix-session.ts';
import { refuseIfInterrupted } from '../edit/transaction.ts';
import type { CheckedUrls } from '../external/index.ts';
import { needRepository } from '../git/open.ts';
import type { Workspace } from '../graph/workspace.ts';
import { type LintOptions, runLint } from '../lint/lint.ts';
import { countSeverities } from '../lint/problem.ts';

/** Returns the exit status. */
function reportRest(errors: number, say: (text: string) => void): number {
  if (errors > 0) say(`${count(errors, 'error')} left; see "litdoc lint".\n`);
  return errors > 0 ? 1 : 0;
}

function errorsNow(workspace: Workspace, options: LintOptions, urls?: CheckedUrls): number {
  const lint = runLint(workspace, options);
  return countSeverities([...lint.problems, ...(urls?.problemsIn(lint) ?? [])]).errors;
}

function applyCertain(call: Invocation, workspace: Workspace, options: LintOptions): number {
  const dryRun = call.switch('dry-run');
  const { lint, plan } = applyCertainFixes(workspace, options, { dryRun });
  printPlan(
    call,
    workspace,
    plan,
    plan.writes.length > 0 ? linksFixed(plan) : lint.problems.length > 0 ? 'No fix is certain.' : 'Nothing to fix.',
  );
  if (dryRun)
    return reportRest(
      countSeverities(lint.problems.filter((problem) => !problem.fixes[0]?.certain)).errors,
      printError,
    );
  return reportRest(
    plan.writes.length > 0 ? errorsNow(workspace, options) : countSeverities(lint.problems).errors,
    print,
  );
}

async function askUser(call: Invocation, workspace: Workspace, options: LintOptions): Promise<number> {
  if (!isInteractive() || options.staged) {
    throw new LitdocError(
      options.staged ? '--staged goes with --yes or --dry-run' : 'fix asks questions, and there is no terminal',
      'Use --yes to apply the certain fixes, or --dry-run to see them.',
    );
  }
  refuseIfInterrupted(needRepository(workspace.repository, 'fix').gitDir);
  const urls = await checkUrlsIfAsked(call, workspace, () => runLint(workspace, options));
  const session = new FixSession(workspace, options, urls?.problemsIn);
  if (session.causes.length === 0) {
    print('Nothing to fix.\n');
    return 0;
  }
  print('');
  const { runFixer } = await import('../tui/index.ts');
  const written = await runFixer(session, wantsColor(call.switch('color')));
  if (written) printPlan(call, workspace, written, linksFixed(written));
  else print('Nothing was written.\n');
  return reportRest(errorsNow(workspace, options, urls), print);
}

export function run(call: Invocation): Promise<number> {
  const options = { paths: call.operands, staged: call.switch('staged'), since: call.text('since') };
  const mend = call.switch('yes') || call.switch('dry-run') ? applyCertain : askUser;
  if (mend === applyCertain && call.switch('external')) {
    throw new LitdocError(
      'no fix for a URL is certain, so --external needs the interactive fixer',
      'Leave out --yes and --dry-run.',
    );
  }
  return inWorkspace(call, 'writes', (workspace) => mend(call, workspace, options));
}
