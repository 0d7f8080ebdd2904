// A page's headings, as a tree of sections.
import type { Span } from '../../base/text.ts';
import type { Graph } from '../../graph/graph.ts';

export interface Section extends Span {
  name: string;
  id: string;
  title: Span;
  children: Section[];
}

export function sectionsOf(graph: Graph, path: string): Section[] {
  const text = graph.text(path) ?? '';
  const { headingIds } = graph.anchors(path);
  const isCode = graph.formatOf(path)?.family === 'source';
  const top: Section[] = [];
  const open: { level: number; section: Section }[] = [];
  /** In source code a section ends with its last heading, since the code is another server's. */
  const close = (level: number, at: number): void => {
    let end = at;
    while (end > 0 && /\s/.test(text[end - 1] as string)) end--;
    while ((open.at(-1)?.level ?? -1) >= level) {
      const { section } = open.pop() as (typeof open)[number];
      section.end = Math.max(section.end, section.children.at(-1)?.end ?? 0, isCode ? 0 : end);
    }
  };
  for (const [i, { level, title, start, end, titleStart, titleEnd }] of graph.page(path).headings.entries()) {
    close(level, start);
    const section: Section = {
      // The protocol allows no empty name.
      name: title.replace(/\s+/g, ' ').trim() || '(no title)',
      id: headingIds[i] ?? '',
      start: Math.min(start, titleStart),
      end: Math.max(end, titleEnd),
      title: { start: titleStart, end: titleEnd },
      children: [],
    };
    (open.at(-1)?.section.children ?? top).push(section);
    open.push({ level, section });
  }
  close(0, text.length);
  return top;
}
