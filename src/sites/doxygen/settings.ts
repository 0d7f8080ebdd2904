// A Doxyfile: which pages and sources it takes, and from which folder.
import { groupBy } from '../../base/collections.ts';
import { childOf, extensionOf, folderOf, foldersAbove, isWithin, joinPath } from '../../base/paths.ts';
import { Data } from '../../formats/data/data.ts';
import type { Scout, SiteFacts } from '../site.ts';

export interface Settings {
  pages: string[];
  mainPage?: string;
  /** The files and folders of `INPUT`. */
  inputs: string[];
  imageFolders: string[];
  /** The header and the footer. */
  templates: string[];
  /** Names may come from what is not in the tree. */
  isPartial: boolean;
}

/** A word of a value, after the variable that CMake, Autoconf or the shell puts before it. */
interface Word {
  tag: string;
  variable: string;
  text: string;
  data: Data;
}

export const CONFIGS = ['Doxyfile', 'Doxyfile.in'];
export const OTHER_CONFIGS =
  /(?:^|\/)(?:doxyfile[\w.-]*|doxygen\.(?:cfg|conf|config)|[\w.-]+\.doxy(?:file)?)(?:\.in)?$/i;
const TRANSLATED = /^Doxyfile[._-](?!.*(?:bak|orig)$)/;
const ASSIGNMENT = /^[ \t]*([A-Z_]+)[ \t]*\+?=((?:\\[ \t]*\n|[^\n])*)/dgm;
const WORD = /"([^"\n]*)"|([^\s"\\]+)/dg;
const VARIABLE = /^(?:@\w+@|\$[({]\w+[)}])\/?/;
const PATH_TAG =
  /^(?:INPUT|EXCLUDE|IMAGE_PATH|EXAMPLE_PATH|USE_MDFILE_AS_MAINPAGE|LAYOUT_FILE|PROJECT_LOGO|HTML_(?:HEADER|FOOTER|EXTRA_\w+))$/;

function wordsIn(path: string, scout: Scout): Word[] {
  return [...scout.text(path).matchAll(ASSIGNMENT)].flatMap(({ 1: tag = '', 2: value = '', indices }) =>
    [...value.matchAll(WORD)].map(({ 1: quoted, 2: bare, index }) => {
      const whole = quoted ?? bare ?? '';
      const [variable = ''] = VARIABLE.exec(whole) ?? [];
      const text = whole.slice(variable.length);
      const start = (indices?.[2]?.[0] ?? 0) + index + variable.length + (quoted === undefined ? 0 : 1);
      const literal = { path, start, end: start + text.length, isQuoted: quoted !== undefined };
      return { tag, variable, text, data: new Data({ type: 'text', value: text, literal }) };
    }),
  );
}

/** Nothing says where Doxygen runs, or what a variable holds: it is the folder from which most of the paths exist. */
function startOf(config: string, words: readonly Word[], scout: Scout): string {
  const exists = (path: string | undefined): boolean =>
    path !== undefined && (scout.isFile(path) || scout.isFolder(path));
  const score = (folder: string): number => words.filter(({ text }) => exists(joinPath(folder, text))).length;
  const folders = [...foldersAbove(config), ''].sort((a, b) => b.length - a.length);
  const isTop = /(?:PROJECT|CMAKE)_SOURCE|top_/.test(words[0]?.variable ?? '');
  return (isTop ? folders.reverse() : folders).reduce((best, folder) => (score(folder) > score(best) ? folder : best));
}

function readOne(config: string, scout: Scout): (Settings & { home: string }) | undefined {
  const words = wordsIn(config, scout);
  const values = (tag: string): string[] => words.flatMap((word) => (word.tag === tag ? word.text : []));
  // Another generator publishes what it finds.
  if (values('GENERATE_HTML').at(-1) === 'NO') return undefined;
  const byVariable = groupBy(
    words.filter(({ tag, text }) => PATH_TAG.test(tag) && !/[@$]|^\//.test(text)),
    ({ variable }) => variable,
  );
  const starts = new Map([...byVariable].map(([variable, own]) => [variable, startOf(config, own, scout)]));
  const home = starts.get('') ?? folderOf(config);
  const paths = (wanted: string): string[] =>
    [...byVariable.values()]
      .flat()
      .flatMap(({ tag, variable, text }) => (tag === wanted ? (joinPath(starts.get(variable) ?? '', text) ?? []) : []));
  for (const [variable, own] of byVariable)
    for (const { tag, data } of own)
      scout.link(data, {
        kind: 'path',
        from: starts.get(variable) === folderOf(config) ? undefined : starts.get(variable),
        unsure: 'made-by-build',
        unused: tag !== 'INPUT' || undefined,
      });

  const inputs = values('INPUT').length > 0 ? paths('INPUT') : [home];
  const [patterns, excluded] = [values('FILE_PATTERNS'), paths('EXCLUDE')];
  const takesMarkdown = patterns.length === 0 || patterns.some((pattern) => /\.(?:md|markdown)$|\*$/.test(pattern));
  const isRecursive = values('RECURSIVE').at(-1) === 'YES';
  const pagesIn = (folder: string): string[] =>
    takesMarkdown && scout.isFolder(folder)
      ? scout.filesIn(folder).filter((path) => isRecursive || folderOf(path) === folder)
      : [];
  // A list that the build fills in mostly has the pages beside the config.
  const isFilledIn = words.some(({ tag, variable, text }) => tag === 'INPUT' && !text && /[^/]$/.test(variable));
  const beside = isFilledIn ? scout.namesIn(folderOf(config)).map((name) => childOf(folderOf(config), name)) : [];
  const pages = [...inputs.flatMap((path) => (scout.isFile(path) ? path : pagesIn(path))), ...beside].filter(
    (path) => ['.md', '.markdown'].includes(extensionOf(path)) && !excluded.some((one) => isWithin(one, path)),
  );
  const main = values('USE_MDFILE_AS_MAINPAGE')[0];
  return {
    home,
    pages,
    mainPage: [...paths('USE_MDFILE_AS_MAINPAGE'), ...pages.filter((path) => path.endsWith(`/${main}`))].find(
      scout.isFile,
    ),
    inputs: isFilledIn ? [''] : inputs,
    imageFolders: paths('IMAGE_PATH'),
    templates: [...paths('HTML_HEADER'), ...paths('HTML_FOOTER')],
    isPartial:
      values('TAGFILES').length > 0 ||
      inputs.length < values('INPUT').length ||
      isFilledIn ||
      inputs.some(
        (path) => !pages.includes(path) && !/\.md$/.test(path) && !scout.isFile(path) && !scout.isFolder(path),
      ),
  };
}

export function readSite(config: string, scout: Scout, given?: string): SiteFacts<Settings>[] {
  const others = scout.namesIn(folderOf(config)).filter((name) => TRANSLATED.test(name));
  const configs = new Set([config, ...others.map((name) => childOf(folderOf(config), name))]);
  const all = [...configs].flatMap((path) => readOne(path, scout) ?? []);
  const merged = (key: 'pages' | 'inputs' | 'imageFolders' | 'templates'): string[] => [
    ...new Set(all.flatMap((one) => one[key])),
  ];
  const inGiven = given === undefined ? [] : scout.filesIn(given).filter((path) => path.endsWith('.md'));
  const settings: Settings = {
    pages: [...new Set([...merged('pages'), ...inGiven])],
    mainPage: all[0]?.mainPage,
    inputs: merged('inputs'),
    imageFolders: merged('imageFolders'),
    templates: merged('templates').filter(scout.isFile),
    isPartial: all.some(({ isPartial }) => isPartial),
  };
  scout.menus.trees.push(settings.pages.map((page) => ({ page })));
  // Only the outermost, so that another generator keeps its own folder among them.
  const holders = new Set([...settings.pages, ...settings.templates].map(folderOf));
  const folders = [...holders].filter(
    (folder) => !folder || !['', ...foldersAbove(folder)].some((one) => holders.has(one)),
  );
  const home = all[0]?.home ?? folderOf(config);
  return given === undefined && folders.length === 0
    ? []
    : [{ home, folders: [...new Set([given ?? [], folders].flat())], settings }];
}
