// AsciiDoc files that include one another form a book, and share its attributes and anchors.
import { append, lastAtOrBefore } from '../base/collections.ts';
import { LIMITS } from '../base/limits.ts';
import { folderOf } from '../base/paths.ts';
import { ATTRIBUTE_REFERENCE } from '../formats/asciidoc/inline.ts';
import { splitTarget } from '../formats/destination.ts';
import type { AttributeEntry, Link } from '../formats/page.ts';
import { relativeTo } from '../sites/rules.ts';
import { query } from '../store/query.ts';
import { generatorOf, isRendered, type Publication, requestFor } from './publication.ts';
import { search } from './search.ts';

/** A stretch of a file between two includes. */
export interface Stretch {
  path: string;
  /** The `step` of the include before it and of the one after it, unless the file starts or ends there. */
  after?: number;
  before?: number;
}

interface Setting {
  /** How many of the book's attribute entries come before it. */
  time: number;
  value: string | undefined;
  path: string;
}

export interface AsciidocBook {
  root: string;
  /** In reading order, the root first. */
  members: string[];
  /** The whole text, in reading order. */
  stretches: Stretch[];
  /** Those that keep one value throughout; `{name}` for the others. */
  attributes: Map<string, string>;
  /** Each attribute's values, in reading order. */
  settings: Map<string, Setting[]>;
  /** For each file: how many of the book's attribute entries have been read before its first step, and after each. */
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

function settingAt({ settings, times }: AsciidocBook, path: string, step: number, name: string): Setting | undefined {
  const [all = [], own = []] = [settings.get(name), times.get(path)];
  return all[lastAtOrBefore(all, (own[step] ?? own.at(-1) ?? 0) - 1, ({ time }) => time)];
}

const ownValue = ({ attributes = {} }: Point, name: string): string | undefined =>
  Object.hasOwn(attributes, name) ? attributes[name] : undefined;

/** The attributes at a link, as one book has them there. */
export function attributesIn(graph: Publication, book: AsciidocBook, from: string, link: Point): Lookup {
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

/** What a file gives to its books. Without offsets, which most edits would change. */
const bookPart = query('book part', (graph: Publication, path: string) => {
  const { attributes = {}, attributeEntries = [], links } = graph.page(path);
  const includes = links.flatMap((link): Link[] => (link.kind === 'include' ? [{ ...link, start: 0, end: 0 }] : []));
  const steps = [...attributeEntries, ...includes].sort((a, b) => (a.step ?? 0) - (b.step ?? 0));
  return { attributes, steps, hasIncludes: includes.length > 0 };
});

function readBook(graph: Publication, root: string): AsciidocBook {
  const book: AsciidocBook = {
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
    const { attributes, steps } = bookPart(graph, path);
    for (const [name, value] of Object.entries(attributes))
      book.attributes.set(name, (book.attributes.get(name) ?? value) === value ? value : `{${name}}`);
    let after: number | undefined;
    const follow = (link: Link): void => {
      if (link.verbatim) return;
      const target = expand(link.target, attributesIn(graph, book, path, link));
      const file = includedFile(graph, path, { ...link, target });
      if (file === undefined || depth >= LIMITS.includeDepth || graph.formatOf(file)?.family !== 'asciidoc')
        book.incomplete = true;
      else if (!book.times.has(file)) {
        book.stretches.push({ path, after, before: link.step });
        after = link.step;
        read(file, depth + 1);
      }
    };
    for (const step of steps) {
      if ('kind' in step) follow(step);
      else set(path, step);
      times.push(time);
    }
    book.stretches.push({ path, after });
  };
  read(root, 0);
  return book;
}

function rootsByPage(graph: Publication): Map<string, string[]> {
  const pages = graph.pages().filter((path) => graph.formatOf(path)?.family === 'asciidoc');
  graph.loadFor(bookPart, pages);
  const included = new Set<string>();
  const candidates = pages.flatMap((path) => {
    const book = included.has(path) ? undefined : byItself(graph, path);
    for (const member of book?.members.slice(1) ?? []) included.add(member);
    return book ?? [];
  });
  const roots = new Map<string, string[]>();
  for (const book of candidates)
    if (!included.has(book.root)) for (const member of book.members) append(roots, member, book.root);
  return roots;
}

const rootsOf = query('book roots', (graph: Publication, path: string) => graph.memo(rootsByPage).get(path) ?? []);

/** A page that nothing includes is a book by itself. */
export function booksOf(graph: Publication, path: string): AsciidocBook[] {
  return rootsOf(graph, path).map((root) => byItself(graph, root));
}

/** A part as it is read without its book: on a forge, or in an editor's preview. */
export function byItself(graph: Publication, path: string): AsciidocBook {
  return graph.memo(readBook, path);
}

/** All files that are read together with one of these. */
export function bookmates(graph: Publication, paths: Iterable<string>): Set<string> {
  const parts = [...paths].filter((path) => graph.formatOf(path)?.family === 'asciidoc');
  return new Set([...new Set(parts.flatMap((path) => booksOf(graph, path)))].flatMap(({ members }) => members));
}

/** The attributes at a link: the page's own, then the config's, then those of its books where they agree. */
export function attributesAt(graph: Publication, from: string, link: Point): Lookup {
  return (name) => {
    const own = ownValue(link, name);
    // Finding the book means reading every AsciiDoc file, so that waits until a value needs it.
    const isSettled = own === undefined || (own !== `{${name}}` && !bookPart(graph, from).hasIncludes);
    const settled = isSettled ? (own ?? configured(graph, from, name)) : undefined;
    if (settled !== undefined) return settled;
    const values = new Set(booksOf(graph, from).flatMap((book) => attributesIn(graph, book, from, link)(name) ?? []));
    return values.size > 1 ? `{${name}}` : ([...values][0] ?? own ?? BUILT_IN.get(name));
  };
}
