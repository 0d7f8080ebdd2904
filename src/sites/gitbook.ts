// GitBook's Git Sync, which reads paths as a forge does.
import { childOf, folderOf, joinPath, relativePath } from '../base/paths.ts';
import { defineExtension, type LinkTag, TO_TAG_END } from '../formats/dialect.ts';
import { GITHUB_IDS, type IdRules } from '../pages/slugs.ts';
import { urlByConventions } from './conventions.ts';
import type { InSettings } from './redirects.ts';
import { relativeTo, rootedAt } from './rules.ts';
import type { Generator, Scout, SiteFacts } from './site.ts';

interface Settings {
  redirects: string[];
}

const CONFIGS = ['.gitbook.yaml', '.gitbook.yml'];
const WORDS: Record<string, string> = { '&': 'and', '<': 'less-than', '>': 'greater-than', '|': 'or', $: 'usd' };

function slug(title: string): string {
  const words = title
    .normalize('NFKD')
    .replace(/[\u0300-\u036f'’]/g, '')
    .toLowerCase()
    .replace(/[&<>|$]/g, (sign) => ` ${WORDS[sign]} `)
    .match(/[\p{L}\p{N}_.+]+/gu);
  return (words ?? []).join('-').replace(/\.$/, '').replace(/^\d/, 'id-$&').normalize();
}

const lettersOf = (text: string): string => text.toLowerCase().replace(/^id-|[^a-z\d]/g, '');

/** The rule is not published, and has changed. It spells other scripts in Latin letters. */
const mayHaveId = (title: string, id: string): boolean =>
  /(?!\p{Script=Latin})\p{L}/u.test(title) ||
  (/^\d|[^a-z\d ]/i.test(title) && [title, slug(title)].some((one) => lettersOf(one) === lettersOf(id)));

/** A page outside the summary is read on the forge. */
const IDS: IdRules = { ...GITHUB_IDS, slug, alternative: GITHUB_IDS };

const tag = (kind: LinkTag['kind'], start: string): LinkTag => ({
  kind,
  pattern: new RegExp(String.raw`\{% {0,9}${start}"(?!\w+:)(?<target>[^"\n]{1,500})"${TO_TAG_END}`, 'dg'),
  only: 'outside-fences',
});

const extension = defineExtension('gitbook', () => ({
  tags: [tag('link', 'content-ref url='), tag('image', '(?:file|openapi|swagger) src='), tag('include', 'include ')],
  generator: /\{% {0,9}(?:openapi|swagger|include "https)/,
  extend(page, text) {
    for (const { 1: title, 2: summary, index, 0: all } of text.chars.matchAll(
      /\{% tab title="([^"\n]{1,200})|<summary>([^\n]{1,200}?)(?=<\/summary>)/g,
    )) {
      const end = index + all.length;
      const written = text.slice(end - (title ?? summary ?? '').length, end);
      page.anchors.push({ id: slug(written.replace(/<[^<>]*>/g, '')), start: index, implied: true });
    }
  },
  frontMatterLinks: { hint: /^cover:/m, find: (data) => [data.get('cover').link({ kind: 'image' })] },
}));

const configIn = (home: string, scout: Scout): string | undefined =>
  CONFIGS.map((name) => childOf(home, name)).find(scout.isFile);

function read(marker: string, scout: Scout, given?: string): SiteFacts<Settings>[] {
  const home = folderOf(marker);
  const path = configIn(home, scout);
  // The folder of assets lies in the root, which a config further up may name.
  if (given === undefined && path !== marker && (path || !scout.isFile(childOf(home, 'SUMMARY.md')))) return [];
  const config = scout.data(path ?? childOf(home, '.gitbook.yaml'));
  const root = given ?? scout.path(config.get('root'), home) ?? home;
  scout.path(config.get('structure', 'readme'), root);
  const contents = scout.path(config.get('structure', 'summary'), root) ?? childOf(root, 'SUMMARY.md');
  scout.menus.trees.push([{ contents }]);
  const redirects = config.get('redirects').entries();
  for (const [, to] of redirects) scout.link(to, { kind: 'link', isRedirect: true });
  return [{ home, folders: [root], settings: { redirects: redirects.map(([from]) => from) } }];
}

export const gitbook: Generator<Settings> = {
  configs: CONFIGS,
  configFolder: /(?:^|\/)\.gitbook$/,
  read,
  dialect: () => ({ math: true, extension: extension() }),
  ids: () => IDS,
  redirects: ({ home, folders: [root = ''] }, _, scout): InSettings => ({
    file: configIn(home, scout) ?? childOf(home, '.gitbook.yaml'),
    keys: ['redirects'],
    spell: ({ from, to }) => [joinPath('', from.url) ?? '', relativePath(root, to.source)],
    urlOf: (written) => written.replace(/^\/?/, '/'),
  }),
  publish({ folders: [root = ''], settings }, table, content) {
    for (const source of content.filesIn(root)) {
      const path = relativePath(root, source);
      if (path.endsWith('.md') && !/(?:^|\/)\./.test(path))
        table.add(urlByConventions(path, { urls: 'bare', index: ['README'], lowerCase: true }), source);
    }
    for (const from of settings.redirects) table.redirect(from.replace(/^\/?/, '/'), { url: undefined });
    table.isLenient = true;
    table.open('/', 'urls-by-summary');
  },
  meaning({
    site: {
      folders: [root = ''],
    },
    file,
    link,
    path,
  }) {
    return {
      rules: [relativeTo(link.isRedirect ? root : folderOf(file)), rootedAt(root), rootedAt('')],
      doubt: /^\/(?:spaces|pages|files)\//.test(path) ? 'beside-site' : undefined,
    };
  },
  otherAnchor: ({ pages, fragment }) =>
    pages.some(({ headings }) => headings.some(({ title }) => mayHaveId(title, fragment)))
      ? 'maybe-own-ids'
      : undefined,
};
