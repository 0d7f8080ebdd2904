// AsciiDoc files that include one another form a book, and share its attributes and anchors.
import { checksum } from '../base/checksum.ts';
import { append, lastAtOrBefore, remember } from '../base/collections.ts';
import { LIMITS } from '../base/limits.ts';
import { folderOf } from '../base/paths.ts';
import { ATTRIBUTE_REFERENCE } from '../formats/asciidoc/inline.ts';
import { splitTarget } from '../formats/destination.ts';
import type { AttributeEntry, Link } from '../formats/page.ts';
import { summariesOf } from '../pages/summaries.ts';
import { relativeTo } from '../sites/rules.ts';
import { generatorOf, isRendered, type Publication, requestFor } from './publication.ts';
import { search } from './search.ts';

/** A stretch of a file between two includes. */
export interface Stretch {
  path: string;
  start: number;
  end: number;
}

interface Setting {
  /** How many settings of the book come before it. */
  time: number;
  value: string | undefined;
  path: string;
}

export interface Book {
  root: string;
  /** In reading order, the root first. */
  members: string[];
  /** The whole text, in reading order. */
  stretches: Stretch[];
  /** Those that keep one value throughout; `{name}` for the others. */
  attributes: Map<string, string>;
  /** Each attribute's values, in reading order. */
  settings: Map<string, Setting[]>;
  /** For each member, the time after each of its steps, from none. */
  times: Map<string, number[]>;
  /** Set if an include could not be followed, so that there may be more anchors. */
  incomplete: boolean;
}

type Point = Pick<Link, 'attributes' | 'step'>;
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

function settingAt({ settings, times }: Book, path: string, step: number, name: string): Setting | undefined {
  const [all = [], own = []] = [settings.get(name), times.get(path)];
  return all[lastAtOrBefore(all, (own[step] ?? own.at(-1) ?? 0) - 1, ({ time }) => time)];
}

const ownValue = ({ attributes = {} }: Point, name: string): string | undefined =>
  Object.hasOwn(attributes, name) ? attributes[name] : undefined;

/** The attributes at a link, as one book has them there. */
export function attributesIn(graph: Publication, book: Book, from: string, link: Point): Lookup {
  return (name) => {
    const own = ownValue(link, name);
    const setting = link.step === undefined ? undefined : settingAt(book, from, link.step, name);
    if (own !== undefined) return setting && setting.path !== from ? setting.value : own;
    const inherited = link.step === undefined ? book.attributes.get(name) : setting?.value;
    return configured(graph, from, name) ?? inherited ?? BUILT_IN.get(name);
  };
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
  const book: Book = {
    root,
    members: [],
    stretches: [],
    attributes: new Map(),
    settings: new Map(),
    times: new Map(),
    incomplete: false,
  };
  let time = 0;
  const set = (path: string, { name, value, isDefault }: AttributeEntry): void => {
    if (!isDefault || book.settings.get(name)?.at(-1)?.value === undefined)
      append(book.settings, name, { time: time++, value, path });
  };
  const read = (path: string, depth: number): void => {
    const times = [time];
    book.times.set(path, times);
    book.members.push(path);
    const { attributes = {}, attributeEntries = [], links } = graph.page(path);
    for (const [name, value] of Object.entries(attributes))
      book.attributes.set(name, (book.attributes.get(name) ?? value) === value ? value : `{${name}}`);
    let start = 0;
    const follow = (link: Link): void => {
      if (link.verbatim) return;
      const target = expand(link.target, attributesIn(graph, book, path, link));
      const file = includedFile(graph, path, { ...link, target });
      if (file === undefined || depth >= LIMITS.includeDepth || graph.formatOf(file)?.family !== 'asciidoc')
        book.incomplete = true;
      else if (!book.times.has(file)) {
        book.stretches.push({ path, start, end: link.start });
        start = link.start;
        read(file, depth + 1);
      }
    };
    const steps = [...attributeEntries, ...links.filter(({ kind }) => kind === 'include')];
    for (const step of steps.sort((a, b) => (a.step ?? 0) - (b.step ?? 0))) {
      if ('kind' in step) follow(step);
      else set(path, step);
      times.push(time);
    }
    book.stretches.push({ path, start, end: Number.POSITIVE_INFINITY });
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

const withoutOffsets = (key: string, value: unknown): unknown =>
  typeof value === 'number' && key !== 'step' && key !== 'level' ? 0 : value;

/** What each AsciiDoc file gives to its books: includes, attributes and anchors, wherever in the file they stand. */
export function bookSummaries(graph: Publication): (string | undefined)[] {
  const files = [...graph.snapshot.entries.keys()].filter((path) => graph.formatOf(path)?.family === 'asciidoc');
  const checked = new Set(graph.pages());
  const pages = files.filter((path) => checked.has(path));
  const summaries = summariesOf(graph, pages, 'books', (path) => {
    const { links, attributeEntries, headings, anchors, generatesAnchors } = graph.page(path);
    const includes = links.filter(({ kind }) => kind === 'include');
    const inOrder = [...includes, ...headings, ...anchors].sort((a, b) => a.start - b.start);
    return checksum(JSON.stringify([inOrder, attributeEntries, generatesAnchors], withoutOffsets));
  });
  // An excluded file may be included, but is not worth reading for this.
  return [...summaries, ...files.filter((path) => !checked.has(path)).map((path) => graph.snapshot.version(path))];
}

/** A page that nothing includes is a book by itself. */
export function booksOf(graph: Publication, path: string): Book[] {
  return graph.given('books', () => graph.view(booksByPage)).get(path) ?? [];
}

/** A part as it is read without its book: on a forge, or in an editor's preview. */
export function byItself(graph: Publication, path: string): Book {
  return graph.given('books', () => remember(graph.view(loneBooks), path, () => readBook(graph, path)));
}

const loneBooks = (): Map<string, Book> => new Map();

/** All files that are read together with one of these. */
export function bookmates(graph: Publication, paths: Iterable<string>): Set<string> {
  const parts = [...paths].filter((path) => graph.formatOf(path)?.family === 'asciidoc');
  return new Set([...new Set(parts.flatMap((path) => booksOf(graph, path)))].flatMap(({ members }) => members));
}

/** The attributes at a link: the page's own, then the config's, then those of its books where they agree. */
export function attributesAt(graph: Publication, from: string, link: Point): Lookup {
  const includes = (): boolean => graph.page(from).links.some(({ kind }) => kind === 'include');
  return (name) => {
    const own = ownValue(link, name);
    // Most values need no book, and a verdict that reads none stays longer in the cache.
    const isSettled = own === undefined || (own !== `{${name}}` && !graph.tableFor(from, 'includes', includes));
    const settled = isSettled ? (own ?? configured(graph, from, name)) : undefined;
    if (settled !== undefined) return settled;
    const values = new Set(booksOf(graph, from).flatMap((book) => attributesIn(graph, book, from, link)(name) ?? []));
    return values.size > 1 ? `{${name}}` : ([...values][0] ?? own ?? BUILT_IN.get(name));
  };
}
