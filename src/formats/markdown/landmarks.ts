// Where a page may hold something that a scan must see. Most of a page is prose and code, and one search passes over
// that far sooner than a walk through its lines. A false landmark costs only time; a missed one would cost a link.
import { perObject } from '../../base/collections.ts';

import type { ScanOptions } from '../dialect.ts';
import { afterScheme } from '../urls.ts';
import { IdleBrackets } from './idle-brackets.ts';

/** With nothing in it to resolve. */
const PLAIN_URL = /https?:\/\/[\w!#$%*+,./:;=?@~-]*/.source;
const BLOCKS = [
  // A heading, a fence, an underline.
  /#(?=#{0,5}(?!\S))/,
  /`(?=``)|~~~/,
  /[-=](?=[ \t]*(?:\n|$))/,
  // Raw HTML at the start of a line or an item.
  /<(?<=(?:^|\n)[ \t>*+\d.)-]*<)/,
];
const INLINES = [
  // A comment, an autolink but for a web address, or a tag that is a heading, a term or has a value: not `Map<K, V>`.
  /<(?!https?:\/\/[!-;=?-~]*>)(?=!|[hH]\d|[dD][fF]|[a-zA-Z](?:[\w+.-]{1,31}:|[^<>=]*=))/,
  // A link, a reference or a definition, but for a plain link to the web, and an empty box.
  new RegExp(`\\](?!\\(${PLAIN_URL}\\))(?<!\\[ \\](?= ))`),
  // An escaped link.
  /\\\[/,
];
/** Attribute lists, block IDs, and MDX's comments and imports. */
const EXTENSIONS = /[{^]|(?:im|ex)port(?=\s)/;

interface Patterns {
  plain: RegExp;
  extended: RegExp;
  webDefinition: RegExp;
}

const ALL_URLS = [''];

const patternsFor = perObject((urls: readonly string[]): Patterns => {
  // An outline shows only their ASCII for certain.
  const starts = afterScheme(urls.map((prefix) => prefix.replace(/[^ -~].*/s, '')));
  const wanted = urls.length > 0 ? [starts.replace(/[a-z]/g, (letter) => `[${letter}${letter.toUpperCase()}]`)] : [];
  const plain = [...BLOCKS, ...INLINES]
    .map(({ source }) => source)
    .concat(wanted)
    .join('|');
  const unwanted = wanted.map((part) => `(?![\\w:]*${part})`).join('');
  return {
    plain: new RegExp(plain, 'g'),
    extended: new RegExp(`${plain}|${EXTENSIONS.source}`, 'g'),
    webDefinition: new RegExp(`\\]: ${unwanted}${PLAIN_URL}(?:[ \\n]|$)`, 'y'),
  };
});

export class Landmarks {
  private readonly pattern: RegExp;
  private readonly webDefinition: RegExp;
  private brackets: IdleBrackets | undefined;
  private found = -1;

  constructor(
    private readonly text: string,
    { dialect, urls = ALL_URLS }: ScanOptions,
  ) {
    const { plain, extended, webDefinition } = patternsFor(urls);
    this.pattern = dialect.explicitIds || dialect.wikiLinks || dialect.mdx ? extended : plain;
    this.webDefinition = webDefinition;
  }

  /** The last character of the first landmark from `start` on, or the text's end. Asked with rising offsets. */
  next(start: number): number {
    if (this.found >= start) return this.found;
    const { pattern, text } = this;
    pattern.lastIndex = start;
    while (pattern.test(text)) {
      this.found = pattern.lastIndex - 1;
      if (text.charCodeAt(this.found) !== 0x5d || this.mayCloseLink(this.found)) return this.found;
    }
    this.found = text.length;
    return this.found;
  }

  private mayCloseLink(close: number): boolean {
    const after = close + 1 < this.text.length ? this.text.charCodeAt(close + 1) : 0;
    // A destination, a definition, or the end of an ID link.
    if (after === 0x28 || after === 0x3a || after === 0x5d) return true;
    this.brackets ??= new IdleBrackets(this.text, this.webDefinition);
    return !this.brackets.isIdle(close);
  }

  /** References to these were passed over. That was right only if the page turns out to define them all. */
  get trustedLabels(): readonly string[] {
    return this.brackets?.trusted ?? [];
  }
}
