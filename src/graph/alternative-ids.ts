// The IDs that another renderer gives a page's headings. A link that is written for that renderer stays so.
import { anchorsOf } from '../pages/anchors.ts';
import type { Hit } from './book-anchors.ts';
import type { Graph } from './graph.ts';

/** In the order of the page's headings; none if it has only one renderer. */
export function alternativeIds(graph: Graph, path: string): string[] {
  const { alternative } = graph.idRulesOf(path);
  return alternative ? anchorsOf(graph.page(path), alternative).headingIds : [];
}

function alternativesById(graph: Graph, page: string): Map<string, string | undefined> {
  const ids = alternativeIds(graph, page);
  return new Map(graph.anchors(page).headingIds.map((own, i) => [own, ids[i]]));
}

/** Undefined where the anchor has no other ID. */
export function alternativeId(graph: Graph, { page, id }: Hit): string | undefined {
  const other = graph.memo(alternativesById, page);
  return other.get(id) === id ? undefined : other.get(id);
}
