// A file's text as it is shown: with its generated regions up to date.
import { refreshRegions } from '../../authoring/refresh.ts';
import { applyEdits, type TextEdit } from '../../base/text.ts';
import { emptyPage, type Page } from '../../formats/page.ts';
import { regionsOf } from '../../formats/regions.ts';
import type { Graph } from '../../graph/graph.ts';
import { anchorsOf, type PageAnchors } from '../../pages/anchors.ts';
import type { Showing } from '../../sites/site.ts';

export interface ShownFile {
  path: string;
  text: string;
  /** Scanned from `text`, with detail. */
  page: Page;
  anchors: PageAnchors;
  /** Where an offset of `text` is in the stored file. Undefined within text that was generated afresh. */
  stored(offset: number): number | undefined;
  /** Set if another page includes it. */
  showing?: Showing;
}

function offsetBefore(edits: readonly TextEdit[], offset: number): number | undefined {
  let growth = 0;
  for (const { start, end, text } of edits) {
    if (offset < start + growth) break;
    if (offset < start + growth + text.length) return undefined;
    growth += text.length - (end - start);
  }
  return offset - growth;
}

export function partOf(graph: Graph, path: string): ShownFile {
  const source = graph.formatOf(path) && graph.source(path);
  if (!source) {
    const text = graph.textOnce(path);
    if (text === undefined) throw new Error(graph.unreadable.get(path) ?? 'the file cannot be read');
    return { path, text, page: emptyPage(true), anchors: { ids: new Map(), headingIds: [] }, stored: (at) => at };
  }
  const family = graph.formatOf(path)?.family;
  const mayBeStale = (family === 'markdown' || family === 'asciidoc') && regionsOf(source.page).regions.length > 0;
  const edits = (mayBeStale ? refreshRegions(graph, source, false).stale : [])
    .map(({ edit }) => edit)
    .sort((a, b) => a.start - b.start);
  const text = edits.length > 0 ? applyEdits(source.text, edits) : source.text;
  const page = edits.length > 0 ? graph.scan(path, text, true) : source.page;
  return { path, text, page, anchors: anchorsOf(page, graph.idRulesOf(path)), stored: (at) => offsetBefore(edits, at) };
}
