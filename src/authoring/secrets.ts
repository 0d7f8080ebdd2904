// Generated text is committed, so it may draw on an encrypted page only if it is encrypted by the same filter.

import { nameOf } from '../base/paths.ts';
import { CONFIG_FILE } from '../config/load.ts';
import type { Graph } from '../graph/graph.ts';
import { query } from '../store/query.ts';

const NOTHING = Buffer.alloc(0);

const listSecrets = query('secrets', (graph: Graph) => {
  const { snapshot } = graph;
  const isSource = (path: string): boolean => !!graph.formatOf(path) || nameOf(path) === CONFIG_FILE;
  const files = [...snapshot.entries].filter(([path, { kind }]) => kind === 'file' && isSource(path));
  return [...(snapshot.secretsOf?.(files.map(([path]) => path)) ?? [])];
});

/** The files that text could be drawn from and that have a filter, with that filter. */
const secretsIn = (graph: Graph): Map<string, string> => new Map(listSecrets(graph));

export function isSecret(graph: Graph, path: string): boolean {
  return graph.memo(secretsIn).has(path);
}

export function isHiddenFrom({ snapshot }: Graph, page: string, other: string): boolean {
  const secrets = snapshot.secretsOf?.([page, other]);
  return !!secrets?.has(other) && secrets.get(other) !== secrets.get(page);
}

/** The graph as a page may quote it: files under another filter are empty, just as for a clone without the key. */
export function visibleFrom(graph: Graph, page: string): Graph {
  return graph.memo(visibleUnder, graph.memo(secretsIn).get(page));
}

function visibleUnder(graph: Graph, own: string | undefined): Graph {
  const hidden = listSecrets(graph).filter(([, filter]) => filter !== own);
  return hidden.length === 0 ? graph : graph.edited(new Map(hidden.map(([path]) => [path, NOTHING])));
}

/** Whether pages that generated text may draw on were asked for, and are not in this clone. */
export function lacksSources(graph: Graph, page: string): boolean {
  const secrets = graph.memo(secretsIn);
  const isVisible = (path: string): boolean => !secrets.has(path) || secrets.get(path) === secrets.get(page);
  return [...(graph.snapshot.withheld?.keys() ?? [])].some((path) => graph.formatOf(path) && isVisible(path));
}
