import { LitdocError } from '../base/errors.ts';
import type { Invocation } from '../cli/invocation.ts';
import { print } from '../cli/terminal.ts';
import { readConfig } from '../config/disk.ts';
import type { NativeRepository } from '../git/native.ts';
import { needGit, openRepository } from '../git/open.ts';
import { installHooks } from '../hooks/install.ts';
import type { HookName } from '../hooks/stubs.ts';
import { recentCommits, refusesMany, trialSummary, tryRules } from '../setup/messages/trial.ts';

const JOBS: Record<string, HookName[]> = {
  links: ['pre-commit', 'pre-merge-commit'],
  messages: ['commit-msg', 'pre-push'],
};

function warningsOnMessages(call: Invocation, repository: NativeRepository): string[] {
  try {
    const trial = tryRules(recentCommits(repository), readConfig(repository.root, call.cwd, call.text('config')));
    if (!refusesMany(trial)) return [];
    return [
      `\nThe message rules would have refused ${trialSummary(trial)}.`,
      '  litdoc init                   finds rules that fit this history',
      '  litdoc install --only links   checks links, and leaves messages alone',
    ];
  } catch (error) {
    if (!(error instanceof LitdocError)) throw error;
    return [`\nThe message rules were not tried on recent commits: ${error.message}`];
  }
}

export function run(call: Invocation): number {
  const only = call.text('only');
  if (only === 'links' && call.switch('pre-push')) {
    throw new LitdocError('--pre-push checks messages, which --only links leaves out', 'Drop one of the two.');
  }
  const repository = needGit(openRepository(call.cwd), 'install');
  const hooksOf = (isChosen: boolean): HookName[] =>
    Object.entries(JOBS).flatMap(([job, hooks]) => ((!only || job === only) === isChosen ? hooks : []));
  const report = installHooks(repository, {
    hooks: hooksOf(true).filter((hook) => hook !== 'pre-push' || call.switch('pre-push')),
    unwanted: hooksOf(false),
    allowShared: call.switch('global') === true,
    force: call.switch('force') === true,
  });
  print(`${[...report, ...(only === 'links' ? [] : warningsOnMessages(call, repository))].join('\n')}\n`);
  return 0;
}
