// What mix.exs says of ExDoc's guides and assets.

import { childOf, extensionOf, folderOf, globMatcher, joinPath, relativePath } from '../../base/paths.ts';
import { indexAfter, type Token, tokensOf, tokensUntil } from '../../formats/data/tokens.ts';
import type { MenuItem } from '../menus.ts';
import type { Scout, SiteFacts } from '../site.ts';

export interface Settings {
  /** Each guide's source, with its `filename` if it has one. */
  extras: [source: string, filename?: string][];
  /** Set if more guides are computed. */
  isPartial: boolean;
  assets: [folder: string, url: string][];
  /** The names of the pages that only lead to others. */
  redirects: string[];
  hasErlangModules: boolean;
}

const EXTRA = /^(?:\.(?:md|livemd|cheatmd|txt))?$/;
const MOST_DEFINITIONS = 20;

/** What `@name` or a function without arguments stands for. */
function definitionOf(tokens: Token[], name: string): Token[] {
  if (name.startsWith('@')) {
    const at = indexAfter(tokens, [name]);
    const endsValue = (i: number): boolean => /^[\])}"]/.test(tokens[i - 1]?.text ?? '') && tokens[i]?.text !== '+';
    return tokensUntil(tokens, at, endsValue);
  }
  const head = Math.max(indexAfter(tokens, ['defp', name]), indexAfter(tokens, ['def', name]));
  const body = head < 0 ? -1 : indexAfter(tokens, ['do'], head);
  return body < 0 ? [] : tokensUntil(tokens, body, (i) => /^defp?$/.test(tokens[i]?.text ?? ''));
}

/** An option's value, followed by the definitions of the names in it. */
function optionOf(tokens: Token[], key: string): { value: Token[]; isPartial: boolean } {
  const at = indexAfter(tokens, [key, ':']);
  const value = at < 0 ? [] : tokensUntil(tokens, at, (i) => /^(?:,|defp?)$/.test(tokens[i]?.text ?? ''));
  const seen = new Set<string>();
  let isPartial = false;
  for (let i = 0; i < value.length; i++) {
    const { text, value: literal } = value[i] as Token;
    if (literal || value[i + 1]?.text === ':' || value[i - 1]?.text === ':' || seen.has(text)) continue;
    if (!/^[@\w"]/.test(text) || text === 'Path' || text === 'wildcard') continue;
    const definition = seen.size < MOST_DEFINITIONS && !text.startsWith('"') ? definitionOf(tokens, text) : [];
    seen.add(text);
    isPartial ||= definition.length === 0;
    for (const token of definition) value.push(token);
  }
  return { value, isPartial };
}

function extrasIn(value: Token[], isPartial: boolean, home: string, scout: Scout): Settings['extras'] {
  const extras: Settings['extras'] = [];
  const items: MenuItem[] = [];
  scout.menus.trees.push(items);
  for (const [i, { value: literal }] of value.entries()) {
    const written = literal?.text();
    if (!literal || !written) continue;
    const key = value[i - 1]?.text === ':' && value[i - 2]?.text;
    const last = extras.at(-1);
    if (key === 'filename' && last) last[1] = written;
    const item = items.at(-1);
    if (key === 'title' && item) item.label = literal;
    if (key && /^(?:filename|title|url|source|anchor|body|type)$/.test(key)) continue;
    if (/[*{]/.test(written)) {
      const matches = globMatcher([written]);
      const root = joinPath(home, folderOf(written.replace(/[*{].*/, 'x'))) ?? home;
      for (const page of scout.filesIn(root).filter((path) => matches(relativePath(home, path)))) {
        extras.push([page]);
        items.push({ page });
      }
      continue;
    }
    const path = joinPath(home, written);
    if (path === undefined || !EXTRA.test(extensionOf(path))) continue;
    // Without an extension it may be the title of a link, or a piece of a path.
    if (!scout.isFile(path) && extensionOf(path) === '') continue;
    items.push(scout.item(literal, { kind: 'path', unsure: isPartial ? 'computed-extras' : undefined }));
    extras.push([path]);
  }
  return extras;
}

function assetsIn(value: Token[], home: string, scout: Scout): Settings['assets'] {
  return value.flatMap(({ value: literal }, i): Settings['assets'] => {
    const folder = literal && value[i - 1]?.text !== '=>' ? scout.path(literal, home) : undefined;
    const url = value[i + 1]?.text === '=>' ? value[i + 2]?.value?.text() : 'assets';
    return folder === undefined || url === undefined ? [] : [[folder, url]];
  });
}

export function readProject(config: string, scout: Scout, given?: string): SiteFacts<Settings>[] {
  const home = folderOf(config);
  const tokens = tokensOf(scout.text(config), config, 'elixir');
  const { value, isPartial } = optionOf(tokens, 'extras');
  const extras = extrasIn(value, isPartial, home, scout);
  if (given !== undefined && extras.length === 0)
    for (const path of scout.filesIn(given)) if (path.endsWith('.md')) extras.push([path]);
  // A README beside mix.exs stands for itself, so that the site does not claim the whole project.
  const folders = extras.map(([path]) => (folderOf(path) === home ? path : folderOf(path)));
  const all = [...new Set([...(given === undefined ? [] : [given]), ...folders])];
  const settings: Settings = {
    extras,
    isPartial,
    assets: assetsIn(optionOf(tokens, 'assets').value, home, scout),
    // The old and the new name take turns, in a map as in a list of pairs.
    redirects: optionOf(tokens, 'redirects')
      .value.flatMap((token) => token.value?.text() ?? [])
      .filter((_, i) => i % 2 === 0),
    hasErlangModules: scout.namesIn(childOf(home, 'src')).some((name) => name.endsWith('.erl')),
  };
  return all.length > 0 ? [{ home, folders: all, settings }] : [];
}
