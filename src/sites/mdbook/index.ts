// mdBook publishes the chapters that SUMMARY.md lists, and copies every other file that is not Markdown.

import { type Doubt, namedDoubt } from '../../base/doubts.ts';
import { childOf, folderOf, isWithin, joinPath, relativePath } from '../../base/paths.ts';
import { asUrl, inRepository, type Meaning, relativeTo, rootedAt } from '../rules.ts';
import type { Generator, LinkRequest } from '../site.ts';
import { dialectOf, idRulesOf } from './pages.ts';
import { redirects } from './redirects.ts';
import { chaptersIn, REDIRECTED, readBook, type Settings, urlOf } from './settings.ts';

const AS_BUILT = asUrl('host', { endings: [['.md', '.html']] });
const FILE_NAME = /\/|\.(?:md|html?|png|jpe?g|gif|svg|webp|pdf|txt|toml|json|rs|css|js|zip)$/i;

const withoutFragment = (url: string): string => url.split('#')[0] as string;

function doubtAbout({ site, path, table }: LinkRequest<Settings>): Doubt | undefined {
  const { preprocessor } = site.settings;
  if (preprocessor && !FILE_NAME.test(path)) return namedDoubt('preprocessor-link', preprocessor);
  if (site.base !== undefined || !path.startsWith('/') || path.endsWith('.md')) return undefined;
  const top = /^\/([^/]+)\//.exec(path)?.[1];
  const isInBook = top && site.settings.isListed && table().hasSection(top);
  return isInBook || table().at(path) ? undefined : 'no-book-base';
}

function inChapter(request: LinkRequest<Settings>, folder: string): Meaning {
  const { site, page, path, table } = request;
  const source = joinPath(path.startsWith('/') ? folder : folderOf(page), path);
  const isInOtherBook = (target: string): boolean =>
    request.siblings().some((other) => other.site !== site && isWithin(other.site.folders[0] as string, target));
  const byPath = relativeTo(folderOf(page));
  if (source !== undefined && !isWithin(folder, source) && request.isFile(source))
    return {
      rules: [byPath, AS_BUILT],
      isCertain: true,
      unpublished: (target) =>
        isWithin(folder, target) || isInOtherBook(target) ? undefined : 'is outside the book, so it is not published',
    };
  // mdBook cuts off whatever follows `.md`.
  const tail = request.link.kind === 'link' ? /\.md.{1,20}$/.exec(path)?.[0] : undefined;
  if (tail && !path.endsWith('.md'))
    return { rules: [asUrl('host', { endings: [[tail, '.html']] })], doubt: doubtAbout(request) };
  if (!path.endsWith('.md')) return { rules: [asUrl()], doubt: doubtAbout(request) };
  return {
    rules: [byPath, ...((site.base ?? '/') === '/' ? [rootedAt(folder)] : []), AS_BUILT],
    unpublished(target) {
      const [route] = table().routesOf(target);
      if (!route) return 'is not in SUMMARY.md, so it is not built';
      const isRenamed = route.url.endsWith('/index.html') && !target.endsWith('index.md');
      return isRenamed ? 'is published as index.html, so a link must call it index.md' : undefined;
    },
  };
}

export const mdbook: Generator<Settings> = {
  configs: ['book.toml'],
  read: readBook,
  dialect: ({ settings }) => dialectOf(settings),
  ids: ({ settings }) => idRulesOf(settings),
  redirects,
  publish({ folders: [folder = ''], settings }, table, content) {
    const listed = settings.isListed
      ? chaptersIn(content.text(childOf(folder, 'SUMMARY.md')) ?? '', folder)
      : undefined;
    const chapters =
      listed ?? content.filesIn(folder).flatMap((path) => (path.endsWith('.md') ? relativePath(folder, path) : []));
    for (const chapter of chapters) {
      const [url, source] = [urlOf(chapter, settings), childOf(folder, chapter)];
      if (content.isFile(source)) table.add(url, source);
      else if (settings.createsMissing !== false) table.open(`${url}/`, 'created-chapter');
    }
    // The first chapter is the front page too.
    const first = listed?.[0];
    if (first && content.isFile(childOf(folder, first))) table.add('/index.html', childOf(folder, first));
    for (const name of ['index', '404', 'toc', ...(settings.hasPrintPage ? ['print'] : [])])
      table.generated(`/${name}.html`);
    for (const from of settings.redirects) if (!from.includes('#')) table.redirect(from, { url: undefined });
    table.serve(folder, '/', (path) => !path.endsWith('.md'));
    for (const url of ['/favicon.png', '/favicon.svg']) table.generated(url);
    if (settings.renderer) table.open(/\.(?:pdf|epub|zip|xml)$/, namedDoubt('renderer', settings.renderer));
  },
  meaning(request) {
    const { site, file, page, link } = request;
    const {
      settings,
      folders: [folder = ''],
    } = site;
    if (link.scope === REDIRECTED) return { rules: [asUrl('site', { from: '/' })] };
    if (link.isSetting) {
      const from = withoutFragment(settings.redirects[link.entry ?? -1] ?? '/');
      return { rules: [asUrl('host', { from })], doubt: doubtAbout(request) };
    }
    if (link.kind === 'include')
      return {
        rules: [relativeTo(folderOf(file))],
        doubt: request.route() ? undefined : 'not-in-summary',
      };
    if (page === childOf(folder, 'SUMMARY.md'))
      return { rules: [relativeTo(folder)], doubt: settings.createsMissing ? 'created-chapter' : undefined };
    if (request.route()) return inChapter(request, folder);
    return {
      rules: [...inRepository(page), AS_BUILT],
      doubt: doubtAbout(request),
      isCertain: request.path.endsWith('.md'),
    };
  },
  otherAnchor({ site, path, fragment, table }) {
    const { redirects, preprocessor } = site.settings;
    const routes = table().routesOf(path);
    if (routes.some(({ url }) => redirects.includes(`${url}#${fragment}`))) return true;
    // No heading gets such an ID.
    return preprocessor && /[A-Z.:]/.test(fragment) ? namedDoubt('preprocessor-anchor', preprocessor) : undefined;
  },
};
