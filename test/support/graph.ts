import { blobSnapshot, overlay } from '../../src/git/snapshot.ts';
import { openGraph } from '../../src/graph/inference.ts';
import { judgePages } from '../../src/lint/verdicts.ts';

/** The pure core on files in memory. */
export function graphOf(files, config = {}, ownUrls = []) {
  const bytes = new Map(Object.entries(files).map(([path, text]) => [path, Buffer.from(text)]));
  return openGraph(
    overlay(
      blobSnapshot(new Map(), () => {}),
      bytes,
    ),
    { config, ownUrls },
  );
}

export function verdictsOf(files, config) {
  const graph = graphOf(files, config);
  return [...judgePages(graph, graph.checkedPages()).values()];
}

/** The targets of the problems. */
export const brokenIn = (files, config) => verdictsOf(files, config).flatMap((v) => v.problems.map((p) => p.target));
export const rulesIn = (files, config) => verdictsOf(files, config).flatMap((v) => v.problems.map((p) => p.rule));
export const unjudgedIn = (files, config) => verdictsOf(files, config).flatMap((v) => v.unjudged.map((u) => u.target));
