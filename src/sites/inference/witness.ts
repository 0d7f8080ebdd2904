// Signs that a folder is published, other than the links that fail in it.
import { childOf, foldersAbove } from '../../base/paths.ts';
import type { Clues, PageClues } from './clues.ts';

const OF_A_SITE = ['CNAME', '.nojekyll', '_layouts', '_includes'];
/** Higher up, these may belong to the program that the pages describe. */
const BESIDE_PAGES = ['_redirects', 'netlify.toml', 'vercel.json', 'index.html', 'layouts', 'templates', 'theme'];

/** What shows that `pages`, which lie in `home`, are made for a site. */
export function witnessOf(home: string, pages: readonly PageClues[], clues: Clues): string | undefined {
  if (clues.isTrusted) return 'it is taken on trust';
  const forSite = pages.filter(({ isForSite }) => isForSite).length;
  if (forSite > 1 && forSite * 2 >= pages.length) return 'its pages have front matter or are MDX';
  const file = [
    ...[home, ...foldersAbove(home), ''].flatMap((folder) => OF_A_SITE.map((name) => childOf(folder, name))),
    ...(home ? BESIDE_PAGES.map((name) => childOf(home, name)) : []),
  ].find((path) => clues.kindAt(path) !== undefined);
  return file && `there is ${file}`;
}
