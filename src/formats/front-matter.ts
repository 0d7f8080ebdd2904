import { library } from '../base/libraries.ts';
import { parseYaml } from './data/yaml.ts';

const OPENER = /^(---|\+\+\+)[ \t]*\n/;

/** Where a page's front matter ends; 0 if it has none. The text has plain line ends. */
export function frontMatterEnd(text: string, mayBeJson = false): number {
  const fence = OPENER.exec(text);
  if (!fence) return mayBeJson ? jsonEnd(text) : 0;
  const closer = fence[1] === '---' ? /^(?:---|\.\.\.)[ \t]*$/gm : /^\+\+\+[ \t]*$/gm;
  closer.lastIndex = fence[0].length;
  const close = closer.exec(text);
  if (!close) return 0;
  // Two rules with prose between them are not front matter.
  const first = /^(?!#|[ \t]*$).*/m.exec(text.slice(fence[0].length, close.index))?.[0];
  const isData = first === undefined || fence[1] === '+++' || /^[^[\]:]+:(?:\s|$)|^\s*[{?]/.test(first);
  return isData ? Math.min(text.length, closer.lastIndex + 1) : 0;
}

/** The JSON object that a Hugo page may start with. */
function jsonEnd(text: string): number {
  if (!/^\{\s*"/.test(text)) return 0;
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(/"(?:[^"\\\n]|\\.)*"?|[{}]/g)) {
    depth += token === '{' ? 1 : token === '}' ? -1 : 0;
    if (depth === 0) return index + (text[index + 1] === '\n' ? 2 : 1);
  }
  return 0;
}

/** Front matter as data; empty where it is malformed, which is for the site's generator to report. */
export function parseFrontMatter(frontMatter: string | undefined): Record<string, unknown> {
  if (!frontMatter) return {};
  if (frontMatter.startsWith('{')) return parseData(frontMatter, 'json');
  const body = frontMatter.slice(frontMatter.indexOf('\n') + 1, frontMatter.trimEnd().lastIndexOf('\n') + 1);
  return parseData(body, frontMatter.startsWith('+') ? 'toml' : 'yaml');
}

/** Reads settings as data only: unknown YAML tags are not acted on. */
export function parseData(text: string, language: 'yaml' | 'toml' | 'json'): Record<string, unknown> {
  try {
    if (language === 'json') return asRecord(JSON.parse(text));
    const data: unknown = language === 'toml' ? library('smol-toml').parse(text) : parseYaml(text)?.toJS();
    return asRecord(data);
  } catch {
    return {};
  }
}

export function asRecord(value: unknown): Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value) ? (value as Record<string, unknown>) : {};
}

/** One top-level value. Most are plain words on one line, which spares loading a parser. */
export function frontMatterText(frontMatter: string | undefined, name: string): string | undefined {
  const [line, rest] =
    (frontMatter && new RegExp(`^${name}[ \\t]*[:=](.*(?:\\n[ \\t]+\\S)?)`, 'm').exec(frontMatter)) || [];
  const isJson = frontMatter?.startsWith('{');
  if (!line && !isJson) return undefined;
  const written = rest?.trim() ?? '';
  const plain = /^(?:"([^"\\\n]*)"|'([^'\n]*)'|([^"'[{&*!|>~#\n][^#\n]*))$/.exec(written)?.slice(1).find(Boolean);
  const value = plain ?? (written || isJson ? parseFrontMatter(frontMatter)[name] : undefined);
  return typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;
}
