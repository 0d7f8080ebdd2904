// What every format reads from a file. Plain data, so that it can be cached.

import type { Doubt } from '../base/doubts.ts';
import { detach, type Span } from '../base/text.ts';
import type { Selector } from './selector.ts';

/** What a destination means, and so how it is resolved. */
export type LinkKind =
  | 'link'
  | 'image'
  /** The text of a file, put in by the renderer. */
  | 'include'
  /** A module, in MDX. */
  | 'import'
  /** An AsciiDoc cross reference. */
  | 'xref'
  /** A name for the ID table. */
  | 'id'
  /** A heading of any page of the site, by its title or its ID. */
  | 'heading'
  /** A note's name, in Obsidian. */
  | 'wiki'
  /** A source file that a site's template tag or navigation names. */
  | 'source'
  /** A name that the site's generator gives: a post's, or a page's ID. */
  | 'name'
  /** A URL from the site's root, before which the generator puts the base URL. */
  | 'route'
  /** A file or folder that a setting names, from the folder in `from` or else its own. */
  | 'path'
  /** A name that any page of the site may declare, as with Sphinx's `:ref:`. */
  | 'label'
  /** The name of a target or the title of a section in the same document, in reStructuredText. */
  | 'reference'
  /** A file, page or anchor that Doxygen finds by name. */
  | 'doxygen';

/** How a destination is written, and so what must be escaped in it. */
export type Syntax =
  | 'markdown'
  | 'angle'
  | 'url'
  | 'html'
  | 'asciidoc'
  | 'rst'
  | 'label'
  | 'wiki'
  | 'quoted'
  | 'double-quoted'
  | 'bare'
  | 'word';

/** The span is the destination's own text. */
export interface Link extends Span {
  kind: LinkKind;
  syntax: Syntax;
  /** The destination with escapes and entities resolved. */
  target: string;
  /** Set on a reference definition: its normalised label. */
  label?: string;
  /** Kept up to date, but never reported: a definition that no link uses, or what may be no link at all. */
  unused?: boolean;
  /** Set where a miss proves nothing: the reason. */
  unsure?: Doubt;
  /** Set if the build makes no working link of it even where its target exists: the message. */
  flaw?: string;
  /** Its destination is a file's name and no URL: it has no query or fragment, and `%20` is its only escape. */
  isFileName?: boolean;
  /** A Markdown link without text. */
  untitled?: boolean;
  /** An include whose text is shown as code. */
  verbatim?: boolean;
  /** The part of an included file that is meant. */
  selector?: Selector;
  /** Markup between the path and the fragment, which is in `target` too: the end of a template tag. */
  infix?: string;
  /** What stands before the fragment, where that is not `#`. */
  anchorMark?: string;
  /** The generator's name for the rules, or the set of names, by which the destination is looked up. */
  scope?: string;
  /** For a link in settings: the folder, or for a redirect the page, from which a relative destination starts. */
  from?: string;
  /** For a link in a list of settings: its index there, which stays while an edit changes the rest of the entry. */
  entry?: number;
  /** It is in front matter, or in a site's settings. */
  isSetting?: boolean;
  /** The fixed start of a pattern that chooses files. It follows only a move of that very file or folder. */
  isPattern?: boolean;
  /** The target of a redirect. Without its anchor it still leads to the right page, so that is only a warning. */
  isRedirect?: boolean;
  /** The values of the page's attributes that the destination uses. */
  attributes?: Record<string, string>;
  /** In AsciiDoc: how many attribute entries and includes of its file come before it. */
  step?: number;
  /** In a table whose columns are drawn: the blanks that make up for a change of its length. */
  padding?: Span;
  /** With `detail`: the whole link, and the text that it shows. */
  whole?: Span;
  text?: Span;
}

/** The span is the whole heading, an underline included. */
export interface Heading extends Span {
  level: number;
  /** As it is shown, without markup. */
  title: string;
  titleStart: number;
  titleEnd: number;
  /** An explicit ID, which replaces the generated one. */
  id?: string;
  /** What the ID is generated from, where that is not the title. */
  idSource?: string;
  /** Set if it is written as an HTML element. */
  isHtml?: boolean;
}

/** An explicit ID. */
export interface Anchor {
  id: string;
  start: number;
  /** Made by the renderer, so it names nothing that an author declared. */
  implied?: boolean;
  /** The name by which any page of its site may mean it, as it was typed. */
  label?: string;
  /** Set on a label that marks a block without a title, such as a paragraph. */
  isUntitled?: boolean;
  /** The caption of the block that it marks. */
  title?: string;
}

/** A term, defined where it stands. */
export interface Term {
  name: string;
  start: number;
  id?: string;
  /** The sentence that defines it, as plain text. */
  meaning: string;
}

/** A comment that speaks to litdoc; the span includes the comment's delimiters. */
export interface Directive extends Span {
  text: string;
}

/** A use of a reference definition or a footnote, or its definition. Footnote labels start with `^`. */
export interface Labelled extends Span {
  label: string;
  /** The label as it was typed. */
  name: string;
  text?: Span;
}

/** Text that is not the link that its author meant. */
export interface Slip extends Span {
  /** A blank in a destination or before it, a mistyped `[shortcut]`, or a second definition of a label. */
  kind: 'blank' | 'gap' | 'shortcut' | 'redefinition';
  target: string;
  /** The destination or label that would work; for a redefinition, the destination that wins. */
  meant: string;
}

/** What only edits and the view need. */
export interface Detail {
  /** Running text: no code, markup or destinations. */
  prose: Span[];
  references: Labelled[];
  definitions: Labelled[];
  /** The template tags that stand for a destination, such as `{{< ref "a.md" >}}`. */
  linkTags: Span[];
  /** The tags and directives that include a file, each from its opener to its closer. */
  includeTags: Span[];
}

export interface AttributeEntry {
  name: string;
  /** Left out where it is unset; `{name}` where a condition decides. */
  value?: string;
  /** It holds only if the attribute has no value yet. */
  isDefault?: boolean;
  step: number;
}

export interface Page {
  links: Link[];
  headings: Heading[];
  anchors: Anchor[];
  terms: Term[];
  directives: Directive[];
  /** Links that a formatter has turned into text: `\[text\](page.md)`. */
  escapedLinks: Link[];
  slips?: Slip[];
  frontMatter?: string;
  /** AsciiDoc attributes, each with the last value that the page gives it. */
  attributes?: Record<string, string>;
  attributeEntries?: AttributeEntry[];
  /** Set when a template or script adds anchors that cannot be known from the source. */
  generatesAnchors?: boolean;
  /** The names that its references may use for what is not one of its anchors, normalised. */
  targets?: string[];
  /** The shortcodes, includes or components that it calls by name, each once. */
  calls?: string[];
  /** What stands between `<!--name-->` and `<!--/name-->`. */
  marked?: (Span & { name: string })[];
  detail?: Detail;
  /** Set if the file could not be read. Nothing is wrong with a withheld one, but this clone lacks its text. */
  unread?: { why: string; isWithheld: boolean };
}

/** How a format keeps its text inside another syntax, as a notebook does in JSON. */
export interface Embedding {
  /** What a span of the file says. */
  read(raw: string): string;
  /** What must stand in place of `oldRaw` to say `text`, in the same manner. */
  write(text: string, oldRaw: string): string;
  /** Whether an edit broke the outer syntax. */
  isDamaged(before: string, after: string): boolean;
}

export function emptyPage(detail: boolean): Page {
  const page: Page = { links: [], headings: [], anchors: [], terms: [], directives: [], escapedLinks: [] };
  if (detail) page.detail = { prose: [], references: [], definitions: [], linkTags: [], includeTags: [] };
  return page;
}

const DIRECTIVE = /\s*(?:\/?litdoc\b|(?:id|type|tags):[ \t]+\S)/y;

/** `start` is where a comment's text begins. */
export function mayBeDirective(text: string, start: number): boolean {
  DIRECTIVE.lastIndex = start;
  return DIRECTIVE.test(text);
}

const MARK = / ?(\/?)([\w-]{3,40}) ?(?:$|-->)/y;
const lastMarks = new WeakMap<Page, { name: string; start: number }>();

/** For a comment of one word, with or without a slash before it. `start` is where its text begins. */
export function markAt(text: string, start: number): RegExpExecArray | null {
  MARK.lastIndex = start;
  return MARK.exec(text);
}

/** Notes a comment on the page if it is a directive, or closes a pair of marks. */
export function addComment(page: Page, text: string, start: number, end: number): void {
  if (mayBeDirective(text, 0)) page.directives.push({ text: detach(text.trim()), start, end });
  const [, closes, name] = markAt(text, 0) ?? [];
  if (name === undefined) return;
  const opener = lastMarks.get(page);
  if (!closes) lastMarks.set(page, { name: detach(name), start });
  else if (opener?.name === name) {
    page.marked ??= [];
    page.marked.push({ ...opener, end });
  }
}

function sortByStart(things: { start: number }[]): void {
  let last = 0;
  for (let i = 0; i < things.length; i++) {
    const { start } = things[i] as { start: number };
    if (start < last) return void things.sort((a, b) => a.start - b.start);
    last = start;
  }
}

/** Scanners find things in several passes; readers get them in the order of the text. */
export function inTextOrder(page: Page): Page {
  for (const list of [page.links, page.headings, page.anchors, page.terms, page.directives]) sortByStart(list);
  return page;
}
