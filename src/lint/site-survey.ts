// What litdoc believes of each site, and how far that lets it judge.

import { groupBy } from '../base/collections.ts';
import { sentenceOf } from '../base/doubts.ts';
import { type Conventions, SITE_NAMES } from '../config/schema.ts';
import type { Graph } from '../graph/graph.ts';
import { hasTable, tableOf } from '../graph/publication.ts';
import { isDocument } from '../pages/titles.ts';
import type { Site } from '../sites/site.ts';
import { judgeDocuments } from './coverage.ts';

export interface SiteSurvey {
  /** From the repository's root, which is ''. */
  folder: string;
  folders: string[];
  generator: Site['generator'];
  evidence: string;
  /** Of a site that has no generator's name. */
  conventions?: Conventions;
  base?: string;
  languages: string[];
  versions: string[];
  pages: number;
  links: number;
  judged: number;
  /** Why the others are not, the commonest reason first. */
  unjudged: { why: string; links: number }[];
  /** Where the build may add pages. */
  open: { url: string; why: string }[];
}

export function surveySites(graph: Graph): SiteSurvey[] {
  const bySite = groupBy(judgeDocuments(graph), ([path]) => graph.siteOf(path));
  return graph.sites.map((site) => {
    const verdicts = bySite.get(site) ?? [];
    const table = hasTable(site) ? tableOf(graph, site) : undefined;
    const distinct = (key: 'language' | 'version'): string[] => [
      ...new Set(table?.routes().flatMap((route) => route[key] || [])),
    ];
    const doubts = verdicts.flatMap(([, { unjudged }]) => unjudged);
    const links = verdicts.reduce((sum, [, verdict]) => sum + verdict.links, 0);
    const { folders, generator, evidence, base } = site;
    return {
      ...{ folder: folders[0] as string, folders, generator, evidence, base },
      conventions: SITE_NAMES.some((name) => name === generator) ? undefined : (site.settings as Conventions),
      languages: distinct('language'),
      versions: distinct('version'),
      pages: verdicts.filter(([path]) => isDocument(graph, path)).length,
      links,
      judged: links - doubts.length,
      unjudged: [...groupBy(doubts, ({ why }) => sentenceOf(why))]
        .map(([why, all]) => ({ why, links: all.length }))
        .sort((a, b) => b.links - a.links),
      open: (table?.openPlaces ?? []).map(({ place, why }) => ({ url: String(place), why: sentenceOf(why) })),
    };
  });
}
