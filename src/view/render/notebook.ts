// Jupyter notebooks: cells with their stored outputs.
import { Outline } from '../../base/outline.ts';
import { contentsOf } from '../../base/spans.ts';
import type { Span, TextEdit } from '../../base/text.ts';
import { decodePercents } from '../../formats/destination.ts';
import { asRecord } from '../../formats/front-matter.ts';
import { cellsIn } from '../../formats/notebook/cells.ts';
import { JoinedStrings } from '../../formats/notebook/strings.ts';
import { escapeHtml } from '../html.ts';
import { codeBlock } from './blocks.ts';
import { markdownToHtml, markingOf } from './markdown/index.ts';
import { imageUrl, joined, outputHtml } from './outputs.ts';
import { type Renderer, type Rendering, withEdits } from './rendering.ts';
import { balanced } from './sanitise.ts';

type Fields = Record<string, unknown>;

const listOf = (value: unknown): Fields[] => (Array.isArray(value) ? value.map(asRecord) : []);

/** The offset in a cell's text of one in the file. */
function offsetIn(source: JoinedStrings, inFile: number): number {
  let [low, high] = [0, source.text.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (source.startOf(middle) < inFile) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The text of each Markdown cell, with its tokens. The graph's spans lead into the JSON. */
function markedCells(rendering: Rendering): string[] {
  const { part } = rendering;
  const file = new Outline(part.text);
  const editsIn = contentsOf(markingOf(rendering, part, { start: 0, end: part.text.length }, part.page.links));
  return cellsIn(part.text).flatMap(({ type, source: strings }) => {
    if (type !== 'markdown') return [];
    const source = new JoinedStrings(file, strings);
    const whole: Span = { start: strings[0]?.start ?? 0, end: strings.at(-1)?.end ?? 0 };
    const edits = editsIn(whole).map(
      ({ start, end, text }): TextEdit => ({ start: offsetIn(source, start), end: offsetIn(source, end), text }),
    );
    return withEdits(source.text, { start: 0, end: source.text.length }, edits);
  });
}

function withAttachments(html: string, attachments: Fields): string {
  return html.replace(/(?<=\bsrc=["'])attachment:([^"']+)/g, (written, name: string) => {
    return imageUrl(asRecord(attachments[name] ?? attachments[decodePercents(name)])) ?? written;
  });
}

function codeCell(rendering: Rendering, cell: Fields, language: string): string {
  const count = cell.execution_count ?? cell.prompt_number;
  const source = joined(cell.source ?? cell.input);
  const outputs = listOf(cell.outputs).map(
    // Each is parsed by itself, so that an element which one leaves open does not take in the rest.
    (output) => `<div class="${rendering.classes('output')}">${balanced(outputHtml(rendering, output))}</div>`,
  );
  if (source.trim() === '' && outputs.length === 0) return '';
  const prompt = `<div class="${rendering.classes('prompt')}">In [${typeof count === 'number' ? count : ' '}]</div>`;
  return `<div class="${rendering.classes('cell')}">${prompt}${codeBlock(rendering, source, language)}${outputs.join('')}</div>`;
}

export const renderNotebook: Renderer = (rendering) => {
  const notebook = asRecord(JSON.parse(rendering.part.text));
  if (!Array.isArray(notebook.cells ?? notebook.worksheets)) throw new Error('it is JSON, but has no cells');
  const cells = [notebook, ...listOf(notebook.worksheets)].flatMap((sheet) => listOf(sheet.cells));
  const metadata = asRecord(notebook.metadata);
  const language = joined(asRecord(metadata.language_info).name ?? asRecord(metadata.kernelspec).language) || 'python';
  const marked = markedCells(rendering).values();
  const drawn = cells.map((cell) => {
    const source = joined(cell.source);
    if (cell.cell_type === 'code') return codeCell(rendering, cell, language);
    if (cell.cell_type === 'heading') return `<h2>${escapeHtml(source)}</h2>`;
    if (cell.cell_type !== 'markdown') return codeBlock(rendering, source);
    const html = markdownToHtml(rendering, marked.next().value ?? source);
    return balanced(withAttachments(html, asRecord(cell.attachments)));
  });
  return { html: drawn.join('\n'), layout: 'prose' };
};
