// What the links of a known site show of its habits. Asked only once a link has failed in a way that one would explain.
import { splitTarget } from '../../formats/destination.ts';
import type { Link } from '../../formats/page.ts';
import { anchorsOf } from '../../pages/anchors.ts';
import { lettersOf } from '../../sites/inference/clues.ts';
import type { Site } from '../../sites/site.ts';
import { query } from '../../store/query.ts';
import type { Graph } from '../graph.ts';
import { isExternal, meaningOf } from '../meanings.ts';
import { documentsOf } from '../publication.ts';
import type { Habit, Resolution } from '../resolution.ts';
import { search } from '../search.ts';
import { habitOf, isOpenToHabits } from './habit.ts';

export interface Clue {
  page: string;
  target: string;
  /** The habit by which it would work. Undefined if it works by the generator's rules. */
  habit?: Habit;
  /** Set if it has a path to a page. */
  isToPage?: boolean;
  /** Set if its fragment means a heading without an ID of its own. */
  heading?: { page: string; title: string; fragment: string };
}

function headingClue(graph: Graph, page: string, fragment: string): Pick<Clue, 'habit' | 'heading'> | undefined {
  const [{ headings }, { ids, headingIds }] = [graph.page(page), graph.anchors(page)];
  const { alternative, caseSensitive } = graph.idRulesOf(page);
  if (!ids.has(fragment) && alternative && anchorsOf(graph.page(page), alternative).ids.has(fragment)) return undefined;
  const id = [fragment, caseSensitive ? '' : fragment.toLowerCase()].find((one) => one && ids.has(one));
  const letters = lettersOf(fragment);
  const heading = id ? headings[headingIds.indexOf(id)] : headings.find(({ title }) => lettersOf(title) === letters);
  if (!heading || heading.id !== undefined || !letters) return undefined;
  return { habit: id ? undefined : 'slugs', heading: { page, title: heading.idSource ?? heading.title, fragment } };
}

/** Undefined for a link that says nothing either way. */
export function clueOf(graph: Graph, page: string, link: Link): Clue | undefined {
  const { target, kind } = link;
  if ((kind !== 'link' && kind !== 'image') || link.unused || link.isSetting || isExternal(graph, page, link))
    return undefined;
  const [showing, aimed] = [
    { file: page, page },
    { target, ...splitTarget(target, link) },
  ];
  const plain: Resolution = aimed.path
    ? search(graph, showing, aimed, meaningOf(graph, showing, link, aimed.path))
    : { status: 'found', ...aimed, place: { kind: 'file', path: page }, named: page };
  if ('path' in plain && isOpenToHabits(graph, showing, link, plain)) {
    const habit = habitOf(graph, showing, plain);
    return habit && { page, target, habit };
  }
  const to = plain.status === 'found' && plain.place.kind === 'file' ? plain.place.path : undefined;
  if (to === undefined || graph.formatOf(to)?.family !== 'markdown') return undefined;
  const isOwn = aimed.fragment && graph.siteOf(to) === graph.siteOf(page);
  return { page, target, isToPage: aimed.path !== '', ...(isOwn && headingClue(graph, to, aimed.fragment as string)) };
}

const cluesIn = query('habit clues', (graph: Graph, path: string): Clue[] => {
  const links = new Map(graph.page(path).links.map((link) => [link.target, link]));
  return [...links.values()].flatMap((link) => clueOf(graph, path, link) ?? []);
});

function gather(graph: Graph, site: Site): Clue[] {
  const pages = [...documentsOf(graph, site)].flatMap(([shown, real]) =>
    shown === real && graph.siteOf(real) === site ? real : [],
  );
  graph.loadFor(cluesIn, pages);
  return pages.flatMap((path) => cluesIn(graph, path));
}

export const cluesOf = (graph: Graph, site: Site): readonly Clue[] => graph.memo(gather, site);
