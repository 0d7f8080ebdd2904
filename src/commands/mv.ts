import { LitdocError } from '../base/errors.ts';
import { count, shellQuote } from '../base/words.ts';
import type { Invocation } from '../cli/invocation.ts';
import { outcomeOf, printPlan } from '../cli/outcome.ts';
import { inWorkspace } from '../cli/workspace.ts';
import { execute } from '../edit/execute.ts';
import { addressFor } from '../edit/heading-request.ts';
import { planMove } from '../edit/move.ts';
import { movesInBatch, readBatch } from '../edit/move-batch.ts';
import { movesFor, refuseAnchorAsDestination } from '../edit/move-request.ts';
import { planSectionMove } from '../edit/move-section.ts';
import { withRedirects } from '../edit/redirects.ts';
import type { Planner } from '../edit/stage.ts';

export function run(call: Invocation): Promise<number> {
  return inWorkspace(call, 'writes', (workspace) => {
    const sources = call.operands.slice(0, -1);
    const destination = call.operands.at(-1) as string;
    const batch = call.text('batch');
    const list = batch === undefined ? undefined : readBatch(batch, call.cwd);
    let redirects: number | undefined;
    const planner: Planner = (graph) => {
      if (!list) refuseAnchorAsDestination(workspace, graph, destination);
      const section = sources
        .filter((source) => source.includes('#'))
        .map((source) => addressFor(workspace, graph, source))
        .find((address) => address.fragment !== undefined);
      if (!section) {
        const moves = list ? movesInBatch(workspace, graph, list) : movesFor(workspace, graph, sources, destination);
        const plan = planMove(graph, moves);
        if (!call.switch('redirect')) return plan;
        const redirected = withRedirects(graph, plan);
        redirects ??= redirected.count;
        return redirected.plan;
      }
      if (sources.length > 1) throw new LitdocError('a section moves alone', 'Run mv once for each.');
      return planSectionMove(graph, section, workspace.treePath(destination));
    };
    const title = `litdoc mv ${(batch === undefined ? call.operands : ['--batch', batch]).map(shellQuote).join(' ')}`;
    const alsoReads = sources.some((source) => source.includes('#')) ? workspace.treePath(destination) : undefined;
    const mentions = call.switch('mentions') ? 'rewrite' : 'list';
    const plan = execute(workspace, {
      title,
      planner,
      alsoReads,
      mentions,
      stage: true,
      dryRun: call.switch('dry-run'),
    });
    if (plan.section && call.switch('redirect'))
      plan.notes.push('no redirect was written, since the page that held the section keeps its URL');
    const moved = list
      ? count(plan.moves.length, 'path')
      : `${sources.length === 1 ? sources[0] : count(sources.length, 'path')} to ${destination}`;
    printPlan(call, workspace, plan, `Moved ${moved}; ${outcomeOf(plan, redirects)}.`);
    return 0;
  });
}
