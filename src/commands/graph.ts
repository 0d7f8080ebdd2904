import type { Invocation } from '../cli/invocation.ts';
import { countFlag, lookUp } from '../cli/lookup.ts';
import { print } from '../cli/terminal.ts';
import { addressFor } from '../edit/heading-request.ts';
import { linkMap } from '../graph/link-map.ts';
import { shownFile } from '../graph/resolve.ts';
import { GRAPH_OUTPUTS } from '../report/link-graph.ts';

export function run(call: Invocation): Promise<number> {
  return lookUp(call, (graph, workspace) => {
    const [named] = call.operands;
    const path = named === undefined ? undefined : addressFor(workspace, graph, named).path;
    const around =
      path !== undefined && graph.tree.folders.has(path) ? (shownFile(graph, { kind: 'folder', path }) ?? path) : path;
    print(GRAPH_OUTPUTS[call.text('format') ?? 'dot']?.(linkMap(graph, around, countFlag(call, 'depth', 1))) ?? '');
  });
}
