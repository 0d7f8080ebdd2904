// Antora redirects from each resource ID in a page's `page-aliases`.
import type { InFrontMatter } from '../redirects.ts';
import { aliasOf, idOf, type Root, urlOf } from './catalog.ts';

export function redirects(root: Root): InFrontMatter {
  return {
    key: 'page-aliases',
    spell(url, { source = '' }) {
      const [first = '', ...rest] = url
        .slice(1)
        .replace(/\.html$/, '.adoc')
        .split('/');
      // A folder of ROOT that is named like a module has that module's URLs.
      const isInModule = rest.length > 0 && root.settings.modules.includes(first);
      const [module, parts] = isInModule ? [first, rest] : ['ROOT', [first, ...rest]];
      return (module === idOf(root, source).module ? '' : `${module}:`) + parts.join('/');
    },
    urlOf(written, { source = '' }) {
      const alias = aliasOf(root, source, written);
      return alias?.isHere ? urlOf(alias.module, alias.path) : written;
    },
  };
}
