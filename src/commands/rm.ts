import { LitdocError } from '../base/errors.ts';
import { count, listSome, shellQuote } from '../base/words.ts';
import type { Invocation } from '../cli/invocation.ts';
import { outcomeOf, printPlan } from '../cli/outcome.ts';
import { inWorkspace } from '../cli/workspace.ts';
import { execute } from '../edit/execute.ts';
import { addressFor } from '../edit/heading-request.ts';
import { sourcePath } from '../edit/move-request.ts';
import { withRedirects } from '../edit/redirects.ts';
import { planRemoval } from '../edit/remove.ts';
import type { Planner } from '../edit/stage.ts';
import { hasScheme } from '../formats/destination.ts';
import { statOf } from '../git/disk.ts';
import { readIndex } from '../git/index-file.ts';
import { NativeRepository } from '../git/native.ts';
import type { Workspace } from '../graph/workspace.ts';

/** Only the journal will have these files as they are, and the next edit replaces that. */
function uncommittedNotes({ repository }: Workspace, paths: readonly string[]): string[] {
  if (!(repository instanceof NativeRepository)) return [];
  const [{ entries, dirty }, head] = [readIndex(repository), repository.resolve('HEAD')];
  const committed = head === undefined ? undefined : repository.commitTree(head).entries;
  const unsaved = paths.filter(
    (path) => dirty.has(path) || (entries.get(path)?.oid ?? '') !== committed?.get(path)?.oid,
  );
  return unsaved.length > 0
    ? [
        `no commit has the present text of ${listSome(unsaved)}: only "litdoc undo" brings that back, until the next edit`,
      ]
    : [];
}

export function run(call: Invocation): Promise<number> {
  return inWorkspace(call, 'writes', (workspace) => {
    const [to, dryRun] = [call.text('to'), call.switch('dry-run')];
    if (call.switch('redirect') && to === undefined)
      throw new LitdocError('--redirect needs --to', 'Name the page that the old URL is to lead to.');
    if (to?.includes('://') && hasScheme(to))
      throw new LitdocError(`--to needs a file or folder of the repository, and ${to} is a URL`);
    let redirects: number | undefined;
    const planner: Planner = (graph) => {
      const paths = call.operands.map((operand) => sourcePath(workspace, graph, operand));
      const plan = planRemoval(graph, paths, {
        target: to === undefined ? undefined : addressFor(workspace, graph, to),
      });
      plan.notes.push(...uncommittedNotes(workspace, plan.removals?.map(({ path }) => path) ?? []));
      if (!call.switch('redirect')) return plan;
      const redirected = withRedirects(graph, plan);
      redirects ??= redirected.count;
      return redirected.plan;
    };
    const title = `litdoc rm ${[...call.operands, ...(to === undefined ? [] : ['--to', to])].map(shellQuote).join(' ')}`;
    const mentions = call.switch('mentions') ? 'rewrite' : 'list';
    const plan = execute(workspace, { title, planner, mentions, stage: true, dryRun });
    for (const operand of dryRun ? [] : call.operands)
      if (statOf(workspace.root, workspace.treePath(operand)))
        plan.notes.push(`${operand} stays on disk, with what git does not list in it`);
    const entries = (plan.entries ?? []).flatMap(({ dropped = [] }) => dropped).length;
    const done = [
      `Removed ${call.operands.length === 1 ? call.operands[0] : count(call.operands.length, 'path')}`,
      ...(entries > 0 ? [`dropped ${count(entries, 'entry', 'entries')} of the navigation`] : []),
      outcomeOf(plan, redirects),
    ];
    printPlan(call, workspace, plan, `${done.join('; ')}.`);
    return 0;
  });
}
