import { folderOf, relativePath } from '../../base/paths.ts';
import { encodedUrl, type InSettings } from '../redirects.ts';
import type { Site } from '../site.ts';

export function redirects(_: Site, config: string): InSettings {
  return {
    file: config,
    keys: ['output', 'html', 'redirect'],
    // A relative target works wherever the book is served.
    spell({ from, to }) {
      const target = encodedUrl(relativePath(folderOf(from.url.slice(1)), to.url.slice(1)));
      // In a key, `#` always starts a fragment.
      return from.url.includes('#') ? undefined : [from.url, target];
    },
    urlOf: (written) => written.replace(/^\/?/, '/'),
  };
}
