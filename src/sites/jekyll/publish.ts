// Fills a site's table.
import { namedDoubt } from '../../base/doubts.ts';
import { childOf, extensionOf, folderOf, nameOf, relativePath, stemOf, withoutExtension } from '../../base/paths.ts';
import { yaml11Flag } from '../../formats/data/data.ts';
import type { Content, Site } from '../site.ts';
import type { Table } from '../table.ts';
import { defaultsFor, type Entry, entryOf } from './entries.ts';
import {
  attachmentUrl,
  DATED_NAME,
  datesOf,
  documentUrls,
  pageUrl,
  templateOf,
  textOf,
  tidy,
  titleOf,
} from './permalinks.ts';
import type { Settings } from './settings.ts';

/** The scopes of the table's names. */
export const NAMES = {
  post: 'post',
  /** `post_url` falls back on a post's date and slug, whatever folder is written before them. */
  dateAndSlug: 'date and slug',
  /** Pages that have front matter, by their paths in the tree. */
  marked: 'front matter',
  /** URLs, for where something is put before them: in one language, or in the default one. */
  url: (language = ''): string => `url ${language}`,
};

const COMPILED = new Map([
  ['.scss', '.css'],
  ['.sass', '.css'],
  ['.coffee', '.js'],
]);
/** These stay as they are without front matter. */
const OF_REPOSITORY =
  /^(?:readme|licen[sc]e|copying|code_of_conduct|contributing|issue_template|pull_request_template)\.\w+$/i;

interface Output {
  source: string;
  urls: string[];
  fields: Record<string, unknown>;
}

function namePost(settings: Settings, table: Table, entry: Entry, { source, fields }: Output): void {
  const name = withoutExtension(entry.path);
  table.name(NAMES.post, childOf(entry.above ?? '', name), source);
  for (const date of datesOf(settings, entry, fields).filter((one) => !Number.isNaN(one.getTime())))
    table.name(NAMES.dateAndSlug, `${date.toISOString().slice(0, 10)}-${titleOf(entry, fields)}`, source);
}

/** With jekyll-polyglot every language has every page, in the default language where it has no translation. */
function addAll({ languages }: Settings, table: Table, outputs: Output[]): void {
  const languageOf = ({ fields }: Output): string | undefined =>
    languages.find((one) => one === fields.lang) ?? languages[0];
  const add = ({ source, urls }: Output, language: string | undefined): void => {
    const prefix = language === languages[0] ? '' : `/${language}`;
    for (const url of urls) {
      table.add(prefix + url, source, { language });
      if (url.endsWith('/index')) table.add(prefix + url.slice(0, -'index'.length), source, { language });
      for (const name of new Set([url.replace(/^\/|\/$/g, ''), url.replace(/^\/|\/$|(?:\/?index)?\.html$/g, '')]))
        table.name(NAMES.url(prefix.slice(1)), name, source);
    }
  };
  for (const output of outputs) add(output, languageOf(output));
  for (const language of languages)
    for (const output of outputs) if (languageOf(output) !== language) add(output, language);
}

export function publish({ folders: [root = ''], settings }: Site<Settings>, table: Table, content: Content): void {
  const outputs: Output[] = [];
  const readmes: Output[] = [];
  const copied = new Set<string>();
  for (const source of content.filesIn(root)) {
    const path = relativePath(root, source);
    const entry = entryOf(settings, path);
    if (!entry || (entry.type === 'drafts' && !settings.showsDrafts)) continue;
    const [extension, own] = [extensionOf(path), content.frontMatter(source)];
    const isMarkdown = settings.markdownExtensions.includes(extension);
    const built = isMarkdown ? '.html' : (COMPILED.get(extension) ?? extension);
    const fields = { ...(own || isMarkdown ? defaultsFor(settings, path, entry) : {}), ...own };
    if (own) table.name(NAMES.marked, source, source);
    if (yaml11Flag(fields.published) === false && !settings.showsUnpublished) continue;
    const output: Output = { source, urls: [], fields };
    if (entry.type === 'pages') {
      const isOptional =
        isMarkdown &&
        settings.optionalFrontMatter &&
        (!OF_REPOSITORY.test(nameOf(path)) || settings.include.includes(path));
      const permalink = textOf(fields.permalink) ?? textOf(settings.permalinks[path]);
      if (own || isOptional || COMPILED.has(extension) || (permalink && !isMarkdown))
        output.urls.push(pageUrl(settings, path, permalink, built));
      if (!own) copied.add(path);
      const mayBeIndex = settings.readmeIndex === 'all' || (settings.readmeIndex && !own);
      if (isMarkdown && mayBeIndex && stemOf(path).toLowerCase() === 'readme') readmes.push(output);
    } else if (entry.above !== undefined) {
      if (entry.type === 'posts' && !DATED_NAME.test(stemOf(path))) continue;
      output.urls = documentUrls(settings, entry, fields, built);
      namePost(settings, table, entry, output);
    } else if (settings.collections[entry.type]?.output) {
      const copy = own ? undefined : attachmentUrl(settings, entry);
      output.urls = own ? documentUrls(settings, entry, fields, built) : copy ? [copy] : [];
      if (own && output.urls.length === 0)
        table.open(
          tidy(templateOf(settings, entry).replace(':collection', entry.type).split(':')[0] as string),
          namedDoubt('dated-by-build', source),
        );
    }
    outputs.push(output);
  }
  const taken = new Set(outputs.flatMap(({ urls }) => urls.map((url) => url.replace(/index(?:\.html)?$/, ''))));
  for (const { source, urls } of readmes) {
    const folder = folderOf(relativePath(root, source));
    if (!taken.has(tidy(`${folder}/`)) && !copied.has(childOf(folder, 'index.html'))) urls.unshift(tidy(`${folder}/`));
  }
  addAll(settings, table, outputs);
  for (const { source, urls, fields } of outputs)
    for (const old of urls.length > 0 ? [fields.redirect_from].flat().flatMap((one) => textOf(one) ?? []) : [])
      table.redirect(tidy(old), { source });
  for (const prefix of ['', ...settings.languages.slice(1)])
    table.serve(root, `/${prefix}`, (path) => copied.has(path));
  for (const [pattern, why] of settings.open) table.open(new RegExp(pattern), why);
}
