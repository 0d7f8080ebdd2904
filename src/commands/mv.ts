import { LitdocError } from '../base/errors.ts';
import { count, listSome, shellQuote } from '../base/words.ts';
import type { Invocation } from '../cli/invocation.ts';
import { outcomeOf, printPlan } from '../cli/outcome.ts';
import { inWorkspace } from '../cli/workspace.ts';
import { execute } from '../edit/execute.ts';
import { addressFor } from '../edit/heading-request.ts';
import { planMove } from '../edit/move.ts';
import { movesInBatch, readBatch } from '../edit/move-batch.ts';
import { movesFor, namesAnchor, refuseAnchorAsDestination } from '../edit/move-request.ts';
import { planSectionMove } from '../edit/move-section.ts';
import type { Plan } from '../edit/plan.ts';
import { withRedirects } from '../edit/redirects.ts';
import type { Planner } from '../edit/stage.ts';
import type { Graph } from '../graph/graph.ts';

export function run(call: Invocation): Promise<number> {
  return inWorkspace(call, 'writes', (workspace) => {
    const sources = call.operands.slice(0, -1);
    const destination = call.operands.at(-1) as string;
    const batch = call.text('batch');
    const list = batch === undefined ? undefined : readBatch(batch, call.cwd);
    let redirects: number | undefined;
    const planned = (graph: Graph): Plan => {
      if (list) return planMove(graph, movesInBatch(workspace, graph, list));
      const sections = sources
        .filter((source) => source.includes('#'))
        .map((source) => addressFor(workspace, graph, source))
        .filter(({ fragment }) => fragment !== undefined);
      if (sections.length === 0) {
        refuseAnchorAsDestination(workspace, graph, destination);
        return planMove(graph, movesFor(workspace, graph, sources, destination));
      }
      if (sections.length < sources.length)
        throw new LitdocError('sections and files cannot move together', 'To merge a whole page, name it as PAGE#.');
      const target = namesAnchor(workspace, graph, destination)
        ? addressFor(workspace, graph, destination)
        : { path: workspace.treePath(destination) };
      return planSectionMove(graph, sections, target, { fit: call.switch('fit') });
    };
    const planner: Planner = (graph) => {
      const plan = planned(graph);
      if (!call.switch('redirect')) return plan;
      if (plan.transfer && !plan.removals?.length) {
        plan.notes.push('no redirect was written, since the page that held the section keeps its URL');
        return plan;
      }
      const redirected = withRedirects(graph, plan);
      redirects ??= redirected.count;
      return redirected.plan;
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
    const gone = listSome(plan.removals?.map(({ path }) => path) ?? [], 3);
    const what = plan.transfer ? 'section' : 'path';
    const moved = list
      ? count(plan.moves.length, 'path')
      : `${sources.length === 1 ? sources[0] : count(sources.length, what)} to ${destination}${gone && `, and removed ${gone}`}`;
    printPlan(call, workspace, plan, `Moved ${moved}; ${outcomeOf(plan, redirects)}.`);
    return 0;
  });
}
