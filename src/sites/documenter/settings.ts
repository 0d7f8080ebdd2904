// What make.jl says of Documenter's pages.

import { childOf, folderOf, joinPath } from '../../base/paths.ts';
import { indexAfter, type Token, tokensOf, tokensUntil } from '../../formats/data/tokens.ts';
import type { MenuItem } from '../menus.ts';
import type { Scout, SiteFacts } from '../site.ts';

export interface Settings {
  /** Set if the script writes files, as one does that copies a README or runs Literate. */
  writes: boolean;
  /** The pages that it lists, and may write. */
  unwritten: string[];
  /** Set if a link that names no file stops the build, as it does from version 1 on without `warnonly`. */
  isStrict: boolean;
}

const DEEPEST_LIST = 24;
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

/** What `list` holds: pages by their whole paths, lists, and before `=>` the label of either. */
function itemsIn(list: Token[], scout: Scout, depth = 0): MenuItem[] {
  const items: MenuItem[] = [];
  for (let i = 0; i < list.length; i++) {
    const { text, value } = list[i] as Token;
    const label =
      [1, 2].map((back) => list[i - back]?.text === '=>' && list[i - back - 1]?.value).find(Boolean) || undefined;
    if (list[i + 1]?.text === '(' && /^\w/.test(text) && text !== 'hide')
      i += 2 + tokensUntil(list, i + 2, () => false).length;
    else if (text === '[') {
      const inner = tokensUntil(list, i + 1, () => false);
      const isComputed =
        depth > 0 && tokensUntil(inner, 0, (n) => inner[n]?.text === ',').some((one) => one.text === 'for');
      const own = list[i - 1]?.text === '=>' || list[i - 1]?.text === 'Any' ? label : undefined;
      if (!isComputed && depth < DEEPEST_LIST) items.push({ label: own, items: itemsIn(inner, scout, depth + 1) });
      i += 1 + inner.length;
    } else if (value?.text()?.endsWith('.md') && list[i - 1]?.text !== '*' && list[i + 1]?.text !== '=>')
      items.push(scout.item(value, { kind: 'source' }, list[i - 1]?.text === '=>' ? label : undefined));
  }
  return items;
}

/** Each list that is given to `pages`, at once or by a variable. */
function pagesIn(tokens: Token[], scout: Scout): MenuItem[] {
  const named = tokens[indexAfter(tokens, ['pages', '='])]?.text ?? '';
  return [...new Set(['pages', named])].flatMap((name) => {
    const starts = ['[', 'Any'].map((opener) => indexAfter(tokens, [name, '=', opener]) - 1).filter((at) => at > 0);
    return starts.flatMap((at) =>
      itemsIn(
        tokensUntil(tokens, at, (i) => tokens[i - 1]?.text === ']'),
        scout,
      ),
    );
  });
}

const targetsOf = ({ link, items = [] }: MenuItem): string[] => (link ? [link.target] : items.flatMap(targetsOf));

export function readScript(config: string, scout: Scout, given?: string): SiteFacts<Settings>[] {
  const home = folderOf(config);
  const tokens = scriptsOf(config, scout);
  const call = indexAfter(tokens, ['makedocs', '(']);
  if (call < 0 && given === undefined) return [];
  const options = call < 0 ? [] : tokensUntil(tokens, call, () => false);
  const source = options[indexAfter(options, ['source', '='])]?.value;
  const folder = given ?? (source && scout.path(source, home)) ?? childOf(home, 'src');
  const writes = tokens.some(({ text }) => WRITER.test(text));
  const items = pagesIn(tokens, scout);
  scout.menus.trees.push(items.length > 0 ? items : [{ folder }]);
  const listed = items.flatMap(targetsOf).flatMap((target) => joinPath(folder, target) ?? []);
  const unwritten = writes ? listed.filter((path) => !scout.isFile(path)) : [];
  const isOld = /^Documenter ?= ?"[~^=]?0\./m.test(scout.text(childOf(home, 'Project.toml')));
  const isStrict = !isOld && !tokens.some(({ text }) => text === 'warnonly');
  return [{ home, folders: [folder], settings: { writes, unwritten, isStrict } }];
}
