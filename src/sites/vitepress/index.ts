import { childOf, folderOf, joinPath, relativePath } from '../base/paths.ts';
import { isPageUrl } from '../formats/destination.ts';
import type { IdRules } from '../pages/slugs.ts';
import { urlByConventions } from './conventions.ts';
import { asUrl, relativeTo } from './rules.ts';
import { asBase, type Generator } from './site.ts';
import { SLUGS } from './slugs.ts';

interface Settings {
  hasMath: boolean;
  hasOwnSlugs: boolean;
  generatesPages: boolean;
}

const { slug } = SLUGS.vuepress;
/** An emoji, whether written as such or as `:name:`, may be a token of its own, which the ID leaves out. */
const IDS: IdRules = {
  ...SLUGS.vuepress,
  alternative: {
    ...SLUGS.vuepress,
    slug: (title) => slug(title.replace(/:[\w+-]+:|\p{Extended_Pictographic}\uFE0F?/gu, '')),
  },
};

export const vitepress: Generator<Settings> = {
  configs: ['config', 'config/index'].flatMap((stem) =>
    ['js', 'ts', 'mjs', 'mts'].map((end) => `.vitepress/${stem}.${end}`),
  ),
  read(config, scout, given) {
    const data = scout.data(config);
    const home = folderOf(config.slice(0, config.lastIndexOf('.vitepress/') + 1));
    const folder = given ?? joinPath(home, data.get('srcDir').text() ?? '') ?? home;
    for (const value of data.select('**.link')) scout.link(value, { kind: 'route' });
    const settings = {
      hasMath: data.get('markdown', 'math').exists,
      hasOwnSlugs: data.get('markdown', 'anchor', 'slugify').exists,
      generatesPages:
        data.get('rewrites').exists || scout.filesIn(folder).some((path) => /\.paths\.m?[jt]s$/.test(path)),
    };
    return [
      {
        home,
        folders: [folder],
        base: asBase(data.get('base').text() ?? ''),
        static: [childOf(folder, 'public')],
        settings,
      },
    ];
  },
  leavesOut: (_, path) => /^(?:README|CONTRIBUTING|CHANGELOG)\.md$/.test(path),
  dialect: ({ settings }) => ({
    explicitIds: true,
    math: settings.hasMath,
    templates: { generator: /<!--\s*@include:|^<[A-Z]/m },
    frontMatterLinks: {
      hint: /\blink\b/,
      find: (data) => data.select('**.link').map((value) => value.link({ kind: 'link' })),
    },
  }),
  ids: ({ settings }) => (settings.hasOwnSlugs ? { ...IDS, unknown: SLUGS.unknown.unknown } : IDS),
  publish({ folders: [folder = ''], settings }, table, content) {
    for (const source of content.filesIn(folder).filter((path) => path.endsWith('.md')))
      table.add(urlByConventions(relativePath(folder, source), { index: ['index'] }), source);
    if (settings.generatesPages) table.open('/', 'the site has rewrites or dynamic routes');
  },
  meaning({ page, path }) {
    const url = asUrl('site', { endings: [['.md', '.html']] });
    return { rules: isPageUrl(path) ? [url] : [relativeTo(folderOf(page)), url] };
  },
};
