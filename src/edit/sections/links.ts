// Keeps each link on its heading while sections change pages.
import { remember } from '../../base/collections.ts';
import { LitdocError } from '../../base/errors.ts';
import { coverOf } from '../../base/spans.ts';
import { contains, LineIndex, type TextEdit } from '../../base/text.ts';
import type { Link } from '../../formats/page.ts';
import { alternativeId } from '../../graph/alternative-ids.ts';
import { matchAnchor } from '../../graph/fragments.ts';
import type { Graph } from '../../graph/graph.ts';
import type { Address, Found } from '../../graph/resolution.ts';
import { resolve, shownFile } from '../../graph/resolve.ts';
import type { Aim } from '../../graph/spell.ts';
import { type Source, textAt } from '../../pages/pages.ts';
import { titleAt } from '../../pages/titles.ts';
import { followIds, type IdSuccessor } from '../follow-ids.ts';
import { type Plan, successorsOf, waive } from '../plan.ts';
import { aimInBook, relink, respelled, workingLinks } from '../relink.ts';
import { asLinkToOtherPage } from './references.ts';
import type { Relinker, Splice } from './splice.ts';
import { laterHits } from './successors.ts';
import { sectionHolding, type Transfer } from './transfer.ts';

/** AsciiDoc links as they will be read, since attributes such as `imagesdir` may have other values there. */
function underNewAttributes(after: Graph, splice: Splice, transfer: Transfer, isDropped: IsDropped): Map<Link, Link> {
  const { destination, placed, homes, emptied, at } = splice;
  const linksOf = (source: Source): Link[] => source.page.links.filter((link) => !isDropped(source, link));
  const arriving = placed.flatMap((piece) => linksOf(piece.source).filter((link) => contains(piece, link)));
  const theirs = linksOf(destination);
  const pages: [Source, Link[]][] = [
    [
      destination,
      [...theirs.filter(({ start }) => start < at), ...arriving, ...theirs.filter(({ start }) => start >= at)],
    ],
    ...homes
      .filter(({ source }) => !emptied.has(source))
      .map(({ source }): [Source, Link[]] => [
        source,
        linksOf(source).filter(({ start }) => !sectionHolding(transfer, source.path, start)),
      ]),
  ];
  const reread = new Map<Link, Link>();
  for (const [{ path }, links] of pages) {
    const drafted = after.page(path).links;
    let next = 0;
    for (const link of links.filter(({ syntax }) => syntax === 'asciidoc')) {
      // A new entry of the navigation may stand among them.
      const found = drafted.findIndex(({ target }, i) => i >= next && target === link.target);
      if (found < 0) continue;
      next = found + 1;
      reread.set(link, { ...link, attributes: drafted[found]?.attributes, step: drafted[found]?.step });
    }
  }
  return reread;
}

type IsDropped = (source: Source, link: Link) => boolean;

function refuseInclusion({ path, text }: Source, { kind, start }: Link, page: string): void {
  if (kind === 'include' || kind === 'import')
    throw new LitdocError(
      `${path}:${new LineIndex(text).position(start).line} includes ${page}, of which nothing would be left`,
      'Change that first.',
    );
}

/** `after` has the text in its new place, with its links as they were. The plan has its transfer, removals and entries. */
export function sectionRelinker(graph: Graph, after: Graph, splice: Splice, plan: Plan): Relinker {
  const transfer = plan.transfer as Transfer;
  const [laterHit, successors] = [laterHits(graph, after, transfer), successorsOf(plan)];
  const successorAt = ({ place }: Found): Address | undefined => successors.get(shownFile(graph, place) ?? place.path);
  const isDropped: IsDropped = ({ path }, link) =>
    (plan.entries ?? []).some(
      ({ file, edits, dropped }) =>
        file === path &&
        (dropped?.some(({ start }) => start === link.start) || edits.some((edit) => contains(edit, link))),
    );
  const reread = underNewAttributes(after, splice, transfer, isDropped);

  const aimOf = (found: Found, from: string, travels: boolean): Aim => {
    const [match, successor] = [matchAnchor(graph, found), successorAt(found)];
    if (!('id' in match)) {
      if (!successor) return { path: found.named };
      const keepsFragment = match.status === 'unjudged';
      return { path: successor.path, fragment: keepsFragment ? undefined : (successor.fragment ?? null) };
    }
    const { page, id } = laterHit(match);
    if (id === '') return { path: page, fragment: null };
    // A link that names the anchor's own file goes on doing so.
    const named = found.place.path === match.page && page !== match.page ? page : (successor?.path ?? found.named);
    const isForOther = found.fragment !== undefined && found.fragment === alternativeId(graph, match);
    const otherId = isForOther ? alternativeId(after, { page, id }) : undefined;
    if (otherId) return { path: named, fragment: otherId };
    const inBook = aimInBook(after, from, { ...found, named }, { page, id });
    if (inBook) return inBook;
    if (travels && match.page === transfer.to) return { path: page, fragment: id, shortest: true };
    if (page !== match.page) return { path: page, fragment: id };
    return { path: named, fragment: id === match.id ? undefined : id };
  };

  /** A label is found from any page of its site, also as `#label` or as a bare destination. */
  const isStillByLabel = (link: Link, found: Found, from: string, { path }: Aim): boolean => {
    if (link.kind !== 'link' || !found.fragment) return false;
    const now = resolve(after, from, link);
    if (now.status !== 'found') return false;
    if (!link.target.includes('#')) return now.place.path === path;
    if (!link.target.startsWith('#') || matchAnchor(after, now).status !== 'none') return false;
    const old = matchAnchor(graph, found);
    return 'id' in old
      ? graph.page(old.page).anchors.some(({ id, label }) => label && id === old.id)
      : old.status === 'none';
  };

  const editsFor = (source: Source, old: Link, found: Found, from: string): TextEdit[] => {
    const [link, aim] = [reread.get(old) ?? old, aimOf(found, from, source.path !== from)];
    if (successorAt(found)) refuseInclusion(source, link, found.place.path);
    if (isStillByLabel(link, found, from, aim)) {
      waive(plan, source.path, link);
      return [];
    }
    const isParted = link.kind === 'reference' && !respelled(after, source, link, found, from, aim);
    const converted =
      isParted && asLinkToOtherPage(after, source, link, from, { ...aim, fragment: aim.fragment ?? found.fragment });
    if (converted) return converted;
    // Some kinds of link name a page and nothing in it.
    const namesPage = link.scope === 'doc' || (link.isSetting && !link.isRedirect);
    if (successorAt(found) && !found.fragment && (namesPage || !respelled(after, source, link, found, from, aim))) {
      waive(plan, source.path, link);
      return relink(after, source, link, found, from, { path: aim.path });
    }
    // A link to a heading that is now the title of the link's own page.
    if (aim.fragment === null && aim.path === from && textAt(source, link).startsWith('#'))
      return [{ start: link.start, end: link.end, text: '#' }];
    return relink(after, source, link, found, from, aim);
  };

  const idSuccessor: IdSuccessor = ({ path, fragment }) => {
    const hit = fragment === undefined ? undefined : laterHit({ page: path, id: fragment });
    const next = hit ? { path: hit.page, fragment: hit.id || undefined } : (successors.get(path) ?? { path });
    return { ...next, name: titleAt(after, next.path, next.fragment) };
  };
  const byId = new Map<Source, TextEdit[]>();

  return (source, spans, from) => {
    const isWithin = coverOf(spans);
    const edits = workingLinks(graph, source).flatMap(({ link, found }) => {
      const isToTop = !found.manner && !found.fragment;
      return isWithin(link) && !isToTop && !isDropped(source, link) ? editsFor(source, link, found, from) : [];
    });
    edits.push(...remember(byId, source, () => followIds(graph, after, source, idSuccessor, plan)).filter(isWithin));
    plan.links += edits.length;
    return edits;
  };
}
