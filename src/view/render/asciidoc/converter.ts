// Asciidoctor's HTML, but for what the view draws alike in every format: code, math and admonitions.
import type { AbstractNode, Block, Inline } from '@asciidoctor/core';
import { once } from '../../../base/collections.ts';
import { library } from '../../../base/libraries.ts';
import { decodeEntities } from '../../../formats/entities.ts';
import { boxStart, codeBlock, math } from '../blocks.ts';
import type { Rendering } from '../rendering.ts';

export interface Converter {
  convert(node: AbstractNode, transform?: string, options?: unknown): string;
}

/** Asciidoctor's classes that have a style in the view. */
const CLASSES = new Map(
  Object.entries({
    title: 'adoc-title',
    sidebarblock: 'box',
    exampleblock: 'box',
    attribution: 'adoc-small',
    small: 'adoc-small',
    footnote: 'adoc-small',
    tableblock: 'adoc-cell',
    'line-through': 'adoc-struck',
    underline: 'adoc-underlined',
    red: 'adoc-red',
  }),
);

const asciimath = once(() => new (library('asciimath-parser').AsciiMath)({ display: false }));

function formula(rendering: Rendering, notation: string, source: string, isBlock: boolean): string {
  const written = rendering.marks.written(source);
  const isAscii = notation === 'asciimath' && written.length < 2000;
  return math(rendering, isAscii ? asciimath().toTex(written) : written.replace(/^\\\[|\\\]$/g, ''), isBlock);
}

function wrapped(rendering: Rendering, block: Block, html: string): string {
  const id = block.getId() ? ` id="${block.getId().replaceAll('"', '&quot;')}"` : '';
  const title = block.getTitle() ? `<div class="${rendering.classes('adoc-title')}">${block.getTitle()}</div>` : '';
  return `<div${id}>${title}${html}</div>`;
}

function drawn(rendering: Rendering, node: AbstractNode, name: string): string | undefined {
  const block = node as Block;
  if (name === 'inline_quoted') {
    const [type, text] = [(node as Inline).getType(), (node as Inline).getText()];
    return /^(?:ascii|latex)math$/.test(type) ? formula(rendering, type, decodeEntities(text), false) : undefined;
  }
  if (name === 'stem')
    return wrapped(rendering, block, formula(rendering, block.getStyle() ?? '', block.getSource(), true));
  if (name === 'admonition') {
    const start = boxStart(rendering, String(block.getAttribute('name')), block.getTitle() ?? '');
    return `<div id="${block.getId()?.replaceAll('"', '&quot;') ?? ''}">${start}${block.getContent()}</div></div>`;
  }
  if (name !== 'listing' && name !== 'literal') return undefined;
  const subs = block.getSubstitutions();
  if (subs.includes('quotes') || subs.includes('macros')) return undefined;
  const code = subs.includes('attributes') ? block.applySubstitutions(block.getSource(), ['attributes']) : undefined;
  const language = block.getAttribute('language') ?? block.getStyle() ?? '';
  return wrapped(rendering, block, codeBlock(rendering, String(code ?? block.getSource()), String(language)));
}

export function converterFor(rendering: Rendering, usual: Converter): Converter {
  return {
    convert: (node, transform, options) =>
      drawn(rendering, node, transform ?? node.getNodeName()) ?? usual.convert(node, transform, options),
  };
}

export function withOwnClasses(rendering: Rendering, html: string): string {
  return html.replace(/(?<=<\w{1,9}(?: id="[^"]{0,200}")? class=")[^"]+/g, (names) =>
    names.replace(/\S+/g, (name) => (CLASSES.has(name) ? rendering.classes(CLASSES.get(name) as string) : name)),
  );
}
