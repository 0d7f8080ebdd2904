// Reads `docusaurus.config.js`, and what it names.
import { type Doubt, namedDoubt } from '../../base/doubts.ts';
import { childOf, folderOf } from '../../base/paths.ts';
import type { Data } from '../../formats/data/data.ts';
import { majorVersion } from '../packages.ts';
import { asBase, hostOf, type Scout, type SiteFacts } from '../site.ts';
import { absentPages, ignoredPlaces } from './filled.ts';
import type { Locale, Section, Settings } from './model.ts';
import { readCodeLinks, readNavigation } from './navigation.ts';
import { configTexts, entriesOf, type Instance, nameOfPlugin, type Plugins, readPlugins } from './plugins.ts';
import { chosen, folderOfInstance, sectionsOf, urlOf, whyOtherPages, whyOtherPrefix } from './sections.ts';

const MARKDOWN_PLUGINS = ['remarkPlugins', 'rehypePlugins', 'beforeDefaultRemarkPlugins', 'beforeDefaultRehypePlugins'];
const NAMED_FOR_IDS = /slug|anchor|heading|[-/]ids?\b|include|attr|deflist/i;
const SETS_IDS = /["']heading["']|\b(?:hProperties|properties|data)\.id\b|name: ["']id["']|\bid=["$]/;
const SETS_SLUGS = /frontMatter\.(?:slug|id) ?=[^=]/;

function localesOf(i18n: Data, root: string, scout: Scout): Locale[] {
  const first = chosen(i18n.get('defaultLocale')).text() ?? 'en';
  const listed = i18n.get('locales');
  const names = new Set([first, ...listed.texts(), ...(listed.isPartial ? scout.namesIn(root) : [])]);
  return [...names].map((name) => ({
    name,
    folder: childOf(root, i18n.get('localeConfigs', name, 'path').text() ?? name),
    under: name === first ? '' : `/${name}`,
  }));
}

function markdownOf(config: string, instances: Instance[], scout: Scout): Pick<Settings, 'math' | 'moreIds'> {
  const lists = instances.flatMap(({ options }) => MARKDOWN_PLUGINS.map((key) => options.get(key)));
  const names = lists.flatMap(entriesOf).map(({ plugin }) => nameOfPlugin(plugin));
  // One without a name is a function of the site's own, or is computed.
  const code = names.includes('') ? configTexts(config, scout).join('\n') : '';
  const maker = names.find((name) => NAMED_FOR_IDS.test(name)) ?? (SETS_IDS.test(code) ? 'of the site' : undefined);
  return {
    math: [...names, code].some((text) => text.includes('remark-math')),
    moreIds: maker ? namedDoubt('markdown-plugin-ids', maker) : undefined,
  };
}

/** HTML's comments are a leftover of MDX 1, which the flag for version 4 turns off. Where that is computed, it may. */
function takesHtmlComments(data: Data, version: number): boolean {
  const own = data.get('markdown', 'mdx1Compat', 'comments');
  if (own.exists) return own.flag() === true;
  const v4 = data.get('future', 'v4');
  const isOff = v4.node?.type === 'map' ? v4.get('mdx1CompatDisabledByDefault') : v4;
  return version < 4 && !isOff.isComputed && isOff.flag() !== true;
}

function syntaxOf(data: Data, version: number): Pick<Settings, 'isCommonMark' | 'comments' | 'hasDirectives'> {
  const format = data.get('markdown', 'format').text();
  const isCommonMark = format === 'md' || format === 'detect';
  const needsMdx = !isCommonMark && !takesHtmlComments(data, version);
  return {
    isCommonMark,
    comments: version < 3 || format === 'md' ? 'html' : needsMdx ? 'mdx' : undefined,
    hasDirectives: version >= 3,
  };
}

function redirectsOf(instances: Data[], scout: Scout): Settings['redirects'] {
  return instances
    .flatMap((options) => options.get('redirects').items())
    .flatMap((rule) => {
      scout.link(rule.get('to'), { kind: 'route' });
      const to = rule.get('to').text() ?? '';
      return rule
        .get('from')
        .texts()
        .map((from): [string, string] => [from, to]);
    });
}

/** The URLs below which there may be pages that the settings do not show. */
function unknownPlaces(config: string, instances: Instance[], sections: Section[], scout: Scout): Settings['open'] {
  const parsesFrontMatter = scout.data(config).get('markdown', 'parseFrontMatter').exists;
  if (parsesFrontMatter && configTexts(config, scout).some((text) => SETS_SLUGS.test(text)))
    return [{ url: '/', why: 'front-matter-hook' }];
  return instances.flatMap((instance) => {
    const [url, why] = [urlOf(instance), whyOtherPages(instance)];
    const absent = instance.options
      .get('versions')
      .entries()
      .filter(([name]) => name !== 'current' && !sections.some(({ version }) => version === name));
    return why
      ? [{ url, why }]
      : absent.map(([name, options]) => ({
          url: asBase(url + (options.get('path').text() ?? name)),
          why: namedDoubt('absent-version', name),
        }));
  });
}

function otherPrefixesOf(data: Data, { instances, redirects }: Plugins): Doubt | undefined {
  if (data.get('baseUrl').isComputed) return 'computed-base-url';
  // A strict build fails on a link to a redirect.
  const isStrict = !data.get('onBrokenLinks').exists || data.get('onBrokenLinks').text() === 'throw';
  if (!isStrict && redirects.some((one) => one.get('createRedirects').exists || one.get('redirects').isPartial))
    return 'computed-redirect';
  return instances.map(whyOtherPrefix).find(Boolean);
}

/** `given` is the folder that the user names, which is taken for that of the docs. */
export function readSite(config: string, scout: Scout, given?: string): SiteFacts<Settings> {
  const [data, home] = [scout.data(config), folderOf(config)];
  const plugins = readPlugins(config, scout);
  const { instances } = plugins;
  const main = instances.find(({ kind }) => kind === 'docs');
  const sections = instances.flatMap((one) => sectionsOf(one, home, scout, one === main && given ? given : undefined));
  const roots = sections.filter(({ kind }) => kind === 'docs').map(({ folder }) => folder);
  readNavigation(data, sections, scout);
  readCodeLinks(home, scout);
  for (const css of data.select('**.customCss').flatMap((one) => one.items())) scout.path(css, home);

  const filled = [...plugins.filled, ...absentPages(roots, scout), ...ignoredPlaces(home, roots, scout)];
  const statics = data.get('staticDirectories');
  if (statics.isPartial || statics.items().some((one) => one.isComputed))
    filled.push({ folder: childOf(home, 'static'), why: 'computed-static-folders' });
  const served = statics.items().flatMap((one) => scout.path(one, home) ?? []);
  // With a choice of bases, the longest lets links be written with it or without.
  const [base] = data
    .get('baseUrl')
    .texts()
    .map(asBase)
    .sort((a, b) => b.length - a.length);
  const i18n = scout.path(data.get('i18n', 'path'), home) ?? childOf(home, 'i18n');
  // Versions and locales that are not built are written for the site all the same.
  const unbuilt = [
    ...instances.map((one) => folderOfInstance(one, home, scout)),
    ...scout.namesIn(home).flatMap((name) => (name.includes('versioned_docs') ? childOf(home, name) : [])),
    i18n,
  ];
  const others = [...roots, ...sections.map(({ folder }) => folder), ...unbuilt].filter(scout.isFolder);
  const folders = [given ?? others[0] ?? childOf(home, 'docs'), ...others];
  return {
    home,
    folders: [...new Set(folders)],
    base: base ?? (data.get('baseUrl').isComputed ? undefined : '/'),
    host: hostOf(chosen(data.get('url')).text()),
    static: served.length > 0 ? served : [childOf(home, 'static')],
    filled,
    settings: {
      sections,
      locales: localesOf(data.get('i18n'), i18n, scout),
      trailingSlash: data.get('trailingSlash').flag(),
      ...syntaxOf(data, majorVersion(home, '@docusaurus/core', scout) ?? 3),
      keepsCase: data.get('markdown', 'anchors', 'maintainCase').flag() === true,
      ...markdownOf(config, instances, scout),
      redirects: redirectsOf(plugins.redirects, scout),
      otherPrefixes: otherPrefixesOf(data, plugins),
      open: [...plugins.open, ...unknownPlaces(config, instances, sections, scout)],
      morePages: plugins.morePages,
    },
  };
}
