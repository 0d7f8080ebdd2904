// Decides how the text stands in its new place: the levels of its headings, and a new page's title and front matter.
import { folderOf, isIndexPage, nameOf, stemOf } from '../../base/paths.ts';
import { contains, nextLineAt, type TextEdit } from '../../base/text.ts';
import type { Heading } from '../../formats/page.ts';
import type { Graph } from '../../graph/graph.ts';
import { hasTable, isRendered } from '../../graph/publication.ts';
import { textAt } from '../../pages/pages.ts';
import { openingOf, titleField } from './front-matter.ts';
import { headingWriter } from './levels.ts';
import { type Piece, type Request, titleHeading } from './request.ts';
import type { Section } from './transfer.ts';

export interface Placed extends Piece, Section {
  /** The headings that are written before it. */
  lead: string[];
  edits: TextEdit[];
}

export interface Layout {
  placed: Placed[];
  frontMatter: string;
  /** The text of a new page's title, if it gets one. */
  title?: string;
  notes: string[];
}

export function isInSite(graph: Graph, path: string): boolean {
  const site = graph.siteOf(path);
  return hasTable(site) && !site.isInferred && isRendered(graph, site, path);
}

export function titleFromName(path: string): string {
  const name = (isIndexPage(path) && nameOf(folderOf(path))) || stemOf(path);
  const words = name.replace(/^\d+[-_.](?=\D)/, '').replace(/[-_]+/g, ' ');
  return words.charAt(0).toUpperCase() + words.slice(1);
}

const headingsIn = (piece: Piece): Heading[] => piece.source.page.headings.filter((one) => contains(piece, one));
const topLevel = (headings: readonly Heading[]): number => Math.min(...headings.map(({ level }) => level));

/** That of the sections just below the page's title. */
function sectionLevel(graph: Graph, { destination, isNew }: Request): number {
  if (isNew) return 2;
  const { headings } = destination.page;
  const title = titleHeading(graph, destination);
  if (title && (title.level === 1 || textAt(destination, { start: 0, end: title.start }).trim() === ''))
    return title.level + 1;
  return headings.length > 0 ? topLevel(headings) : titleField(graph, destination.path) ? 2 : 1;
}

/** Front matter can hold a heading's words, but not its links and anchors. */
function isOnlyWords({ source, start }: Piece, heading: Heading): boolean {
  const { links, anchors, detail } = source.page;
  const isIn = (one: { start: number }): boolean => one.start >= start && one.start < heading.end;
  return ![...links, ...anchors, ...(detail?.references ?? [])].some(isIn);
}

/** `fits` asks for fitted levels where they would stay. */
export function layOut(graph: Graph, request: Request, fits: boolean): Layout {
  const { family, pieces, destination, isNew, parent } = request;
  const [first] = pieces as [Piece];
  const writer = headingWriter(family, destination);
  const notes: string[] = [];
  const isOfSite = isInSite(graph, destination.path);
  const opening = isNew && isOfSite ? openingOf(graph, first.source.path, destination.path) : undefined;
  const getsTitle = isNew && (isOfSite || fits);
  const hasTitleHeading = getsTitle && opening?.hasTitleHeading !== false;
  const own = getsTitle && pieces.length === 1 ? first.heading : undefined;
  const title = getsTitle ? (own?.title.trim() ?? titleFromName(destination.path)) : undefined;
  const fitted = parent ? parent.level + 1 : sectionLevel(graph, request);

  const levelOf = (piece: Piece): number => {
    const { heading } = piece;
    if (own) return hasTitleHeading || isOnlyWords(piece, own) ? 1 : 2;
    if (!heading || parent || fits || getsTitle) return fitted;
    if (isNew) return family === 'rst' ? 1 : heading.level;
    // No level of reStructuredText may be skipped.
    if (family === 'rst') return Math.min(heading.level, (destination.page.headings.at(-1)?.level ?? 0) + 1);
    if (heading.level > 1 || fitted === 1) return heading.level;
    // A second title has no anchor in some sites, and is an error in a site's AsciiDoc.
    const needsFit = graph.idRulesOf(destination.path).hasId?.(heading, 1) === false;
    if (needsFit || (family === 'asciidoc' && request.emptied.has(piece.source))) return fitted;
    if (isOfSite) notes.push(`${destination.path} has a second title now; --fit would make it a section`);
    return 1;
  };
  const placed = pieces.map((piece): Placed => {
    const { source, heading } = piece;
    const [level, headings] = [levelOf(piece), headingsIn(piece)];
    const lead = [
      ...(piece === first && hasTitleHeading && !own ? [writer.write(title as string, 1)] : []),
      ...(heading ? [] : [writer.write(titleField(graph, source.path) ?? titleFromName(source.path), level)]),
    ];
    const shift = heading ? level - heading.level : level + 1 - topLevel(headings);
    const dropped = own && level === 1 && !hasTitleHeading ? own : undefined;
    const edits = headings.flatMap((one) =>
      one === dropped
        ? { start: one.start, end: nextLineAt(source.text, one.end), text: '' }
        : writer.relevel(source, one, one.level + shift),
    );
    return { ...piece, from: source.path, gained: dropped ? -1 : lead.length, lead, edits };
  });
  const text = pieces.map((piece) => textAt(piece.source, piece)).join('');
  if (title !== undefined && !own) notes.push(`${destination.path} has the title "${title}", after its name`);
  return { placed, title, frontMatter: opening?.frontMatter(title as string, text, notes) ?? '', notes };
}
