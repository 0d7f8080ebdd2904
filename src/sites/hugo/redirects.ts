import { folderOf, joinPath, relativePath } from '../../base/paths.ts';
import type { InFrontMatter } from '../redirects.ts';
import type { Site } from '../site.ts';
import type { Route } from '../table.ts';
import type { Settings } from './settings.ts';
import { bare } from './urls.ts';

export function redirects({ settings }: Site<Settings>): InFrontMatter {
  const prefixOf = ({ language }: Route): string =>
    settings.languages.find(({ code }) => code === language)?.prefix ?? '';
  // With ugly URLs, the alias `/a/` makes `a.html`.
  const mayBeUgly = settings.uglyUrls === true || (settings.uglyUrls && settings.uglyUrls.length > 0);
  const inFull = (url: string): string => (mayBeUgly && url.endsWith('/') ? `${url}index.html` : url);
  return {
    key: 'aliases',
    lacks: settings.hasAliases ? undefined : 'turn off disableAliases',
    // Versions differ on whether an alias from the root gets the language's prefix. A relative one suits them all.
    spell: (url, page) =>
      inFull(
        prefixOf(page)
          ? (relativePath(folderOf(bare(page.url)), bare(url)) || '.') + (url.endsWith('/') ? '/' : '')
          : url,
      ),
    urlOf(written, page) {
      if (written.startsWith('/')) return written.startsWith(`${prefixOf(page)}/`) ? written : prefixOf(page) + written;
      return `/${joinPath(folderOf(bare(page.url)), written) ?? written}${written.endsWith('/') ? '/' : ''}`;
    },
  };
}
