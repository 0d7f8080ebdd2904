// AsciiDoc with tokens in place of the graph's links and headings.
import { contains, type Span, type TextEdit } from '../../../base/text.ts';
import type { Link } from '../../../formats/page.ts';
import { titleOf } from '../../../pages/titles.ts';
import { destinationOf } from '../destination.ts';
import type { ShownFile } from '../part.ts';
import { type Rendering, withEdits } from '../rendering.ts';
import { fromAsciidocPy } from './legacy.ts';

/** What a cross reference without text shows. */
function titleAt({ graph }: Rendering, part: ShownFile, link: Link): string {
  const place = destinationOf(graph, part, link);
  const isMiss = place.kind !== 'place' || place.isFolder || (!place.anchor && /#./.test(link.target));
  if (isMiss) return link.target.replace(/^#/, '');
  if (!place.anchor) return titleOf(graph, place.path);
  const { headings, anchors } = graph.page(place.path);
  const heading = headings[graph.anchors(place.path).headingIds.indexOf(place.anchor)];
  return anchors.find(({ id }) => id === place.anchor)?.title ?? heading?.title ?? place.anchor;
}

function editsOfLink(rendering: Rendering, part: ShownFile, link: Link): TextEdit[] {
  if (link.kind !== 'include' && rendering.isPlainUrl(link, part)) return [];
  const token = rendering.link(link, part, link.kind === 'xref' ? titleAt(rendering, part, link) : link.target);
  const isUrlMacro = link.whole?.start === link.start && part.text[link.end] === '[';
  return [{ start: link.start, end: link.end, text: isUrlMacro ? `link:${token}` : token }];
}

/** Only what lies in the spans gets a token, so that no link of the rest counts as lost. */
export function markedAsciidoc(rendering: Rendering, part: ShownFile, spans: readonly Span[]): string {
  const { page, text, path } = part;
  const isShown = (thing: Span): boolean => spans.some((span) => contains(span, thing));
  const titles = page.headings.flatMap((heading, index): TextEdit[] => {
    if (!isShown(heading)) return [];
    const { start, end, level, titleStart, titleEnd } = heading;
    // An underline would no longer fit its title.
    const opener = titleStart === start ? [{ start, end: start, text: `${'='.repeat(level)} ` }] : [];
    return [...opener, { start: titleEnd, end, text: ` ${rendering.heading(index, part)}` }];
  });
  const edits = [...titles, ...page.links.filter(isShown).flatMap((link) => editsOfLink(rendering, part, link))];
  const marked = spans.map((span) => withEdits(text, span, edits)).join('');
  return rendering.graph.formatOf(path)?.name === 'asciidoc-py' ? fromAsciidocPy(marked) : marked;
}
