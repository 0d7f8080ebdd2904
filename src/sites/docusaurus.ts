import { childOf, folderOf, isWithin, joinPath, relativePath, stemOf } from '../base/paths.ts';
import { isPageUrl } from '../formats/destination.ts';
import { withoutNumberPrefixes } from './conventions.ts';
import { asUrl, relativeTo, rootedAt } from './rules.ts';
import { asBase, type Generator } from './site.ts';
import { SLUGS } from './slugs.ts';

interface Settings {
  docsUrl: string;
}

export const docusaurus: Generator<Settings> = {
  configs: ['js', 'ts', 'mjs', 'mts', 'cjs'].map((extension) => `docusaurus.config.${extension}`),
  ownsIdField: true,
  read(config, scout, given) {
    const [data, home] = [scout.data(config), folderOf(config)];
    const docs = data.get('presets', '0', '1', 'docs');
    const main = given ?? scout.path(docs.get('path'), home) ?? childOf(home, 'docs');
    const others = ['blog', 'src/pages', 'versioned_docs', 'i18n'].map((name) => childOf(home, name));
    const settings = { docsUrl: asBase(docs.get('routeBasePath').text() ?? 'docs') };
    return [
      {
        home,
        folders: [main, ...others],
        base: asBase(data.get('baseUrl').text() ?? ''),
        static: [childOf(home, 'static')],
        settings,
      },
    ];
  },
  dialect: () => ({ mdx: true, explicitIds: true, math: true }),
  ids: () => SLUGS.github,
  frontMatterKeys: () => ['id', 'slug'],
  publish({ folders: [docs = ''], settings }, table, content) {
    table.isLenient = true;
    table.open(/^[^.]*(?:\.html)?$/, 'the site may generate that page');
    for (const source of content.filesIn(docs).filter((path) => /\.mdx?$/.test(path))) {
      const path = withoutNumberPrefixes(relativePath(docs, source));
      const [folder, stem] = [folderOf(path), stemOf(path)];
      const { id = stem, slug } = (content.frontMatter(source) ?? {}) as Record<string, string>;
      const own =
        /^(?:index|readme)$/i.test(stem) || `/${folder}`.endsWith(`/${stem}`)
          ? childOf(folder, '.').slice(0, -1)
          : childOf(folder, `${id}`);
      table.add(
        settings.docsUrl +
          (typeof slug === 'string' ? (joinPath(slug.startsWith('/') ? '' : folder, slug) ?? '') : own),
        source,
      );
    }
  },
  meaning({ site: { home, folders }, file, path }) {
    if (isPageUrl(path)) return { rules: [asUrl('either')] };
    const folder = folders.find((one) => isWithin(one, file)) ?? home;
    const roots = /\.mdx?$/.test(path)
      ? [rootedAt(folder), rootedAt(home), ...(path.startsWith('.') ? [] : [relativeTo(folder)])]
      : [rootedAt(childOf(home, 'static'))];
    return { rules: [rootedAt(home, '@site/'), relativeTo(folderOf(file)), ...roots] };
  },
};
