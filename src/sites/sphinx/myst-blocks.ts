// MyST's directives, labels and comments, and the plain Markdown that is left without them.
import { applyEdits, type Span, type TextEdit } from '../../base/text.ts';
import { frontMatterEnd } from '../../formats/front-matter.ts';

/** The span is from its opening fence to its closing one. */
export interface Directive extends Span {
  name: string;
  argument: Span;
  options: Map<string, Span>;
  /** After the options. */
  body: Span;
  /** `unknown` where an extension decides whether the body is Markdown. */
  content: 'markdown' | 'other' | 'unknown';
}

export interface Blocks {
  directives: Directive[];
  /** The names in `(name)=`. */
  labels: Span[];
  /** With the same offsets as the text. */
  markdown: string;
  /** Lines of code and HTML comments, which `markdown` keeps. */
  code: Span[];
}

interface Fence {
  marker: string;
  indent: number;
  /** Undefined for a block of code. */
  directive?: Directive;
  /** Where the reading of its options is. */
  options: 'first' | 'colons' | 'yaml' | 'done';
}

const PROSE =
  /^(?:admonition|attention|caution|danger|error|hint|important|note|tip|warning|seealso|todo|deprecated|version(?:added|changed|removed)|figure(?:-md)?|(?:list-)?table|topic|sidebar|margin|epigraph|highlights|pull-quote|container|compound|div|only|hlist|rubric|glossary|toggle|dropdown|card(?:-carousel)?|grid(?:-item(?:-card)?)?|tabs?|tab-(?:set|item)|tabbed|group-tab|panels|button-\w+|exercise|solution|prf:\w+|glue:figure)$/;
const NOT_PROSE =
  /^(?:code(?:-block|-cell|-tab)?|sourcecode|raw(?:-cell)?|math|eval-rst|toctree|(?:literal)?include|image|mermaid|(?:di|)graph(?:viz)?|uml|doctest|test\w+|(?:program|command)-output|parsed-literal|auto\w+|ipython|jupyter-\w+|plot|prompt|csv-table|meta|bibliography|index)$/;
const MARGIN = /^(?:[ \t>]|(?:[-*+:]|\d{1,9}[.)])(?=[ \t])){0,200}/;
const OPENER = /^(`{3,}|~{3,}|:{3,})(?:[ \t]{0,9}\{([\w:.+-]{1,100})\})?/;
const LABEL = /^\(([^\n]{1,200})\)=[ \t]*$/;
const OPTION = /^:?([\w-]{1,100}):(?:[ \t]+|$)/;
const DEEPEST = 20;

function trimmed(text: string, start: number, end: number): Span {
  const part = text.slice(start, end);
  const from = end - part.trimStart().length;
  return { start: from, end: from + part.trim().length };
}

function unquoted(text: string, { start, end }: Span): Span {
  const isQuoted = end - start > 1 && /["']/.test(text[start] as string) && text[end - 1] === text[start];
  return isQuoted ? { start: start + 1, end: end - 1 } : { start, end };
}

class BlockReader {
  readonly directives: Directive[] = [];
  readonly labels: Span[] = [];
  readonly code: Span[] = [];
  readonly masks: TextEdit[] = [];
  private readonly open: Fence[] = [];
  private isInComment = false;
  private isInList = false;
  private isAfterText = false;

  constructor(private readonly text: string) {}

  line(lineStart: number, end: number): void {
    const line = this.text.slice(lineStart, end);
    const margin = MARGIN.exec(line)?.[0] ?? '';
    const [start, rest] = [lineStart + margin.length, line.slice(margin.length)];
    const top = this.open.at(-1);
    const followsText = this.isAfterText;
    this.isAfterText = false;
    if (this.closes(rest.trimEnd(), margin, { start, end }) || (top && this.takesOption(top, rest, start))) return;
    if (top && !top.directive) return void this.code.push({ start, end });
    if (top?.directive?.content === 'other') return void this.hide(lineStart + line.search(/[^ \t>]|$/), end);
    if (rest === '') return;
    if (this.isInComment || rest.startsWith('<!--')) {
      this.isInComment = !rest.includes('-->');
      return void this.code.push({ start, end });
    }
    const isIndented = margin.replaceAll('\t', '    ').length - (top?.indent ?? 0) > 3 && margin.trim() === '';
    if (isIndented && !this.isInList && !followsText) return void this.code.push({ start, end });
    if (/[^\s>]/.test(margin) || rest.startsWith('[^')) this.isInList = true;
    else if (margin === '' && !followsText) this.isInList = false;
    if (this.opens(rest, margin.length, { start, end })) return;
    const label = LABEL.exec(rest)?.[1];
    if (label) this.labels.push({ start: start + 1, end: start + 1 + label.length });
    if (label || rest.startsWith('%') || rest.startsWith('+++')) this.hide(start, end);
    else this.isAfterText = !rest.startsWith('#');
  }

  private hide(start: number, end: number, filler = ' '): void {
    this.masks.push({ start, end, text: filler.repeat(end - start) });
  }

  /** As in CommonMark, the outermost fence that a line can close is closed, with all that is open in it. */
  private closes(rest: string, margin: string, line: Span): boolean {
    if (!/^(?:`+|~+|:+)$/.test(rest) || /[^\s>]/.test(margin)) return false;
    const depth = this.open.findIndex(({ marker, indent }) => rest.startsWith(marker) && margin.length < indent + 4);
    const closed = depth < 0 ? [] : this.open.splice(depth);
    if (closed.length > 0) this.isInComment = false;
    for (const { directive } of closed) {
      if (!directive) continue;
      directive.body.end = Math.max(directive.body.start, line.start - margin.length);
      directive.end = line.end;
    }
    // Markdown has yet to close a block of code that the directive's own fence ends.
    if (closed.at(-1)?.directive) this.hide(line.start, line.end);
    else if (closed.length > 0) this.code.push(line);
    return closed.length > 0;
  }

  private takesOption(fence: Fence, rest: string, start: number): boolean {
    const { directive, options: state } = fence;
    if (!directive || state === 'done') return false;
    const isRule = /^-{3,}\s*$/.test(rest);
    const option = state === 'yaml' || rest.startsWith(':') ? OPTION.exec(rest) : null;
    if (state === 'yaml') fence.options = isRule ? 'done' : 'yaml';
    else fence.options = option ? 'colons' : isRule && state === 'first' ? 'yaml' : 'done';
    if (state !== 'yaml' && fence.options === 'done') return false;
    const end = start + rest.length;
    if (option) {
      const value = trimmed(this.text, start + option[0].length, end);
      directive.options.set(option[1] as string, unquoted(this.text, value));
    }
    directive.body.start = Math.min(end + 1, this.text.length);
    this.hide(start, end);
    return true;
  }

  private opens(rest: string, indent: number, { start, end }: Span): boolean {
    const [opener = '', marker, name] = OPENER.exec(rest) ?? [];
    if (!marker || (marker[0] === '`' && rest.includes('`', marker.length)) || this.open.length >= DEEPEST)
      return false;
    const hasColons = marker[0] === ':';
    if (name === undefined && !hasColons) {
      this.open.push({ marker, indent, options: 'done' });
      this.code.push({ start, end });
      return true;
    }
    const kind = name?.toLowerCase() ?? 'div';
    const content = NOT_PROSE.test(kind) ? 'other' : hasColons || PROSE.test(kind) ? 'markdown' : 'unknown';
    const argument = trimmed(this.text, start + opener.length, end);
    const body = { start: Math.min(end + 1, this.text.length), end: this.text.length };
    const directive: Directive = { name: kind, argument, options: new Map(), body, content, start, end };
    this.directives.push(directive);
    this.open.push({ marker, indent, directive, options: 'first' });
    // A title may hold links. Blanks before it would make it code.
    if (content === 'markdown' && kind !== 'figure' && argument.start < end)
      this.hide(start, start + opener.length, 'x');
    else this.hide(start, end);
    return true;
  }
}

/** `text` has plain line ends. */
export function blocksOf(text: string): Blocks {
  const reader = new BlockReader(text);
  for (let start = frontMatterEnd(text); start < text.length; ) {
    const end = text.indexOf('\n', start);
    reader.line(start, end < 0 ? text.length : end);
    start = end < 0 ? text.length : end + 1;
  }
  const { directives, labels, code, masks } = reader;
  return { directives, labels, code, markdown: applyEdits(text, masks) };
}
