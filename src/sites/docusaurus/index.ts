// Docusaurus, from version 2 on.

import { childOf } from '../../base/paths.ts';
import type { Generator } from '../site.ts';
import { ids, otherAnchor } from './anchors.ts';
import { meaning } from './links.ts';
import { type Docusaurus, placementOf, type Settings, translationsOf } from './model.ts';
import { redirects } from './redirects.ts';
import { FRONT_MATTER_KEYS, isTaken, PARTIAL, publish } from './routes.ts';
import { readSite } from './settings.ts';
import { dialect } from './syntax.ts';

/** What the options `include` and `exclude` keep out is read on the forge, unless it is a partial by its name. */
function leavesOut({ settings }: Docusaurus, file: string): boolean {
  if (!settings.sections.some(({ include, exclude }) => include || exclude) || !/\.mdx?$/.test(file)) return false;
  const { section, path = '' } = placementOf(settings, file) ?? {};
  return section !== undefined && file.endsWith('.md') && !PARTIAL.test(path) && !isTaken(section, path);
}

/** A translation is found by its original's path. */
function companions({ settings }: Docusaurus, file: string): string[] {
  const place = placementOf(settings, file);
  if (!place?.path || place.locale) return [];
  return settings.locales.map((locale) => childOf(translationsOf(place.section, locale), place.path));
}

export const docusaurus: Generator<Settings> = {
  configs: ['js', 'ts', 'mjs', 'mts', 'cjs', 'cts'].map((extension) => `docusaurus.config.${extension}`),
  ownsIdField: true,
  schemes: /^pathname:\/\/(?!\/\/|\w+:)/,
  read: (config, scout, given) => [readSite(config, scout, given)],
  leavesOut,
  companions,
  dialect,
  ids,
  frontMatterKeys: () => FRONT_MATTER_KEYS,
  redirects,
  publish,
  meaning,
  otherAnchor,
};
