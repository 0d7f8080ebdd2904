// The words of a scrap of markup, for a label or a line of context.
import { decodeEntities } from './entities.ts';

const LINK_MARKUP = /\]\([^()]*\)?|\]\[[^[\]]*\]|<\/?[a-z!][^<>]*>|\b(?:xref|link):[^\s[]*(?=\[)|:[\w:]{1,20}:(?=`)/gi;

export function plainWords(markup: string): string {
  const words = markup.replace(LINK_MARKUP, '').replace(/\\(\W|_)|[`*[\]]|\b_(?=\w)|(?<=[^\W_])_\b/g, '$1');
  return decodeEntities(words).replace(/\s+/g, ' ');
}
