import { relativePath } from '../../base/paths.ts';
import { type Part, textIn } from '../../formats/data/node.ts';
import { partAt } from '../../formats/data/places.ts';
import { urlByConventions } from '../conventions.ts';
import type { InSettings } from '../redirects.ts';
import type { Scout, Site } from '../site.ts';
import { readMkdocsConfig } from './config.ts';
import type { Settings } from './settings.ts';

const PLUGIN = 'redirects';

function find(root: Part): { holder: Part; keys: string[] } | undefined {
  const plugins = partAt(root, 'plugins') ?? partAt(root, 'project', 'plugins');
  const entries = plugins?.type === 'map' ? [plugins] : (plugins?.members.map(({ value }) => value) ?? []);
  const holder = entries.find((entry) => textIn(entry) === PLUGIN || partAt(entry, PLUGIN));
  return holder && { holder, keys: holder.type === 'text' ? [] : [PLUGIN] };
}

export function redirects(site: Site<Settings>, config: string, scout: Scout): InSettings {
  const { hasFolderUrls, languages } = site.settings;
  const { files, plugins } = readMkdocsConfig(config, scout);
  const urlOf = (path: string): string =>
    urlByConventions(path, { urls: hasFolderUrls ? 'folder' : 'html', index: ['index', 'README'] });
  const inDocs = (source = ''): string => relativePath(site.folders[0] as string, source);
  // A list of plugins in the config itself would replace the one that it inherits.
  const listing = files.find((file) => /^plugins:/m.test(scout.text(file))) ?? config;
  return {
    file: files.find((file) => scout.text(file).includes('redirect_maps')) ?? listing,
    keys: ['redirect_maps'],
    lacks: plugins.has(PLUGIN) ? undefined : `install mkdocs-redirects, add ${PLUGIN} to the plugins in ${listing}`,
    plugin: { find, withOptions: (name, options) => ({ [name]: options }) },
    spell({ from, to }) {
      // The redirects of the default language are made for the others too.
      if (languages && from.language !== languages.codes[0]) return undefined;
      const byUrl = `${from.url.slice(1).replace(/\/$|\.html$/, '') || 'index'}.md`;
      return [urlOf(inDocs(from.source)) === from.url ? inDocs(from.source) : byUrl, inDocs(to.source)];
    },
    urlOf,
  };
}
