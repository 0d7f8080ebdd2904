// The IDs that an Eleventy site gives to headings, and those that its layouts bring.

import { type Doubt, namedDoubt } from '../../base/doubts.ts';
import { library } from '../../base/libraries.ts';
import { childOf, folderOf, joinPath } from '../../base/paths.ts';
import { isPlainAscii } from '../../base/words.ts';
import { frontMatterEnd, frontMatterText } from '../../formats/front-matter.ts';
import type { IdRules } from '../../pages/slugs.ts';
import { fits } from '../patterns.ts';
import type { AnchorRequest } from '../site.ts';
import { SLUGS } from '../slugs.ts';
import { cascadeOf } from './publish.ts';
import type { Settings } from './settings.ts';

const MARKDOWN_IT: IdRules = { ...SLUGS.github, slug: (title) => title.trim().toLowerCase().replace(/\s+/g, '-') };

/** The `slugify` filter, which IdAttributePlugin uses. */
function eleventySlug(title: string): string {
  const spelled = title.replaceAll('&', ' and ').replaceAll('♥', ' love ').replaceAll('🦄', ' unicorn ');
  // The library takes a millisecond for each text, and takes only these two signs out of ASCII.
  const ascii = isPlainAscii(spelled)
    ? spelled.replace(/[\^`]/g, '')
    : library('@sindresorhus/transliterate').default(spelled);
  return (
    ascii
      .toLowerCase()
      .replace(/(?<=[a-z\d])'(?=[st](?:\s|$))/g, '')
      .match(/[a-z\d]+/g) ?? []
  ).join('-');
}

export const IDS: Record<Settings['slugs'], IdRules> = {
  github: SLUGS.github,
  'markdown-it': MARKDOWN_IT,
  eleventy: { ...SLUGS.github, slug: eleventySlug, repeat: (slug, n) => `${slug}-${n + 1}` },
  none: { ...SLUGS.github, hasId: ({ id }) => id !== undefined },
  guessed: { ...SLUGS.github, alternative: SLUGS.blackfriday, approximate: 'config-ids' },
};

const EXTENSIONS = ['', '.njk', '.html', '.liquid', '.md', '.webc', '.11ty.js'];
const INCLUDE = /\{%-?\s{0,9}(?:include|extends|render)\s{1,9}["']?([^\s"'{}%,]{1,300})/g;
const ID = /\sid=(?:"([^"\n]{1,300})"|'([^'\n]{1,300})')/g;
const EXPRESSION = /\{\{[^{}]{0,300}\}\}|\{%[^{}]{0,300}%\}/;
const MOST_TEMPLATES = 200;

export function otherAnchor({
  site,
  path,
  pages,
  fragment,
  text,
  isFile,
}: AnchorRequest<Settings>): true | Doubt | undefined {
  const { settings } = site;
  if (Object.hasOwn(settings.templates, path)) return 'page-of-template';
  const find = (name: string, ...folders: string[]): string | undefined =>
    folders.flatMap((folder) => EXTENSIONS.map((extension) => joinPath(folder, name + extension) ?? '')).find(isFile);
  const templates = new Set<string>();
  let absent: string | undefined;
  const addLayout = (name: unknown): void => {
    if (typeof name !== 'string' || /^(?:false|null)$/.test(name)) return;
    const layout = find(name, settings.layouts, childOf(settings.layouts, 'layouts'));
    if (layout === undefined) absent = name;
    else templates.add(layout);
  };
  addLayout(frontMatterText(pages[0]?.frontMatter, 'layout') ?? cascadeOf(settings, path).layout);
  let isComputed = false;
  for (const template of templates) {
    const source = (text(template) ?? '').replaceAll('\r', '');
    isComputed ||= settings.slugs === 'none' && source.includes('<script');
    for (const [, double, single] of source.matchAll(ID)) {
      const parts = (double ?? single ?? '').split(EXPRESSION);
      if (parts.length === 1 && parts[0] === fragment) return true;
      isComputed ||= fits(parts, fragment);
    }
    if (templates.size > MOST_TEMPLATES) continue;
    addLayout(frontMatterText(source.slice(0, frontMatterEnd(source)), 'layout'));
    for (const [, name = ''] of source.matchAll(INCLUDE)) {
      const included = find(name, settings.includes, folderOf(template));
      if (included !== undefined) templates.add(included);
    }
  }
  return isComputed ? 'layout-ids' : absent ? namedDoubt('absent-layout', absent) : undefined;
}
