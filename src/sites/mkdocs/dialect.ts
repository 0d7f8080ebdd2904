// What extensions and plugins add to Markdown.

import { lastAtOrBefore } from '../../base/collections.ts';
import type { Outline } from '../../base/outline.ts';
import { detach } from '../../base/text.ts';
import { type Dialect, defineExtension, type ExtensionRules, type LinkTag, TO_TAG_END } from '../../formats/dialect.ts';
import type { Page } from '../../formats/page.ts';
import { selectorIn } from '../../formats/selector.ts';
import { fenceTest, outsideFences } from '../../formats/templates.ts';
import { anchorsOf } from '../../pages/anchors.ts';
import { addFenceIds } from '../fence-ids.ts';
import { MARKDOWN, RELATED } from './navigation.ts';
import type { Includer, Settings } from './settings.ts';
import { idRulesOf, repeatOf, slugOf } from './slugs.ts';

type Options = Pick<Settings, 'ids' | 'tabs' | 'hasTemplates'> & { includers: Includer[]; hasBlog: boolean };

const tag = (scope: Includer, source: string): LinkTag => ({
  kind: 'include',
  scope,
  notation: scope === 'snippet' ? 'lines-or-section' : 'delimiters',
  pattern: new RegExp(source, 'dgm'),
});

const SNIPPET = String.raw`(?![; \t]|https?:)(?<target>[^"'\n:]{0,500}[^"'\s:])(?::(?<region>[\w:,-]{0,200}))?`;
const SNIPPET_FENCE = /^[ \t>]{0,40}-{1,20}8<-{1,20}[ \t]{0,9}$/gm;
const LISTED_SNIPPET = new RegExp(String.raw`^[ \t>]{0,40}${SNIPPET}[ \t]{0,9}$`, 'dgm');
const INCLUDED = String.raw`\s{1,40}["'](?!https?:)(?<target>[^"'\n*?[]{1,500})["']`;
const UP_TO_END = '(?:[^%]|%(?!\\})){0,600}';
const DELIMITER = String.raw`(?:start|end)=(?:"(?:[^"\\]|\\.){0,200}"|'(?:[^'\\]|\\.){0,200}')`;
const DELIMITERS = String.raw`(?:${UP_TO_END}?\s(?<region>${DELIMITER}(?:${UP_TO_END}?\s${DELIMITER})?))?${TO_TAG_END}`;
const AS_IT_IS = `${UP_TO_END}?rewrite-relative-urls=false`;

const TAGS: Record<Includer, LinkTag[]> = {
  snippet: [tag('snippet', String.raw`^[ \t>]{0,40}-{1,20}8<-{1,20}[ \t]{1,9}["']${SNIPPET}["'][ \t]{0,9}$`)],
  include: [tag('include', String.raw`\{%-?\s{0,40}include(?:-markdown(?=${AS_IT_IS}))?${INCLUDED}${DELIMITERS}`)],
  rebased: [tag('rebased', String.raw`\{%-?\s{0,40}include-markdown(?!${AS_IT_IS})${INCLUDED}${DELIMITERS}`)],
  macro: [tag('macro', String.raw`\{%-?\s{0,40}include${INCLUDED}\s{0,40}-?%\}`)],
  bang: [tag('bang', String.raw`(?<!\\)\{![>+-]{0,2} {0,4}(?!https?:)(?<target>[^\s!{}|]{1,500})[^!\n]{0,100}!\}`)],
};

const TAB = /^[ \t>]{0,40}(?:===[!+]{0,2} +"(.{1,200})"|\/{3,9} tab \| (.{1,200}))/dgm;
/** After the name of a caption, or among any block's options. */
const BLOCK_ID =
  /^[ \t>]{0,40}\/{3,9} ?[\w-]{1,40}(?:(?<=caption) ?\|[^\n#]{0,20}#([^\s.#]{1,200})|.{0,200}\n(?: {4}.{0,200}\n){0,9}? {4}.{0,200}?\bid: ?["']?([^\s"',}]{1,200}))/dgm;
const TIGHT_HEADING = /^#{1,6}([^#\s!].{0,200})/dgm;
/** In a heading or at the start of a line, where it may bring headings. */
const TEMPLATE = /^(?:#.{0,200}?|[ \t]{0,40})(?:\{[{%*!]|<!-- (?!litdoc|more)[a-z]{1,20}:\w)/gm;
const ALWAYS_GENERATED =
  /^#.{0,200}<!-- (?!litdoc)[a-z]{1,20}:\w|^[ \t]{0,40}-{1,20}8<-{1,20} "http|\{%\s{0,40}include-markdown\s{1,40}["'](?:http|[^"'\n]{0,200}[*?])/m;
/** An object to document, or a list of tags. */
const CALLS = /(?:^[ \t#>]{0,40}::: ?(?=\S)|^\[(?=TAGS\])|<!-- (?=material\/tags))([^\s\]]{1,200})/gm;

function addListedSnippets(page: Page, source: Outline): void {
  const { chars } = source;
  const fences = chars.includes('8<') ? [...chars.matchAll(SNIPPET_FENCE)] : [];
  const isFenced = fenceTest(chars);
  for (let i = 0; i + 1 < fences.length; i += 2) {
    const [opener, closer] = [fences[i], fences[i + 1]] as [RegExpExecArray, RegExpExecArray];
    const from = opener.index + opener[0].length;
    for (const { indices, groups } of chars.slice(from, closer.index).matchAll(LISTED_SNIPPET)) {
      const [start = 0, end = 0] = (indices?.groups?.target ?? []).map((offset) => from + offset);
      const target = detach(source.slice(start, end));
      const selector = selectorIn('lines-or-section', groups?.region);
      const traits = { scope: 'snippet', selector, verbatim: isFenced(start) || undefined };
      page.links.push({ kind: 'include', syntax: 'word', target, start, end, ...traits });
    }
  }
}

/** The first group that took part in each match outside fences. */
function titlesIn(source: Outline, pattern: RegExp): { start: number; title: string }[] {
  return outsideFences(source.chars, pattern).map(({ index: start, indices }) => ({
    start,
    title: source.slice(...(indices?.[1] ?? indices?.[2] ?? [0, 0])),
  }));
}

function addTabIds(page: Page, source: Outline, { tabs, ids }: Options): void {
  const found = tabs ? titlesIn(source, TAB) : [];
  if (!tabs || found.length === 0) return;
  if (tabs.slug.kind === 'unknown') page.generatesAnchors = true;
  const { ids: used, headingIds } = anchorsOf(page, idRulesOf(ids));
  for (const { start, title } of found) {
    const above = tabs.underHeading ? headingIds[lastAtOrBefore(page.headings, start, (one) => one.start)] : undefined;
    const own = slugOf(title.replace(/:[\w+-]{1,80}:/g, ''), tabs.slug);
    const slug = above ? above + tabs.slug.separator + own : own;
    let id = slug;
    for (let n = 1; used.has(id); n++) id = repeatOf(slug, n);
    used.set(id, start);
    page.anchors.push({ id, start, implied: true });
  }
}

function extend(page: Page, source: Outline, options: Options): void {
  if (options.includers.includes('snippet')) addListedSnippets(page, source);
  addTabIds(page, source, options);
  addFenceIds(page, source);
  for (const { start, title } of titlesIn(source, BLOCK_ID)) page.anchors.push({ id: detach(title), start });
  // Python-Markdown needs no space after the `#`.
  for (const { start, title } of titlesIn(source, TIGHT_HEADING))
    page.anchors.push({ id: slugOf(title, options.ids.slug), start, implied: true });
  const inclusions = page.links.filter(({ kind, verbatim }) => kind === 'include' && !verbatim);
  if (options.hasTemplates) {
    const isInclusion = (start: number): boolean =>
      inclusions.some((link) => link.start > start && /^\s*\{[%!][^}]*$/.test(source.chars.slice(start, link.start)));
    if (titlesIn(source, TEMPLATE).some(({ start }) => !isInclusion(start))) page.generatesAnchors = true;
  }
  if (inclusions.length > 0)
    for (const link of page.links) if (link.syntax === 'label') link.unsure = 'definition-in-include';
}

const POST_LINKS: ExtensionRules['frontMatterLinks'] = {
  hint: /^links:/m,
  find: (fields) =>
    fields
      .get('links')
      .descendants()
      .filter((value) => MARKDOWN.test(value.text()?.split('#')[0] ?? ''))
      .map((value) => value.link({ kind: 'source', scope: RELATED })),
};

/** md_in_html hands on the headings in an element with the attribute `markdown`. Its end is not sought. */
function adoptHtmlHeadings({ headings }: Page, source: Outline): void {
  const raw = headings.filter(({ isHtml }) => isHtml);
  const from = raw.length > 0 ? source.chars.search(/<\w+\s(?:[^<>]{0,300}\s)?markdown[\s=>]/) : -1;
  for (const heading of raw) if (from >= 0 && heading.start >= from) heading.isHtml = false;
}

const RAW = /\{%-? ?raw ?-?%\}.{0,5000}?endraw/gs;

const extension = defineExtension('mkdocs', (options: Options) => ({
  inert: options.includers.includes('macro') && !options.includers.includes('include') ? RAW : undefined,
  tags: options.includers.flatMap((includer) => TAGS[includer]),
  calls: CALLS,
  frontMatterLinks: options.hasBlog ? POST_LINKS : undefined,
  generator: ALWAYS_GENERATED,
  extend(page, source) {
    adoptHtmlHeadings(page, source);
    extend(page, source, options);
  },
}));

export function dialectOf({ includers, ids, tabs, hasTemplates, hasMath, blogs }: Settings): Dialect {
  return {
    explicitIds: true,
    admonitions: true,
    pythonMarkdown: true,
    math: hasMath,
    listIndent: 4,
    extension: extension({
      includers: Object.keys(includers) as Includer[],
      ids,
      tabs,
      hasTemplates,
      hasBlog: blogs.length > 0,
    }),
  };
}
