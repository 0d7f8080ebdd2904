import { basename } from 'node:path';
import { LitdocError } from '../base/errors.ts';
import type { Invocation } from '../cli/invocation.ts';
import { print } from '../cli/terminal.ts';
import { COMPLETIONS } from '../setup/completion.ts';

export function run(call: Invocation): number {
  const shells = Object.keys(COMPLETIONS);
  const own = basename(process.env.SHELL ?? '');
  const shell = call.operands[0] ?? (shells.includes(own) ? own : 'bash');
  if (!shells.includes(shell))
    throw new LitdocError(`there is no completion for "${shell}"`, `Choose one of ${shells.join(', ')}.`);
  print(COMPLETIONS[shell]?.() ?? '');
  return 0;
}
