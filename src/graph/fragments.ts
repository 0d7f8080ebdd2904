// From a fragment to the anchor that it means.
import type { Graph } from './graph.ts';
import { type Found, shownFile } from './resolve.ts';

export type AnchorMatch =
  /** No anchor of the page is meant: the top, a line of code, a part of a PDF. */
  | { status: 'none' }
  | { status: 'unjudged'; why: string }
  | { status: 'found' | 'case'; page: string; id: string }
  /** Named by its heading's text, as AsciiDoc and Obsidian allow. */
  | { status: 'found'; page: string; id: string; byTitle: true }
  | { status: 'missing'; page: string };

const NONE: AnchorMatch = { status: 'none' };

export function matchAnchor(
  graph: Graph,
  { place, fragment: written }: Pick<Found, 'place' | 'fragment'>,
): AnchorMatch {
  // What follows `:~:` is for the browser, which searches the text for it.
  const fragment = written?.split(':~:')[0]?.normalize();
  if (!fragment) return NONE;
  const page = shownFile(graph, place);
  if (page === undefined || !graph.formatOf(page)) return NONE;
  const { ids } = graph.anchors(page);
  if (ids.has(fragment)) return { status: 'found', page, id: fragment };
  const rules = graph.idRulesOf(page);
  const bare = fragment.replace(/^user-content-/, '');
  if (ids.has(bare)) return { status: 'found', page, id: bare };
  if (/^top$/i.test(fragment) || rules.builtIn?.test(fragment)) return NONE;
  const lower = fragment.toLowerCase();
  const id = rules.caseSensitive ? undefined : [...ids.keys()].find((known) => known.toLowerCase() === lower);
  if (id !== undefined) return { status: 'case', page, id };
  if (graph.unreadable.has(page)) return { status: 'unjudged', why: 'the page cannot be read' };
  if (graph.page(page).generatesAnchors) return { status: 'unjudged', why: 'the page generates anchors' };
  return { status: 'missing', page };
}
