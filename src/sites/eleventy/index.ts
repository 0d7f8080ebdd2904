// Eleventy, whose pages are templates in Liquid or Nunjucks before they are Markdown.
import { folderOf, relativePath } from '../../base/paths.ts';
import { isPageUrl } from '../../formats/destination.ts';
import { defineExtension } from '../../formats/dialect.ts';
import { asUrl, relativeTo, rootedAt } from '../rules.ts';
import type { Generator } from '../site.ts';
import { IDS, otherAnchor } from './anchors.ts';
import { companions } from './data-files.ts';
import { isIgnored, publish } from './publish.ts';
import { FIELDS, read, type Settings } from './settings.ts';

const extension = defineExtension('eleventy', () => ({
  opener: /\{[{%]/,
  hidden: /\{%-? ?comment ?-?%\}[\s\S]{0,5000}?\{%-? ?endcomment ?-?%\}|\{# [\s\S]{0,5000}?#\}/g,
  inert: /\{%-? ?raw ?-?%\}[\s\S]{0,5000}?\{%-? ?endraw ?-?%\}/g,
  tags: [
    {
      kind: 'source',
      pattern: /\{\{-? {0,9}["'](?<target>[^"'\n]{1,300})["'] {0,9}\| {0,9}inputPathToUrl\b[^{}\n]{0,100}\}\}/dg,
      only: 'outside-fences',
    },
    {
      kind: 'route',
      pattern: /\{\{ {0,9}["'](?<target>\/[^"'\s]{0,300})["'] {0,9}\| {0,9}url {0,9}\}\}/dg,
      only: 'as-destination',
    },
  ],
  generator: /\{%-?\s{0,9}(?!end|raw|if|el|unless|set|assign|comment|highlight|capture)\w|^#.{0,200}\{\{/m,
}));

/** Such files are read on the forge, though Eleventy builds them too. */
const FOR_THE_FORGE = /^(?:README|CONTRIBUTING|CHANGELOG|LICENSE|SECURITY|CODE_OF_CONDUCT|AGENTS)\.md$/i;

export const eleventy: Generator<Settings> = {
  configs: [
    '.eleventy.js',
    '.eleventy.cjs',
    ...['js', 'mjs', 'cjs', 'ts'].map((extension) => `eleventy.config.${extension}`),
  ],
  families: ['markdown', 'html'],
  read,
  leavesOut: ({ home, settings }, path) => FOR_THE_FORGE.test(relativePath(home, path)) || isIgnored(settings, path),
  companions,
  dialect: () => ({ explicitIds: true, extension: extension() }),
  ids: ({ settings }) => IDS[settings.slugs],
  frontMatterKeys: () => FIELDS,
  publish,
  meaning({ site, file, link, path, table }) {
    const { linksSources, transformsImages } = site.settings;
    const isSource = link.kind === 'image' ? transformsImages : linksSources && /\.(?:md|njk|liquid)$/.test(path);
    const input = site.folders[0] as string;
    const beside = relativeTo(folderOf(file));
    // Eleventy itself looks beside the page last, so `index.md` is the home page wherever it is written.
    const inputs = [rootedAt(input, ''), rootedAt(input), beside];
    if (link.kind === 'source') return { rules: [rootedAt(site.home, ''), ...inputs] };
    const isByEleventy = link.kind !== 'image' && linksSources === 'own';
    const sources = !isSource ? [] : isByEleventy ? inputs : [beside, rootedAt(input), rootedAt(input, '')];
    // The command line may give a prefix, and the rest of the host then belongs to others.
    const isBeside =
      site.base === undefined &&
      path.startsWith('/') &&
      isPageUrl(path) &&
      !table().hasSection(path.split('/')[1] ?? '');
    return {
      rules: [...sources, { ...asUrl(link.kind === 'route' ? 'site' : 'either'), stopsAtRoot: true }],
      doubt: isBeside ? 'maybe-beside-site' : undefined,
    };
  },
  otherAnchor,
};
