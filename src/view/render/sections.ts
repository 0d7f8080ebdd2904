// The plain text of a file by section, for search and previews. Nothing is rendered for it.

import { contentsOf } from '../../base/spans.ts';
import { type Span, withPlainLineEnds } from '../../base/text.ts';
import { decodeEntities } from '../../formats/entities.ts';
import { cellsIn } from '../../formats/notebook/cells.ts';
import { commentsOf } from '../../formats/source/comments.ts';
import { docBlocksOf } from '../../formats/source/doc-blocks.ts';
import type { Family, Format } from '../../formats/table.ts';
import type { Graph } from '../../graph/graph.ts';
import { titleOf } from '../../pages/titles.ts';
import { withLiteralsShielded, withMarkdownCodeShielded } from './shield.ts';

/** The span is its place in the file, from its heading to the next of any level. */
export interface Section extends Span {
  /** '' for what comes before the first heading, and for a heading without an ID. */
  anchor: string;
  title: string;
  /** Without the title, and on one line. */
  text: string;
}

type Rewrite = [pattern: RegExp, kept: string];

const TAGS: Rewrite[] = [
  [/<!--[\s\S]*?(?:-->|$)|<(script|style)\b[\s\S]*?(?:<\/\1>|$)/gi, ' '],
  [/<\/?(?:a|b|i|em|strong|code|span|kbd|dfn|sub|sup)(?:\s[^<>]{0,2000})?>/gi, ''],
  [/\{\{[<%][^{}]{0,2000}\}\}|\{%[^{}]{0,2000}%\}|<\/?[a-zA-Z][\w.-]*(?:\s[^<>]{0,2000})?\/?>/g, ' '],
];
const MARKDOWN: Rewrite[] = [
  ...TAGS,
  [
    /^[ \t]{0,40}(?:\[(?!\^)[^\]\n]{1,200}\]:.*|(?:`{3,}|~{3,}).*|[-=*_|:][-=*_|: \t]{2,}$|import .{0,300} from ["'].*)/gm,
    '',
  ],
  [/^(?:[ \t]{0,40}(?:>|[-*+](?= )|\d{1,9}[.)](?= )|:{3,}|!!!|\?\?\?\+?|===|\[[ xX]\]|\[![A-Za-z]+\])){1,20}/gm, ''],
  [/!?\[\[(?:[^[\]|\n]{1,300}\|)?([^[\]\n]{1,300})\]\]/g, '$1'],
  [/\](?:\((?:[^()\n]|\([^()\n]{0,200}\)){0,2000}\)|\[[^[\]\n]{0,200}\])/g, ']'],
  [/\[\^[^\]\n]{1,100}\]:?|\{\/\*.{0,500}?\*\/\}|\{:? ?[#.][^{}\n]{1,200}\}|\{[\w:]{1,30}\}(?=`)/g, ''],
  [/!?\[([^[\]]{0,500})\]/g, '$1'],
  [/!?\[([^[\]]{0,500})\]/g, '$1'],
  [/\\([!-/:-@[-`{-~])|`+|~~|\*{1,3}(?=\S)|(?<=\S)\*{1,3}|\b_{1,3}(?=[^\s_])|(?<=[^\s_])_{1,3}\b/g, '$1'],
  [/\|/g, ' '],
];
const REWRITES: Record<Family, Rewrite[]> = {
  markdown: MARKDOWN,
  notebook: MARKDOWN,
  source: MARKDOWN,
  html: TAGS,
  asciidoc: [
    [
      /^\/{4,}\n[\s\S]*?^\/{4,}$|^(?:\/\/.*|:!?[\w-]+!?:.*|\[.*\]|[-=*_.+~^|]{2,}|(?:include|ifn?def|endif)::.*)[ \t]*$/gm,
      '',
    ],
    [/\b(?:link|xref|image|https?|footnote):[^\s[\]]{0,500}\[([^\]]{0,500})\]/g, '$1'],
    [/<<(?:[^<>,]{1,200},)?([^<>]{1,300})>>/g, '$1'],
    [/^[ \t]{0,40}[-*.]{1,5} |\[\[[^\]\n]{1,200}\]\]|`([^`\n]{1,300})`|[`*]+|\b_+|_+\b/gm, '$1'],
    [/\|/g, ' '],
  ],
  rst: [
    [/^[ \t]{0,40}(?:\.\. (?:_.*|[\w:-]+::)|:[\w-]+:(?= |$)|[-=~^"*#+|]{3}[-=~^"*#+| ]*$|[-*] )/gm, ''],
    [/(?::[\w:-]{1,40}:)?`{1,2}([^`<]{1,500}?)(?:\s?<[^<>`]{1,500}>)?`{1,2}_{0,2}/g, '$1'],
    [/\*+/g, ''],
  ],
};

function plain(text: string, family: Family): string {
  const rewrites = REWRITES[family];
  const shielded = rewrites === MARKDOWN ? withMarkdownCodeShielded(text) : withLiteralsShielded(text);
  const words = rewrites.reduce((rest, [pattern, kept]) => rest.replace(pattern, kept), shielded);
  return decodeEntities(words).replace(/\s+/g, ' ').trim();
}

/** Gives the prose within a span: of code only its doc blocks, and of a notebook only its cells' sources. */
function readerOf(text: string, { language, embedding }: Format): (span: Span) => string {
  if (language) {
    const linesIn = contentsOf(docBlocksOf(text, commentsOf(text, language)).flatMap(({ lines }) => lines));
    return (span) => linesIn(span).reduce((all, { start, end }) => `${all}${text.slice(start, end)}\n`, '');
  }
  if (!embedding) return ({ start, end }) => text.slice(start, end);
  const strings = cellsIn(text).flatMap(({ source }) => source);
  return (span) =>
    strings
      .filter(({ start, end }) => end > span.start && start < span.end)
      .map(({ start, end }) => embedding.read(text.slice(Math.max(start, span.start), Math.min(end, span.end))))
      .join('\n');
}

/** In the order of the text. What comes before the first heading is a section only if it has words, or is all. */
export function sectionsOf(graph: Graph, path: string): Section[] {
  const format = graph.formatOf(path);
  const stored = format && format.name !== 'settings' ? graph.textOnce(path) : undefined;
  if (!format || stored === undefined) return [];
  const text = withPlainLineEnds(stored);
  const { headings, frontMatter = '' } = graph.page(path);
  if (graph.unreadable.has(path)) return [];
  const { headingIds } = graph.anchors(path);
  const read = readerOf(text, format);
  const { length } = text;
  const upTo = (start: number, next: number): Span => ({
    start,
    end: Math.max(start, headings[next]?.start ?? length),
  });
  const lead = plain(read(upTo(frontMatter.length, 0)), format.family);
  const sections = headings.map(({ title, start, end }, i) => ({
    ...upTo(start, i + 1),
    anchor: headingIds[i] ?? '',
    title,
    text: plain(read(upTo(end, i + 1)), format.family),
  }));
  const hasLead = lead !== '' || (headings.length === 0 && format.family !== 'source');
  return hasLead ? [{ ...upTo(0, 0), anchor: '', title: titleOf(graph, path), text: lead }, ...sections] : sections;
}
