// Links in the text of one block. Code spans and raw HTML bind tighter than brackets, as in CommonMark.
import { detach, type Span, type TextEdit } from '../../base/text.ts';
import type { Dialect } from '../dialect.ts';
import { addTag, readTag } from '../html.ts';
import { addComment, type Link, type Page } from '../page.ts';
import { readBareUrl } from '../urls.ts';
import { runLength, STRICT_TAG } from './line-starts.ts';
import { escapedLinkAt, looksLikeReference, wikiLinkAt } from './near-links.ts';
import {
  isAsciiPunctuation,
  labelEnd,
  normalizeLabel,
  readDestination,
  readSpacedPath,
  resolveEscapes,
  skipWhitespace,
  titleEnd,
} from './syntax.ts';

/** What the blocks of one page share. */
export interface InlineContext {
  page: Page;
  dialect: Dialect;
  /** By normalised label. */
  definitions: Map<string, Link>;
  footnotes: Set<string>;
  /** Receives the labels of footnotes, in the order of their first use. */
  cited?: Set<string>;
  plainLink(target: string, start: number): void;
}

interface Opener {
  at: number;
  image: boolean;
  /** How many links the page had when it opened. */
  links: number;
}

const PROSE = /(?:[^\\`<[\]${:]+|:(?!\/\/)){0,999}/y;
/** Where no markup is asked for: text and simple code spans, which hold nothing. */
const INERT = /(?:[^\\`<[\]${:]+|`[^`]+`(?!`)|:(?!\/\/)){0,999}/y;
/** A link or a reference with nothing in it to resolve or to take precedence. Its text holds no bracket. */
const PLAIN_LINK =
  /\[(?!\^)(?:[^\\`<[\]${]|`[^`[\]\\]{1,200}`(?!`)){1,200}\](?:\([!-%'*-;=-[\]-~]+\)|\[[^[\]\\]{1,200}\]|(?![([]))/y;
const TAG = new RegExp(STRICT_TAG, 'y');
const AUTOLINK = /<([a-zA-Z][a-zA-Z\d+.-]{1,31}:[^\0- <>]*)>|<[\w.!#$%&'*+/=?^`{|}~-]+@[a-zA-Z\d][a-zA-Z\d.-]*>/y;
const HTML_CLOSERS: [opener: RegExp, closer: string][] = [
  [/<!(?=--)/y, '-->'],
  [/<\?/y, '?>'],
  [/<!\[CDATA\[/y, ']]>'],
  [/<![a-zA-Z]/y, '>'],
];

export class InlineScanner {
  private readonly openers: Opener[] = [];
  /** Links do not nest: a `[` before this offset can no longer open one. */
  private lastLinkStart = -1;
  private lastOpenerAt = -1;
  /** Closers known not to come again, so that a failed search is never repeated. */
  private absent: Set<string> | undefined;
  /** Once a search has reached the end: where the last backtick run of each length starts. */
  private lastRuns: Map<number, number> | undefined;

  /** `markup`, if given, receives every stretch that is not shown as it stands, with what is shown instead. */
  constructor(
    private readonly context: InlineContext,
    private readonly text: string,
    private readonly base: number,
    private readonly markup?: TextEdit[],
  ) {}

  scan(): void {
    const { text } = this;
    const passed = this.markup ? PROSE : INERT;
    for (let at = 0; at < text.length; ) {
      passed.lastIndex = at;
      passed.test(text);
      const found = passed.lastIndex;
      if (found === text.length) return;
      at = this.special(found, at);
    }
  }

  /** Returns where to go on. */
  private special(at: number, resumed: number): number {
    switch (this.text.charCodeAt(at)) {
      case 0x5b:
        return this.open(at, resumed);
      case 0x5d:
        return this.close(at);
      case 0x60:
        return this.codeSpan(at);
      case 0x3c:
        return this.angle(at);
      case 0x5c:
        return this.escape(at);
      case 0x24:
        return this.math(at);
      case 0x7b:
        return this.mdxComment(at);
      default:
        return this.text.startsWith('://', at) ? this.bareUrl(at) : at;
    }
  }

  private hide(start: number, end: number, shown = ''): number {
    this.markup?.push({ start, end, text: shown });
    return end;
  }

  private span(start: number, end: number): Span {
    return { start: this.base + start, end: this.base + end };
  }

  private add(link: Link, start: number, end: number, text?: Span): void {
    const { page } = this.context;
    if (page.detail) {
      link.whole = this.span(start, end);
      link.text = text && this.span(text.start, text.end);
    }
    page.links.push(link);
  }

  private find(closer: string, from: number): number {
    if (this.absent?.has(closer)) return -1;
    const at = this.text.indexOf(closer, from);
    if (at < 0) this.absent = (this.absent ?? new Set<string>()).add(closer);
    return at;
  }

  private escape(at: number): number {
    if (this.text[at + 1] === '\n') return this.hide(at, at + 1);
    if (!isAsciiPunctuation(this.text.charCodeAt(at + 1))) return at + 1;
    const escaped = this.text[at + 1] === '[' ? escapedLinkAt(this.text, at, this.base) : undefined;
    if (escaped) this.context.page.escapedLinks.push(escaped);
    return this.hide(at, at + 2, this.text[at + 1]);
  }

  private codeSpan(start: number): number {
    const { text } = this;
    const length = runLength(text, start);
    const from = start + length;
    if (this.lastRuns && (this.lastRuns.get(length) ?? -1) < from) return from;
    let runs: Map<number, number> | undefined;
    for (let at = text.indexOf('`', from); at >= 0; ) {
      const run = runLength(text, at);
      if (run === length) {
        if (!this.markup) return at + run;
        const code = text.slice(from, at).replace(/\n[ \t]*/g, ' ');
        const padded = code.startsWith(' ') && code.endsWith(' ') && code.trim() !== '';
        return this.hide(start, at + run, padded ? code.slice(1, -1) : code);
      }
      runs = (runs ?? new Map<number, number>()).set(run, at);
      at = text.indexOf('`', at + run);
    }
    this.lastRuns = runs ?? new Map();
    return from;
  }

  private math(start: number): number {
    if (!this.context.dialect.math) return start + 1;
    const fence = this.text[start + 1] === '$' ? '$$' : '$';
    const from = start + fence.length;
    const close = this.find(fence, from);
    const isMath = close > from && (fence === '$$' || !/\s/.test(`${this.text[from]}${this.text[close - 1]}`));
    return isMath ? this.hide(start, close + fence.length, this.text.slice(from, close)) : from;
  }

  private mdxComment(start: number): number {
    const close = this.context.dialect.mdx && this.text.startsWith('/*', start + 1) ? this.find('*/}', start + 3) : -1;
    if (close < 0) return start + 1;
    addComment(this.context.page, this.text.slice(start + 3, close), this.base + start, this.base + close + 3);
    return this.hide(start, close + 3);
  }

  private angle(start: number): number {
    const { text, base } = this;
    const { page, dialect } = this.context;
    AUTOLINK.lastIndex = start;
    const autolink = AUTOLINK.exec(text);
    if (autolink) {
      const end = AUTOLINK.lastIndex;
      const target = autolink[1];
      if (target) this.add({ kind: 'link', syntax: 'url', target, ...this.span(start + 1, end - 1) }, start, end);
      return this.hide(start, end, text.slice(start + 1, end - 1));
    }
    TAG.lastIndex = start;
    const tag = dialect.mdx || TAG.test(text) ? readTag(text, start) : undefined;
    if (tag) {
      addTag(page, text, tag, base);
      return this.hide(start, tag.end);
    }
    for (const [opener, closer] of HTML_CLOSERS) {
      opener.lastIndex = start;
      const close = opener.test(text) ? this.find(closer, opener.lastIndex) : -1;
      if (close < 0) continue;
      if (closer === '-->') addComment(page, text.slice(start + 4, close), base + start, base + close + 3);
      return this.hide(start, close + closer.length);
    }
    return start + 1;
  }

  private bareUrl(colon: number): number {
    const url = this.openers.length === 0 ? readBareUrl(this.text, colon) : undefined;
    if (!url) return colon + 3;
    const target = this.text.slice(url.start, url.end);
    const { start, end } = this.span(url.start, url.end);
    this.add({ kind: 'link', syntax: 'url', target: detach(target), start, end }, url.start, url.end);
    return this.hide(url.start, url.end, target);
  }

  /** `resumed` is where scanning went on, so that a `!` before it was already taken as an escape. */
  private open(at: number, resumed: number): number {
    const { text } = this;
    const image = at > resumed && text[at - 1] === '!';
    const plainEnd = image || this.markup ? 0 : this.plainLink(at);
    if (plainEnd) return plainEnd;
    const wiki = text[at + 1] === '[' ? wikiLinkAt(text, at, this.context) : undefined;
    if (wiki) {
      const start = image ? at - 1 : at;
      const { link, shown, end } = wiki;
      this.add({ ...link, ...this.span(link.start, link.end) }, start, end, shown);
      return this.hide(start, end, text.slice(shown.start, shown.end));
    }
    this.openers.push({ at, image, links: this.context.page.links.length });
    this.lastOpenerAt = at;
    return at + 1;
  }

  /** The same as the steps from `open` to `close`, in one. Returns 0 to decline. */
  private plainLink(at: number): number {
    PLAIN_LINK.lastIndex = at;
    if (!PLAIN_LINK.test(this.text)) return 0;
    const { definitions } = this.context;
    const next = PLAIN_LINK.lastIndex;
    const close = this.text.indexOf(']', at);
    const isShortcut = close === next - 1;
    const last = this.text.slice(isShortcut ? at + 1 : close + 2, next - 1);
    this.lastOpenerAt = at;
    if (this.text.charCodeAt(next - 1) === 0x29) this.context.plainLink(last, this.base + close + 2);
    else {
      const definition = definitions.size > 0 ? definitions.get(normalizeLabel(last)) : undefined;
      if (!definition) return isShortcut ? next : 0;
      definition.unused = false;
    }
    this.lastLinkStart = at;
    return next;
  }

  private close(at: number): number {
    const opener = this.openers.pop();
    if (!opener || (!opener.image && opener.at < this.lastLinkStart)) return at + 1;
    const end = (this.text[at + 1] === '(' && this.inlineLink(opener, at)) || this.reference(opener, at);
    return end || at + 1;
  }

  /** Records that the brackets made a link which ends at `end`. */
  private accept(opener: Opener, close: number, end: number): number {
    // An escaped bracket in a link's text is only a bracket.
    const { escapedLinks } = this.context.page;
    while ((escapedLinks.at(-1)?.start ?? -1) > this.base + opener.at) escapedLinks.pop();
    if (opener.image) {
      // An image's description is shown as plain text, if at all.
      this.context.page.links.length = opener.links;
      while (this.markup && (this.markup.at(-1)?.start ?? -1) > opener.at) this.markup.pop();
      return this.hide(opener.at - 1, end);
    }
    this.lastLinkStart = opener.at;
    this.hide(opener.at, opener.at + 1);
    return this.hide(close, end);
  }

  private inlineLink(opener: Opener, close: number): number {
    const { text, base } = this;
    const from = skipWhitespace(text, close + 2);
    const { pythonMarkdown, spacedPaths = pythonMarkdown } = this.context.dialect;
    const destination = (spacedPaths && readSpacedPath(text, from)) || readDestination(text, from);
    if (!destination) return 0;
    let at = skipWhitespace(text, destination.next);
    const afterTitle = at > destination.next ? titleEnd(text, at) : -1;
    if (afterTitle >= 0) at = skipWhitespace(text, afterTitle);
    if (text[at] !== ')') return 0;
    const end = this.accept(opener, close, at + 1);
    // `[](){#id}` is how an attribute list makes an anchor.
    if (destination.start === destination.end && text[end] === '{' && this.context.dialect.explicitIds) return end;
    const link: Link = {
      kind: opener.image ? 'image' : 'link',
      syntax: destination.angled ? 'angle' : 'markdown',
      target: resolveEscapes(text.slice(destination.start, destination.end)),
      start: base + destination.start,
      end: base + destination.end,
    };
    if (close === opener.at + 1 && !opener.image) link.untitled = true;
    this.add(link, opener.image ? opener.at - 1 : opener.at, end, { start: opener.at + 1, end: close });
    return end;
  }

  private reference(opener: Opener, close: number): number {
    const { text } = this;
    const { page, definitions, footnotes } = this.context;
    const shown = { start: opener.at + 1, end: close };
    const isPlain = this.lastOpenerAt === opener.at;
    const start = opener.image ? opener.at - 1 : opener.at;
    if (isPlain && text[shown.start] === '^') {
      const name = text.slice(shown.start, close);
      const label = normalizeLabel(name);
      if (footnotes.has(label)) {
        this.context.cited?.add(label);
        page.detail?.references.push({ label, name, ...this.span(opener.at, close + 1) });
        return this.hide(opener.at, close + 1);
      }
    }
    const secondClose = text[close + 1] === '[' ? labelEnd(text, close + 1) : -1;
    const isFull = secondClose > close + 2;
    if (!(isFull || isPlain) || (definitions.size === 0 && secondClose < 0)) return 0;
    const named = isFull ? { start: close + 2, end: secondClose } : shown;
    const name = text.slice(named.start, named.end);
    const label = normalizeLabel(name);
    const end = Math.max(close, secondClose) + 1;
    const definition = definitions.get(label);
    if (definition) {
      definition.unused = false;
      if (opener.image) definition.kind = 'image';
      page.detail?.references.push({ label, name, ...this.span(start, end), text: this.span(shown.start, shown.end) });
      return this.accept(opener, close, end);
    }
    if (secondClose >= 0 && looksLikeReference(text, start, shown, named, end)) {
      const target = detach(name.trim().replace(/\s+/g, ' '));
      this.add({ kind: 'id', syntax: 'label', target, ...this.span(named.start, named.end) }, start, end, shown);
      this.hide(named.start, named.end, resolveEscapes(name));
    }
    return 0;
  }
}
