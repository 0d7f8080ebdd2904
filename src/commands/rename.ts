import { shellQuote } from '../base/words.ts';
import type { Invocation } from '../cli/invocation.ts';
import { outcomeOf, printPlan } from '../cli/outcome.ts';
import { inWorkspace } from '../cli/workspace.ts';
import { execute } from '../edit/execute.ts';
import { addressFor } from '../edit/heading-request.ts';
import { planRename } from '../edit/rename.ts';
import type { Planner } from '../edit/stage.ts';

export function run(call: Invocation): Promise<number> {
  return inWorkspace(call, 'writes', (workspace) => {
    const [heading = '', newTitle = ''] = call.operands;
    const planner: Planner = (graph) => planRename(graph, addressFor(workspace, graph, heading), newTitle);
    const title = `litdoc rename ${call.operands.map(shellQuote).join(' ')}`;
    const mentions = call.switch('mentions') ? 'rewrite' : 'list';
    const plan = execute(workspace, { title, planner, mentions, stage: true, dryRun: call.switch('dry-run') });
    printPlan(call, workspace, plan, `${plan.renamedAnchor ? 'Renamed' : 'Retitled'} ${heading}; ${outcomeOf(plan)}.`);
    return 0;
  });
}
