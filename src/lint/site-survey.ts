// What litdoc believes of each site, and how far that lets it judge.

import { groupBy } from '../base/collections.ts';
import { sentenceOf } from '../base/doubts.ts';
import { count } from '../base/words.ts';
import { type Conventions, SITE_NAMES, type SiteConfig } from '../config/schema.ts';
import type { Graph } from '../graph/graph.ts';
import { hasHabit } from '../graph/habits/belief.ts';
import { cluesOf } from '../graph/habits/evidence.ts';
import { mayHaveHabits, settingFor } from '../graph/habits/habit.ts';
import { slugRuleOf } from '../graph/habits/weigh.ts';
import { witnessOf } from '../graph/habits/witness.ts';
import { hasTable, tableOf } from '../graph/publication.ts';
import { isDocument } from '../pages/titles.ts';
import { entriesOfInferred, entryWith } from '../sites/entries.ts';
import type { Site } from '../sites/site.ts';
import { judgeDocuments } from './coverage.ts';
import { describeHabit } from './shared-causes.ts';

export interface SiteSurvey {
  /** From the repository's root, which is ''. */
  folder: string;
  folders: string[];
  generator: Site['generator'];
  evidence: string;
  /** Of a site that has no generator's name. */
  conventions?: Conventions;
  /** What the links of a known site show that its settings do not, each with its evidence. */
  habits?: string[];
  /** The entries of the `sites` setting that say what was inferred. */
  entries?: SiteConfig[];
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

function inferredOf(graph: Graph, site: Site): Pick<SiteSurvey, 'habits' | 'entries'> {
  if (site.isInferred) return { entries: entriesOfInferred(site, graph.sites.at(-1) as Site) };
  const clues = mayHaveHabits(site) ? cluesOf(graph, site) : [];
  const slugs = slugRuleOf(clues)?.slugs;
  const habits = [...groupBy(clues, ({ habit }) => habit)].flatMap(([habit, own]) => {
    const isGiven = site.given?.sourceLinks?.some((one) => one === habit);
    if (!habit || isGiven || !hasHabit(graph, site, habit)) return [];
    const why = `${count(own.length, 'link')}: ${describeHabit(habit, slugs)}, and ${witnessOf(graph, site, habit)}`;
    return { why, setting: settingFor(habit, slugs) };
  });
  const entry = entryWith(site, ...habits.map(({ setting }) => setting));
  return habits.length > 0 ? { habits: habits.map(({ why }) => why), entries: [entry] } : {};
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
      ...inferredOf(graph, site),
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
