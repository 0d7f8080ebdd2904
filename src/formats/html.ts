// Links, IDs and comments in HTML: whole files, and raw HTML or JSX inside other formats.

import { Outline } from '../base/outline.ts';
import { detach, type Span, withPlainLineEnds } from '../base/text.ts';
import { firstSentence } from '../base/words.ts';
import type { ScanOptions } from './dialect.ts';
import { decodeEntities } from './entities.ts';
import { frontMatterEnd } from './front-matter.ts';
import { addFrontMatterLinks } from './front-matter-links.ts';
import { addComment, emptyPage, type LinkKind, type Page } from './page.ts';
import { scanTemplated } from './templates.ts';

interface Attribute extends Span {
  name: string;
  /** A JSX expression, whose value cannot be known. */
  computed: boolean;
}

export interface Tag extends Span {
  /** In lower case; a closing tag's name starts with `/`. */
  name: string;
  attributes: Attribute[];
}

const TAG_NAME = /<(\/?[a-zA-Z][^\s/<>]*)/y;
const ATTRIBUTE_NAME = /[\s/]*([^\s/<>=][^\s/<>=]*)?(\s*=\s*)?/y;
const UNQUOTED_VALUE = /[^\s<>]*/y;
const RAW_TEXT = new Set(['script', 'style', 'textarea']);
const LINK_ATTRIBUTES: Record<string, LinkKind> = { href: 'link', src: 'image', poster: 'image', srcset: 'image' };
const LONGEST_EXPRESSION = 4096;
const LONGEST_HEADING = 2048;

function endOfBraces(text: string, start: number): number {
  let depth = 0;
  for (let at = start; at < Math.min(text.length, start + LONGEST_EXPRESSION); at++) {
    if (text[at] === '{') depth++;
    else if (text[at] === '}' && --depth === 0) return at + 1;
  }
  return -1;
}

/** Reads the tag that starts at `start`, as leniently as a browser would. */
export function readTag(text: string, start: number): Tag | undefined {
  TAG_NAME.lastIndex = start;
  const name = TAG_NAME.exec(text)?.[1]?.toLowerCase();
  if (name === undefined) return undefined;
  const attributes: Attribute[] = [];
  for (let at = TAG_NAME.lastIndex; ; ) {
    ATTRIBUTE_NAME.lastIndex = at;
    const [, attribute, equals] = ATTRIBUTE_NAME.exec(text) as RegExpExecArray;
    at = ATTRIBUTE_NAME.lastIndex;
    if (attribute === undefined && equals === undefined) {
      return text[at] === '>' ? { name, attributes, start, end: at + 1 } : undefined;
    }
    if (equals === undefined) continue;
    const opener = text[at];
    const value = { name: attribute?.toLowerCase() ?? '', start: at, end: at, computed: opener === '{' };
    if (opener === '"' || opener === "'") {
      value.start++;
      value.end = text.indexOf(opener, value.start);
      at = value.end + 1;
    } else {
      UNQUOTED_VALUE.lastIndex = at;
      UNQUOTED_VALUE.test(text);
      value.end = value.computed ? endOfBraces(text, at) : UNQUOTED_VALUE.lastIndex;
      at = value.end;
    }
    if (value.end < 0) return undefined;
    attributes.push(value);
  }
}

function srcsetCandidates(value: string): Span[] {
  const spans: Span[] = [];
  const candidate = /[^\s,]\S*/g;
  for (let match = candidate.exec(value); match; match = candidate.exec(value)) {
    let end = candidate.lastIndex;
    const hasDescriptor = value[end - 1] !== ',';
    while (value[end - 1] === ',') end--;
    spans.push({ start: match.index, end });
    if (hasDescriptor) candidate.lastIndex = value.indexOf(',', end) + 1 || value.length;
  }
  return spans;
}

function trimmedSpan(value: string): Span {
  const start = value.length - value.trimStart().length;
  return { start, end: start + value.trim().length };
}

function plainText(html: string): string {
  return decodeEntities(html.replace(/<[^<>]*>/g, ''));
}

/** The content of the element that `tag` opens, if it is closed soon. */
function contentOf(text: string, tag: Tag): (Span & { closed: number }) | undefined {
  const ahead = text.slice(tag.end, tag.end + LONGEST_HEADING);
  const next = new RegExp(`<(/?)${tag.name}(?:>|\\s)`, 'i').exec(ahead);
  const end = tag.end + (next?.index ?? 0);
  return next?.[1] ? { start: tag.end, end, closed: end + next[0].length } : undefined;
}

function sentenceAround(text: string, span: Span): string {
  const before = text
    .slice(Math.max(0, span.start - 500), span.start)
    .split(/[.!?]\s+|\n\s*\n|<(?:p|li|dd)>|^#.*\n|-->\n|\n(?=[-*+] )/m);
  const after = firstSentence(text.slice(span.end, span.end + 500));
  const sentence = `${before.at(-1)}${text.slice(span.start, span.end)}${after}`;
  // In Markdown, the sentence has that markup too.
  const words = sentence.replace(
    /^\s*(?:[-*+>]|\d+\.)\s|!?\[([^[\]]*)\](?:\([^()]*\)|\[[^[\]]*\])|[*`]|\[\[|\]\]/g,
    '$1',
  );
  return plainText(words).replace(/\s+/g, ' ').trim();
}

/** Adds a tag's links and anchors to the page. `base` is the offset of `text` in the file. */
export function addTag(page: Page, text: string, tag: Tag, base: number): void {
  const isHeading = /^h[1-6]$/.test(tag.name);
  const content =
    isHeading || tag.name === 'dfn' || (page.detail && tag.name === 'a') ? contentOf(text, tag) : undefined;
  const shift = ({ start, end }: Span): Span => ({ start: base + start, end: base + end });
  let id: string | undefined;
  const seen = new Set<string>();
  for (const attribute of tag.attributes) {
    // A browser drops an attribute that is repeated.
    if (seen.has(attribute.name)) continue;
    seen.add(attribute.name);
    const value = text.slice(attribute.start, attribute.end);
    if (attribute.name === 'id' || (attribute.name === 'name' && tag.name !== 'meta')) {
      if (attribute.computed || /\{[{%]|<[%?]/.test(value)) page.generatesAnchors = true;
      else if (value) {
        id = detach(decodeEntities(value));
        page.anchors.push({ id, start: base + tag.start });
      }
    }
    const name = attribute.name === 'to' && tag.name === 'link' ? 'href' : attribute.name;
    const kind = Object.hasOwn(LINK_ATTRIBUTES, name) ? LINK_ATTRIBUTES[name] : undefined;
    // An empty `src` is there for a script to fill in.
    if (!kind || attribute.computed || tag.name === 'base' || (kind === 'image' && value === '')) continue;
    for (const span of attribute.name === 'srcset' ? srcsetCandidates(value) : [trimmedSpan(value)]) {
      const start = base + attribute.start + span.start;
      const target = detach(decodeEntities(value.slice(span.start, span.end)));
      const link = { kind, syntax: 'html' as const, target, start, end: start + span.end - span.start };
      const whole = shift({ start: tag.start, end: content?.closed ?? tag.end });
      page.links.push(page.detail ? { ...link, whole, text: content && shift(content) } : link);
    }
  }
  if (!content || tag.name === 'a') return;
  const title = detach(plainText(text.slice(content.start, content.end)));
  if (isHeading) {
    const { start: titleStart, end: titleEnd } = shift(content);
    const whole = shift({ start: tag.start, end: content.closed });
    page.headings.push({ level: Number(tag.name[1]), title, titleStart, titleEnd, ...whole, isHtml: true });
  } else {
    page.terms.push({ name: title.trim(), id, start: base + tag.start, meaning: sentenceAround(text, content) });
  }
}

/** Scans a stretch of HTML. `names`, if given, receives its tags' names. */
export function addHtml(page: Page, text: string, base: number, names?: Set<string>): void {
  for (let at = text.indexOf('<'); at >= 0; at = text.indexOf('<', at)) {
    if (text.startsWith('<!--', at)) {
      const close = text.indexOf('-->', at + 2);
      if (close < 0) break;
      addComment(page, text.slice(at + 4, close), base + at, base + close + 3);
      at = close + 3;
      continue;
    }
    const tag = readTag(text, at);
    at = tag?.end ?? at + 1;
    if (!tag) continue;
    names?.add(tag.name);
    addTag(page, text, tag, base);
    if (RAW_TEXT.has(tag.name)) {
      const closing = new RegExp(`</${tag.name}`, 'gi');
      closing.lastIndex = at;
      at = closing.exec(text)?.index ?? text.length;
    }
  }
}

function scanMarkup(text: string, { detail, dialect }: ScanOptions): Page {
  const page = emptyPage(detail);
  const names = new Set<string>();
  addHtml(page, text, 0, names);
  // A browser gives headings no IDs of its own, and a script may add any.
  const ids = new Map(page.anchors.map((anchor) => [anchor.start, anchor.id]));
  for (const heading of page.headings) heading.id = ids.get(heading.start) ?? '';
  if (names.has('script')) page.generatesAnchors = true;
  // With a <base>, or as a template that no site explains, it is not read from where it is stored.
  if (names.has('base') || (!dialect.extension && /\{[{%]|<[%?](?!xml)/.test(text))) page.attributes = { template: '' };
  if (page.attributes) page.generatesAnchors = true;
  if (names.has('base') && dialect.extension)
    for (const link of page.links) if (!link.target.startsWith('/')) link.unsure = 'html-base';
  return page;
}

export function scanHtml(written: string, options: ScanOptions): Page {
  const text = options.dialect.extension ? withPlainLineEnds(written) : written;
  const page = scanTemplated(new Outline(text), options.dialect, (rest) => scanMarkup(rest.chars, options), false);
  const bodyStart = frontMatterEnd(text, options.dialect);
  if (bodyStart > 0) page.frontMatter = detach(text.slice(0, bodyStart));
  addFrontMatterLinks(page, options.dialect);
  return page;
}
