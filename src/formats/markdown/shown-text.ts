// The words that a reader of Markdown sees, block by block, as the scanner finds them.
import { Outline } from '../../base/outline.ts';
import { applyEdits, blank, type Span, type TextEdit } from '../../base/text.ts';
import type { Dialect } from '../dialect.ts';
import { emptyPage, type Link } from '../page.ts';
import { BlockScanner } from './blocks.ts';
import { type InlineContext, InlineScanner } from './inline.ts';
import { plainText } from './plain-text.ts';
import { siteTagsIn } from './site-tags.ts';
import { normalizeLabel } from './syntax.ts';

export interface ShownBlock extends Span {
  text: string;
}

/** Markup that the scanner leaves in the text, since it makes no link or heading: the marks of boxes and tasks, attribute lists, roles. */
const DECORATION =
  /^[ \t]{0,40}(?::{3,}|!!!|\?\?\?\+?|===|\[[ xX]\](?= )|\[![A-Za-z]+\])|\{:? ?[#.][^{}\n]{1,200}\}|\{[\w:]{1,30}\}(?=`)|`+/gm;
const IMAGE_OR_BREAK = /^!\[([^[\]]*)|^<br\b()/i;
const UNSEEN_HTML = /<!--[\s\S]*?(?:-->|$)|<(script|style)\b[\s\S]*?(?:<\/\1>|$)/gi;
const HTML_TAG = /<\/?(?:(a|b|i|em|strong|code|span|kbd|dfn|sub|sup)|[a-z][\w.-]*)(?:\s[^<>]{0,2000})?\/?>/gi;
const AFTER_HEADING = /(?<=<\/h[1-6]>)|(?<=^|[>\n][ \t]{0,40})(?=<h[1-6]\b)/i;
const DEFINED: Link = { kind: 'link', syntax: 'markdown', target: '', start: 0, end: 0 };

export function withoutHtml(html: string): string {
  return html.replace(UNSEEN_HTML, ' ').replace(HTML_TAG, (_, inline) => (inline ? '' : ' '));
}

/** Every offset is kept. The filler is a no-break space, which is no indent and ends no destination. */
export function withoutSiteTags(text: string, isMdx: boolean): string {
  const edits = siteTagsIn(text, isMdx).flatMap(({ kind, start, end }) => {
    const written = text.slice(start, end);
    // An element is left to the scanner, unless its `>` may start a line and so look like a quote.
    if (kind === 'element' && !written.includes('\n')) return [];
    return { start, end, text: blank(written).replaceAll(' ', '\u00a0') };
  });
  return applyEdits(text, edits);
}

function shownInline(content: string, context: Omit<InlineContext, 'page'>): string {
  const [page, markup]: [InlineContext['page'], TextEdit[]] = [emptyPage(true), []];
  const hide = (start: number, end: number): unknown => markup.push({ start, end, text: '' });
  new InlineScanner({ ...context, page }, content, 0, markup).scan();
  for (const edit of markup) {
    const [isShown, description = ''] = IMAGE_OR_BREAK.exec(content.slice(edit.start, edit.end)) ?? [];
    if (isShown) edit.text ||= `${description} `;
  }
  for (const { syntax, whole, text } of page.links) {
    if (syntax !== 'label' || !whole || !text) continue;
    hide(whole.start, text.start);
    hide(text.end, whole.end);
  }
  for (const { index, 0: all } of content.matchAll(DECORATION)) hide(index, index + all.length);
  return plainText(content, markup);
}

/** In the order of the text, which has plain line ends. A heading in HTML is a block of its own; others are left out. */
export function shownBlocks(written: string, from: number, dialect: Dialect): ShownBlock[] {
  const text = withoutSiteTags(written, !!dialect.mdx);
  const context = { dialect, definitions: new Map<string, Link>(), footnotes: new Set<string>(), plainLink() {} };
  const prose = (content: string): string => shownInline(content, context);
  // They are read last, when every definition is known.
  const blocks: (Span & { read(): string })[] = [];
  const add = (pieces: string[], start: number, read: (content: string) => string): void => {
    for (const piece of pieces) {
      blocks.push({ start, end: start + piece.length, read: () => read(piece) });
      start += piece.length;
    }
  };
  new BlockScanner(new Outline(text), dialect, {
    inline: (content, start) => add(content.includes('`') ? [content] : content.split(AFTER_HEADING), start, prose),
    html: (content, start) =>
      add(content.replace(UNSEEN_HTML, blank).split(AFTER_HEADING), start, (html) => prose(withoutHtml(html))),
    code(content, start, opener) {
      // Most of MyST's directives hold prose.
      const isProse = opener !== undefined && /^[`~]+\{(?!code|source)/.test(text.slice(opener, opener + 40));
      add([content], start, isProse ? prose : String);
    },
    definition: ({ name }) => context.definitions.set(normalizeLabel(name), { ...DEFINED }),
    footnote: (name) => context.footnotes.add(normalizeLabel(`^${name}`)),
    heading() {},
    plainLink() {},
  }).scan(from);
  return blocks.map(({ start, end, read }) => ({ start, end, text: read() }));
}
