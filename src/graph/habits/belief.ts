// Which habits litdoc takes a known site to have: those that many links show, and that something else bears out.
import type { SourceLinks } from '../../config/schema.ts';
import { isPageUrl } from '../../formats/destination.ts';
import type { Link } from '../../formats/page.ts';
import { isPage } from '../../sites/conventions.ts';
import type { Showing, Site } from '../../sites/site.ts';
import { query } from '../../store/query.ts';
import type { Graph } from '../graph.ts';
import type { Habit, Missing, Resolution } from '../resolution.ts';
import { cluesOf } from './evidence.ts';
import { habitOf, isOpenToHabits, mayHaveHabits, partsOf, searchBy } from './habit.ts';
import { isConvincing } from './weigh.ts';
import { isMarkedForPlugin, witnessOf } from './witness.ts';

/** A site is known by its main folder, which is the same in most snapshots. */
const siteAt = (graph: Graph, folder: string): Site | undefined =>
  graph.sites.find((site) => site.folders[0] === folder && mayHaveHabits(site));

const isWitnessed = query('habit has a witness', (graph: Graph, folder: string, habit: Habit): boolean => {
  const site = siteAt(graph, folder);
  return !!site && witnessOf(graph, site, habit) !== undefined;
});

const isShown = query(
  'habit is shown',
  (graph: Graph, folder: string, habit: Habit): boolean =>
    isWitnessed(graph, folder, habit) && isConvincing(habit, cluesOf(graph, siteAt(graph, folder) as Site)),
);

/** The links that a change broke are no evidence. */
function isShownAnew(graph: Graph, before: Graph, folder: string, habit: Habit): boolean {
  const old = siteAt(before, folder);
  const worked = new Set(old && cluesOf(before, old).flatMap((clue) => (clue.habit ? [] : clue.target)));
  const clues = cluesOf(graph, siteAt(graph, folder) as Site);
  return isConvincing(
    habit,
    clues.filter((clue) => !clue.habit || !worked.has(clue.target)),
  );
}

/** Both sides of a change are read alike. It may remove the evidence for a habit, but not its witness. */
const isBelieved = query('habit', (graph: Graph, folder: string, habit: Habit): boolean => {
  const { origin } = graph;
  if (!isWitnessed(graph, folder, habit)) return false;
  if (!isWitnessed(origin, folder, habit)) return isShown(graph, folder, habit);
  const before = origin.earlier?.();
  if (before && isShown(before, folder, habit)) return true;
  return isShown(origin, folder, habit) && (!before || isShownAnew(origin, before, folder, habit));
});

/** What the user has said of a matter is not inferred. */
export function hasHabit(graph: Graph, site: Site, habit: Habit): boolean {
  const [kind, value] = partsOf(habit);
  const { sourceLinks, slugs, base } = site.given ?? {};
  if (kind !== 'slugs' && !value && sourceLinks) return sourceLinks.includes(habit as SourceLinks);
  if ((kind === 'slugs' && slugs) || (kind === 'base' && base)) return false;
  return mayHaveHabits(site) && isBelieved(graph, site.folders[0] as string, habit);
}

/** For a link that no habit mends: the one by which its target is missing, if the site has that. */
function habitOfMiss({ path, url, doubt }: Missing): Habit | undefined {
  if (path.startsWith('/') || isPageUrl(path)) return undefined;
  if (isPage(path)) return url === undefined ? undefined : 'pages';
  return doubt === 'beside-site' ? 'files' : undefined;
}

/** What a link means by its site's habits. `plain` is what it means without them. */
export function withHabits(graph: Graph, showing: Showing, link: Link, plain: Resolution): Resolution {
  if (!('path' in plain) || !isOpenToHabits(graph, showing, link, plain)) return plain;
  const site = graph.siteOf(showing.page);
  const { target, path, query, fragment } = plain;
  const mending = habitOf(graph, showing, plain);
  const habit = mending ?? (plain.status === 'missing' ? habitOfMiss(plain) : undefined);
  const isMarked = habit === 'files' && isMarkedForPlugin(graph, site, showing.file, link);
  if (!habit || !(isMarked || hasHabit(graph, site, habit))) return plain;
  const result = searchBy(graph, showing, { target, path, query, fragment }, habit);
  return mending || result.status === 'missing' ? result : plain;
}
