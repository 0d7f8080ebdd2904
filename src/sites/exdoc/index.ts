// ExDoc publishes all guides in one folder, beside a page for each module.
import { folderOf, nameOf, stemOf } from '../../base/paths.ts';
import { defineExtension } from '../../formats/dialect.ts';
import { dashedRepeat, GITHUB_IDS, type IdRules } from '../../pages/slugs.ts';
import { asUrl, inRepository, relativeTo, rootedAt } from '../rules.ts';
import type { Generator } from '../site.ts';
import { readProject, type Settings } from './settings.ts';

const GUIDES = 'guides';

const slug = (text: string): string => (text.toLowerCase().match(/[\p{L}\p{N}_]+/gu) ?? []).join('-');

/** Guides are read on the forge too, so its IDs pass. */
const IDS: IdRules = {
  slug,
  repeat: dashedRepeat,
  caseSensitive: true,
  builtIn: /^(?:content$|fn(?:ref)?:)/,
  alternative: GITHUB_IDS,
  hasHtmlId: ({ level, id }) => level === 2 || level === 3 || id !== undefined,
};

const extension = defineExtension('exdoc', () => ({
  // A destination in backticks names a module, a function or a task.
  extend(page) {
    page.links = page.links.filter(({ target }) => !target.startsWith('`'));
    page.slips &&= page.slips.filter(({ target }) => !target.startsWith('`'));
  },
}));

export const exdoc: Generator<Settings> = {
  configs: ['mix.exs'],
  read: readProject,
  leavesOut: ({ settings }, path) => !settings.isPartial && !settings.extras.some(([source]) => source === path),
  dialect: () => ({ explicitIds: true, extension: extension() }),
  ids: () => IDS,
  publish({ folders, settings }, table, content) {
    const unlisted = settings.isPartial ? folders.flatMap((folder) => content.filesIn(folder)) : [];
    const extras: Settings['extras'] = [
      ...settings.extras.filter(([source]) => content.isFile(source)),
      ...unlisted.filter((path) => path.endsWith('.md')).map((path): [string] => [path]),
    ];
    const ids = extras.map(([source, filename]) => filename ?? slug(stemOf(source)));
    let repeats = 0;
    for (const [i, [source]] of extras.entries()) {
      const id = ids[i] as string;
      const isRepeated = i < settings.extras.length && !settings.isPartial && ids.indexOf(id) !== ids.lastIndexOf(id);
      table.add(`/${isRepeated ? `${id}-${++repeats}` : id}.html`, source);
      table.name(GUIDES, nameOf(source), source);
    }
    for (const name of ['index', 'api-reference', 'search', '404']) table.generated(`/${name}.html`);
    for (const name of settings.redirects) table.redirect(`/${name}.html`, { url: undefined });
    for (const [folder, url] of settings.assets) table.serve(folder, url);
    table.open(/^\/[A-Z][\w.]*\.html$/, 'module-page');
    table.open(/^\/(?:assets\/logo\.\w+|llms\.txt|[^/]+\.epub)$/, 'exdoc-file');
    if (settings.hasErlangModules) table.open(/^\/\w+\.html$/, 'erlang-module-page');
    if (settings.isPartial) table.open(/^\/[^/]+\.html$/, 'computed-extras');
  },
  meaning({ file, path, table }) {
    const url = asUrl('host', { from: '/' });
    if (!/(?:^|\/)[^.]+$|\.(?:md|livemd|cheatmd|txt)$/.test(path))
      return { rules: path.endsWith('.html') ? [url, relativeTo(folderOf(file))] : [...inRepository(file), url] };
    const isGuide = table().named(GUIDES, nameOf(path)) !== undefined;
    return {
      rules: [...inRepository(file), rootedAt('', '', { scope: GUIDES }), ...(path.startsWith('/') ? [] : [url])],
      doubt: isGuide ? 'guide-by-name' : undefined,
      isCertain: path.endsWith('.md'),
    };
  },
};
