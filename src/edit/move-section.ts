// Plans moving a section to the end of another page.

import { LitdocError } from '../base/errors.ts';
import { contentsOf, coverOf, outermost } from '../base/spans.ts';
import { applyEdits, contains, lineEndOf, type Span, type TextEdit } from '../base/text.ts';
import { emptyPage, type Labelled, type Link } from '../formats/page.ts';
import { alternativeId } from '../graph/alternative-ids.ts';
import type { Hit } from '../graph/book-anchors.ts';
import { bookmates } from '../graph/books.ts';
import { matchAnchor } from '../graph/fragments.ts';
import type { Graph } from '../graph/graph.ts';
import type { Address, Found } from '../graph/resolution.ts';
import type { Aim } from '../graph/spell.ts';
import type { Source } from '../pages/pages.ts';
import { findHeading } from './heading-request.ts';
import { emptyPlan, type Plan, type Write, writeOf } from './plan.ts';
import { aimInBook, pagesConcerned, relink, workingLinks } from './relink.ts';
import { refuseToCopy } from './secrecy.ts';
import { type Relabelling, relabel } from './section-labels.ts';
import { type SectionParts, sectionParts, wholeLines } from './section-parts.ts';

/** The edits that a source's links need within some spans, if that text is to stand in page `from`. */
type Relinker = (source: Source, spans: readonly Span[], from: string) => TextEdit[];

function openDestination(graph: Graph, home: Source, path: string): Source {
  if (path === home.path) throw new LitdocError(`the section is in ${path} already`);
  if (graph.tree.folders.has(path))
    throw new LitdocError(`${path || '.'} is a folder`, 'Name the page that the section goes to.');
  const family = graph.formatOf(home.path)?.family;
  if (family !== graph.formatOf(path)?.family || (family !== 'markdown' && family !== 'asciidoc')) {
    throw new LitdocError(
      `cannot move a section from ${home.path} to ${path}`,
      'Both must be Markdown, or both AsciiDoc.',
    );
  }
  if (!graph.snapshot.entries.has(path)) {
    return { path, text: '', encoding: home.encoding, bytes: home.encoding.encode(''), page: emptyPage(true) };
  }
  const source = graph.source(path);
  if (!source) throw new LitdocError(`cannot read ${path}`);
  return source;
}

function render(source: Source, span: Span, edits: readonly TextEdit[]): string {
  const within = edits.filter((edit) => contains(span, edit));
  const shifted = within.map((edit) => ({ ...edit, start: edit.start - span.start, end: edit.end - span.start }));
  return applyEdits(source.text.slice(span.start, span.end), shifted);
}

/** Takes whole lines out, and with them the edits that lie inside. */
function without(text: string, edits: readonly TextEdit[], cuts: readonly Span[]): TextEdit[] {
  const lines = outermost(cuts).map((cut) => wholeLines(text, cut));
  const isCut = coverOf(lines);
  return [...edits.filter((edit) => !isCut(edit)), ...lines.map((cut) => ({ ...cut, text: '' }))];
}

/** A footnote would swallow a definition on the next line, so footnotes stand apart. */
function stack(source: Source, definitions: readonly Labelled[], edits: readonly TextEdit[]): string {
  const eol = lineEndOf(source.text);
  const editsIn = contentsOf(edits);
  const texts = (footnotes: boolean): string[] =>
    definitions
      .filter(({ label }) => label.startsWith('^') === footnotes)
      .map((one) => render(source, one, editsIn(one)));
  return [texts(false).join(eol), ...texts(true)].filter(Boolean).join(eol + eol);
}

function stripBlankEnd(text: string): string {
  const content = text.trimEnd().length;
  return text.slice(0, content + (/^[ \t]*/.exec(text.slice(content))?.[0].length ?? 0));
}

function rewriteBoth(
  home: Source,
  destination: Source,
  parts: SectionParts,
  labels: Relabelling,
  relinker: Relinker,
): Write[] {
  const { span, borrowed, taken, returned, leftBehind } = parts;
  const whole = (source: Source): Span => ({ start: 0, end: source.text.length });
  const eol = lineEndOf(home.text);
  const travelling = [...relinker(home, [span, ...borrowed], destination.path), ...labels.travelling];
  const section = stripBlankEnd(render(home, span, without(home.text, travelling, leftBehind)));
  const blocks = [section, stack(home, borrowed, travelling)].filter(Boolean);
  const theirEol = destination.text ? lineEndOf(destination.text) : eol;
  const trailing = /(?:\r\n|\r|\n){0,2}$/.exec(destination.text.slice(-4))?.[0].replace(/\r\n/g, '\n').length ?? 0;
  const gap = destination.text ? theirEol.repeat(2 - trailing) : '';
  const added = gap + `${blocks.join(eol + eol)}${eol}`.replace(/\r\n|\r|\n/g, theirEol);
  const { end } = whole(destination);

  const staying = [{ start: 0, end: span.start }, { start: span.end, end: home.text.length }, ...returned];
  const kept = relinker(home, staying, home.path);
  const isLast = span.end === home.text.length;
  const definitions = returned.length > 0 ? stack(home, returned, kept) + eol : '';
  const rest = without(
    home.text,
    kept.filter((edit) => !contains(span, edit)),
    taken,
  );
  let remainder = applyEdits(home.text, [
    ...rest,
    { ...span, text: definitions && !isLast ? definitions + eol : definitions },
  ]);
  if ((isLast || taken.length > 0) && remainder.trim()) remainder = stripBlankEnd(remainder) + eol;
  return [
    writeOf(home, [{ ...whole(home), text: remainder }]) as Write,
    writeOf(destination, [
      ...relinker(destination, [whole(destination)], destination.path),
      ...labels.settled,
      { start: end, end, text: added },
    ]) as Write,
  ];
}

/** AsciiDoc links as they will be read, since attributes such as `imagesdir` may have other values there. */
function underNewAttributes(after: Graph, home: Source, destination: Source, span: Span): Map<Link, Link> {
  const { links } = home.page;
  const drafted = [...after.page(home.path).links, ...after.page(destination.path).links];
  const old = [
    ...links.filter((link) => !contains(span, link)),
    ...destination.page.links,
    ...links.filter((link) => contains(span, link)),
  ];
  return new Map(
    old.flatMap((link, i): [Link, Link][] =>
      link.syntax === 'asciidoc' && drafted[i]?.target === link.target
        ? [[link, { ...link, attributes: drafted[i].attributes, step: drafted[i].step }]]
        : [],
    ),
  );
}

export function planSectionMove(graph: Graph, address: Address, to: string): Plan {
  const { source: home, index } = findHeading(graph, address);
  const destination = openDestination(graph, home, graph.tree.locate(to)?.path ?? to);
  refuseToCopy(graph.snapshot, home.path, destination.path);
  const parts = sectionParts(home, index, graph.formatOf(home.path)?.family);
  const labels = relabel(graph, home, destination, parts);
  const draft = rewriteBoth(home, destination, parts, labels, () => []);
  const after = graph.edited(new Map(draft.map((write) => [write.path, write.after])));

  const { ids, headingIds } = graph.anchors(home.path);
  const moving = home.page.headings.filter((heading) => contains(parts.span, heading)).length;
  const [homeIds, theirIds] = [after.anchors(home.path).headingIds, after.anchors(destination.path).headingIds];
  const settled = destination.page.headings.length;
  if (homeIds.length !== headingIds.length - moving || theirIds.length !== settled + moving) {
    throw new LitdocError(
      `the section would not be read as one at the end of ${destination.path}`,
      'Is a code block or comment open there?',
    );
  }
  const isMoving = (at: number): boolean => at >= parts.span.start && at < parts.span.end;
  const theirOld = graph.snapshot.entries.has(destination.path) ? graph.anchors(destination.path).ids : new Map();
  const explicit = [...home.page.anchors, ...home.page.headings].filter(({ id, start }) => id && isMoving(start));
  const clash = explicit.find(({ id }) => theirOld.has(id));
  if (clash)
    throw new LitdocError(
      `${destination.path} has an anchor "${clash.id}" already`,
      'Give one of the two another ID first.',
    );

  const headingIndexes = new Map(headingIds.map((id, n) => [id, n] as const).reverse());
  const laterHit = ({ page, id }: Hit): Hit => {
    if (page !== home.path) return { page, id };
    const n = headingIndexes.get(id) ?? -1;
    return isMoving(ids.get(id) ?? -1)
      ? { page: destination.path, id: n < 0 ? id : (theirIds[settled + n - index] as string) }
      : { page, id: n < 0 ? id : (homeIds[n < index ? n : n - moving] as string) };
  };
  const aimOf = (found: Found, from: string, travels: boolean): Aim => {
    const match = matchAnchor(graph, found);
    if (!('id' in match)) return { path: found.named };
    const { page, id } = laterHit(match);
    // A link that names the anchor's own file goes on doing so.
    const named = found.place.path === match.page && page !== match.page ? page : found.named;
    const isForOther = found.fragment !== undefined && found.fragment === alternativeId(graph, match);
    const otherId = isForOther ? alternativeId(after, { page, id }) : undefined;
    if (otherId) return { path: named, fragment: otherId };
    const inBook = aimInBook(after, from, { ...found, named }, { page, id });
    if (inBook) return inBook;
    if (travels && match.page === destination.path) return { path: page, fragment: id, shortest: true };
    if (page !== match.page) return { path: page, fragment: id };
    return { path: found.named, fragment: id === match.id ? undefined : id };
  };
  const plan: Plan = { ...emptyPlan(), section: { ...parts.span, from: home.path, to: destination.path } };
  const reread = underNewAttributes(after, home, destination, parts.span);
  const relinker: Relinker = (source, spans, from) => {
    const isWithin = coverOf(spans);
    return workingLinks(graph, source).flatMap(({ link, found }) => {
      const isToTop = !found.manner && !found.fragment;
      const edits =
        isWithin(link) && !isToTop
          ? relink(after, source, reread.get(link) ?? link, found, from, aimOf(found, from, source.path !== from))
          : [];
      plan.links += edits.length;
      return edits;
    });
  };
  const [fromHome, arrived] = rewriteBoth(home, destination, parts, labels, relinker) as [Write, Write];
  plan.writes.push(
    fromHome,
    graph.snapshot.entries.has(destination.path) ? arrived : { ...arrived, before: undefined },
  );
  const inBooks = bookmates(graph, [home.path, destination.path]);
  for (const source of pagesConcerned(graph, (path) => path === home.path || inBooks.has(path))) {
    if (source.path === home.path || source.path === destination.path) continue;
    const write = writeOf(source, relinker(source, [{ start: 0, end: source.text.length }], source.path));
    if (write) plan.writes.push(write);
  }
  return plan;
}
