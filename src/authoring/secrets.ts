// Generated text is committed, so it may draw on an encrypted page only if it is encrypted by the same filter.
import { once, remember } from '../base/collections.ts';
import { nameOf } from '../base/paths.ts';
import { CONFIG_FILE } from '../config/load.ts';
import type { Graph } from '../graph/graph.ts';

const NOTHING = Buffer.alloc(0);

const secretsByGraph = new WeakMap<Graph, () => Map<string, string>>();
const viewsByFilter = (): Map<string | undefined, Graph> => new Map();

/** The files that text could be drawn from and that have a filter, with that filter. */
function secretsIn(graph: Graph): Map<string, string> {
  const find = (): Map<string, string> => {
    const { snapshot } = graph;
    const isSource = (path: string): boolean => !!graph.formatOf(path) || nameOf(path) === CONFIG_FILE;
    const files = [...snapshot.entries].filter(([path, { kind }]) => kind === 'file' && isSource(path));
    return snapshot.secretsOf?.(files.map(([path]) => path)) ?? new Map();
  };
  if (!secretsByGraph.has(graph)) secretsByGraph.set(graph, once(find));
  return (secretsByGraph.get(graph) as typeof find)();
}

export function isSecret(graph: Graph, path: string): boolean {
  return secretsIn(graph).has(path);
}

export function isHiddenFrom({ snapshot }: Graph, page: string, other: string): boolean {
  const secrets = snapshot.secretsOf?.([page, other]);
  return !!secrets?.has(other) && secrets.get(other) !== secrets.get(page);
}

/** The graph as a page may quote it: files under another filter are empty, just as for a clone without the key. */
export function visibleFrom(graph: Graph, page: string): Graph {
  const secrets = secretsIn(graph);
  const own = secrets.get(page);
  const hidden = [...secrets].filter(([, filter]) => filter !== own);
  if (hidden.length === 0) return graph;
  return remember(graph.view(viewsByFilter), own, () => graph.edited(new Map(hidden.map(([path]) => [path, NOTHING]))));
}

/** Whether pages that generated text may draw on were asked for, and are not in this clone. */
export function lacksSources(graph: Graph, page: string): boolean {
  const secrets = secretsIn(graph);
  const isVisible = (path: string): boolean => !secrets.has(path) || secrets.get(path) === secrets.get(page);
  return [...(graph.snapshot.withheld?.keys() ?? [])].some((path) => graph.formatOf(path) && isVisible(path));
}
