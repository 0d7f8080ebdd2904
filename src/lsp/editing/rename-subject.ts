// The heading or anchor that a place in a file stands for.

import { LitdocError } from '../../base/errors.ts';
import { lineEndAt, lineStartAt, type Span } from '../../base/text.ts';
import { declaredIn } from '../../edit/anchor-clashes.ts';
import { declarationEdits } from '../../edit/rename.ts';
import { wordsOf } from '../../edit/retitle.ts';
import { titleIn } from '../../edit/retitle-page.ts';
import type { Heading } from '../../formats/page.ts';
import type { Graph } from '../../graph/graph.ts';
import { fieldOf } from '../../graph/navigation/folders.ts';
import { referenceOf } from '../../graph/references.ts';
import type { Address } from '../../graph/resolution.ts';
import { type Source, textAt } from '../../pages/pages.ts';
import { headingNamed } from '../../pages/titles.ts';

export interface Subject {
  address: Address;
  /** The words at the cursor. */
  span: Span;
  /** The title or name that it has now. */
  name: string;
  /** The anchor itself is meant, although it names a heading. */
  isHeadingsAnchor?: boolean;
  isPageTitle?: boolean;
}

export function touches({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}

/** Refuses a heading that its ID does not single out, since another would be changed in its place. */
export function addressOfHeading(graph: Graph, source: Source, index: number): Address {
  const fragment = graph.anchors(source.path).headingIds[index];
  if (!fragment || headingNamed(graph, source, fragment) !== index)
    throw new LitdocError('this heading has no anchor of its own, so no link leads to it', 'Edit it as text.');
  return { path: source.path, fragment };
}

function anchorAt(graph: Graph, source: Source, offset: number): Subject | undefined {
  const { path, text } = source;
  const line = { start: lineStartAt(text, offset), end: lineEndAt(text, offset) };
  const headings = source.page.headings.filter((heading) => touches(heading, offset));
  for (const anchor of declaredIn(graph, path)) {
    if (!touches(line, anchor.start) && !headings.some(({ start }) => start === anchor.start)) continue;
    let span: Span | undefined;
    try {
      [span] = declarationEdits(source, [anchor], '');
    } catch (error) {
      // Its name is not written out, so the cursor is not on it.
      if (!(error instanceof LitdocError)) throw error;
    }
    if (!span || !touches(span, offset)) continue;
    const isHeadingsAnchor = headingNamed(graph, source, anchor.id) >= 0;
    return { address: { path, fragment: anchor.id }, span, name: textAt(source, span), isHeadingsAnchor };
  }
  return undefined;
}

function linkedAt(graph: Graph, source: Source, offset: number): Subject | undefined {
  const { links, detail } = source.page;
  const use = detail?.references.find((one) => touches(one, offset));
  const link =
    links.find((one) => touches(one, offset)) ??
    links.find(({ whole, label }) => (use ? label === use.label : whole && touches(whole, offset)));
  const { path = '', fragment } = (link && referenceOf(graph, source.path, link)) ?? {};
  const home = fragment && graph.formatOf(path) ? graph.source(path) : undefined;
  if (!link || !home || !fragment) return undefined;
  const heading = home.page.headings[headingNamed(graph, home, fragment)];
  const anchor = declaredIn(graph, path).find(({ id }) => id === fragment);
  const name = heading ? textAt(home, wordsOf(home, heading)) : (anchor?.label ?? anchor?.id);
  const span = touches(link, offset) ? link : (use ?? (link.whole as Span));
  return name === undefined ? undefined : { address: { path, fragment }, span, name };
}

function headingAt(graph: Graph, source: Source, offset: number): Subject | undefined {
  const index = source.page.headings.findIndex((heading) => touches(heading, offset));
  if (index < 0) return undefined;
  const heading = source.page.headings[index] as Heading;
  const words = wordsOf(source, heading);
  const span = touches(words, offset) ? words : heading;
  const isTitle = heading.level === 1 && titleIn(graph, source).heading === heading;
  const address = addressOfHeading(graph, source, index);
  return { address, span, name: textAt(source, words), isPageTitle: isTitle };
}

function titleFieldAt(graph: Graph, { path }: Source, offset: number): Subject | undefined {
  const value = fieldOf(graph, path, ['title'])?.[1];
  const [span, name] = [value?.literal(), value?.text()];
  return span && name && touches(span, offset) ? { address: { path }, span, name } : undefined;
}

export function subjectAt(graph: Graph, path: string, offset: number): Subject | undefined {
  const source = graph.source(path);
  if (!source) return undefined;
  return (
    anchorAt(graph, source, offset) ??
    linkedAt(graph, source, offset) ??
    headingAt(graph, source, offset) ??
    titleFieldAt(graph, source, offset)
  );
}
