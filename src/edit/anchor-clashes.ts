// A generated ID must not land on an anchor that an author has set, or two places would share one name.
import { LitdocError } from '../base/errors.ts';
import { LineIndex } from '../base/text.ts';
import { anchorsOfBook } from '../graph/book-anchors.ts';
import { booksOf } from '../graph/books.ts';
import type { Graph } from '../graph/graph.ts';
import { headingNamed } from '../pages/titles.ts';

/** The IDs that an author has written in a page, with their offsets. */
export function declaredIn(graph: Graph, path: string): { id: string; start: number; label?: string }[] {
  const { anchors, headings } = graph.page(path);
  const written = anchors.filter(({ implied }) => !implied);
  const known = new Set(written.map(({ id }) => id));
  return [...written, ...headings.flatMap(({ id, start }) => (id && !known.has(id) ? { id, start } : []))];
}

/** For the page by itself and for each of its books: by generated ID, the heading that has it. */
function scopesOf(graph: Graph, path: string): { pages: string[]; slugs: Map<string, [string, number]> }[] {
  const books = graph.formatOf(path)?.family === 'asciidoc' ? booksOf(graph, path) : [];
  return [undefined, ...books].map((book) => {
    const pages = book?.members ?? [path];
    const inBook = book && anchorsOfBook(graph, book, graph.idRulesOf(path)).ids;
    const slugs = pages.flatMap((page) =>
      graph
        .anchors(page)
        .headingIds.flatMap((id, i): [string, [string, number]][] =>
          graph.page(page).headings[i]?.id === undefined ? [[inBook?.get(page)?.get(id) ?? id, [page, i]]] : [],
        ),
    );
    return { pages, slugs: new Map(slugs) };
  });
}

export function refuseClashes(before: Graph, after: Graph, path: string): void {
  const old = scopesOf(before, path);
  for (const [n, { pages, slugs }] of scopesOf(after, path).entries()) {
    for (const page of pages) {
      for (const { id, start } of declaredIn(after, page)) {
        const [holder, index] = slugs.get(id) ?? [];
        const source = holder === undefined || old[n]?.slugs.has(id) ? undefined : after.source(page);
        if (!source || (holder === page && namedBefore(before, page, id) === index)) continue;
        throw new LitdocError(
          `a heading would get the ID "${id}", which ${page}:${new LineIndex(source.text).position(start).line} has already`,
          'Choose another title, or rename that anchor first.',
        );
      }
    }
  }
}

function namedBefore(graph: Graph, page: string, id: string): number {
  const source = graph.source(page);
  return source ? headingNamed(graph, source, id) : -1;
}
