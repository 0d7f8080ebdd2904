// How VitePress, its theme and Vite read a destination.
import { folderOf, isWithin, joinPath, relativePath } from '../../base/paths.ts';
import { afterSteps } from '../../formats/data/script-texts.ts';
import { isPageUrl } from '../../formats/destination.ts';
import {
  AS_WRITTEN,
  asUrl,
  dottedFrom,
  type Ending,
  type Meaning,
  relativeTo,
  rootedAt,
  type UrlRule,
} from '../rules.ts';
import type { LinkRequest } from '../site.ts';
import { SCOPES } from './menus.ts';
import { rewriter } from './rewrites.ts';
import type { Settings } from './settings.ts';
import { STEMS } from './urls.ts';

type Request = LinkRequest<Settings>;

const TO_HTML: Ending[] = [
  ['.md', '.html'],
  ['.html', '.html'],
  ['/', '/'],
  ['', '.html'],
];
const TO_STEM: Ending[] = [AS_WRITTEN, ['.md', ''], ['.html', ''], ['', '/index']];
const isPage = (path: string): boolean => isPageUrl(path) || path.endsWith('.md');

/** `/a` does not reach `a/index.md`, unless it is left as it is and the build does not check it. */
function urlRule({ site: { settings }, path, link }: Request, from?: string): UrlRule {
  const isChecked = !link.isSetting && settings.failsOnDeadLinks;
  if (!isPage(path)) return asUrl(link.isSetting ? 'either' : 'site', { from });
  return asUrl('site', { from, endings: TO_HTML, needsEnding: settings.cleanUrls === false || isChecked });
}

function underBase(request: Request, scope: string): Meaning {
  const { site, path, table } = request;
  const base = (site.settings.bases[Number(scope.slice(SCOPES.base.length))] ?? '').replace(/^\/?/, '/');
  if (base.endsWith('/') && !path.startsWith('/')) return { rules: [urlRule(request, base)] };
  const rule = path.startsWith('/')
    ? rootedAt(joinPath('', base) ?? '', '/', { scope: STEMS, endings: TO_STEM })
    : relativeTo('', { scope, endings: TO_STEM });
  const url = (base + path).replace('//', '/');
  const route = table().at(url);
  return { rules: [rule], doubt: route ? 'no-page-at-url' : table().doubtAt(url) };
}

function inMenu(request: Request): Meaning {
  const { link, path } = request;
  // The theme reads `a` from the root, but leaves `./a`, `a/` and `a.html` to the browser.
  const isRelative = !path.startsWith('/') && (/^\.|\/$|\.html$/.test(path) || !isPage(path));
  if (isRelative && link.kind === 'link') return { rules: [urlRule(request)] };
  return {
    rules: [urlRule(request, '/')],
    doubt: isRelative ? 'relative-in-menu' : undefined,
  };
}

/** Vite takes an image for a module. */
function asAsset({ site, link, path, page, file }: Request): Meaning {
  const [root = ''] = site.folders;
  const isHtml = link.syntax === 'html';
  if (isHtml && /^[@~]/.test(path)) return { rules: [], doubt: 'vite-alias' };
  if (isHtml && !/^[./]/.test(path)) return { rules: [asUrl('host')] };
  const folders = new Set([folderOf(page), ...(site.settings.mayBeVersion2 ? [folderOf(file)] : [])]);
  const fromRoot = [...(site.static ?? []), root].map((folder) => rootedAt(folder));
  return {
    rules: [
      ...[...folders].map((folder) => dottedFrom(folder)),
      ...fromRoot,
      ...(path.startsWith('/') ? [asUrl('either')] : []),
    ],
  };
}

function isAccepted({ site, path }: Request): boolean {
  const url = path
    .replace(/\.(?:html|md)$/, '')
    .replace(/\/$/, '/index')
    .replace(/^(?!\.?\/)/, './')
    .slice(0, 300);
  return site.settings.accepted.some((test) => {
    if (!test) return true;
    if ('url' in test) return test.url === url;
    return 'pattern' in test ? new RegExp(...test.pattern).test(url) : afterSteps(test.steps, url);
  });
}

/** A browser stops at the root where a link has too many `..`, but the build takes that link for dead. */
function climbsOut(request: Request): boolean {
  const { site, link, path } = request;
  if (!path.includes('..') || path.startsWith('/') || !isPage(path)) return false;
  if (link.isSetting || !site.settings.failsOnDeadLinks || isAccepted(request)) return false;
  const url = request.route()?.url;
  return url !== undefined && joinPath(folderOf(url).slice(1), path) === undefined;
}

function inMarkdown(request: Request): Meaning {
  const { site, file, page, path } = request;
  const [root = ''] = site.folders;
  const isRefused = climbsOut(request);
  const rules: Meaning['rules'] = [{ ...urlRule(request), isRefused }];
  if (file !== page && site.settings.mayBeVersion2 && path.startsWith('.') && isWithin(root, file))
    rules.push(urlRule(request, `/${rewriter(site.settings.rewrites)(relativePath(root, file))}`));
  return {
    rules: [...rules, relativeTo(folderOf(page))],
    isCertain: isRefused,
    doubt: isAccepted(request) ? 'accepted-dead-link' : undefined,
    unpublished: (found) =>
      request.table().routesOf(found).length > 0
        ? 'is published at another URL'
        : found.endsWith('.md')
          ? 'is not a page of the site'
          : 'is not published, since it is no page and is not in the public folder',
  };
}

export function meaning(request: Request): Meaning {
  const { site, link, file, page } = request;
  const [root = ''] = site.folders;
  const { scope } = link;
  if (link.kind === 'include') {
    const start = folderOf(scope === SCOPES.snippet ? page : file);
    const fromRoot = ['@/', '@'].map((prefix) => rootedAt(root, prefix));
    if (request.path.startsWith('@')) return { rules: [...fromRoot, relativeTo(start)] };
    return { rules: [relativeTo(start), ...(scope === SCOPES.snippet ? [] : [rootedAt(start)])] };
  }
  if (scope === SCOPES.prefix)
    return { rules: [rootedAt('', '/', { scope }), rootedAt('', '^/', { scope }), relativeTo('', { scope })] };
  if (scope?.startsWith(SCOPES.base)) return underBase(request, scope);
  if (scope === SCOPES.menu) return inMenu(request);
  const from = link.kind === 'route' ? '/' : undefined;
  if (scope === SCOPES.asset) return { rules: [asUrl('site', { from })] };
  if (link.kind === 'image') return asAsset(request);
  if (scope === SCOPES.raw || link.syntax === 'html') return { rules: [asUrl('host', { from })] };
  return inMarkdown(request);
}
