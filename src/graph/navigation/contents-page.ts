// The navigation that the lists of one page give.
import { lineEndAt, lineStartAt, type Span } from '../../base/text.ts';
import type { Link } from '../../formats/page.ts';
import { plainWords } from '../../formats/plain-words.ts';
import type { Graph } from '../graph.ts';
import { DEEPEST, entryFor, type NavEntry, type Written } from './entry.ts';

const MARKDOWN_ITEM = /^([ \t]*)(?:[-*+]|\d+[.)])[ \t]+(.*)/;
const ASCIIDOC_ITEM = /^[ \t]*(\*+|\.+|-)[ \t]+(.*)|^\.([^\s.].*)/;
/** Headings, of levels up to 6, hold items. */
const [TITLE_RANK, ITEM_RANK] = [7, 8];
const PAGE_LINKS: readonly Link['kind'][] = ['link', 'xref', 'wiki', 'id', 'source'];

function itemOf(line: string, isAsciidoc: boolean): { rank: number; words: string } | undefined {
  const [whole, mark = '', words = '', title] = (isAsciidoc ? ASCIIDOC_ITEM : MARKDOWN_ITEM).exec(line) ?? [];
  if (whole === undefined) return undefined;
  return title ? { rank: TITLE_RANK, words: title } : { rank: ITEM_RANK + mark.replaceAll('\t', '    ').length, words };
}

export function fromContentsPage(graph: Graph, file: string): NavEntry[] {
  const source = graph.source(file);
  if (!source) return [];
  const { text, page } = source;
  const isAsciidoc = graph.formatOf(file)?.family === 'asciidoc';
  const labelAt = (span: Span | undefined): Written['label'] =>
    span && span.end > span.start ? { text: plainWords(text.slice(span.start, span.end)), span } : undefined;
  const definitions = new Map(page.links.map((link) => [link.label, link]));
  const uses = [
    ...page.links.flatMap((link) => (link.label === undefined ? { link, at: link.start, words: link.text } : [])),
    ...(page.detail?.references ?? []).map((use) => ({
      link: definitions.get(use.label),
      at: use.start,
      words: use.text,
    })),
  ].sort((a, b) => a.at - b.at);

  const rows = new Map<number, { rank: number; entry: NavEntry }>();
  const rowAt = (start: number): Written => ({ file, form: 'row', whole: { start, end: lineEndAt(text, start) } });
  for (const { 0: line, index } of text.matchAll(/^.+/gm)) {
    const item = index >= (page.frontMatter?.length ?? 0) ? itemOf(line, isAsciidoc) : undefined;
    const label = { text: plainWords(item?.words ?? '').trim() };
    if (item) rows.set(index, { rank: item.rank, entry: entryFor(graph, { ...rowAt(index), label }) });
  }
  // The first heading is the page's title, and no part of the book.
  const isTitle = (start: number): boolean => text.slice(page.frontMatter?.length ?? 0, start).trim() === '';
  for (const { start, level, title } of page.headings)
    if (!isTitle(start)) rows.set(lineStartAt(text, start), { rank: level, entry: { title, children: [] } });
  for (const { link, at, words } of uses) {
    const start = lineStartAt(text, at);
    const row = rows.get(start);
    if (!link || !PAGE_LINKS.includes(link.kind) || row?.entry.path !== undefined) continue;
    const entry = entryFor(graph, { ...rowAt(start), link, label: labelAt(words) });
    // Outside a list, only a link that has its line to itself is an entry.
    const isAlone = /^\s*(?:\[|xref:|link:|<<).*[)\]>]\s*$/.test(text.slice(start, lineEndAt(text, at)));
    if (entry.path !== file && (row || isAlone)) rows.set(start, { rank: row?.rank ?? ITEM_RANK, entry });
  }

  const top: NavEntry[] = [];
  const open: { rank: number; entry: NavEntry }[] = [];
  for (const [, row] of [...rows].sort(([a], [b]) => a - b)) {
    while ((open.at(-1)?.rank ?? -1) >= row.rank || open.length >= DEEPEST) open.pop();
    (open.at(-1)?.entry.children ?? top).push(row.entry);
    open.push(row);
  }
  return top;
}
