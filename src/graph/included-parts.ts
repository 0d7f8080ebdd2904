// The parts that a page includes, and the anchors that they give it.

import { LIMITS } from '../base/limits.ts';
import type { Span } from '../base/text.ts';
import type { Heading, Page } from '../formats/page.ts';
import type { Selector } from '../formats/selector.ts';
import { anchorsOf } from '../pages/anchors.ts';
import { isDocument } from '../pages/titles.ts';
import type { Hit } from './book-anchors.ts';
import type { Graph } from './graph.ts';
import { includedSpans } from './select.ts';
import { includedBy, inclusionsIn } from './showings.ts';

/** A page, or as much of it as another one includes. */
export interface IncludedPart {
  path: string;
  page: Page;
}

function within(spans: readonly Span[], page: Page): Page {
  const isInside = ({ start }: { start: number }): boolean =>
    spans.some((span) => start >= span.start && start < span.end);
  return {
    ...page,
    links: page.links.filter(isInside),
    headings: page.headings.filter(isInside),
    anchors: page.anchors.filter(isInside),
  };
}

function includedPart(graph: Graph, path: string, selector: Selector | undefined): IncludedPart {
  const page = graph.page(path);
  return { path, page: selector ? within(includedSpans(graph.text(path) ?? '', selector), page) : page };
}

/** The page that is shown at `shownAs`, then all that it includes. */
export function partsOf(graph: Graph, path: string, shownAs: string): { parts: IncludedPart[]; isComplete: boolean } {
  const parts: IncludedPart[] = [];
  const seen = new Set<string>();
  let isComplete = true;
  const visit = (part: IncludedPart, file: string, depth: number): void => {
    parts.push(part);
    for (const link of inclusionsIn(part.page)) {
      const included = depth < LIMITS.includeDepth ? includedBy(graph, { file, page: shownAs }, link) : undefined;
      if (included === undefined || !isDocument(graph, included)) isComplete = false;
      else if (!seen.has(`${included}#${link.selector?.written}`)) {
        seen.add(`${included}#${link.selector?.written}`);
        visit(graph.memo(includedPart, included, link.selector), included, depth + 1);
      }
    }
  };
  visit({ path, page: graph.page(path) }, shownAs, 0);
  return { parts, isComplete };
}

type Holders = Map<string, { path: string; heading?: Heading }>;

/** Repeats may be numbered throughout, or in each part by itself. */
function holdersIn(graph: Graph, page: string, shownAs: string): Holders {
  const [{ parts }, rules] = [graph.memo(partsOf, page, shownAs), graph.idRulesOf(page)];
  const holders: Holders = new Map();
  const add = (id: string, path: string, heading?: Heading): unknown =>
    holders.has(id) || holders.set(id, { path, heading });
  const all = parts.flatMap(({ path, page }) => page.headings.map((heading) => ({ path, heading })));
  for (const used of rules.alternative ? [rules, rules.alternative] : [rules]) {
    for (const { path, page } of parts.slice(1)) {
      const { ids, headingIds } = anchorsOf(page, used);
      for (const [i, id] of headingIds.entries()) if (ids.has(id)) add(id, path, page.headings[i]);
      for (const id of ids.keys()) add(id, path);
    }
    const { headingIds } = anchorsOf({ headings: all.map(({ heading }) => heading), anchors: [] }, used);
    for (const [i, { path, heading }] of all.entries()) add(headingIds[i] as string, path, heading);
  }
  return holders;
}

export function inParts(graph: Graph, page: string, shownAs: string, fragment: string): Hit | undefined {
  if (graph.memo(partsOf, page, shownAs).parts.length < 2) return undefined;
  const { path, heading } = graph.memo(holdersIn, page, shownAs).get(fragment) ?? {};
  if (path === undefined) return undefined;
  const own = heading && graph.anchors(path).headingIds[graph.page(path).headings.indexOf(heading)];
  return { page: path, id: own || fragment };
}
