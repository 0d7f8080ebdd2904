// Where plugins and hooks may add pages, judging by their names, their options and the texts in their scripts.
import { namedDoubt } from '../../base/doubts.ts';
import { quoteForPattern } from '../../base/text.ts';
import type { Scout } from '../site.ts';
import type { Table } from '../table.ts';
import type { MkdocsConfig } from './config.ts';

export interface Supplier {
  /** As in "the plugin x". */
  name: string;
  /** It may add a file or folder that has one of these for a name. Undefined if it may add anything. */
  words?: string[];
}

const names = (list: string): Set<string> => new Set(list.split(/\s+/));

/** They find a file by its name, in any folder. */
export const FINDERS = names('autolinks awesome-autolinks ezlinks roamlinks obsidian-bridge pub-obsidian');

/** They add no pages and change no links, or litdoc knows how they do. */
const UNDERSTOOD = names(`search autorefs awesome-nav awesome-pages blog callouts exclude exclude-search
  git-authors git-committers git-revision-date git-revision-date-localized glightbox i18n include-markdown info
  literate-nav macros markdown-exec markdownextradata mermaid2 meta mike minify mkdocs-jupyter mkdocs-video mkdocstrings
  mknotebooks monorepo offline open-in-new-tab optimize privacy redirects same-dir section-index social table-reader tags
  techdocs-core typeset htmlproofer spellcheck codeinclude`);

export const isUnderstood = (key: string): boolean => UNDERSTOOD.has(key.split(' ')[0] as string);

const GATHERERS = names('simple multirepo projects');

/** What they call their output unless an option says otherwise. */
const DEFAULT_WORDS: Record<string, string> = {
  'api-autonav': 'reference',
  'mkdocs-autoapi': 'autoapi',
  llmstxt: 'llms llms-full',
  'print-site': 'print_page',
  rss: 'feed_rss_created feed_rss_updated feed_json_created feed_json_updated',
  gallery: 'generated',
};

const WRITES_FILES = /\bon_(?:files|pre_build|post_build)\b|\bFile[.(]|write_text|\.write\(|shutil|gen_files/;
const CHANGES_TEXT = /\bon_(?:page_markdown|page_content|page_read_source|post_page)\b/;

function wordsIn(texts: readonly string[]): string[] {
  const paths = texts.filter((text) => !/\s|:\/\//.test(text));
  const words = paths.flatMap((path) => path.split('/').flatMap((name) => /^[\w-]{2,80}/.exec(name)?.[0] ?? []));
  return [...new Set(words.map((word) => word.toLowerCase()))].sort();
}

const stringsIn = (script: string): string[] => script.match(/(?<=["'])[^"'\s]{1,200}(?=["'])/g) ?? [];

export interface Additions {
  suppliers: Supplier[];
  /** A plugin or hook that may change the pages' text in ways that litdoc does not know. */
  rewriter?: string;
}

export function readAdditions({ data, plugins, isPartial }: MkdocsConfig, home: string, scout: Scout): Additions {
  const additions: Additions = { suppliers: isPartial ? [{ name: 'a config that is not in the tree' }] : [] };
  const scripts = [data.get('hooks'), plugins.get('gen-files')?.get('scripts')].flatMap((list) => list?.items() ?? []);
  for (const script of scripts) {
    const path = scout.path(script, home);
    const [name, text] = [`the script ${script.text()}`, path === undefined ? '' : scout.text(path)];
    if (text === '') additions.suppliers.push({ name });
    if (WRITES_FILES.test(text)) additions.suppliers.push({ name, words: wordsIn(stringsIn(text)) });
    if (CHANGES_TEXT.test(text)) additions.rewriter ??= name;
  }
  for (const [key, options] of plugins) {
    const plugin = key.split(' ')[0] as string;
    if (UNDERSTOOD.has(plugin) || FINDERS.has(plugin) || (plugin === 'gen-files' && scripts.length > 0)) continue;
    const name = `the plugin ${plugin}`;
    const texts = options.descendants().flatMap((value) => value.text() ?? []);
    const words = wordsIn([
      plugin,
      ...(DEFAULT_WORDS[plugin]?.split(' ') ?? []),
      ...texts.filter((text) => !text.endsWith('.md')),
    ]);
    additions.suppliers.push(GATHERERS.has(plugin) ? { name } : { name, words });
    if (!DEFAULT_WORDS[plugin]) additions.rewriter ??= name;
  }
  if (isPartial) additions.rewriter ??= additions.suppliers[0]?.name;
  return additions;
}

/** `paths` are those of the files that the site has, from its folder. */
export function openSupplied(table: Table, suppliers: readonly Supplier[], paths: readonly string[]): void {
  if (suppliers.length === 0) return;
  const anyOf = (texts: Iterable<string>): string => [...new Set(texts)].map(quoteForPattern).join('|') || '/';
  const folders = anyOf(paths.flatMap((path) => /^[^/]+(?=\/)/.exec(path)?.[0] ?? []));
  for (const { name, words } of suppliers) {
    const why = namedDoubt('supplier', name);
    const place = words && new RegExp(`/(?:${anyOf(words)})(?:[./]|$)|^/(?!(?:${folders})/)[^/]+/.`, 'i');
    table.open(place ? Object.assign(place, { toString: () => 'new folders, and names that it mentions' }) : '/', why);
  }
}
