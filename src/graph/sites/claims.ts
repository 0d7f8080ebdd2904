// Pages that choose their own URLs, by `permalink`, `slug` and their like.
import { remember } from '../../base/collections.ts';
import { childOf, relativePath } from '../../base/paths.ts';
import type { Form } from '../addressing.ts';
import type { Graph } from '../graph.ts';
import { SITE_KINDS } from './table.ts';

interface Claims {
  pages: Map<string, string>;
  urls: Map<string, string>;
}

function claimsOf(graph: Graph): Claims {
  const claims: Claims = { pages: new Map(), urls: new Map() };
  const pages = graph
    .pages()
    .filter((path) => SITE_KINDS[graph.siteOf(path).kind].claims && graph.formatOf(path)?.family !== 'source');
  graph.loadMany(pages);
  for (const path of pages) {
    const { kind, folder } = graph.siteOf(path);
    for (const url of SITE_KINDS[kind].claims?.(relativePath(folder, path), graph.page(path).frontMatter ?? '') ?? []) {
      remember(claims.pages, childOf(folder, url), () => path);
      remember(claims.urls, path, () => childOf(folder, url));
    }
  }
  return claims;
}

export function claimedUrls(graph: Graph): Form {
  return {
    sources: (url) => [graph.view(claimsOf).pages.get(url) ?? []].flat(),
    url: (source) => graph.view(claimsOf).urls.get(source),
  };
}
