// The links to a page, a heading or an anchor, as they stand in their pages.

import { compareText, groupBy } from '../../base/collections.ts';
import { lineEndAt, lineStartAt, type Span } from '../../base/text.ts';
import type { Graph } from '../../graph/graph.ts';
import { type Reference, referencesTo, usesOf } from '../../graph/references.ts';
import type { Address } from '../../graph/resolution.ts';
import type { Source } from '../../pages/pages.ts';
import { headingNamed } from '../../pages/titles.ts';
import { mentionAt, placesOf, spanOf } from './links.ts';

export interface Spot extends Span {
  path: string;
}

/** By the heading's index. A heading may have several IDs, and every link to a page counts for its title. */
export function referencesByHeading(graph: Graph, source: Source): Map<number, Reference[]> {
  const all = referencesTo(graph, source.path);
  const byHeading = groupBy(all, ({ fragment }) => (fragment ? headingNamed(graph, source, fragment) : -1));
  const [first, ...others] = source.page.headings;
  const isTitle =
    first?.level === 1 && others.every(({ level }) => level > 1) && !graph.formatOf(source.path)?.language;
  if (isTitle) byHeading.set(0, [...(byHeading.get(0) ?? []), ...all.filter(({ fragment }) => !fragment)]);
  byHeading.delete(-1);
  return byHeading;
}

/** A reference definition is listed at each of its uses. */
export function spotsOf(graph: Graph, references: readonly Reference[]): Spot[] {
  const spots = references.flatMap((one) =>
    usesOf(graph, one).map(({ start, end }) => ({ path: one.from, start, end })),
  );
  return spots.sort((a, b) => compareText(a.path, b.path) || a.start - b.start);
}

export interface Inbound {
  declarations: Spot[];
  uses: Spot[];
}

function toPlace(graph: Graph, place: Address): Inbound {
  const { path, fragment } = place;
  const source = fragment && graph.formatOf(path) ? graph.source(path) : undefined;
  const heading = source && fragment ? headingNamed(graph, source, fragment) : -1;
  const references =
    source && heading >= 0 ? referencesByHeading(graph, source).get(heading) : referencesTo(graph, path, fragment);
  const span = fragment ? spanOf(graph, place) : graph.tree.folders.has(path) ? undefined : { start: 0, end: 0 };
  return { declarations: span ? [{ path, ...span }] : [], uses: spotsOf(graph, references ?? []) };
}

/** For the target of the link at an offset; else for the heading or the anchor on that line; else for the page. */
export function inboundAt(graph: Graph, source: Source, offset: number): Inbound {
  const { path, page, text } = source;
  const spot = ({ start, end }: Span): Spot => ({ path, start, end });
  const mention = mentionAt(source, offset);
  const places = mention?.link ? placesOf(graph, path, mention.link) : [];
  if (places.length > 0) {
    const all = places.map((place) => toPlace(graph, place));
    return { declarations: all.flatMap((one) => one.declarations), uses: all.flatMap((one) => one.uses) };
  }
  const isHere = ({ start, end }: Span): boolean => start <= offset && offset <= end;
  const { definitions = [], references = [] } = page.detail ?? {};
  const definition = mention?.definition ?? definitions.find(isHere);
  if (definition)
    return {
      declarations: [spot(definition)],
      uses: references.filter((use) => use.label === definition.label).map(spot),
    };
  if (mention) {
    const alike = page.links.filter(({ target }) => target === mention.link?.target);
    return { declarations: [], uses: alike.map(spot) };
  }
  const heading = page.headings.findIndex(isHere);
  if (heading >= 0) {
    const uses = spotsOf(graph, referencesByHeading(graph, source).get(heading) ?? []);
    return { declarations: [spot(page.headings[heading] as Span)], uses };
  }
  const [lineStart, lineEnd] = [lineStartAt(text, offset), lineEndAt(text, offset)];
  const onLine = page.anchors.filter(({ start }) => lineStart <= start && start <= lineEnd);
  const anchor = onLine.findLast(({ start }) => start <= offset) ?? onLine[0];
  return toPlace(graph, { path, fragment: anchor?.id.normalize() });
}
