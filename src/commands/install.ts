import type { Invocation } from '../cli/invocation.ts';
import { print } from '../cli/terminal.ts';
import { needGit, openRepository } from '../git/open.ts';
import { installHooks } from '../hooks/install.ts';
import type { HookName } from '../hooks/stubs.ts';

export function run(call: Invocation): number {
  const repository = needGit(openRepository(call.cwd), 'install');
  const hooks: HookName[] = ['pre-commit', 'pre-merge-commit', 'commit-msg'];
  if (call.switch('pre-push')) hooks.push('pre-push');
  print(`${installHooks(repository, hooks, call.switch('global') === true).join('\n')}\n`);
  return 0;
}
