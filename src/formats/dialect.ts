// What a site adds to the syntax of its pages.
import type { Outline } from '../base/outline.ts';
import type { Data } from './data/data.ts';
import type { Link, LinkKind, Page } from './page.ts';

/** A template tag that holds a link. */
export interface LinkTag {
  kind: LinkKind;
  /**
   * With the flags `dg`, and bounded. Its groups are `target`, and if need be `region`, `scope`, and a `fragment`
   * that follows the tag, with its `#`. To Markdown the match is then a sound destination, unless it is an include.
   */
  pattern: RegExp;
  scope?: string;
  /** An include that is shown as code. Any include in a fenced block is. */
  verbatim?: boolean;
  /** Where it counts. By default anywhere, since templates come before Markdown. */
  only?: 'outside-fences' | 'as-destination';
}

export interface Templates {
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
  /** The settings that those functions depend on, since a scanned page is cached by their source alone. */
  variant?: string;
}

export interface Dialect {
  /** `{#id}` after a heading, and attribute lists on other elements. */
  explicitIds?: boolean;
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
  mdx?: boolean;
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
  templates?: Templates;
  /** Blank lines may come before front matter, and its fences need not be alone on their lines. */
  looseFrontMatter?: boolean;
  /** A JSON object at the start of a page is front matter. */
  jsonFrontMatter?: boolean;
  /** Front matter is parsed for its links only if `hint` is in it. */
  frontMatterLinks?: { hint: RegExp; find(frontMatter: Data): (Link | undefined)[] };
}

export interface ScanOptions {
  dialect: Dialect;
  detail: boolean;
  /** If given, Markdown's http(s) links are left out unless they start with one of these. */
  urls?: readonly string[];
}
