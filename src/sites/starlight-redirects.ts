import { type InSettings, placeOf } from './redirects.ts';
import type { Scout, Site } from './site.ts';

export function redirects({ base = '/' }: Site, config: string, scout: Scout): InSettings {
  return {
    ...placeOf(scout.data(config).get('redirects'), config, ['redirects']),
    // Astro puts the base before the old URL, but not before the new one. It adds `.html` to the old one by itself.
    spell: ({ from, to }) => [from.url.replace(/\.html$/, ''), base + to.url.slice(1)],
    urlOf: (written) => written,
  };
}
