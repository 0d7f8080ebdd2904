// A verdict is cached with everything that it read, and reused while all of that is unchanged.
import type { Graph } from '../graph/graph.ts';
import { ask, hasSameAnchors, isUnchanged, type Read } from '../graph/questions.ts';
import type { Verdict } from './verdicts.ts';

type Saved = [verdict: Verdict, ...reads: Read[]];

const NO_LINKS: Verdict = { links: 0, unjudged: [], problems: [], targets: [] };

function store(graph: Graph, path: string, verdict: Verdict, reads: readonly Read[]): void {
  const key = graph.cacheKey(path);
  if (!key || graph.unreadable.has(path) || reads.some(([, answer]) => answer === undefined)) return;
  const isEmpty =
    reads.length === 0 && verdict.links === 0 && verdict.problems.length === 0 && !verdict.ids && !verdict.byId;
  graph.settings.caches?.verdicts.set(key, isEmpty ? '' : JSON.stringify([verdict, ...reads] satisfies Saved));
}

/** The verdicts that still hold; undefined for the other pages. */
export function savedVerdicts(graph: Graph, paths: readonly string[]): Map<string, Verdict | undefined> {
  const cache = graph.settings.caches?.verdicts;
  const verdicts = new Map<string, Verdict | undefined>();
  const doubtful: { path: string; verdict: Verdict; reads: Read[]; changed: Read[] }[] = [];
  for (const path of paths) {
    const key = cache && graph.cacheKey(path);
    const json = key ? cache?.get(key) : undefined;
    verdicts.set(path, json === '' ? NO_LINKS : undefined);
    if (!json) continue;
    const [verdict, ...reads] = JSON.parse(json) as Saved;
    const changed = reads.filter((read) => !isUnchanged(graph, read));
    if (changed.length === 0) verdicts.set(path, verdict);
    else if (changed.every(([question]) => question[0] === '#')) doubtful.push({ path, verdict, reads, changed });
  }
  // Most edits to a page leave its anchors alone, and then the pages that link to it need no new verdict.
  graph.loadMany([...new Set(doubtful.flatMap(({ changed }) => changed.map(([question]) => question.slice(1))))]);
  for (const { path, verdict, reads, changed } of doubtful) {
    if (!changed.every((read) => hasSameAnchors(graph, read))) continue;
    verdicts.set(path, verdict);
    store(
      graph,
      path,
      verdict,
      reads.map((read) => (changed.includes(read) ? ask(graph, read[0]) : read)),
    );
  }
  return verdicts;
}

export function saveVerdict(graph: Graph, path: string, verdict: Verdict, questions: ReadonlySet<string>): void {
  // The key stands for the page's own content.
  const others = [...questions].filter((question) => question !== `=${path}` && question !== `#${path}`);
  store(
    graph,
    path,
    verdict,
    others.map((question) => ask(graph, question)),
  );
}
