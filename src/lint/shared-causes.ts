// Problems that fail in one way, with the setting that settles them if the fault is litdoc's.
import { groupBy } from '../base/collections.ts';
import { childOf, folderOf, foldersAbove, isWithin, joinPath, nameOf } from '../base/paths.ts';
import { count } from '../base/words.ts';
import type { Config } from '../config/schema.ts';
import { splitTarget } from '../formats/destination.ts';
import type { Link } from '../formats/page.ts';
import type { Graph } from '../graph/graph.ts';
import { clueOf, cluesOf } from '../graph/habits/evidence.ts';
import { mayHaveHabits, partsOf, settingFor } from '../graph/habits/habit.ts';
import { slugRuleOf } from '../graph/habits/weigh.ts';
import { unwitnessedSites } from '../graph/inference.ts';
import { documentsOf, generatorOf, tableOf } from '../graph/publication.ts';
import type { Habit } from '../graph/resolution.ts';
import { resolve } from '../graph/resolve.ts';
import { entriesOfInferred, entryWith } from '../sites/entries.ts';
import type { Site } from '../sites/site.ts';
import { query } from '../store/query.ts';
import { isFine, judgeLink } from './link-rules.ts';
import type { FileProblem } from './problem.ts';

export interface SharedCause {
  problems: FileProblem[];
  /** What they have in common. */
  cause: string;
  setting: Config;
}

type Failure = FileProblem & { link: Link };
type Finder = (graph: Graph, failures: Failure[]) => SharedCause[];

const LEAST_PROBLEMS = 3;
/** A section that was removed leaves such links too. */
const LEAST_FOR_SECTION = 5;
const MOST_NAMESAKES = 20;

const CAUSES: Record<string, string> = {
  pages: 'they name the sources of pages, and not their URLs',
  files: 'they name files that the site does not publish',
  root: "they name sources from the site's folder",
  base: 'they start with {}',
  static: 'their files are in {}',
  slugs: 'their fragments fit the headings by the rule "{}"',
};

export function describeHabit(habit: Habit, slugs = ''): string {
  const [kind, value] = partsOf(habit);
  return (CAUSES[kind] as string).replace('{}', () => value || slugs);
}

/** The groups that have a key. */
function groupsOf<Key>(failures: Failure[], keyOf: (failure: Failure) => Key | undefined): [Key, Failure[]][] {
  return [...groupBy(failures, keyOf)].filter((group): group is [Key, Failure[]] => group[0] !== undefined);
}

const inKnownSites = (graph: Graph, failures: Failure[]): [Site, Failure[]][] =>
  groupsOf(failures, ({ path }) => [graph.siteOf(path)].find(mayHaveHabits));

/** Kept by the link, so that a warm run scans no page for them. */
const habitBehind = query('habit behind', (graph: Graph, path: string, link: string) => {
  return clueOf(graph, path, JSON.parse(link))?.habit;
});

const slugVote = query('slug vote', (graph: Graph, index: number) => {
  const vote = slugRuleOf(cluesOf(graph, graph.sites[index] as Site));
  return vote && { slugs: vote.slugs, gained: vote.gained.map(({ page, target }) => `${page} ${target}`) };
});

const thinHabits: Finder = (graph, failures) =>
  inKnownSites(graph, failures).flatMap(([site, own]) =>
    groupsOf(own, ({ path, link }) => habitBehind(graph, path, JSON.stringify(link))).flatMap(([habit, all]) => {
      const vote = habit === 'slugs' && all.length >= LEAST_PROBLEMS && slugVote(graph, graph.sites.indexOf(site));
      const { slugs, gained = [] } = vote || {};
      return {
        problems: habit === 'slugs' ? all.filter(({ path, target }) => gained.includes(`${path} ${target}`)) : all,
        cause: describeHabit(habit, slugs),
        setting: { sites: [entryWith(site, settingFor(habit, slugs))] },
      };
    }),
  );

const absentSections: Finder = (graph, failures) =>
  inKnownSites(graph, failures).flatMap(([site, own]) => {
    const sectionOf = ({ path, link, rule }: Failure): string | undefined => {
      const missing = rule === 'missing-file' && link.target.startsWith('/') ? resolve(graph, path, link) : undefined;
      const url = missing?.status === 'missing' ? missing.url?.slice((site.base ?? '/').length) : undefined;
      const name = url?.includes('/') ? (url.split('/')[0] as string) : undefined;
      return name && !tableOf(graph, site).hasSection(name) ? `/${name}/` : undefined;
    };
    return groupsOf(own, sectionOf)
      .filter(([, problems]) => problems.length >= LEAST_FOR_SECTION)
      .map(([url, problems]) => ({
        problems,
        cause: `they lead below ${url}, where the tree has no page`,
        setting: { sites: [entryWith(site, { open: [url] })] },
      }));
  });

/** Those with the most pages first. */
const foldersOf = (graph: Graph, site: Site): string[] =>
  [...groupBy(documentsOf(graph, site).keys(), folderOf)]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([folder]) => folder);

/** The folders of a site from which a relative link would reach a file. */
function startsOf(graph: Graph, { link }: Failure): string[] {
  const { path } = splitTarget(link.target, link);
  const namesakes = graph.named(nameOf(path));
  const end = `/${path.replace(/^(?:\.\.?\/)+/, '')}`;
  return (namesakes.length > MOST_NAMESAKES ? [] : namesakes).flatMap((target) => {
    const site = graph.siteOf(target);
    const folders = target.endsWith(end) && !generatorOf(site).isForge ? graph.memo(foldersOf, site) : [];
    return folders.filter((folder) => joinPath(folder, path) === target);
  });
}

/** In a page, such links are mostly slips, or what a move left behind. */
const copiedComments: Finder = (graph, failures) => {
  const isInCode = ({ path, rule, target }: Failure): boolean =>
    rule !== 'missing-anchor' && !target.startsWith('/') && graph.formatOf(path)?.family === 'source';
  const files = groupsOf(failures.filter(isInCode), ({ path }) => path).flatMap(([path, own]) => {
    const starts = own.flatMap((failure) => startsOf(graph, failure).map((folder) => ({ folder, failure })));
    const [best] = [...groupBy(starts, ({ folder }) => folder)].sort(([, a], [, b]) => b.length - a.length);
    return best ? { path, folder: best[0], problems: best[1].map(({ failure }) => failure) } : [];
  });
  const linksFrom = {
    ...graph.config.linksFrom,
    ...Object.fromEntries(files.map(({ path, folder }) => [path, folder])),
  };
  const cause = "they are in comments, and would work from a site's folder";
  return [{ problems: files.flatMap(({ problems }) => problems), cause, setting: { linksFrom } }];
};

const thinSites: Finder = (graph, failures) => {
  const isUnplaced = ({ path }: Failure): boolean =>
    generatorOf(graph.siteOf(path)).isForge === true && graph.formatOf(path)?.family === 'markdown';
  const own = failures.filter(isUnplaced);
  const isNew = ({ home }: Site): boolean =>
    own.filter(({ path }) => isWithin(home, path)).length >= LEAST_PROBLEMS &&
    !graph.inferred.some((site) => site.home === home);
  const sites = own.length < LEAST_PROBLEMS ? [] : unwitnessedSites(graph).filter(isNew);
  if (sites.length === 0) return [];
  const tried = graph.withInferred([...graph.inferred, ...sites]);
  return sites.map((site) => ({
    problems: own.filter(({ path, link }) => tried.siteOf(path) === site && isFine(judgeLink(tried, path, link))),
    cause: `they would work if ${site.home || 'the tree'} were a site`,
    setting: { sites: entriesOfInferred(site, graph.sites.at(-1) as Site) },
  }));
};

/** For the links to files that git ignores: those files, or the folders that hold only such files. */
export function generatedFiles(graph: Graph, problems: readonly FileProblem[]): SharedCause {
  const own = problems.filter(({ rule }) => rule === 'ignored-target');
  const globOf = ({ about = '' }: FileProblem): string => {
    const folder = foldersAbove(about).findLast((one) => !graph.locate(one));
    return folder ? childOf(folder, '**') : about;
  };
  const generated = [...new Set([...(graph.config.generated ?? []), ...own.map(globOf).sort()])];
  return { problems: own, cause: 'git ignores their targets', setting: { generated } };
}

/** The largest first. A problem has one cause, and none if its fix is certain. */
export function sharedCauses(graph: Graph, problems: readonly FileProblem[]): SharedCause[] {
  const causes = [generatedFiles(graph, problems)];
  let failures = problems.filter(
    (one): one is Failure =>
      !!one.link && /^(?:missing-(?:file|anchor)|outside-repo)$/.test(one.rule) && !one.fixes[0]?.certain,
  );
  for (const find of [thinHabits, absentSections, copiedComments, thinSites]) {
    const found = failures.length < LEAST_PROBLEMS ? [] : find(graph, failures);
    causes.push(...found);
    const explained = new Set(found.flatMap((one) => (one.problems.length < LEAST_PROBLEMS ? [] : one.problems)));
    failures = failures.filter((one) => !explained.has(one));
  }
  return causes
    .filter((one) => one.problems.length >= LEAST_PROBLEMS)
    .sort((a, b) => b.problems.length - a.problems.length);
}

export function describeCause({ problems, cause, setting }: SharedCause): string {
  const isError = problems.every(({ severity }) => severity === 'error');
  const amount = count(problems.length, isError ? 'error' : 'problem');
  return `${amount} share a cause: ${cause}. If those links work once the docs are built, add to the config: ${JSON.stringify(setting).slice(1, -1)}`;
}
