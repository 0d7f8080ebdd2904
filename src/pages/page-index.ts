// An index from keys to the pages that have them. Each page's keys are kept, and so is each answer, a miss too.
import { append } from '../base/collections.ts';
import { query } from '../store/query.ts';
import type { Pages } from './pages.ts';

/** Returns a function from a key to the pages that have it, in the order of `pagesOf`. */
export function pageIndex<Source extends Pages>(
  name: string,
  pagesOf: (pages: Source) => readonly string[],
  keysIn: (pages: Source, path: string) => string[],
): (pages: Source, key: string) => readonly string[] {
  const keysOf = query(`keys of ${name}`, (pages: Source, path: string) => [...new Set(keysIn(pages, path))]);
  const byKey = (pages: Source): Map<string, string[]> => {
    const index = new Map<string, string[]>();
    const paths = pagesOf(pages);
    pages.loadFor(keysOf, paths);
    for (const path of paths) for (const key of keysOf(pages, path)) append(index, key, path);
    return index;
  };
  return query(name, (pages: Source, key: string) => pages.memo(byKey).get(key) ?? []);
}
