// The links that a reader sees in a page, and the places that they lead to.

import { LineIndex, lineEndAt, nextLineAt, type Span } from '../../base/text.ts';
import type { Labelled, Link } from '../../formats/page.ts';
import type { Graph } from '../../graph/graph.ts';
import { referenceOf } from '../../graph/references.ts';
import type { Address } from '../../graph/resolution.ts';
import { resolve } from '../../graph/resolve.ts';
import { matchId } from '../../names/ids.ts';
import type { Source } from '../../pages/pages.ts';
import { headingNamed } from '../../pages/titles.ts';

/** A link, a reference definition or a use of one. The span is all of it. */
export interface Mention extends Span {
  /** What an editor underlines: the destination, or the whole of a use. */
  marked: Span;
  /** For a use, its definition's. A footnote has none. */
  link?: Link;
  definition?: Labelled;
}

export function mentionsIn({ page }: Source): Mention[] {
  const { references = [], definitions = [] } = page.detail ?? {};
  // Of two definitions, the first counts.
  const links = new Map(page.links.toReversed().map((link) => [link.label, link]));
  const defined = new Map(definitions.toReversed().map((definition) => [definition.label, definition]));
  const direct = page.links.map((link): Mention => {
    const definition = link.label === undefined ? undefined : defined.get(link.label);
    const around = definition && links.get(link.label) === link ? definition : (link.whole ?? link);
    return { start: Math.min(around.start, link.start), end: Math.max(around.end, link.end), marked: link, link };
  });
  const uses = references.flatMap((use): Mention[] => {
    const [link, definition] = [links.get(use.label), defined.get(use.label)];
    return link || definition ? [{ start: use.start, end: use.end, marked: use, link, definition }] : [];
  });
  return [...direct, ...uses].sort((a, b) => a.start - b.start);
}

/** The innermost, as an image within a link is. A cursor just after one counts if it is in no other. */
export function mentionAt(source: Source, offset: number): Mention | undefined {
  const around = mentionsIn(source).filter(({ start, end }) => start <= offset && offset <= end);
  return around.findLast(({ end }) => offset < end) ?? around[0];
}

/** Several for an ambiguous ID, and none for a broken link. One that lacks only its anchor still has its page. */
export function placesOf(graph: Graph, from: string, link: Link): Address[] {
  const resolution = resolve(graph, from, link);
  if (resolution.status === 'id') {
    const match = matchId(graph, resolution.target);
    return 'targets' in match ? match.targets : [];
  }
  const reference = referenceOf(graph, from, { ...link, unused: false });
  return reference && !reference.missing ? [reference] : [];
}

export function webAddressOf(graph: Graph, from: string, link: Link): string | undefined {
  const { status, target } = resolve(graph, from, link);
  const match = status === 'id' ? matchId(graph, target) : undefined;
  const url = match && 'url' in match ? match.url : status === 'external' ? target : '';
  return /^(?:https?:\/\/|mailto:)/i.test(url) && URL.canParse(url) ? url : undefined;
}

function spanOfLine(text: string, line: number): Span | undefined {
  let start = 0;
  for (let left = line - 1; left > 0 && start < text.length; left--) start = nextLineAt(text, start);
  return start < text.length ? { start, end: lineEndAt(text, start) } : undefined;
}

/** The heading, anchor or line that a fragment names. Undefined without one, or if the file has none such. */
export function spanOf(graph: Graph, { path, fragment }: Address): Span | undefined {
  if (!fragment || graph.tree.locate(path)?.kind !== 'file') return undefined;
  const at = graph.formatOf(path) && graph.anchors(path).ids.get(fragment);
  if (at === undefined) {
    const line = /^L(\d+)/.exec(fragment)?.[1];
    return line ? spanOfLine(graph.text(path) ?? '', Number(line)) : undefined;
  }
  const source = graph.source(path);
  const heading = source?.page.headings[headingNamed(graph, source, fragment)];
  return heading ? { start: heading.start, end: heading.end } : { start: at, end: at };
}

/** From 1. Unlike `spanOf` it scans no page anew, so it suits all the links of a page at once. */
export function lineOf(graph: Graph, { path, fragment }: Address): number | undefined {
  if (!fragment || graph.tree.locate(path)?.kind !== 'file') return undefined;
  const at = graph.formatOf(path) && graph.anchors(path).ids.get(fragment);
  if (at === undefined) return Number(/^L(\d+)/.exec(fragment)?.[1]) || undefined;
  return graph.memo(linesOf, path).position(at).line;
}

const linesOf = (graph: Graph, path: string): LineIndex => new LineIndex(graph.text(path) ?? '');
