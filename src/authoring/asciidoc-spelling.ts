// AsciiDoc is generated with more escapes than one line usually needs. A stored line without them is not stale, unless
// Asciidoctor would take one of its signs for markup.
import { once } from '../base/collections.ts';

const SPARE_IN_TEXT = /&#(36|40|43|58|59|64|92|95);/g;
const SPARE_IN_TARGET = /%(24|26|2B|3A|3B|40|5F|7E)/g;
const MACRO = /\b(xref|link):([^\s[]+)\[/g;

/** Passthroughs, emphasis, subscript, an index term, a list of terms, an escape, and a macro within a link. */
const MARKUP = once(
  () =>
    /(?<![\p{L}\p{N}_;:])([+_])\S(?:.*\S)?\1(?![\p{L}\p{N}_])|(\+\+|__|\$\$).*\2|~\S+~|\(\(.*\)\)|;;(?!\S)|\\(?![\p{L}\p{N} ])|(?:image|icon|menu):\S.*\[/u,
);
/** In a path: a scheme, an entity, or an address that starts within a name. */
const MARKUP_IN_PATH = /^[^/#]*:|&#?\w+;|(?:[^\w./+-]|(?:^|\/)[.+-])[^/]*@/;
const URL = /^[a-z]+:\/\//;
const BARE_URL = /(?:https?|file|ftp|irc):\/\/\S/;
const BARE_ADDRESS = /\w@[\w.-]+\.[a-z]{2}/i;

function unescaped(line: string): string {
  return line
    .replace(MACRO, (all, macro: string, target: string) => {
      // Only a path that needs escapes is generated as a link in place of a cross reference.
      if (macro === 'xref' && !/[$&+:;@~]|_(?![a-zA-Z\d])/.test(target)) return all;
      const built = macro === 'xref' ? target.replace(/\.\w+(?=#|$)/, '.html') : target;
      return `link:${URL.test(target) ? target : built.replace(SPARE_IN_TARGET, decodeURIComponent)}[`;
    })
    .replace(SPARE_IN_TEXT, (_, code: string) => String.fromCharCode(Number(code)));
}

function holdsMarkup(line: string): boolean {
  const paths = [...line.matchAll(MACRO)].map((match) => match[2] as string).filter((target) => !URL.test(target));
  const words = line.replace(MACRO, '[');
  // The text of a link to a URL is not searched for further URLs.
  const outsideWebLinks = line.replace(/\blink:[a-z]+:\/\/[^\s[]+\[[^\]]*\]/g, '');
  return (
    MARKUP().test(line) ||
    paths.some((path) => MARKUP_IN_PATH.test(path)) ||
    BARE_ADDRESS.test(words) ||
    BARE_URL.test(outsideWebLinks)
  );
}

/** So that no search in a line can take long. */
const LONGEST_LINE = 1000;

export function rendersAlike(stored: string, generated: string): boolean {
  return stored.length <= LONGEST_LINE && unescaped(stored) === unescaped(generated) && !holdsMarkup(stored);
}
