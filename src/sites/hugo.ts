import { childOf, extensionOf, folderOf, joinPath, relativePath, stemOf } from '../base/paths.ts';
import { isPageUrl } from '../formats/destination.ts';
import type { Dialect } from '../formats/dialect.ts';
import { urlByConventions } from './conventions.ts';
import { AS_WRITTEN, anywhereIn, asUrl, builtFrom, indexOf, relativeTo, rootedAt } from './rules.ts';
import { asBase, type Generator, hostOf } from './site.ts';
import { SLUGS } from './slugs.ts';

interface Settings {
  hasMounts: boolean;
}

const PAGES = ['.md', '.markdown', '.adoc', '.html'];
const INDEX = ['_index', 'index'];
const REFS = {
  endings: [
    ...builtFrom(PAGES, ''),
    ...indexOf(INDEX, PAGES),
    AS_WRITTEN,
    ...INDEX.map((stem) => ['.md', `/${stem}.md`] as const),
  ],
};
const DIALECT: Dialect = {
  explicitIds: true,
  math: true,
  templates: {
    hidden:
      /\{\{[<%]\s*(highlight|code-toggle|code|comment)\b[^}]{0,500}(?<!\/[>%])\}\}[\s\S]{0,5000}?\{\{[<%]\s*\/\s*\1\s*[>%]\}\}/g,
    tags: [
      { kind: 'source', pattern: /\{\{[<%]\s*(?:rel)?ref\s+(?:path=)?["`](?<target>[^"`\n]{1,500})["`]\s*[>%]\}\}/dg },
      { kind: 'source', pattern: /\{\{[<%]\s*(?:rel)?ref\s+(?<target>[^\s"`=>%]{1,500})\s*[>%]\}\}/dg },
    ],
    generator: /\{\{[<%](?!\s*(?:rel)?ref\s|\/\*)/,
  },
};

export const hugo: Generator<Settings> = {
  configs: ['hugo', 'config'].flatMap((stem) =>
    ['toml', 'yaml', 'yml', 'json'].map((extension) => `${stem}.${extension}`),
  ),
  read(config, scout, given) {
    const home = folderOf(config).replace(/(?:^|\/)config\/_default$/, '');
    const isNamed = stemOf(config) === 'hugo' || given !== undefined;
    if (!isNamed && !scout.isFolder(childOf(home, 'content'))) return [];
    const data = scout.data(config).inAnyCase();
    if (!isNamed && !data.get('baseURL').exists) return [];
    const url = data.get('baseURL').text();
    const folder = given ?? scout.path(data.get('contentDir'), home) ?? childOf(home, 'content');
    const settings = { hasMounts: data.select('module.**.mounts').length > 0 };
    return [
      {
        home,
        folders: [folder],
        base: asBase(url ?? ''),
        host: hostOf(url),
        static: [childOf(home, 'static')],
        settings,
      },
    ];
  },
  dialect: () => DIALECT,
  ids: () => SLUGS.github,
  frontMatterKeys: () => ['url', 'slug', 'aliases'],
  publish({ folders: [folder = ''] }, table, content) {
    table.open('/', 'the site may generate that page');
    table.serve(folder, '/', (path) => !PAGES.includes(extensionOf(path)));
    for (const source of content.filesIn(folder).filter((path) => PAGES.includes(extensionOf(path)))) {
      const { url, slug, aliases = [] } = content.frontMatter(source) ?? {};
      const natural = urlByConventions(relativePath(folder, source), { urls: 'folder', index: INDEX }).toLowerCase();
      table.add(
        typeof url === 'string' ? asBase(url) : slug ? asBase(joinPath('', `${natural}../${slug}`) ?? '') : natural,
        source,
      );
      for (const alias of [aliases].flat()) table.redirect(asBase(String(alias)), { source });
    }
  },
  meaning({
    site: {
      folders: [folder = ''],
      settings,
    },
    page,
    link,
    path,
  }) {
    const doubt = settings.hasMounts ? 'a mount may supply it' : undefined;
    const [own, rooted] = [relativeTo(folderOf(page), REFS), rootedAt(folder, '/', REFS)];
    if (link.kind === 'source')
      return { rules: [own, rooted, relativeTo(folder, REFS), anywhereIn(folder, REFS)], doubt };
    if (path.endsWith('.md')) return { rules: [own, rooted], doubt };
    return { rules: isPageUrl(path) ? [asUrl('either')] : [relativeTo(folderOf(page)), asUrl('either')] };
  },
};
