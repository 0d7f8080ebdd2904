// Which pages a run judges, and which documents it leaves out.
import { compareText } from '../base/collections.ts';
import { type Matcher, pathMatcher } from '../base/paths.ts';
import { foreignDocuments, pagesSetAside } from '../graph/documents.ts';
import type { Graph } from '../graph/graph.ts';
import type { Unread, Verdict } from './problem.ts';
import { judgePages } from './verdicts.ts';

/** The documents among the checked pages, and what they link to. With `isNamed`, a page counts whatever it is. */
export function judgeDocuments(graph: Graph, isSelected?: Matcher, isNamed?: Matcher): Map<string, Verdict> {
  const aside = pagesSetAside(graph);
  const pages = isSelected ? graph.checkedPages().filter(isSelected) : graph.checkedPages();
  const verdicts = judgePages(
    graph,
    pages.filter((path) => !aside.has(path) || isNamed?.(path)),
  );
  // A map's iterator also visits what is added meanwhile.
  for (const [from, { asideTargets = [] }] of aside.size > 0 ? verdicts : []) {
    const linked = asideTargets.filter((path) => !verdicts.has(path) && (isSelected?.(path) ?? true));
    if (linked.length === 0 || graph.formatOf(from)?.language) continue;
    for (const [path, verdict] of judgePages(graph, linked)) verdicts.set(path, verdict);
  }
  return verdicts;
}

export function unreadDocuments(graph: Graph, verdicts: ReadonlyMap<string, Verdict>, isSelected?: Matcher): Unread[] {
  const isIncluded = graph.config.include && pathMatcher(graph.config.include);
  const withheld = [...(graph.snapshot.withheld ?? [])].filter(([path]) => graph.unreadable.has(path));
  const unread: Unread[] = [
    ...foreignDocuments(graph).map(([path, markup]) => ({ path, why: `litdoc does not read ${markup}` })),
    ...withheld.map(([path, { message }]) => ({ path, why: message })),
    ...[...pagesSetAside(graph)].flatMap(([path, what]) =>
      verdicts.has(path) || graph.formatOf(path)?.language ? [] : { path, why: `it is ${what}`, isSetAside: true },
    ),
  ];
  return unread
    .filter(({ path }) => (isSelected?.(path) ?? true) && (isIncluded?.(path) ?? true))
    .sort((a, b) => compareText(a.path, b.path));
}
