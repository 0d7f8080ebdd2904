// Regions that show who links here: backlinks and gather.

import { compareText, lastAtOrBefore } from '../base/collections.ts';
import { extensionOf } from '../base/paths.ts';
import { contains, LINE_END, lineStartAt, type Span, subtractSpans, withPlainLineEnds } from '../base/text.ts';
import { regionsOf } from '../formats/regions.ts';
import { commentsOf } from '../formats/source/comments.ts';
import { docBlocksOf } from '../formats/source/doc-blocks.ts';
import type { Language } from '../formats/source/languages.ts';
import { type Reference, referencesTo, usesOf } from '../graph/references.ts';
import { headingAbove } from '../pages/anchors.ts';
import type { Source } from '../pages/pages.ts';
import { sectionAt, titleOf } from '../pages/titles.ts';
import { placeNamed, RegionFault, type RegionKind, type RegionRequest } from './request.ts';

const MOST_CODE_LINES = 30;

/** `to` is `#anchor`, `page` or `page#anchor`; by default this page. */
function inbound(request: RegionRequest): Reference[] {
  const { graph, source, options } = request;
  const [named, written] = (options.text('to') ?? '').split('#');
  const path = named ? placeNamed(request, named) : source.path;
  const fragment = options.text('anchor')?.replace(/^#/, '') ?? written;
  if (fragment !== undefined && !graph.anchors(path).ids.has(fragment))
    throw new RegionFault(`${path} has no anchor "${fragment}"`);
  const references = referencesTo(graph, path, fragment).filter(({ from }) => from !== path && from !== source.path);
  return references.toSorted((a, b) => compareText(a.from, b.from));
}

export const backlinks: RegionKind = {
  options: ['to', 'anchor'],
  unnamed: 'to',
  lines(request) {
    const { graph, markup } = request;
    const pages = new Set(inbound(request).map(({ from }) => from));
    return [...pages].map((path) => markup.item(markup.link(titleOf(graph, path), { path })));
  },
};

/** The doc block, and the code up to the next one. */
function codeAround({ text }: Source, language: Language, offset: number): Span {
  const plain = withPlainLineEnds(text);
  const blocks = docBlocksOf(plain, commentsOf(plain, language));
  const index = lastAtOrBefore(blocks, offset, ({ start }) => start);
  const { start, end } = blocks[index] ?? { start: offset, end: offset };
  const code = plain
    .slice(end, blocks[index + 1]?.start)
    .split('\n', MOST_CODE_LINES)
    .join('\n');
  return { start: lineStartAt(text, start), end: end + code.length };
}

function sectionAround({ text, page }: Source, offset: number): Span {
  const index = headingAbove(page, offset);
  return {
    start: page.headings[index]?.end ?? page.frontMatter?.length ?? 0,
    end: page.headings[index + 1]?.start ?? text.length,
  };
}

/** Without what would mean something else in another page: regions and directives, and if `flat`, links and anchors. */
function excerpt({ text, page }: Source, span: Span, flat: boolean): string[] {
  const unwrap = (whole: Span, shown: Span | undefined): Span[] => subtractSpans(whole, shown ? [shown] : []);
  const blocks = regionsOf(page).regions.filter(({ kind }) => kind !== 'value' && kind !== 'counter');
  const cuts: Span[] = [...blocks, ...page.directives];
  if (flat) {
    for (const { whole, text: shown, syntax } of page.links)
      if (whole && syntax !== 'url') cuts.push(...unwrap(whole, shown));
    for (const use of page.detail?.references ?? []) cuts.push(...unwrap(use, use.text));
    for (const definition of page.detail?.definitions ?? []) cuts.push(definition);
    for (const { 0: tag, index } of text.slice(span.start, span.end).matchAll(/<\/?(?:dfn|a)\b[^<>]*>/g)) {
      cuts.push({ start: span.start + index, end: span.start + index + tag.length });
    }
  }
  const kept = subtractSpans(
    span,
    cuts.filter((cut) => contains(span, cut)),
  );
  const lines = kept
    .map(({ start, end }) => text.slice(start, end))
    .join('')
    .trimEnd()
    .split(LINE_END)
    .map((line) => line.trimEnd());
  return lines.filter((line, i) => line !== '' || lines[i - 1]);
}

export const gather: RegionKind = {
  ...backlinks,
  lines(request) {
    const { graph, markup } = request;
    const entries = new Map<string, string[]>();
    const references = inbound(request);
    graph.loadSources(references.map(({ from }) => from));
    for (const reference of references) {
      const source = graph.source(reference.from);
      if (!source) continue;
      const { path, page } = source;
      const format = graph.formatOf(path);
      for (const { start: offset } of usesOf(graph, reference)) {
        const span = format?.language ? codeAround(source, format.language, offset) : sectionAround(source, offset);
        if (entries.has(`${span.start} ${path}`)) continue;
        const section = page.headings[headingAbove(page, offset)]?.title.trim();
        const titles = [...new Set([titleOf(graph, path), ...(section ? [section] : [])])];
        const place = { path, fragment: titles.length > 1 ? sectionAt(graph, path, offset) : undefined };
        const isQuoted = format?.name === 'markdown' && graph.formatOf(request.source.path)?.name === 'markdown';
        const lines = excerpt(source, span, isQuoted);
        const context = isQuoted
          ? lines.map((line) => `> ${markup.encodable(line)}`.trimEnd())
          : markup.code(lines, extensionOf(path).slice(1));
        entries.set(`${span.start} ${path}`, [markup.link(titles.join(': '), place), '', ...context, '']);
      }
    }
    return [...entries.values()].flat().slice(0, -1);
  },
};
