import { childOf, extensionOf, folderOf, relativePath } from '../base/paths.ts';
import type { Dialect } from '../formats/dialect.ts';
import { MARKDOWN_EXTENSIONS } from '../formats/table.ts';
import { urlByConventions } from './conventions.ts';
import { anywhereIn, asUrl, builtFrom, relativeTo, rootedAt } from './rules.ts';
import { asBase, type Generator } from './site.ts';
import { SLUGS } from './slugs.ts';

interface Settings {
  hasClassicIds: boolean;
  generatesPages: boolean;
}

const PAGES = [...MARKDOWN_EXTENSIONS, '.html'];
const DIALECT: Dialect = {
  explicitIds: true,
  math: true,
  templates: {
    hidden: /\{%-?\s*(highlight|comment)\b[\s\S]*?(?:\{%-?\s*end\1\s*-?%\}|$)/g,
    inert: /\{%-?\s*raw\s*-?%\}[\s\S]*?(?:\{%-?\s*endraw\s*-?%\}|$)/g,
    tags: [
      {
        kind: 'source',
        pattern: /\{%-?\s*link\s+(?<target>[^\s{}%]{1,500})\s*-?%\}(?<fragment>#[^\s"'()<>{]{1,500})?/dg,
      },
      { kind: 'name', pattern: /\{%-?\s*post_url\s+(?<target>[^\s{}%]{1,500})\s*-?%\}/dg },
      { kind: 'include', pattern: /\{%-?\s*include_relative\s+(?<target>[^\s{}%]{1,500})\s/dg },
      { kind: 'route', only: 'as-destination', pattern: /\{\{ ?site\.baseurl ?\}\}(?<target>\/[^\s"'()<>{]{0,500})/dg },
    ],
    generator: /\{%-?\s*(?:include\s|for)/,
  },
};

export const jekyll: Generator<Settings> = {
  configs: ['_config.yml', '_config.yaml'],
  families: ['markdown', 'html'],
  read(config, scout, given) {
    const [data, home] = [scout.data(config), folderOf(config)];
    // Hexo and Jupyter Book use the same file name.
    if (
      given === undefined &&
      ['source_dir', 'execute', 'launch_buttons', 'sphinx'].some((key) => data.get(key).exists)
    )
      return [];
    const settings = {
      hasClassicIds: data.get('kramdown', 'input').text()?.toLowerCase() === 'kramdown',
      generatesPages:
        ['permalink', 'collections', 'paginate'].some((key) => data.get(key).exists) ||
        scout.isFolder(childOf(home, '_plugins')),
    };
    return [
      {
        home,
        folders: [given ?? scout.path(data.get('source'), home) ?? home],
        base: asBase(data.get('baseurl').text() ?? ''),
        settings,
      },
    ];
  },
  dialect: () => DIALECT,
  ids: ({ settings }) => ({
    ...(settings.hasClassicIds ? SLUGS.kramdown : SLUGS.github),
    builtIn: /^(?:fn(?:ref)?:|markdown-toc)/,
  }),
  frontMatterKeys: () => ['permalink', 'redirect_from'],
  publish({ folders: [folder = ''], settings }, table, content) {
    for (const source of content.filesIn(folder).filter((path) => PAGES.includes(extensionOf(path)))) {
      const { permalink, redirect_from: old = [] } = content.frontMatter(source) ?? {};
      const path = relativePath(folder, source);
      if (typeof permalink === 'string') table.add(permalink.replace(/^\/?/, '/'), source);
      else if (!/(?:^|\/)_/.test(path)) table.add(urlByConventions(path, { index: ['index'] }), source);
      for (const url of [old].flat()) table.redirect(String(url), { source });
    }
    table.serve(folder);
    table.open(settings.generatesPages ? '/' : /\.(?:css|xml|js|json)$|\/\d{4}\//, 'the site may generate that page');
  },
  meaning({
    site: {
      folders: [folder = ''],
    },
    file,
    link,
    path,
  }) {
    if (link.kind === 'include') return { rules: [relativeTo(folderOf(file))] };
    if (link.kind === 'source') return { rules: [relativeTo(folder), rootedAt(folder)] };
    if (link.kind === 'name') return { rules: [anywhereIn(folder, { endings: builtFrom(PAGES, '') })] };
    if (link.kind === 'route') return { rules: [asUrl('site')] };
    return { rules: path.endsWith('.md') ? [relativeTo(folderOf(file)), rootedAt(folder)] : [asUrl()] };
  },
};
