import { folderOf } from '../../base/paths.ts';
import { decodePercents } from '../../formats/destination.ts';
import { encodedUrl, type InSettings } from '../redirects.ts';
import type { Scout, Site } from '../site.ts';

export function redirects(_: Site, config: string, scout: Scout): InSettings {
  const other = scout.path(scout.data(config).get('redirects', '$ref'), folderOf(config));
  return {
    file: other ?? config,
    keys: other === undefined ? ['redirects'] : [],
    fields: ['source', 'destination'],
    takesFiles: true,
    spell: ({ from, to }) => [encodedUrl(from.url), encodedUrl(to.url)],
    urlOf: (written) => decodePercents(written).replace(/^\/?/, '/'),
  };
}
