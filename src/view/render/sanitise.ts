// From a stranger's HTML to a tree that is safe to show. It is parsed as a browser would, and only then judged.
import type { Element, ElementContent, Root } from 'hast';
import { type Schema, sanitize } from 'hast-util-sanitize';
import {
  type DefaultTreeAdapterTypes as Dom,
  defaultTreeAdapter,
  parseFragment,
  serialize,
  serializeOuter,
} from 'parse5';
import { element, text } from './elements.ts';
import type { Marks } from './marks.ts';

const words = (list: string): string[] => list.trim().split(/\s+/);

export const LINK_SCHEMES = words('http https mailto tel ftp irc ircs xmpp matrix');

const SCHEMA: Schema = {
  tagNames: words(`
    a abbr audio b bdi bdo blockquote br caption cite code col colgroup dd del details dfn div dl dt em figcaption figure
    h1 h2 h3 h4 h5 h6 hr i img ins kbd li mark ol p picture pre q rp rt ruby s samp small source span strike strong sub
    summary sup table tbody td tfoot th thead time tr tt u ul var video wbr`),
  attributes: {
    '*': [...words('id class title lang dir'), ['align', /^(?:left|right|center|justify|top|middle|bottom)$/i]],
    a: ['href'],
    img: words('src srcset sizes alt width height'),
    source: words('src srcset sizes media type width height'),
    video: words('src poster width height loop muted'),
    audio: ['src', 'loop'],
    details: ['open'],
    ol: words('start type reversed'),
    li: ['value'],
    table: ['width'],
    col: ['span', 'width'],
    colgroup: ['span', 'width'],
    td: words('colspan rowspan valign width'),
    th: words('colspan rowspan valign width scope'),
    time: ['datetime'],
  },
  protocols: { href: LINK_SCHEMES, src: ['http', 'https', 'data'], poster: ['http', 'https'] },
  strip: words('script style template title textarea select noembed noframes'),
  ancestors: {},
  required: {},
  // The IDs that stay are chosen later, and no element keeps a `name`.
  clobber: [],
  allowComments: false,
  allowDoctypes: false,
};

/** Blocks that would let a page pose as the frame, or that are out of use. */
const AS_DIV = new Set(words('section article aside nav header footer main center address form fieldset dialog'));
const FLAGS = words('open reversed loop muted');
const DEEPEST = 200;

/** What `style` says that an attribute can say too. */
function addStyles({ properties }: Element, style: string): void {
  const align = /(?:^|;)\s*(?:text-align|float)\s*:\s*(\w+)/i.exec(style)?.[1];
  if (align) properties.align ??= align;
  for (const [, side = '', size, unit] of style.matchAll(/(?:^|;)\s*(width|height)\s*:\s*(\d+)(px|%)/gi))
    properties[side.toLowerCase()] ??= unit === '%' ? `${size}%` : size;
}

/** As an image, SVG can run nothing and load nothing. */
export function svgUrl(svg: string): string {
  const namespaces = [
    /<svg[^>]*\sxmlns=/.test(svg) ? '' : ' xmlns="http://www.w3.org/2000/svg"',
    svg.includes('xmlns:xlink=') ? '' : ' xmlns:xlink="http://www.w3.org/1999/xlink"',
  ];
  const whole = svg.replace('<svg', `<svg${namespaces.join('')}`).replaceAll('&nbsp;', '&#160;');
  return `data:image/svg+xml;base64,${Buffer.from(whole.trim()).toString('base64')}`;
}

function elementOf(node: Dom.Element, marks: Marks, depth: number): Element {
  const given = new Map(node.attrs.map(({ name, value }) => [name, value]));
  const { tagName } = node;
  const [id, name] = [given.get('id'), given.get('name')];
  const made = element(AS_DIV.has(tagName) ? 'div' : tagName, Object.fromEntries(given));
  const { properties } = made;
  const own = given.get('class')?.match(new RegExp(`(?<=${marks.own})[\\w-]+`, 'g'));
  if (own) properties.class = own.map((one) => `ld-${one}`).join(' ');
  else delete properties.class;
  if (given.has('style')) addStyles(made, given.get('style') as string);
  for (const flag of FLAGS) if (given.has(flag)) properties[flag] = true;
  if (tagName === 'center') properties.align = 'center';
  if (tagName === 'svg') {
    const src = svgUrl(marks.written(serializeOuter(node)));
    return { ...made, tagName: 'img', properties: { ...properties, src, alt: given.get('aria-label') ?? '' } };
  }
  const embedded = /^(?:iframe|embed|object)$/.test(tagName) ? (given.get('src') ?? given.get('data')) : undefined;
  if (embedded)
    return element('a', { href: embedded, ...(id && { id }) }, [text(given.get('title') || marks.written(embedded))]);
  made.children = childrenOf(node, marks, depth + 1);
  if (name && name !== id && tagName === 'a') made.children.unshift(element('span', { id: name }));
  return made;
}

function childrenOf({ childNodes }: Dom.ParentNode, marks: Marks, depth: number): ElementContent[] {
  if (depth > DEEPEST) throw new Error(`its elements are nested more than ${DEEPEST} deep`);
  const children: ElementContent[] = [];
  for (const node of childNodes) {
    if ('tagName' in node) children.push(elementOf(node, marks, depth));
    else if ('value' in node) children.push(text(node.value));
  }
  return children;
}

function parsed(html: string): Dom.DocumentFragment {
  let depth = 0;
  // The parser takes quadratic time in the depth, so that is refused as it grows.
  const treeAdapter = {
    ...defaultTreeAdapter,
    onItemPush(): void {
      if (++depth > 2 * DEEPEST) throw new Error(`its elements are nested more than ${DEEPEST} deep`);
    },
    onItemPop: (): void => void depth--,
  };
  const context = defaultTreeAdapter.createElement(
    'div',
    'http://www.w3.org/1999/xhtml' as Dom.Element['namespaceURI'],
    [],
  );
  return parseFragment<Dom.DefaultTreeAdapterMap>(context, html, { scriptingEnabled: false, treeAdapter });
}

/** With every element closed. It is not safe yet. */
export function balanced(html: string): string {
  return serialize(parsed(html));
}

export function sanitised(html: string, marks: Marks): Root {
  return sanitize({ type: 'root', children: childrenOf(parsed(html), marks, 0) }, SCHEMA) as Root;
}
