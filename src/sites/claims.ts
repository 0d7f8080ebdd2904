// Pages that choose their own URLs, by `permalink`, `slug` and their like.
import { remember } from '../base/collections.ts';
import { childOf, relativePath } from '../base/paths.ts';
import type { Form } from '../graph/addressing.ts';
import type { Graph } from '../graph/graph.ts';
import { summariesOf } from '../pages/summaries.ts';
import { SITE_KINDS } from './table.ts';

interface Claims {
  pages: Map<string, string>;
  urls: Map<string, string>;
}

function claimants(graph: Graph): string[] {
  return graph
    .pages()
    .filter((path) => SITE_KINDS[graph.siteOf(path).kind].claims && graph.formatOf(path)?.family !== 'source');
}

/** The URLs of each claimant, as JSON. */
export function claimSummaries(graph: Graph): string[] {
  return summariesOf(graph, graph.view(claimants), 'claims', (path) => {
    const { kind, folder } = graph.siteOf(path);
    const urls = SITE_KINDS[kind].claims?.(relativePath(folder, path), graph.page(path).frontMatter ?? '') ?? [];
    return JSON.stringify(urls.map((url) => childOf(folder, url)));
  });
}

function claimsOf(graph: Graph): Claims {
  const claims: Claims = { pages: new Map(), urls: new Map() };
  const summaries = graph.view(claimSummaries);
  graph.view(claimants).forEach((path, i) => {
    for (const url of JSON.parse(summaries[i] as string) as string[]) {
      remember(claims.pages, url, () => path);
      remember(claims.urls, path, () => url);
    }
  });
  return claims;
}

export function claimedUrls(graph: Graph): Form {
  const claims = (): Claims => graph.given('claims', () => graph.view(claimsOf));
  return {
    sources(url) {
      const page = claims().pages.get(url);
      return page === undefined ? [] : [page];
    },
    url: (source) => claims().urls.get(source),
  };
}
