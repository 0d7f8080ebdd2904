// Some top-level values of front matter. A site needs a few from every page, and a YAML parser is slow.
import { parseData, parseFrontMatter } from './front-matter.ts';

const ENTRY = /^([a-z_][\w-]*):(?: +|$)/i;
/** In either of these a later line may be text although it looks like a key. */
const OPENS_QUOTE_OR_BRACKET = /(?:^|[:?-] ) *["'[{]/;
const CLOSED =
  /^ *(?:- +)?(?:[\w-]+: +)?(?:"[^"\\]*"|'[^']*'|\[(?:[^"'[\]{}#]|(?<=\[|, ?)(?:"[^"\\]*"|'[^']*'))*\])(?: +#.*| *)$/;
const ANCHOR_ALIAS_OR_TAG = /(?:^|[:?-] |[,[{]) *[&*!]/;
const SIMPLE = /^(?:"([^"\\]*)"|'([^']*)'|(?!(?:null|true|false)$)([a-z/](?:[\w ./-]*[\w./-])?))$/i;

function simpleScalar(written: string): string | boolean | undefined {
  if (written === 'true' || written === 'false') return written === 'true';
  const match = SIMPLE.exec(written);
  return match?.[1] ?? match?.[2] ?? match?.[3];
}

/** A word, a path, a flag or a list of such. Undefined for all else. */
function simpleValue([first = '', ...more]: string[]): unknown {
  if (more.length === 0 && !/^\[.*\]$/.test(first)) return simpleScalar(first);
  if (more.length === 0 && first === '[]') return [];
  const dash = /^ *- /.exec(more[0] ?? '')?.[0];
  if (more.length > 0 && (first !== '' || !dash || !more.every((line) => line.startsWith(dash)))) return undefined;
  const written = dash ? more.map((line) => line.slice(dash.length)) : first.slice(1, -1).split(/, ?/);
  const items = written.map(simpleScalar);
  return items.includes(undefined) ? undefined : items;
}

/** The lines of each top-level value. Undefined where only a parser can tell them apart. */
function yamlEntries(frontMatter: string): [key: string, lines: string[]][] | undefined {
  const entries: [string, string[]][] = [];
  for (const line of frontMatter.trimEnd().split('\n').slice(1, -1)) {
    if (line.length > 1000 || line.includes('\t') || ANCHOR_ALIAS_OR_TAG.test(line)) return undefined;
    if (OPENS_QUOTE_OR_BRACKET.test(line) && !CLOSED.test(line)) return undefined;
    const [head, key] = ENTRY.exec(line) ?? [];
    const last = entries.at(-1);
    if (head && key) entries.push([key, [line.slice(head.length)]]);
    else if (last && /^(?:[ #]|- |$)/.test(line)) last[1].push(line);
    else return undefined;
  }
  return entries;
}

/** As `parseFrontMatter` would give them. `keys` are in lower case, and match in any. */
export function frontMatterFields(frontMatter: string, keys: readonly string[]): Record<string, unknown> {
  const isWanted = ([key]: [string, unknown]): boolean => keys.includes(key.toLowerCase());
  const entries = frontMatter.startsWith('-') ? yamlEntries(frontMatter) : undefined;
  if (!entries) return Object.fromEntries(Object.entries(parseFrontMatter(frontMatter)).filter(isWanted));
  const read = (lines: string[]): unknown =>
    simpleValue(lines) ?? parseData(`value: ${lines.join('\n')}\n`, 'yaml').value;
  return Object.fromEntries(entries.filter(isWanted).map(([key, lines]) => [key, read(lines)]));
}
