import type { TextEdit } from '../../base/text.ts';
// Titles: how they are written, what they show, and the text that their IDs are made from.
import { decodeEntities } from '../entities.ts';
import type { Heading } from '../page.ts';

export type Flavor = 'asciidoctor' | 'py';

const UNDERLINES = '=-~^+';
const MACRO_WITH_TEXT = /(?<![\w])(?:link:|xref:|https?:\/\/|mailto:|pass:)([^\s[]{0,500})\[([^\]]{0,500})\]/g;
const INVISIBLE =
  /\[\[[^[\]]{1,200}\]\]|(?<!\w)(?:anchor|image|icon|footnote|indexterm):[^\s[]{0,500}\[[^\]]{0,500}\]|\(\(\([^()]{1,200}\)\)\)/g;
const QUOTED = /(?<![\w;:}])(?:\[[^[\]]{1,80}\])?([*_`+#])(\S|\S.{0,200}?\S)\1(?!\w)|([*_`#]{2})(.{1,200}?)\3/g;
const SYMBOLS: [RegExp, string][] = [
  [/\(C\)/g, '©'],
  [/\(R\)/g, '®'],
  [/\(TM\)/g, '™'],
  [/ -- /g, '\u2009—\u2009'],
  [/(?<=\w)--(?=\w)/g, '—'],
  [/\.\.\./g, '…'],
  [/(?<=\w)'(?=\w)/g, '’'],
  [/->/g, '→'],
  [/=>/g, '⇒'],
  [/<-/g, '←'],
  [/<=/g, '⇐'],
];

/** The level of a two-line title, from 1; 0 if these lines are none. */
export function underlinedLevel(title: string, underline: string, flavor: Flavor): number {
  const level = UNDERLINES.indexOf(underline[0] ?? ' ') + 1;
  const slack = flavor === 'py' ? 2 : 1;
  if (level === 0 || underline.length < 2 - Number(flavor !== 'py') || !/^(.)\1*$/.test(underline)) return 0;
  const fits = Math.abs([...title].length - underline.length) <= slack;
  return fits && /^[^.\s]/.test(title) && /[\p{L}\p{N}]/u.test(title) ? level : 0;
}

function withSymbols(text: string): string {
  return SYMBOLS.reduce((result, [pattern, symbol]) => result.replace(pattern, symbol), text);
}

export function plainTitle(raw: string): string {
  const unquote = (text: string): string =>
    text.replace(QUOTED, (_, _mark, inner, _double, doubled) => inner ?? doubled);
  const text = raw
    .replace(INVISIBLE, '')
    .replace(/``([^`]{1,200}?)''/g, '“$1”')
    .replace(MACRO_WITH_TEXT, (_, target, shown) => shown || target)
    .replace(/<<[^<>,]{1,200},\s*([^<>]{1,200})>>/g, '$1')
    .replace(/["']`|`["']/g, (quote) => (quote.includes('"') ? '"' : "'"));
  return decodeEntities(withSymbols(unquote(unquote(text)))).trim();
}

const PY_TAGS: Record<string, string> = { '*': 'strong', _: 'em', "'": 'em', '+': 'code', '`': 'code' };

/** asciidoc.py makes an ID from a title's HTML, tags and entities included. */
export function pyIdSource(raw: string): string {
  const escaped = withSymbols(raw).replace(/&(?!#?\w+;)|[<>]/g, (c) => ({ '&': '&amp;', '<': '&lt;' })[c] ?? '&gt;');
  return escaped
    .replace(/``(.{1,200}?)''/g, '“$1”')
    .replace(/(?<!\w)`([^`']{1,200})'(?!\w)/g, '‘$1’')
    .replace(
      /(?<![\w;:}])([*_'+`])(\S|\S.{0,200}?\S)\1(?!\w)/g,
      (_, mark, inner) => `<${PY_TAGS[mark]}>${inner}</${PY_TAGS[mark]}>`,
    )
    .replace(
      MACRO_WITH_TEXT,
      (macro, target, shown) =>
        `<a href="${macro.startsWith('link:') ? target : macro.split('[')[0]}">${shown || target}</a>`,
    )
    .replace(/[©®™—…’‘“”→⇒←⇐\u2009]/g, (symbol) => `&#${symbol.charCodeAt(0)};`);
}

/** AsciiDoc takes a line for an underline only if it is as long as its title. */
export function fitUnderline(text: string, heading: Heading, growth: number): TextEdit[] {
  const [, line, mark] = /[\r\n](([=\-~^+])\2*)$/.exec(text.slice(heading.titleEnd, heading.end)) ?? [];
  const length = heading.titleEnd - heading.titleStart + growth;
  return line && mark ? [{ start: heading.end - line.length, end: heading.end, text: mark.repeat(length) }] : [];
}
