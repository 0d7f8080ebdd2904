// What inference knows of a tree, and the words by which it matches a URL with a file.
import { append } from '../../base/collections.ts';
import { folderOf, nameOf } from '../../base/paths.ts';
import { INDEX_NAMES, isGroup, pageStem, withoutNumberPrefixes } from '../conventions.ts';

/** Of a Markdown page that is in no known site. */
export interface PageClues {
  path: string;
  /** Its distinct local destinations, decoded. Those within the page are not among them. */
  links: { path: string; fragment?: string }[];
  /** How many of its links within itself work on the forge, and the fragments of those that do not. */
  soundFragments: number;
  failingFragments: string[];
  /** What its front matter gives as its URL, or as the last word of that. */
  declared: string[];
  /** Front matter and MDX are signs of a generator. */
  isForSite: boolean;
}

export interface HeadingList {
  /** Of its headings. */
  titles: string[];
  /** Those that it gives explicitly. */
  ids: string[];
  /** Of its links within itself, decoded. */
  fragments: string[];
}

export interface Clues {
  pages: PageClues[];
  /** Set to take every folder for published, and so to learn what only a witness is lacking for. */
  isTrusted?: boolean;
  /** What the forge finds at a path. */
  kindAt(path: string): 'file' | 'folder' | 'opaque' | undefined;
  /** In any letter case. */
  filesNamed(name: string): string[];
  outlinesOf(pages: readonly string[]): Map<string, HeadingList>;
}

/** A link that fails on the forge. */
export interface Miss {
  page: PageClues;
  path: string;
  fragment?: string;
}

/** One word of a page's path or URL. */
export interface Word {
  /** As it is written. */
  text: string;
  key: string;
  /** The folder that holds it. */
  folder: string;
}

export interface Candidate {
  path: string;
  words: Word[];
  /** The words are those of its front matter, and say nothing of its folder. */
  isDeclared?: boolean;
}

export const distinct = <Value>(values: readonly Value[], keyOfValue: (value: Value) => string): number =>
  new Set(values.map(keyOfValue)).size;

/** What a heading and its ID have in common under any rule. */
export const lettersOf = (text: string): string =>
  text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, '');

export const keyOf = (word: string): string => withoutNumberPrefixes(word).toLowerCase().replaceAll(' ', '-');

/** The names in a URL's path, without its ending. */
export function namesIn(path: string): string[] {
  const names = path
    .replace(/(?:\.html?)?(?:\.mdx?)?\/?$/, '')
    .split('/')
    .filter(Boolean);
  return INDEX_NAMES.includes(names.at(-1) ?? '') ? names.slice(0, -1) : names;
}

function wordsOf(path: string, indexNames: readonly string[]): Word[] {
  const words: Word[] = [];
  for (let at = path; at; at = folderOf(at)) {
    const text = at === path ? pageStem(path) : nameOf(at);
    const inner = words[0];
    if (isGroup(text) && inner) inner.folder = folderOf(at);
    else if (at !== path || !indexNames.includes(text)) words.unshift({ text, key: keyOf(text), folder: folderOf(at) });
  }
  return words;
}

/** Some generators give each page a folder, and every such file the same name: `page.mdx`, `docs.md`. */
export function indexNamesOf(pages: readonly PageClues[]): string[] {
  const [byFolder, loners] = [new Map<string, string[]>(), new Map<string, string[]>()];
  for (const { path } of pages) append(byFolder, folderOf(path), path);
  for (const [only, other] of byFolder.values()) if (only && !other) append(loners, pageStem(only), only);
  const isCommon = (name: string, paths: string[]): boolean =>
    paths.length >= (/^(?:page|default|docs?|chapter|content)$/.test(name) ? 2 : Math.max(10, pages.length / 2));
  return [...new Set([...INDEX_NAMES, ...[...loners].filter((entry) => isCommon(...entry)).map(([name]) => name)])];
}

/** The pages, by the last word of each way in which a URL may name them. */
export class Candidates {
  private readonly byLastWord = new Map<string, Candidate[]>();
  private readonly byWords = new Map<string, Candidate>();

  constructor(pages: readonly PageClues[], indexNames: readonly string[]) {
    for (const { path, declared } of pages) {
      const words = wordsOf(path, indexNames);
      this.add({ path, words });
      for (const value of declared) {
        const own = namesIn(value).map((text) => ({ text, key: keyOf(text), folder: words.at(-1)?.folder ?? '' }));
        if (value.includes('/')) this.add({ path, words: own, isDeclared: true });
        else if (own[0] && own[0].key !== words.at(-1)?.key) this.add({ path, words: [...words.slice(0, -1), ...own] });
      }
    }
  }

  private add(candidate: Candidate): void {
    const keys = candidate.words.map(({ key }) => key);
    append(this.byLastWord, keys.at(-1) ?? '', candidate);
    if (!candidate.isDeclared) this.byWords.set(keys.join('/'), candidate);
  }

  endingIn(name: string): readonly Candidate[] {
    return this.byLastWord.get(keyOf(name)) ?? [];
  }

  /** The page that a path in the tree means, if endings, number prefixes and letter case do not count. */
  at(path: string): Candidate | undefined {
    return this.byWords.get(
      namesIn(path)
        .filter((name) => !isGroup(name))
        .map(keyOf)
        .join('/'),
    );
  }
}

/** A miss, with the file that some convention finds for it. */
export interface Explained extends Miss {
  target: string;
  /** The words of the file that the link names. None for an image or an attachment. */
  words: Word[];
}
