// Text from documents and messages must stay text in every output.
import { printable } from '../base/words.ts';

export function xmlText(text: string): string {
  return printable(text)
    .replace(/[\ufffe\uffff]/g, '\ufffd')
    .replace(/[&<>"'\t]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** For text that lands in a rendered report, where it must not become a link, a mention or a table cell. */
export function markdownText(text: string): string {
  return printable(text).replace(/[\\`*_[\]<>|~&$@]|^[#+-]|:(?=\/\/|\w+:)|(?<=\bwww|^\d+)\./g, '\\$&');
}
