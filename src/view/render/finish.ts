// What every renderer's HTML goes through.
import type { Element, ElementContent } from 'hast';
import { toHtml } from 'hast-util-to-html';
import { Anchors } from './anchors.ts';
import type { Body, OutlineEntry } from './body.ts';
import { eachElement, element, hasClass, levelOf, type Parent, textOf } from './elements.ts';
import { Links } from './links.ts';
import type { Marks } from './marks.ts';
import type { Rendering } from './rendering.ts';
import { sanitised } from './sanitise.ts';

function withMarkup(html: string, marks: Marks): string {
  return marks.replace(html, (mark, token) => (mark.kind === 'markup' ? withMarkup(mark.html, marks) : token));
}

/** Puts each heading in a section with all up to the next of its level, and lets wide tables scroll. */
function fold(parent: Parent): void {
  const children: ElementContent[] = [];
  const open: { level: number; section: Element }[] = [];
  // A heading in a `<summary>`, a link or another heading starts no section.
  const mayFold = parent.type === 'root' || !/^(?:summary|a|h[1-6])$/.test(parent.tagName);
  for (let node of parent.children as ElementContent[]) {
    if (node.type === 'element') fold(node);
    const level = mayFold ? levelOf(node) : 0;
    while (level > 0 && (open.at(-1)?.level ?? 0) >= level) open.pop();
    const isLast = node.type === 'element' && (hasClass(node, 'ld-also') || hasClass(node, 'ld-footnotes'));
    const siblings =
      (isLast && parent.type === 'root' && node === parent.children.at(-1)
        ? undefined
        : open.at(-1)?.section.children) ?? children;
    if (level > 0) {
      node = element('section', { class: 'ld-section' }, [node]);
      open.push({ level, section: node });
    } else if (node.type === 'element' && node.tagName === 'table') {
      node = element('div', { class: 'ld-table', tabindex: '0' }, [node]);
    } else if (node.type === 'element' && node.tagName === 'pre' && !hasClass(node, 'ld-lines'))
      node.properties.tabindex = '0';
    siblings.push(node);
  }
  parent.children = children;
}

export function finish(rendering: Rendering, { html, layout }: Pick<Body, 'html' | 'layout'>): Body {
  const { marks } = rendering;
  const root = sanitised(withMarkup(html, marks), marks);
  const anchors = new Anchors(rendering, root);
  const outline: OutlineEntry[] = [];
  eachElement(root, (node) => {
    const anchor = anchors.ofHeadings.get(node);
    if (anchor === undefined) return;
    outline.push({ level: levelOf(node), title: marks.written(textOf(node)).replace(/\s+/g, ' ').trim(), anchor });
  });
  new Links(rendering, anchors).draw(root);
  fold(root);
  return { html: toHtml(root, { allowDangerousHtml: true }), layout, outline, needs: [...rendering.needs] };
}
