// Judges pages.

import type { Span } from '../base/text.ts';
import { definitionsRegion } from '../formats/regions.ts';
import { matchAnchor } from '../graph/fragments.ts';
import type { Graph } from '../graph/graph.ts';
import { resolve, shownFile } from '../graph/resolve.ts';
import { entitiesIn, mayDeclareId } from '../names/entities.ts';
import { isIgnoredLink, judgeLink } from './link-rules.ts';
import { PAGE_RULES } from './page-rules.ts';
import { placeFindings } from './place.ts';
import type { FileProblem, Finding } from './problem.ts';
import { savedVerdicts, saveVerdict } from './verdict-cache.ts';

export interface Verdict {
  /** How many local links the page has. */
  links: number;
  unjudged: { start: number; target: string; why: string }[];
  problems: FileProblem[];
  /** The other files and folders that its links name or look into. */
  targets: string[];
  /** Set if it has ID links, whose targets are not among those. */
  byId?: boolean;
  /** The IDs that it declares. Set, if empty, where it only has links by ID. */
  ids?: (Span & { id: string })[];
}

function judgePage(graph: Graph, path: string): { verdict: Verdict; findings: Finding[] } {
  const page = graph.page(path);
  const findings = PAGE_RULES.flatMap((rule) => rule(page, path, graph));
  const verdict: Verdict = { links: 0, unjudged: [], problems: [], targets: [] };
  const targets = new Set<string>();
  let ownIds: ReadonlyMap<string, number> | undefined;
  for (const link of page.links) {
    // Tables of contents make this the commonest link by far.
    if (link.syntax === 'markdown' && link.target[0] === '#' && !graph.config.ignoreLinks) {
      if (link.unused) continue;
      ownIds ??= graph.anchors(path).ids;
      if (ownIds.has(link.target.slice(1)) && !/[%{<]/.test(link.target)) {
        verdict.links++;
        continue;
      }
    }
    // It may be a symbol, is never a problem, and would tie this verdict to every source file.
    if (link.kind === 'doxygen' && link.unused) continue;
    const resolution = resolve(graph, path, link);
    if (resolution.status === 'external') continue;
    if (resolution.status === 'id' && link.syntax !== 'label') verdict.byId = true;
    if (resolution.status === 'found' && link.syntax === 'asciidoc') {
      const match = matchAnchor(graph, resolution);
      if ('id' in match && match.page !== path) targets.add(match.page);
    }
    if (resolution.status === 'found' && resolution.route) {
      targets.add(resolution.named).add(resolution.place.path);
      if (resolution.place.kind === 'folder') targets.add(shownFile(graph, resolution.place) ?? resolution.named);
    }
    if (link.unused || isIgnoredLink(graph.config, resolution.target)) continue;
    verdict.links++;
    const outcome = judgeLink(graph, path, link, resolution);
    if (typeof outcome === 'string')
      verdict.unjudged.push({ start: link.start, target: resolution.target, why: outcome });
    else if (outcome) findings.push(outcome);
  }
  verdict.targets = [...targets];
  if (definitionsRegion(page)) verdict.ids = [];
  // In Docusaurus, `id` is a page's name within its folder.
  if (mayDeclareId(graph, path) && graph.siteOf(path).kind !== 'docusaurus') {
    verdict.ids = entitiesIn(graph, path).flatMap(({ id, start, end }) => (id ? [{ id, start, end }] : []));
  }
  return { verdict, findings };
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

export function judgePages(graph: Graph, paths: readonly string[]): Map<string, Verdict> {
  const verdicts = savedVerdicts(graph, paths);
  const stale = paths.filter((path) => !verdicts.get(path));
  graph.loadMany(stale);
  if (stale.length < paths.length || paths.length < graph.pages().length) loadTargets(graph, stale);
  const judged = stale.map((path) => ({ path, ...graph.record(() => judgePage(graph, path)) }));
  const faulty = judged.filter(({ value }) => value.findings.length > 0);
  const placed = placeFindings(graph, new Map(faulty.map(({ path, value }) => [path, value.findings])));
  for (const { path, value, reads } of judged) {
    value.verdict.problems = placed.get(path) ?? [];
    verdicts.set(path, value.verdict);
    if (reads) saveVerdict(graph, path, value.verdict, reads);
  }
  return verdicts as Map<string, Verdict>;
}
