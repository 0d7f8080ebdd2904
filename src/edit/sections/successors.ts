// Where each anchor is after sections have moved.
import type { Hit } from '../../graph/book-anchors.ts';
import type { Graph } from '../../graph/graph.ts';
import { HeadingOrder, sectionHolding, type Transfer } from './transfer.ts';

export function headingOrderOf(graph: Graph, transfer: Transfer): HeadingOrder {
  return new HeadingOrder(transfer, (page) => (graph.snapshot.entries.has(page) ? graph.page(page).headings : []));
}

const headingIndexes = (graph: Graph, page: string): Map<string, number> =>
  new Map(
    graph
      .anchors(page)
      .headingIds.map((id, n) => [id, n] as const)
      .reverse(),
  );

/** The ID is '' for a heading that becomes the page's title, if the site gives that none. */
export function laterHits(before: Graph, after: Graph, transfer: Transfer): (hit: Hit) => Hit {
  const order = headingOrderOf(before, transfer);
  const touched = new Set([transfer.to, ...transfer.sections.map(({ from }) => from)]);
  return ({ page, id }) => {
    if (!touched.has(page)) return { page, id };
    const index = before.memo(headingIndexes, page).get(id);
    if (index === undefined)
      return { page: sectionHolding(transfer, page, before.anchors(page).ids.get(id) ?? -1) ? transfer.to : page, id };
    const later = order.later(page, index);
    return { page: later.page, id: after.anchors(later.page).headingIds[later.index] ?? '' };
  };
}
