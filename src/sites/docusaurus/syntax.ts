// What Docusaurus reads in a page besides Markdown.
import type { Outline } from '../../base/outline.ts';
import { detach } from '../../base/text.ts';
import { type Dialect, defineExtension } from '../../formats/dialect.ts';
import { readFrontMatter } from '../../formats/front-matter.ts';
import type { LinkKind, Page } from '../../formats/page.ts';
import { outsideCode } from '../../formats/templates.ts';
import { componentsIn, tagNameAt } from '../components.ts';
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
const EXPORT = /^export (?:const|function) ([A-Z]\w{0,80})/gm;

/** Where the components come from that a page uses without importing them. */
const GLOBAL_COMPONENTS = '@theme/MDXComponents';

/** Only `Link` and its like put the base before a URL. What another component does with an attribute is not known. */
function markAttributes({ links }: Page, text: string): void {
  for (const link of links.filter(({ syntax }) => syntax === 'html')) {
    const tag = tagNameAt(text, link.start);
    if (/^[a-z]/.test(tag)) link.scope = PLAIN_HTML;
    else if (tag !== 'Link' && (link.kind === 'image' || !link.target.startsWith('/')))
      link.unsure = 'component-argument';
  }
}

/** Adds what expressions link to, and as `calls`, the modules whose components the page shows. */
function extend(page: Page, source: Outline): void {
  if (!source.chars.includes('<')) return;
  const text = source.chars.replace(MDX_FENCES, (fence) => ' '.repeat(fence.length));
  markAttributes(page, text);
  // A heading that is written as an element has only the ID that it is given.
  for (const heading of page.headings)
    if (/^<h\d/i.test(text.slice(heading.start, heading.start + 3)))
      heading.id = page.anchors.find(({ start }) => start === heading.start)?.id ?? '';
  for (const [pattern, kind] of CALLS) {
    for (const { indices } of outsideCode(text, pattern)) {
      const [start = 0, end = 0] = indices?.[1] ?? [];
      page.links.push({ kind, syntax: 'quoted', target: detach(source.slice(start, end)), start, end });
    }
  }
  const own = new Set<string>();
  for (const { 1: name, index } of outsideCode(text, EXPORT)) {
    own.add(`<${name}>`);
    if (/\bid=/.test(text.slice(index, index + 5000).split(/\n\s*\n/, 1)[0] as string)) page.generatesAnchors = true;
  }
  // Imported Markdown is read like any other part of a page.
  const used = componentsIn(text).filter((origin) => !own.has(origin) && !/\.mdx?$/.test(origin));
  const calls = new Set(used.map((origin) => (origin.startsWith('<') ? GLOBAL_COMPONENTS : detach(origin))));
  if (calls.size > 0) page.calls = [...calls];
}

/** Its name is shown, and yet is no part of a heading's ID. One that ends in a colon may be an emoji instead. */
const DIRECTIVE = /(?<!:):[a-zA-Z][\w-]{0,200}(?<![-_])(?![\w:-])/g;

const extension = defineExtension('docusaurus', ({ hasDirectives }: { hasDirectives: boolean }) => ({
  hidden: MDX_FENCES,
  isMdx(frontMatter) {
    const format = readFrontMatter(frontMatter, ['mdx']).get('mdx', 'format').text();
    return format === 'md' || format === 'mdx' ? format === 'mdx' : undefined;
  },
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
  return { ...flags, idText: { hasAltText: true }, extension: extension({ hasDirectives }) };
}
