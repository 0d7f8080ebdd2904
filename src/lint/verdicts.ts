// Judges pages.

import { definitionsRegion } from '../formats/regions.ts';
import { isSetAside } from '../graph/documents.ts';
import type { Graph } from '../graph/graph.ts';
import { pagesMatching } from '../graph/labels.ts';
import { generatorOf } from '../graph/publication.ts';
import { resolve, shownFile } from '../graph/resolve.ts';
import { entitiesIn, mayDeclareId } from '../names/entities.ts';
import { pageIndex } from '../pages/page-index.ts';
import { query } from '../store/query.ts';
import { isIgnoredLink, judgeLink } from './link-rules.ts';
import { PAGE_RULES } from './page-rules.ts';
import { placeFindings } from './place.ts';
import type { Finding, Verdict } from './problem.ts';

function judgePage(graph: Graph, path: string): { verdict: Verdict; findings: Finding[]; targets: string[] } {
  const page = graph.page(path);
  const findings = PAGE_RULES.flatMap((rule) => rule(page, path, graph));
  const verdict: Verdict = { links: 0, unjudged: [], problems: [] };
  const targets = new Set<string>();
  let ownIds: ReadonlyMap<string, number> | undefined;
  for (const link of page.links) {
    // Tables of contents make this the commonest link by far.
    if (link.syntax === 'markdown' && link.target[0] === '#' && !graph.config.ignoreLinks) {
      if (link.unused) continue;
      ownIds ??= graph.idRulesOf(path).fragmentSlug ? new Map() : graph.anchors(path).ids;
      if (ownIds.has(link.target.slice(1)) && !/[%{<]/.test(link.target)) {
        verdict.links++;
        continue;
      }
    }
    // It may be a symbol, is never a problem, and would tie this verdict to every source file.
    if (link.kind === 'doxygen' && link.unused) continue;
    const { resolution, finding, doubt, holder } = judgeLink(graph, path, link);
    for (const listed of link.kind === 'label' ? pagesMatching(graph, path, link) : []) targets.add(listed);
    if (resolution.status === 'external') continue;
    if (resolution.status === 'id' && link.syntax !== 'label') verdict.byId = true;
    if (holder !== undefined && holder !== path) targets.add(holder);
    if (resolution.status === 'served' && resolution.route.source) targets.add(resolution.route.source);
    if (resolution.status === 'found' && resolution.manner) {
      targets.add(resolution.named).add(resolution.place.path);
      if (resolution.place.kind === 'folder') targets.add(shownFile(graph, resolution.place) ?? resolution.named);
    }
    if (link.unused || isIgnoredLink(graph.config, resolution.target)) continue;
    verdict.links++;
    const { start } = link;
    const isMiss = finding !== undefined || resolution.status === 'unjudged';
    if (doubt) verdict.unjudged.push({ start, target: resolution.target, why: doubt, ...(isMiss && { isMiss }) });
    else if (finding) findings.push(finding);
  }
  const asideTargets = [...targets].filter((target) => isSetAside(graph, target));
  if (asideTargets.length > 0) verdict.asideTargets = asideTargets;
  if (definitionsRegion(page)) verdict.ids = [];
  if (mayDeclareId(graph, path) && !generatorOf(graph.siteOf(path)).ownsIdField) {
    verdict.ids = entitiesIn(graph, path).flatMap(({ id, start, end }) => (id ? [{ id, start, end }] : []));
  }
  return { verdict, findings, targets: [...targets] };
}

/** Loads the pages whose anchors these pages need, in one request. */
function loadTargets(graph: Graph, paths: readonly string[]): void {
  const targets = new Set<string>();
  for (const path of paths) {
    for (const link of graph.page(path).links) {
      const resolution = link.target.indexOf('#') > 0 ? resolve(graph, path, link) : undefined;
      const file = resolution?.status === 'found' ? shownFile(graph, resolution.place) : undefined;
      if (file && graph.formatOf(file)) targets.add(file);
    }
  }
  graph.load(targets);
}

export const verdictOf = query('verdict', (graph: Graph, path: string): Verdict => {
  const { verdict, findings } = graph.memo(judgePage, path);
  const problems = findings.length > 0 ? placeFindings(graph, new Map([[path, findings]])).get(path) : undefined;
  return problems ? { ...verdict, problems } : verdict;
});

/** The other files and folders that a page's links name or look into. Apart from its verdict, since no hook needs them. */
export const targetsOf = query('targets', (graph: Graph, path: string) => graph.memo(judgePage, path).targets);

/** The reverse of `targetsOf`. */
export const pagesTargeting = pageIndex('pages targeting', (graph: Graph) => graph.pages(), targetsOf);

/** As `verdictOf` for each, but what has to be read is read together. */
export function judgePages(graph: Graph, paths: readonly string[]): Map<string, Verdict> {
  const stale = paths.filter((path) => !graph.store.knows(verdictOf.definition, [path]));
  graph.load(stale);
  if (paths.length < graph.pages().length) loadTargets(graph, stale);
  graph.readAhead(
    verdictOf,
    stale.filter((path) => graph.memo(judgePage, path).findings.length > 0),
  );
  // They cost nothing now, and a later edit finds them kept.
  for (const path of stale) targetsOf(graph, path);
  const verdicts = new Map<string, Verdict>();
  for (const path of paths) verdicts.set(path, verdictOf(graph, path));
  return verdicts;
}
