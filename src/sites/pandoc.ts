// Pandoc's Markdown with chunks of code, as Quarto and R Markdown have it.
import type { Outline } from '../base/outline.ts';
import { extensionOf, isWithin } from '../base/paths.ts';
import type { LinkTag } from '../formats/dialect.ts';
import type { Page } from '../formats/page.ts';
import { normalName } from '../formats/rst/names.ts';
import { type Format, MARKDOWN_FORMAT } from '../formats/table.ts';
import { replaceForIds } from './dashes.ts';
import type { Site } from './site.ts';

export const isKnitted = (path: string): boolean => ['.qmd', '.rmd'].includes(extensionOf(path));

/** Elsewhere such a file may be a chapter of bookdown or a post of blogdown, whose links mean other things. */
export const knittedFormat = ({ folders }: Site, path: string): Format | undefined =>
  isKnitted(path) && folders.some((folder) => isWithin(folder, path)) ? MARKDOWN_FORMAT : undefined;

export const GRAPHICS: LinkTag = {
  kind: 'image',
  scope: 'chunk',
  pattern: /(?<=\binclude_graphics\(\s{0,20}(?:path ?= ?)?["'])(?<target>[^"'\n]{1,300})(?=["'])/dg,
};

/** Dashes and ellipses become single signs. */
const NOT_IN_ID = /-{2,3}|\.{3}/g;
/** Attributes that start with the short form of `.unnumbered`. */
const UNNUMBERED = / {0,9}\{ ?-(?:[^{}#]{0,200}#([^\s{}]{1,200}))?[^{}]{0,200}\}$/;
const COMPUTED = /`\{?(?:r|python|julia)\}? |\{\{</;

export function readAsPandoc(page: Page, text: Outline): void {
  for (const heading of page.headings) {
    const { 0: attributes, 1: id } = UNNUMBERED.exec(heading.title) ?? [];
    if (!attributes) continue;
    heading.title = heading.title.slice(0, -attributes.length);
    heading.titleEnd -= attributes.length;
    if (id) heading.id = id;
  }
  replaceForIds(page, text, NOT_IN_ID, () => '');
  if (page.headings.some(({ titleStart, titleEnd }) => COMPUTED.test(text.chars.slice(titleStart, titleEnd))))
    page.generatesAnchors = true;
  const titles = new Set(page.headings.map(({ title }) => normalName(title)));
  // `[@key]` cites.
  page.links = page.links.filter(({ kind, target }) => kind !== 'id' || !/^-?@/.test(target));
  for (const link of page.links) {
    if (link.kind === 'id' && link.syntax === 'label' && titles.has(normalName(link.target))) link.kind = 'reference';
    else if (link.scope === GRAPHICS.scope) link.unsure = 'in-code';
    else if (link.target.includes('`')) link.unsure = 'template-expression';
  }
}
