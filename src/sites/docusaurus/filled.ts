// The places of a site that hold more when it is built than they do in the tree.
import { childOf, foldersAbove, isWithin, joinPath } from '../../base/paths.ts';
import type { Scout } from '../site.ts';
import type { Settings } from './model.ts';

const ALL_PAGES = /(?:\/\*\*)?(?:\/\*(?:\.mdx?)?)?\/?$/;

/** Folders of docs that are missing, and those in them that are there by name only, as a submodule is. */
export function absentPages(roots: string[], scout: Scout): Settings['filled'] {
  const inner = roots.flatMap((root) =>
    scout.namesIn(root).flatMap((name) => (name.includes('.') ? [] : childOf(root, name))),
  );
  return [...roots, ...inner]
    .filter((path) => !scout.isFolder(path) && !scout.isFile(path))
    .map((folder) => ({ folder, why: `the pages of ${folder} are not in the tree` }));
}

/** What `.gitignore` names among the docs, the static files or the code is written by a script before the build. */
export function ignoredPlaces(home: string, roots: string[], scout: Scout): Settings['filled'] {
  const places = [...roots, childOf(home, 'static'), childOf(home, 'src')];
  const holders = new Set(places.flatMap((place) => [place, ...foldersAbove(place), '']));
  return [...holders].flatMap((holder) =>
    scout
      .text(childOf(holder, '.gitignore'))
      .split('\n')
      .map((line) => line.trim())
      .filter((line) => /^[^#!]/.test(line))
      .flatMap((line) => joinPath(holder, `/${line}`.replace(ALL_PAGES, '')) ?? [])
      .filter((path) => !/\*|\/\.|node_modules/.test(path) && places.some((place) => isWithin(place, path)))
      .map((folder) => ({ folder, why: `git ignores ${folder}, so the build may make it` })),
  );
}
