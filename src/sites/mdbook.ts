import { Outline } from '../base/outline.ts';
import { childOf, folderOf, joinPath, relativePath } from '../base/paths.ts';
import { decodePercents } from '../formats/destination.ts';
import type { Dialect } from '../formats/dialect.ts';
import { scanMarkdown } from '../formats/markdown/index.ts';
import { asUrl, relativeTo, rootedAt } from './rules.ts';
import type { Generator } from './site.ts';
import { SLUGS } from './slugs.ts';

interface Settings {
  chapters: string[];
  redirects: string[];
}

const IDS = { ...SLUGS.mdbook, builtIn: /^(?:footnote|fr|admonition)-/ };
const DIALECT: Dialect = {
  explicitIds: true,
  templates: {
    tags: [
      { kind: 'include', pattern: /(?<!\\)\{\{\s*#include\s+(?<target>[^\s:{}]{1,500})/dg },
      {
        kind: 'include',
        verbatim: true,
        pattern: /(?<!\\)\{\{\s*#(?:rustdoc_include|playground)\s+(?<target>[^\s:{}]{1,500})/dg,
      },
    ],
    generator: /(?<!\\)\{\{\s*#(?!include|rustdoc_include|playground|title)/,
  },
};

export const mdbook: Generator<Settings> = {
  configs: ['book.toml'],
  read(config, scout, given) {
    const [data, home] = [scout.data(config), folderOf(config)];
    const folder = given ?? scout.path(data.get('book', 'src'), home) ?? childOf(home, 'src');
    const { links } = scanMarkdown(new Outline(scout.text(childOf(folder, 'SUMMARY.md'))), {
      dialect: {},
      detail: false,
    });
    const chapters = links.flatMap(({ target }) => joinPath(folder, decodePercents(target.split('#')[0] ?? '')) ?? []);
    const redirects = data.get('output', 'html', 'redirect').entries();
    for (const [from, to] of redirects) scout.link(to, { kind: 'link', scope: from });
    return [{ home, folders: [folder], settings: { chapters, redirects: redirects.map(([from]) => from) } }];
  },
  dialect: () => DIALECT,
  ids: () => IDS,
  publish({ folders: [folder = ''], settings }, table, content) {
    for (const chapter of settings.chapters.filter(content.isFile))
      table.add(
        `/${relativePath(folder, chapter)
          .replace(/(?<=^|\/)readme\.md$/i, 'index.md')
          .replace(/\.md$/, '.html')}`,
        chapter,
      );
    for (const url of ['/', '/print.html']) table.generated(url);
    for (const from of settings.redirects) table.redirect(from, { url: undefined });
    table.serve(folder, '/', (path) => !path.endsWith('.md'));
  },
  meaning({ site, file, page, link, path }) {
    const { chapters } = site.settings;
    if (link.isSetting) return { rules: [asUrl('host', { from: link.scope })] };
    if (link.kind === 'include') return { rules: [relativeTo(folderOf(file))] };
    if (!path.endsWith('.md'))
      return {
        rules: [asUrl()],
        doubt: path.startsWith('/') ? 'it leads to what is served beside the book' : undefined,
      };
    return {
      rules: [relativeTo(folderOf(page)), rootedAt(site.folders[0] as string)],
      unpublished: (target) =>
        chapters.includes(page) && !chapters.includes(target) ? 'is not in SUMMARY.md, so it is not built' : undefined,
    };
  },
};
