// Where a page may hold something that a scan must see. Most of a page is prose and code, and one search passes over
// that far sooner than a walk through its lines. A false landmark costs only time; a missed one would cost a link.
import { quoteForPattern } from '../../base/text.ts';
import type { ScanOptions } from '../page.ts';

const BLOCKS = [
  // A heading, a fence, an underline.
  /#(?=#{0,5}(?!\S))/,
  /`(?=``)|~~~/,
  /[-=](?=[ \t]*(?:\n|$))/,
  // Raw HTML at the start of a line or an item.
  /<(?<=(?:^|\n)[ \t>*+\d.)-]*<)/,
];
const INLINES = [
  // A comment, an autolink or a tag, but for a web address, and a tag without attributes such as `Vec<T>`.
  /<(?=[a-zA-Z!])(?!https?:\/\/[!-;=?-~]*>|(?![hH]\d|[dD][fF])\w+>)/,
  // A link, a reference or a definition, but for a plain link to the web, and a task's box.
  /\](?!\(https?:\/\/[\w!#$%*+,./:;=?@~-]*\))(?<!\[[ xX]\](?= ))/,
  // An escaped link.
  /\\\[/,
];
/** On a page that defines this label, a ticked box is a reference, and the landmarks miss it. */
export const TICK = 'x';
/** Attribute lists, block IDs, and MDX's comments and imports. */
const EXTENSIONS = /[{^]|(?:im|ex)port(?=\s)/;

const ALL_URLS = ['://'];
const patterns = new WeakMap<readonly string[], { plain: RegExp; extended: RegExp }>();

function patternsFor(urls: readonly string[]): { plain: RegExp; extended: RegExp } {
  const known = patterns.get(urls);
  if (known) return known;
  // An outline shows only their ASCII for certain.
  const wanted = urls.map((prefix) => quoteForPattern(/:\/\/[ -~]*/.exec(prefix)?.[0] ?? prefix.slice(-1)));
  const plain = [...BLOCKS, ...INLINES]
    .map(({ source }) => source)
    .concat(wanted)
    .join('|');
  const made = { plain: new RegExp(plain, 'g'), extended: new RegExp(`${plain}|${EXTENSIONS.source}`, 'g') };
  patterns.set(urls, made);
  return made;
}

export class Landmarks {
  private readonly pattern: RegExp;
  private found = -1;

  constructor(
    private readonly text: string,
    { dialect, urls = ALL_URLS }: ScanOptions,
  ) {
    const { plain, extended } = patternsFor(urls);
    this.pattern = dialect.explicitIds || dialect.wikiLinks || dialect.mdx ? extended : plain;
  }

  /** The last character of the first landmark from `start` on, or the text's end. Asked with rising offsets. */
  next(start: number): number {
    if (this.found < start) {
      const { pattern, text } = this;
      pattern.lastIndex = start;
      this.found = pattern.test(text) ? pattern.lastIndex - 1 : text.length;
    }
    return this.found;
  }
}
