// The whole book as one file in reading order, with all that it needs inside it.

import { createHash } from 'node:crypto';
import { remember } from '../base/collections.ts';
import { childOf, extensionOf } from '../base/paths.ts';
import type { NavEntry } from '../graph/navigation/entry.ts';
import { shownFile } from '../graph/resolve.ts';
import { titleOf } from '../pages/titles.ts';
import type { Addresses } from './addresses.ts';
import { readAsset } from './assets.ts';
import type { Book } from './book.ts';
import { harmlessSvg } from './build/svg.ts';
import { contentsOf, readingOrder } from './frame/order.ts';
import { Html, type HtmlChild, html } from './html.ts';
import { mediaTypeOf } from './media.ts';
import type { Body } from './render/body.ts';
import { renderBody } from './render/index.ts';
import { hashOf } from './urls.ts';

const LARGEST_INLINED = 16 * 1024 * 1024;

const dataUrl = (type: string, bytes: Buffer): string => `data:${type};base64,${bytes.toString('base64')}`;
const assetText = (name: string): string => (readAsset(name) as Buffer).toString();

function stylesFor(needs: ReadonlySet<string>): Html {
  const withFonts = (css: string): string =>
    css.replace(/fonts\/[\w-]+\.woff2/g, (name) => dataUrl('font/woff2', readAsset(name) as Buffer));
  return new Html((needs.has('math') ? withFonts(assetText('katex.css')) : '') + assetText('single.css'));
}

/** Only diagrams need a script. In it, nothing may look like its end, or like a comment. */
function scriptsFor(needs: ReadonlySet<string>): string[] {
  const names = needs.has('mermaid') ? ['mermaid.min.js', 'single.js'] : [];
  return names.map((name) => assetText(name).replace(/<(?=\/script|!--)/gi, '\\x3C'));
}

function policyFor(scripts: readonly string[]): string {
  const hashes = scripts.map((script) => `'sha256-${createHash('sha256').update(script).digest('base64')}'`);
  const loads = "style-src 'unsafe-inline'; font-src data:; img-src data: https: http:; media-src data:";
  return `default-src 'none'; script-src ${hashes.join(' ') || "'none'"}; ${loads}; base-uri 'none'; form-action 'none'`;
}

export class SingleFile {
  /** The reading order. Any other file or folder that a chapter links to is added, so that every link works. */
  readonly chapters = new Map<string, string>();
  readonly notes: string[] = [];
  private readonly written: Buffer[] = [];
  private readonly needs = new Set<Body['needs'][number]>();
  private readonly addresses: Addresses = {
    page: (path, fragment) => hashOf(fragment ? this.addresses.elementId(path, fragment) : this.idOf(path)),
    raw: (path) => this.inlined(path),
    own: () => '#litdoc-contents',
    asset: () => '#litdoc-contents',
    elementId: (path, anchor) => `${this.idOf(path)}-${anchor}`,
  };

  constructor(private readonly book: Book) {
    for (const path of readingOrder(book.graph)) this.idOf(path);
  }

  addChapter(path: string): void {
    const { book, addresses } = this;
    const body = book.graph.tree.folders.has(path) ? this.listing(path) : renderBody(book, path, addresses);
    for (const need of body.needs) this.needs.add(need);
    // A picture that waits to be scrolled to would be missing from a print.
    const text = body.html.replace(/(<img [^<>]*?) loading="lazy"/g, '$1');
    const title = !/<h1[\s>]/.test(text) && html`<h1>${this.titleOf(path)}</h1>`;
    const chapter = html`<article class="ld-body ld-chapter" id="${this.idOf(path)}" data-layout="${body.layout}">
<p class="ld-chapter-path">${path}</p>${title}${new Html(text)}</article>\n`;
    this.written.push(Buffer.from(chapter.text));
  }

  /** Once every chapter is added. */
  bytes(): Buffer {
    const { name, rev } = this.book;
    const scripts = scriptsFor(this.needs);
    const front = html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policyFor(scripts)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="referrer" content="no-referrer">
<title>${name}</title>
<style>${stylesFor(this.needs)}</style>
</head>
<body class="ld-single">
<header class="ld-title-page"><h1>${name}</h1>${rev !== undefined && html`<p>${rev}</p>`}</header>
<nav class="ld-body ld-single-contents" id="litdoc-contents" aria-label="Contents"><h2>Contents</h2>${this.contents()}</nav>
<main>\n`;
    const back = `</main>\n${scripts.map((script) => `<script>${script}</script>\n`).join('')}</body>\n</html>\n`;
    return Buffer.concat([Buffer.from(front.text), ...this.written, Buffer.from(back)]);
  }

  /** A folder stands for its README, and a symlink for its target. */
  private idOf(named: string): string {
    const { graph } = this.book;
    const place = graph.tree.locate(named);
    const path = (place && shownFile(graph, place)) ?? place?.path ?? named;
    return remember(this.chapters, path, () => `p${this.chapters.size + 1}`);
  }

  private titleOf(path: string): string {
    const { graph, name } = this.book;
    return graph.tree.folders.has(path) ? `${path || name}/` : titleOf(graph, path);
  }

  private inlined(path: string): string {
    const [bytes, type] = [this.book.bytes(path), mediaTypeOf(path)];
    if (bytes && bytes.length <= LARGEST_INLINED)
      return dataUrl(type ?? 'application/octet-stream', extensionOf(path) === '.svg' ? harmlessSvg(bytes) : bytes);
    const note = `${path} is too large to be put into one file`;
    if (bytes && !this.notes.includes(note)) this.notes.push(note);
    return 'data:,';
  }

  /** It links only to what is in the book anyway, or one link to a folder would bring in all below it. */
  private listing(folder: string): Body {
    const items = this.book.graph.tree.namesIn(folder).map((name) => {
      const id = this.chapters.get(childOf(folder, name));
      return html`<li>${id ? html`<a href="#${id}">${name}</a>` : name}</li>`;
    });
    return { html: html`<ul>${items}</ul>`.text, layout: 'prose', outline: [], needs: [] };
  }

  private contents(): HtmlChild {
    const listed = new Set<string>();
    const list = (nodes: readonly NavEntry[]): HtmlChild => nodes.length > 0 && html`<ul>${nodes.map(item)}</ul>`;
    const item = ({ title, path, children }: NavEntry): Html => {
      const id = path === undefined ? undefined : this.chapters.get(path);
      if (id) listed.add(id);
      return html`<li>${id ? html`<a href="#${id}">${title}</a>` : title}${list(children)}</li>`;
    };
    const pages = list(contentsOf(this.book.graph));
    const others = [...this.chapters].filter(([, id]) => !listed.has(id));
    const files = others.map(([path, id]) => html`<li><a href="#${id}">${path || '/'}</a></li>`);
    return [pages, files.length > 0 && html`<h3>Other files</h3><ul class="ld-single-files">${files}</ul>`];
  }
}
