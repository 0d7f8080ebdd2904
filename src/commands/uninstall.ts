import type { Invocation } from '../cli/invocation.ts';
import { print } from '../cli/terminal.ts';
import { needGit, openRepository } from '../git/open.ts';
import { uninstallHooks } from '../hooks/install.ts';

export function run(call: Invocation): number {
  const repository = needGit(openRepository(call.cwd), 'uninstall');
  print(`${uninstallHooks(repository, call.switch('global') === true).join('\n')}\n`);
  return 0;
}
