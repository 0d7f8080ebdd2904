// Jupyter notebooks. Each Markdown cell is read by itself, as Jupyter renders it, and its spans lead into the JSON.
import { Outline } from '../../base/outline.ts';
import type { Span } from '../../base/text.ts';
import { decodePercents } from '../destination.ts';
import type { ScanOptions } from '../dialect.ts';
import { scanMarkdownBody } from '../markdown/index.ts';
import { normalizeLabel } from '../markdown/syntax.ts';
import { emptyPage, type Labelled, type Link, type Page } from '../page.ts';
import { cellsIn } from './cells.ts';
import { JoinedStrings } from './strings.ts';

const ATTACHMENT = 'attachment:';

/** An attachment that its cell holds is no link. One that it lacks is looked for as a file, and so is reported. */
function withoutAttachments(links: readonly Link[], names: ReadonlySet<string>): Link[] {
  return links.flatMap((link): Link[] => {
    if (!link.target.startsWith(ATTACHMENT)) return [link];
    const name = link.target.slice(ATTACHMENT.length);
    return names.has(name) || names.has(decodePercents(name)) ? [] : [{ ...link, kind: 'path' }];
  });
}

/** `number` keeps the labels of its definitions apart from those of other cells. */
function addCell(page: Page, cell: Page, source: JoinedStrings, number: number): void {
  const placed = <Thing extends Span>(thing: Thing): Thing => ({ ...thing, ...source.spanOf(thing) });
  const labelled = <Thing extends Link | Labelled>(thing: Thing): Thing => ({
    ...placed(thing),
    ...(thing.label !== undefined && { label: `${thing.label}\n${number}` }),
    ...(thing.text && { text: placed(thing.text) }),
    ...('whole' in thing && thing.whole && { whole: placed(thing.whole) }),
  });
  for (const link of cell.links) page.links.push(labelled(link));
  for (const link of cell.escapedLinks) page.escapedLinks.push(labelled(link));
  // Jupyter makes an ID of the title itself, whatever a site does.
  for (const { idSource: _, ...heading } of cell.headings) {
    const title = source.spanOf({ start: heading.titleStart, end: heading.titleEnd });
    page.headings.push({ ...placed(heading), titleStart: title.start, titleEnd: title.end });
  }
  for (const anchor of cell.anchors) page.anchors.push({ ...anchor, start: source.startOf(anchor.start) });
  for (const term of cell.terms) page.terms.push({ ...term, start: source.startOf(term.start) });
  for (const directive of cell.directives) page.directives.push(placed(directive));
  for (const slip of cell.slips ?? []) {
    page.slips ??= [];
    page.slips.push(placed(slip));
  }
  if (cell.generatesAnchors) page.generatesAnchors = true;
  for (const list of ['prose', 'linkTags', 'includeTags'] as const)
    for (const span of cell.detail?.[list] ?? []) page.detail?.[list].push(placed(span));
  for (const use of cell.detail?.references ?? []) page.detail?.references.push(labelled(use));
  for (const definition of cell.detail?.definitions ?? []) page.detail?.definitions.push(labelled(definition));
}

export function scanNotebook(file: Outline, options: ScanOptions): Page {
  const page = emptyPage(options.detail);
  const cellOptions = { ...options, urls: undefined };
  const [defined, calls] = [new Set<string>(), new Set<string>()];
  for (const [number, { type, source: strings, attachments }] of cellsIn(file.chars).entries()) {
    // Format 3 has cells that are headings.
    if (type === 'heading') page.generatesAnchors = true;
    if (type !== 'markdown') continue;
    const source = new JoinedStrings(file, strings);
    const cell = scanMarkdownBody(new Outline(source.text).withPlainLineEnds(), 0, cellOptions, true);
    const names = new Set(attachments.map((name) => new JoinedStrings(file, [name]).text));
    for (const { label } of cell.links) if (label !== undefined) defined.add(label);
    for (const call of cell.calls ?? []) calls.add(call);
    addCell(page, { ...cell, links: withoutAttachments(cell.links, names) }, source, number);
  }
  for (const link of page.links)
    if (link.kind === 'id' && defined.has(normalizeLabel(link.target))) link.unsure = 'defined-in-other-cell';
  if (calls.size > 0) page.calls = [...calls];
  return page;
}
