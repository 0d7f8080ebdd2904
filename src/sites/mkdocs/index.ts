// MkDocs, with Material and the plugins that bear on links. Zensical and ProperDocs build the same sites.

import { childOf, nameOf } from '../../base/paths.ts';
import type { Generator, Scout } from '../site.ts';
import { POST_KEYS } from './blog.ts';
import { dialectOf } from './dialect.ts';
import { meaningOf } from './meaning.ts';
import { publishSite } from './publish.ts';
import { redirects } from './redirects.ts';
import { readSite, type Settings } from './settings.ts';
import { idRulesOf } from './slugs.ts';

const TAG_LISTS = ['TAGS', 'material/tags'];

/** A workflow is often named after MkDocs too. */
const isConfig = (path: string, scout: Scout): boolean =>
  mkdocs.configs?.includes(nameOf(path)) || /^(?:site_name|INHERIT):/m.test(scout.text(path));

export const mkdocs: Generator<Settings> = {
  configs: ['mkdocs.yml', 'mkdocs.yaml', 'zensical.toml', 'zensical.yml', 'properdocs.yml', 'properdocs.yaml'],
  otherConfigs: /(?:^|\/)(?:mkdocs[._-][\w.-]+|[\w-]+[._-]mkdocs)\.ya?ml$/,
  read: (config, scout, folder) =>
    folder !== undefined || isConfig(config, scout) ? readSite(config, scout, folder) : [],
  unknownCode: ({ settings }) => settings.rewriter,
  dialect: ({ settings }) => dialectOf(settings),
  ids: ({ settings }) => idRulesOf(settings.ids),
  frontMatterKeys: ({ settings }) => (settings.blogs.length > 0 ? POST_KEYS : []),
  redirects,
  publish: publishSite,
  meaning: meaningOf,
  otherAnchor({
    site: {
      settings,
      folders: [docs = ''],
    },
    path,
    pages,
    fragment,
  }) {
    const calls = pages.flatMap((page) => page.calls ?? []);
    if (
      calls.some((call) => TAG_LISTS.includes(call)) ||
      (settings.tagsFile && path === childOf(docs, settings.tagsFile))
    )
      return 'tag-list';
    if (settings.blogs.some(({ folder }) => path === childOf(docs, childOf(folder, 'index.md')))) return 'post-list';
    const mayMake = (call: string): boolean =>
      !settings.documentsPythonOnly || !/^[\w.]+$/.test(call) || fragment.startsWith(call.split('.')[0] as string);
    return calls.some(mayMake) ? 'documented-code' : undefined;
  },
};
