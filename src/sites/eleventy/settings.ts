// Reads an Eleventy site: its config, its data files, and the front matter of templates that are no documents.

import { childOf, folderOf, isWithin, joinPath, nameOf } from '../../base/paths.ts';
import { Data } from '../../formats/data/data.ts';
import { literalNode } from '../../formats/data/node.ts';
import { moduleAt, readSettings } from '../../formats/data/read.ts';
import { frontMatterEnd, frontMatterFields } from '../../formats/front-matter.ts';
import { orderByFolders } from '../menus.ts';
import { keepPatterns, patternLines } from '../patterns.ts';
import { asBase, type Scout, type SiteFacts } from '../site.ts';

/** What decides a page's URL and its layout. */
export type Fields = Record<string, unknown>;

export interface Settings {
  includes: string;
  layouts: string;
  /** The folders that hold no pages. */
  hidden: string[];
  ignored: string[];
  /** By the folder, or the template's path without extension, that a data file is for. The global data is at ''. */
  data: Record<string, Fields>;
  /** The front matter of templates in other languages than Markdown and HTML. */
  templates: Record<string, Fields>;
  /** From a path or glob in the tree to a URL; without one, it keeps its place. */
  copies: [from: string, to?: string][];
  hasComputedCopies: boolean;
  slugs: 'github' | 'markdown-it' | 'eleventy' | 'guessed' | 'none';
  /** Which plugin turns the paths of sources into URLs, if any does. */
  linksSources?: 'own' | 'other';
  transformsImages: boolean;
}

export const FIELDS = ['permalink', 'layout', 'pagination', 'eleventyComputed', 'title', 'slug'];
/** Stands for a permalink that code computes. */
export const COMPUTED = '{{ computed }}';
const OTHER_TEMPLATE = /\.(?:njk|liquid|webc|hbs|mustache|ejs|pug|haml|vto|11ty\.[cm]?[jt]sx?)$/;
const DATA_FILE = /(?:\.11tydata\.(?:json|[cm]?js|ya?ml)|\.json)$/;
const COPY = /\.addPassthroughCopy\(\s{0,40}(\{[^{}]{1,3000}\}|"[^"\n]{1,300}"|'[^'\n]{1,300}'|`[^`\n]{1,300}`|\S)/g;
/** One that is indented further is under a condition, so some build has the file. */
const IGNORE = /^(?:\t| {2})?\w{1,40}\.ignores\.add\(["']([^"'\n]{1,200})["']\)/gm;
const LITERAL_PERMALINK = /\bpermalink["']? ?[:=]\s{0,9}["']([^"'\n]{1,300})["']\s{0,9}[,;}\n]/;
/** The fixed start of what a function gives, as in `/tags/${name}/`. */
const PERMALINK_START = /\bpermalink\b[^`"'?;]{0,100}`(\/[\w/-]{1,200})\$\{/;
const LINE_COMMENT = /^[ \t]{0,40}\/\/.*/gm;
const ANY_MODULE = /\b(?:from\s|require\(|import[\s(])\s{0,9}["']([^"'\n]{1,200})["']/g;
const WITHOUT_IDS = /^(?:@11ty\/|node:|(?:fs|path|luxon)$)/;
const CHANGES_HTML =
  /IdAttribute|(?:set|amend)Library|add(?:Transform|Extension|Preprocessor|PosthtmlPlugin)|(?:require|import)\((?!["'])/;
const OWN_MODULE = /(?:from|require\(|import\()\s{0,9}["'](\.[^"'\n]{1,200})["']/g;

function fieldsOf(permalink: Data, layout: Data): Fields {
  return { permalink: permalink.isComputed ? COMPUTED : permalink.plain(), layout: layout.text() };
}

function readData(input: string, globals: string, files: string[], scout: Scout): Settings['data'] {
  const global = (name: string): Data => {
    const path = moduleAt(scout, childOf(globals, name));
    return path === undefined ? new Data() : scout.data(path);
  };
  const computed = global('eleventyComputed').get('permalink');
  const data = { '': fieldsOf(computed.exists ? computed : global('permalink'), global('layout')) } as Settings['data'];
  for (const path of files) {
    const stem = path.replace(DATA_FILE, '');
    const isOfFolder = nameOf(stem) === nameOf(folderOf(path));
    if (stem === path || !(isOfFolder || path.includes('.11tydata.')) || !/permalink|layout/.test(scout.text(path)))
      continue;
    const file = scout.data(path);
    const late = file.get('eleventyComputed', 'permalink');
    const key = isOfFolder ? folderOf(path) || input : stem;
    data[key] = {
      ...data[key],
      ...JSON.parse(JSON.stringify(fieldsOf(late.exists ? late : file.get('permalink'), file.get('layout')))),
    };
  }
  return data;
}

function templateFields(path: string, scout: Scout): Fields {
  const text = scout.text(path);
  if (path.includes('.11ty.') || /^---\w/.test(text)) {
    const permalink =
      LITERAL_PERMALINK.exec(text)?.[1] ?? (PERMALINK_START.exec(text.replace(LINE_COMMENT, ''))?.[1] ?? '') + COMPUTED;
    return /permalink|pagination/.test(text) ? { permalink } : {};
  }
  const end = frontMatterEnd(text);
  const { permalink, pagination, eleventyComputed } =
    end > 0
      ? frontMatterFields(
          text.slice(0, end),
          FIELDS.map((key) => key.toLowerCase()),
        )
      : ({} as Fields);
  return { permalink, pagination: pagination && true, eleventyComputed };
}

function readCopies(code: string, home: string): Pick<Settings, 'copies' | 'hasComputedCopies'> {
  const copies: Settings['copies'] = [];
  let hasComputedCopies = false;
  for (const [, argument] of code.matchAll(COPY)) {
    const value = readSettings({ isFile: (path) => path === 'a.js', text: () => `export default ${argument}` }, 'a.js');
    const pairs = value.text() ? [[value.text()]] : value.entries().map(([from, to]) => [from, to.text()]);
    hasComputedCopies ||= value.isPartial;
    for (const [from, to] of pairs) {
      const path = from ? joinPath(home, from) : undefined;
      if (path !== undefined) copies.push(to === undefined ? [path] : [path, to]);
    }
  }
  return { copies, hasComputedCopies };
}

/** Eleventy and its own plugins give a heading no ID, but for IdAttributePlugin. */
function mayMakeIds(config: string, code: string): boolean {
  const isRead = (name: string): boolean => name.startsWith('.') && config.includes(name);
  const modules = [...code.matchAll(ANY_MODULE)].map(([, name = '']) => name);
  return config === '' || CHANGES_HTML.test(code) || modules.some((name) => !isRead(name) && !WITHOUT_IDS.test(name));
}

function slugsOf(config: string, code: string): Settings['slugs'] {
  if (!mayMakeIds(config, code)) return 'none';
  if (code.includes('github-slugger')) return 'github';
  const [, own] = /slugify\s{0,9}(:\s{0,9}\w{1,40}\.getFilter\(["']slugify["']\)\s{0,9}[,}]|[:,(}])/.exec(code) ?? [];
  if (own) return own.includes('getFilter') && code.includes('IdAttributePlugin') ? 'eleventy' : 'guessed';
  if (code.includes('markdown-it-anchor')) return 'markdown-it';
  return code.includes('IdAttributePlugin') ? 'eleventy' : 'guessed';
}

export function read(config: string, scout: Scout, given?: string): SiteFacts<Settings>[] {
  const home = folderOf(config).replace(/(?:^|\/)\.config$/, '');
  const text = scout.text(config);
  const modules = [...text.matchAll(OWN_MODULE)].flatMap(
    ([, name = '']) => moduleAt(scout, joinPath(folderOf(config), name) ?? '') ?? [],
  );
  const code = [text, ...modules.map(scout.text)].join('\n').replace(LINE_COMMENT, '');
  const returned = scout.data(config);
  // The settings may also be exported as `config`, set by a method, or given on the command line.
  const written = (key: string, method: string): string | undefined =>
    new RegExp(
      `(?:\\bdir\\s{0,9}:\\s{0,9}\\{[^{}]{0,500}\\b${key}\\s{0,9}:|${method}\\()\\s{0,9}["'\`]([^"'\`$]{0,200})["'\`]`,
    ).exec(code)?.[1];
  const folder = (key: string, method: string): string | undefined =>
    returned.get('dir', key).text() ?? written(key, method);
  const flag = /eleventy[^"\n]{0,200}--input[= ]([\w./-]{1,200})/.exec(scout.text(childOf(home, 'package.json')))?.[1];
  const input = given ?? joinPath(home, flag ?? folder('input', 'setInputDirectory') ?? '') ?? home;
  const inInput = (path: string): string => joinPath(input, path) ?? input;
  const includes = inInput(folder('includes', 'setIncludesDirectory') ?? '_includes');
  const layoutFolder = folder('layouts', 'setLayoutsDirectory');
  const layouts = layoutFolder === undefined ? includes : inInput(layoutFolder);
  const globals = inInput(folder('data', 'setDataDirectory') ?? '_data');
  const output = joinPath(home, folder('output', 'setOutputDirectory') ?? '_site') ?? input;
  const hidden = [includes, layouts, globals, output].filter((one) => !isWithin(one, input));
  const files = scout
    .filesIn(input)
    .filter((path) => !path.includes('node_modules/') && !hidden.some((one) => isWithin(one, path)));
  const ignored = [...new Set([home, input])].flatMap((place) =>
    scout
      .text(childOf(place, '.eleventyignore'))
      .split('\n')
      .flatMap((line) => (/^[^#!]/.test(line.trim()) && joinPath(place, line.trim())) || []),
  );
  for (const place of new Set([home, input])) {
    const list = childOf(place, '.eleventyignore');
    keepPatterns(scout, patternLines(list, scout.text(list)), place);
  }
  const added = [...text.matchAll(IGNORE)].map(({ index, 0: all, 1: path = '' }) => {
    const end = index + all.length - 1;
    return new Data(literalNode(path, config, text, { start: end - path.length - 2, end }));
  });
  keepPatterns(scout, added, home);
  for (const [, path = ''] of code.matchAll(IGNORE)) ignored.push(joinPath(home, path) ?? path);
  const prefix = returned.get('pathPrefix').text();
  const settings: Settings = {
    includes,
    layouts,
    hidden,
    ignored,
    data: readData(input, globals, files, scout),
    templates: Object.fromEntries(
      files.filter((path) => OTHER_TEMPLATE.test(path)).map((path) => [path, templateFields(path, scout)]),
    ),
    ...readCopies(code, home),
    slugs: slugsOf(text, code),
    linksSources: /replace-?link|\\\.md/i.test(code) ? 'other' : /InputPathToUrl/i.test(code) ? 'own' : undefined,
    transformsImages: /ImageTransformPlugin|html-relative|page-assets/i.test(code),
  };
  orderByFolders(scout.menus, [input], {
    weight: ['eleventyNavigation.order'],
    label: ['eleventyNavigation.title'],
    hasFractions: true,
  });
  return [{ home, folders: [input], base: prefix === undefined ? undefined : asBase(prefix), settings }];
}
