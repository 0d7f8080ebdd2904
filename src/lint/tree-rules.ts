// Rules that need the verdicts of all pages. A new one is a function and a row in TREE_RULES.
import { stemOf } from '../base/paths.ts';
import { settingOf } from '../config/rules.ts';
import type { Graph } from '../graph/graph.ts';
import { linkersOf } from '../graph/references.ts';
import { isDocument } from '../pages/titles.ts';
import { invalidEntity } from './entity-rules.ts';
import { duplicateId } from './id-rules.ts';
import { placeAll } from './place.ts';
import type { FileProblem, Located, Verdict } from './problem.ts';
import { pagesTargeting } from './verdicts.ts';

type TreeRule = (graph: Graph, verdicts: ReadonlyMap<string, Verdict>) => Located[];

/** Pages that readers find without a link. */
const ENTRY_POINT = /^(?:readme|_?index|summary|nav|changelog|license|contributing|security|code.of.conduct)$/i;

const orphanPage: TreeRule = (graph, verdicts) => {
  if (settingOf('orphan-page', graph.config.rules) === 'off') return [];
  const isLinked = (path: string): boolean =>
    [pagesTargeting, linkersOf].some((linkers) => linkers(graph, path).some((from) => from !== path));
  const isShown = (path: string): boolean => isDocument(graph, path) && !/(^|\/)\./.test(path);
  return [...verdicts.keys()]
    .filter((path) => isShown(path) && !ENTRY_POINT.test(stemOf(path)) && !isLinked(path))
    .map((path) => [
      path,
      { rule: 'orphan-page', start: 0, end: 0, target: '', message: 'nothing links to this page' },
    ]);
};

const TREE_RULES: readonly TreeRule[] = [orphanPage, duplicateId, invalidEntity];

export function treeProblems(graph: Graph, verdicts: ReadonlyMap<string, Verdict>): FileProblem[] {
  return placeAll(
    graph,
    TREE_RULES.flatMap((rule) => rule(graph, verdicts)),
  );
}
