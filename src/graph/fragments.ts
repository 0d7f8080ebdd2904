// From a fragment to the anchor that it means.
import { remember } from '../base/collections.ts';
import { anchorsOf } from '../pages/anchors.ts';
import type { IdRules } from '../pages/slugs.ts';
import { type Book, booksOf } from './books.ts';
import type { Graph } from './graph.ts';
import { TEMPLATE_FOLDER } from './link-context.ts';
import { type Found, shownFile } from './resolve.ts';

interface Hit {
  page: string;
  id: string;
}

export type AnchorMatch =
  /** No anchor of the page is meant: the top, a line of code, a part of a PDF. */
  | { status: 'none' }
  | { status: 'unjudged'; why: string }
  | ({ status: 'found' | 'case' } & Hit)
  /** Named by its heading's text, as AsciiDoc and Obsidian allow. */
  | ({ status: 'found'; byTitle: true } & Hit)
  | { status: 'missing'; page: string };

const NONE: AnchorMatch = { status: 'none' };

/** Under the IDs that they have when the pages are rendered as one, where repeats are numbered throughout. */
function anchorsOfPages(graph: Graph, pages: readonly string[], rules: IdRules): Map<string, Hit> {
  const hits = new Map<string, Hit>();
  const headings = pages.flatMap((page) => graph.page(page).headings);
  const { headingIds } = anchorsOf({ headings, anchors: [] }, rules);
  let next = 0;
  for (const page of pages) {
    for (const id of graph.anchors(page).headingIds) hits.set(headingIds[next++] as string, { page, id });
    // Its own IDs too: a part may set another prefix than the page that links to it.
    for (const id of graph.anchors(page).ids.keys()) remember(hits, id, () => ({ page, id }));
  }
  return hits;
}

function inBooks(graph: Graph, books: readonly Book[], rules: IdRules, fragment: string): Hit | undefined {
  for (const { root, members } of books) {
    for (const used of [rules, rules.alternative]) {
      const hit =
        used && graph.tableFor(root, `book ${used.settings}`, () => anchorsOfPages(graph, members, used)).get(fragment);
      if (hit) return hit;
    }
  }
  return undefined;
}

function byTitle(
  graph: Graph,
  pages: readonly string[],
  titleKey: (text: string) => string,
  fragment: string,
): Hit | undefined {
  const wanted = titleKey(fragment);
  for (const page of wanted ? pages : []) {
    const titled = graph.tableFor(page, 'titles', () => {
      const { headings, anchors } = graph.page(page);
      const { headingIds } = graph.anchors(page);
      const named = [...headings.map(({ title }, i) => ({ title, id: headingIds[i] as string })), ...anchors];
      return new Map(named.reverse().map(({ title, id }) => [titleKey(title ?? ''), id]));
    });
    const id = titled.get(wanted);
    if (id !== undefined) return { page, id };
  }
  return undefined;
}

function whyUnknown(graph: Graph, page: string, pages: readonly string[], books: readonly Book[]): string | undefined {
  if (graph.unreadable.has(page)) return 'the page cannot be read';
  if (pages.some((one) => graph.page(one).generatesAnchors)) return 'the page generates anchors';
  if (graph.formatOf(page)?.family === 'html' && TEMPLATE_FOLDER.test(page)) return 'the file is a template';
  if (books.some((book) => book.incomplete)) return 'an include cannot be followed';
  if (graph.idRulesOf(page).unknown) return 'the settings for IDs are not known';
  const { kind, idStyle } = graph.siteOf(page);
  if (kind === 'antora' && page.includes('/partials/')) return 'a partial may be included anywhere';
  return idStyle === 'custom' ? "the site's config changes how IDs are made" : undefined;
}

/** For a fragment that is none of the page's own IDs. */
function matchOtherwise(graph: Graph, page: string, fragment: string, books: readonly Book[]): AnchorMatch {
  const rules = graph.idRulesOf(page);
  const { alternative } = rules;
  const pages = [page, ...books.flatMap((book) => book.members)];
  const shared =
    inBooks(graph, books, rules, fragment) ??
    (alternative &&
      graph.tableFor(page, 'alternative', () => anchorsOfPages(graph, [page], alternative)).get(fragment));
  if (shared) return { status: 'found', ...shared };
  const titled = rules.titleKey && byTitle(graph, pages, rules.titleKey, fragment);
  if (titled) return { status: 'found', byTitle: true, ...titled };
  const inLowerCase = (): Map<string, string> =>
    new Map([...graph.anchors(page).ids.keys()].reverse().map((known) => [known.toLowerCase(), known]));
  const inOtherCase = rules.caseSensitive
    ? undefined
    : graph.tableFor(page, 'case', inLowerCase).get(fragment.toLowerCase());
  if (inOtherCase !== undefined) return { status: 'case', page, id: inOtherCase };
  const why = whyUnknown(graph, page, pages, books);
  return why ? { status: 'unjudged', why } : { status: 'missing', page };
}

export function matchAnchor(
  graph: Graph,
  { place, fragment: written }: Pick<Found, 'place' | 'fragment'>,
): AnchorMatch {
  if (!written) return NONE;
  const page = shownFile(graph, place);
  const format = page === undefined ? undefined : graph.formatOf(page);
  if (page === undefined || !format) return NONE;
  const { ids } = graph.anchors(page);
  if (ids.has(written)) return { status: 'found', page, id: written };
  // What follows `:~:` is for the browser, which searches the text for it.
  const fragment = (written.split(':~:')[0] as string).normalize();
  const id = [fragment, fragment.replace(/^user-content-/, '')].find((one) => one && ids.has(one));
  if (id !== undefined) return { status: 'found', page, id };
  if (/^(?:top|[/!].*)?$/i.test(fragment) || graph.idRulesOf(page).builtIn?.test(fragment)) return NONE;
  return format.family === 'asciidoc'
    ? graph.given('books', () => matchOtherwise(graph, page, fragment, booksOf(graph, page)))
    : matchOtherwise(graph, page, fragment, []);
}
