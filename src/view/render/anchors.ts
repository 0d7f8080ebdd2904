// Gives each anchor of the graph to exactly one element, and takes every other ID away.
import type { Element, ElementContent, Root } from 'hast';
import { decodePercents } from '../../formats/destination.ts';
import { headingAbove } from '../../pages/anchors.ts';
import { attribute, eachElement, element, levelOf, type Parent, text } from './elements.ts';
import type { Mark } from './marks.ts';
import type { Rendering } from './rendering.ts';

type AnchorMark = Extract<Mark, { kind: 'anchor' }>;

export class Anchors {
  /** The anchor of each heading that has one. */
  readonly ofHeadings = new Map<Element, string>();
  /** What the renderer's own links to a fragment, such as a footnote's, must lead to. */
  readonly local = new Map<string, string>();
  private readonly holders = new Map<string, Element>();
  /** The anchors of included files that this page shows, as `path#id`. */
  private readonly borrowed = new Set<string>();
  private readonly parents = new Map<Element, Parent>();
  private readonly starts = new Map<number, Element>();

  constructor(
    private readonly rendering: Rendering,
    private readonly root: Root,
  ) {
    const { marks, parts, path, graph } = rendering;
    const given: [Element, string][] = [];
    const cited = new Set<string>();
    eachElement(root, (node, parent) => {
      if (levelOf(node)) this.parents.set(node, parent);
      const [id, href] = [attribute(node, 'id'), attribute(node, 'href')];
      if (id) given.push([node, id.normalize()]);
      if (href?.startsWith('#')) cited.add(decodePercents(href.slice(1)));
      delete node.properties.id;
    });
    const marked: [Element, AnchorMark][] = [];
    this.takeTokens(root, undefined, marked);
    const own = new Set(graph.formatOf(path) ? graph.anchors(path).ids.keys() : []);
    for (const id of parts.get(path)?.anchors.ids.keys() ?? []) own.add(id);

    for (const [node, { part, id }] of marked) if (!part.showing) this.give(node, id);
    for (const [node, id] of given) {
      if (id.startsWith(marks.own)) this.give(node, id.slice(marks.own.length));
      else if (own.has(id)) this.give(node, id);
    }
    for (const id of own) if (id && !this.holders.has(id)) this.give(this.spotNear(this.offsetOf(id)), id);
    for (const [node, { part, id }] of marked)
      if (part.showing && this.give(node, id)) this.borrowed.add(`${part.path}#${id}`);
    for (const [node, id] of given) {
      if (own.has(id)) continue;
      const lender = [...parts.values()].find(({ anchors }) => anchors.ids.has(id));
      if (lender && this.give(node, id)) this.borrowed.add(`${lender.path}#${id}`);
      else if (cited.has(id) && this.give(node, `litdoc-note-${id}`)) this.local.set(id, `litdoc-note-${id}`);
    }
  }

  has(anchor: string): boolean {
    return this.holders.has(anchor);
  }

  /** Whether an anchor of another file is on this page too. */
  shows(path: string, anchor: string): boolean {
    return this.borrowed.has(`${path}#${anchor}`);
  }

  /** A new, empty element at the start of the section that an offset of the stored file is in. */
  spotNear(offset: number): Element {
    const { graph, path } = this.rendering;
    const index = headingAbove(graph.page(path), offset);
    let start = this.starts.get(index);
    if (!start) {
      start = element('div');
      this.starts.set(index, start);
      const heading = this.holders.get(graph.anchors(path).headingIds[index] ?? '');
      const parent = (heading && this.parents.get(heading)) ?? this.root;
      parent.children.splice(parent.children.indexOf(heading as Element) + 1, 0, start);
    }
    const spot = element('span');
    start.children.push(spot);
    return spot;
  }

  private offsetOf(id: string): number {
    return this.rendering.graph.anchors(this.rendering.path).ids.get(id) ?? 0;
  }

  private give(node: Element, id: string): boolean {
    if (!id || this.holders.has(id)) return false;
    const isTaken = node.properties.id !== undefined;
    const holder = isTaken ? element('span') : node;
    if (isTaken) node.children.unshift(holder);
    else if (levelOf(node)) this.ofHeadings.set(node, id);
    holder.properties.id = this.rendering.addresses.elementId(this.rendering.path, id);
    this.holders.set(id, holder);
    return true;
  }

  /** Takes the anchors' tokens out of the text, and notes the element that each is for. */
  private takeTokens(parent: Parent, heading: Element | undefined, marked: [Element, AnchorMark][]): void {
    const { marks } = this.rendering;
    parent.children = (parent.children as ElementContent[]).flatMap((node): ElementContent[] => {
      if (node.type === 'element') this.takeTokens(node, levelOf(node) ? node : heading, marked);
      if (node.type !== 'text' || !marks.isIn(node.value)) return [node];
      const spots: Element[] = [];
      const rest = marks.replace(node.value, (mark, token) => {
        if (mark.kind !== 'anchor') return token;
        const holder = mark.isHeading && heading ? heading : element('span');
        if (holder !== heading) spots.push(holder);
        marked.push([holder, mark]);
        return '\0';
      });
      // The parser lets no NUL through. A blank before a token only kept it apart from the markup.
      return [...spots, text(rest.replace(/ ?\0(?=\s*$)|\0/g, ''))];
    });
  }
}
