// Maintainers keep most links working. Where many links of a folder fail on the forge and work by some convention,
// that folder is published by that convention, unless a mistake would explain them as well.
import { append, groupBy } from '../../base/collections.ts';
import { folderOf, foldersAbove, isWithin, joinPath, nameOf } from '../../base/paths.ts';
import { count } from '../../base/words.ts';
import type { Conventions, Root } from '../../config/schema.ts';
import { INDEX_NAMES, isPage, withoutNumberPrefixes } from '../conventions.ts';
import type { Site } from '../site.ts';
import {
  Candidates,
  type Clues,
  distinct,
  type Explained,
  indexNamesOf,
  type Miss,
  namesIn,
  type PageClues,
} from './clues.ts';
import type { Inferred } from './generator.ts';
import { explainRelative, type Relative } from './relative.ts';
import { explainRooted, type Rooted, rootKey } from './roots.ts';
import { type AimedFragment, chooseSlugs } from './slug-votes.ts';
import { witnessOf } from './witness.ts';

const DOCS_FOLDER =
  /^_?(?:docs?|documentation|content|pages|site|website|www|wiki|guides?|manual|handbook|book|source)$/i;
/** So many links are a convention, if they are this share of those that fail and of those that lead to pages. */
const LEAST_LINKS = 3;
const SHARE_OF_FAILING = 0.5;
const SHARE_OF_ALL = 0.3;
/** Beside links that work anywhere, a convention shows by its number. */
const MANY = { links: 10, pages: 3, share: 0.05 };
/** Links to sources that are found only by name or from the root are just what a careless move leaves. */
const FOR_SOURCES = { links: 8, pages: 4, share: 0.8 };

interface Group {
  home: string;
  pages: PageClues[];
  misses: Miss[];
  /** The links to other pages that work on the forge, each with its target. */
  sound: (Miss & { target: string })[];
  rooted: Rooted[];
  /** What else shows that it is published. */
  witness?: string;
}

function forgePath({ page, path }: Miss): string | undefined {
  return joinPath(path.startsWith('/') ? '' : folderOf(page.path), path);
}

/** The folder that a page's site would have: the nearest root that its links use, else one with a name for docs. */
function homeFinder(rooted: readonly Rooted[]): (path: string) => string {
  const used = rooted.filter(({ root, page, words }) => words.length > 0 && isWithin(root.folder, page.path));
  const byFolder = groupBy(used, ({ root }) => root.folder);
  // A root within another that a few stale links suggest does not split the site.
  const isOwn = (folder: string): boolean => {
    const outer = used.filter(({ root, page }) => root.folder.length < folder.length && isWithin(folder, page.path));
    return (byFolder.get(folder)?.length ?? 0) > outer.length;
  };
  const homes = new Set([...byFolder.keys()].filter((folder) => folder && isOwn(folder)));
  const isAllOne = used.some(({ root, page }) => root.folder === '' && !page.path.includes('/'));
  return (path) => {
    const above = foldersAbove(path);
    return (
      above.find((folder) => homes.has(folder)) ??
      (isAllOne ? '' : (above.findLast((folder) => DOCS_FOLDER.test(nameOf(folder))) ?? above.at(-1) ?? ''))
    );
  };
}

/**
 * Whether one mistake would leave all these links: a slip of one page's author, a move of images, or the renaming of a
 * folder whose sources are linked by their paths.
 */
function mayBeMistake(links: readonly (Explained | Rooted)[]): boolean {
  const isStale = (link: Explained | Rooted): boolean =>
    'root' in link && (link.words.length === 0 || (isPage(link.path) && link.root.url !== '/'));
  return distinct(links, ({ page }) => page.path) < 2 || links.every(isStale);
}

function isConvincing(links: readonly Explained[], { misses, sound, witness }: Group): boolean {
  const [pages, targets] = [distinct(links, ({ page }) => page.path), distinct(links, ({ target }) => target)];
  const isForSite = links.every(({ page }) => page.isForSite);
  if (!witness && !isForSite && mayBeMistake(links)) return false;
  const share = links.length / (links.length + sound.length);
  const isMany = links.length >= MANY.links && pages >= MANY.pages && share >= MANY.share;
  // Nobody writes a page's URL by mistake, in pages that are made for a generator.
  const byUrl = links.filter(
    ({ page, path, words }) => (witness || page.isForSite) && words.length > 0 && !isPage(path),
  );
  const isMeant = byUrl.length >= LEAST_LINKS && distinct(byUrl, ({ page }) => page.path) > 1 && targets > 1;
  const isMost = links.length >= LEAST_LINKS - Number(isForSite) && targets > 1 && share >= SHARE_OF_ALL;
  // A site's links also lead to the rest of its host, which no convention explains.
  const rivals = misses.filter(({ path, page }) => !(path.startsWith('/') && (isMany || page.isForSite))).length;
  return (isMany || isMost || isMeant) && links.length >= rivals * SHARE_OF_FAILING;
}

function trusted({ start, links }: Relative, { sound }: Group, isSite: boolean): Explained[] {
  const toSources = links.filter(({ path, words }) => isPage(path) || words.length === 0);
  const across = sound.filter(({ page, target }) => folderOf(page.path) !== folderOf(target));
  const isStrong =
    toSources.length >= FOR_SOURCES.links &&
    distinct(toSources, ({ page }) => page.path) >= FOR_SOURCES.pages &&
    toSources.length >= (toSources.length + across.length) * FOR_SOURCES.share;
  const isBacked = start === 'page' ? links.length > toSources.length : isSite && toSources.length >= LEAST_LINKS;
  return isStrong || isBacked ? links : links.filter((link) => !toSources.includes(link));
}

const most = <Value>(values: readonly Value[]): Value | undefined =>
  [...groupBy(values, (value) => value).values()].sort((a, b) => b.length - a.length)[0]?.[0];

/** What the links show of how names become URLs. */
function spellingOf(links: readonly Explained[], relative: Relative | undefined): Conventions {
  const toPages = links.filter(({ words, path }) => words.length > 0 && !isPage(path));
  const pairs = toPages.flatMap(({ words, path }) =>
    words.map(({ text }, i) => [text, namesIn(path).at(i - words.length) ?? ''] as const),
  );
  const shows = (change: (word: string) => string): true | undefined => {
    const telling = pairs.filter(([text]) => change(text) !== text);
    return telling.filter(([, written]) => change(written) === written).length * 2 > telling.length || undefined;
  };
  const ending = most(
    toPages.map(({ path }) => (path.endsWith('.html') ? 'html' : path.endsWith('/') ? 'folder' : 'bare')),
  );
  const urls = relative?.start === 'page' ? 'folder' : relative && ending === 'folder' ? 'bare' : ending;
  return {
    urls,
    numberPrefixes: shows(withoutNumberPrefixes),
    lowerCase: shows((word) => word.toLowerCase().replaceAll(' ', '-')),
  };
}

function rootsFor({ home, rooted }: Group, relative: Relative | undefined): Root[] {
  const roots = [...groupBy(rooted, ({ root }) => rootKey(root)).values()]
    .sort((a, b) => b.length - a.length)
    .map(([link]) => (link as Rooted).root);
  const own = relative?.folder ?? home;
  const isCovered =
    relative?.start === 'root'
      ? roots.some(({ folder }) => folder === own)
      : roots.some(({ folder }) => isWithin(folder, own));
  const all = isCovered ? roots : [{ folder: own, url: '/', flat: false }, ...roots];
  const isFlat = (root: Root): true | undefined =>
    root.flat || (relative?.start === 'name' && isWithin(root.folder, own)) || undefined;
  return all.map((root) => ({ ...root, flat: isFlat(root) }));
}

function fragmentsIn({ pages, sound }: Group, explained: readonly Explained[]): AimedFragment[] {
  const within = pages.flatMap(({ path, failingFragments }) =>
    failingFragments.map((fragment) => ({ target: path, fragment })),
  );
  return [
    ...within,
    ...[...sound, ...explained].flatMap(({ target, fragment }) =>
      fragment && isPage(target) ? { target, fragment } : [],
    ),
  ];
}

function siteFor(
  group: Group,
  candidates: Candidates,
  clues: Clues,
  index: string[],
  earlier?: Clues,
): Site<Inferred> | undefined {
  const { home, misses, pages, witness } = group;
  const isSite = isConvincing(group.rooted, group);
  const found = explainRelative(
    misses.filter(({ path }) => !path.startsWith('/')),
    home,
    candidates,
    clues,
    index,
    isSite,
  );
  const links = trusted(found, group, isSite);
  const relative = links.length > 0 ? found : undefined;
  const explained = [...group.rooted, ...links];
  const hasUrls = isConvincing(explained, group);

  const vote = chooseSlugs(
    {
      links: fragmentsIn(group, hasUrls ? explained : []),
      pages,
      witness: hasUrls ? 'urls' : witness ? 'signs' : undefined,
    },
    clues,
    earlier,
  );
  if (!hasUrls && !vote.slugs) return undefined;

  const conventions: Conventions = hasUrls
    ? {
        ...spellingOf(explained, relative),
        index: index.length > INDEX_NAMES.length ? index : undefined,
        linksFrom: relative?.start === 'root' ? 'root' : undefined,
        roots: rootsFor(group, relative),
      }
    : {};
  const total = (hasUrls ? explained.length : 0) + vote.gained;
  const [example] = hasUrls ? explained : [];
  const instance = example ? `, as ${example.path} in ${example.page.path} for ${example.target}` : '';
  return {
    generator: 'inferred',
    isInferred: true,
    home,
    folders: [home],
    settings: { ...conventions, slugs: vote.slugs, hasOtherAnchors: vote.hasOtherAnchors },
    evidence: `${count(total, 'link')} fail on the forge and work by these conventions${instance}${witness ? `; ${witness}` : ''}`,
  };
}

function soundTargets(clues: Clues): Set<string> {
  const isSound = (miss: Miss): boolean => clues.kindAt(forgePath(miss) ?? '\0') !== undefined;
  return new Set(
    clues.pages.flatMap((page) => page.links.filter((link) => isSound({ page, ...link })).map(({ path }) => path)),
  );
}

/** A source's path in the wrong letter case works on its author's disk, and so is a slip however often it is made. */
function isInOtherCase(clues: Clues, path: string | undefined): boolean {
  return (
    !!path && isPage(path) && clues.filesNamed(nameOf(path)).some((one) => one.toLowerCase() === path.toLowerCase())
  );
}

/** `earlier` is the tree before a change. The links that the change broke are no evidence. */
export function inferSites(clues: Clues, earlier?: Clues): Site<Inferred>[] {
  const worked = earlier && soundTargets(earlier);
  const [misses, sound]: [Miss[], Group['sound']] = [[], []];
  for (const page of clues.pages) {
    for (const link of page.links) {
      const target = forgePath({ page, ...link });
      const kind = target === undefined ? undefined : clues.kindAt(target);
      if (kind === 'file' && isPage(target as string)) sound.push({ page, ...link, target: target as string });
      else if (!kind && !worked?.has(link.path) && !isInOtherCase(clues, target)) misses.push({ page, ...link });
    }
  }
  const index = misses.length > 0 ? indexNamesOf(clues.pages) : INDEX_NAMES;
  const candidates = new Candidates(misses.length > 0 ? clues.pages : [], index);
  const rooted = explainRooted(
    misses.filter(({ path }) => path.startsWith('/')),
    candidates,
    clues,
  );
  const homeOf = homeFinder(rooted);
  const homes = new Map(clues.pages.map((page) => [page, homeOf(page.path)]));
  const pages = new Map<string, PageClues[]>();
  for (const [page, home] of homes) append(pages, home, page);
  const byHome = <Link extends Miss>(links: Link[]): Map<string | undefined, Link[]> =>
    groupBy(links, ({ page }) => homes.get(page));
  const [missesIn, soundIn, rootedIn] = [byHome(misses), byHome(sound), byHome(rooted)];
  const siteOf = (home: string, parts: string[]): Site<Inferred> | undefined => {
    const own = parts.flatMap((part) => pages.get(part) ?? []);
    const group: Group = {
      home,
      pages: own,
      misses: parts.flatMap((part) => missesIn.get(part) ?? []),
      sound: parts.flatMap((part) => soundIn.get(part) ?? []),
      rooted: parts.flatMap((part) => rootedIn.get(part) ?? []),
      witness: witnessOf(home, own, clues),
    };
    return siteFor(group, candidates, clues, index, earlier);
  };
  const sites = [...pages.keys()].flatMap((home) => siteOf(home, [home]) ?? []);
  // Folders whose URLs start at the repository's root are one site. So is the whole tree, if its top pages say so.
  const hasOwnRoot = (home: string): boolean =>
    home !== '' && !!rootedIn.get(home)?.some(({ root }) => root.folder === home);
  const isTopSite = missesIn.has('') && (sites.length === 0 || sites.some(({ home }) => home === ''));
  const sharing = new Set(
    rooted.flatMap(({ root, page, target, words }) =>
      root.folder === '' && words.length > 0 ? [homeOf(page.path), homeOf(target)] : [],
    ),
  );
  const parts = [...pages.keys()].filter((home) => !hasOwnRoot(home) && (isTopSite || sharing.has(home)));
  const whole = parts.length > 1 && siteOf('', parts);
  const all = whole
    ? [...sites.filter(({ home }) => !parts.includes(home)), { ...whole, folders: isTopSite ? [''] : parts }]
    : sites;
  const isShallow = (site: Site<Inferred>): boolean =>
    site.folders.includes('') && pages.size > 1 && !(whole && isTopSite);
  return all.map((site) => (isShallow(site) ? { ...site, settings: { ...site.settings, isShallow: true } } : site));
}
