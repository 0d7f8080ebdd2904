// What the commands that only look things up share.
import { LitdocError } from '../base/errors.ts';
import type { Graph } from '../graph/graph.ts';
import type { Workspace } from '../graph/workspace.ts';
import { revisionGraph } from '../lint/scope.ts';
import type { Invocation } from './invocation.ts';
import { inWorkspace, reportUnread } from './workspace.ts';

export function lookUp(
  call: Invocation,
  answer: (graph: Graph, workspace: Workspace) => void | Promise<void>,
): Promise<number> {
  return inWorkspace(call, 'reads', async (workspace) => {
    const graph = revisionGraph(workspace, call.text('rev'));
    await answer(graph, workspace);
    reportUnread(graph);
    return 0;
  });
}

export function countFlag(call: Invocation, name: string, fallback: number): number {
  const text = call.text(name);
  if (text !== undefined && !/^[1-9]\d*$/.test(text))
    throw new LitdocError(`--${name} must be a number from 1, not "${text}"`);
  return text === undefined ? fallback : Number(text);
}
