// A file's lines, numbered and in colour, with its links live and its anchors in place.
import { lastAtOrBefore } from '../../base/collections.ts';
import { contentsOf, coverOf, spansOf } from '../../base/spans.ts';
import { type Span, withPlainLineEnds } from '../../base/text.ts';
import type { Link } from '../../formats/page.ts';
import { escapeHtml } from '../html.ts';
import { languageOfFile, painter, type Run, runsOf } from './highlight.ts';
import type { Renderer, Rendering } from './rendering.ts';

/** Indexes of lines, from 0; `end` is past the last. */
export type Lines = Span;

/** What stands in place of a span. It is made only if that is shown. */
type Insert = Span & { html(): string };

const URL_IN_TEXT = /\bhttps?:\/\/[^\s<>"'`()[\]{}\\]*[\w/=#]/g;
const MOST_URLS = 2000;

export class Listing {
  /** Without their line ends. */
  readonly lines: Span[] = [];
  private readonly paint: (part: Span) => string;
  private readonly insertsIn: (line: Span) => Insert[];

  constructor(
    private readonly rendering: Rendering,
    runs: readonly Run[],
  ) {
    const { text, page, anchors } = rendering.part;
    for (const { 1: line = '', index } of text.matchAll(/(?!$)([^\r\n]*)(?:\r\n|\r|\n|$)/g))
      this.lines.push({ start: index, end: index + line.length });
    this.paint = painter(text, runs);
    const inComment = coverOf(runs.filter(({ kind }) => kind === 'comment'));
    const urls = spansOf(text, URL_IN_TEXT).filter((url) => runs.length === 0 || inComment(url));
    this.insertsIn = contentsOf<Insert>([
      ...[...anchors.ids].map(([id, start]) => ({ start, end: start, html: () => rendering.anchor(id) })),
      ...page.links.map((link) => this.insertOf(link)),
      ...urls.slice(0, MOST_URLS).map((url) => {
        const written = escapeHtml(text.slice(url.start, url.end));
        return { ...url, html: () => `<a href="${written}">${written}</a>` };
      }),
    ]);
  }

  get all(): Lines {
    return { start: 0, end: this.lines.length };
  }

  indexAt(offset: number): number {
    return Math.max(
      0,
      lastAtOrBefore(this.lines, offset, ({ start }) => start),
    );
  }

  /** The lines that a span touches. */
  linesOf({ start, end }: Span): Lines {
    return { start: this.indexAt(start), end: this.indexAt(Math.max(start, end - 1)) + 1 };
  }

  /** Lines without links or anchors need no sanitiser, and most are such. */
  code({ start, end }: Lines, ...classes: string[]): string {
    const { rendering } = this;
    let [html, plain] = ['', ''];
    for (let index = start; index < end; index++) {
      const line = this.lines[index] as Span;
      if (this.insertsIn(line).length === 0) {
        plain += `<span class="ld-line">${this.number(index)}${this.paint(line)}\n</span>`;
        continue;
      }
      html += `${rendering.trusted(plain)}<span class="${rendering.classes('line')}">`;
      html += `${rendering.trusted(this.number(index))}${this.inline(line)}\n</span>`;
      plain = '';
    }
    const all = html + rendering.trusted(plain);
    return start < end ? `<pre class="${rendering.classes('lines', ...classes)}"><code>${all}</code></pre>` : '';
  }

  /** A part of one line. */
  inline(span: Span): string {
    const { rendering } = this;
    const painted = (start: number, end: number): string =>
      start < end ? rendering.trusted(this.paint({ start, end }), rendering.part.text.slice(start, end)) : '';
    let [html, done] = ['', span.start];
    for (const insert of this.insertsIn(span)) {
      if (insert.start < done && insert.start < insert.end) continue;
      html += painted(done, insert.start) + insert.html();
      done = Math.max(done, insert.end);
    }
    return html + painted(done, span.end);
  }

  /** For lines that are shown as something else: their anchors, spread over its height. `indent` is blanks. */
  margin({ start, end }: Lines, indent = ''): string {
    const numbers = Array.from({ length: end - start }, (_, i) => this.number(start + i)).join('');
    return this.rendering.trusted(
      `<span class="ld-margin" aria-hidden="true"><span class="ld-numbers">${numbers}</span>${indent}</span>`,
    );
  }

  /** The style draws the number, so that it is not copied with the code. */
  private number(index: number): string {
    const { addresses, path, part } = this.rendering;
    const anchor = `L${index + 1}`;
    const id = part.anchors.ids.has(anchor) ? '' : ` id="${escapeHtml(addresses.elementId(path, anchor))}"`;
    return `<i${id} data-line="${index + 1}"></i>`;
  }

  /** Of a link that is broken over lines, the first part is live. */
  private insertOf(link: Link): Insert {
    const { rendering } = this;
    const { start } = link;
    const end = Math.min(link.end, this.lines[this.indexAt(start)]?.end ?? 0);
    return { start, end, html: () => rendering.link(link, rendering.part, rendering.part.text.slice(start, end)) };
  }
}

export function runsOfFile({ path, part }: Rendering): Run[] {
  return runsOf(withPlainLineEnds(part.text), languageOfFile(path, part.text));
}

export const renderListing: Renderer = (rendering) => {
  const listing = new Listing(rendering, runsOfFile(rendering));
  return { html: `<div class="${rendering.classes('slab')}">${listing.code(listing.all)}</div>`, layout: 'code' };
};
