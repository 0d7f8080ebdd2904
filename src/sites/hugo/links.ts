// What a destination means on a Hugo site.
import { type Doubt, namedDoubt } from '../../base/doubts.ts';
import { childOf, extensionOf, folderOf, isWithin, joinPath, nameOf } from '../../base/paths.ts';
import { isPageUrl } from '../../formats/destination.ts';
import { AS_WRITTEN, asUrl, type Ending, type Meaning, type Rule, relativeTo, rootedAt } from '../rules.ts';
import type { LinkRequest } from '../site.ts';
import { type ContentFile, fileAt, keyOf, mountsOf, PAGE_EXTENSIONS, placeOf } from './files.ts';
import type { Hook } from './layouts.ts';
import { SCOPES } from './publish.ts';
import type { Language, Settings } from './settings.ts';
import { ARGUMENT } from './shortcodes.ts';

interface Request extends LinkRequest<Settings> {
  language: Language;
  /** The file that holds the link, if that is content. */
  origin: ContentFile | undefined;
}

/** The part of a page's file name that Hugo drops before it looks the page up. */
function droppedEnd(path: string, { languages }: Settings): string {
  let stem = path.replace(/\/$/, '');
  const whole = `/${stem}`;
  if (PAGE_EXTENSIONS.includes(extensionOf(stem))) stem = stem.slice(0, -extensionOf(stem).length);
  if (languages.some(({ code }) => extensionOf(stem) === `.${code}`)) stem = stem.slice(0, -extensionOf(stem).length);
  return whole.slice(`/${stem}`.replace(/\/_?index$/, '').length);
}

/** In a leaf bundle, a path is looked for from the bundle's own folder only after `../`, with a dot in its last part. */
function startOf({ origin, path }: Request): string {
  if (!origin) return '';
  const isFromBundle = path.startsWith('../') && nameOf(path.slice(3).replace(/\/+$/, '')).includes('.');
  return origin.role === 'leaf' && !isFromBundle ? folderOf(origin.path) : folderOf(origin.name);
}

/** As `GetPage` finds a page: from the page's folder, then from the root. */
function pageRules(request: Request, { code }: Language, byShortName: boolean): Rule[] {
  const { path, site, origin, file } = request;
  const endings: Ending[] = [[droppedEnd(path, site.settings), ''], AS_WRITTEN];
  const byPath = { scope: SCOPES.page(code), anyCase: true, endings };
  const isFileName = PAGE_EXTENSIONS.includes(extensionOf(path));
  const ways = isFileName ? [{ scope: SCOPES.file(code), anyCase: true }, byPath] : [byPath];
  const start = startOf(request);
  const climb = joinPath(start, path) === undefined ? /^(?:\.\.?\/)+/.exec(path)?.[0] : undefined;
  return [
    ...ways.map((way) => (climb ? rootedAt('', climb, way) : relativeTo(start, way))),
    // Hugo also tries the path on the disk, which differs in a bundle and across mounts.
    ...(isFileName && origin && (origin.role === 'leaf' || mountsOf(site.settings, 'content').some(placeOf))
      ? [relativeTo(folderOf(origin.name), ways[0]), ...(origin.role === 'leaf' ? [] : [relativeTo(folderOf(file))])]
      : []),
    ...(path === '.' && origin?.role === 'leaf' ? [relativeTo(origin.path, byPath)] : []),
    ...ways.map((way) => rootedAt('', '/', way)),
    ...(path.startsWith('.') ? [] : ways.map((way) => relativeTo('', way))),
    ...(byShortName && !/^\.|\/./.test(path) && (isFileName || !path.includes('.'))
      ? [relativeTo('', { ...byPath, scope: SCOPES.short(code) })]
      : []),
  ];
}

function resourceRules({ origin, language, site, path }: Request): Rule[] {
  const assets = mountsOf(site.settings, 'assets').flatMap((mount) => {
    if (mount.source === undefined || mount.isFile) return [];
    const under = placeOf(mount) && `${placeOf(mount)}/`;
    return [rootedAt(mount.source, `/${under}`), rootedAt(mount.source, under)];
  });
  if (!origin || path.startsWith('../')) return assets;
  return [relativeTo('', { scope: SCOPES.resource(language.code, origin.path), anyCase: true }), ...assets];
}

const isDraft = ({ table }: Request, source: string): boolean => table().namesOf(SCOPES.draft, source).length > 0;

function whyUnpublished(request: Request, source: string): string | undefined {
  const table = request.table();
  if (table.routesOf(source).length > 0 || !request.route()) return undefined;
  if (isDraft(request, source)) return 'is a draft';
  // A menu may name such a page for the sake of its title.
  return table.named(SCOPES.unrendered, source) && !request.link.isSetting ? 'is not rendered as a page' : undefined;
}

/** Why a page of that logical path may exist although the table has none. */
function doubtAbout(request: Request): Doubt | undefined {
  const { path, site, table } = request;
  if (site.settings.isUnknown) return 'unreadable-site-config';
  const keys = [joinPath(startOf(request), path), joinPath('', path)].flatMap((one) =>
    one === undefined ? [] : keyOf(one),
  );
  for (const [folder, why] of table().namesIn(SCOPES.open))
    if (!path.includes('/') || keys.some((key) => isWithin(folder, key.replace(/\.md$/, '')))) return why as Doubt;
  return undefined;
}

/** Such a list has no source for a rule to find. */
function doubtAboutList(request: Request): Doubt | undefined {
  const { path, language, table } = request;
  const paths = [
    joinPath(path.startsWith('/') ? '' : startOf(request), path),
    joinPath('', path.replace(/^(?:\.\.\/)+/, '')),
  ];
  const isList = paths.some(
    (one) => one !== undefined && table().named(SCOPES.list(language.code), keyOf(one)) !== undefined,
  );
  return isList ? 'generated-list' : undefined;
}

function asReference(request: Request): Meaning {
  const { site, link, path, language } = request;
  const { languages, layouts } = site.settings;
  // A menu for all languages needs its page in only one.
  const among = link.isSetting && !link.scope && !request.origin ? languages : [language];
  const top = keyOf(path).split('/').find(Boolean) ?? '';
  const isListed = top === '' || language.taxonomies.includes(top);

  const isReplaced = !link.isSetting && (layouts.shortcodes.ref || layouts.shortcodes.relref);
  const rules = among.flatMap((one) => pageRules(request, one, true));
  return {
    rules: isListed && !language.prefix ? [...rules, asUrl('site', { from: '/' })] : rules,
    get doubt() {
      return doubtAbout(request) ?? doubtAboutList(request) ?? (isReplaced ? 'own-ref-shortcode' : undefined);
    },
    unpublished: (source) => whyUnpublished(request, source),
  };
}

function asInclude(request: Request): Meaning {
  const { site, file, link, language } = request;
  const roots = [...site.folders, site.home].flatMap((folder) => [rootedAt(folder, ''), rootedAt(folder)]);
  return {
    rules: [...pageRules(request, language, link.scope !== ARGUMENT), relativeTo(folderOf(file)), ...roots],
    doubt: link.scope === ARGUMENT ? 'shortcode-builds-path' : doubtAbout(request),
  };
}

function urlRules(request: Request, addsBase: boolean): Rule[] {
  const { site, language, page, table } = request;
  const [draftUrl] = request.route() ? [] : table().namesOf(SCOPES.draft, page);
  const from = draftUrl === undefined ? undefined : draftUrl.endsWith('.html') ? `/${draftUrl}` : `/${draftUrl}/`;
  const inLanguage = { scope: SCOPES.url(language.code) };
  const drafts = { scope: SCOPES.draft };
  return [
    ...(language.base === undefined ? [] : [rootedAt('', language.base, inLanguage)]),
    asUrl(addsBase || site.settings.addsBase ? 'either' : 'host', { from }),
    ...(addsBase && language.prefix ? [rootedAt('', '/', inLanguage)] : []),
    // Drafts are seen together, in a preview.
    ...(from ? [relativeTo(folderOf(from).slice(1), drafts), rootedAt('', site.base, drafts)] : []),
  ];
}

/** Why a URL may be served although the table lacks it. */
function doubtAboutUrl(request: Request): Doubt | undefined {
  const { site, path, language, table, isFile } = request;
  const { settings, base = '/' } = site;
  if (!path.startsWith('/')) return undefined;
  const url = path.startsWith(base) ? path.slice(base.length - 1) : path;
  const parts = url.split('/').filter(Boolean);
  if (language.base !== undefined && table().at(`${language.prefix}/${url.slice(language.base.length)}`))
    return 'language-host';
  if (
    mountsOf(settings, 'assets').some(({ source }) => source !== undefined && isFile(childOf(source, parts.join('/'))))
  )
    return 'template-asset';
  const depth = settings.languages.some(({ prefix }) => prefix === `/${parts[0]}`) ? 2 : 1;
  const isInSection = table().named(SCOPES.page(language.code), parts[depth - 1] ?? '', true) !== undefined;
  if (isInSection || path.endsWith('.md')) return undefined;
  if (settings.unseen) return namedDoubt('absent-supplier', settings.unseen);
  const isBaseGivenLater =
    !site.host && base === '/' && depth === 1 && parts.length > 1 && table().at(`/${parts.slice(1).join('/')}`);
  return isBaseGivenLater ? 'base-from-build' : undefined;
}

function throughHook(request: Request, hook: Hook): Meaning {
  const { link, path, file, language, origin } = request;
  const isOwn = hook.words?.includes(link.target) || hook.prefixes?.some((prefix) => link.target.startsWith(prefix));
  const urls = urlRules(request, hook.addsBase === true);
  // Hugo's own hook drops a leading `./`, so the rest may start from the root.
  const undotted =
    hook.isEmbedded && path.startsWith('./') ? pageRules({ ...request, path: path.slice(2) }, language, false) : [];
  const fromRoot = undotted.flatMap((rule) =>
    rule.kind === 'path' && rule.prefix === '/' ? { ...rule, prefix: './' } : [],
  );
  const usual = path === './' && hook.isEmbedded ? [] : pageRules(request, language, !hook.isEmbedded);
  const pages = link.kind === 'image' ? [] : [...usual, ...fromRoot];
  const names = hook.looksUp || (hook.rewrites && !isPageUrl(path)) ? [...pages, ...resourceRules(request)] : [];
  const edited = hook.rewrites
    ? [
        asUrl('either', { endings: [['.md', '/']] }),
        ...(isPageUrl(path) || !origin ? [] : [relativeTo(folderOf(file))]),
      ]
    : [];
  // Other hooks than Hugo's own mostly leave to the browser what looks like a relative URL.
  const isUrlFirst = !hook.isEmbedded && !path.startsWith('/') && isPageUrl(path);
  return {
    rules: [...(isUrlFirst ? [...urls, ...names] : [...names, ...urls]), ...edited],
    get doubt() {
      return isOwn
        ? 'link-hook'
        : (doubtAboutUrl(request) ??
            (hook.looksUp ? doubtAboutList(request) : undefined) ??
            (path.endsWith('.md') ? doubtAbout(request) : undefined));
    },
    unpublished: (source) => whyUnpublished(request, source),
  };
}

function asPlainUrl(request: Request): Meaning {
  const { file, path } = request;
  // So that the message says why the file is of no help, and `mv` keeps the link as good as it is.
  const sources = isPageUrl(path) || !request.route() ? [] : [relativeTo(folderOf(file))];
  const rules = [...urlRules(request, false), ...sources];
  return {
    rules,
    get doubt() {
      return doubtAboutUrl(request);
    },
    unpublished: () =>
      sources.length > 0 && !path.startsWith('/')
        ? 'is not published at that URL, and no render hook looks it up'
        : undefined,
  };
}

function asMenuUrl(request: Request): Meaning {
  const { site, link, language } = request;
  // Templates mostly put the language before it.
  const own = (link.scope ? [language] : site.settings.languages).map(({ code }) => ({ scope: SCOPES.url(code) }));
  return {
    rules: [asUrl('either', { from: '/' }), ...own.flatMap((way) => [rootedAt('', '/', way), rootedAt('', '', way)])],
    get doubt() {
      return doubtAboutUrl(request);
    },
  };
}

export function meaning(asked: LinkRequest<Settings>): Meaning {
  const { site, link, file, page } = asked;
  const { languages, layouts } = site.settings;
  const origin = fileAt(site.settings, file);
  const codes = [link.scope?.toLowerCase(), (page === file ? origin : fileAt(site.settings, page))?.languages[0]];
  const language =
    codes.map((wanted) => languages.find(({ code }) => code === wanted)).find(Boolean) ?? (languages[0] as Language);
  // Made for each link, and V8 is far slower to add members to a spread copy.
  const request: Request = Object.assign(asked, { origin, language });
  if (link.kind === 'source') return asReference(request);
  if (link.kind === 'include') return asInclude(request);
  if (link.kind === 'route') return asMenuUrl(request);
  if (link.scope === ARGUMENT)
    return throughHook(request, { looksUp: true, addsBase: !!link.unsure, isEmbedded: !link.unsure });
  const hook = link.syntax === 'html' ? undefined : link.kind === 'image' ? layouts.image : layouts.link;
  return hook ? throughHook(request, hook) : asPlainUrl(request);
}
