// What litdoc keeps of a Docusaurus site's settings.

import type { Doubt } from '../../base/doubts.ts';
import { childOf, isWithin, relativePath } from '../../base/paths.ts';
import type { Dialect } from '../../formats/dialect.ts';
import type { Site } from '../site.ts';

export type ContentKind = 'docs' | 'blog' | 'pages';

/** A folder of pages: a blog, the standalone pages, or one version of some docs. */
export interface Section {
  kind: ContentKind;
  /** The ID of the plugin instance. */
  id: string;
  /** '' unless it is docs. */
  version: string;
  isLatest: boolean;
  folder: string;
  /** Where its translations are, from a locale's folder. */
  translations: string;
  /** With a slash at both ends. */
  url: string;
  include?: string[];
  exclude?: string[];
  keepsNumbers?: boolean;
  /** The pages that it generates, by their URLs from its own. */
  lists: { url: string; folder?: string }[];
  /** URLs from its own below which it generates more. */
  open: { url: string; why: Doubt }[];
}

export interface Locale {
  name: string;
  folder: string;
  /** What its URLs start with, without a slash at the end. */
  under: string;
}

export interface Settings {
  sections: Section[];
  /** The default one is the first. */
  locales: Locale[];
  trailingSlash?: boolean;
  /** `.md` files are CommonMark, and not MDX. */
  isCommonMark: boolean;
  comments?: Dialect['comments'];
  /** `:name` in a text is a directive, as from version 3 on. */
  hasDirectives: boolean;
  math: boolean;
  keepsCase: boolean;
  redirects: [from: string, to: string][];
  /** Why a page may also be found below other folders of URLs than the known ones. */
  otherPrefixes?: Doubt;
  /** URLs that the build adds pages below. */
  open: { url: string; why: Doubt }[];
  /** Why there may be more pages beside those of the sections. */
  morePages?: Doubt;
  /** Why any page may have more IDs. */
  moreIds?: Doubt;
}

export type Docusaurus = Site<Settings>;

/** The scope of a section's document IDs. */
export const scopeOf = ({ id, version }: Pick<Section, 'id' | 'version'>): string => `${id}@${version}`;

/** The scope of the last parts of the IDs in one folder, by which its `_category_` file may name them. */
export const localScopeOf = (folder: string): string => `in ${folder}`;

/** The scope of the last part of each page's URL. */
export const URL_ENDS = 'ends';

/** `Link.scope` of a link that the browser gets as it is written, since no `Link` component handles it. */
export const PLAIN_HTML = 'html';

export interface SectionFile {
  section: Section;
  /** Set for a translation. */
  locale?: Locale;
  /** From the folder of the section, or of its translations. */
  path: string;
}

export const translationsOf = (section: Section, locale: Locale): string =>
  childOf(locale.folder, section.translations);

export function placementOf({ sections, locales }: Settings, file: string): SectionFile | undefined {
  for (const locale of locales) {
    if (!isWithin(locale.folder, file)) continue;
    const section = sections.find((one) => isWithin(translationsOf(one, locale), file));
    if (section) return { section, locale, path: relativePath(translationsOf(section, locale), file) };
  }
  const [section] = sections
    .filter(({ folder }) => isWithin(folder, file))
    .sort((a, b) => b.folder.length - a.folder.length);
  return section && { section, path: relativePath(section.folder, file) };
}

/** `01-tea` is `tea`, but what looks like a date or a version stays. */
export function withoutNumbers(path: string): string {
  return path
    .split('/')
    .map((name) => (/^\d+[-_.]\d/.test(name) ? name : name.replace(/^\d+\s*[-_.]+\s*(?=[^-_.\s])/, '')))
    .join('/');
}
