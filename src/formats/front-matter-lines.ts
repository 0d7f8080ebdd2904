// Reads the commonest front matter as a parser would. A site needs a few values from every page, and parsers are slow.
import type { Span } from '../base/text.ts';
import { type Entry, literalNode, type Node, scalarNode } from './data/node.ts';
import type { Language } from './data/writing.ts';

const LINE = /[^\n]*\n/g;
/** A list with an item on each line counts as one line. */
const TOML_LINE = /[\w-]+ *= *\[ *\n(?: *"[^"\n]*",? *\n){0,50} *\] *\n|[^\n]*\n/g;
const KEY = /^([a-z_][\w.-]*)(?::(?= |$)| *=) */im;
const QUOTED = /"(?:[^"\\]|\\.)*"|'(?:[^']|'')*'/.source;
const CLOSED = `(?:${QUOTED}|\\[(?:[^"'[\\]{}#]|(?<=[[,] {0,9})(?:${QUOTED}))*\\])`;
/** In either of these a later line may be text although it looks like a key. */
const OPENS_QUOTE_OR_BRACKET = /(?:^|[:?-] ) *["'[{]/;
const CLOSED_YAML = new RegExp(`^ *(?:- +)?(?:[\\w.-]+: +)?${CLOSED}(?: +#.*| *)$`);
const ANCHOR_ALIAS_OR_TAG = /(?:^|[:?-] |[,[{]) *[&*!]/;
const CLOSED_TOML = new RegExp(
  `^ *(?:[\\w-]+ *= *(?:${CLOSED}|[\\w:.+-]+) *|\\[\\[?([\\w-]+)[\\w.-]*\\]\\]? *)?(?:#.*)?$`,
);

/** The lines of each top-level entry that has one of the `keys`. Undefined where only a parser can tell them apart. */
export function linesOfEntries(
  text: string,
  body: Span,
  language: Language,
  keys: readonly string[],
): Span[] | undefined {
  const wanted: Span[] = [];
  let [last, isInTable]: [Span | undefined, boolean] = [undefined, false];
  for (const { 0: whole, index } of text.slice(body.start, body.end).matchAll(language === 'toml' ? TOML_LINE : LINE)) {
    if (whole.length > 1000 || whole.includes('\t')) return undefined;
    const line = whole.slice(0, -1).replaceAll('\n', '');
    const span = { start: body.start + index, end: body.start + index + whole.length };
    const key = KEY.exec(language === 'toml' ? line.trimStart() : line)?.[1];
    if (language === 'toml') {
      const [isClosed, table] = CLOSED_TOML.exec(line) ?? [];
      if (isClosed === undefined || (table && keys.includes(table.toLowerCase()))) return undefined;
      isInTable ||= table !== undefined;
    } else {
      if (ANCHOR_ALIAS_OR_TAG.test(line) || (OPENS_QUOTE_OR_BRACKET.test(line) && !CLOSED_YAML.test(line)))
        return undefined;
      if (key) last = span;
      else if (last && /^(?:[ #]|- |$)/.test(line)) last.end = span.end;
      else if (!/^ *(?:#|$)/.test(line)) return undefined;
    }
    if (key && !isInTable && keys.includes(key.toLowerCase())) wanted.push(span);
  }
  return wanted;
}

const IN_QUOTES = /^(?:"[^"\\\n]*"|'[^'\n]*')$/;
/** `title: Tea: a guide` is malformed, but common where no generator reads it, and its meaning is plain. */
const PLAIN = /^[\p{L}\p{N}/_(](?:(?! #).)*(?<!:)$/u;
const NOT_TEXT = /^(?:null|true|false|\d+\.?\d*(?:e[-+]?\d+)?|0[xo][\da-f]+)$/i;
const TOML_DATE = /^\d{4}-\d\d-\d\d(?:T[\d:.+Z-]+)?$/;

function simpleScalar(text: string, start: number, written: string, language: Language): Node | undefined {
  const span = { start, end: start + written.length };
  if (IN_QUOTES.test(written)) return literalNode(written.slice(1, -1), '', text, span);
  if (/^(?:true|false|0|[1-9]\d{0,14})$/.test(written)) return scalarNode(JSON.parse(written), written);
  if (language === 'toml') return TOML_DATE.test(written) ? scalarNode(written) : undefined;
  return PLAIN.test(written) && !NOT_TEXT.test(written) ? literalNode(written, '', text, span) : undefined;
}

/** An entry whose value is a text, a flag, a whole number or a list of such. Undefined for all else. */
export function simpleEntry(text: string, { start, end }: Span, language: Language): Entry | undefined {
  const lines = text.slice(start, end).trimEnd();
  const [head = '', key] = KEY.exec(lines) ?? [];
  if (!key) return undefined;
  const [name, value] = [literalNode(key, '', text, { start, end: start + key.length }), lines.slice(head.length)];
  let at = start + head.length;
  // What stands before each item of a list.
  const dash = /^\n *- /.exec(value)?.[0];
  if (!dash && !/^\[.*\]$/s.test(value)) {
    const scalar = simpleScalar(text, at, value, language);
    return scalar && [name, scalar];
  }
  const pieces = dash ? value.split(dash).slice(1) : value.slice(1, -1).split(',');
  if (!dash && pieces.at(-1)?.trim() === '') pieces.pop();
  const items: Node[] = [];
  for (const piece of pieces) {
    at += dash?.length ?? 1;
    const written = piece.replace(/^[ \n]+|[ \n]+$/g, '');
    const isNested = /^[^"'].*(?::\s|[[\]{}])/.test(written);
    const item = isNested ? undefined : simpleScalar(text, at + piece.indexOf(written), written, language);
    if (!item) return undefined;
    items.push(item);
    at += piece.length;
  }
  return [name, { type: 'list', items }];
}
