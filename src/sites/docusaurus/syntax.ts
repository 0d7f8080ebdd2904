// What Docusaurus reads in a page besides Markdown.
import type { Outline } from '../../base/outline.ts';
import { detach } from '../../base/text.ts';
import { type Dialect, defineExtension } from '../../formats/dialect.ts';
import type { LinkKind, Page } from '../../formats/page.ts';
import { fenceTest } from '../../formats/templates.ts';
import { replaceForIds } from '../dashes.ts';
import { type Docusaurus, PLAIN_HTML } from './model.ts';

/** The two fences of an `mdx-code-block`, whose content is part of the page. */
function mdxFences(fence: string): string {
  const [opener, closer] = [`^ {0,12}${fence} ?mdx-code-block *$`, `^ {0,12}${fence} *$`];
  const content = `(?:(?!^ {0,12}${fence})[^]){0,20000}`;
  return `${opener}(?=${content}${closer})|${closer}(?<=${opener}${content}${closer})`;
}

const MDX_FENCES = new RegExp(['```', '````'].map(mdxFences).join('|'), 'gm');
const CALLS: [RegExp, LinkKind][] = [
  [/[{:] ?require\(\s{0,40}["'](?:!{0,2}[\w-]{1,40}!)?((?:\.\.?|@site)\/[^"'\n!?]{1,500})["']\s{0,40}\)/dg, 'import'],
  [/[{:] ?useBaseUrl\(\s{0,40}["']([^"'\s:]{1,500})["']\s{0,40}\)/dg, 'route'],
];
const IMPORT = /^ {0,12}import\s([^"';]{1,1000}?)\sfrom\s{1,20}["']([^"'\n]{1,300})["']/gm;
const EXPORT = /^export (?:const|function) ([A-Z]\w{0,80})/gm;
const COMPONENT = /<([A-Z]\w{0,80})[\s/>.]/g;

/** Where the components come from that a page uses without importing them. */
export const GLOBAL_COMPONENTS = '@theme/MDXComponents';

/** Whether an offset is in a fenced block or, going by its line alone, in a code span. */
function codeTest(text: string): (offset: number) => boolean {
  const isFenced = fenceTest(text);
  return (offset) => {
    const before = text.slice(Math.max(0, offset - 500), offset);
    return isFenced(offset) || (before.slice(before.lastIndexOf('\n') + 1).match(/`+/g)?.length ?? 0) % 2 === 1;
  };
}

/** Only `Link` and its like put the base before a URL. What another component does with an attribute is not known. */
function markAttributes({ links }: Page, text: string): void {
  for (const link of links.filter(({ syntax }) => syntax === 'html')) {
    const before = text.slice(Math.max(0, link.start - 1000), link.start);
    const tag = /^<(\w*)/.exec(before.slice(before.lastIndexOf('<')))?.[1] ?? '';
    if (/^[a-z]/.test(tag)) link.scope = PLAIN_HTML;
    else if (tag !== 'Link' && (link.kind === 'image' || !link.target.startsWith('/')))
      link.unsure = 'component-argument';
  }
}

/** Adds what expressions link to, and as `calls`, the modules whose components the page shows. */
function extend(page: Page, source: Outline): void {
  if (!source.chars.includes('<')) return;
  const text = source.chars.replace(MDX_FENCES, (fence) => ' '.repeat(fence.length));
  const isCode = codeTest(text);
  const live = (pattern: RegExp): RegExpExecArray[] =>
    [...text.matchAll(pattern)].filter(({ index }) => !isCode(index));
  markAttributes(page, text);
  // A heading that is written as an element has only the ID that it is given.
  for (const heading of page.headings)
    if (/^<h\d/i.test(text.slice(heading.start, heading.start + 3)))
      heading.id = page.anchors.find(({ start }) => start === heading.start)?.id ?? '';
  for (const [pattern, kind] of CALLS) {
    for (const { indices } of live(pattern)) {
      const [start = 0, end = 0] = indices?.[1] ?? [];
      page.links.push({ kind, syntax: 'quoted', target: detach(source.slice(start, end)), start, end });
    }
  }
  const origins = new Map<string, string>();
  for (const { 1: names = '', 2: specifier = '' } of live(IMPORT))
    for (const name of names.match(/\w+/g) ?? []) origins.set(name, specifier);
  for (const { 1: name = '', index } of live(EXPORT)) {
    origins.set(name, '');
    if (/\bid=/.test(text.slice(index, index + 5000).split(/\n\s*\n/, 1)[0] as string)) page.generatesAnchors = true;
  }
  const used = new Set(live(COMPONENT).map(({ 1: name = '' }) => origins.get(name) ?? GLOBAL_COMPONENTS));
  // Imported Markdown is read like any other part of a page.
  const calls = [...used].filter((specifier) => specifier !== '' && !/\.mdx?$/.test(specifier));
  if (calls.length > 0) page.calls = calls.map(detach);
}

/** Its name is shown, and yet is no part of a heading's ID. One that ends in a colon may be an emoji instead. */
const DIRECTIVE = /(?<!:):[a-zA-Z][\w-]{0,200}(?<![-_])(?![\w:-])/g;

const extension = defineExtension('docusaurus', ({ hasDirectives }: { hasDirectives: boolean }) => ({
  hidden: MDX_FENCES,
  extend(page, source) {
    if (hasDirectives) replaceForIds(page, source, DIRECTIVE, () => '');
    extend(page, source);
  },
  frontMatterLinks: {
    hint: /^(?:image|pagination_next|pagination_prev):/m,
    find: (fields) => [
      fields.get('image').link({ kind: 'image' }),
      ...['pagination_next', 'pagination_prev'].map((key) => fields.get(key).link({ kind: 'name' })),
    ],
  },
}));

export function dialect({ settings: { isCommonMark, comments, hasDirectives, math } }: Docusaurus): Dialect {
  const flags = { mdx: !isCommonMark, commentIds: isCommonMark, comments, explicitIds: true, math };
  return { ...flags, extension: extension({ hasDirectives }) };
}
