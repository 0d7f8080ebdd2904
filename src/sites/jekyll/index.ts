// Jekyll, on its own or as GitHub Pages runs it.

import { namedDoubt } from '../../base/doubts.ts';
import { childOf, folderOf, isWithin, nameOf, relativePath } from '../../base/paths.ts';
import { isPageUrl } from '../../formats/destination.ts';
import { asUrl, inRepository, type Meaning, type Rule, relativeTo, rootedAt } from '../rules.ts';
import type { Generator, LinkRequest, Site } from '../site.ts';
import { idRulesOf, otherAnchor } from './anchors.ts';
import { entryOf } from './entries.ts';
import { dialectOf } from './liquid.ts';
import { NAMES, publish } from './publish.ts';
import { redirects } from './redirects.ts';
import { SCOPES } from './scopes.ts';
import { FIELDS, isAnotherProgram, readSite, type Settings } from './settings.ts';

type Request = LinkRequest<Settings>;

const rootOf = ({ folders }: Site): string => folders[0] as string;
const typeOf = (site: Site<Settings>, path: string): string | undefined =>
  isWithin(rootOf(site), path) ? entryOf(site.settings, relativePath(rootOf(site), path))?.type : undefined;
const fromRoot = (folder: string, scope?: string): Rule[] => [
  relativeTo(folder, { scope }),
  rootedAt(folder, '/', { scope }),
];

function isTemplate(site: Site<Settings>, path: string): boolean {
  const { includes, layouts } = site.settings.folders;
  return [includes, layouts, '_i18n'].some((folder) => folder && isWithin(childOf(rootOf(site), folder), path));
}

function ofInclude({ site, file, page, link }: Request): Meaning {
  if (link.scope !== SCOPES.includes)
    return { rules: [...new Set([page, file])].map((path) => relativeTo(folderOf(path))) };
  const { theme, folders } = site.settings;
  // That of GitHub Pages, where none is named, has next to nothing to include.
  const doubt = theme && (theme !== 'primer' || isTemplate(site, file)) ? namedDoubt('theme-file', theme) : undefined;
  return { rules: fromRoot(childOf(rootOf(site), folders.includes)), doubt };
}

function ofLinkTag({ site, link, table, isFile }: Request): Meaning {
  if (link.scope === SCOPES.folder) return { rules: [rootedAt(rootOf(site))] };
  const roots = new Set([rootOf(site), childOf(rootOf(site), site.settings.folders.collections)]);
  const isKnown = (path: string): boolean =>
    table().routesOf(path).length > 0 ||
    (isFile(path) && site.settings.collections[typeOf(site, path) ?? '']?.output === false);
  return {
    rules: [...roots].flatMap((root) => fromRoot(root)),
    unpublished: (path) => (isKnown(path) ? undefined : 'is not published'),
  };
}

function ofPostName({ path }: Request): Meaning {
  const folder = path.slice(0, -nameOf(path).length);
  return { rules: [...fromRoot('', NAMES.post), rootedAt('', folder, { scope: NAMES.dateAndSlug })] };
}

/** jekyll-polyglot keeps a link within the language of its page. */
function inLanguage({ site, route }: Request, prefix: string): Rule[] {
  const { languages } = site.settings;
  const language = languages.length > 0 ? route()?.language : undefined;
  return language === languages[0] || !language ? [] : [rootedAt('', prefix, { scope: NAMES.url(language) })];
}

function ofRoute(request: Request): Meaning {
  const { link, path, table } = request;
  if (link.scope === SCOPES.host) return { rules: [asUrl('host')] };
  if (!link.isSetting) return { rules: [...inLanguage(request, '/'), asUrl('site', { from: '/' })] };
  const tail = path.replace(/\/$|\.html$/, '');
  const isTail = (): boolean => !table().at(path) && table().hasUrlEndingIn(tail);
  return {
    rules: [asUrl('either', { from: '/' })],
    doubt: isTail() ? 'template-prefix' : undefined,
  };
}

/** GitHub serves a project's site below the repository's name, and other projects beside it. */
function belowProject({ site, path, table, repository }: Request): Meaning {
  const [, first, rest = ''] = /^\/([^/]+)(\/.*)?$/.exec(path) ?? [];
  const { project } = site.settings;
  if (!project || first === undefined) return { rules: [] };
  if (first === project.name || first === repository)
    return { rules: [rootedAt('', `/${first}/`, { scope: NAMES.url() }), rootedAt(rootOf(site), `/${first}/`)] };
  if (table().at(path) || table().hasSection(first)) return { rules: [] };
  const isSharedHost = [site.host, repository].some((name) => name?.endsWith('.github.io'));
  const isForeign = (isSharedHost && isPageUrl(path) && !first.includes('.')) || (rest.length > 1 && table().at(rest));
  return { rules: [], doubt: isForeign ? namedDoubt('github-project', first) : undefined };
}

function ofPlainLink(request: Request): Meaning {
  const { site, file, page, link, path, table } = request;
  const { relativeLinks, isBare, hasImageHost, mayBePlain } = site.settings;
  const type = typeOf(site, page);
  const isUnmarked = type === 'pages' && table().named(NAMES.marked, page) === undefined;
  const isHtml = /\.html?$/i.test(file);
  const project = belowProject(request);
  const urls = [...inLanguage(request, site.base ?? '/'), asUrl(), ...project.rules];
  const doubt = link.kind === 'image' && hasImageHost ? 'theme-image-host' : project.doubt;
  if (isHtml && isBare && isUnmarked)
    return {
      rules: urls,
      doubt: doubt ?? (path.startsWith('/') || !isPageUrl(path) ? 'server-or-build' : undefined),
    };
  const isOnForge = !isHtml && file === page && (isBare || isUnmarked);
  const isRewritten =
    link.syntax === 'markdown' && file === page && (relativeLinks === 'all' || (relativeLinks && type === 'pages'));
  const sources = [
    ...(isRewritten ? [relativeTo(folderOf(file)), rootedAt(rootOf(site))] : []),
    ...(isOnForge ? inRepository(file) : []),
  ];
  if (isOnForge)
    return {
      rules: isPageUrl(path) && table().routesOf(page).length > 0 ? [...urls, ...sources] : [...sources, ...urls],
      doubt,
    };
  if (isPageUrl(path) && !/\.html?$/.test(path)) return { rules: urls, doubt };
  return {
    // A new link takes the first rule, and a URL works with or without the plugins of GitHub Pages.
    rules: isPageUrl(path) || (mayBePlain && path.endsWith('.md')) ? [...urls, ...sources] : [...sources, ...urls],
    doubt,
    unpublished: (found) =>
      table().routesOf(found).length > 0 || project.rules.length > 0 ? undefined : 'is not published',
  };
}

const BY_KIND = { include: ofInclude, source: ofLinkTag, name: ofPostName, route: ofRoute };

export const jekyll: Generator<Settings> = {
  configs: ['_config.yml', '_config.yaml'],
  usualHost: 'pages',
  families: ['markdown', 'html'],
  read: (config, scout, given) =>
    given === undefined && isAnotherProgram(config, scout) ? [] : [readSite(config, scout, given)],
  leavesOut: (site, path) => typeOf(site, path) === undefined && !isTemplate(site, path),
  dialect: ({ settings }) => dialectOf(settings),
  ids: ({ settings }) => idRulesOf(settings),
  frontMatterKeys: () => FIELDS,
  redirects,
  publish,
  meaning(request) {
    const { site, page, link, route } = request;
    const meaning = (BY_KIND[link.kind as keyof typeof BY_KIND] ?? ofPlainLink)(request);
    const isShownByTemplate = site.settings.collections[typeOf(site, page) ?? '']?.output === false;
    if (link.isSetting || isShownByTemplate || route()) return meaning;
    return { ...meaning, doubt: meaning.doubt ?? 'template-or-draft' };
  },
  otherAnchor,
};
