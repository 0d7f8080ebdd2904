// Looks up the paths of a tree by how they end.
import { append } from '../base/collections.ts';
import { extensionOf, folderOf, isIndexPage, nameOf, stemOf, withoutExtension } from '../base/paths.ts';
import type { Graph } from '../graph/graph.ts';
import { TEMPLATE_FOLDER } from '../graph/meanings.ts';

/** How much of a file's name is written: all, its stem, or only its folder. */
export type Form = 'whole' | 'stem' | 'folder';

export interface Ending {
  path: string;
  /** The folder from which the written path leads to it. */
  base: string;
  form: Form;
}

const PAGE = /\.(?:md|mdx|markdown|mdoc|adoc|asciidoc|rst|html?|ipynb|[qr]md|org|svx|textile|astro|njk|liquid)$/i;
const MODULE = /\.(?:[cm]?[jt]sx?|vue|svelte|s[ac]ss|less|py|rb|lua)$/;

export const isPagePath = (path: string): boolean =>
  PAGE.test(path) && !(path.endsWith('.html') && TEMPLATE_FOLDER.test(path));

/** Whether a text names a page's source, and so is no URL. */
export const namesSource = (written: string): boolean => PAGE.test(written) && !/\.html?$/.test(written);

export function spell(path: string, form: Form): string {
  if (form === 'whole') return path;
  return form === 'folder' && isIndexPage(path) ? folderOf(path) : withoutExtension(path);
}

function byStem({ tree }: Graph): Map<string, string[]> {
  const paths = new Map<string, string[]>();
  for (const path of [...tree.paths, ...tree.folders]) {
    append(paths, stemOf(path), path);
    if (isIndexPage(path) && path.includes('/')) append(paths, stemOf(folderOf(path)), path);
  }
  return paths;
}

/** The files and folders that a path may mean from any folder. It has no dots for folders, and no slash at its ends. */
export const endingIn = (graph: Graph, written: string): Ending[] => graph.memo(findEndings, written);

function findEndings(graph: Graph, written: string): Ending[] {
  const index = graph.memo(byStem);
  const extension = extensionOf(written);
  // What is built from a page or a module has another extension.
  const source = extension === '.html' ? PAGE : extension === '.js' ? /\.tsx?$/ : undefined;
  const found: Ending[] = [];
  const add = (path: string, form: Form, end: string): void => {
    const spelled = spell(path, form);
    if (spelled === end || spelled.endsWith(`/${end}`))
      found.push({ path, form, base: spelled.slice(0, Math.max(0, spelled.length - end.length - 1)) });
  };
  for (const path of new Set([stemOf(written), nameOf(written)].flatMap((stem) => index.get(stem) ?? []))) {
    add(path, 'whole', written);
    if (source?.test(path) && extensionOf(path) !== extension) add(path, 'stem', withoutExtension(written));
    if (!PAGE.test(path) && !MODULE.test(path)) continue;
    add(path, 'stem', written);
    if (isIndexPage(path)) add(path, 'folder', written);
  }
  return found;
}
