// A source file as a literate program: its doc blocks as prose, between its code.
import { contentsOf, coverOf } from '../../../base/spans.ts';
import { type Span, type TextEdit, withPlainLineEnds } from '../../../base/text.ts';
import { commentsOf } from '../../../formats/source/comments.ts';
import { type DocBlock, docBlocksOf } from '../../../formats/source/doc-blocks.ts';
import type { Language } from '../../../formats/source/languages.ts';
import { type Lines, Listing, renderListing, runsOfFile } from '../listing.ts';
import { markdownToHtml } from '../markdown/index.ts';
import { type Renderer, type Rendering, withEdits } from '../rendering.ts';
import { markdownOfComment } from './comment.ts';
import { commentEdits } from './marking.ts';
import { roleOf } from './shapes.ts';

const isBlank = (text: string, { start, end }: Span): boolean => text.slice(start, end).trim() === '';

class Program {
  private readonly listing: Listing;
  private readonly text: string;
  private readonly blocks: { block: DocBlock; role: 'prose' | 'licence' }[];
  private readonly editsIn: (line: Span) => TextEdit[];
  private readonly headingsIn: (block: Span) => Span[];
  private readonly definitionsIn: (block: Span) => Span[];
  private html = '';
  /** Code, with the indented prose among it, that is not yet in `html`. */
  private slab = '';
  /** The blank lines after it. */
  private gap: Lines | undefined;

  constructor(
    private readonly rendering: Rendering,
    private readonly language: Language,
  ) {
    const { page } = rendering.part;
    const text = withPlainLineEnds(rendering.part.text);
    this.text = text;
    this.listing = new Listing(rendering, runsOfFile(rendering));
    this.headingsIn = contentsOf(page.headings);
    this.blocks = docBlocksOf(text, commentsOf(text, language)).flatMap((block, index) => {
      const lines = block.lines.map(({ start, end }) => text.slice(start, end));
      const role = this.headingsIn(block).length > 0 ? 'prose' : roleOf(lines, index, language);
      return role === 'code' ? [] : { block, role };
    });
    const prose = this.blocks.flatMap(({ block, role }) => (role === 'prose' ? block : []));
    const { edits, definitions } = commentEdits(rendering, coverOf(prose));
    this.editsIn = contentsOf(edits);
    this.definitionsIn = contentsOf(definitions);
  }

  draw(): string {
    const { listing } = this;
    let done = 0;
    for (const { block, role } of this.blocks) {
      const lines = listing.linesOf(block);
      this.addCode({ start: done, end: lines.start });
      if (role === 'licence') this.addApart(listing.code(lines, 'licence'));
      else this.addProse(block, lines);
      done = lines.end;
    }
    this.addCode({ start: done, end: listing.lines.length });
    this.addApart('');
    return this.html;
  }

  private addCode({ start, end }: Lines): void {
    const { listing, text } = this;
    let [first, last] = [start, end];
    while (last > first && isBlank(text, listing.lines[last - 1] as Span)) last--;
    while (!this.slab && first < last && isBlank(text, listing.lines[first] as Span)) first++;
    this.html += this.unseen({ start, end: first });
    this.slab += listing.code({ start: first, end: last });
    this.gap = { start: last, end };
  }

  /** Blank lines between code and prose take no room, but keep their anchors. */
  private unseen(lines: Lines | undefined): string {
    if (!lines || lines.start >= lines.end) return '';
    return `<div class="${this.rendering.classes('gap')}">${this.listing.margin(lines)}</div>`;
  }

  private addApart(html: string): void {
    if (this.slab) this.html += `<div class="${this.rendering.classes('slab')}">${this.slab}</div>`;
    this.html += this.unseen(this.gap) + html;
    [this.slab, this.gap] = ['', undefined];
  }

  private addWithin(html: string): void {
    this.slab += (this.gap ? this.listing.code(this.gap) : '') + html;
    this.gap = undefined;
  }

  /** A heading must stand beside the code that it folds, so the block is cut before and after each. */
  private addProse(block: DocBlock, lines: Lines): void {
    const { listing, rendering, text } = this;
    const indent = text.slice(listing.lines[lines.start]?.start, block.start);
    const marked = (span: Span): string => withEdits(text, span, this.editsIn(span));
    const definitions = this.definitionsIn(block).map(marked).join('\n');
    const linesIn = contentsOf(block.lines);
    const draw = ({ start, end }: Lines): string => {
      const span = { start: (listing.lines[start] as Span).start, end: (listing.lines[end - 1] as Span).end + 1 };
      const markdown = markdownOfComment(rendering, linesIn(span).map(marked), this.language);
      return markdownToHtml(rendering, definitions ? `${definitions}\n\n${markdown}` : markdown).trim();
    };
    const addText = (piece: Lines, html = piece.start < piece.end ? draw(piece) : ''): void => {
      const whole = `<div class="${rendering.classes('doc')}">${listing.margin(piece, indent)}<div>${html}</div></div>`;
      if (!html) this.addApart(this.unseen(piece));
      else if (indent) this.addWithin(whole);
      else this.addApart(whole);
    };
    let done = lines.start;
    for (const heading of this.headingsIn(block)) {
      const own = listing.linesOf(heading);
      if (own.start < done) continue;
      addText({ start: done, end: own.start });
      const html = draw(own);
      const opener = `$1 class="${rendering.classes('doc-title', ...(indent ? ['doc-inner'] : []))}">`;
      if (/^<h[1-6]>/.test(html)) this.addApart(html.replace(/^(<h\d)>/, opener + listing.margin(own, indent)));
      else addText(own, html);
      done = own.end;
    }
    if (done < lines.end) addText({ start: done, end: lines.end });
  }
}

export const renderSource: Renderer = (rendering) => {
  const language = rendering.graph.formatOf(rendering.path)?.language;
  return language ? { html: new Program(rendering, language).draw(), layout: 'code' } : renderListing(rendering);
};
