// What VitePress adds to Markdown: includes, snippets and Vue components.

import type { Outline } from '../../base/outline.ts';
import { detach, type Span } from '../../base/text.ts';
import { defineExtension } from '../../formats/dialect.ts';
import { frontMatterText } from '../../formats/front-matter.ts';
import type { Page } from '../../formats/page.ts';
import { isInCodeSpan, outsideFences } from '../../formats/templates.ts';
import { SLUGS } from '../slugs.ts';
import { frontMatterLinks, SCOPES } from './menus.ts';
import type { Settings } from './settings.ts';

const INCLUDE =
  /<!--\s{0,20}@include:\s{0,20}(?<target>[^\s#{][^\n#{]{0,300}?)(?:#(?<region>[^\s{]{1,200}?))?(?:\{\d{0,9},\d{0,9}\})?\s{0,20}-->/dg;
const SNIPPET =
  /^[ \t>]{0,12}<<<[ \t]{0,9}(?<target>[^\s<#{][^\n#{]{0,300}?)(?:#(?<region>[\w.-]{1,200}))?(?: ?\{[^}\n]{0,200}\})? ?(?:\[[^\n]{1,200}\])?[ \t]{0,40}$/dgm;
/** Code spans are matched too, so that what is in them is passed over. */
const VUE =
  /(`{1,3})[^\n]{1,500}?\1|<([A-Z]\w{0,80}|[a-z]\w{0,40}-[\w-]{1,80}|component)(?=[\s/>])|\s(:id|v-bind:id|v-html)=/g;
const SVG_REFERENCE = /<(?:use|image)\s[^<>]*$/;
const ENTITY = /&#?\w{1,30};/;

function extend(page: Page, source: Outline): void {
  const text = source.chars;
  for (const link of page.links) {
    if (link.kind === 'include' && link.scope !== SCOPES.snippet && (link.verbatim || isInCodeSpan(text, link.start)))
      Object.assign(link, { verbatim: true, unsure: 'example' });
    if (link.syntax === 'html' && SVG_REFERENCE.test(text.slice(Math.max(0, link.start - 200), link.start)))
      link.kind = 'image';
    // VitePress leaves a link with one of these attributes as it is.
    if (link.kind === 'link' && /^\)\{[^}\n]*\b(?:target|download)\b/.test(text.slice(link.end, link.end + 100)))
      link.scope = SCOPES.raw;
  }
  const calls = new Set<string>();
  for (const { 2: name, 3: binding } of outsideFences(text, VUE)) {
    if (name) calls.add(detach(name));
    else if (binding) page.generatesAnchors = true;
  }
  const layout = frontMatterText(page.frontMatter, 'layout');
  if (layout && !/^(?:doc|home|page|false)$/.test(layout)) calls.add(layout);
  if (calls.size > 0) page.calls = [...calls];
  for (const heading of page.headings) {
    // An entity goes into the ID as it is written.
    const written = source.slice(heading.titleStart, heading.titleEnd);
    if (ENTITY.test(written) && !/[<[*_]/.test(written)) heading.idSource = detach(written);
  }
}

function addDelimitedIds({ headings }: Page, [left, right]: [string, string]): void {
  for (const heading of headings) {
    const { title } = heading;
    const at = title.endsWith(right) ? title.lastIndexOf(left) : -1;
    if (at < 0) continue;
    heading.id = /(?:^|\s)#(\S+)/.exec(title.slice(at + left.length, -right.length))?.[1];
    heading.title = title.slice(0, at).trim();
  }
}

export const extension = defineExtension(
  'vitepress',
  ({ delimiters, hasOwnTheme }: Pick<Settings, 'delimiters' | 'hasOwnTheme'>) => ({
    tags: [
      { kind: 'include', pattern: INCLUDE },
      { kind: 'include', pattern: SNIPPET, scope: SCOPES.snippet, verbatim: true, only: 'outside-fences' },
    ],
    extend(page, source) {
      if (delimiters) addDelimitedIds(page, delimiters);
      extend(page, source);
    },
    frontMatterLinks: { hint: /\b(?:link|image|icon)\b/, find: (data) => frontMatterLinks(data, hasOwnTheme) },
  }),
);

const MARKER =
  /^[ \t]{0,80}(?:\/\/|\/\*|<!--|#pragma|#|::|--|\(\*|"\/\/+|@?rem) {0,3}#?(end ?)?region\b {0,3}"?([\w*.-]{0,200}?)(?:-->|\*\/|[^\w*.-]|$)/gim;
const HEADING = /^(#{1,6})[ \t]+(.{1,500})/gm;

function section(text: string, id: string): Span | undefined {
  const headings = outsideFences(text, HEADING);
  const idOf = (title = ''): string =>
    /\{#([^\s}]+)\}\s*$/.exec(title)?.[1] ?? SLUGS.vuepress.slug(title.replace(/<[^<>]*>|\]\([^()]*\)/g, ''));
  const own = headings.find((heading) => idOf(heading[2]) === id);
  if (!own) return undefined;
  const next = headings.find(
    ({ index, 1: marks = '' }) => index > own.index && marks.length <= (own[1] as string).length,
  );
  return { start: own.index + own[0].length, end: next?.index ?? text.length };
}

/** Between the markers that editors fold by, or else below the heading with that ID. */
export function region(text: string, name: string): Span | undefined {
  const markers = [...text.matchAll(MARKER)];
  const start = markers.find(({ 1: isEnd, 2: own }) => !isEnd && own === name)?.index;
  if (start === undefined) return section(text, name);
  const ends = markers.filter(({ 1: isEnd, index }) => isEnd && index > start);
  const end = ends.findLast(({ 2: own }) => own === name) ?? ends.find(({ 2: own }) => own === '');
  return end && { start, end: end.index };
}
