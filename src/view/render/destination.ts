// Where a link of the graph leads in the view.

import { sole } from '../../base/collections.ts';
import { type Doubt, sentenceOf } from '../../base/doubts.ts';
import { hasScheme } from '../../formats/destination.ts';
import type { Link } from '../../formats/page.ts';
import { matchAnchor } from '../../graph/fragments.ts';
import type { Graph } from '../../graph/graph.ts';
import type { Found, Resolution, Served } from '../../graph/resolution.ts';
import { resolve, resolveIn } from '../../graph/resolve.ts';
import { judgeLink } from '../../lint/link-rules.ts';
import { matchId } from '../../names/ids.ts';
import { isDocument } from '../../pages/titles.ts';
import type { ShownFile } from './part.ts';

export type Destination =
  /** `note` says why the anchor is left out. */
  | { kind: 'place'; path: string; isFolder?: boolean; anchor?: string; note?: string }
  | { kind: 'url'; url: string }
  /** It reaches nothing, or litdoc cannot tell what. */
  | { kind: 'nowhere'; note: string };

const MOST_REDIRECTS = 8;
const FIRST_LINE = /^L\d+(?=$|[C-])/;

const unjudged = (why: Doubt): Destination => ({ kind: 'nowhere', note: `Not judged: ${sentenceOf(why)}` });

function ofFound(graph: Graph, found: Pick<Found, 'place' | 'fragment'> & Partial<Found>): Destination {
  const { place, fragment = '' } = found;
  if (place.kind === 'opaque') return unjudged('opaque');
  const match = matchAnchor(graph, found);
  const hit = 'id' in match ? match : match.status === 'unjudged' ? match.likely : undefined;
  if (hit) {
    const isKnown = graph.anchors(hit.page).ids.has(hit.id);
    return { kind: 'place', path: hit.page, anchor: isKnown && hit.id ? hit.id : undefined };
  }
  const isFolder = place.kind === 'folder';
  if (match.status === 'unjudged')
    return { kind: 'place', path: place.path, isFolder, note: `The anchor is not judged: ${sentenceOf(match.why)}` };
  // Only what is shown as source has lines.
  const line = isFolder || isDocument(graph, place.path) ? undefined : FIRST_LINE.exec(fragment)?.[0];
  const lines = line ? (graph.text(place.path) ?? '').replace(/\n$/, '').split('\n').length : 0;
  return { kind: 'place', path: place.path, isFolder, anchor: Number(line?.slice(1)) <= lines ? line : undefined };
}

function ofServed(graph: Graph, from: string, { route, fragment }: Served, hops: number): Destination {
  const place = route.source === undefined ? undefined : graph.locate(route.source);
  if (place) return ofFound(graph, { place, fragment });
  const to = route.redirect?.to;
  if (to === undefined || hops >= MOST_REDIRECTS) return unjudged('generated-page');
  if (hasScheme(to)) return { kind: 'url', url: to };
  const target = fragment && !to.includes('#') ? `${to}#${fragment}` : to;
  const link: Link = { kind: 'route', syntax: 'url', target, start: 0, end: 0 };
  return ofResolution(graph, from, resolve(graph, from, link), hops + 1);
}

function ofId(graph: Graph, id: string): Destination {
  const match = matchId(graph, id);
  if ('url' in match) return { kind: 'url', url: match.url };
  if ('unknown' in match) return unjudged(match.unknown);
  const target = sole(match.targets);
  if (target) return { kind: 'place', path: target.path, anchor: target.fragment };
  return { kind: 'nowhere', note: `${match.targets.length > 0 ? 'More than one thing' : 'Nothing'} is named "${id}"` };
}

function ofResolution(graph: Graph, from: string, resolution: Resolution, hops = 0): Destination {
  switch (resolution.status) {
    case 'found':
      return ofFound(graph, resolution);
    case 'served':
      return ofServed(graph, from, resolution, hops);
    case 'id':
      return ofId(graph, resolution.target);
    case 'external':
      if (/\{[{%]/.test(resolution.target)) return unjudged('template-expression');
      return /^(?:[a-z][\w+.-]*:|\/\/)/i.test(resolution.target)
        ? { kind: 'url', url: resolution.target }
        : unjudged('outside-repository');
    case 'unjudged':
      return unjudged(resolution.why);
    case 'missing':
      return resolution.doubt ? unjudged(resolution.doubt) : { kind: 'nowhere', note: 'Nothing is known to be there' };
    case 'outside':
      return { kind: 'nowhere', note: 'The link leaves the repository' };
    case 'empty':
      return { kind: 'nowhere', note: 'The link has no destination' };
  }
}

export function destinationOf(graph: Graph, { path, showing }: ShownFile, link: Link): Destination {
  const shown = showing && resolveIn(graph, showing, link);
  const resolution = shown?.status === 'found' ? shown : judgeLink(graph, path, link).resolution;
  const isUnknown =
    resolution.status === 'missing' ? resolution.doubt : resolution.status === 'served' && !resolution.route.source;
  // What the tree does not hold of its own site is still on the web.
  if (isUnknown && /^https?:/.test(resolution.target)) return { kind: 'url', url: resolution.target };
  return resolution.status === 'missing' && link.unsure ? unjudged(link.unsure) : ofResolution(graph, path, resolution);
}
