// What VitePress adds to Markdown: includes, snippets and Vue components.

import type { Outline } from '../../base/outline.ts';
import { detach } from '../../base/text.ts';
import { defineExtension } from '../../formats/dialect.ts';
import { frontMatterText } from '../../formats/front-matter.ts';
import type { Page } from '../../formats/page.ts';
import { isInCodeSpan, outsideFences } from '../../formats/templates.ts';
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
      { kind: 'include', pattern: INCLUDE, notation: 'fold' },
      {
        kind: 'include',
        pattern: SNIPPET,
        notation: 'fold',
        scope: SCOPES.snippet,
        verbatim: true,
        only: 'outside-fences',
      },
    ],
    extend(page, source) {
      if (delimiters) addDelimitedIds(page, delimiters);
      extend(page, source);
    },
    frontMatterLinks: { hint: /\b(?:link|image|icon)\b/, find: (data) => frontMatterLinks(data, hasOwnTheme) },
  }),
);
