// Finds the heading that a PAGE#ANCHOR argument names.

import { LitdocError } from '../base/errors.ts';
import { didYouMean, listSome } from '../base/words.ts';
import { decodePercents } from '../formats/destination.ts';
import { anchorsOfBook, bookBetween } from '../graph/book-anchors.ts';
import type { Graph } from '../graph/graph.ts';
import type { Address } from '../graph/resolution.ts';
import type { Workspace } from '../graph/workspace.ts';
import { noSuchPath } from '../lint/lint.ts';
import { idKey } from '../names/names.ts';
import type { Source } from '../pages/pages.ts';
import { headingNamed } from '../pages/titles.ts';

/** A file whose name has a `#` wins over an anchor. */
export function addressFor(workspace: Workspace, graph: Graph, argument: string): Address {
  const hash = graph.tree.locate(workspace.treePath(argument)) ? -1 : argument.lastIndexOf('#');
  const name = hash < 0 ? argument : argument.slice(0, hash);
  const place = graph.tree.locate(workspace.treePath(name));
  if (!place) throw noSuchPath(workspace, graph, name);
  return { path: place.path, fragment: hash < 0 ? undefined : decodePercents(argument.slice(hash + 1)).normalize() };
}

/** The headings that words may mean which are no ID of the page: a title, an ID in other capitals, or a book's ID. */
function headingsLike(graph: Graph, { path, page }: Source, words: string): number[] {
  const { headingIds } = graph.anchors(path);
  const rules = graph.idRulesOf(path);
  const book = bookBetween(graph, path, path);
  const inBook = book && anchorsOfBook(graph, book, rules).hits.get(words);
  const tests: ((title: string, id: string) => boolean)[] = [
    (_, id) => inBook?.page === path && inBook.id === id,
    (title) => title === words,
    (_, id) => id.toLowerCase() === words.toLowerCase(),
    (title) => idKey(words) !== '' && idKey(title) === idKey(words),
  ];
  const passing = tests.map((test) =>
    page.headings.flatMap(({ title }, i) => (test(title.trim(), headingIds[i] as string) ? i : [])),
  );
  return passing.find((indices) => indices.length > 0) ?? [];
}

export function findHeading(graph: Graph, { path, fragment }: Address): { source: Source; index: number } {
  const source = graph.formatOf(path) ? graph.source(path) : undefined;
  if (!source) throw new LitdocError(`${path} is not a page that litdoc can read`);
  const known = graph.anchors(path).headingIds.filter(Boolean);
  if (!fragment) throw new LitdocError(`name a heading, as in ${path}#${known[0] ?? 'anchor'}`);
  const index = headingNamed(graph, source, fragment);
  if (index >= 0) return { source, index };
  const alike = headingsLike(graph, source, fragment);
  if (alike.length === 1) return { source, index: alike[0] as number };
  if (alike.length > 1) {
    const ids = alike.map((i) => `#${graph.anchors(path).headingIds[i]}`);
    throw new LitdocError(`${path} has ${alike.length} headings "${fragment}"`, `Name one: ${listSome(ids, 12)}.`);
  }
  throw new LitdocError(
    `${path} has no heading "#${fragment}"`,
    didYouMean(fragment, known) ?? `It has: ${listSome(known, 12) || 'none'}.`,
  );
}
