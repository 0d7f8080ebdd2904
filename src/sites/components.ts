// What the sites that build MDX have in common: which components a page shows, and whether those make IDs.
import { type Doubt, namedDoubt } from '../base/doubts.ts';
import type { Outline } from '../base/outline.ts';
import { detach } from '../base/text.ts';
import type { Page } from '../formats/page.ts';
import { fenceTest } from '../formats/templates.ts';
import { modulesBehind } from './docusaurus/modules.ts';
import type { AnchorRequest } from './site.ts';

const IMPORT = /^ {0,12}import\s([^"';]{1,1000}?)\sfrom\s{1,20}["']([^"'\n]{1,300})["']/gm;
const COMPONENT = /<([A-Z]\w{0,80})[\s/>.]/g;
const LITERAL_ID = /\sid=["']([^"'\n]{1,200})["']/g;
const COMPUTED_ID = /\sid=\{|\.id ?= |dangerouslySetInnerHTML|set:html|<(?:Content|AnchorHeading)\b/;
const PLAIN_MODULE =
  /^(?:react|clsx|next\/(?:image|link)|astro:assets)$|icon|lucide|\.(?:s?css|svg|png|jpe?g|gif|json)$/;

/** The matches that are neither in a fenced block nor, going by their line alone, in a code span. */
export function outsideCode(text: string, pattern: RegExp): RegExpExecArray[] {
  const isFenced = fenceTest(text);
  return [...text.matchAll(pattern)].filter(({ index }) => {
    const before = text.slice(Math.max(0, index - 500), index);
    return !isFenced(index) && (before.slice(before.lastIndexOf('\n') + 1).match(/`+/g)?.length ?? 0) % 2 === 0;
  });
}

/** Sets `calls`: the module of each component that is imported, and `<Name>` for each that the site supplies. */
export function noteComponents(page: Page, { chars: text }: Outline): void {
  if (!text.includes('<')) return;
  const origins = new Map<string, string>();
  for (const { 1: names = '', 2: specifier = '' } of outsideCode(text, IMPORT))
    for (const name of names.match(/\w+/g) ?? []) origins.set(name, specifier);
  const used = new Set(outsideCode(text, COMPONENT).map(({ 1: name = '' }) => origins.get(name) ?? `<${name}>`));
  // Markdown that is imported by its path is read like any other part of a page.
  const calls = [...used].filter((specifier) => !/^[./].*\.mdx?$/.test(specifier));
  if (calls.length > 0) page.calls = calls.map(detach);
  for (const link of page.links) {
    if (link.syntax !== 'html' || link.kind !== 'image' || link.target.startsWith('/')) continue;
    const before = text.slice(Math.max(0, link.start - 1000), link.start);
    if (/^<[A-Z]/.test(before.slice(before.lastIndexOf('<')))) link.unsure = 'component-argument';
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
