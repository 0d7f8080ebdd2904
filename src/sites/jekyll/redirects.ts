import type { InFrontMatter } from '../redirects.ts';
import type { Scout, Site } from '../site.ts';
import { pluginsOf } from './plugins.ts';

const PLUGIN = 'jekyll-redirect-from';

export function redirects({ home, folders: [root = ''] }: Site, config: string, scout: Scout): InFrontMatter {
  const isOn = pluginsOf(scout.data(config), scout, home, root).names.has(PLUGIN);
  return {
    key: 'redirect_from',
    lacks: isOn ? undefined : `add ${PLUGIN} to the plugins in ${config}`,
    spell: (url) => url,
    urlOf: (written) => written.replace(/^\/?/, '/'),
  };
}
