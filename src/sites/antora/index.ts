// Antora: AsciiDoc in components, versions and modules. Each antora.yml is a site here, and they link to one another.
import { GITHUB_IDS } from '../../pages/slugs.ts';
import type { Generator } from '../site.ts';
import { idOf, publish } from './catalog.ts';
import { meaning } from './meanings.ts';
import { redirects } from './redirects.ts';
import { readRoot, type Settings } from './settings.ts';

export const antora: Generator<Settings> = {
  configs: ['antora.yml'],
  families: ['asciidoc'],
  // A playbook in another repository mostly sets these.
  otherAsciidocIds: { prefix: '', separator: '-' },
  read: (config, scout, folder) => [readRoot(config, scout, folder)],
  dialect: () => ({}),
  ids: () => GITHUB_IDS,
  frontMatterKeys: () => ['page-aliases'],
  redirects,
  publish,
  meaning,
  otherAnchor({ site, path }) {
    const { family, path: name } = idOf(site, path);
    const isPart = family === 'partial' || family === 'example' || /(?:^|\/)_/.test(name);
    return isPart ? 'never-included' : undefined;
  },
};
