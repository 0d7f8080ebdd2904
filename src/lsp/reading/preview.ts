// The start of a link's target, for a popup.

import { isHiddenFrom } from '../../authoring/secrets.ts';
import { Outline } from '../../base/outline.ts';
import { extensionOf } from '../../base/paths.ts';
import { LINE_END, lineStartAt, type Span } from '../../base/text.ts';
import { cellsIn } from '../../formats/notebook/cells.ts';
import { JoinedStrings } from '../../formats/notebook/strings.ts';
import type { Graph } from '../../graph/graph.ts';
import type { Address } from '../../graph/resolution.ts';
import { addressOf } from '../../names/catalog.ts';
import { sectionEnd } from '../../pages/anchors.ts';
import { isDocument, titleOf } from '../../pages/titles.ts';
import { spanOf } from './links.ts';

export interface Preview {
  address: string;
  /** The page's, where the text does not start with it. */
  title?: string;
  /** Why there is no text, or not the text that was meant. */
  note?: string;
  text: string;
  /** What the text is written in, as a fence names it. */
  language: string;
}

const MOST_LINES = 12;
const MOST_CHARACTERS = 1200;
const NOT_TEXT = /\.(?:png|jpe?g|gif|webp|avif|svg|ico|pdf|zip|gz|mp[34]|webm|mov|woff2?)$/i;
/** Enough to get past the comments that a template leaves. */
const REACH = 20_000;

export function firstLines(text: string): string {
  const lines = text
    .split(LINE_END)
    .map((line) => line.trimEnd())
    .join('\n')
    .replace(/\n{3,}/g, '\n\n')
    .replace(/^\n+|\n+$/g, '');
  const shown = lines.split('\n', MOST_LINES).join('\n').slice(0, MOST_CHARACTERS).toWellFormed().trimEnd();
  return shown.length < lines.length ? `${shown}\n…` : shown;
}

function markdownOfCells(text: string, { start, end }: Span): string {
  const file = new Outline(text);
  const clipped = (strings: readonly Span[]): Span[] =>
    strings
      .map((one) => ({ start: Math.max(one.start, start), end: Math.min(one.end, end) }))
      .filter((one) => one.start < one.end);
  const cells = cellsIn(file.chars).filter(({ type }) => type === 'markdown');
  return cells.map(({ source }) => new JoinedStrings(file, clipped(source)).text).join('\n\n');
}

export function previewOf(graph: Graph, from: string, place: Address): Preview {
  const { path, fragment } = place;
  const family = graph.formatOf(path)?.family;
  const language =
    family === 'notebook' ? 'markdown' : family && family !== 'source' ? family : extensionOf(path).slice(1);
  const empty = { address: addressOf(place), text: '', language };
  if (graph.tree.folders.has(path)) return { ...empty, text: firstLines(graph.tree.namesIn(path).join('\n')) };
  // Even the ID of a heading is made of its words.
  if (isHiddenFrom(graph, from, path)) return { ...empty, address: path, note: 'This file is encrypted.' };
  const text = NOT_TEXT.test(path) ? undefined : graph.text(path);
  if (text === undefined || text.includes('\0')) return empty;
  const span = spanOf(graph, place);
  const page = isDocument(graph, path) ? graph.page(path) : undefined;
  const heading = page && span ? page.headings.findIndex(({ start }) => start === span.start) : -1;
  const start = span?.start ?? page?.frontMatter?.length ?? 0;
  const end = page && heading >= 0 ? sectionEnd(page, heading, text.length) : text.length;
  let body =
    family === 'notebook'
      ? markdownOfCells(text, { start, end })
      : text.slice(Math.max(lineStartAt(text, start), span ? start - 200 : start), Math.min(end, start + REACH));
  if (language === 'markdown') body = body.replace(/^<!--[\s\S]*?(?:-->|(?![\s\S]))/gm, '');
  const shown = firstLines(body);
  const title = page && titleOf(graph, path);
  return {
    ...empty,
    title: title && !shown.split('\n', 3).some((line) => line.includes(title)) ? title : undefined,
    note: fragment && !span && page ? 'The source has no such anchor.' : undefined,
    text: shown,
  };
}
