import { childOf, foldersAbove, nameOf } from '../../../base/paths.ts';
import { count, nearest } from '../../../base/words.ts';
import type { Graph } from '../../../graph/graph.ts';
import { compareNames, shortTitleOf } from '../../../graph/navigation/folders.ts';
import { shownFile } from '../../../graph/resolve.ts';
import { isDocument, titleOf } from '../../../pages/titles.ts';
import type { Addresses } from '../../addresses.ts';
import type { Book } from '../../book.ts';
import { Html, type HtmlChild, html } from '../../html.ts';
import type { Body } from '../../render/body.ts';
import { renderBody } from '../../render/index.ts';
import { backlinks } from '../backlinks.ts';
import { readingOrder } from '../order.ts';
import { spellingOf } from '../page-links.ts';
import type { Matter } from '../shell.ts';

/** A longer listing would push its folder's README out of sight. */
const OPEN_LISTING = 12;
const MOST_GUESSES = 8;

function breadcrumbs({ name, graph }: Book, path: string, addresses: Addresses, isThere = true): Html {
  const above = path === '' ? [] : ['', ...foldersAbove(path).filter(Boolean).toReversed()];
  const crumbs = above.map((folder) =>
    graph.tree.folders.has(folder)
      ? html`<li><a href="${addresses.page(folder)}">${nameOf(folder) || name}</a></li>`
      : html`<li>${nameOf(folder)}</li>`,
  );
  return html`<nav class="ld-crumbs" aria-label="Breadcrumbs"><ol>${crumbs}<li${isThere && html` aria-current="page"`}>${nameOf(path) || name}</li></ol></nav>`;
}

const placesInOrder = (graph: Graph): Map<string, number> => new Map(readingOrder(graph).map((path, i) => [path, i]));

function steps(graph: Graph, path: string, addresses: Addresses): HtmlChild {
  const index = graph.memo(placesInOrder).get(path);
  if (index === undefined || readingOrder(graph).length < 2) return false;
  const step = (rel: string, word: string, to: string | undefined): HtmlChild =>
    to !== undefined &&
    html`<a rel="${rel}" href="${addresses.page(to)}"><span class="ld-note">${word}</span> ${shortTitleOf(graph, to)}</a>`;
  const order = readingOrder(graph);
  return html`<nav class="ld-steps" aria-label="Previous and next">${step('prev', 'Previous', order[index - 1])}${step('next', 'Next', order[index + 1])}</nav>`;
}

/** A build asks for a README twice in a row: for its folder's page, and for its own. */
const lastDrawn = new WeakMap<Addresses, { book: Book; path: string; body: Body }>();

function bodyOf(book: Book, path: string, addresses: Addresses): Body {
  const last = lastDrawn.get(addresses);
  if (last?.book === book && last.path === path) return last.body;
  const body = renderBody(book, path, addresses);
  lastDrawn.set(addresses, { book, path, body });
  return body;
}

export function fileMatter(book: Book, path: string, addresses: Addresses): Matter {
  const { graph } = book;
  const { html: text, ...body } = bodyOf(book, path, addresses);
  const title = titleOf(graph, path);
  const isPage = graph.memo(placesInOrder).has(path);
  const spelling = body.outline.length > 0 && html` data-spelling="${JSON.stringify(spellingOf(graph, path))}"`;
  const hasTitle = /<h1[\s>]/.test(text);
  const main = html`<article class="ld-body" id="litdoc-body"${spelling}>${!hasTitle && html`<h1 class="ld-title">${title}</h1>`}${new Html(text)}</article>
<div class="ld-after">
${steps(graph, path, addresses)}
${backlinks(graph, path, addresses)}
${isPage && html`<details class="ld-around"><summary>The link graph around this page</summary></details>`}
</div>`;
  return { ...body, title, path, file: path, main };
}

export function withBreadcrumbs(book: Book, matter: Matter, addresses: Addresses): Matter {
  return { ...matter, main: [breadcrumbs(book, matter.path ?? '', addresses), matter.main] };
}

function listing(graph: Graph, folder: string, addresses: Addresses): Html[] {
  return graph.tree
    .namesIn(folder)
    .map((name) => ({ name, place: graph.tree.locate(childOf(folder, name)) }))
    .sort(
      (a, b) => Number(b.place?.kind === 'folder') - Number(a.place?.kind === 'folder') || compareNames(a.name, b.name),
    )
    .map(({ name, place }) => {
      if (!place || (place.kind === 'opaque' && graph.snapshot.entries.get(place.path)?.kind !== 'submodule'))
        return html`<li>${name} <span class="ld-note">a symlink that leads out of the tree, or nowhere</span></li>`;
      const shown = shownFile(graph, place);
      const title = shown !== undefined && isDocument(graph, shown) ? shortTitleOf(graph, shown) : name;
      return html`<li><a href="${addresses.page(place.path)}">${name}${place.kind === 'folder' && '/'}</a> ${!name.startsWith(title) && html`<span class="ld-note">${title}</span>`}</li>`;
    });
}

export function folderMatter(book: Book, folder: string, addresses: Addresses): Matter {
  const { graph } = book;
  const entries = listing(graph, folder, addresses);
  const list = html`<ul class="ld-listing">${entries}</ul>`;
  const readme = shownFile(graph, { kind: 'folder', path: folder });
  if (readme === undefined) {
    const title = nameOf(folder) || book.name;
    const inside = entries.length > 0 ? list : html`<p>There are no files yet.</p>`;
    const main = html`<h1 class="ld-title">${title}</h1>${inside}<div class="ld-after">${backlinks(graph, folder, addresses)}</div>`;
    return { title, path: folder, main };
  }
  const matter = fileMatter(book, readme, addresses);
  const files = html`<details class="ld-folder"${entries.length <= OPEN_LISTING && html` open`}><summary>${count(entries.length, 'entry', 'entries')} in this folder</summary>${list}</details>`;
  return { ...matter, path: folder, main: [files, matter.main] };
}

export function submoduleMatter(path: string): Matter {
  const title = nameOf(path);
  const main = html`<h1 class="ld-title">${title}</h1><p>This is a submodule. Its files belong to another repository.</p>`;
  return { title, path, main };
}

function guessesFor({ tree }: Graph, path: string): string[] {
  const name = nameOf(path).normalize().toLowerCase();
  const names = [name, `${name}.md`, ...nearest(name, tree.byName().keys(), MOST_GUESSES)];
  const shared = (other: string): number => other.split('/').filter((part) => path.split('/').includes(part)).length;
  return [...new Set(names)]
    .flatMap((one) => (tree.byName().get(one) ?? []).toSorted((a, b) => shared(b) - shared(a)))
    .filter((one) => one !== '' && (tree.locate(one)?.kind ?? 'opaque') !== 'opaque')
    .slice(0, MOST_GUESSES);
}

export function missingMatter(book: Book, path: string, addresses: Addresses): Matter {
  const { graph, rev } = book;
  const guesses = guessesFor(graph, path).map((one) => html`<li><a href="${addresses.page(one)}">${one}</a></li>`);
  const folder = foldersAbove(path).find((one) => graph.tree.folders.has(one)) ?? '';
  const main = html`${breadcrumbs(book, path, addresses, false)}
<h1 class="ld-title">Not found</h1>
<p><code>${path}</code> is not among the files of ${rev ?? 'the work tree'}. ${rev === undefined && 'What git ignores, or lies outside the tree, is not shown.'}</p>
${guesses.length > 0 && html`<h2 class="ld-label">Did you mean</h2><ul>${guesses}</ul>`}
<p>Look in <a href="${addresses.page(folder)}">${folder ? `${folder}/` : book.name}</a>, or in the <a href="${addresses.own('contents.html')}">contents</a>.</p>
<div class="ld-after">${backlinks(graph, path, addresses)}</div>`;
  return { title: 'Not found', main };
}
