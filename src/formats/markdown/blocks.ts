// CommonMark's block structure, with GitHub's tables and footnotes, in one pass over the lines.
import { LIMITS } from '../../base/limits.ts';
import type { Outline } from '../../base/outline.ts';
import type { Dialect } from '../dialect.ts';
import { opensAdmonition } from './boxes.ts';
import type { Landmarks } from './landmarks.ts';
import {
  atxTitleEnd,
  delimiterColumns,
  HTML_COMMENT,
  type HtmlBlockKind,
  htmlBlockKind,
  isBlankUntil,
  isThematicBreak,
  listMarkerLength,
  runLength,
  tableCells,
  trimEnd,
} from './line-starts.ts';
import { Shortcuts } from './shortcuts.ts';
import { type BlockSink, takeDefinitions, takeParagraph } from './sink.ts';
import { isSpaceOrTab, skipSpaces } from './syntax.ts';

interface Container {
  /** The indent that continues it; 0 for a block quote, which `>` continues. */
  indent: number;
  /** A list item that began with a blank line ends at the next one. */
  empty: boolean;
  footnote?: { name: string; start: number };
}

type Leaf = 'none' | 'paragraph' | 'fence' | 'html' | 'table';

const FOOTNOTE_DEFINITION = /\[\^[^\s[\]]{1,999}\]:/y;
const CODE_INDENT = 4;
const LONGEST_MATH = 5000;

const isLetter = (code: number): boolean => (code | 32) >= 97 && (code | 32) <= 122;

export class BlockScanner {
  /** Enough to find the blocks; their content comes from `source`. */
  private readonly text: string;
  private readonly containers: Container[] = [];
  private leaf: Leaf = 'none';
  private leafStart = 0;
  private leafEnd = 0;
  private lastLineStart = 0;
  /** Offsets of the `>` markers since the open leaf began. */
  private quoteMarks: number[] = [];
  private fenceCode = 0;
  private fenceLength = 0;
  private htmlKind: HtmlBlockKind | undefined;
  private tableColumns = 0;
  private lastContentEnd = 0;

  // The line in hand: `at` is its next non-blank character, in column `column`; containers own `taken` columns.
  private at = 0;
  private end = 0;
  private column = 0;
  private taken = 0;
  private matched = 0;

  constructor(
    private readonly source: Outline,
    private readonly dialect: Dialect,
    private readonly sink: BlockSink,
    /** If given, blocks without one are passed over. */
    private readonly landmarks?: Landmarks,
  ) {
    this.text = source.chars;
  }

  scan(from: number): void {
    const { text } = this;
    const shortcuts = this.landmarks && new Shortcuts(this.source, this.landmarks, this.sink);
    for (let start = from; start < text.length; start = this.end + 1) {
      if (this.leaf === 'fence' || this.leaf === 'html') start = this.skipOpaqueLines(start);
      else if (shortcuts && this.leaf === 'none') {
        const reached = shortcuts.take(start);
        if (reached === text.length) break;
        if (reached > start) this.closeAll();
        start = reached;
      }
      const lineEnd = text.indexOf('\n', start);
      this.end = lineEnd < 0 ? text.length : lineEnd;
      this.at = start;
      this.column = 0;
      this.advance(0);
      const blank = this.at === this.end;
      // The commonest line by far: a letter opens nothing, so it continues the paragraph, lazily if need be.
      if (!blank && this.leaf === 'paragraph' && isLetter(text.charCodeAt(this.at))) this.textLine();
      else this.line();
      if (!blank) this.lastContentEnd = this.end;
    }
    this.closeAll();
  }

  /** Outside containers, only the line that may close a fence or a comment needs a look. Returns where that starts. */
  private skipOpaqueLines(start: number): number {
    const isComment = this.leaf === 'html' && this.htmlKind === HTML_COMMENT;
    if (this.containers.length > 0 || (!isComment && (this.leaf !== 'fence' || this.sink.code))) return start;
    const closer = this.text.indexOf(isComment ? '-->' : this.fenceCode === 0x60 ? '```' : '~~~', start);
    return Math.max(start, this.text.lastIndexOf('\n', closer < 0 ? this.text.length - 2 : closer) + 1);
  }

  /** Steps over a marker and the blanks after it. */
  private advance(length: number): void {
    let at = this.at + length;
    let column = this.column + length;
    this.taken = column;
    for (; at < this.end; at++) {
      const code = this.text.charCodeAt(at);
      if (code === 32) column++;
      else if (code === 9) column += 4 - (column % 4);
      else break;
    }
    this.at = at;
    this.column = column;
  }

  private isIndented(): boolean {
    return this.column - this.taken >= CODE_INDENT && !this.dialect.mdx;
  }

  private takeQuoteMarker(): void {
    if (this.leaf === 'paragraph' || this.leaf === 'html') this.quoteMarks.push(this.at);
    this.advance(1);
    if (this.column > this.taken) this.taken++;
  }

  private continues(container: Container): boolean {
    if (container.indent === 0) {
      if (this.at === this.end || this.text.charCodeAt(this.at) !== 0x3e || this.isIndented()) return false;
      this.takeQuoteMarker();
      return true;
    }
    if (this.at === this.end) return !container.empty;
    if (this.column - this.taken < container.indent) return false;
    this.taken += container.indent;
    container.empty = false;
    return true;
  }

  private line(): void {
    const { containers } = this;
    this.matched = 0;
    while (this.matched < containers.length && this.continues(containers[this.matched] as Container)) this.matched++;
    const inside = this.matched === containers.length;
    if (inside && this.leaf === 'fence') this.fenceLine();
    else if (inside && this.leaf === 'html') this.htmlLine();
    else {
      let opened: 'container' | 'leaf' | undefined;
      do opened = this.at < this.end && !this.isIndented() ? this.openBlock() : undefined;
      while (opened === 'container');
      if (!opened) this.textLine();
    }
  }

  private fenceLine(): void {
    const { text, at, end } = this;
    const length = text.charCodeAt(at) === this.fenceCode && !this.isIndented() ? runLength(text, at) : 0;
    if (length >= this.fenceLength && isBlankUntil(text, at + length, end)) this.leaf = 'none';
    else this.sink.code?.(this.source.slice(at, end), at, this.leafStart);
  }

  private htmlLine(): void {
    const closer = this.htmlKind?.closer;
    if (closer || this.at < this.end) this.leafEnd = this.end;
    if (closer ? closer.test(this.text.slice(this.at, this.end)) : this.at === this.end) this.closeLeaf();
  }

  private textLine(): void {
    if (this.at === this.end) this.closeOpenBlocks();
    else if (this.leaf === 'paragraph') {
      this.lastLineStart = this.at;
      this.leafEnd = this.end;
    } else if (this.isIndented()) {
      this.closeOpenBlocks();
      this.sink.code?.(this.source.slice(this.at, this.end), this.at);
    } else if (this.leaf === 'table' && this.matched === this.containers.length) this.tableRow(this.at, this.end);
    else this.openLeaf('paragraph');
  }

  private openBlock(): 'container' | 'leaf' | undefined {
    const code = this.text.charCodeAt(this.at);
    if (isLetter(code) || (code === 0x5b && this.text.charCodeAt(this.at + 1) !== 0x5e)) return undefined;
    const inParagraph = this.leaf === 'paragraph' && this.matched === this.containers.length;
    if (this.startsPlainItem(code)) return 'container';
    if (this.startsLeaf(code, inParagraph)) return 'leaf';
    if (this.matched < LIMITS.blockDepth && this.startsContainer(code, inParagraph)) return 'container';
    return inParagraph && this.startsTable() ? 'leaf' : undefined;
  }

  /** A bullet, one space and a word or a link: no rule or underline looks like that, so they need not be tried. */
  private startsPlainItem(code: number): boolean {
    if ((code !== 0x2d && code !== 0x2a) || this.text.charCodeAt(this.at + 1) !== 32) return false;
    const first = this.text.charCodeAt(this.at + 2);
    if ((first !== 0x5b && !isLetter(first)) || this.matched >= LIMITS.blockDepth) return false;
    this.at += 2;
    this.column += 2;
    this.openContainer({ indent: this.column - this.taken, empty: false });
    this.taken = this.column;
    return true;
  }

  private startsLeaf(code: number, inParagraph: boolean): boolean {
    if (code === 0x23) return this.startsAtxHeading();
    if (code === 0x60 || code === 0x7e) return this.startsFence(code);
    if (code === 0x3c || (code === 0x7b && this.dialect.mdx)) return this.startsHtml();
    if (inParagraph && (code === 0x3d || code === 0x2d) && this.underlinesHeading(code)) return true;
    if ((code !== 0x2a && code !== 0x2d && code !== 0x5f) || !isThematicBreak(this.text, this.at, this.end)) {
      return false;
    }
    this.closeOpenBlocks();
    return true;
  }

  private startsAtxHeading(): boolean {
    const { text, at, end } = this;
    const level = runLength(text, at);
    if (level > 6 || (at + level < end && !isSpaceOrTab(text.charCodeAt(at + level)))) return false;
    this.closeOpenBlocks();
    const start = skipSpaces(text, at + level);
    const whole = { start: at, end: trimEnd(text, at, end) };
    const titleStart = Math.min(start, whole.end);
    this.sink.heading(this.source.slice(start, atxTitleEnd(text, start, end)), titleStart, level, whole);
    return true;
  }

  private underlinesHeading(code: number): boolean {
    const length = runLength(this.text, this.at);
    if (!isBlankUntil(this.text, this.at + length, this.end) || this.isInMath()) return false;
    const paragraph = this.leafContent();
    const done = takeDefinitions(this.sink, paragraph, this.leafStart);
    const [content, start] = [paragraph.slice(done), this.leafStart + done];
    this.leaf = 'none';
    if (content) this.sink.heading(content, start, code === 0x3d ? 1 : 2, { start, end: this.at + length });
    // After nothing but definitions, the line is not an underline.
    else if (code === 0x3d || length < 3) this.openLeaf('paragraph');
    return true;
  }

  private isInMath(): boolean {
    if (!this.dialect.math || this.at - this.leafStart > LONGEST_MATH) return false;
    const before = this.text.slice(this.leafStart, this.at);
    const count = (mark: string): number => before.split(mark).length - 1;
    const isOpen = /^ *\$\$/m.test(before) && count('$$') % 2 === 1;
    return isOpen || count('\\begin{') > count('\\end{');
  }

  private startsFence(code: number): boolean {
    const length = runLength(this.text, this.at);
    if (length < 3 || (code === 0x60 && this.text.slice(this.at + length, this.end).includes('`'))) return false;
    this.openLeaf('fence');
    this.fenceCode = code;
    this.fenceLength = length;
    return true;
  }

  private startsHtml(): boolean {
    const line = this.text.slice(this.at, this.end);
    const kind = htmlBlockKind(line, this.dialect.mdx === true);
    if (!kind || (!kind.interruptsParagraph && this.leaf === 'paragraph')) return false;
    if (this.dialect.explicitIds && /\smarkdown(?:=|[\s>])/.test(line) && !kind.closer) return false;
    if (this.dialect.pythonMarkdown && (!kind.interruptsParagraph || /^<(?:summary|figcaption)\b/.test(line)))
      return false;
    this.openLeaf('html');
    this.htmlKind = kind;
    this.htmlLine();
    return true;
  }

  private startsContainer(code: number, inParagraph: boolean): boolean {
    if (code === 0x3e) {
      this.openContainer({ indent: 0, empty: false });
      this.takeQuoteMarker();
      return true;
    }
    if (code === 0x5b) return this.startsFootnote();
    if (this.dialect.pythonMarkdown && this.text.startsWith(': ', this.at)) {
      this.openContainer({ indent: CODE_INDENT, empty: false });
      this.advance(1);
      this.taken = this.column;
      return true;
    }
    if (this.dialect.admonitions && opensAdmonition(this.text, this.at)) {
      this.openContainer({ indent: CODE_INDENT, empty: false });
      this.sink.inline(this.source.slice(this.at, this.end), this.at);
      this.at = this.end;
      return true;
    }
    return this.startsListItem(inParagraph);
  }

  private startsFootnote(): boolean {
    FOOTNOTE_DEFINITION.lastIndex = this.at;
    if (!FOOTNOTE_DEFINITION.test(this.text)) return false;
    const name = this.source.slice(this.at + 2, FOOTNOTE_DEFINITION.lastIndex - 2);
    this.openContainer({ indent: CODE_INDENT, empty: false, footnote: { name, start: this.at } });
    this.advance(name.length + 4);
    this.taken = this.column;
    return true;
  }

  private startsListItem(inParagraph: boolean): boolean {
    const length = listMarkerLength(this.text, this.at, this.end);
    if (length === 0) return false;
    const empty = isBlankUntil(this.text, this.at + length, this.end);
    if (inParagraph && (empty || (length > 1 && Number(this.text.slice(this.at, this.at + length - 1)) !== 1))) {
      return false;
    }
    const outer = this.taken;
    this.advance(length);
    this.taken = empty || this.column - this.taken > CODE_INDENT ? this.taken + 1 : this.column;
    this.openContainer({ indent: this.taken - outer, empty });
    return true;
  }

  private startsTable(): boolean {
    const columns = delimiterColumns(this.text, this.at, this.end);
    const { lastLineStart, leafEnd } = this;
    if (columns === 0 || tableCells(this.text, lastLineStart, leafEnd).length !== columns * 2) return false;
    if (lastLineStart > this.leafStart) {
      this.leafEnd = this.text.lastIndexOf('\n', lastLineStart);
      this.closeLeaf();
    }
    this.leaf = 'table';
    this.tableColumns = columns;
    this.tableRow(lastLineStart, leafEnd);
    return true;
  }

  private tableRow(start: number, end: number): void {
    if (!this.isWanted(start, end)) return;
    const cells = tableCells(this.text, start, end);
    for (let i = 0; i < Math.min(cells.length, this.tableColumns * 2); i += 2) {
      const from = cells[i] as number;
      const to = cells[i + 1] as number;
      if (this.isWanted(from, to)) this.sink.inline(this.source.slice(from, to), from);
    }
  }

  private openContainer(container: Container): void {
    this.closeOpenBlocks();
    this.containers.push(container);
    this.matched++;
  }

  private openLeaf(leaf: Leaf): void {
    this.closeOpenBlocks();
    this.leaf = leaf;
    this.leafStart = this.at;
    this.lastLineStart = this.at;
    this.leafEnd = this.end;
    if (this.quoteMarks.length > 0) this.quoteMarks = [];
  }

  /** Closes the leaf, and the containers that this line did not continue. */
  private closeOpenBlocks(): void {
    if (this.leaf !== 'none') this.closeLeaf();
    while (this.containers.length > this.matched) {
      const footnote = this.containers.pop()?.footnote;
      if (footnote) {
        const end = this.lastContentEnd > footnote.start ? this.lastContentEnd : this.end;
        this.sink.footnote(footnote.name, { start: footnote.start, end: trimEnd(this.text, footnote.start, end) });
      }
    }
  }

  private closeAll(): void {
    this.matched = 0;
    this.closeOpenBlocks();
  }

  private isWanted(start: number, end: number): boolean {
    return !this.landmarks || this.landmarks.next(start) < end;
  }

  private closeLeaf(): void {
    if (this.leaf === 'html') this.sink.html(this.leafContent(), this.leafStart);
    else if (this.leaf === 'paragraph' && this.isWanted(this.leafStart, this.leafEnd))
      takeParagraph(this.sink, this.leafContent(), this.leafStart);
    this.leaf = 'none';
  }

  private leafContent(): string {
    if (this.quoteMarks.length === 0)
      return this.source.slice(this.leafStart, trimEnd(this.text, this.leafStart, this.leafEnd));
    let content = '';
    let done = this.leafStart;
    for (const mark of this.quoteMarks) {
      if (mark >= this.leafEnd) break;
      content += `${this.source.slice(done, mark)} `;
      done = mark + 1;
    }
    return content + this.source.slice(done, trimEnd(this.text, done, this.leafEnd));
  }
}
