// A site's own components, as plain boxes with their names and their content.
import { lineEndAt, lineStartAt } from '../../../base/text.ts';
import { type SiteTag, siteTagsIn } from '../../../formats/markdown/site-tags.ts';
import { escapeHtml } from '../../html.ts';
import { boxStart, codeBlock } from '../blocks.ts';
import type { LinkMark } from '../marks.ts';
import type { Rendering } from '../rendering.ts';
import { includedMarkdown, indented, marginOf } from './includes.ts';

const DEEPEST = 40;
const LONGEST_LABEL = 160;
const MDX_CODE_BLOCK = /^ {0,12}(`{3,}) ?mdx-code-block *\n([\s\S]{0,20000}?)^ {0,12}\1 *$/gm;
const VERBATIM = /^(?:highlight|code|code-toggle|mermaid|katex|math|goat)$/;
const INLINE_ELEMENT = /^(?:a|abbr|b|br|code|em|i|img|kbd|small|span|strong|sub|sup|u)$/;
const ATTRIBUTE = /([\w:-]+)(?:=(?:"([^"]*)"|'([^']*)'|\{((?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*)\}|([^\s"'{]+)))?/g;

/** Of a JSX expression only a literal or a link is known. */
function attributesOf({ marks }: Rendering, args: string): Map<string, string> {
  const known = new RegExp(`^\\s*(?:["'\`]([^"'\`]*)["'\`]|(\\d+))\\s*$|(${marks.source})`);
  const attributes = new Map<string, string>();
  for (const [, name = '', double, single, expression, bare] of args.slice(0, 5000).matchAll(ATTRIBUTE)) {
    const value =
      expression === undefined ? (double ?? single ?? bare ?? '') : known.exec(expression)?.slice(1).find(Boolean);
    if (value !== undefined) attributes.set(name.toLowerCase(), value);
  }
  return attributes;
}

function startTag(name: string, attributes: Map<string, string>): string {
  return `<${name}${[...attributes].map(([key, value]) => ` ${key}="${value.replaceAll('"', '&quot;')}"`).join('')}>`;
}

/** Long arguments are cut short, but for their links. */
function labelOf({ marks }: Rendering, args: string): string {
  let room = LONGEST_LABEL;
  const pieces = args
    .replace(/\s+/g, ' ')
    .trim()
    .split(new RegExp(`(${marks.source})`));
  const shown = pieces.map((piece, i) => {
    if (i % 2 === 1) return piece;
    const kept = piece.length > room ? `${piece.slice(0, room)}… ` : piece;
    room = Math.max(0, room - piece.length);
    return kept;
  });
  return escapeHtml(shown.join(''));
}

/** The HTML before and after a tag's content. */
function frameOf(rendering: Rendering, { kind, name, args }: SiteTag, isBlock: boolean): [string, string] {
  const attributes = attributesOf(rendering, args);
  if (kind === 'element') return [startTag(name, attributes), name === 'br' ? '' : `</${name}>`];
  const href = attributes.get('to') ?? attributes.get('href');
  if (name === 'Link' && href) return [startTag('a', new Map([['href', href]])), '</a>'];
  const isPicture = /figure|image|img/i.test(name) && attributes.has('src');
  const picture = isPicture
    ? startTag('img', new Map([...attributes].filter(([key]) => /^(?:src|alt|width)$/.test(key))))
    : '';
  const id = attributes.has('id')
    ? `${startTag('span', new Map([['id', attributes.get('id') as string]]))}</span>`
    : '';
  const label = labelOf(rendering, args);
  if (isBlock) return [id + boxStart(rendering, name, label, true) + picture, '</div>'];
  const named = `<span class="${rendering.classes('box-name')}">${escapeHtml(name)}${label && ` ${label}`}</span>`;
  return [`<span class="${rendering.classes('inline-box')}">${id}${named}${picture} `, '</span>'];
}

/** Content is often indented for looks, which Markdown would take for code. */
function dedented(content: string, margin: number): string {
  const [first = '', ...lines] = content.split('\n');
  const least = lines.reduce(
    (all, line) => (line.trim() ? Math.min(all, line.search(/\S/)) : all),
    Number.POSITIVE_INFINITY,
  );
  const cut = (line: string): string => line.slice(0, margin) + line.slice(least);
  return least > margin
    ? [first, ...lines.map((line) => (line.trim() ? cut(line) : line.slice(0, margin)))].join('\n')
    : content;
}

class Components {
  private readonly tags: SiteTag[];
  /** The Markdown files that the page imports, by the names that it gives them. */
  private readonly partials = new Map<string, LinkMark>();

  constructor(
    private readonly rendering: Rendering,
    private readonly text: string,
    private readonly isMdx: boolean,
  ) {
    this.tags = siteTagsIn(text, isMdx);
    for (const { kind, args } of this.tags) {
      for (const [, name = '', from = ''] of kind === 'module'
        ? args.matchAll(/import\s+(\w+)[^"']{0,200}["'](\w+)/g)
        : []) {
        const [mark] = rendering.marks.linksIn(from);
        if (mark && !mark.link.verbatim && /\.mdx?$/.test(mark.link.target)) this.partials.set(name, mark);
      }
    }
  }

  /** The text between two tags, which are given by their indexes. */
  between(after = -1, before = this.tags.length, depth = 0): string {
    const { tags, text } = this;
    let [result, done] = ['', tags[after]?.end ?? 0];
    for (let i = after + 1; i < before; i++) {
      const tag = tags[i] as SiteTag;
      const last = depth < DEEPEST ? (tag.closer ?? i) : i;
      result += text.slice(done, tag.start) + this.drawn(i, last, depth);
      done = (tags[last] as SiteTag).end;
      i = last;
    }
    return result + text.slice(done, tags[before]?.start);
  }

  private drawn(first: number, last: number, depth: number): string {
    const { rendering, text, isMdx } = this;
    const [tag, closer] = [this.tags[first], this.tags[last]] as [SiteTag, SiteTag];
    const { kind, name, role, start, end } = tag;
    const [written, inner] = [text.slice(start, end), text.slice(end, Math.max(end, closer.start))];
    if (kind === 'module') return /^\{["']/.test(written) ? ' ' : '';
    // Outside MDX, `<Name>` by itself is a placeholder, or HTML in capitals.
    if (kind === 'component' && !isMdx && role !== 'alone' && first === last) return written;
    if (role === 'close') return kind === 'element' ? written : '';
    if (kind === 'template' && last > first && (name === 'comment' || name === 'raw'))
      return name === 'raw' ? inner : '';
    const margin = marginOf(text.slice(Math.max(lineStartAt(text, start), start - 200), start));
    const partial = this.partials.get(name);
    const included =
      partial &&
      includedMarkdown(rendering, partial.part, partial.link, (part) => withComponents(rendering, part, isMdx));
    if (included !== undefined) return indented(`\n\n${included}\n\n`, margin ?? '');

    const endsLine = text.slice(closer.end, lineEndAt(text, closer.end)).trim() === '';
    const isBlock =
      kind === 'element' ? !INLINE_ELEMENT.test(name) : inner.includes('\n\n') || (margin !== undefined && endsLine);
    if (kind === 'template' && isBlock && last > first && VERBATIM.test(name)) {
      const language = /^(?:mermaid|math)$/.test(name)
        ? name
        : name === 'katex'
          ? 'math'
          : /^\s*"?([\w+#-]+)(?![\w=])/.exec(tag.args)?.[1];
      return rendering.markup(
        codeBlock(rendering, dedented(inner, 0).replace(/^ *\n|\s+$/g, ''), language),
        written,
        true,
      );
    }
    const [before, after] = frameOf(rendering, tag, isBlock);
    // An element that holds Markdown outside MDX is closed by a tag that was passed over.
    if (first === last)
      return rendering.markup(kind === 'element' && role === 'open' ? before : before + after, written, isBlock);
    const content = dedented(this.between(first, last, depth + 1), margin?.length ?? 0);
    const ending = rendering.markup(after, text.slice(closer.start, closer.end), isBlock);
    return rendering.markup(before, written, isBlock) + content + ending;
  }
}

/** `markdown` has plain line ends. */
export function withComponents(rendering: Rendering, markdown: string, isMdx: boolean): string {
  const text = markdown.includes('mdx-code-block') ? markdown.replace(MDX_CODE_BLOCK, '$2') : markdown;
  // That is how a Hugo page shows a shortcode without calling it.
  return new Components(rendering, text, isMdx)
    .between()
    .replace(/(\{\{[<%])\/\*([\s\S]{1,2000}?)\*\/([>%]\}\})/g, '$1$2$3');
}
