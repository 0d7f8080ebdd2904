// How renderers turn a heading into an ID.

import { slug as fullSlug } from 'github-slugger';
import type { Doubt } from '../base/doubts.ts';
import { isPlainAscii } from '../base/words.ts';
import type { Heading } from '../formats/page.ts';

export interface IdRules {
  slug(title: string): string;
  /** The ID of the `n`th repeat, from 1. */
  repeat(slug: string, n: number): string;
  /** Whether a fragment in the wrong case fails to find its anchor. */
  caseSensitive: boolean;
  /** Fragments that the renderer provides on every page. */
  builtIn?: RegExp;
  /** Rules that another version or setting of the renderer has; their IDs pass too. */
  alternative?: IdRules;
  /** Set if only links to sources take `slug`, and the HTML has this ID. An empty or repeated one gets a number instead. */
  htmlSlug?(title: string): string;
  /** Whether a heading has an ID in the built page, where not all do. Links to sources are read on the forge too. */
  hasHtmlId?(heading: Heading): boolean;
  /** Set if a URL reaches no ID of `alternative`. */
  isExactByUrl?: boolean;
  /** Set if a notebook's headings have only Jupyter's IDs in the built page. */
  keepsNotebookIds?: boolean;
  /** What the build makes of a link's fragment. */
  fragmentSlug?(fragment: string): string;
  /** Where a heading may be named by its text: what must be equal. */
  titleKey?(text: string): string;
  /** Where a fragment may name the headings above its own too: whether the page has them so. */
  fitsOutline?(fragment: string, headings: readonly Heading[]): boolean;
  /** Set if a setting that shapes IDs has no known value: the reason. */
  unknown?: Doubt;
  /** Set if the rule is a guess: the reason. A fragment with the words of a heading is then no error. */
  approximate?: Doubt;
  /** Whether a heading gets an ID at all. By default each does. */
  hasId?(heading: Heading, index: number): boolean;
  /** Set if a heading without an ID counts among the repeats all the same. */
  countsAllHeadings?: boolean;
}

/** For `hasId`: a forge finds headings in the finished HTML, but most generators only in Markdown. */
export const isInMarkdown = ({ isHtml }: Heading): boolean => !isHtml;

export const dashedRepeat = (slug: string, n: number): string => `${slug}-${n}`;

/** Pages that are made from one template share most of their titles. */
const knownSlugs = new Map<string, string>();
const MOST_KNOWN_SLUGS = 50_000;

export function githubSlug(title: string): string {
  let slug = knownSlugs.get(title);
  if (slug !== undefined) return slug;
  slug = isPlainAscii(title)
    ? title
        .toLowerCase()
        .replace(/[^\w -]+/g, '')
        .replace(/ /g, '-')
    : fullSlug(title.normalize());
  if (knownSlugs.size < MOST_KNOWN_SLUGS) knownSlugs.set(title, slug);
  return slug;
}

export const GITHUB_IDS: IdRules = {
  slug: githubSlug,
  repeat: dashedRepeat,
  caseSensitive: false,
  builtIn: /^(?:readme|(?:user-content-)?fn(?:ref)?-.+|L\d+(?:C\d+)?(?:-L?\d+(?:C\d+)?)?|[\w-]+-ov-file)$/,
};
