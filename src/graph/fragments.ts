// From a fragment to the anchor that it means.

import type { Doubt } from '../base/doubts.ts';
import { idKey } from '../names/names.ts';
import { anchorsOf } from '../pages/anchors.ts';
import type { IdRules } from '../pages/slugs.ts';
import { lettersOf } from '../sites/inference/clues.ts';
import { query } from '../store/query.ts';
import { anchorsOfBook, bookBetween, type Hit } from './book-anchors.ts';
import { type AsciidocBook, booksOf } from './books.ts';
import type { Graph } from './graph.ts';
import { hasHabit } from './habits/belief.ts';
import { otherHtmlIds } from './html-ids.ts';
import { type IncludedPart, inParts, partsOf } from './included-parts.ts';
import { TEMPLATE_FOLDER } from './meanings.ts';
import { generatorOf, isRendered, readerFor } from './publication.ts';
import type { Found } from './resolution.ts';
import { shownFile } from './resolve.ts';
import { settingsDoubt } from './unread-settings.ts';

export type AnchorMatch =
  /** No anchor of the page is meant: the top, a line of code, a part of a PDF. */
  | { status: 'none' }
  /** No anchor is known to have it. `likely` is a heading whose unknown ID may be just that. */
  | { status: 'unjudged'; why: Doubt; page?: string; likely?: Hit }
  | ({ status: 'found' | 'case' } & Hit)
  /** Named by its heading's text, as AsciiDoc and Obsidian allow. */
  | ({ status: 'found'; byTitle: true } & Hit)
  | { status: 'missing'; page: string };

const NONE: AnchorMatch = { status: 'none' };

/** A page's anchors, under the IDs that other rules give them. */
function anchorsUnder(graph: Graph, page: string, rules: IdRules): Map<string, Hit> {
  const { headingIds } = anchorsOf(graph.page(page), rules);
  return new Map(graph.anchors(page).headingIds.map((id, i) => [headingIds[i] as string, { page, id }]));
}

function inBooks(graph: Graph, books: readonly AsciidocBook[], rules: IdRules, fragment: string): Hit | undefined {
  for (const book of books) {
    for (const used of [rules, rules.alternative]) {
      const hit = used && anchorsOfBook(graph, book, used).hits.get(fragment);
      if (hit) return hit;
    }
  }
  return undefined;
}

/** In a book, a generated ID may belong to an earlier heading than the page's own. */
function asCited(graph: Graph, from: string, page: string, id: string): Hit | undefined {
  const book = bookBetween(graph, from, page);
  return book && anchorsOfBook(graph, book, graph.idRulesOf(page)).hits.get(id);
}

type TitleKey = (text: string) => string;

function idsByTitle(graph: Graph, page: string, titleKey: TitleKey): Map<string, string> {
  const { headings, anchors } = graph.page(page);
  const { headingIds } = graph.anchors(page);
  const named = [...headings.map(({ title }, i) => ({ title, id: headingIds[i] as string })), ...anchors];
  return new Map(named.reverse().map(({ title, id }) => [titleKey(title ?? ''), id]));
}

function byTitle(graph: Graph, parts: readonly IncludedPart[], titleKey: TitleKey, fragment: string): Hit | undefined {
  const wanted = titleKey(fragment);
  for (const { path } of wanted ? parts : []) {
    const id = graph.memo(idsByTitle, path, titleKey).get(wanted);
    if (id !== undefined) return { page: path, id };
  }
  return undefined;
}

const idsInLowerCase = (graph: Graph, page: string): Map<string, string> =>
  new Map([...graph.anchors(page).ids.keys()].reverse().map((id) => [id.toLowerCase(), id]));

function whyUnknown(
  graph: Graph,
  path: string,
  parts: readonly IncludedPart[],
  isComplete: boolean,
): Doubt | undefined {
  if (parts.some(({ page }) => page.unread)) return 'unreadable-page';
  if (parts.some(({ page }) => page.generatesAnchors)) return 'generated-anchors';
  if (graph.formatOf(path)?.family === 'html' && TEMPLATE_FOLDER.test(path)) return 'template-file';
  return isComplete ? undefined : 'unfollowed-include';
}

/** For a fragment that is none of the page's own IDs. */
function matchOtherwise(
  graph: Graph,
  page: string,
  shownAs: string,
  fragment: string,
  isByUrl: boolean,
  books?: readonly AsciidocBook[],
): AnchorMatch {
  const rules = graph.idRulesOf(page);
  const alternative = isByUrl && rules.isExactByUrl ? undefined : rules.alternative;
  const members = [...(books ?? []).flatMap((book) => book.members), page];
  const { parts, isComplete } = books
    ? {
        parts: members.map((path) => ({ path, page: graph.page(path) })),
        isComplete: !books.some((book) => book.incomplete),
      }
    : graph.memo(partsOf, page, shownAs);
  const shared =
    (books ? inBooks(graph, books, rules, fragment) : inParts(graph, page, shownAs, fragment)) ||
    (alternative && graph.memo(anchorsUnder, page, alternative).get(fragment));
  if (shared) return { status: 'found', ...shared };
  const titled = rules.titleKey && byTitle(graph, parts, rules.titleKey, fragment);
  if (titled && rules.fitsOutline?.(fragment, graph.page(page).headings) !== false)
    return { status: 'found', byTitle: true, ...titled };
  const inOtherCase = rules.caseSensitive ? undefined : graph.memo(idsInLowerCase, page).get(fragment.toLowerCase());
  if (inOtherCase !== undefined) return { status: 'case', page, id: inOtherCase };
  const site = graph.siteOf(shownAs);
  const pages = parts.map((part) => part.page);
  const isIdOf = (path: string): boolean => graph.anchors(path).ids.has(fragment);
  const request = { ...readerFor(graph, site), site, path: shownAs, pages, fragment, isIdOf };
  const other = generatorOf(site).otherAnchor?.(request);
  if (other === true) return NONE;
  const likely = (rules.unknown ?? rules.approximate) ? byTitle(graph, parts, idKey, fragment) : undefined;
  const why =
    rules.unknown ??
    (likely && rules.approximate) ??
    whyUnknown(graph, page, parts, isComplete) ??
    other ??
    (site.given?.hasOtherAnchors ? 'extra-anchors' : undefined) ??
    settingsDoubt(graph, shownAs);
  if (why) return { status: 'unjudged', why, page, likely };
  const alike = byTitle(graph, parts, lettersOf, fragment);
  return alike && hasHabit(graph, site, 'slugs')
    ? { status: 'unjudged', why: 'maybe-own-ids', page, likely: alike }
    : { status: 'missing', page };
}

/** Kept, so that an edit to a page has only those pages judged again whose anchors it changes. */
const anchorIn = query(
  'anchor',
  (
    graph: Graph,
    page: string,
    shownAs: string,
    written: string,
    undecoded: string,
    isByUrl: boolean,
    citedIn: string,
  ): AnchorMatch => {
    const { ids } = graph.anchors(page);
    const inHtml = isByUrl ? otherHtmlIds(graph, page) : undefined;
    if (inHtml?.has(written) && ![...inHtml.values()].includes(written)) return { status: 'missing', page };
    if (ids.has(written))
      return { status: 'found', ...((citedIn && asCited(graph, citedIn, page, written)) || { page, id: written }) };
    // What follows `:~:` is for the browser, which searches the text for it.
    const fragment = (written.split(':~:')[0] as string).normalize();
    // A browser tries the fragment as it is written before it decodes it.
    const id = [undecoded, fragment, fragment.replace(/^user-content-/, '')].find((one) => one && ids.has(one));
    if (id !== undefined) return { status: 'found', page, id };
    if (/^(?:top|(?:[/!]|scrollTo=).*)?$/i.test(fragment) || graph.idRulesOf(page).builtIn?.test(fragment)) return NONE;
    // A site publishes each page by itself, with just the parts that it includes.
    const isInBook = graph.formatOf(page)?.family === 'asciidoc' && !isRendered(graph, graph.siteOf(shownAs), page);
    const slug = graph.idRulesOf(page).fragmentSlug?.(fragment);
    if (slug && ids.has(slug)) return { status: 'found', page, id: slug };
    return matchOtherwise(graph, page, shownAs, fragment, isByUrl, isInBook ? booksOf(graph, page) : undefined);
  },
);

export function matchAnchor(
  graph: Graph,
  { place, fragment: written, named, target, route, citedIn }: Pick<Found, 'place' | 'fragment'> & Partial<Found>,
): AnchorMatch {
  if (!written) return NONE;
  const page = shownFile(graph, place);
  if (place.kind === 'folder' && (route || (page === undefined && !generatorOf(graph.siteOf(place.path)).isForge)))
    return { status: 'unjudged', why: 'generated-page' };
  if (page === undefined || !graph.formatOf(page)) return NONE;
  const shownAs = place.kind === 'file' ? (named ?? page) : page;
  return anchorIn(graph, page, shownAs, written, target?.slice(target.indexOf('#') + 1) ?? '', !!route, citedIn ?? '');
}
