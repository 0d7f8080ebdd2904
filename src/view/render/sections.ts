// The plain text of a file by section, for search and previews. Nothing is rendered for it.

import { contentsOf } from '../../base/spans.ts';
import { type Span, withPlainLineEnds } from '../../base/text.ts';
import type { Dialect } from '../../formats/dialect.ts';
import { decodeEntities } from '../../formats/entities.ts';
import { type ShownBlock, shownBlocks, withoutHtml, withoutSiteTags } from '../../formats/markdown/shown-text.ts';
import { cellsIn } from '../../formats/notebook/cells.ts';
import { commentsOf } from '../../formats/source/comments.ts';
import { docBlocksOf } from '../../formats/source/doc-blocks.ts';
import { dialectIn, type Family, type Format } from '../../formats/table.ts';
import type { Graph } from '../../graph/graph.ts';
import { titleOf } from '../../pages/titles.ts';

/** The span is its place in the file, from its heading to the next of any level. */
export interface Section extends Span {
  /** '' for what comes before the first heading, and for a heading without an ID. */
  anchor: string;
  title: string;
  /** Without the title, and on one line. */
  text: string;
}

type Rewrite = [pattern: RegExp, kept: string];

const REWRITES: Record<'asciidoc' | 'rst', Rewrite[]> = {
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

/** Keeps code whole while the markup around it is stripped: its signs become entities, which are decoded last. */
const asEntities = (code: string): string => code.replace(/[!-/:-@[-`{-~]/g, (sign) => `&#${sign.charCodeAt(0)};`);

function plain(text: string, family: Family, dialect: Dialect): string {
  if (family === 'html') return decodeEntities(withoutHtml(withoutSiteTags(text, false)));
  if (family !== 'asciidoc' && family !== 'rst') return joined(shownBlocks(text, 0, dialect));
  const shielded = text.replace(/``(.{1,300}?)``/g, (_, code: string) => asEntities(code));
  return decodeEntities(REWRITES[family].reduce((rest, [pattern, kept]) => rest.replace(pattern, kept), shielded));
}

const joined = (blocks: readonly ShownBlock[]): string => blocks.map(({ text }) => text).join(' ');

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
  const dialect = dialectIn(format, graph.dialectOf(path));
  const read = readerOf(text, format);
  // A page is read whole, since a section may use the link definitions of another.
  const blocks = format.family === 'markdown' ? shownBlocks(text, frontMatter.length, dialect) : undefined;
  // A block may run on past a heading, and belongs where it ends.
  const blocksIn = blocks && contentsOf(blocks.map((block) => ({ ...block, start: block.end - 1 })));
  const wordsIn = (span: Span): string =>
    (blocksIn ? joined(blocksIn(span)) : plain(read(span), format.family, dialect)).replace(/\s+/g, ' ').trim();
  const { length } = text;
  const upTo = (start: number, next: number): Span => ({
    start,
    end: Math.max(start, headings[next]?.start ?? length),
  });
  const lead = wordsIn(upTo(frontMatter.length, 0));
  const sections = headings.map(({ title, start, end }, i) => ({
    ...upTo(start, i + 1),
    anchor: headingIds[i] ?? '',
    title,
    text: wordsIn(upTo(end, i + 1)),
  }));
  const hasLead = lead !== '' || (headings.length === 0 && format.family !== 'source');
  return hasLead ? [{ ...upTo(0, 0), anchor: '', title: titleOf(graph, path), text: lead }, ...sections] : sections;
}
