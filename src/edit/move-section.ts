// Plans moving sections to another page. That splits a page if the other is new, and merges it if nothing is left.

import { groupBy } from '../base/collections.ts';
import { LitdocError } from '../base/errors.ts';
import { coverOf } from '../base/spans.ts';
import { listSome } from '../base/words.ts';
import { frontMatterFields } from '../formats/front-matter.ts';
import { bookmates } from '../graph/books.ts';
import type { Graph } from '../graph/graph.ts';
import type { Address } from '../graph/resolution.ts';
import type { Source } from '../pages/pages.ts';
import { planMove } from './move.ts';
import { declareEntries, type NavigationEdits } from './navigation/entries.ts';
import { emptyPlan, type Plan, type Removal, type Write, waive, writeOf } from './plan.ts';
import { plannedGraph } from './planned.ts';
import { pagesConcerned } from './relink.ts';
import { definitionsFor } from './sections/definitions.ts';
import { entryEdits, placeNotes } from './sections/entries.ts';
import { relabel } from './sections/labels.ts';
import { layOut, type Placed } from './sections/layout.ts';
import { sectionRelinker } from './sections/links.ts';
import { Arrivals } from './sections/needs.ts';
import { type Piece, type Request, requestOf } from './sections/request.ts';
import { type Relinker, type Splice, splicedPages, wholeOf } from './sections/splice.ts';
import { headingOrderOf } from './sections/successors.ts';
import type { Section, Transfer } from './sections/transfer.ts';

function spliceOf(graph: Graph, request: Request, fits: boolean): Splice {
  const { family, destination, pieces, at } = request;
  const arrivals = new Arrivals(graph, family, destination, at);
  const homes = [...groupBy(pieces, ({ source }) => source)].map(([source, spans]) => ({
    source,
    spans,
    definitions: definitionsFor(source, spans),
    needs: arrivals.needsOf(source, spans),
  }));
  const labels = relabel(graph, homes, destination);
  return { ...request, ...layOut(graph, request, fits), homes, labels, declared: arrivals.own };
}

function transferOf({ placed, destination, at, homes }: Splice): Transfer {
  const copies = homes.flatMap(({ source: { path: from }, needs }) => [
    ...needs.carried.map(({ start, end }) => ({ start, end, from, to: destination.path })),
    ...needs.returned.map(({ start, end }) => ({ start, end, from, to: from })),
  ]);
  const sections = placed.map(({ from, start, end, gained }) => ({ from, start, end, gained }));
  return { sections, to: destination.path, at, copies };
}

function checkArrival(graph: Graph, after: Graph, { destination, isNew, placed }: Splice, transfer: Transfer): void {
  const { path, page } = destination;
  if (after.page(path).headings.length !== page.headings.length + headingOrderOf(graph, transfer).gain(path)) {
    throw new LitdocError(
      `the section would not be read as one at the end of ${path}`,
      'Is a code block or comment open there?',
    );
  }
  const taken = new Set(isNew ? [] : graph.anchors(path).ids.keys());
  for (const [{ page: home }, pieces] of groupBy(placed, ({ source }) => source)) {
    const isMoving = coverOf(pieces);
    const explicit = [...home.anchors.filter(({ implied }) => !implied), ...home.headings].flatMap(({ id, start }) =>
      id && isMoving({ start, end: start + 1 }) ? id : [],
    );
    const clash = explicit.find((id) => taken.has(id));
    if (clash)
      throw new LitdocError(`${path} has an anchor "${clash}" already`, 'Give one of the two another ID first.');
    for (const id of explicit) taken.add(id);
  }
}

/** The links of a page that goes lead to the first heading of its text. */
function removalsOf(graph: Graph, drafted: Graph, { emptied, placed }: Splice, transfer: Transfer): Removal[] {
  return [...emptied].map((source) => {
    const first = placed.findIndex((piece) => piece.source === source);
    const place = headingOrderOf(graph, transfer).placeOf(transfer.sections[first] as Section);
    const index = (placed[first] as Placed).heading ? place : place - 1;
    const fragment = drafted.anchors(transfer.to).headingIds[index] || undefined;
    return { path: source.path, before: source.bytes, successor: { path: transfer.to, fragment } };
  });
}

function lostFieldNotes({ path, page }: Source): string[] {
  const keys = Object.keys(frontMatterFields(page.frontMatter)).filter((key) => key !== 'title');
  return keys.length > 0 ? [`${path} is gone, and with it ${listSome(keys, 8)} in its front matter`] : [];
}

/** The writes of the spliced pages and of `others`, with the edits of the navigation among their own. */
function writesOf(
  splice: Splice,
  others: readonly Source[],
  { changes }: NavigationEdits,
  relinker: Relinker,
): Write[] {
  const withEntries: Relinker = (source, spans, from) => [
    ...relinker(source, spans, from),
    ...changes
      .flatMap(({ file, edits }) => (file === source.path ? edits : []))
      .filter(({ start, end }) => from === source.path || start < end),
  ];
  const spliced = new Set([splice.destination, ...splice.homes.map(({ source }) => source)].map(({ path }) => path));
  const rest = new Map(others.flatMap((source) => (spliced.has(source.path) ? [] : [[source.path, source]])));
  return [
    ...splicedPages(splice, withEntries),
    ...[...rest.values()].flatMap(
      (source) => writeOf(source, withEntries(source, [wholeOf(source)], source.path)) ?? [],
    ),
  ];
}

/**
 * A source without a fragment is a whole page. A `target` with one is the heading below which the sections go. `fit`
 * asks for fitted levels at the end of an existing page, and outside a site.
 */
export function planSectionMove(
  graph: Graph,
  sources: readonly Address[],
  target: Address,
  { fit = false } = {},
): Plan {
  const request = requestOf(graph, sources, target);
  const { pieces, emptied, isNew, destination } = request;
  if (isNew && pieces.every(({ source }) => emptied.has(source))) {
    const from = (pieces[0] as Piece).source.path;
    // All of one page under a new name is that page, which keeps its front matter and its entry.
    if (emptied.size === 1) return planMove(graph, [{ from, to: destination.path }]);
    throw new LitdocError(
      `${destination.path} does not exist, so nothing can be merged into it`,
      `Move ${from} there first, and then merge the others into it.`,
    );
  }
  const splice = spliceOf(graph, request, fit);
  const transfer = transferOf(splice);
  const plan: Plan = { ...emptyPlan(), transfer, notes: [...splice.notes, ...[...emptied].flatMap(lostFieldNotes)] };
  const drafted = plannedGraph(graph, { moves: [], writes: splicedPages(splice, () => []) });
  checkArrival(graph, drafted, splice, transfer);
  plan.removals = removalsOf(graph, drafted, splice, transfer);
  for (const { source, needs } of splice.homes) for (const span of needs.cut) waive(plan, source.path, span);

  // A site may publish only what its navigation lists, so links are written with the entries in place.
  const entries = entryEdits(graph, drafted, splice, transfer);
  declareEntries(plan, entries);
  const menus = entries.changes.flatMap(({ file }) => graph.source(file) ?? []);
  const after = plannedGraph(graph, { ...plan, writes: writesOf(splice, menus, entries, () => []) });
  if (entries.notes.length === 0) plan.notes.push(...placeNotes(graph, after, splice));

  const touched = new Set([destination.path, ...pieces.map(({ source }) => source.path)]);
  const inBooks = bookmates(graph, touched);
  const linkers = pagesConcerned(graph, (path) => touched.has(path) || inBooks.has(path));
  plan.writes = writesOf(splice, [...menus, ...linkers], entries, sectionRelinker(graph, after, splice, plan));
  return plan;
}
