// The places of a site that hold more when it is built than they do in the tree.

import { namedDoubt } from '../../base/doubts.ts';
import { childOf, foldersAbove, globMatcher, isWithin, joinPath } from '../../base/paths.ts';
import type { Filled, Scout } from '../site.ts';

const ALL_PAGES = /(?:\/\*\*)?(?:\/\*(?:\.mdx?)?)?\/?$/;

/** Folders of docs that are missing, and those in them that are there by name only, as a submodule is. */
export function absentPages(roots: string[], scout: Scout): Filled[] {
  const inner = roots.flatMap((root) =>
    scout.namesIn(root).flatMap((name) => (name.includes('.') ? [] : childOf(root, name))),
  );
  return [...roots, ...inner]
    .filter((path) => !scout.isFolder(path) && !scout.isFile(path))
    .map((folder) => ({ folder, why: namedDoubt('absent-pages', folder) }));
}

/** The files or folders that a pattern of `.gitignore` stands for. Other wildcards count only where pages are meant. */
function placesOfPattern(holder: string, line: string, roots: string[]): string[] {
  const path = joinPath(holder, `/${line}`.replace(ALL_PAGES, ''));
  if (path === undefined || /^\*+\.\w+$/.test(line)) return [];
  if (/^[^/*]+\.mdx?$/.test(line)) return roots.flatMap((root) => (isWithin(holder, root) ? childOf(root, line) : []));
  if (!path.includes('*')) return [path];
  const names = path.split('/');
  return roots.flatMap((root) => {
    const depth = root.split('/').length;
    const rest = names.slice(depth).join('/');
    if (!root || !globMatcher([names.slice(0, depth).join('/')])(root) || names[0] === '**') return [];
    if (rest.includes('*') && !/\.mdx?$/.test(line)) return [];
    return joinPath(root, rest.replace(/[^/*]*\*.*/, '')) ?? [];
  });
}

/** What `.gitignore` names in the site is written by a script before the build. */
export function ignoredPlaces(home: string, roots: string[], scout: Scout): Filled[] {
  const places = [...roots, home, childOf(home, 'static')];
  const holders = new Set(places.flatMap((place) => [place, ...foldersAbove(place), '']));
  return [...holders].flatMap((holder) =>
    scout
      .text(childOf(holder, '.gitignore'))
      .split('\n')
      .map((line) => line.trim())
      .filter((line) => /^[^#!]/.test(line))
      .flatMap((line) => placesOfPattern(holder, line, roots))
      .filter((path) => path !== home && places.some((place) => isWithin(place, path)))
      .map((folder) => ({ folder, why: namedDoubt('ignored-folder', folder) })),
  );
}
