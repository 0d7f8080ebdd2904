// Tells the problems that a change causes from those that were there before it.
import { groupBy } from '../base/collections.ts';
import type { Graph } from '../graph/graph.ts';
import type { Baseline } from './baselines.ts';
import type { FileProblem } from './problem.ts';
import { sourceLines } from './quotes.ts';

const LINE_COMPARED = 500;

type Key = (problem: FileProblem, isOld: boolean) => string | undefined;

/** Takes pairs with equal keys out of both sets. */
function cancel(current: Set<FileProblem>, old: Set<FileProblem>, keyOf: Key): void {
  if (current.size === 0 || old.size === 0) return;
  const waiting = groupBy([...old].reverse(), (problem) => keyOf(problem, true));
  waiting.delete(undefined);
  for (const problem of current) {
    const twin = waiting.get(keyOf(problem, false))?.pop();
    if (!twin) continue;
    current.delete(problem);
    old.delete(twin);
  }
}

/** `problemsIn` gives the baseline's problems in some pages. */
export function newlyBroken(
  graph: Graph,
  problems: readonly FileProblem[],
  baseline: Baseline,
  problemsIn: (paths: string[]) => FileProblem[],
): FileProblem[] {
  if (problems.length === 0) return [];
  const { changes, renames } = baseline;
  const now = (path: string, isOld: boolean): string => (isOld && renames().get(path)?.to) || path;
  const isSameFile = (path: string): boolean => {
    const version = graph.snapshot.version(path);
    return version !== undefined && version === baseline.graph.snapshot.version(path);
  };
  const touched = new Set(changes.map((change) => change.path));
  const pages = new Set(problems.map((problem) => problem.path).concat([...touched]));
  const before = problemsIn([...pages]);
  const [current, old] = [new Set(problems), new Set(before)];
  // Nearly all are in untouched pages, and have not even moved. From the cache, they are the same objects.
  for (const problem of problems) if (old.delete(problem)) current.delete(problem);
  cancel(current, old, ({ path, start, rule, target }) =>
    isSameFile(path) ? `${path}\0${start}\0${rule}\0${target}` : undefined,
  );
  if (current.size === 0) return [];

  const written = ({ rule, target }: FileProblem): string => `${rule}\0${target}`;
  const inPage = (problem: FileProblem): string => `${problem.path}\0${written(problem)}`;
  const [countsNow, countsBefore] = [groupBy(problems, inPage), groupBy(before, inPage)];
  const hasGrown = (problem: FileProblem): boolean =>
    (countsNow.get(inPage(problem))?.length ?? 0) >
    (countsBefore.get(inPage(problem))?.length ?? Number.POSITIVE_INFINITY);
  // Where a page has more copies of a broken link than it had, the new one is on the line that is new.
  const lines = new Map([
    ...sourceLines(graph, problems.filter(hasGrown)),
    ...sourceLines(baseline.graph, before.filter(hasGrown)),
  ]);
  cancel(current, old, (problem) =>
    lines.has(problem) ? `${inPage(problem)}\0${lines.get(problem)?.slice(0, LINE_COMPARED)}` : undefined,
  );
  cancel(current, old, inPage);
  // Git pairs a page that is gone with only one of its copies.
  const inVersion = ({ snapshot }: Graph, problem: FileProblem): string | undefined => {
    const version = snapshot.version(problem.path);
    return version && `${version}\0${problem.start}\0${written(problem)}`;
  };
  const ofGone = new Set(
    before.flatMap((one) => (graph.snapshot.entries.has(one.path) ? [] : (inVersion(baseline.graph, one) ?? []))),
  );
  const isInCopy = (problem: FileProblem): boolean =>
    !baseline.graph.snapshot.entries.has(problem.path) && ofGone.has(inVersion(graph, problem) ?? '');
  const copied = [...current].filter(isInCopy);
  // The page was renamed.
  cancel(current, old, (problem, isOld) => `${now(problem.path, isOld)}\0${written(problem)}`);
  for (const problem of copied) current.delete(problem);
  // The link was respelled, or its text moved to another page, and it misses the same thing.
  const missed: Key = ({ rule, about, target }, isOld) => {
    const fragment = rule === 'missing-file' ? '' : (target.split(/#|\?id=/)[1] ?? '');
    return about === undefined ? `${rule}\0${target}` : `${rule}\0${now(about, isOld)}\0${fragment}`;
  };
  cancel(current, old, (problem, isOld) => `${now(problem.path, isOld)}\0${missed(problem, isOld)}`);
  const movable = [...current].filter((problem) => touched.has(problem.path));
  if (movable.length === 0 || old.size === 0) return [...current];
  const texts = new Map([...sourceLines(graph, movable), ...sourceLines(baseline.graph, [...old])]);
  const onLine = (problem: FileProblem): string | undefined =>
    texts.get(problem)?.slice(0, LINE_COMPARED).replace(problem.target, '').trim();
  cancel(current, old, (problem, isOld) =>
    texts.has(problem) ? `${onLine(problem)}\0${missed(problem, isOld)}` : undefined,
  );
  cancel(current, old, (problem) => (texts.has(problem) ? `${onLine(problem)}\0${written(problem)}` : undefined));
  return [...current];
}
