// The blocks that sites add to Markdown: admonitions, tabs, definitions and directives.
import { lineEndAt, lineStartAt, matchAt, type Span } from '../../base/text.ts';
import type { Dialect } from '../dialect.ts';

/** The span is from its opener to the end of its last line. */
export interface Box extends Span {
  /** A directive has its name in braces. A definition's `title` is the start of its text. */
  kind: 'box' | 'directive' | 'definition';
  name: string;
  title: string;
  /** The body is indented by four columns, and has no closer. */
  isIndented: boolean;
}

/** So that many openers without a closer take no quadratic time. */
const LONGEST_SEARCH = 2000;
const ADMONITION = /(?:(?:!!!|\?\?\?\+?)(?: *([\w-]+)[\w -]*| +(?=\S))|===[!+]{0,2} +(?="))(?:"(.*)")?(.*)/y;
const DEFINITION = /: {1,3}(\S.*)/y;
const FENCED = /(:{3,}|\/{3,}(?= )|`{3,}(?=[ \t]*\{)|~{3,}(?=[ \t]*\{))[ \t]*(?:\{([\w:.+-]+)\}|([\w-]+))(.*)/y;
const OPTIONS = /^---\n[\s\S]*?^---\n|^(?::[\w-]+:.*\n)*/my;

interface Line {
  end: number;
  /** Without its margin. */
  text: string;
  /** How far it is to the right of the opener. */
  indent: number;
}

const widthOf = (margin: string): number => [...margin].reduce((at, one) => at + (one === '\t' ? 4 - (at % 4) : 1), 0);

/** The lines after the opener at `start`, as long as they are in its block quotes. */
function* linesBelow(text: string, start: number): Generator<Line> {
  const lead = text.slice(lineStartAt(text, start), start);
  const quotes = new RegExp(`^(?:[ \\t]*>){${lead.split('>').length - 1}}[ \\t]*`);
  for (let at = lineEndAt(text, start) + 1; at < text.length; ) {
    const end = lineEndAt(text, at);
    const margin = quotes.exec(text.slice(at, end))?.[0];
    if (margin === undefined) return;
    yield { end, text: text.slice(at + margin.length, end).trimEnd(), indent: widthOf(margin) - widthOf(lead) };
    at = end + 1;
  }
}

/** A box with as many colons as its parent is counted as nested. Code in a box holds no closer. */
function closerOf(text: string, start: number, marker: string): Line | undefined {
  let [open, fence, count] = [1, '', 0];
  for (const line of linesBelow(text, start)) {
    if (++count >= LONGEST_SEARCH) break;
    const run = /^(?:`{3,}|~{3,}|:{3,}|\/{3,})/.exec(line.text)?.[0];
    if (!run) continue;
    if (fence) fence = line.text === run && run.startsWith(fence) ? '' : fence;
    else if (run[0] !== marker[0]) fence = /[`~]/.test(run) && /[:/]/.test(marker) ? run : '';
    else if (line.text !== run) open += Number(run === marker && run[0] === ':');
    else if (run.length >= marker.length && (--open === 0 || run.length > marker.length)) return line;
  }
  return undefined;
}

/** `!!! note`, `??? note` or `=== "Tab"`. */
export const opensAdmonition = (text: string, at: number): boolean => matchAt(ADMONITION, text, at) !== null;

function indentedBox(text: string, start: number): Box | undefined {
  const [opener, name = text[start] === '=' ? 'tab' : 'note', title = '', rest = ''] =
    matchAt(ADMONITION, text, start) ?? [];
  const definition = matchAt(DEFINITION, text, start)?.[1];
  if (!opener && !definition) return undefined;
  let end = lineEndAt(text, start);
  for (const line of linesBelow(text, start)) {
    if (line.text && line.indent < 4) break;
    end = line.end;
  }
  const box = { start, end, isIndented: true };
  if (definition) return { ...box, kind: 'definition', name: '', title: definition.trimEnd() };
  return { ...box, kind: 'box', name, title: (title + rest).trim() };
}

function fencedBox(text: string, start: number, dialect: Dialect): Box | undefined {
  const [, marker = '', directive, word = '', rest = ''] = matchAt(FENCED, text, start) ?? [];
  const isKnown = /[`~]/.test(marker) ? dialect.myst && directive : marker[0] === '/' ? dialect.admonitions : marker;
  if (!isKnown) return undefined;
  // In MkDocs, `::: name` documents an object, and has no closer.
  const closer = dialect.admonitions && marker[0] === ':' ? undefined : closerOf(text, start, marker);
  const box = { start, end: closer?.end ?? lineEndAt(text, start), isIndented: false };
  if (directive) return { ...box, kind: 'directive', name: directive.toLowerCase(), title: rest.trim() };
  if (!closer && rest[0] === '.') return { ...box, kind: 'box', name: word + rest.trimEnd(), title: '' };
  return { ...box, kind: 'box', name: word, title: rest.trim().replace(/^\| *|^\[(.*)\](?:\{.*\})?$|^\{.*\}$/, '$1') };
}

/** The box that opens where a block may start, in a text with plain line ends. */
export function boxAt(text: string, start: number, dialect: Dialect): Box | undefined {
  return (dialect.admonitions ? indentedBox(text, start) : undefined) ?? fencedBox(text, start, dialect);
}

/** A directive's body, without its margins, as its options and the rest. */
export function splitOptions(body: string): { option(key: string): string; content: string } {
  const head = matchAt(OPTIONS, body, 0)?.[0] ?? '';
  return {
    option: (key) => new RegExp(`^:?${key}: *(.*)`, 'm').exec(head)?.[1] ?? '',
    content: body.slice(head.length),
  };
}
