// The anchors of one page, after a `#` or in a cross reference.

import { decodePercents } from '../../formats/destination.ts';
import { anchorsOfBook, bookBetween } from '../../graph/book-anchors.ts';
import { escapePart } from '../../graph/escape.ts';
import type { Graph } from '../../graph/graph.ts';
import { partsOf } from '../../graph/included-parts.ts';
import { tableOf } from '../../graph/publication.ts';
import { referenceOf } from '../../graph/references.ts';
import { resolve, shownFile } from '../../graph/resolve.ts';
import { isFine, judgeLink } from '../../lint/link-rules.ts';
import { addressOf } from '../../names/catalog.ts';
import { linkWith } from './check.ts';
import { type Completion, firstOffers, ranked, rankerFor } from './offer.ts';
import type { Slot } from './slot.ts';

interface Named {
  /** What the link says. */
  name: string;
  path: string;
  id: string;
  title?: string;
}

/** A client scrolls through a page's outline, so all of it is listed. */
const MOST_ANCHORS = 500;

function titlesIn(graph: Graph, path: string): Map<string, string | undefined> {
  const { headings, anchors } = graph.page(path);
  const { headingIds } = graph.anchors(path);
  return new Map([
    ...anchors.map(({ id, title }) => [id, title] as const),
    ...headings.map(({ title }, i) => [headingIds[i] as string, title.trim()] as const),
  ]);
}

/** Its own in the order of the text, then those of what it includes and of its book. */
function anchorsShownIn(graph: Graph, from: string, page: string): Named[] {
  const parts = new Set(graph.memo(partsOf, page, page).parts.map(({ path }) => path));
  const own = [...parts].flatMap((path) =>
    [...graph.anchors(path).ids].sort((a, b) => a[1] - b[1]).map(([id]) => ({ name: id, path, id })),
  );
  const book = bookBetween(graph, from, page);
  const hits = book ? [...anchorsOfBook(graph, book, graph.idRulesOf(page)).hits] : [];
  return [...own, ...hits.map(([name, { page: path, id }]) => ({ name, path, id }))]
    .filter(({ name }) => name)
    .map((one) => ({ ...one, title: graph.memo(titlesIn, one.path).get(one.id) }));
}

/** `front` is the destination up to the anchor's name, and `typed` what there is of that. */
export function anchorOffers(slot: Slot, front: string, typed: string): Completion[] {
  const { graph, source, link } = slot;
  const resolution = resolve(graph, source.path, linkWith(slot, `${front}x`));
  const page = resolution.status === 'found' ? shownFile(graph, resolution.place) : undefined;
  if (page === undefined || !graph.formatOf(page)) return [];
  // Under MyST, a bare fragment may name a label of any page.
  const labels = front === '#' ? tableOf(graph, graph.siteOf(page)).allLabels() : [];
  const all: Named[] = [
    ...anchorsShownIn(graph, source.path, page),
    ...labels.map(({ name, source: path, id }) => ({ name, path, id })),
  ];
  const style = { link, raw: '', encoding: source.encoding };
  const prefersTitles = link.kind === 'wiki' && graph.idRulesOf(page).titleKey !== undefined;
  const rank = rankerFor(decodePercents(typed));
  const offerOf = ({ name, path, id, title }: Named): Completion | undefined => {
    const works = (text: string | undefined): boolean => {
      const written = text && linkWith(slot, front + text);
      if (!written || !isFine(judgeLink(graph, source.path, written))) return false;
      const reached = referenceOf(graph, source.path, { ...written, unused: false });
      return (reached?.path === path && reached.fragment === id) || (path !== page && reached?.fragment === name);
    };
    const text = [...(prefersTitles && title ? [title] : []), name].map((one) => escapePart(one, style)).find(works);
    return text ? { text, kind: 'anchor', title, address: addressOf({ path, fragment: id }) } : undefined;
  };
  return firstOffers(
    ranked(all, ({ name, title }) => rank(name, title)),
    offerOf,
    MOST_ANCHORS,
  );
}
