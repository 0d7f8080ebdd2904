// Every way to draw a file. A new one is a renderer and a row here.
import type { Family } from '../../formats/table.ts';
import type { Addresses } from '../addresses.ts';
import type { Book } from '../book.ts';
import { escapeHtml } from '../html.ts';
import { renderAsciidoc } from './asciidoc/index.ts';
import type { Body } from './body.ts';
import { finish } from './finish.ts';
import { renderListing } from './listing.ts';
import { renderMarkdown } from './markdown/index.ts';
import { renderNotebook } from './notebook.ts';
import { rendererWithoutText } from './other-files.ts';
import { type Renderer, Rendering, withEdits } from './rendering.ts';
import { renderRst } from './rst.ts';
import { renderSource } from './source/index.ts';

export { problemAnchor } from './problems.ts';

/** The text as it is, with its links live. */
const renderAsText: Renderer = (rendering) => {
  const { text, page } = rendering.part;
  const edits = page.links.map((link) => ({
    ...link,
    text: rendering.link(link, rendering.part, text.slice(link.start, link.end)),
  }));
  const marked = escapeHtml(withEdits(text, { start: 0, end: text.length }, edits));
  return { html: `<pre class="${rendering.classes('fence')}"><code>${marked}</code></pre>`, layout: 'code' };
};

/** `other` is for a file of no format. */
const RENDERERS: Record<Family | 'other', Renderer> = {
  markdown: renderMarkdown,
  notebook: renderNotebook,
  asciidoc: renderAsciidoc,
  rst: renderRst,
  html: renderListing,
  source: renderSource,
  other: renderListing,
};

function draw(book: Book, path: string, addresses: Addresses, renderer: Renderer): Body {
  const rendering = new Rendering(book, path, addresses);
  return finish(rendering, renderer(rendering));
}

/** Never throws: a page that cannot be rendered gives a message and its source. */
export function renderBody(book: Book, path: string, addresses: Addresses): Body {
  try {
    const family = book.graph.formatOf(path)?.family ?? 'other';
    return draw(book, path, addresses, rendererWithoutText(book, path) ?? RENDERERS[family]);
  } catch (error) {
    const cause = escapeHtml(error instanceof Error ? error.message : String(error));
    const message = `<p class="ld-failure" role="alert">This page cannot be rendered: ${cause}</p>`;
    try {
      const source = draw(book, path, addresses, renderAsText);
      return { ...source, html: message + source.html };
    } catch {
      const source = escapeHtml(book.bytes(path)?.toString() ?? '');
      return {
        html: `${message}<pre class="ld-fence" tabindex="0">${source}</pre>`,
        layout: 'code',
        outline: [],
        needs: [],
      };
    }
  }
}
