// Finds which folders are served under which URLs, from the links that start with a slash.
import { groupBy, remember } from '../../base/collections.ts';
import { childOf, folderOf, foldersAbove, isWithin, nameOf } from '../../base/paths.ts';
import type { Root } from '../../config/schema.ts';
import { isPageUrl } from '../../formats/destination.ts';
import { isPage, pageStem } from '../conventions.ts';
import { asBase } from '../site.ts';
import {
  type Candidate,
  type Candidates,
  type Clues,
  distinct,
  type Explained,
  keyOf,
  lettersOf,
  type Miss,
  namesIn,
} from './clues.ts';

export interface Rooted extends Explained {
  root: Required<Root>;
  /** How many words at the ends of the link and the file agree. */
  depth: number;
  isDeclared?: boolean;
}

/** A name that more files have, such as `overview`, is tried only among those near the linking page. */
const MOST_NAMESAKES = 60;
/** Where a folder of URLs draws this share of its pages from other folders than its main one, it is flat. */
const FLAT_SHARE = 0.25;
const UNIQUE_SHARE = 0.85;
const LANGUAGE = /^[a-z]{2}(?:[-_][a-z]{2,4})?$/i;
const ENGLISH = /(?:^|\/)en(?:[-/]|$)/i;

export const rootKey = ({ folder, url }: Root): string => `${folder}\0${url}`;

export function commonFolder(folders: readonly string[]): string {
  return folders.reduce(
    (common, folder) => [common, ...foldersAbove(common)].find((one) => isWithin(one, folder)) ?? '',
    folders[0] ?? '',
  );
}

function near<Thing extends { path: string }>(things: readonly Thing[], page: string): readonly Thing[] {
  let kept = things;
  for (const folder of foldersAbove(page).reverse()) {
    if (kept.length <= MOST_NAMESAKES) break;
    kept = kept.filter(({ path }) => isWithin(folder, path));
  }
  return kept.slice(0, MOST_NAMESAKES);
}

/** The roots that explain the longest end of the link. */
function optionsFor(miss: Miss, candidates: Candidates, clues: Clues): Rooted[] {
  const isForPage = isPageUrl(miss.path) || isPage(miss.path);
  const names = isForPage ? namesIn(miss.path) : miss.path.split('/').filter(Boolean);
  const asFile = (path: string): Candidate => ({
    path,
    words: [path, ...foldersAbove(path)]
      .reverse()
      .map((one) => ({ text: nameOf(one), key: keyOf(nameOf(one)), folder: folderOf(one) })),
  });
  const last = names.at(-1) ?? '';
  const pages = near(candidates.endingIn(last), miss.page.path);
  const found =
    pages.length > 0
      ? pages
      : near(isPage(last) ? [] : clues.filesNamed(nameOf(miss.path)).map((path) => ({ path })), miss.page.path).map(
          ({ path }) => asFile(path),
        );
  const keys = names.map(keyOf);
  const options = found.flatMap(({ path, words, isDeclared }): Rooted[] => {
    let depth = 0;
    while (depth < Math.min(keys.length, words.length) && words.at(-1 - depth)?.key === keys.at(-1 - depth)) depth++;
    if (depth === 0 || (isDeclared && depth < words.length)) return [];
    const folder = isDeclared ? folderOf(path) : (words.at(-depth)?.folder as string);
    const root = { folder, url: asBase(names.slice(0, -depth).join('/')), flat: false };
    return [{ ...miss, target: path, words: isPage(path) ? words.slice(-depth) : [], root, depth, isDeclared }];
  });
  const deepest = Math.max(...options.map(({ depth }) => depth));
  return options.filter(({ depth }) => depth === deepest);
}

/** Translations and versions have the same names, so that one link may fit several roots. */
function chosen(options: readonly Rooted[][]): Rooted[] {
  const votes = groupBy(options.flat(), ({ root }) => rootKey(root));
  // Pages that write `/de/a` for their own folder do not mean that folder by `/a`.
  const named = groupBy(options.flat(), ({ root, words: [first], page }) => {
    const folder = first && childOf(root.folder, first.text);
    return folder && isWithin(folder, page.path) ? rootKey({ folder, url: root.url }) : '';
  });
  const inside = groupBy(options.flat(), ({ root, page }) => (isWithin(root.folder, page.path) ? rootKey(root) : ''));
  const isNamed = (key: string): boolean => (named.get(key)?.length ?? 0) * 4 > (inside.get(key)?.length ?? 0);
  const merits = ({ root, page }: Rooted): number[] => [
    Number(!isNamed(rootKey(root))),
    commonFolder([root.folder, page.path]).length,
    votes.get(rootKey(root))?.length ?? 0,
    Number(ENGLISH.test(root.folder)),
    -foldersAbove(root.folder).length,
  ];
  const better = (a: Rooted, b: Rooted): Rooted => {
    const [left, right] = [merits(a), merits(b)];
    const at = left.findIndex((merit, i) => merit !== right[i]);
    return at >= 0 && (right[at] as number) > (left[at] as number) ? b : a;
  };
  return options.filter((some) => some.length > 0).map((some) => some.reduce(better));
}

/**
 * One root before one a language: a translation's root gives way to the main language's, if that explains all its links
 * too, and no fewer of their fragments. `options` has all the roots of each link.
 */
function unified(links: readonly Rooted[], options: readonly Rooted[][], clues: Clues): Rooted[] {
  const optionsOf = new Map(options.flatMap((some) => some.map((one) => [one, some] as const)));
  const groups = [...groupBy(links, ({ root }) => rootKey(root)).values()];
  const roots = groups.map(([link]) => (link as Rooted).root);
  const fitting = (some: readonly Rooted[]): number => {
    const aimed = some.filter(({ fragment, target }) => fragment && isPage(target));
    const outlines = clues.outlinesOf([...new Set(aimed.map(({ target }) => target))]);
    const names = new Map(
      [...outlines].map(([page, { titles, ids }]) => [page, new Set([...titles, ...ids].map(lettersOf))]),
    );
    return aimed.filter(({ fragment = '', target }) => names.get(target)?.has(lettersOf(fragment))).length;
  };
  return groups.flatMap((group) => {
    const { folder, url } = (group[0] as Rooted).root;
    if (!LANGUAGE.test(nameOf(folder)) || ENGLISH.test(nameOf(folder))) return group;
    const isMain = (other: string): boolean =>
      other === folderOf(folder) || (folderOf(other) === folderOf(folder) && ENGLISH.test(nameOf(other)));
    const main = roots.find((other) => other.url === url && isMain(other.folder));
    if (!main) return group;
    const shared = group.flatMap(
      (link) => optionsOf.get(link)?.find(({ root }) => rootKey(root) === rootKey(main)) ?? [],
    );
    return shared.length === group.length && fitting(shared) >= fitting(group) ? shared : group;
  });
}

/** Where one folder of URLs has pages of several folders, it is one flat root. */
function flattened(links: readonly Rooted[], clues: Clues): Rooted[] {
  const uniqueness = new Map<string, boolean>();
  const hasUniqueNames = (folder: string): boolean =>
    remember(uniqueness, folder, () => {
      const stems = clues.pages
        .flatMap(({ path }) => (isWithin(folder, path) ? keyOf(pageStem(path)) : []))
        .filter((stem) => !/^(?:_?index|readme)$/.test(stem));
      return new Set(stems).size >= stems.length * UNIQUE_SHARE;
    });
  const homeOf = ({ words }: Rooted): string => words.at(-1)?.folder ?? '';
  const regionOf = (link: Rooted): string =>
    [homeOf(link), ...foldersAbove(homeOf(link)), ''].findLast(hasUniqueNames) ?? homeOf(link);
  const urlOf = ({ path }: Rooted): string => asBase(namesIn(path).slice(0, -1).join('/'));
  const groups = groupBy(links, (link) =>
    link.words.length === 0 || link.isDeclared ? '' : `${urlOf(link)}\0${regionOf(link)}`,
  );
  return [...groups].flatMap(([key, group]) => {
    const counts = [...groupBy(group, homeOf).values()].map((some) => distinct(some, ({ target }) => target));
    const total = counts.reduce((sum, count) => sum + count, 0);
    if (key === '' || total - Math.max(...counts) < total * FLAT_SHARE) return group;
    const root = { folder: commonFolder(group.map(homeOf)), url: urlOf(group[0] as Rooted), flat: true };
    return group.map((link) => ({ ...link, root }));
  });
}

/** Pages that declare their URLs may lie anywhere, so those with one prefix share a root. */
function gathered(links: readonly Rooted[]): Rooted[] {
  return [...groupBy(links, ({ isDeclared, root }) => (isDeclared ? root.url : ''))].flatMap(([url, group]) => {
    const root = { folder: commonFolder(group.map(({ target }) => folderOf(target))), url, flat: false };
    return url === '' ? group : group.map((link) => ({ ...link, root }));
  });
}

/** The links that a root explains. One file alone makes no root, unless the link has its folder too. */
export function explainRooted(misses: readonly Miss[], candidates: Candidates, clues: Clues): Rooted[] {
  const options = misses.map((miss) => optionsFor(miss, candidates, clues));
  const links = gathered(flattened(unified(chosen(options), options, clues), clues));
  return [...groupBy(links, ({ root }) => rootKey(root)).values()].flatMap((group) => {
    const isTelling =
      distinct(group, ({ target }) => target) > 1 || group.some(({ depth, root }) => depth > 1 || root.url === '/');
    return isTelling ? group : [];
  });
}
