// What a site adds to the syntax of its pages.

import { perObject } from '../base/collections.ts';
import type { Outline } from '../base/outline.ts';
import type { Data } from './data/data.ts';
import type { Link, LinkKind, Page } from './page.ts';
import type { Notation } from './selector.ts';

/** A template tag that holds a link. */
export interface LinkTag {
  kind: LinkKind;
  /**
   * With the flags `dg`, and bounded. Its groups are `target`, and if need be `region`, `scope`, and a `fragment`
   * that follows the tag, with its `#`. To Markdown the match is then a sound destination, unless it is an include.
   * The view replaces the match, so that should reach to the tag's closer.
   */
  pattern: RegExp;
  scope?: string;
  /** How its group `region` is written. */
  notation?: Notation;
  /** An include that is shown as code. Any include in a fenced block is. */
  verbatim?: boolean;
  /** Where it counts. By default anywhere, since templates come before Markdown. */
  only?: 'outside-fences' | 'as-destination';
}

/** What an extension does with the options that it was given. */
export interface ExtensionRules {
  /** Text that is never rendered as Markdown. */
  hidden?: RegExp;
  /** What starts a tag, even in code. */
  opener?: RegExp;
  /** Text in which tags are not acted on. */
  inert?: RegExp;
  tags?: LinkTag[];
  /** With the flag `g`. Its first group is a name for `Page.calls`. */
  calls?: RegExp;
  /** Tags that may bring any anchor with them. */
  generator?: RegExp;
  /** Changes the text, keeping every offset, before the page's own syntax is read. */
  prepare?(text: string, isMarkdown: boolean): string;
  /** For whatever else the site reads from the text. It runs after the page was scanned. */
  extend?(page: Page, text: Outline, isMarkdown: boolean): void;
  /** Whether a page is MDX, where its front matter says so. */
  isMdx?(frontMatter: string): boolean | undefined;
  /** Front matter is parsed for its links only if `hint` is in it. */
  frontMatterLinks?: { hint: RegExp; find(frontMatter: Data): (Link | undefined)[] };
}

/** Syntax that takes code to read, named so that a dialect can stay data. */
export interface Extension {
  name: string;
  options: unknown;
}

/** Plain data: two dialects with the same JSON read every text alike. */
export interface Dialect {
  /** `{#id}` after a heading, and attribute lists on other elements. */
  explicitIds?: boolean;
  /** What a heading's ID is made of, besides the text that it shows, or without a part of that. */
  idText?: { hasAltText?: boolean; lacksUrls?: boolean; footnotes?: 'number' | 'name' };
  /** `!!! note` and `=== "Tab"` start blocks whose indented content is Markdown. */
  admonitions?: boolean;
  /** `<!-- #id -->` after a heading. */
  commentIds?: boolean;
  /**
   * Blocks are as in Python-Markdown: a link definition may follow text, `: ` opens a term's definition, and an inline
   * tag starts no HTML block. A destination may hold spaces.
   */
  pythonMarkdown?: boolean;
  /** A destination may hold spaces, as in kramdown. */
  spacedPaths?: boolean;
  /** Each local link `isFileName`, as in mdBook's `SUMMARY.md`. */
  fileNames?: boolean;
  mdx?: boolean;
  /** MyST's directives and roles. */
  myst?: boolean;
  /** The kind of comment that its build takes in any Markdown file. By default the file's extension tells. */
  comments?: 'html' | 'mdx';
  /** A tag that is not closed stops the build, as it does in any MDX. */
  closesTags?: boolean;
  /** `$x$` and `$$x$$` hold no links. */
  math?: boolean;
  /** `[[Page|text]]` names a page. It may be `[[text|Page]]`, or give way to a link definition of that label. */
  wikiLinks?: boolean | 'text-first' | 'unless-defined';
  /** How many spaces nest a list. Default: 2. */
  listIndent?: number;
  extension?: Extension;
  /** Blank lines may come before front matter, and its fences need not be alone on their lines. */
  looseFrontMatter?: boolean;
  /** A JSON object at the start of a page is front matter. */
  jsonFrontMatter?: boolean;
}

export const isSameDialect = (one: Dialect, other: Dialect): boolean =>
  one === other || JSON.stringify(one) === JSON.stringify(other);

export interface ScanOptions {
  dialect: Dialect;
  detail: boolean;
  /** If given, Markdown's http(s) links are left out unless `urlMatcher` finds one of these at their start. */
  urls?: readonly string[];
}

/** For the end of a `LinkTag`'s pattern: the rest of a tag of Liquid or Jinja. */
export const TO_TAG_END = String.raw`(?:(?:(?!\{%)[^]){0,800}?%\})?`;

const extensions = new Map<string, (options: never) => ExtensionRules>();

/** Call it at the top of a module, so that `rulesFor` can depend on nothing but its options, which are plain data. */
export function defineExtension<Options = void>(
  name: string,
  rulesFor: (options: Options) => ExtensionRules,
): (options: Options) => Extension {
  if (extensions.has(name)) throw new Error(`two extensions are named "${name}"`);
  extensions.set(name, rulesFor);
  return (options) => ({ name, options });
}

const rulesOf = perObject(({ name, options }: Extension): ExtensionRules => {
  const rulesFor = extensions.get(name);
  if (!rulesFor) throw new Error(`no extension is named "${name}"`);
  return rulesFor(options as never);
});

export const extensionRules = ({ extension }: Dialect): ExtensionRules => (extension ? rulesOf(extension) : {});
