// Finds where relative links start from.
import { sole } from '../../base/collections.ts';
import { folderOf, foldersAbove, isWithin, joinPath, nameOf, withoutExtension } from '../../base/paths.ts';
import { isPageUrl } from '../../formats/destination.ts';
import { isPage, pageStem } from '../conventions.ts';
import { type Candidate, type Candidates, type Clues, type Explained, type Miss, namesIn } from './clues.ts';

/** From the source's folder; from the page, as a folder; from the site's root; or by the last word alone. */
export type Start = 'source' | 'page' | 'root' | 'name';

export interface Relative {
  start: Start;
  /** With `root`: that folder. */
  folder?: string;
  links: Explained[];
}

/** The start that explains the most, the plainest first. `home` holds the pages; `isSite`, if other links show that. */
export function explainRelative(
  misses: readonly Miss[],
  home: string,
  candidates: Candidates,
  clues: Clues,
  indexNames: readonly string[],
  isSite: boolean,
): Relative {
  const from = (folder: string, { path }: Miss): Pick<Candidate, 'path' | 'words'> | undefined => {
    const joined = joinPath(folder, path);
    if (joined === undefined) return undefined;
    if (clues.kindAt(joined) === 'file') return { path: joined, words: [] };
    // A source's name is not a URL: it must be right to the letter.
    return isPage(path) ? undefined : candidates.at(joined);
  };
  const byName = ({ path }: Miss): Candidate | undefined => {
    const names = namesIn(path.replace(/^(?:\.\/)+/, ''));
    const isForPage = names.length === 1 && (isPageUrl(path) || isPage(path));
    return isForPage
      ? sole(candidates.endingIn(names[0] as string).filter((one) => isWithin(home, one.path) && !one.isDeclared))
      : undefined;
  };
  const ownFolder = ({ page: { path } }: Miss): string =>
    indexNames.includes(pageStem(path)) ? folderOf(path) : withoutExtension(path);
  const explain = (find: (miss: Miss) => Pick<Candidate, 'path' | 'words'> | undefined): Explained[] =>
    misses.flatMap((miss) => {
      const found = find(miss);
      const depth = namesIn(miss.path).filter((name) => nameOf(name) !== '..' && name !== '.').length;
      return found ? { ...miss, target: found.path, words: depth > 0 ? found.words.slice(-depth) : [] } : [];
    });
  const beside = (miss: Miss): ReturnType<typeof from> => from(folderOf(miss.page.path), miss);
  // A path from the repository's root is a common slip, and no convention.
  const roots = new Set(
    [
      home,
      ...misses.flatMap(({ page }) =>
        foldersAbove(page.path)
          .filter((folder) => folderOf(folder) === home)
          .slice(0, 1),
      ),
    ].filter(Boolean),
  );
  const options: Relative[] = [
    { start: 'source', links: explain(beside) },
    { start: 'page', links: explain((miss) => (isPage(miss.path) ? undefined : from(ownFolder(miss), miss))) },
    ...[...roots].slice(0, 20).map(
      (folder): Relative => ({
        start: 'root',
        folder,
        links: explain((miss) => (isWithin(folder, miss.page.path) ? (from(folder, miss) ?? beside(miss)) : undefined)),
      }),
    ),
    { start: 'name', links: explain((miss) => byName(miss) ?? beside(miss)) },
  ];
  // A few stale links must not tip the choice to a start that explains more only because it is looser.
  const beats = ({ start, links }: Relative, best: Relative): boolean =>
    links.length > (start === 'page' ? best.links.length : best.links.length * 1.2 + Number(isSite));
  return options.reduce((best, option) => (beats(option, best) ? option : best));
}
