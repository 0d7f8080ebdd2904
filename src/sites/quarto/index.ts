// Quarto renders `.qmd`, `.md` and notebooks, rewrites the links to them, and copies every other file that a page names.
import { remember } from '../../base/collections.ts';
import type { Doubt } from '../../base/doubts.ts';
import {
  extensionOf,
  folderOf,
  joinPath,
  type Matcher,
  pathMatcher,
  relativePath,
  withoutExtension,
} from '../../base/paths.ts';
import { isPageUrl } from '../../formats/destination.ts';
import { explicitLabels, labelNamed, publishLabels } from '../labels.ts';
import { isKnitted, knittedFormat } from '../pandoc.ts';
import type { InFrontMatter } from '../redirects.ts';
import { AS_WRITTEN, asUrl, builtFrom, type Meaning, relativeTo, rootedAt } from '../rules.ts';
import type { Generator, LinkRequest, Site } from '../site.ts';
import { readProject, type Settings } from './settings.ts';
import { chunkLabelsIn, extension, IDS, IS_LABEL } from './syntax.ts';

/** A page may be rendered in other formats too, and a listing has a feed. */
const FILES = [
  AS_WRITTEN,
  ...['.pdf', '.docx', '.pptx', '.epub', '.ipynb', '.xml'].flatMap((end) => builtFrom(['.qmd'], end)),
];
const IMAGES = [AS_WRITTEN, ...builtFrom(['.png', '.svg', '.pdf'], '')];
const SKIPPED = /(?:^|\/)(?:[._]|(?:README|CLAUDE|AGENTS)\.q?md$)/;
const matchers = new WeakMap<Settings, Matcher>();

function isRendered({ home, settings }: Site<Settings>, source: string): boolean {
  const { chapters, render, isSite } = settings;
  if (chapters) return chapters.includes(source);
  const path = relativePath(home, source);
  if (!isKnitted(path) && !(isSite && ['.md', '.ipynb'].includes(extensionOf(path)))) return false;
  if (render.includes(path)) return true;
  // A pattern without a folder holds in every folder.
  const globs = (): string[] => [
    ...(render.every((glob) => glob[0] === '!') ? ['**'] : []),
    ...render.map((glob) =>
      glob.replace(/^(!?)(?:\.?\/|(?=[^/]*\*[^/]*$)())/, (_, not, any) => not + (any === '' ? '**/' : '')),
    ),
  ];
  return !SKIPPED.test(path) && remember(matchers, settings, () => pathMatcher(globs()))(path);
}

/** An alias starts at its page's folder, and is a folder itself unless it has an extension. */
function aliasUrl(alias: string, page: string): string {
  const path = joinPath(alias.startsWith('/') ? '' : folderOf(page).slice(1), alias) ?? '';
  return `/${path}${path && !extensionOf(path) ? '/' : ''}`;
}

function ofReference(request: LinkRequest<Settings>): Meaning {
  const { site, link } = request;
  const name = link.target.charAt(0).toLowerCase() + link.target.slice(1);
  const find = (one: string) => labelNamed(one, request, site.settings.chapters !== undefined);
  // A chunk numbers its figures and tables.
  const label = find(name) ?? (/^(?:fig|tbl)-.*-\d+$/.test(name) ? find(name.replace(/-\d+$/, '')) : undefined);
  return { rules: [], label, doubt: request.route() ? undefined : 'unpublished-page' };
}

function doubtAbout({ site, path, link, route, page, table }: LinkRequest<Settings>): Doubt | undefined {
  if (!link.isSetting && !route()) return 'unpublished-page';
  if (/_files\//.test(path)) return 'page-code';
  const folder = folderOf(joinPath(path.startsWith('/') || link.isSetting ? site.home : folderOf(page), path) ?? '');
  return site.settings.hasScripts && folder !== site.home && !table().hasPagesIn(folder) ? 'made-by-build' : undefined;
}

export const quarto: Generator<Settings> = {
  configs: ['_quarto.yml', '_quarto.yaml'],
  read: readProject,
  families: ['markdown', 'notebook'],
  formatOf: knittedFormat,
  // A part that pages include has a name that starts with `_`.
  leavesOut: (site, path) =>
    !isKnitted(path) && !isRendered(site, path) && !/(?:^|\/)_(?!extensions\/).*(?<!README)\.md$/.test(path),
  dialect: ({ settings }) => ({
    explicitIds: true,
    spacedPaths: true,
    math: true,
    extension: extension({ isBook: !!settings.chapters }),
  }),
  ids: () => IDS,
  frontMatterKeys: () => ['aliases', 'output-file'],
  labels: {
    of: (_, page) => explicitLabels(page).filter(({ name }) => IS_LABEL.test(name)),
    included: ({ home }, page, target) => joinPath(target.startsWith('/') ? home : folderOf(page), target),
  },
  redirects: (): InFrontMatter => ({
    key: 'aliases',
    spell: (url) => url,
    urlOf: (written, { url }) => aliasUrl(written, url),
  }),
  publish(site, table, content) {
    const { home } = site;
    for (const source of content.filesIn(home).filter((path) => isRendered(site, path))) {
      const { aliases = [], 'output-file': output } = content.frontMatter(source) ?? {};
      const path = relativePath(home, source);
      const named = typeof output === 'string' ? joinPath(folderOf(path), output) : undefined;
      const url = `/${named?.replace(/\.html$/, '') ?? withoutExtension(path)}.html`;
      table.add(url, source);
      for (const alias of [aliases].flat())
        if (typeof alias === 'string') table.redirect(aliasUrl(alias, url), { source });
      // Only a notebook's Markdown is scanned.
      const ofCells = source.endsWith('.ipynb') ? chunkLabelsIn(content.text(source) ?? '') : [];
      publishLabels(table, source, [
        ...content.labels(source),
        ...ofCells.map(({ id }) => ({ name: id, id: '', source })),
      ]);
    }
    for (const name of ['index.html', 'search.json', 'sitemap.xml', 'listings.json', 'robots.txt', 'llms.txt'])
      table.generated(`/${name}`);
    table.serve(home, '/', (path) => path.endsWith('.html'));
  },
  meaning(request) {
    const { site, link, page, path } = request;
    if (link.kind === 'label') return ofReference(request);
    const isMenu = link.isSetting && link.kind === 'link';
    const url = asUrl('either', { from: isMenu ? '/' : undefined });
    const options = { endings: link.kind === 'image' ? IMAGES : link.kind === 'link' ? FILES : undefined };
    const files = [relativeTo(isMenu ? site.home : folderOf(page), options), rootedAt(site.home, '/', options)];
    // A file without an extension, such as a licence, is copied too.
    const isUrl = link.kind === 'link' && isPageUrl(path) && !request.isFile(joinPath(folderOf(page), path) ?? '');
    return { rules: isUrl ? [url] : [...files, ...(link.kind === 'link' ? [url] : [])], doubt: doubtAbout(request) };
  },
};
