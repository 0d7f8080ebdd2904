// The tokens of a source file's prose.
import { contentsOf } from '../../../base/spans.ts';
import { lineEndAt, type Span, type TextEdit } from '../../../base/text.ts';
import { markingOf } from '../markdown/index.ts';
import type { Rendering } from '../rendering.ts';

/** `definitions` are those that links use. Any other would vanish, and so is made plain text. */
export function commentEdits(
  rendering: Rendering,
  isProse: (span: Span) => unknown,
): { edits: TextEdit[]; definitions: Span[] } {
  const { part } = rendering;
  const { page, text } = part;
  const links = page.links.filter(isProse);
  const linksIn = contentsOf(links);
  const used = new Set(page.detail?.references.map(({ label }) => label));
  const edits = markingOf(rendering, part, { start: 0, end: text.length }, links);
  const definitions: Span[] = [];
  for (const { label, start, end } of page.detail?.definitions ?? []) {
    const isLink = used.has(label) && linksIn({ start, end }).length > 0;
    if (isLink) definitions.push({ start, end });
    else if (label[0] !== '^' && text[start] === '[') edits.push({ start, end: start + 1, text: '&#91;' });
  }
  // Doxygen's commands.
  for (const { id, start } of page.anchors.filter((anchor) => /[@\\]/.test(text[anchor.start] ?? ''))) {
    const end = start + text.slice(start, lineEndAt(text, start)).indexOf(id, 4) + id.length;
    edits.push({ start: end, end, text: rendering.anchor(id.normalize()) });
  }
  return { edits, definitions };
}
