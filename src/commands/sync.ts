import { LitdocError } from '../base/errors.ts';
import { count, printable } from '../base/words.ts';
import type { Invocation } from '../cli/invocation.ts';
import { printPlan } from '../cli/outcome.ts';
import { print } from '../cli/terminal.ts';
import { inWorkspace } from '../cli/workspace.ts';
import { execute } from '../edit/execute.ts';
import type { Planner } from '../edit/stage.ts';
import { planSync } from '../edit/sync.ts';
import { selection } from '../lint/lint.ts';

const CURRENT = 'Everything is up to date.';

export function run(call: Invocation): Promise<number> {
  const [check, pin] = [call.switch('check'), call.switch('pin')];
  if (check && pin) throw new LitdocError('--check and --pin exclude each other');
  return inWorkspace(call, 'writes', (workspace) => {
    const planner: Planner = (graph) =>
      planSync(graph, {
        pin,
        selects: call.operands.length > 0 ? selection(workspace, graph, call.operands) : undefined,
      });
    const plan = execute(workspace, {
      title: 'litdoc sync',
      planner,
      stage: false,
      dryRun: check || call.switch('dry-run'),
    });
    const files = count(plan.writes.length, 'file');
    if (!check || call.switch('dry-run'))
      printPlan(call, workspace, plan, plan.writes.length > 0 ? `Updated ${files}.` : CURRENT);
    else {
      const lines = plan.writes.map(({ path }) => `${printable(workspace.shownPath(path))}: out of date\n`);
      print(`${lines.join('')}${lines.length > 0 ? `To update ${files}, run: litdoc sync` : CURRENT}\n`);
    }
    return check && plan.writes.length > 0 ? 1 : 0;
  });
}
