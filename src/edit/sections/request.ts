// From what the user names to the spans that move, and the place where they go.
import { groupBy } from '../../base/collections.ts';
import { LitdocError } from '../../base/errors.ts';
import { isIndexPage } from '../../base/paths.ts';
import { coverOf, spansOf } from '../../base/spans.ts';
import { type Span, subtractSpans } from '../../base/text.ts';
import { emptyPage, type Heading } from '../../formats/page.ts';
import type { Family } from '../../formats/table.ts';
import type { Graph } from '../../graph/graph.ts';
import type { Address } from '../../graph/resolution.ts';
import { idKey } from '../../names/names.ts';
import { type Source, textAt } from '../../pages/pages.ts';
import { headingNamed } from '../../pages/titles.ts';
import { findHeading } from '../heading-request.ts';
import { refuseToCopy } from '../secrecy.ts';
import { authoredEnd, sectionBounds } from './bounds.ts';
import { declarationsIn } from './declarations.ts';
import { titleField } from './front-matter.ts';

/** Whole lines. */
export interface Piece extends Span {
  source: Source;
  /** Left out for a whole page whose title is no heading. */
  heading?: Heading;
}

export interface Request {
  family: Family;
  pieces: Piece[];
  /** The pages of which nothing is left. */
  emptied: Set<Source>;
  destination: Source;
  isNew: boolean;
  at: number;
  /** The heading of the destination below which they go. */
  parent?: Heading;
}

const COMMENT = /<!--[\s\S]*?-->|\{\/\*[\s\S]*?\*\/\}|^\/\/.*|^:orphan:/gm;

export const canMoveSections = (family: Family | undefined): family is Family =>
  family === 'markdown' || family === 'asciidoc' || family === 'rst';

function checkFormats(graph: Graph, from: string, to: string): void {
  const family = graph.formatOf(from)?.family;
  if (family === graph.formatOf(to)?.family && canMoveSections(family)) return;
  throw new LitdocError(
    `cannot move a section from ${from} to ${to}`,
    'Both must be Markdown, both AsciiDoc, or both reStructuredText.',
  );
}

function openDestination(graph: Graph, home: Source, path: string): Source {
  if (path === home.path) throw new LitdocError(`the section is in ${path} already`);
  if (graph.tree.folders.has(path))
    throw new LitdocError(`${path || '.'} is a folder`, 'Name the page that the section goes to.');
  checkFormats(graph, home.path, path);
  refuseToCopy(graph.snapshot, home.path, path);
  if (!graph.snapshot.entries.has(path)) {
    return { path, text: '', encoding: home.encoding, bytes: home.encoding.encode(''), page: emptyPage(true) };
  }
  const source = graph.source(path);
  if (!source) throw new LitdocError(`cannot read ${path}`);
  return source;
}

/** The first heading, if all others are below it and front matter gives no other title. */
export function titleHeading(graph: Graph, { path, page }: Source): Heading | undefined {
  const [first, ...others] = page.headings;
  const isTop = first && others.every(({ level }) => level > first.level);
  return isTop && (first.level === 1 || !titleField(graph, path)) ? first : undefined;
}

function bodyOf(source: Source): Span {
  const start = source.page.frontMatter?.length ?? 0;
  const blanks = /^(?:[ \t]*(?:\r\n?|\n))*/.exec(source.text.slice(start))?.[0] ?? '';
  return { start: start + blanks.length, end: authoredEnd(source, start) };
}

/** `page.md#` is the whole page, and so is a title in front matter that no heading has. */
function pieceAt(graph: Graph, address: Address): Piece {
  const { path, fragment = '' } = address;
  const page = graph.formatOf(path) && graph.source(path);
  const isTitle = (source: Source): boolean =>
    idKey(titleField(graph, path) ?? '') === idKey(fragment) &&
    headingNamed(graph, source, fragment) < 0 &&
    !source.page.headings.some(({ title }) => idKey(title) === idKey(fragment));
  if (page && (fragment === '' || (idKey(fragment) !== '' && isTitle(page))))
    return { ...bodyOf(page), source: page, heading: titleHeading(graph, page) };
  const { source, index } = findHeading(graph, address);
  return {
    ...sectionBounds(source, index, graph.formatOf(path)?.family),
    source,
    heading: source.page.headings[index],
  };
}

/** Whether the pieces leave nothing that a reader would see. */
function areAllOf(graph: Graph, source: Source, pieces: readonly Piece[]): boolean {
  const unseen = [
    ...spansOf(source.text, COMMENT),
    ...declarationsIn(graph, source),
    ...(source.page.detail?.definitions ?? []),
  ];
  return subtractSpans(bodyOf(source), [...pieces, ...unseen]).every((rest) => textAt(source, rest).trim() === '');
}

export function requestOf(graph: Graph, addresses: readonly Address[], target: Address): Request {
  // The bounds of a section cannot even be looked for in other formats.
  for (const { path } of addresses)
    if (graph.formatOf(path) && !canMoveSections(graph.formatOf(path)?.family)) checkFormats(graph, path, target.path);
  const named = addresses.map((address) => pieceAt(graph, address));
  const path = graph.tree.locate(target.path)?.path ?? target.path;
  const [destination] = named.map(({ source }) => openDestination(graph, source, path)) as [Source];
  const family = graph.formatOf(path)?.family as Family;
  const isNew = !graph.snapshot.entries.has(path);
  const [emptied, pieces] = [new Set<Source>(), new Set<Piece>()];
  for (const [source, all] of groupBy(named, (piece) => piece.source)) {
    // A section that is named beside one that holds it moves with that.
    const holderOf = coverOf(all);
    const own = all.filter((piece) => holderOf(piece) === piece).sort((a, b) => a.start - b.start);
    for (const piece of own) pieces.add(piece);
    // A title in front matter is worth keeping where it heads a folder, or where the text gets a title of its own.
    const keepsTitle = !!titleField(graph, source.path) && (isNew || isIndexPage(source.path));
    const isNamedWhole = own.some(({ heading }) => heading === titleHeading(graph, source));
    if ((keepsTitle && !isNamedWhole) || !areAllOf(graph, source, own)) continue;
    emptied.add(source);
    (own[0] as Piece).start = bodyOf(source).start;
    (own.at(-1) as Piece).end = bodyOf(source).end;
  }
  const request = { family, pieces: named.filter((piece) => pieces.has(piece)), emptied, destination, isNew };
  if (!target.fragment) return { ...request, at: destination.text.length };
  const { index } = findHeading(graph, { path, fragment: target.fragment });
  return { ...request, at: sectionBounds(destination, index, family).end, parent: destination.page.headings[index] };
}
