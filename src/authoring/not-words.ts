// Markup that the scanners take for text, since it holds no link, but that an edit of words would break.
import { spansOf } from '../base/spans.ts';
import type { Span } from '../base/text.ts';

/** From the start of a line, through the markers of quotes and lists. */
const line = (rest: RegExp): RegExp =>
  new RegExp(`^[ \\t>]{0,80}(?:(?:[-*+]|\\d{1,9}[.)]) {1,4})?(?:${rest.source})`, 'gm');

const IN_BOTH = [/<(code|kbd|samp|tt|var)\b[^<>]{0,200}>[\s\S]{0,500}?<\/\1>/g, /\{[^{}\n]{0,300}\}/g];

const IN_MARKDOWN = [
  // The keywords of admonitions and containers, up to their titles.
  line(/(?:!!!|\?\?\?\+?)[^"\r\n]*|:{2,} *(?:\{.*|[^\s[]*)|\/{3,}[^|\r\n]*/),
  // Tabs, whose titles are their keys too.
  line(/(?:={2,3}[!+]{0,2}|@tab\S*|:{3,} *tab(?:-item)?|\/{3,} *tab) .*/),
  // Options of directives, labels, snippets and modules.
  line(/:[\w-]+:(?: .*|$)|\([^\s()]+\)=|(?:-+8<-+|<<<) .*|import .* from ["'].*|export (?:const|default) .*/),
  // Alerts, footnotes, tables of contents, text directives, icons and keys.
  /\[[!^][^[\]\s]{1,99}\]|\[TOC\]|(?<![\w:]):[\w-]{1,99}(?=[[{])|:[\w+-]{1,99}:|\+\+[\w+-]{1,99}\+\+/g,
  // Template tags and shortcodes, and the code between some of them.
  /\{%(?:(?!\{%)[\s\S]){0,2000}?%\}|\{\{(?:(?!\{\{)[\s\S]){0,2000}?\}\}|\{#[^{}]{0,2000}#\}/g,
  /\{(?:%-?|\{[<%]) *(highlight|code|mermaid|math|katex)\b[\s\S]{0,5000}?\{(?:%-? *end|\{[<%] *\/ ?)\1\b/g,
  // JSX, with its expressions.
  /<\/?[A-Za-z][\w.:-]{0,99}(?:\s(?:=>|[^<>]){0,2000})?>/g,
  /\{(?:[^{}\r\n]|\r?\n(?![ \t]*\r?\n)|\{[^{}]{0,300}\}){0,600}\}/g,
];

const IN_ASCIIDOC = [
  /(?:^|\| *)(?:NOTE|TIP|IMPORTANT|WARNING|CAUTION):|^:!?[\w-]+!?:(?: .*|$)/gm,
  // A macro's name and target; its brackets too, unless they hold running text.
  /\b(?:link|xref|mailto|footnote):[^\s[]{0,500}\[/g,
  /\b(?!(?:link|xref|mailto|footnote|https?):)\w{1,20}::?[^\s[]{0,500}\[[^[\]]{0,1000}\]/g,
  // Named attributes, roles, index terms and the styles of cells.
  /[,[] *[\w-]{1,40}=(?:"[^"\n]{0,500}"|[^,\]\s]{0,500})|\[[^[\]\n]{1,200}\](?=[#*_`])/g,
  /\(\(\([^()]{1,300}\)\)\)|(?<!\S)[\d.+*<^>]{0,12}[a-z]\|/g,
];

/** Words that are shown, but where no link can stand. */
const LINKLESS = {
  markdown: [line(/(?:!!!|\?\?\?|:{2,}|\/{3,}|\[![\w-]+\]).*/)],
  asciidoc: [/\(\([^()]{1,300}\)\)|\w:[^\s[]{0,500}\[[^[\]]{0,1000}\]/g],
};
const LINK_ELEMENT = /<(a|dfn)\b[^<>]{0,500}>[\s\S]{0,500}?<\/\1>|\[[^[\]\n]{0,300}\]/g;

export function markupIn(text: string, isAsciidoc: boolean): Span[] {
  return [...IN_BOTH, ...(isAsciidoc ? IN_ASCIIDOC : IN_MARKDOWN)].flatMap((pattern) => spansOf(text, pattern));
}

export function linklessIn(text: string, isAsciidoc: boolean): Span[] {
  return [LINK_ELEMENT, ...LINKLESS[isAsciidoc ? 'asciidoc' : 'markdown']].flatMap((pattern) => spansOf(text, pattern));
}
