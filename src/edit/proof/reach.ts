// What a link reaches, told by identity and not by its spelling: a heading is known by its place, not by its slug.
import { lastAtOrBefore, remember, sole } from '../../base/collections.ts';
import type { Heading } from '../../formats/page.ts';
import { isGenerated } from '../../formats/regions.ts';
import { withoutMask } from '../../formats/templates.ts';
import { matchAnchor } from '../../graph/fragments.ts';
import type { Graph } from '../../graph/graph.ts';
import { shownFile } from '../../graph/resolve.ts';
import { judgeLink } from '../../lint/link-rules.ts';
import { targetsOfId } from '../../names/ids.ts';
import type { Source } from '../../pages/pages.ts';
import { headingNamed } from '../../pages/titles.ts';
import type { Use } from './uses.ts';

export type Reach =
  | { kind: 'nothing' }
  /** Something on the web, or a page that the site generates. */
  | { kind: 'url'; url: string }
  | ReachedFile;

export interface ReachedFile {
  kind: 'file' | 'folder';
  path: string;
  /** The page that holds its anchor, and the anchor's own ID there. */
  anchor?: { page: string; id: string };
  /** The anchor is only likely. */
  isUnsure?: boolean;
  /** It reaches the file, but lint has something against it. */
  isFaulty?: boolean;
  /** It works only where its part of a book is shown by itself. */
  isOutsideBook?: boolean;
}

const NOTHING: Reach = { kind: 'nothing' };

export function reachOf(graph: Graph, { source, link }: Pick<Use, 'source' | 'link'>): Reach {
  const { resolution, finding } = judgeLink(graph, source.path, link);
  // A pattern names no one place: it is kept as long as it finds something.
  if (resolution.status === 'external' && link.scope === 'glob') return { kind: 'url', url: '*' };
  if (resolution.status === 'external') return { kind: 'url', url: withoutMask(resolution.target) };
  if (resolution.status === 'served')
    return resolution.route.source
      ? { kind: 'file', path: resolution.route.source }
      : { kind: 'url', url: resolution.route.url };
  if (resolution.status === 'id') {
    const { path, fragment } = sole(targetsOfId(graph, resolution.target)) ?? {};
    if (path === undefined) return NOTHING;
    // A symbol's fragment is a line, which is no anchor.
    const isAnchor = fragment !== undefined && graph.anchors(path).ids.has(fragment);
    return { kind: 'file', path, anchor: isAnchor ? { page: path, id: fragment } : undefined };
  }
  if (resolution.status !== 'found') return NOTHING;
  const { place } = resolution;
  const match = matchAnchor(graph, resolution);
  const isUnsure = match.status === 'unjudged';
  const anchor = 'id' in match ? { page: match.page, id: match.id } : isUnsure ? match.likely : undefined;
  const isFaulty = finding !== undefined && finding.rule !== 'anchor-case';
  const path = place.kind === 'folder' && !resolution.fragment ? undefined : shownFile(graph, place);
  return {
    kind: path === undefined && place.kind === 'folder' ? 'folder' : 'file',
    path: path ?? place.path,
    anchor,
    isUnsure,
    isFaulty,
    isOutsideBook: resolution.manner?.isOutsideBook,
  };
}

const authored = new WeakMap<Source, Heading[]>();

/** Without the headings of generated regions, which an edit may add or remove. */
export function authoredHeadings(source: Source): Heading[] {
  return remember(authored, source, () => source.page.headings.filter(({ start }) => !isGenerated(source.page, start)));
}

/** An anchor of a page that may have been edited. */
export interface AnchorMark {
  /** Where it stands. */
  at: number;
  /** Among the authored headings, the one that it names; otherwise its ID says what it is. */
  heading?: number;
}

export function markOf(graph: Graph, page: string, id: string): AnchorMark | undefined {
  return graph.memo(findMark, page, id);
}

function findMark(graph: Graph, page: string, id: string): AnchorMark | undefined {
  const source = graph.source(page);
  const at = graph.anchors(page).ids.get(id);
  if (!source || at === undefined) return undefined;
  const headings = authoredHeadings(source);
  const indexAt = (offset: number): number | undefined => {
    const index = lastAtOrBefore(headings, offset, ({ start }) => start);
    return headings[index]?.start === offset ? index : undefined;
  };
  const named = (): number => source.page.headings[headingNamed(graph, source, id)]?.start ?? -1;
  return { at, heading: indexAt(at) ?? indexAt(named()) };
}
