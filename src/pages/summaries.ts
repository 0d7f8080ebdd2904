// One short text for each page, cached apart from the scanned pages, which are ten times the size.
import type { Pages } from './pages.ts';

/** In the order of `paths`. `summarize` looks only at its own page, and its text holds no NUL. */
export function summariesOf(
  pages: Pages,
  paths: readonly string[],
  topic: string,
  summarize: (path: string) => string,
): string[] {
  const cache = pages.settings.caches?.summaries;
  const cacheKeys = cache ? paths.map((path) => pages.scanKey(path)).map((key) => key && `${topic} ${key}`) : [];
  const saved = cacheKeys.map((key) => key && cache?.get(key));
  pages.loadMany(cache ? paths.filter((_, i) => saved[i] === undefined) : paths);
  return paths.map((path, i) => {
    const summary = saved[i] ?? summarize(path);
    const cacheKey = cacheKeys[i];
    if (cacheKey && saved[i] === undefined && !pages.unreadable.has(path)) cache?.set(cacheKey, summary);
    return summary;
  });
}
