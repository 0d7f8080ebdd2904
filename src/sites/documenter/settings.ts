// What make.jl says of Documenter's pages.
import { childOf, folderOf, joinPath } from '../../base/paths.ts';
import { indexAfter, type Token, tokensOf, tokensUntil } from '../../formats/data/tokens.ts';
import type { Scout, SiteFacts } from '../site.ts';

export interface Settings {
  /** Set if the script writes files, as one does that copies a README or runs Literate. */
  writes: boolean;
  /** The pages that it lists, and may write. */
  unwritten: string[];
}

const WRITER = /^(?:Literate|Weave|DemoCards|PlutoStaticHTML|Changelog|cp|mv|symlink|write|mkpath|run|download)$/;

/** The script and those that it includes from its folder. */
function scriptsOf(config: string, scout: Scout): Token[] {
  const own = tokensOf(scout.text(config), config, 'julia');
  const included = own.flatMap(({ value }, i) => {
    const path = value && own[i - 2]?.text === 'include' ? scout.path(value, folderOf(config)) : undefined;
    return path === undefined ? [] : tokensOf(scout.text(path), path, 'julia');
  });
  return [...own, ...included];
}

/** The whole paths in each list that is given to `pages`, at once or by a variable. */
function pagesIn(tokens: Token[]): Token[] {
  const named = tokens[indexAfter(tokens, ['pages', '='])]?.text ?? '';
  return [...new Set(['pages', named])].flatMap((name) => {
    const starts = ['[', 'Any'].map((opener) => indexAfter(tokens, [name, '=', opener]) - 1).filter((at) => at > 0);
    const list = starts.flatMap((at) => tokensUntil(tokens, at, (i) => tokens[i - 1]?.text === ']'));
    let computedUntil = 0;
    return list.filter(({ text, value }, i) => {
      const isCall = list[i + 1]?.text === '(' && /^\w/.test(text) && text !== 'hide';
      const isComprehension =
        text === '[' &&
        i > 1 &&
        tokensUntil(list, i + 1, (n) => list[n]?.text === ',').some((one) => one.text === 'for');
      if (i >= computedUntil && (isCall || isComprehension))
        computedUntil = i + 2 + tokensUntil(list, i + (isCall ? 2 : 1), () => false).length;
      const isJoined = list[i - 1]?.text === '*' || list[i + 1]?.text === '=>';
      return i >= computedUntil && !isJoined && value?.text()?.endsWith('.md');
    });
  });
}

export function readScript(config: string, scout: Scout, given?: string): SiteFacts<Settings>[] {
  const home = folderOf(config);
  const tokens = scriptsOf(config, scout);
  const call = indexAfter(tokens, ['makedocs', '(']);
  if (call < 0 && given === undefined) return [];
  const options = call < 0 ? [] : tokensUntil(tokens, call, () => false);
  const source = options[indexAfter(options, ['source', '='])]?.value;
  const folder = given ?? (source && scout.path(source, home)) ?? childOf(home, 'src');
  const writes = tokens.some(({ text }) => WRITER.test(text));
  const unwritten: string[] = [];
  for (const { value } of pagesIn(tokens)) {
    const path = joinPath(folder, value?.text() ?? '');
    if (value) scout.link(value, { kind: 'source' });
    if (writes && path !== undefined && !scout.isFile(path)) unwritten.push(path);
  }
  return [{ home, folders: [folder], settings: { writes, unwritten } }];
}
