// Markdown with tokens in place of the graph's links and anchors, and with what it includes put in.
import { withOuterBrackets } from '../../../authoring/id-links.ts';
import { coverOf } from '../../../base/spans.ts';
import { contains, lineEndAt, lineStartAt, type Span, type TextEdit } from '../../../base/text.ts';
import type { Anchor, Link } from '../../../formats/page.ts';
import { regionAt } from '../../../formats/regions.ts';
import { destinationOf } from '../destination.ts';
import type { ShownFile } from '../part.ts';
import type { Rendering } from '../rendering.ts';

const IMAGE = /\.(?:png|jpe?g|gif|svg|webp|avif|bmp)$/i;

/** `[[Name]]` and `[text][Name]` become inline links. */
function asInlineLink(rendering: Rendering, part: ShownFile, link: Link, whole: Span, shown: Span): TextEdit[] {
  // Comments are full of brackets that name nothing.
  if (link.unused && destinationOf(rendering.graph, part, link).kind === 'nowhere') return [];
  const token = rendering.link(link, part);
  const isImage = part.text[whole.start] === '!' && (link.kind === 'id' || IMAGE.test(link.target));
  const width = isImage && /^\d+(?=$|x\d+$)/.exec(part.text.slice(shown.start, shown.end))?.[0];
  if (width) return [{ ...whole, text: `<img src="${token}" width="${width}">` }];
  return [
    { start: whole.start, end: shown.start, text: isImage ? '![' : '[' },
    { start: shown.end, end: whole.end, text: `](${token})` },
  ];
}

function editsOfLink(rendering: Rendering, part: ShownFile, link: Link, tag: Span | undefined): TextEdit[] {
  const { whole, text: shown, syntax } = link;
  // The scanner reads a tag such as `{{< ref >}}` twice: as the link that it holds, and as a mask for Markdown.
  if (link.target.startsWith('x:xx') && part.text[link.start] === '{') return [];
  if (rendering.isPlainUrl(link, part) && syntax !== 'wiki') return [];
  if ((syntax === 'wiki' || syntax === 'label') && whole && shown)
    return asInlineLink(rendering, part, link, whole, shown);
  const isAutolink = syntax === 'url' && part.text[link.end] === '>';
  const opener = isAutolink
    ? /<(?:project:|path:)?$/.exec(part.text.slice(Math.max(0, link.start - 9), link.start))
    : null;
  const span = tag ?? (opener ? { start: link.start - opener[0].length, end: link.end + 1 } : link);
  const written = link.infix ? link.target.replace(link.infix, '') : link.target;
  return [{ start: span.start, end: span.end, text: rendering.link(link, part, written) }];
}

/** Nothing, for an anchor that an element has as its own attribute, or that has no place in the text. */
function editsOfAnchor(rendering: Rendering, part: ShownFile, { id, start, label, implied }: Anchor): TextEdit[] {
  const ahead = part.text.slice(start, start + 400);
  const placed = (from: number, end: number): TextEdit[] => [
    { start: from, end, text: rendering.anchor(id.normalize(), part) },
  ];
  if (ahead[0] === '{')
    return /^\{(?![{%])[^{}\n]*\}/.test(ahead)
      ? placed(start + ahead.indexOf('}') + 1, start + ahead.indexOf('}') + 1)
      : [];
  const block = /^[\s\]]?\^[a-zA-Z\d-]+/.exec(ahead)?.[0];
  if (block) return placed(start + block.indexOf('^'), start + block.length);
  if (label && part.text[start - 1] === '(' && ahead.startsWith(`${label})=`)) {
    const token = rendering.markup(rendering.anchor(id.normalize(), part), '', true);
    return [{ start: start - 1, end: start + label.length + 2, text: token }];
  }
  const end = lineEndAt(part.text, start);
  return implied && start === lineStartAt(part.text, start) && /^\s*(?:===|\/\/\/)/.test(ahead) ? placed(end, end) : [];
}

/** The edits that put tokens into a span of a part. `links` are those to mark. */
export function markingOf(rendering: Rendering, part: ShownFile, span: Span, links: readonly Link[]): TextEdit[] {
  const { page, text } = part;
  const tagAround = coverOf(page.detail?.linkTags ?? []);
  const isInside = ({ start }: { start: number }): boolean => contains(span, { start, end: start });
  const generated = new Set(page.links.flatMap(({ label, start }) => (label && regionAt(page, start) ? label : [])));
  return [
    ...links.flatMap((link) => editsOfLink(rendering, part, link, tagAround(link))),
    ...page.headings.flatMap((heading, index) =>
      // Without the blank, the token would join a closing `_`, which then ends no emphasis.
      isInside(heading)
        ? { start: heading.titleEnd, end: heading.titleEnd, text: ` ${rendering.heading(index, part)}` }
        : [],
    ),
    ...page.anchors.filter(isInside).flatMap((anchor) => editsOfAnchor(rendering, part, anchor)),
    // A synced `[[Name]]` looks as it did before.
    ...(page.detail?.references ?? []).flatMap((use) => {
      const { start, end } = use.text && generated.has(use.label) ? withOuterBrackets(text, use, use.text) : use;
      return start < use.start
        ? [
            { start, end: start + 1, text: '' },
            { start: end - 1, end, text: '' },
          ]
        : [];
    }),
  ];
}
