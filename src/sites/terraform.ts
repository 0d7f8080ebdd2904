// The Terraform Registry shows a provider's `docs`, or the older `website/docs`, and takes the links of both.
import { childOf, folderOf, relativePath } from '../base/paths.ts';
import { defineExtension } from '../formats/dialect.ts';
import { GITHUB_IDS } from '../pages/slugs.ts';
import { AS_WRITTEN, type Ending, inRepository, relativeTo, rootedAt } from './rules.ts';
import type { Generator } from './site.ts';

interface Settings {
  /** As in `terraform-provider-NAME`. */
  provider?: string;
}

const MANIFEST = 'terraform-registry-manifest.json';
const KNOWN_FOLDER = /(?:^|\/)(?:website\/docs\/[rd]|docs\/(?:resources|data-sources))$/;
const PAGE =
  /^((?:cdktf\/[^/]+\/)?(?:index|(?:[rd]|guides|functions|actions|data-sources|(?:ephemeral-|list-)?resources)\/.+?))(?:\.html)?\.(?:md|markdown)$/;
const OTHER_LAYOUT: Record<string, string> = { r: 'resources', d: 'data-sources', resources: 'r', 'data-sources': 'd' };
const ENDINGS: Ending[] = [
  AS_WRITTEN,
  ...['.html', '.md', '.markdown', '.html.markdown', '.html.md'].map((end): Ending => [end, '']),
];
const BY_NAME = { scope: 'pages', endings: ENDINGS };
const PROVIDER_ROOT = /^\/(?:docs\/providers\/([^/]+)|providers\/[^/]+\/([^/]+)\/latest\/docs)\//;

const extension = defineExtension('terraform', () => ({
  // A list item that starts with a name in backticks describes an argument, and gets an anchor.
  extend(page, text) {
    const repeats = new Map<string, number>();
    for (const { 1: name = '', index } of text.chars.matchAll(/^[ \t]{0,20}[*+-] {1,4}`([\w.-]{1,200})`/gm)) {
      const n = repeats.get(name) ?? 0;
      repeats.set(name, n + 1);
      for (const id of n === 0 ? [name, `${name}-1`] : [`${name}-${n + 1}`])
        page.anchors.push({ id, start: index, implied: true });
    }
  },
}));

export const terraform: Generator<Settings> = {
  configs: [MANIFEST],
  configFolder: KNOWN_FOLDER,
  read(config, scout, given) {
    const home = config.endsWith(MANIFEST) ? folderOf(config) : config.replace(KNOWN_FOLDER, '');
    const module = scout.text(childOf(home, 'go.mod'));
    const provider = /^module \S*terraform-provider-([\w-]+)/m.exec(module)?.[1];
    if (given !== undefined) return [{ home, folders: [given], settings: { provider } }];
    if (!provider && !module.includes('hashicorp/terraform-plugin-') && !scout.isFile(childOf(home, MANIFEST)))
      return [];
    return ['docs', 'website/docs']
      .map((name) => childOf(home, name))
      .filter((folder) => scout.isFolder(folder))
      .map((folder) => ({ home, folders: [folder], settings: { provider } }));
  },
  leavesOut: ({ folders: [folder = ''] }, path) => !PAGE.test(relativePath(folder, path)),
  dialect: () => ({ extension: extension() }),
  ids: () => GITHUB_IDS,
  publish({ folders: [folder = ''] }, table, content) {
    for (const source of content.filesIn(folder)) {
      const name = PAGE.exec(relativePath(folder, source))?.[1];
      if (name === undefined) continue;
      table.add(`/${name}`, source);
      const other = name.replace(/[^/]+(?=\/[^/]+$)/, (category) => OTHER_LAYOUT[category] ?? category);
      for (const one of name === 'index' ? [name, ''] : [name, other]) table.name(BY_NAME.scope, one, source);
    }
  },
  meaning({ site: { folders, settings }, file, path }) {
    const [root, old, name = old] = PROVIDER_ROOT.exec(path) ?? [];
    const isOwn = root !== undefined && (settings.provider ?? name) === name;
    if (isOwn)
      return {
        rules: [rootedAt('', root, BY_NAME)],
        doubt: settings.provider ? undefined : 'other-provider',
      };
    const category = folderOf(relativePath(folders[0] as string, file));
    // The front page's URL ends in `docs`, without a slash.
    const fromFrontPage = category === '' ? ['docs/', './docs/'].map((prefix) => rootedAt('', prefix, BY_NAME)) : [];
    return {
      rules: [...inRepository(file), relativeTo(category, BY_NAME), ...fromFrontPage, rootedAt('', '/docs/', BY_NAME)],
      doubt: path.startsWith('/') && !path.endsWith('.md') ? 'terraform-page' : undefined,
    };
  },
};
