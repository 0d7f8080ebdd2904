// Small helpers for a tree of HTML. Properties have the names of their attributes, and their values are strings.
import type { Element, ElementContent, Root } from 'hast';

export type Parent = Root | Element;

export function element(
  tagName: string,
  properties: Element['properties'] = {},
  children: ElementContent[] = [],
): Element {
  return { type: 'element', tagName, properties, children };
}

export function text(value: string): ElementContent {
  return { type: 'text', value };
}

/** HTML that is written out as it is. */
export function raw(value: string): ElementContent {
  return { type: 'raw', value } as unknown as ElementContent;
}

export function attribute({ properties }: Element, name: string): string | undefined {
  const value = properties[name];
  return typeof value === 'string' ? value : undefined;
}

export function addClass(node: Element, name: string): void {
  node.properties.class = `${attribute(node, 'class') ?? ''} ${name}`.trim();
}

export function hasClass(node: Element, name: string): boolean {
  return attribute(node, 'class')?.split(' ').includes(name) === true;
}

/** 0 for what is no heading. */
export function levelOf(node: Root['children'][number]): number {
  return node.type === 'element' && /^h[1-6]$/.test(node.tagName) ? Number(node.tagName[1]) : 0;
}

/** In the order of the text. */
export function eachElement(parent: Parent, visit: (node: Element, parent: Parent) => void): void {
  for (const node of parent.children) {
    if (node.type !== 'element') continue;
    visit(node, parent);
    eachElement(node, visit);
  }
}

export function textOf(node: Root['children'][number]): string {
  return node.type === 'text' ? node.value : node.type === 'element' ? node.children.map(textOf).join('') : '';
}
