// What a page's generated regions should hold. A new kind is a generator and a row here.
import { LINE_END, lineEndAt, lineEndOf, type Span, type TextEdit } from '../base/text.ts';
import { didYouMean } from '../base/words.ts';
import { definitionsRegion, type Region, regionsOf } from '../formats/regions.ts';
import type { Graph } from '../graph/graph.ts';
import type { Source } from '../pages/pages.ts';
import { rendersAlike } from './asciidoc-spelling.ts';
import { glossary, list } from './collections.ts';
import { files, links, path, toc } from './contents.ts';
import { definitionLines } from './id-links.ts';
import { backlinks, gather } from './inbound.ts';
import { Markup } from './markup.ts';
import { Options, RegionFault, type RegionKind } from './request.ts';
import { lacksSources, visibleFrom } from './secrets.ts';
import { counter, value } from './values.ts';

export const REGION_KINDS: Record<string, RegionKind> = {
  toc,
  files,
  list,
  glossary,
  backlinks,
  gather,
  path,
  links,
  value,
  counter,
};

export interface Refresh {
  /** Each with the comment that opens its region. */
  stale: { opener: Span; kind: string; edit: TextEdit }[];
  faults: { at: Span; message: string }[];
}

export function holdsRegions(graph: Graph, page: string): boolean {
  const family = graph.formatOf(page)?.family;
  return family === 'markdown' || family === 'asciidoc';
}

/** Blank lines are left out, since formatters add and remove them. */
function isSame(stored: string, generated: string, { isAsciidoc }: Markup): boolean {
  const lines = (text: string): string[] =>
    text
      .split(LINE_END)
      .map((line) => line.trimEnd())
      .filter((line) => !/^[\s>]*$/.test(line));
  const [olds, news] = [lines(stored), lines(generated)];
  return (
    olds.length === news.length &&
    olds.every((old, i) => old === news[i] || (isAsciidoc && rendersAlike(old, news[i] as string)))
  );
}

/** What stands before `at` in its line, as far back as it may be a margin, and one character more. */
function leadOf(text: string, at: number): string {
  let start = at;
  while (start > 0 && /[ \t>*+\d.)-]/.test(text[start - 1] as string)) start--;
  return text.slice(start === 0 || /[\r\n]/.test(text[start - 1] as string) ? start : start - 1, at);
}

function bodyOf(text: string, eol: string, region: Region, lines: readonly string[], isInline: boolean): string {
  if (isInline && !/[\r\n]/.test(text.slice(region.start, region.end))) return lines.join('');
  const lead = leadOf(text, region.opener.start);
  // Within a list item or a quote, each line carries its margin.
  const isAlone = /^[ \t>]*(?:(?:[-*+]|\d+[.)]) +)?$/.test(lead);
  if (!isAlone && !isInline) throw new RegionFault('this region must start on a line of its own');
  const margin = isAlone ? lead.replace(/[^\s>]/g, ' ') : '';
  const padded = isInline || lines.length === 0 ? lines : ['', ...lines, ''];
  return `${eol}${padded.map((line) => (margin + line).trimEnd() + eol).join('')}${margin}`;
}

function generatorFor(kind: string): RegionKind {
  if (Object.hasOwn(REGION_KINDS, kind)) return REGION_KINDS[kind] as RegionKind;
  const kinds = Object.keys(REGION_KINDS);
  throw new RegionFault(
    `there is no region "${kind}". ${didYouMean(kind, kinds) ?? `Choose among ${kinds.join(', ')}.`}`,
  );
}

/** The block of definitions comes and goes with the page's ID links. */
function definitionsEdit(
  markup: Markup,
  source: Source,
  region: Region | undefined,
  lines: readonly string[],
): TextEdit | undefined {
  const { text } = source;
  const eol = lineEndOf(text);
  if (region && lines.length > 0) return undefined;
  if (region) {
    const start = text.slice(0, region.opener.start).trimEnd().length;
    return { start: start > 0 ? lineEndAt(text, start) : 0, end: region.closer.end, text: '' };
  }
  if (lines.length === 0) return undefined;
  const gap = /[\r\n]$/.test(text) ? [''] : ['', ''];
  return {
    start: text.length,
    end: text.length,
    text: [...gap, markup.comment('litdoc:definitions'), '', ...lines, '', markup.comment('/litdoc'), ''].join(eol),
  };
}

function drawsOnOwnPage({ kind, options }: Region): boolean {
  return kind === 'toc' ? !options.includes('files=') : kind === 'value' || kind === 'counter';
}

/** `forLint` is lenient where a hook would otherwise nag: about line numbers, and about a page's first ID link. */
export function refreshRegions(whole: Graph, source: Source, forLint: boolean): Refresh {
  const graph = visibleFrom(whole, source.path);
  const { regions, faults } = regionsOf(source.page);
  const refresh: Refresh = { stale: [], faults: faults.map(({ directive, message }) => ({ at: directive, message })) };
  const markup = new Markup(graph, source.path, source.encoding);
  const eol = lineEndOf(source.text);
  const block = definitionsRegion(source.page);
  const definitions = block || !forLint ? definitionLines(whole, source, markup, forLint) : [];
  for (const region of regions) {
    const { kind, opener, start, end } = region;
    try {
      const generator: RegionKind =
        kind === 'definitions' ? { lines: () => (region === block ? definitions : []) } : generatorFor(kind);
      if (region === block && definitions.length === 0) continue;
      const lines = generator.lines({ graph, source, region, markup, options: new Options(region.options, generator) });
      const text = bodyOf(source.text, eol, region, lines, generator.inline === true);
      if (!isSame(source.text.slice(start, end), text, markup))
        refresh.stale.push({ opener, kind, edit: { start, end, text } });
    } catch (error) {
      if (!(error instanceof RegionFault)) throw error;
      refresh.faults.push({ at: opener, message: error.message });
    }
  }
  const edit = definitionsEdit(markup, source, block, definitions);
  if (edit) refresh.stale.push({ opener: block?.opener ?? edit, kind: 'definitions', edit });
  // Text that was drawn from a page which is not here would only seem to be stale.
  if (forLint && refresh.stale.length + refresh.faults.length > 0 && lacksSources(whole, source.path)) {
    const foreign = new Set<Span>(regions.filter((region) => !drawsOnOwnPage(region)).map(({ opener }) => opener));
    refresh.stale = refresh.stale.filter(({ opener }) => !foreign.has(opener));
    refresh.faults = refresh.faults.filter(({ at }) => !foreign.has(at));
  }
  return refresh;
}
