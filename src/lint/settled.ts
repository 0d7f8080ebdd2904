// History settles doubt: a link that worked before a change, and reaches nothing after it, is broken.

import { groupBy, lastAtOrBefore } from '../base/collections.ts';
import { settingOf } from '../config/rules.ts';
import type { Link } from '../formats/page.ts';
import { matchAnchor } from '../graph/fragments.ts';
import type { Graph } from '../graph/graph.ts';
import { hasTable, tableOf } from '../graph/publication.ts';
import type { Baseline } from './baselines.ts';
import { type Judgement, judgeLink } from './link-rules.ts';
import { placeAll } from './place.ts';
import type { FileProblem, Finding, Located, Verdict } from './problem.ts';
import { judgePages } from './verdicts.ts';

const NO_SUCH_ID = '\0';

/** What the link reached, if it worked. A heading whose ID is only likely counts: it is gone all the same. */
function reachedBefore({ graph, pathOf }: Baseline, path: string, link: Link): Judgement | undefined {
  const from = pathOf(path);
  const then = from === undefined ? undefined : judgeLink(graph, from, link);
  const status = then?.resolution.status;
  const isReached =
    status === 'served' || (then?.resolution.status === 'found' && then.resolution.place.kind !== 'opaque');
  // A doubt about the anchor does not matter here: the page itself was there.
  return isReached && then?.finding?.rule !== 'missing-file' ? then : undefined;
}

/** Whether the doubt came with this change. Then a new plugin or tag may well supply the target. */
function isNewDoubt(
  before: Graph,
  { resolution: then }: Judgement,
  { resolution: now, doubt }: Judgement,
  graph: Graph,
): boolean {
  if (then.status !== 'found') return false;
  if (now.status === 'found') {
    const doubtOf = (one: Graph, found: typeof then): boolean =>
      matchAnchor(one, { ...found, target: '', fragment: NO_SUCH_ID }).status === 'unjudged';
    return doubtOf(graph, now) && !doubtOf(before, then);
  }
  const opens = (one: Graph): boolean =>
    one.sites.some((site) => hasTable(site) && tableOf(one, site).openPlaces.some(({ why }) => why === doubt));
  return opens(graph) && !opens(before);
}

function findingFor(graph: Graph, earlier: Baseline, path: string, link: Link): Finding | undefined {
  const [now, then] = [judgeLink(graph, path, link), reachedBefore(earlier, path, link)];
  if (!then || !('path' in then.resolution) || isNewDoubt(earlier.graph, then, now, graph)) return undefined;
  const { resolution } = now;
  // An anchor counts only if it was there; and a value that is no longer known may still be right.
  if (resolution.status === 'found' ? then.finding : resolution.target !== then.resolution.target) return undefined;
  const was = then.resolution.status === 'found' ? then.resolution.named : undefined;
  const { start, end } = link;
  const lost: Finding = {
    rule: 'missing-file',
    start,
    end,
    link,
    target: resolution.target,
    message: `${was ?? 'its target'} is out of reach`,
  };
  const finding = now.finding ?? lost;
  const about =
    finding.rule === 'missing-file' && resolution.status === 'missing' ? (was ?? finding.about) : finding.about;
  return { ...finding, about, mild: false, message: `${finding.message}; the link worked before this change` };
}

const missesOf = (verdict: Verdict | undefined): Verdict['unjudged'] =>
  verdict?.unjudged.filter(({ isMiss }) => isMiss) ?? [];

/** The errors among the links that cannot be judged. A merge has several pasts, and a miss in any of them is old. */
export function settledProblems(
  graph: Graph,
  verdicts: ReadonlyMap<string, Verdict>,
  pasts: () => Baseline[],
): FileProblem[] {
  const doubtful = [...verdicts].filter(([, { unjudged }]) => unjudged.some(({ isMiss }) => isMiss));
  if (doubtful.length === 0) return [];
  const earlier = pasts().map((past) => ({
    ...past,
    verdicts: judgePages(
      past.graph,
      doubtful.flatMap(([path]) => past.pathOf(path) ?? []),
    ),
  }));
  const located = doubtful.flatMap(([path, verdict]) => {
    const byTarget = (misses: readonly { target: string }[]): Map<string, unknown[]> =>
      groupBy(misses, ({ target }) => target);
    const now = byTarget(missesOf(verdict));
    const old = earlier.map(({ pathOf, verdicts: then }) => {
      const was = then.get(pathOf(path) ?? '');
      return byTarget([...missesOf(was), ...(was?.problems ?? []).filter(({ rule }) => rule.startsWith('missing-'))]);
    });
    return missesOf(verdict).flatMap(({ start, target }): Located[] => {
      // Misses are counted, since the same destination may fail as one kind of link and work as another.
      if (old.some((then) => (then.get(target)?.length ?? 0) >= (now.get(target)?.length ?? 0))) return [];
      const { links } = graph.page(path);
      const link = links[lastAtOrBefore(links, start, (one) => one.start)] as Link;
      const finding = earlier.map((past) => findingFor(graph, past, path, link)).find(Boolean);
      return finding ? [[path, finding]] : [];
    });
  });
  return placeAll(graph, located);
}

/** A problem that is a mere warning because it may be nothing is an error once the link is known to have worked. */
export function hardened(graph: Graph, problem: FileProblem, pasts: () => Baseline[]): FileProblem {
  const { mild, link, path, rule } = problem;
  const hasWorked =
    mild &&
    link &&
    pasts().some((past) => {
      const then = reachedBefore(past, path, link);
      return then && !then.finding;
    });
  const severity = settingOf(rule, graph.config.rules);
  return hasWorked && severity !== 'off' ? { ...problem, severity } : problem;
}
