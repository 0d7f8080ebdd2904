// Under Sphinx and ExDoc, a link to a source and a URL name the same heading by different IDs.
import type { Graph } from './graph.ts';

/** For the anchors whose ID in the HTML is another: that ID, or '' where the build gives them a number or none. */
export function otherHtmlIds(graph: Graph, page: string): ReadonlyMap<string, string> | undefined {
  return graph.memo(findOthers, page);
}

function findOthers(graph: Graph, page: string): Map<string, string> | undefined {
  const { htmlSlug, hasHtmlId } = graph.idRulesOf(page);
  if (!htmlSlug && !hasHtmlId) return undefined;
  const { headings, anchors } = graph.page(page);
  const { headingIds } = graph.anchors(page);
  const [others, taken] = [new Map<string, string>(), new Set<string>()];
  for (const [i, heading] of headings.entries()) {
    const slug = heading.id ?? htmlSlug?.(heading.title) ?? (headingIds[i] as string);
    const inHtml = taken.has(slug) || hasHtmlId?.(heading) === false ? '' : slug;
    taken.add(slug);
    if (inHtml !== headingIds[i]) others.set(headingIds[i] as string, inHtml);
  }
  for (const { id } of anchors) others.delete(id);
  return others;
}
