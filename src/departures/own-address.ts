// Tells the project's own full URLs from all others.
import type { Graph } from '../graph/graph.ts';
import { hostOf } from '../sites/site.ts';

/** `rest` is a URL from a site's host, or else a file's path. */
export function ownAddress(graph: Graph, url: string): { prefix: string; rest: string; isSite: boolean } | undefined {
  const own = graph.settings.ownUrls.find((prefix) => url.startsWith(prefix));
  if (own) return { prefix: own, rest: url.slice(own.length), isSite: false };
  const prefix = /^[^/]*\/\/[^/]*/.exec(url)?.[0] ?? '';
  const isSite = graph.sites.some(({ host }) => host && host === hostOf(url));
  return isSite ? { prefix, rest: url.slice(prefix.length) || '/', isSite } : undefined;
}
