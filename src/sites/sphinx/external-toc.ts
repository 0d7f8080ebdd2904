// The table of contents in _toc.yml, of Jupyter Book and sphinx-external-toc.
import type { Scout } from '../site.ts';

export const EXTERNAL_TOC = '_toc.yml';

/** Declares its entries to be links. False if the file is another program's. */
export function linkContents(path: string, scout: Scout): boolean {
  const toc = scout.data(path);
  const files = toc.select('**.file');
  // Early versions have a list, or a first file, in place of the root.
  const root = toc.get('root');
  if (!root.text() && !toc.get('file').text() && !toc.items()[0]?.get('file').text()) return false;
  for (const entry of [root, ...files]) scout.link(entry, { kind: 'source', scope: 'toctree' });
  return true;
}
