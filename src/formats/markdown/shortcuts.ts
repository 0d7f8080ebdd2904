// From landmark to landmark, with the commonest blocks read in one step each. A run is over before V8 has optimised
// the walk through the lines, while a regular expression is machine code from the start. What a shortcut declines, the
// walk reads; for an edit it reads everything, and the tests compare the two.
import type { Outline } from '../../base/outline.ts';
import { markAt, mayBeDirective } from '../page.ts';
import type { Landmarks } from './landmarks.ts';
import { type BlockSink, takeParagraph } from './sink.ts';

/** A line whose first characters open no block. */
const TEXT_LINE = /(?:[^\s\d#>*+=_~<|:!?{`[-]|\[(?!\^)|`(?!``)|\*\*?\w)[^\n]*/.source;
const ITEM = /[-*] [a-zA-Z[`]/.source;
/** What may follow a line so that nothing of it stays open: an item, a heading, a comment, or text after a blank line. */
const FRESH_START = `\\n(?:${ITEM}|#{1,6} |<!--|(?: *\\n){1,9}[^ \\t\\n]|$)`;

const HEADING = /#{1,6} (?![ \t])[^\n]*[^\s#](?= *\n)/y;
const FENCE_OPENER = /```[^`\n]*\n/y;
const FENCE_CLOSER = /(?<=\n)```+ *\n/y;
const PARAGRAPH = new RegExp(`(?:[-*] )?${TEXT_LINE}(?:\\n *${TEXT_LINE}){0,200}(?<![ \\t])(?=${FRESH_START})`, 'y');
const LINK_ITEM = /[-*] \[(?:[^\\`<[\]${^|\n]|`[^`[\]\\{^|\n]+`(?!`)|<\/?(?:code|em|strong)>){1,200}\]\([\w#%./:-]+\)/
  .source;
/** A table of contents. However its items are indented, each stays a link, and nothing reaches from one to the next. */
const LINK_LIST = new RegExp(`${LINK_ITEM}(?:\\n *${LINK_ITEM}){0,200}(?=${FRESH_START})`, 'y');
/** Looks back for a line at the margin that ends every block but a fence or raw HTML. */
const LAST_FRESH_LINE = new RegExp(
  `(?<=(?:(?:^|\\n) *\\n(?=[^ \\t\\n])|\\n(?=${ITEM}))((?:[^\\n]*\\n){0,999}?[^\\n]+))`,
  'y',
);

export class Shortcuts {
  /** The landmark that the walk is on its way to. */
  private declined = -1;
  private readonly text: string;

  constructor(
    private readonly source: Outline,
    private readonly landmarks: Landmarks,
    private readonly sink: BlockSink,
  ) {
    this.text = source.chars;
  }

  /** From the start of a line with no leaf block open. If it gets anywhere, no container is open there either. */
  take(start: number): number {
    const { text, landmarks } = this;
    for (let at = start; ; ) {
      const landmark = landmarks.next(at);
      if (landmark === text.length) return landmark;
      if (landmark === this.declined) return at;
      let next = 0;
      if (landmark === at || text.charCodeAt(landmark - 1) === 10) {
        const code = text.charCodeAt(landmark);
        if (code === 0x23) next = this.heading(landmark);
        else if (code === 0x60) next = this.fence(landmark);
        else if (code === 0x3c) next = this.comment(landmark);
      }
      if (next === 0) {
        if (text.indexOf('\n', at) < landmark) at = this.lastFreshLine(at, landmark);
        const code = text.charCodeAt(at);
        const isItem = (code === 0x2d || code === 0x2a) && text.charCodeAt(at + 1) === 32;
        next = (isItem && this.linkList(at, landmark)) || this.paragraph(at, isItem ? at + 2 : at, landmark);
      }
      if (next === 0) {
        this.declined = landmark;
        return at;
      }
      at = next;
    }
  }

  private lastFreshLine(from: number, landmark: number): number {
    LAST_FRESH_LINE.lastIndex = landmark + 1 - from;
    const fresh = LAST_FRESH_LINE.exec(this.text.slice(from, landmark + 1));
    return fresh ? landmark + 1 - (fresh[1] as string).length : from;
  }

  // Each of these returns where the next line starts, or 0 to decline.

  private heading(start: number): number {
    HEADING.lastIndex = start;
    if (!HEADING.test(this.text)) return 0;
    const end = HEADING.lastIndex;
    const level = this.text.indexOf(' ', start) - start;
    const titleStart = start + level + 1;
    this.sink.heading(this.source.slice(titleStart, end), titleStart, level, { start, end });
    return this.text.indexOf('\n', end) + 1;
  }

  private fence(start: number): number {
    FENCE_OPENER.lastIndex = start;
    const closer = FENCE_OPENER.test(this.text) ? this.text.indexOf('```', FENCE_OPENER.lastIndex) : -1;
    FENCE_CLOSER.lastIndex = closer;
    return closer > 0 && FENCE_CLOSER.test(this.text) ? FENCE_CLOSER.lastIndex : 0;
  }

  private comment(start: number): number {
    const closer = this.text.startsWith('<!--', start) ? this.text.indexOf('-->', start) : -1;
    if (closer < 0 || this.text.charCodeAt(closer + 3) !== 10) return 0;
    if (mayBeDirective(this.text, start + 4) || markAt(this.text, start + 4))
      this.sink.html(this.source.slice(start, closer + 3), start);
    return closer + 4;
  }

  private linkList(start: number, landmark: number): number {
    const { text } = this;
    LINK_LIST.lastIndex = start;
    const end = LINK_LIST.test(text) ? LINK_LIST.lastIndex : 0;
    if (end <= landmark) return 0;
    for (let at = start; at < end; at++) {
      const from = text.indexOf(']', at) + 2;
      at = text.indexOf(')', from);
      this.sink.plainLink(text.slice(from, at), from);
    }
    return end + 1;
  }

  /** Alone, or as all of a list item. Its text starts at `from`. */
  private paragraph(start: number, from: number, landmark: number): number {
    PARAGRAPH.lastIndex = start;
    const end = PARAGRAPH.test(this.text) ? PARAGRAPH.lastIndex : 0;
    if (end <= landmark) return 0;
    takeParagraph(this.sink, this.source.slice(from, end), from);
    return end + 1;
  }
}
