import type { Book } from './book.ts';

/** Why a file of the book has no bytes to show. Undefined if it is not one, or is no longer there. */
export function whyUnread({ graph }: Book, path: string): string | undefined {
  const place = graph.tree.locate(path);
  let why: string | undefined;
  graph.snapshot.readEach(place?.kind === 'file' ? [place.path] : [], (_, contents) => {
    if (contents instanceof Error) why = contents.message;
  });
  return why;
}
