// Whole pages: a file's or folder's, and the view's own, with the data that they load.
import type { Addresses } from '../addresses.ts';
import type { Book } from '../book.ts';
import { html } from '../html.ts';
import { dataNames, dataScript } from './data/scripts.ts';
import { fileMatter, folderMatter, missingMatter, submoduleMatter, withBreadcrumbs } from './pages/file.ts';
import { contentsPage, glossaryPage, graphPage, type OwnPage, tagsPage } from './pages/lists.ts';
import { problemsPage } from './pages/problems.ts';
import { type Matter, OWN_TITLES, shell } from './shell.ts';

type OwnName = keyof typeof OWN_TITLES;

const OWN_PAGES: Record<OwnName, OwnPage> = {
  'contents.html': contentsPage,
  'glossary.html': glossaryPage,
  'tags.html': tagsPage,
  'graph.html': graphPage,
  'problems.html': problemsPage,
};

function matterAt(book: Book, path: string, addresses: Addresses): Matter | undefined {
  const { tree, snapshot } = book.graph;
  const place = tree.locate(path);
  if (place?.kind === 'file') return fileMatter(book, place.path, addresses);
  if (place?.kind === 'folder') return folderMatter(book, place.path, addresses);
  return place && snapshot.entries.get(place.path)?.kind === 'submodule' ? submoduleMatter(place.path) : undefined;
}

/** For a path that is no file or folder, the page says so and offers what may be meant. */
export function framePage(book: Book, path: string, addresses: Addresses): string {
  const matter = matterAt(book, path, addresses);
  return shell(
    book,
    matter ? withBreadcrumbs(book, matter, addresses) : missingMatter(book, path, addresses),
    addresses,
  );
}

export function ownFile(book: Book, name: string, addresses: Addresses): string | undefined {
  if (!Object.hasOwn(OWN_PAGES, name)) return dataScript(book.graph, name, addresses);
  const title = OWN_TITLES[name as OwnName];
  const matter = OWN_PAGES[name as OwnName](book, addresses);
  const main = html`<h1 class="ld-title">${title}</h1>${matter.main}`;
  return shell(book, { ...matter, title, main, own: name }, addresses);
}

export function ownNames({ graph }: Book): string[] {
  return [...Object.keys(OWN_PAGES), ...dataNames(graph)];
}
