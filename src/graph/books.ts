// AsciiDoc files that include one another form a book, and share its attributes and anchors.
import { checksum } from '../base/checksum.ts';
import { append } from '../base/collections.ts';
import { LIMITS } from '../base/limits.ts';
import { folderOf } from '../base/paths.ts';
import { ATTRIBUTE_REFERENCE } from '../formats/asciidoc/inline.ts';
import { splitTarget } from '../formats/destination.ts';
import type { Link } from '../formats/page.ts';
import { summariesOf } from '../pages/summaries.ts';
import { relativeTo } from '../sites/rules.ts';
import { generatorOf, isRendered, type Publication, requestFor } from './publication.ts';
import { search } from './search.ts';

export interface Book {
  root: string;
  /** In reading order, the root first. */
  members: string[];
  attributes: Map<string, string>;
  /** Set if an include could not be followed, so that there may be more anchors. */
  incomplete: boolean;
}

type Lookup = (name: string) => string | undefined;

const BUILT_IN = new Map(
  Object.entries({ outfilesuffix: '.html', relfilesuffix: '.html', empty: '', blank: '', sp: ' ' }),
);
const MOST_EXPANSIONS = 4;

function configured(graph: Publication, path: string, name: string): string | undefined {
  const sources = [graph.config.attributes, graph.siteOf(path).attributes];
  const value = sources.find((source) => source && Object.hasOwn(source, name))?.[name];
  return value === undefined ? undefined : String(value);
}

function lookupFor(graph: Publication, from: string, link: Pick<Link, 'attributes'>, inherited: Lookup): Lookup {
  const own = link.attributes ?? {};
  return (name) =>
    (Object.hasOwn(own, name) ? own[name] : undefined) ??
    configured(graph, from, name) ??
    inherited(name) ??
    BUILT_IN.get(name);
}

export function expand(text: string, lookup: Lookup): string {
  let expanded = text;
  for (
    let round = 0;
    round < MOST_EXPANSIONS && expanded.includes('{') && expanded.length < LIMITS.destinationLength;
    round++
  ) {
    expanded = expanded.replace(ATTRIBUTE_REFERENCE, (reference, name) => lookup(name) ?? reference);
  }
  return expanded;
}

function includedFile(graph: Publication, from: string, link: Link): string | undefined {
  const [site, showing] = [graph.siteOf(from), { file: from, page: from }];
  const aimed = { target: link.target, ...splitTarget(link.target, link) };
  if (aimed.path === '' || link.target.includes('://')) return undefined;
  const meaning = isRendered(graph, site, from)
    ? generatorOf(site).meaning(requestFor(graph, site, showing, link, aimed.path))
    : { rules: [relativeTo(folderOf(from))] };
  const found = search(graph, showing, aimed, meaning);
  return found.status === 'found' && found.place.kind === 'file' ? found.place.path : undefined;
}

function readBook(graph: Publication, root: string): Book {
  const book: Book = { root, members: [], attributes: new Map(), incomplete: false };
  const seen = new Set<string>();
  const read = (path: string, depth: number): void => {
    seen.add(path);
    book.members.push(path);
    const page = graph.page(path);
    for (const [name, value] of Object.entries(page.attributes ?? {})) {
      // What changes in the course of the book cannot be known for one place in it.
      book.attributes.set(name, (book.attributes.get(name) ?? value) === value ? value : `{${name}}`);
    }
    for (const link of page.links) {
      if (link.kind !== 'include' || link.verbatim) continue;
      const target = expand(
        link.target,
        lookupFor(graph, path, link, (name) => book.attributes.get(name)),
      );
      const file = includedFile(graph, path, { ...link, target });
      if (file === undefined || depth >= LIMITS.includeDepth || graph.formatOf(file)?.family !== 'asciidoc')
        book.incomplete = true;
      else if (!seen.has(file)) read(file, depth + 1);
    }
  };
  read(root, 0);
  return book;
}

function booksByPage(graph: Publication): Map<string, Book[]> {
  const pages = graph.pages().filter((path) => graph.formatOf(path)?.family === 'asciidoc');
  graph.loadMany(pages);
  const included = new Set<string>();
  const candidates = pages.flatMap((path) => {
    const book = included.has(path) ? undefined : readBook(graph, path);
    for (const member of book?.members.slice(1) ?? []) included.add(member);
    return book ?? [];
  });
  const books = new Map<string, Book[]>();
  for (const book of candidates)
    if (!included.has(book.root)) for (const member of book.members) append(books, member, book);
  return books;
}

const withoutOffsets = (_: string, value: unknown): unknown => (typeof value === 'number' ? 0 : value);

/** What each AsciiDoc file gives to its books: includes, attributes and anchors, wherever in the file they stand. */
export function bookSummaries(graph: Publication): (string | undefined)[] {
  const files = [...graph.snapshot.entries.keys()].filter((path) => graph.formatOf(path)?.family === 'asciidoc');
  const checked = new Set(graph.pages());
  const pages = files.filter((path) => checked.has(path));
  const summaries = summariesOf(graph, pages, 'books', (path) => {
    const { links, attributes, headings, anchors, generatesAnchors } = graph.page(path);
    const includes = links.filter(({ kind }) => kind === 'include');
    return checksum(JSON.stringify([includes, attributes, headings, anchors, generatesAnchors], withoutOffsets));
  });
  // An excluded file may be included, but is not worth reading for this.
  return [...summaries, ...files.filter((path) => !checked.has(path)).map((path) => graph.snapshot.version(path))];
}

/** A page that nothing includes is a book by itself. */
export function booksOf(graph: Publication, path: string): Book[] {
  return graph.given('books', () => graph.view(booksByPage)).get(path) ?? [];
}

/** The attributes at a link: the page's own, then the config's, then those of its books where they agree. */
export function attributesAt(graph: Publication, from: string, link: Pick<Link, 'attributes'>): Lookup {
  return lookupFor(graph, from, link, (name) => {
    const values = new Set(booksOf(graph, from).flatMap((book) => book.attributes.get(name) ?? []));
    return values.size > 1 ? `{${name}}` : [...values][0];
  });
}
