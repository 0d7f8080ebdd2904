// The presets, themes and plugins of a config, and what those that are not Docusaurus's own may add.

import { namedDoubt } from '../../base/doubts.ts';
import { folderOf, nameOf, relativePath } from '../../base/paths.ts';
import { Data } from '../../formats/data/data.ts';
import { pathInTree } from '../../formats/data/read.ts';
import { modulesBehind } from '../modules.ts';
import { asBase, type Filled, type Scout } from '../site.ts';
import type { ContentKind, Settings } from './model.ts';

export interface Instance {
  kind: ContentKind;
  options: Data;
}

export interface Plugins extends Pick<Settings, 'open' | 'morePages'> {
  filled: Filled[];
  instances: Instance[];
  /** The options of each instance of the client redirects plugin. */
  redirects: Data[];
}

export const KINDS: ContentKind[] = ['docs', 'blog', 'pages'];
const CONTENT = /(?:^|@docusaurus\/plugin-)content-(docs|blog|pages)\b/;
const CLASSIC = /^(?:@docusaurus\/preset-)?classic$/;
/** By their names, these add styles, scripts or a search, and no pages to link to. */
const ADDS_NO_PAGE =
  /^@docusaurus\/|^(?:ideal-image|pwa|sitemap|svgr|debug|live-codeblock)$|analytics|gtag|tag-manager|gtm|umami|plausible|posthog|matomo|fathom|hotjar|segment|sentry|clarity|hubspot|sass|less$|tailwind|zoom|search|lunr|typesense|inkeep|mermaid|codeblock|dotenv|polyfill|copy-page/;
const MAKES_PAGES = /\baddRoute\b|\b(?:write|output|copy)File|\bfs\w*\.(?:copy|cp)/;
const URL_OPTION = /^(?:route|routeBasePath|routePath)$/;
const FOLDER_OPTION = /^(?:out|outDir|outputDir|outputPath|output|rootPath)$/;

/** An entry is a plugin, or a list of that and its options. */
export function entriesOf(list: Data): { plugin: Data; options: Data }[] {
  return list.items().map((item) => {
    const isPair = item.node?.type === 'list';
    return { plugin: isPair ? item.get('0') : item, options: isPair ? item.get('1') : new Data() };
  });
}

export const nameOfPlugin = (plugin: Data): string => plugin.text() ?? plugin.callee() ?? '';

/** Of the config, and of all the site's scripts that it imports. */
export function configTexts(config: string, scout: Scout): string[] {
  return [...modulesBehind(scout, folderOf(config), config, [`./${nameOf(config)}`]).texts.values()];
}

/** Notes where a plugin's options say that its pages go. False if they do not say. */
function addOutputs(plugins: Plugins, home: string, name: string, options: Data): boolean {
  const why = namedDoubt('plugin-page', name);
  const known = plugins.open.length + plugins.filled.length;
  for (const [key, value] of options.descendants().flatMap((one) => one.entries())) {
    const text = value.text();
    if (text === undefined) continue;
    const folder = FOLDER_OPTION.test(key) ? pathInTree(home, text) : undefined;
    if (URL_OPTION.test(key) && asBase(text) !== '/') plugins.open.push({ url: asBase(text), why });
    if (folder !== undefined) plugins.filled.push({ folder, why });
  }
  if (plugins.open.length + plugins.filled.length > known) return true;
  if (/typedoc$/.test(name)) plugins.filled.push({ folder: pathInTree(home, 'docs/api') as string, why });
  if (/graphql/.test(name)) plugins.filled.push({ folder: pathInTree(home, 'docs/schema') as string, why });
  return false;
}

/** The text of a plugin that is in the tree. Undefined for a package. */
function ownCode(config: string, scout: Scout, plugin: Data): string | undefined {
  const home = folderOf(config);
  // A function, which stands in the config or in something that it imports.
  if (plugin.node?.type === 'unknown') return configTexts(config, scout).join('\n');
  const path = /^[./]/.test(plugin.text() ?? '') ? scout.path(plugin, home) : undefined;
  if (path === undefined) return undefined;
  const { texts } = modulesBehind(scout, home, config, [`./${relativePath(home, path)}`]);
  return texts.size > 0 ? [...texts.values()].join('\n') : undefined;
}

export function readPlugins(config: string, scout: Scout): Plugins {
  const [data, home] = [scout.data(config), folderOf(config)];
  const plugins: Plugins = { instances: [], redirects: [], filled: [], open: [] };
  const addInstance = (kind: ContentKind, options: Data): void => {
    const chosen = options.exists ? options.options().findLast((one) => one.flag() !== false) : options;
    if (chosen) plugins.instances.push({ kind, options: chosen });
  };
  for (const key of ['presets', 'plugins', 'themes']) {
    if (
      data
        .get(key)
        .options()
        .some((list) => list.isPartial)
    )
      plugins.morePages ??= namedDoubt('computed-list', key);
    for (const { plugin, options } of entriesOf(data.get(key))) {
      const name = nameOfPlugin(plugin);
      const code = ownCode(config, scout, plugin);
      const wrapped = /content-(docs|blog|pages)(?:\/lib(?:\/index(?:\.js)?)?)?["']/.exec(name && code ? code : '');
      const kind = (CONTENT.exec(name) ?? wrapped)?.[1] as ContentKind | undefined;
      const isLikeClassic = key === 'presets' && (/classic/.test(name) || options.get('docs').exists);
      if (isLikeClassic) for (const one of KINDS) addInstance(one, options.get(one));
      else if (kind) addInstance(kind, options);
      if (/client-redirects$/.test(name)) plugins.redirects.push(options);
      else if (/llms/.test(name)) plugins.open.push({ url: '/llms', why: namedDoubt('plugin-file', name) });
      else if (code === undefined ? !CLASSIC.test(name) && !kind && !ADDS_NO_PAGE.test(name) : MAKES_PAGES.test(code)) {
        const isPlaced = !isLikeClassic && !kind && addOutputs(plugins, home, name || 'in the config', options);
        if (!isPlaced) plugins.morePages ??= namedDoubt('plugin-page', name || 'in the config');
      }
    }
  }
  if (plugins.instances.length === 0) {
    plugins.morePages ??= 'unknown-plugins';
    for (const kind of KINDS) addInstance(kind, new Data());
  }
  return plugins;
}
