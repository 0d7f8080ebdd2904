// VitePress: Markdown pages that Vite builds as Vue components.
import { relativePath } from '../../base/paths.ts';
import type { Generator } from '../site.ts';
import { ids, otherAnchor } from './anchors.ts';
import { meaning } from './meanings.ts';
import { rewriter } from './rewrites.ts';
import { CONFIGS, readSite, type Settings } from './settings.ts';
import { extension } from './syntax.ts';
import { companions } from './translations.ts';
import { isExcluded, publish } from './urls.ts';

const FOR_THE_FORGE = /(?:^|\/)(?:README|CONTRIBUTING|CHANGELOG|AGENTS|CLAUDE|SECURITY|CODE_OF_CONDUCT)[\w.-]*\.md$/;

export const vitepress: Generator<Settings> = {
  configs: CONFIGS,
  read: (config, scout, folder) => [readSite(config, scout, folder)],
  leavesOut({ folders: [folder = ''], settings }, source) {
    if (!FOR_THE_FORGE.test(source)) return false;
    const path = relativePath(folder, source);
    // Where the build lets dead links pass, the repository's own README is built too, but is not written for that.
    const isIncidental =
      !source.includes('/') && !settings.failsOnDeadLinks && rewriter(settings.rewrites)(path) === path;
    return isIncidental || isExcluded(settings, path);
  },
  dialect: ({ settings: { delimiters, hasMath, hasOwnTheme, isVersion2, hasFootnotes } }) => ({
    closesTags: true,
    explicitIds: delimiters === undefined,
    math: hasMath,
    idText: { hasAltText: isVersion2, footnotes: hasFootnotes ? undefined : 'name' },
    extension: extension({ delimiters, hasOwnTheme }),
  }),
  companions,
  ids,
  publish,
  meaning,
  otherAnchor,
};
