import { Data } from '../../formats/data/data.ts';
import { type Part, textIn } from '../../formats/data/node.ts';
import { partAt } from '../../formats/data/places.ts';
import { decodePercents } from '../../formats/destination.ts';
import { type InSettings, placeOf } from '../redirects.ts';
import type { Scout } from '../site.ts';
import type { Docusaurus } from './model.ts';
import { readPlugins } from './plugins.ts';

const isPlugin = (part: Part | undefined): boolean => /client-redirects$/.test(textIn(part) ?? '');

function find(root: Part): { holder: Part; keys: string[] } | undefined {
  for (const { value: entry } of partAt(root, 'plugins')?.members ?? []) {
    const holder = isPlugin(entry) ? entry : isPlugin(entry.members[0]?.value) && entry.members[1]?.value;
    if (holder) return { holder, keys: [] };
  }
  return undefined;
}

export function redirects({ settings }: Docusaurus, config: string, scout: Scout): InSettings {
  const [options] = readPlugins(config, scout).redirects;
  const place = placeOf((options ?? new Data()).get('redirects'), config, ['redirects']);
  // The plugin makes each redirect once for every locale.
  const isTranslated = (url: string): boolean =>
    settings.locales.some(({ under }) => under && url.startsWith(`${under}/`));
  return {
    ...place,
    fields: ['from', 'to'],
    lacks: options ? undefined : `install @docusaurus/plugin-client-redirects, add it to the plugins in ${config}`,
    plugin: place.file === config ? { find, withOptions: (name, given) => [name, given] } : undefined,
    spell: ({ from, to }) => (isTranslated(from.url) ? undefined : [from.url, to.url]),
    urlOf: decodePercents,
  };
}
