// What the sites that build MDX have in common: which components a page shows, and whether those make IDs.
import { type Doubt, namedDoubt } from '../base/doubts.ts';
import type { Outline } from '../base/outline.ts';
import { detach } from '../base/text.ts';
import type { Page } from '../formats/page.ts';
import { outsideCode } from '../formats/templates.ts';
import { modulesBehind } from './modules.ts';
import type { AnchorRequest } from './site.ts';

const IMPORT = /^ {0,12}import\s([^"';]{1,1000}?)\sfrom\s{1,20}["']([^"'\n]{1,300})["']/gm;
const COMPONENT = /<([A-Z]\w{0,80})[\s/>.]/g;
const LITERAL_ID = /\sid=["']([^"'\n]{1,200})["']/g;
const COMPUTED_ID = /\sid=\{|\.id ?= |dangerouslySetInnerHTML|set:html|<(?:Content|AnchorHeading)\b/;
const PLAIN_MODULE =
  /^(?:react|clsx|next\/(?:image|link)|astro:assets)$|icon|lucide|\.(?:s?css|svg|png|jpe?g|gif|json)$/;

/** For each component that the text shows: the module that it is imported from, or else `<Name>`. */
export function componentsIn(text: string): string[] {
  const origins = new Map<string, string>();
  for (const { 1: names = '', 2: specifier = '' } of outsideCode(text, IMPORT))
    for (const name of names.match(/\w+/g) ?? []) origins.set(name, specifier);
  return [...new Set(outsideCode(text, COMPONENT).map(({ 1: name = '' }) => origins.get(name) ?? `<${name}>`))];
}

/** The name of the tag that holds an attribute. */
export function tagNameAt(text: string, offset: number): string {
  const before = text.slice(Math.max(0, offset - 1000), offset);
  return /^<(\w*)/.exec(before.slice(before.lastIndexOf('<')))?.[1] ?? '';
}

export function noteComponents(page: Page, { chars: text }: Outline): void {
  if (!text.includes('<')) return;
  // Markdown that is imported by its path is read like any other part of a page.
  const calls = componentsIn(text).filter((specifier) => !/^[./].*\.mdx?$/.test(specifier));
  if (calls.length > 0) page.calls = calls.map(detach);
  for (const link of page.links) {
    if (link.syntax !== 'html' || link.kind !== 'image' || link.target.startsWith('/')) continue;
    if (/^[A-Z]/.test(tagNameAt(text, link.start))) link.unsure = 'component-argument';
  }
}

/** `plain` matches those of a page's `calls` that make no ID unless they are given one. */
export function componentAnchor(request: AnchorRequest, plain: RegExp): true | Doubt | undefined {
  const { site, path, pages, fragment } = request;
  if (!/\.(?:mdx?|html)$/.test(path)) return 'page-of-code';
  const isSuspect = (call: string): boolean => !plain.test(call) && !PLAIN_MODULE.test(call);
  const calls = pages.flatMap((page) => page.calls ?? []).filter(isSuspect);
  const { texts, others } = modulesBehind(request, site.home, path, calls);
  for (const text of texts.values()) for (const [, id] of text.matchAll(LITERAL_ID)) if (id === fragment) return true;
  const unread = calls.find((call) => /\.(?:astro|vue|svelte)$/.test(call));
  const maker = [...texts].find(([, text]) => COMPUTED_ID.test(text))?.[0] ?? others.find(isSuspect) ?? unread;
  return maker ? namedDoubt('component-ids', maker) : undefined;
}
