import type { Generator } from '../site.ts';
import { CONFIG_NAMES } from './config.ts';
import { fileAt } from './files.ts';
import { idRulesOf, otherAnchor } from './ids.ts';
import { meaning } from './links.ts';
import { frontMatterKeys, publish } from './publish.ts';
import { redirects } from './redirects.ts';
import { readSite, type Settings } from './settings.ts';
import { dialectOf } from './shortcodes.ts';

export const hugo: Generator<Settings> = {
  configs: CONFIG_NAMES,
  withoutConfig: { page: '_index.md', syntax: /\{\{[<%]\s{0,9}(?:rel)?ref\s/ },
  read: readSite,
  families: ['markdown', 'html'],
  leavesOut: ({ settings }, path) =>
    (settings.ignoredFiles.length > 0 || settings.mounts.some(({ include, exclude }) => include || exclude)) &&
    !fileAt(settings, path),
  dialect: ({ settings }) => dialectOf(settings),
  ids: ({ settings }) => idRulesOf(settings),
  frontMatterKeys,
  redirects,
  publish,
  meaning,
  otherAnchor,
};
