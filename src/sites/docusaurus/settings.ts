// Reads `docusaurus.config.js`, and what it names.
import { childOf, folderOf } from '../../base/paths.ts';
import type { Data } from '../../formats/data/data.ts';
import { asBase, hostOf, type Scout, type SiteFacts } from '../site.ts';
import { absentPages, ignoredPlaces } from './filled.ts';
import type { Locale, Settings } from './model.ts';
import { readCodeLinks, readNavigation } from './navigation.ts';
import { configTexts, entriesOf, type Instance, nameOfPlugin, readPlugins } from './plugins.ts';
import { chosen, computedOptions, sectionsOf, urlOf } from './sections.ts';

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
    moreIds: maker && `the Markdown plugin ${maker} may make IDs`,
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

/** `given` is the folder that the user names, which is taken for the docs unless a section has it. */
export function readSite(config: string, scout: Scout, given?: string): SiteFacts<Settings> {
  const [data, home] = [scout.data(config), folderOf(config)];
  const { instances, redirects, filled, open, morePages } = readPlugins(config, scout);
  const main = instances.find(({ kind }) => kind === 'docs');
  const sections = instances.flatMap((one) => sectionsOf(one, home, scout, one === main && given ? given : undefined));
  for (const instance of instances) {
    const [computed] = computedOptions(instance);
    const url = instance.options.get('routeBasePath').isComputed ? '/' : urlOf(instance);
    if (computed) open.push({ url, why: `the option ${computed} is computed` });
    const absent = instance.options
      .get('versions')
      .entries()
      .find(([name]) => !sections.some((one) => one.version === name));
    if (absent) open.push({ url, why: `the version ${absent[0]} is not in the tree` });
  }
  const parsesFrontMatter = data.get('markdown', 'parseFrontMatter').exists;
  if (parsesFrontMatter && configTexts(config, scout).some((text) => SETS_SLUGS.test(text)))
    open.push({ url: '/', why: 'parseFrontMatter may change URLs' });
  const roots = sections.filter(({ kind }) => kind === 'docs').map(({ folder }) => folder);
  filled.push(...absentPages(roots, scout), ...ignoredPlaces(home, roots, scout));
  readNavigation(data, sections, scout);
  readCodeLinks(home, scout);
  for (const css of data.select('**.customCss').flatMap((one) => one.items())) scout.path(css, home);

  const i18n = scout.path(data.get('i18n', 'path'), home) ?? childOf(home, 'i18n');
  const statics = data.get('staticDirectories');
  if (statics.isPartial || statics.items().some((one) => one.isComputed))
    filled.push({ folder: childOf(home, 'static'), why: 'the option staticDirectories is computed' });
  const served = statics.items().flatMap((one) => scout.path(one, home) ?? []);
  // With a choice of bases, the longest lets links be written with it or without.
  const [base] = data
    .get('baseUrl')
    .texts()
    .map(asBase)
    .sort((a, b) => b.length - a.length);
  const isStrict = (data.get('onBrokenLinks').text() ?? 'throw') === 'throw' && !data.get('onBrokenLinks').isComputed;
  const computesRedirects = (options: Data): boolean =>
    options.get('createRedirects').exists || options.get('redirects').isPartial;
  const folders = [
    ...(given === undefined ? [] : [given]),
    ...roots,
    ...sections.map(({ folder }) => folder),
    childOf(home, 'versioned_docs'),
    i18n,
  ];
  return {
    home,
    folders: [...new Set(folders)],
    base: base ?? (data.get('baseUrl').isComputed ? undefined : '/'),
    host: hostOf(chosen(data.get('url')).text()),
    static: served.length > 0 ? served : [childOf(home, 'static')],
    settings: {
      sections,
      locales: localesOf(data.get('i18n'), i18n, scout),
      trailingSlash: data.get('trailingSlash').flag(),
      isBaseComputed: data.get('baseUrl').isComputed,
      isCommonMark: /^(?:md|detect)$/.test(data.get('markdown', 'format').text() ?? ''),
      keepsCase: data.get('markdown', 'anchors', 'maintainCase').flag() === true,
      ...markdownOf(config, instances, scout),
      redirects: redirectsOf(redirects, scout),
      hasMoreRedirects: !isStrict && redirects.some(computesRedirects),
      filled,
      open,
      morePages,
    },
  };
}
