// Makes a book of a graph and its lint.
import { basename } from 'node:path';
import { groupBy, once, remember } from '../base/collections.ts';
import { readOne } from '../git/snapshot.ts';
import type { Graph } from '../graph/graph.ts';
import type { Workspace } from '../graph/workspace.ts';
import type { LintRun } from '../lint/lint.ts';
import type { FileProblem } from '../lint/problem.ts';
import { MOST_COMMITS, suggestFixes } from '../repair/suggest.ts';
import type { Book } from './book.ts';

export interface BookSource {
  workspace: Workspace;
  graph: Graph;
  lint(): LintRun;
  rev?: string;
  /** Every page will be asked for, so one search of history had better serve them all. */
  isReadWhole?: boolean;
}

const pathOf = ({ path }: FileProblem): string => path;

export function openBook({ workspace, graph, lint, rev, isReadWhole }: BookSource): Book {
  const withFixes = (found: readonly FileProblem[], mostCommits: number): FileProblem[] => {
    // Copies, since the problems are cached beyond this book and the fixes hold only for it.
    const problems = found.map((problem) => ({ ...problem }));
    suggestFixes(workspace, { ...lint(), problems }, mostCommits);
    return problems;
  };
  const all = once(() => withFixes(lint().problems, MOST_COMMITS.lint));
  const byPage = once(() => groupBy(isReadWhole ? all() : lint().problems, pathOf));
  const ofPages = new Map<string, FileProblem[]>();
  return {
    name: basename(workspace.root),
    graph,
    rev,
    problems(path) {
      if (path === undefined) return all();
      const found = byPage().get(path) ?? [];
      // Someone is waiting for the page, so history is searched no further than in a hook.
      return isReadWhole ? found : remember(ofPages, path, () => withFixes(found, MOST_COMMITS.hook));
    },
    bytes(path) {
      const place = graph.tree.locate(path);
      return place?.kind === 'file' ? readOne(graph.snapshot, place.path) : undefined;
    },
  };
}
