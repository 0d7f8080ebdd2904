// DocFX builds the files that docfx.json lists. A link names a source, from its own file or with `~/`, or a UID.
import { perObject } from '../base/collections.ts';

import type { Outline } from '../base/outline.ts';
import { folderOf, globMatcher, isWithin, joinPath, type Matcher, nameOf, relativePath } from '../base/paths.ts';
import { detach } from '../base/text.ts';
import type { Data } from '../formats/data/data.ts';
import { decodePercents, isPageUrl } from '../formats/destination.ts';
import { defineExtension } from '../formats/dialect.ts';
import type { Page } from '../formats/page.ts';
import { outsideCode } from '../formats/templates.ts';
import type { IdRules } from '../pages/slugs.ts';
import type { MenuItem } from './menus.ts';
import { keepPatterns } from './patterns.ts';
import { asUrl, relativeTo, rootedAt } from './rules.ts';
import { asBase, type Generator, type Scout, type SiteFacts } from './site.ts';
import { SLUGS } from './slugs.ts';

/** Some files of the folder `src`, which are published below `dest`. */
interface Mapping {
  src: string;
  dest: string;
  files: string[];
  exclude: string[];
}

interface Settings {
  content: Mapping[];
  resources: Mapping[];
  /** The folders that `docfx metadata` fills. */
  generated: string[];
  /** Whether code, YAML pages or the maps of other sites declare UIDs too. */
  hasOtherUids: boolean;
}

const TOC = /^toc\.ya?ml$/i;
const IDS: IdRules = { ...SLUGS.github, builtIn: /^(?:tab(?:panel_|\/)|fn(?:ref)?:)/ };
/** What stands before the destination in `[!INCLUDE [title](a.md)]` and `[!code-csharp[](a.cs)]`. */
const EMBEDDING = /\[!(include|code)[\w+#-]{0,30} {0,4}\[[^\]\n]{0,200}\]\(<?$/i;

/** `@uid`, or the same in quotes. DocFX leaves one that it cannot resolve as text. */
const SHORT_XREF = /(?<=^|[\s(*_])@(?:"([^"\n#?]{1,200})|([a-zA-Z](?:[\w.-]{0,200}\w)?)(?![\w/@]))/dgm;

function addShortXrefs(page: Page, text: Outline): void {
  for (const { indices } of text.chars.includes('@') ? outsideCode(text.chars, SHORT_XREF) : []) {
    const [start, end] = indices?.[1] ?? indices?.[2] ?? [0, 0];
    const syntax = indices?.[1] ? 'quoted' : 'word';
    page.links.push({ kind: 'name', syntax, target: detach(text.slice(start, end)), start, end, unsure: 'maybe-uid' });
  }
}

const extension = defineExtension('docfx', () => ({
  tags: [
    {
      kind: 'source',
      pattern: /:::(?:image|code) [^\n]{0,300}?\bsource="(?<target>[^"\n:]{1,300})"/dg,
      only: 'outside-fences',
    },
  ],
  inert: /`[^`\n]{1,500}`/g,
  extend(page, text) {
    addShortXrefs(page, text);
    for (const link of page.links) {
      const tag = EMBEDDING.exec(text.chars.slice(Math.max(0, link.start - 250), link.start))?.[1];
      if (!tag) continue;
      link.untitled = undefined;
      link.kind = 'include';
      if (tag.toLowerCase() === 'code') link.verbatim = true;
      // What follows the path picks lines of the file.
      const tail = /[?#].*/.exec(link.target)?.[0] ?? '';
      link.target = decodePercents(link.target.slice(0, link.target.length - tail.length));
      if (tail) link.end = link.start + text.chars.slice(link.start, link.end).search(/[?#]/);
    }
  },
}));

/** To DocFX `**.md` is any Markdown file, in any letter case. */
const asGlob = (pattern: string): string =>
  pattern
    .toLowerCase()
    .replace(/^\.\//, '')
    .replace(/\*\*(?=[^/])/g, '**/*');

function mappingsIn(list: Data, home: string, scout: Scout): Mapping[] {
  return list.items().flatMap((item) => {
    const src = joinPath(home, item.get('src').text() ?? item.get('cwd').text() ?? '');
    const listed = item.text() === undefined ? item.get('files') : item;
    scout.path(item.get('src'), home);
    if (src !== undefined) keepPatterns(scout, [...listed.items(), ...item.get('exclude').items()], src);
    const files = listed.texts().map(asGlob);
    const dest = asBase(joinPath('', item.get('dest').text() ?? '') ?? '');
    return src === undefined ? [] : { src, dest, files, exclude: item.get('exclude').texts().map(asGlob) };
  });
}

const matcherOf = perObject(({ files, exclude }: Mapping): Matcher => {
  const [isListed, isExcluded] = [globMatcher(files), globMatcher(exclude)];
  return (name) => isListed(name) && !isExcluded(name);
});

const covers = (mapping: Mapping, path: string): boolean =>
  isWithin(mapping.src, path) && matcherOf(mapping)(relativePath(mapping.src, path).toLowerCase());

function itemOf(entry: Data, scout: Scout, seen = new Set<unknown>()): MenuItem {
  if (seen.has(entry.node)) return {};
  seen.add(entry.node);
  const label = entry.get('name');
  const all = [
    ...['href', 'topicHref', 'tocHref', 'homepage'].map((key) => scout.item(entry.get(key), { kind: 'link' }, label)),
    ...['uid', 'topicUid'].map((key) => scout.item(entry.get(key), { kind: 'name' }, label)),
  ];
  const below = (entry.node?.type === 'list' ? entry : entry.get('items')).items();
  return { label, ...all.find(({ link }) => link), items: below.map((one) => itemOf(one, scout, seen)) };
}

/** An entry may lead to another table of contents, by its file or by its folder. */
function readTocs(files: string[], scout: Scout): void {
  for (const file of files.sort((a, b) => a.split('/').length - b.split('/').length)) {
    const items = file.endsWith('.md') ? [{ contents: file }] : [itemOf(scout.data(file), scout)];
    for (const path of [file, folderOf(file)]) scout.menus.submenus.set(path, { items });
    scout.menus.trees.push(items);
  }
}

function read(path: string, scout: Scout, given?: string): SiteFacts<Settings>[] {
  const [home, config] = [folderOf(path), scout.data(path)];
  const build = config.get('build');
  const listed = mappingsIn(build.get('content'), home, scout);
  const content =
    listed.length === 0 && given !== undefined ? [{ src: given, dest: '/', files: ['**'], exclude: [] }] : listed;
  if (content.length === 0) return [];
  const yaml = content.flatMap((mapping) =>
    scout.filesIn(mapping.src).filter((file) => /\.ya?ml$/i.test(file) && covers(mapping, file)),
  );
  const inMarkdown = content.flatMap(({ src }) => scout.filesIn(src).filter((file) => /(?:^|\/)toc\.md$/i.test(file)));
  readTocs([...new Set([...yaml.filter((file) => TOC.test(nameOf(file))), ...inMarkdown])], scout);
  const generated = config
    .get('metadata')
    .items()
    .flatMap((item) => joinPath(home, item.get('output').text() ?? item.get('dest').text() ?? 'api') ?? []);
  const hasOtherUids =
    generated.length > 0 ||
    ['xref', 'xrefService'].some((key) => build.get(key).items().length > 0) ||
    yaml.some((file) => !TOC.test(nameOf(file))) ||
    content.some(({ files }) => files.some((glob) => /^api\/|\.json$/.test(glob)));
  const folders = [...new Set([given ?? home, ...content.map(({ src }) => src)])];
  const resources = mappingsIn(build.get('resource'), home, scout);
  return [{ home, folders, settings: { content, resources, generated, hasOtherUids } }];
}

export const docfx: Generator<Settings> = {
  configs: ['docfx.json'],
  read,
  schemes: /^xref:/,
  // Partials are kept out of the content, and yet are written in its syntax.
  leavesOut: ({ settings }, path) =>
    !/(?:^|\/)includes?\//i.test(path) && !settings.content.some((mapping) => covers(mapping, path)),
  dialect: () => ({ math: true, extension: extension() }),
  ids: () => IDS,
  frontMatterKeys: () => ['uid'],
  publish({ home, settings }, table, content) {
    for (const mapping of [...settings.content, ...settings.resources]) {
      const isContent = settings.content.includes(mapping);
      for (const source of content.filesIn(mapping.src).filter((path) => covers(mapping, path))) {
        const url = mapping.dest + relativePath(mapping.src, source);
        table.add(isContent ? url.replace(/\.(?:md|ya?ml)$/i, '.html') : url, source);
        const uid = content.frontMatter(source)?.uid;
        if (typeof uid === 'string') table.name('uid', uid, source);
      }
    }
    for (const folder of settings.generated)
      table.open(asBase(isWithin(home, folder) ? relativePath(home, folder) : nameOf(folder)), 'docfx-reference');
    table.open(/^\/(?:public|styles)\/|\.pdf$/, 'maybe-built-file');
    for (const name of ['xrefmap.yml', 'sitemap.xml', 'index.json', 'favicon.ico', 'logo.svg'])
      table.generated(`/${name}`);
  },
  meaning({ site: { home, settings }, file, link, path, table, route, isFile }) {
    if (link.kind === 'name' || path.startsWith('xref:'))
      return {
        rules: [rootedAt('', link.kind === 'name' ? '' : 'xref:', { scope: 'uid' })],
        doubt: settings.hasOtherUids ? 'foreign-uid' : undefined,
      };
    if (path.startsWith('/') && path.endsWith('.md'))
      return { rules: [rootedAt(home), rootedAt('')], unpublished: () => 'is not served under that name: use ~/' };
    if (path.startsWith('/')) return { rules: [asUrl()], doubt: 'no-base' };
    const aimed = path.startsWith('~/') ? joinPath(home, path.slice(2)) : joinPath(folderOf(file), path);
    const isGenerated = aimed !== undefined && settings.generated.some((folder) => isWithin(folder, aimed));
    const isUrl = isPageUrl(path) && !link.isSetting;
    const built = { endings: [['.html', '.md'] as const] };
    return {
      rules: path.startsWith('~/')
        ? [rootedAt(home, '~/'), rootedAt(home, '~/', built)]
        : [relativeTo(folderOf(file)), ...(isUrl ? [asUrl()] : [relativeTo(folderOf(file), built)])],
      doubt: isGenerated ? 'docfx-reference' : undefined,
      unpublished: (found) =>
        (link.kind === 'link' || link.kind === 'image') &&
        route() &&
        isFile(found) &&
        table().routesOf(found).length === 0
          ? 'is not among the content or the resources of docfx.json'
          : undefined,
    };
  },
};
