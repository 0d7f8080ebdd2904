// What mdBook adds to Markdown: includes, and its IDs.

import type { Outline } from '../../base/outline.ts';
import { type Dialect, defineExtension, type LinkTag } from '../../formats/dialect.ts';
import type { Page } from '../../formats/page.ts';
import { outsideFences } from '../../formats/templates.ts';
import type { IdRules } from '../../pages/slugs.ts';
import { markDashes } from '../dashes.ts';
import { SLUGS } from '../slugs.ts';
import type { Settings } from './settings.ts';

/** Stands for a hyphen that smart punctuation would make part of a dash. */
const DASH_PART = '\ue000';
const TERM = /^(?:[ \t]{0,8}>){0,4}[ \t]{0,8}([^\s:>#].{0,300})\n(?:[ \t>]{0,20}\n)?[ \t>]{0,20}:[ \t]/dgm;

const includeTag = (names: string, verbatim?: boolean): LinkTag => ({
  kind: 'include',
  verbatim,
  notation: 'lines-or-anchor',
  pattern: new RegExp(
    String.raw`\{\{\s{0,20}#(?:${names})\s{1,20}(?<target>[^\s:{}]{1,500})(?::(?<region>[^\s}]{0,200}))?(?:\s[^}]{0,200})?\}\}`,
    'dg',
  ),
});
const TAGS = [includeTag('include'), includeTag('rustdoc_include|playground|playpen', true)];

/** Terms and headings number their repeats together. */
function addTermIds(page: Page, source: Outline, { slug, repeat }: IdRules): void {
  if (!/^[ \t>]{0,20}:[ \t]/m.test(source.chars)) return;
  const terms = outsideFences(source.chars, TERM).map(({ index: start, indices }) => {
    const written = source.slice(...(indices?.[1] ?? [0, 0]));
    const title = written.replace(
      /\]\([^)]{0,300}\)|\]\[[^\]]{0,100}\]|<\/?\w[^<>`]{0,100}>(?!`)|(?<![\w`])_+|_+(?![\w`])/g,
      '',
    );
    return { start, title };
  });
  const headings = page.headings.filter(({ id }) => id === undefined);
  const counts = new Map<string, number>();
  for (const { start, title } of [...headings, ...terms].sort((a, b) => a.start - b.start)) {
    const id = slug(title);
    const count = counts.get(id) ?? 0;
    counts.set(id, count + 1);
    if (count > 0 || !headings.some((heading) => heading.start === start))
      page.anchors.push({ id: count > 0 ? repeat(id, count) : id, start, implied: true });
  }
}

/** A book does not say which version builds it, so the IDs of 0.5 and of 0.4 both pass. */
export function idRulesOf({ smartPunctuation }: Pick<Settings, 'smartPunctuation'>): IdRules {
  const dashed = (title: string, isSmart: boolean): string => title.replaceAll(DASH_PART, isSmart ? '–' : '-');
  const rules = { ...SLUGS.mdbook, builtIn: /^(?:footnote|fr|admonition)-/ };
  const oldSlug = (title: string): string =>
    dashed(title, smartPunctuation ?? false)
      .replace(/[<>&]/g, '')
      .trim()
      .replace(/^#+\s*/, '')
      .replace(/[A-Z]/g, (letter) => letter.toLowerCase())
      .replace(/[^\p{Alphabetic}\p{N}_\s-]/gu, '')
      .replace(/\s/g, '-');
  return {
    ...rules,
    slug: (title) => rules.slug(dashed(title, smartPunctuation ?? true)) || 'section',
    alternative: { ...rules, slug: oldSlug },
  };
}

type Options = Pick<Settings, 'smartPunctuation' | 'hasDefinitionLists'> & { hasPreprocessor: boolean };

const extension = defineExtension('mdbook', (options: Options) => ({
  inert: /\\\{\{#.{0,500}\}\}/g,
  tags: TAGS,
  generator: options.hasPreprocessor
    ? /\{\{(?!\s{0,20}#(?:include|rustdoc_include|playground|title)\s)\s{0,20}[#\w]|^\{%|<!--\s{0,4}(?:cmdrun|ocirun)/m
    : undefined,
  extend(page, source) {
    markDashes(page, source, (hyphens) => DASH_PART.repeat(hyphens.length));
    if (options.hasDefinitionLists) addTermIds(page, source, idRulesOf(options));
  },
}));

export function dialectOf({ hasMath, smartPunctuation, hasDefinitionLists, preprocessor }: Settings): Dialect {
  const options = { smartPunctuation, hasDefinitionLists, hasPreprocessor: !!preprocessor };
  return { explicitIds: true, math: hasMath, idText: { footnotes: 'number' }, extension: extension(options) };
}
