// The table of contents in _toc.yml, of Jupyter Book and sphinx-external-toc.
import type { Data, LinkTraits } from '../../formats/data/data.ts';
import type { MenuItem } from '../menus.ts';
import type { Scout } from '../site.ts';

export const EXTERNAL_TOC = '_toc.yml';
const TRAITS: LinkTraits = { kind: 'source', scope: 'toctree' };

/** Declares its entries to be links. False if the file is another program's. */
export function linkContents(path: string, scout: Scout): boolean {
  const toc = scout.data(path);
  // Early versions have a list, or a first file, in place of the root.
  const root = toc.get('root');
  if (!root.text() && !toc.get('file').text() && !toc.items()[0]?.get('file').text()) return false;
  const seen = new Set<unknown>();
  const itemOf = (entry: Data): MenuItem => {
    if (seen.has(entry.node)) return {};
    seen.add(entry.node);
    const label = ['title', 'caption', 'part'].map((key) => entry.get(key)).find((value) => value.exists);
    const lists = entry.node?.type === 'list' ? [entry] : entry.entries().map(([, value]) => value);
    const items = lists.flatMap((list) => (list.node?.type === 'list' ? list.items().map(itemOf) : []));
    return { ...scout.item(entry.get('file'), TRAITS, label), items, needsPage: true };
  };
  scout.menus.trees.push([scout.item(root, TRAITS), { ...itemOf(toc), ...(root.exists && { label: undefined }) }]);
  return true;
}
