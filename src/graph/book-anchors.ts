// The IDs of an AsciiDoc book, in which repeated titles are numbered throughout.
import { lastAtOrBefore, remember } from '../base/collections.ts';
import type { Heading } from '../formats/page.ts';
import { anchorsOf } from '../pages/anchors.ts';
import type { IdRules } from '../pages/slugs.ts';
import { type AsciidocBook, booksOf } from './books.ts';
import type { Graph } from './graph.ts';
import { isRendered } from './publication.ts';

/** An anchor, by the ID that it has when its page is read by itself. */
export interface Hit {
  page: string;
  id: string;
}

export interface BookAnchors {
  hits: Map<string, Hit>;
  /** By page, from its own IDs to the book's. */
  ids: Map<string, Map<string, string>>;
}

type Marked = Hit & { heading: Heading };

/** An explicit anchor counts as a heading with that ID, since a later title must go round it. */
function marksOf(graph: Graph, { root }: AsciidocBook, page: string): Marked[] {
  const { headings, anchors } = graph.page(page);
  const { headingIds } = graph.anchors(page);
  const blank = { level: 0, title: '', end: 0, titleStart: 0, titleEnd: 0 };
  // The document's title takes no number from a section of the same name.
  const isTitle = (heading: Heading): boolean => page === root && heading === headings[0] && heading.level === 1;
  return [
    ...headings.flatMap((heading, i) => (isTitle(heading) ? [] : { page, id: headingIds[i] as string, heading })),
    ...anchors.map(({ id, start }) => ({ page, id: id.normalize(), heading: { ...blank, id, start } })),
  ].sort((a, b) => a.heading.start - b.heading.start);
}

function includeOffsets(graph: Graph, path: string): Map<number | undefined, number> {
  const includes = graph.page(path).links.filter(({ kind, step }) => kind === 'include' && step !== undefined);
  return new Map(includes.map(({ step, start }) => [step, start]));
}

function numbered(graph: Graph, book: AsciidocBook, rules: IdRules): BookAnchors {
  const marks = new Map(book.members.map((page) => [page, marksOf(graph, book, page)]));
  const inOrder = book.stretches.flatMap(({ path, after, before }) => {
    const own = marks.get(path) ?? [];
    const offsets = graph.memo(includeOffsets, path);
    const [start, end] = [offsets.get(after) ?? 0, offsets.get(before) ?? Number.POSITIVE_INFINITY];
    const countBefore = (offset: number): number => lastAtOrBefore(own, offset - 1, ({ heading }) => heading.start) + 1;
    return own.slice(countBefore(start), countBefore(end));
  });
  const { headingIds } = anchorsOf({ headings: inOrder.map(({ heading }) => heading), anchors: [] }, rules);
  const anchors: BookAnchors = { hits: new Map(), ids: new Map() };
  const add = (inBook: string, { page, id }: Hit): void => {
    remember(anchors.hits, inBook, () => ({ page, id }));
    remember(
      remember(anchors.ids, page, () => new Map<string, string>()),
      id,
      () => inBook,
    );
  };
  for (const [i, mark] of inOrder.entries()) add(headingIds[i] as string, mark);
  // Their own IDs too: a part may set another prefix than the page that links to it.
  for (const page of book.members) for (const id of graph.anchors(page).ids.keys()) add(id, { page, id });
  return anchors;
}

export function anchorsOfBook(graph: Graph, book: AsciidocBook, rules: IdRules): BookAnchors {
  return graph.memo(numbered, book, rules);
}

/** A site publishes each page by itself. */
export const isReadInBook = (graph: Graph, page: string): boolean =>
  graph.formatOf(page)?.family === 'asciidoc' && !isRendered(graph, graph.siteOf(page), page);

/** The book in which a cross reference in `from` finds the anchors of `page`. */
export function bookBetween(graph: Graph, from: string, page: string): AsciidocBook | undefined {
  const books = isReadInBook(graph, page) ? booksOf(graph, page) : [];
  return books.find(({ root, times }) => root === page || times.has(from));
}
