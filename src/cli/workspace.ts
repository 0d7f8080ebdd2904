import { groupBy } from '../base/collections.ts';
import { listSome, printable } from '../base/words.ts';
import { hasPendingJournal } from '../edit/journal.ts';
import type { Graph } from '../graph/graph.ts';
import { Workspace } from '../graph/workspace.ts';
import { tuneForShortRun } from './engine.ts';
import type { Invocation } from './invocation.ts';
import { printError, showProgress } from './terminal.ts';

/** Runs a command in its workspace. A command that only reads is told of an interrupted edit; a writer refuses. */
export async function inWorkspace(
  call: Invocation,
  access: 'reads' | 'writes',
  work: (workspace: Workspace) => number | Promise<number>,
): Promise<number> {
  const options = { cwd: call.cwd, config: call.text('config'), cache: call.switch('cache'), progress: showProgress };
  const workspace = new Workspace(options);
  tuneForShortRun();
  const gitDir = workspace.repository?.gitDir;
  if (access === 'reads' && gitDir && hasPendingJournal(gitDir)) {
    const { isBeingWritten } = await import('../edit/lock.ts');
    if (!isBeingWritten(gitDir))
      printError('litdoc: an edit was interrupted. Run "litdoc undo" to restore the files.\n');
  }
  try {
    const status = await work(workspace);
    workspace.saveCaches();
    return status;
  } finally {
    for (const notice of workspace.repository?.git?.notices ?? []) printError(`litdoc: ${printable(notice)}\n`);
  }
}

/** Pages that this clone has no text of are no problem, but that they were passed over must not go unsaid. */
export function reportUnread(graph: Graph): void {
  const pages = [...(graph.snapshot.withheld ?? [])].filter(([path]) => graph.unreadable.has(path));
  for (const [why, group] of groupBy(pages, ([, { message }]) => message))
    printError(`litdoc: ${printable(`not checked (${why}): ${listSome(group.map(([path]) => path).sort(), 3)}`)}\n`);
}
