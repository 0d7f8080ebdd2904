// One short text for each page, cached apart from the scanned pages, which are ten times the size.
import type { Graph } from '../graph/graph.ts';

/** In the order of `pages`. `summarize` looks only at its own page, and its text holds no NUL. */
export function summariesOf(
  graph: Graph,
  pages: readonly string[],
  topic: string,
  summarize: (path: string) => string,
): string[] {
  const cache = graph.settings.caches?.summaries;
  const cacheKeys = cache ? pages.map((path) => graph.cacheKey(path)).map((key) => key && `${topic} ${key}`) : [];
  const saved = cacheKeys.map((key) => key && cache?.get(key));
  graph.loadMany(cache ? pages.filter((_, i) => saved[i] === undefined) : pages);
  return pages.map((path, i) => {
    const summary = saved[i] ?? summarize(path);
    const cacheKey = cacheKeys[i];
    if (cacheKey && saved[i] === undefined && !graph.unreadable.has(path)) cache?.set(cacheKey, summary);
    return summary;
  });
}
