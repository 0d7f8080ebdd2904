import { printable } from '../base/words.ts';
import type { Invocation } from '../cli/invocation.ts';
import { print, printError } from '../cli/terminal.ts';
import { withLock } from '../edit/lock.ts';
import { undoLast } from '../edit/undo.ts';
import { needRepository, openRepository } from '../git/open.ts';

export function run(call: Invocation): number {
  const repository = needRepository(openRepository(call.cwd), 'undo');
  const { title, notes } = withLock(repository.gitDir, () => undoLast(repository));
  print(`Undid "${printable(title)}".\n`);
  for (const note of notes) printError(`litdoc: ${printable(note)}\n`);
  return 0;
}
