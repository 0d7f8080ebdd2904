// Where a page's front matter is, and what it says.
import { remember } from '../base/collections.ts';
import { lineStartAt, matchAt, quoteForPattern, type Span, withPlainLineEnds } from '../base/text.ts';
import { Data } from './data/data.ts';
import { type Entry, type Node, UNKNOWN } from './data/node.ts';
import { type OnFault, parseSettings, whyTooLarge } from './data/read.ts';
import type { Language } from './data/writing.ts';
import type { Dialect } from './dialect.ts';
import { linesOfEntries, simpleEntry } from './front-matter-lines.ts';

/** With the fence, and the name of a language, which gray-matter allows there. */
const OPENER = /^(---|\+\+\+)(js|javascript|json|toml|ya?ml)?[ \t]*(?:\r\n?|\n)/;
const LOOSE_OPENER = /^\s*(---(?!-)|\+\+\+)(?:[ \t]*(?:#.*)?(?:\r\n?|\n))?/;

/** Where a page's front matter ends; 0 if it has none. The text has plain line ends. */
export function frontMatterEnd(text: string, { looseFrontMatter, jsonFrontMatter }: Dialect = {}): number {
  const [opener, fence, language] = OPENER.exec(text) ?? (looseFrontMatter ? LOOSE_OPENER.exec(text) : null) ?? [];
  if (!opener) return jsonFrontMatter ? jsonEnd(text) : 0;
  const closerAt = (closer: RegExp): RegExpExecArray | null => matchAt(closer, text, opener.length);
  const close =
    (looseFrontMatter && closerAt(fence === '---' ? /^---(?:[ \t]*$\n?)?/gm : /^\+\+\+(?:[ \t]*$\n?)?/gm)) ||
    closerAt(fence === '---' ? /^(?:---|\.\.\.)[ \t]*$\n?/gm : /^\+\+\+[ \t]*$\n?/gm);
  if (!close) return 0;
  // Two rules with prose between them are not front matter.
  const first = /^(?![ \t]*(?:#|$)).*/m.exec(text.slice(opener.length, close.index))?.[0];
  const isData = !first || fence === '+++' || language || /^(?:"[^"]*"|'[^']*'|[^[\]:]+):(?:\s|$)|^\s*[{?]/.test(first);
  return isData ? close.index + close[0].length : 0;
}

/** The JSON object that a Hugo page may start with. */
function jsonEnd(text: string): number {
  if (!/^\s*\{\s*["}]/.test(text)) return 0;
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(/"(?:[^"\\\n]|\\.)*"?|[{}]/g)) {
    depth += token === '{' ? 1 : token === '}' ? -1 : 0;
    if (depth === 0) return index + (text[index + 1] === '\n' ? 2 : 1);
  }
  return 0;
}

/** What is between the fences. */
export function frontMatterBody(frontMatter: string): Span & { language: Language } {
  const [opener, fence, named = ''] = OPENER.exec(frontMatter) ?? LOOSE_OPENER.exec(frontMatter) ?? [];
  if (!opener) return { start: 0, end: frontMatter.length, language: 'json' };
  const usual = fence === '+++' ? 'toml' : /^(?:js|javascript)$/.test(named) ? 'script' : 'yaml';
  const language = named === 'json' || named === 'toml' ? named : usual;
  return { start: opener.length, end: lineStartAt(frontMatter, frontMatter.trimEnd().length), language };
}

export function whyFrontMatterIsTooLarge(frontMatter: string): string | undefined {
  return whyTooLarge(frontMatter, `.${frontMatterBody(frontMatter).language}`);
}

const keyPatterns = new Map<string, RegExp>();

function mayHaveKey(text: string, keys: readonly string[]): boolean {
  const pattern = (): RegExp =>
    new RegExp(`(?:^|[{,]|---)[ \\t["']{0,40}(?:${keys.map(quoteForPattern).join('|')})["' \\t]{0,40}[:=.\\]]`, 'im');
  return keys.length > 0 && remember(keyPatterns, keys.join(), pattern).test(text);
}

/**
 * Spans count from the start of the page. With `keys`, which are in lower case and match in any, only those top-level
 * entries are read, and most pages then need no parser.
 */
export function readFrontMatter(frontMatter = '', keys?: readonly string[], onFault?: OnFault): Data {
  if (frontMatter === '' || (keys && !mayHaveKey(frontMatter, keys))) return new Data();
  const text = withPlainLineEnds(frontMatter);
  const { language, ...body } = frontMatterBody(text);
  if (language === 'script') return new Data(UNKNOWN);
  const parse = ({ start, end }: Span): Node =>
    parseSettings((start > 0 ? '\n'.padStart(start) : '') + text.slice(start, end), `.${language}`, '', onFault);
  if (!keys) return new Data(parse(body));
  const parseEntries = (span: Span): Entry[] => {
    const node = parse(span);
    return node.type === 'map' ? node.entries.filter(([key]) => keys.includes(key.value.toLowerCase())) : [];
  };
  const lines =
    language === 'json' || whyFrontMatterIsTooLarge(text) ? undefined : linesOfEntries(text, body, language, keys);
  const entries = lines?.flatMap((span) => {
    const simple = simpleEntry(text, span, language);
    return simple ? [simple] : parseEntries(span);
  });
  return new Data({ type: 'map', entries: entries ?? parseEntries(body) });
}

/** As ordinary values. Empty where it is malformed, which is for the site's generator to report. */
export function frontMatterFields(frontMatter: string | undefined, keys?: readonly string[]): Record<string, unknown> {
  return asRecord(readFrontMatter(frontMatter, keys).plain());
}

/** One top-level value. A number or a flag is given as it is written, so that the ID `007` is not 7. */
export function frontMatterText(frontMatter: string | undefined, name: string): string | undefined {
  const { node } = readFrontMatter(frontMatter, [name.toLowerCase()]).get(name);
  return node?.type === 'scalar' ? node.written : node?.type === 'text' ? node.value : undefined;
}

export function asRecord(value: unknown): Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value) ? (value as Record<string, unknown>) : {};
}
