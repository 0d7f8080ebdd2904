// AsciiDoc's block structure, line by line, for Asciidoctor and for asciidoc.py.

import { once } from '../../base/collections.ts';
import { detach, withPlainLineEnds } from '../../base/text.ts';
import { firstSentence } from '../../base/words.ts';
import type { ScanOptions } from '../dialect.ts';
import { frontMatterEnd } from '../front-matter.ts';
import { addHtml } from '../html.ts';
import { type Anchor, addComment, emptyPage, inTextOrder, type Page } from '../page.ts';
import { asciidocSelector } from '../selector.ts';
import { type AsciidocContext, ATTRIBUTE_REFERENCE, addImageXref, addLink, scanInline } from './inline.ts';
import { type Flavor, plainTitle, pyIdSource, underlinedLevel } from './titles.ts';

interface Line {
  text: string;
  start: number;
}

const DELIMITER = /^(?:([-./+=*_])\1{3,}|--|[|!,:]={3,})$|^```/;
const VERBATIM_STYLE =
  /^(?:source|listing|literal|comment|pass|stem|latexmath|asciimath|plantuml|ditaa|graphviz|mermaid|code)$/;
const ONE_LINE_TITLE = /^(={1,6}|#{1,6})[ \t]+(?=\S)/;
const ATTRIBUTE_ENTRY = /^:(!?)([\w][\w -]*)(!?):(?:[ \t]+(.*))?$/;
const BLOCK_MACRO = /^(include|image|video|audio)::([^\s[][^[]*)\[(.*)\]$/;
const CONDITION = /^(ifn?def|ifeval|endif)::([^[]*)\[(.*)\]$/;
const BLOCK_ANCHOR = once(() => /^\[\[([\p{L}_:][\p{L}\p{N}_:.-]*)(?:,\s*(.+))?\]\]$/u);
const LIST_ITEM = /^\s*(?:[-*•]+|\.+|\d+\.|[a-zA-Z]\.|[ivxIVX]+\)|<\d+>)[ \t]+\S/;
/** A line that starts a cell. The groups are set for a literal cell, and for one that starts with a block's style. */
const CELL = /^[\d.+*<^>]{0,12}(?:(l)\|[^|]*$|[a-z]?\| ?(?:\[(\w*)[^\]]*\]$)?)/;
const TERM_END = /(?::{2,4}|;;)(?=[ \t]|$)/;
const LONGEST_VALUE = 4096;
/** Opens a table of asciidoc.py's old kind. Underlines part its head, body and foot; the last has a blank line after it. */
export const OLD_RULER = /^(?:[`.'](?:\d{1,3}|[-~]{1,200})){0,40}[`.']\d{0,3}[-~]{3,200}$/;
export const OLD_UNDERLINE = /^[-~]{4,}$/;

const SELECTING = /(?:^|,)\s*(lines|tags?)=(?:"([^"]*)"|'([^']*)'|([^,]*))/g;

const selectingOptions = (options: string): Record<string, unknown> =>
  Object.fromEntries([...options.matchAll(SELECTING)].map(([, name, ...values]) => [name, values.find(Boolean)]));

class AsciidocScanner implements AsciidocContext {
  readonly page: Page;
  readonly attributes = new Map<string, string | null>();
  step = 0;
  private readonly lines: Line[] = [];
  private index = 0;
  private conditions = 0;
  /** The open run of text, and whether it is shown literally. */
  private paragraph: { start: number; end: number; literal: boolean } | undefined;
  /** What the lines before a block have said about it. */
  private pending: { anchors: Anchor[]; style?: string; caption?: string } = { anchors: [] };
  private inTable = false;
  private inOldTable = false;
  private afterTerm = false;

  constructor(
    private readonly text: string,
    readonly flavor: Flavor,
    detail: boolean,
  ) {
    this.page = emptyPage(detail);
    let start = frontMatterEnd(text);
    if (start > 0) this.page.frontMatter = detach(text.slice(0, start));
    for (const line of text.slice(start).split('\n')) {
      this.lines.push({ text: line.trimEnd(), start });
      start += line.length + 1;
    }
  }

  get conditional(): boolean {
    return this.conditions > 0;
  }

  scan(): Page {
    for (; this.index < this.lines.length; this.index++) this.line(this.lines[this.index] as Line);
    this.endParagraph();
    const entries = [...this.attributes].map(([name, value]) => [name, value ?? `{${name}}`]);
    if (entries.length > 0) this.page.attributes = Object.fromEntries(entries);
    return inTextOrder(this.page);
  }

  private line(line: Line): void {
    const { text } = line;
    if (text === '' || text === '+' || this.isTableRule(text)) this.endParagraph();
    else if (this.preprocessed(line)) return;
    else if (text.startsWith('//') && text[2] !== '/') this.comment(line);
    else if (!this.paragraph && (this.attributeEntry(line) || this.title(line))) return;
    else if (DELIMITER.test(text)) this.delimited(text);
    else if (this.blockAttributes(line) || (!this.paragraph && (this.caption(line) || this.blockMacro(line)))) return;
    else this.textLine(line);
  }

  private isTableRule(text: string): boolean {
    if (this.flavor !== 'py') return false;
    const isRuler = text.length > 4 && OLD_RULER.test(text);
    const isUnderline = this.inOldTable && OLD_UNDERLINE.test(text);
    if (isRuler || isUnderline) this.inOldTable = isRuler || !!this.lines[this.index + 1]?.text;
    return isRuler || isUnderline;
  }

  /** Text before and after a comment or a directive is one paragraph, scanned in two parts. */
  private interrupt(line: Line): void {
    const { paragraph } = this;
    this.endParagraph();
    const start = line.start + line.text.length;
    if (paragraph) this.paragraph = { start, end: start, literal: paragraph.literal };
  }

  private comment(line: Line): void {
    this.interrupt(line);
    addComment(this.page, line.text.slice(2), line.start, line.start + line.text.length);
  }

  private preprocessed(line: Line): boolean {
    if (!line.text.endsWith(']')) return false;
    const [, directive, , content] = CONDITION.exec(line.text) ?? [];
    if (!directive && !line.text.startsWith('include::')) return false;
    this.interrupt(line);
    if (!directive) return this.blockMacro(line, this.paragraph?.literal);
    if (directive === 'endif') this.conditions = Math.max(0, this.conditions - 1);
    else if (directive === 'ifeval' || !content) this.conditions++;
    else {
      const inner = { text: content, start: line.start + line.text.length - 1 - content.length };
      this.conditions++;
      if (!this.attributeEntry(inner) && !this.blockMacro(inner)) scanInline(this, content, inner.start);
      this.conditions--;
    }
    return true;
  }

  private attributeEntry({ text }: Line): boolean {
    const [, before, written, after, first = ''] = ATTRIBUTE_ENTRY.exec(text) ?? [];
    if (written === undefined) return false;
    let value = first;
    while (/ [\\+]$/.test(value.slice(-2)) && this.lines[this.index + 1]?.text) {
      value =
        value.slice(0, Math.min(value.length - 1, LONGEST_VALUE)) + (this.lines[++this.index] as Line).text.trim();
    }
    const name = written.toLowerCase().replaceAll(' ', '');
    const expanded = this.expand(value.slice(0, LONGEST_VALUE)).slice(0, LONGEST_VALUE);
    // `ifndef::x[:x: value]` is how a page gives a default, which its book may override.
    const isDefault =
      /^ifndef::/.test(this.lines[this.index]?.text ?? '') || /^ifndef::/.test(this.lines[this.index - 1]?.text ?? '');
    if (this.conditional && !(isDefault && name.startsWith('id'))) this.attributes.set(name, null);
    else if (before || after) this.attributes.delete(name);
    else this.attributes.set(name, detach(expanded));
    const guard = `ifndef::${name}[`;
    const now = this.attributes.get(name);
    this.page.attributeEntries ??= [];
    this.page.attributeEntries.push({
      name: detach(name),
      value: now === null ? `{${name}}` : now,
      isDefault:
        this.lines[this.index]?.text.startsWith(guard) || this.lines[this.index - 1]?.text === `${guard}]` || undefined,
      step: this.step++,
    });
    return true;
  }

  private expand(text: string): string {
    return text.replace(ATTRIBUTE_REFERENCE, (reference, name) => this.attributes.get(name) ?? reference);
  }

  private title(line: Line): boolean {
    const { text, start } = line;
    const [opener, marks] = (this.flavor === 'py' && text[0] === '#' ? null : ONE_LINE_TITLE.exec(text)) ?? [];
    const underline = this.lines[this.index + 1];
    const level =
      marks?.length ?? (underline && !/^\[.*\]$/.test(text) ? underlinedLevel(text, underline.text, this.flavor) : 0);
    if (level === 0 || this.inTable || this.inOldTable) return false;
    let raw = text.slice(opener?.length ?? 0);
    if (marks && raw.endsWith(` ${marks}`)) raw = raw.slice(0, -marks.length).trimEnd();
    const titleStart = start + (opener?.length ?? 0);
    scanInline(this, raw, titleStart);
    const last = marks ? line : (this.lines[++this.index] as Line);
    const expanded = this.expand(raw);
    const trailing = this.flavor === 'py' ? undefined : / \[\[([^[\],]+)(?:,[^\]]*)?\]\]$/.exec(raw.slice(-400))?.[1];
    const id = this.pending.anchors.at(-1)?.id ?? trailing;
    const title = detach(plainTitle(expanded));
    const span = { start, end: last.start + last.text.length, titleStart, titleEnd: titleStart + raw.length };
    this.page.headings.push({
      level,
      title,
      ...span,
      id,
      idSource: this.flavor === 'py' ? pyIdSource(expanded) : undefined,
    });
    if (id === undefined && /\{[\w-]+\}/.test(expanded)) this.page.generatesAnchors = true;
    this.startBlock();
    return true;
  }

  private blockAttributes({ text, start }: Line): boolean {
    if (text[0] !== '[' || !/^\[(?:|[\p{L}\p{N}_.#%{,"'].*|\[.*\])\]$/u.test(text)) return false;
    const [, anchorId, reftext] = BLOCK_ANCHOR().exec(text) ?? [];
    if (!anchorId && (text[1] === '[' || text.indexOf(']') < text.length - 1)) return false;
    this.endParagraph();
    const id = anchorId ?? /^\[[^,=#]*#([^.%,\]]+)/.exec(text)?.[1] ?? /[[,]\s*id=["']?([^"',\]]+)/.exec(text)?.[1];
    if (!anchorId)
      this.pending.style = /^\[([\w-]*)/.exec(text)?.[1] || (text[1] === ',' ? 'source' : this.pending.style);
    if (id === undefined) return true;
    const anchor = { id: detach(this.expand(id)), start, title: reftext ?? /reftext="([^"]+)"/.exec(text)?.[1] };
    if (anchor.id.includes('{')) this.page.generatesAnchors = true;
    this.pending.anchors.push(anchor);
    this.page.anchors.push(anchor);
    return true;
  }

  private caption({ text, start }: Line): boolean {
    if (!/^\.\.?[^\s.]/.test(text)) return false;
    scanInline(this, text.slice(1), start + 1);
    this.pending.caption = detach(plainTitle(text.slice(1)));
    return true;
  }

  /** Returns the style that the block was given. */
  private startBlock(): string {
    const { anchors, caption, style = '' } = this.pending;
    for (const anchor of anchors) anchor.title ??= caption;
    this.pending = { anchors: [] };
    return style;
  }

  private blockMacro({ text, start }: Line, verbatim = false): boolean {
    const [, name, target, options = ''] = BLOCK_MACRO.exec(text) ?? [];
    if (!name || !target) return false;
    const at = start + name.length + 2;
    const isHosted = name === 'video' && /youtube|vimeo|wistia/.test(options);
    if (name !== 'include') this.startBlock();
    if (isHosted) return true;
    const whole = { start, end: start + text.length };
    const link = addLink(
      this,
      name === 'include' ? 'include' : 'image',
      target,
      { start: at, end: at + target.length },
      whole,
    );
    if (name === 'include') this.step++;
    if (name === 'image') addImageXref(this, options, at + target.length + 1);
    if (verbatim) link.verbatim = true;
    const selector = name === 'include' ? asciidocSelector(selectingOptions(detach(options))) : undefined;
    if (selector) link.selector = selector;
    if (/optional/.test(options) && name === 'include') link.unsure = 'optional-include';
    return true;
  }

  private delimited(delimiter: string): void {
    this.endParagraph();
    this.afterTerm = false;
    const style = this.startBlock();
    const mark = delimiter[0] as string;
    if (delimiter[1] === '=' && mark !== '=') this.inTable = !this.inTable;
    const isVerbatim = delimiter === '--' ? VERBATIM_STYLE.test(style) : '-./+`'.includes(mark);
    if (!isVerbatim) return;
    const closes = ({ text }: Line): boolean =>
      this.flavor === 'py' && delimiter !== '--'
        ? text[0] === mark && text.length > 3 && DELIMITER.test(text)
        : text === (mark === '`' ? '```' : delimiter);
    const first = this.lines[this.index + 1]?.start ?? this.text.length;
    const isComment = mark === '/' || style === 'comment';
    for (this.index++; this.index < this.lines.length && !closes(this.lines[this.index] as Line); this.index++) {
      const line = this.lines[this.index] as Line;
      if (!isComment && line.text.startsWith('include::')) this.blockMacro(line, true);
    }
    if (mark !== '+') return;
    // Raw HTML: its IDs are anchors, and its links are the site's business.
    const html = emptyPage(false);
    addHtml(html, this.text.slice(first, this.lines[this.index]?.start), first);
    for (const anchor of html.anchors) this.page.anchors.push(anchor);
  }

  private textLine(line: Line): void {
    const { text, start } = line;
    const end = start + text.length;
    const termEnd = text.search(TERM_END);
    const isItem = termEnd > 0 || LIST_ITEM.test(text);
    const cell = this.inTable ? CELL.exec(text) : null;
    if (cell && (cell[1] || VERBATIM_STYLE.test(cell[2] ?? ''))) {
      this.endParagraph();
      this.paragraph = { start, end, literal: true };
      return;
    }
    if (cell && this.paragraph?.literal) this.endParagraph();
    if (this.paragraph && (this.paragraph.literal || !isItem)) {
      this.paragraph.end = end;
      return;
    }
    this.endParagraph();
    const anchor = this.pending.anchors.at(-1)?.id;
    const isIndented = /^\s/.test(text) && !isItem && !this.inTable && !this.afterTerm;
    this.paragraph = { start, end, literal: VERBATIM_STYLE.test(this.startBlock()) || isIndented };
    this.afterTerm = termEnd > 0 && /^[:;]+$/.test(text.slice(termEnd));
    if (termEnd > 0 && !this.paragraph.literal) this.term(line, termEnd, anchor);
  }

  /** `Term::` defines a term if it has an anchor. */
  private term({ text, start }: Line, termEnd: number, blockAnchor: string | undefined): void {
    const id = /\[\[([^[\],]{1,200})[\],]|anchor:([^\s[]{1,200})\[/.exec(text)?.slice(1).find(Boolean) ?? blockAnchor;
    if (id === undefined) return;
    const rest = this.text.slice(start + termEnd, start + termEnd + 600).replace(/^[:;]+\s*/, '');
    const meaning = plainTitle(
      firstSentence(rest)
        .replace(/<<([^<>,]+)>>/g, '$1')
        .replace(/\s+/g, ' ')
        .replace(/ \+(?= |$)/g, ''),
    );
    this.page.terms.push({
      // Some glossaries put an arrow before each term, as a link to it.
      name: detach(plainTitle(text.slice(0, termEnd)).replace(/^[→⇒¶§\s]+/, '')),
      id: detach(id),
      start,
      meaning: detach(meaning),
    });
  }

  private endParagraph(): void {
    const { paragraph } = this;
    this.paragraph = undefined;
    if (paragraph && !paragraph.literal)
      scanInline(this, this.text.slice(paragraph.start, paragraph.end), paragraph.start);
  }
}

export function asciidocScanner(flavor: Flavor): (text: string, options: ScanOptions) => Page {
  return (text, { detail }) => new AsciidocScanner(withPlainLineEnds(text), flavor, detail).scan();
}
