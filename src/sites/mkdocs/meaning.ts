// MkDocs rewrites a Markdown link that names one of its files. Anything else reaches the browser as it is.
import { type Doubt, namedDoubt } from '../../base/doubts.ts';
import { childOf, folderOf, isWithin, joinPath, nameOf, relativePath } from '../../base/paths.ts';
import { isPageUrl } from '../../formats/destination.ts';
import { anywhereIn, asUrl, inRepository, type Meaning, type Rule, relativeTo, rootedAt } from '../rules.ts';
import type { LinkRequest, Site } from '../site.ts';
import { blogOf } from './blog.ts';
import { ANY_LANGUAGE } from './languages.ts';
import { ASSET, MARKDOWN, NAV, PLAIN_ENTRY, RELATED } from './navigation.ts';
import { isPage } from './publish.ts';
import type { Includer, Settings } from './settings.ts';

type Request = LinkRequest<Settings>;

const docsOf = ({ folders }: Site): string => folders[0] as string;

function ofInclude({ site, file, page, link, path }: Request): Meaning {
  const includer = link.scope as Includer;
  const folders = (site.settings.includers[includer] ?? []).map((folder) => folder ?? folderOf(page));
  const beside = relativeTo(folderOf(file));
  if (includer === 'macro' || (includer === 'snippet' && !site.settings.snippetsMayClimb))
    return { rules: folders.map((folder) => rootedAt(folder, '')) };
  const rules = folders.map((folder) => relativeTo(folder));
  if (includer === 'snippet') return { rules };
  // Older versions of include-markdown read every path from the file.
  return { rules: includer !== 'bang' && path.startsWith('.') ? [beside] : [...rules, beside] };
}

function unpublishedIn({ site, table, route }: Request): Meaning['unpublished'] {
  const { languages } = site.settings;
  return (target) => {
    const routes = table().routesOf(target);
    const code = languages && !languages.fallsBack && !languages.repeatsDefault ? route()?.language : undefined;
    if (code && routes.some(({ language }) => language) && table().namesOf(code, target).length === 0)
      return `is not in the build for "${code}", since fallback_to_default is off`;
    if (routes.length > 0) return undefined;
    return isWithin(docsOf(site), target) ? 'is left out of the site' : 'is outside docs_dir, so it is not published';
  };
}

/** Why a source may be there when the site is built. */
function doubtAbout({ site, table, siblings, isFile }: Request, source: string | undefined): Doubt | undefined {
  const docs = docsOf(site);
  if (source === undefined || !isWithin(docs, source)) {
    const isPart = siblings().some((other) =>
      (other.site.settings as Settings).parts.some(({ home, url }) => home === site.home || url === '/'),
    );
    return isPart ? 'monorepo-part' : undefined;
  }
  if (isFile(source)) return undefined;
  const name = relativePath(docs, source);
  const [supplier] = site.settings.suppliers;
  // A translation that has a config of its own is often filled up from the original.
  if (supplier && siblings().some((other) => isFile(childOf(docsOf(other.site), name))))
    return namedDoubt('supplier', supplier.name);
  const isBlogIndex = site.settings.blogs.some(({ folder }) => name === childOf(folder, 'index.md'));
  return isBlogIndex ? 'blog-index' : table().doubtAt(`/${name}`);
}

function ofSetting(request: Request): Meaning {
  const { site, file, link, path } = request;
  const { settings } = site;
  const docs = docsOf(site);
  if (link.scope === RELATED && !blogOf(settings.blogs, relativePath(docs, file)))
    return { rules: [], doubt: 'template-value' };
  if (![NAV, ASSET, RELATED].includes(link.scope ?? '')) {
    const folder = folderOf(file);
    const translated = settings.languages ? [relativeTo(relativePath(docs, folder), { scope: ANY_LANGUAGE })] : [];
    return {
      rules: [rootedAt(folder, ''), ...translated],
      doubt: doubtAbout(request, joinPath(folder, path)),
      unpublished: (target) =>
        link.scope === PLAIN_ENTRY && folderOf(target) !== folder
          ? 'is not in the folder that this file orders'
          : undefined,
    };
  }
  const translated = settings.languages ? [relativeTo('', { scope: ANY_LANGUAGE })] : [];
  const sources = [...translated, relativeTo(docs), ...(link.kind === 'source' ? [rootedAt(docs)] : [])];
  const isThemes = link.scope === ASSET && (settings.hasUnknownTheme || settings.rewriter !== undefined);
  const doubt = isThemes ? 'theme-or-plugin' : doubtAbout(request, joinPath(docs, path));
  if (link.kind === 'source') return { rules: sources, doubt, unpublished: unpublishedIn(request) };
  const url = asUrl('host', { from: '/' });
  return { rules: isPageUrl(path) && !settings.navFile ? [url] : [...sources, url], doubt };
}

/** Why a URL may work although the table lacks it. */
function doubtAboutUrl({ site, path, route, table }: Request): Doubt | undefined {
  const climbs = path.split('/').filter((part) => part === '..').length;
  const isAbove = (): boolean => climbs > (route()?.url.split('/').length ?? 0) - 2;
  if (site.settings.isVersioned && (path.startsWith('/') || isAbove())) return 'versioned-base';
  if (site.base !== undefined || !path.startsWith('/')) return undefined;
  const parts = path.split('/');
  const isUnderBase = [2, 3, 4].some((skipped) => parts[skipped] && table().at(`/${parts.slice(skipped).join('/')}`));
  return isUnderBase ? 'no-site-url' : undefined;
}

function sourceRules({ site, path, route, isFile }: Request, folder: string): Rule[] {
  const { settings } = site;
  const docs = docsOf(site);
  const scope = route()?.language;
  const inSite = isWithin(docs, folder) ? relativePath(docs, folder) : undefined;
  const isOfSomeLanguage = scope !== undefined && isFile(joinPath(folder, path) ?? '');
  return [
    ...(scope && inSite !== undefined ? [relativeTo(inSite, { scope })] : []),
    relativeTo(folder),
    ...(scope && settings.hasRootedSources ? [rootedAt('', '/', { scope })] : []),
    ...(settings.hasRootedSources ? [rootedAt(docs)] : []),
    ...(settings.findsByName ? [anywhereIn(docs)] : []),
    // The theme's files count as the site's own.
    ...(isPage(path, settings) || inSite === undefined || isPageUrl(path) || isOfSomeLanguage
      ? []
      : [asUrl('host', { from: `/${childOf(inSite, 'page')}` })]),
  ];
}

export function meaningOf(request: Request): Meaning {
  const { site, file, page, link, path, inclusion } = request;
  const { settings } = site;
  if (link.isSetting) return ofSetting(request);
  if (link.kind === 'include') return ofInclude(request);
  const folder = folderOf(inclusion?.scope === 'rebased' ? file : page);
  const source = joinPath(path.startsWith('/') ? docsOf(site) : folder, path);
  if (nameOf(page) === settings.navFile)
    return {
      rules: [relativeTo(folder), asUrl()],
      doubt: path.includes('*') ? 'pattern' : doubtAbout(request, source),
    };
  if (!request.route())
    return {
      rules: [...inRepository(page), rootedAt(docsOf(site)), asUrl()],
      isCertain: MARKDOWN.test(path) && !doubtAbout(request, source),
    };
  const namesFile = !isPageUrl(path) || (source !== undefined && !path.startsWith('/') && request.isFile(source));
  if (link.syntax === 'html' || !namesFile) {
    const isRebased = folder !== folderOf(page);
    const byName =
      settings.findsByName && link.syntax !== 'html' ? [anywhereIn(docsOf(site), { endings: [['', '.md']] })] : [];
    return { rules: [asUrl(), ...byName], doubt: isRebased ? 'rewritten-by-include' : doubtAboutUrl(request) };
  }
  const rules = sourceRules(request, folder);
  const doubt = doubtAbout(request, source);
  if (path.startsWith('/') && !settings.hasRootedSources) {
    if (!MARKDOWN.test(path)) return { rules: [asUrl(), ...rules], doubt: doubtAboutUrl(request) };
    const why = 'is named by an absolute link, which MkDocs leaves as it is unless absolute_links is relative_to_docs';
    return { rules: [rootedAt(docsOf(site))], unpublished: () => why };
  }
  const isThere = source !== undefined && request.isFile(source);
  return {
    rules: MARKDOWN.test(path) ? rules : [...rules, asUrl()],
    doubt,
    unpublished: unpublishedIn(request),
    isCertain: isThere && !doubt,
  };
}
