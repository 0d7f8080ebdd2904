// What may be typed at a cursor.
import { visibleFrom } from '../../authoring/secrets.ts';
import type { Graph } from '../../graph/graph.ts';
import { isByName } from '../../graph/labels.ts';
import { isExternal } from '../../graph/meanings.ts';
import type { Source } from '../../pages/pages.ts';
import { anchorOffers } from './anchors.ts';
import { isShortXref } from './check.ts';
import { commentOffersAt } from './comments.ts';
import { definitionOffers, footnoteOffersAt, headingOffers, idOffers, labelOffers } from './names.ts';
import type { Completion, Offers } from './offer.ts';
import { pathOffers } from './paths.ts';
import { type Slot, slotAt } from './slot.ts';

function wholeOffers(slot: Slot): Completion[] {
  const { graph, source, link, typed } = slot;
  if (isByName(link)) return labelOffers(slot);
  if (link.kind === 'heading') return headingOffers(slot);
  if (link.kind === 'id') return [...definitionOffers(slot), ...idOffers(slot)];
  if (link.kind !== 'xref') return pathOffers(slot);
  const ids = /[/:$]/.test(typed) ? [] : anchorOffers(slot, '', typed);
  // In asciidoc.py, `<<…>>` holds nothing but an ID.
  return isShortXref(slot) && graph.formatOf(source.path)?.name === 'asciidoc-py' ? ids : [...ids, ...pathOffers(slot)];
}

/** Undefined where nothing of litdoc's is being typed, so that the client may offer its own words. */
export function offersAt(graph: Graph, source: Source, cursor: number): Offers | undefined {
  const other = commentOffersAt(graph, source, cursor) ?? footnoteOffersAt(graph, source, cursor);
  if (other) return other;
  const found = slotAt(graph, source, cursor);
  if (!found || isExternal(graph, source.path, { ...found.link, target: found.typed })) return undefined;
  // What is inserted is committed, so it must not come from an encrypted page.
  const slot = { ...found, graph: visibleFrom(found.graph, source.path) };
  const { link, typed, start, end } = slot;
  const mark = link.anchorMark ?? '#';
  const at = isByName(link) || link.kind === 'id' || link.kind === 'heading' ? -1 : typed.indexOf(mark);
  if (at < 0) return { start, end, offers: wholeOffers(slot) };
  const front = typed.slice(0, at + mark.length);
  const offers = anchorOffers(slot, front, typed.slice(front.length));
  return { start: source.text.indexOf(mark, start) + mark.length, end, offers };
}
