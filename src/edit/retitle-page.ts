// Plans giving a page a new title: in its front matter, its first heading, the navigation and the texts of its links.
import { append } from '../base/collections.ts';
import { LitdocError } from '../base/errors.ts';
import { coverOf } from '../base/spans.ts';
import type { TextEdit } from '../base/text.ts';
import type { Heading } from '../formats/page.ts';
import type { Graph } from '../graph/graph.ts';
import { flattened } from '../graph/navigation/entry.ts';
import { fieldOf } from '../graph/navigation/folders.ts';
import { navigationOf } from '../graph/navigation/trees.ts';
import { shownFile } from '../graph/resolve.ts';
import { type Source, textAt } from '../pages/pages.ts';
import { isDocument } from '../pages/titles.ts';
import { followIds, type IdSuccessor } from './follow-ids.ts';
import { reworder, toNewTitle } from './link-texts.ts';
import { relabel } from './navigation/entries.ts';
import { replacedField } from './navigation/in-front-matter.ts';
import { allListed } from './navigation/listed.ts';
import { declareWord, emptyPlan, followedBy, type Plan, writeOf } from './plan.ts';
import { changedRoutes, plannedGraph } from './planned.ts';
import { pagesConcerned, relink, workingLinks } from './relink.ts';
import { oneLine, planHeadingTitle, wordsOf } from './retitle.ts';

/** The first heading, if it is of level 1 or all others are below it. */
function topHeading({ page }: Source): Heading | undefined {
  const [first, ...rest] = page.headings;
  return first && (first.level === 1 || rest.every(({ level }) => level > first.level)) ? first : undefined;
}

/** Where a page's title is kept. A first heading that says something else than the front matter is no title. */
export function titleIn(graph: Graph, source: Source): { field?: string; heading?: Heading } {
  const [field, heading] = [fieldOf(graph, source.path, ['title'])?.[1].text(), topHeading(source)];
  const spellings = heading ? [heading.title.trim(), textAt(source, wordsOf(source, heading))] : [];
  return { field, heading: field === undefined || spellings.includes(field) ? heading : undefined };
}

/** Edits of settings and front matter, by file. The first edit of a place wins. */
class Wordings {
  readonly edits = new Map<string, TextEdit[]>();

  constructor(private readonly plan: Plan) {}

  add(file: string, edits: readonly TextEdit[], from: string, to: string): void {
    const isTaken = coverOf(this.edits.get(file) ?? []);
    for (const edit of edits) if (!isTaken(edit)) append(this.edits, file, edit);
    declareWord(this.plan, file, from, to);
  }
}

/** Some themes put a page below another by that one's title. */
function reparent(graph: Graph, page: string, from: string, to: string, wordings: Wordings): void {
  const own = flattened(navigationOf(graph, graph.siteOf(page)).flat()).filter(({ path }) => path === page);
  for (const { path, order } of own.flatMap(({ children }) => children))
    if (path !== undefined && order?.parent)
      wordings.add(path, replacedField(graph, path, [order.parent], from, to), from, to);
}

/** Gives links the new title, and the page's new URL or ID where the title makes those. */
function relinked(
  graph: Graph,
  plan: Plan,
  page: string,
  wordings: Wordings,
  old: string[],
  [title, plain]: [string, string],
): Plan['writes'] {
  const edited = (source: Source, more: TextEdit[] = []) =>
    writeOf(source, [...(wordings.edits.get(source.path) ?? []), ...more]) ?? [];
  const worded = [...wordings.edits.keys()].flatMap((path) => graph.source(path) ?? []);
  const after = plannedGraph(graph, { moves: [], writes: worded.flatMap((source) => edited(source)) });
  const readdressed = changedRoutes(graph, after, (path) => path).map(({ route }) => route);
  if (readdressed[0]) plan.notes.push(`the site makes its URLs from titles, so ${page} leaves ${readdressed[0].url}`);
  const affected = new Set([page, ...readdressed.map(({ source }) => source)]);
  const successorOf: IdSuccessor = (target) => ({ ...target, name: plain });
  const concerned = pagesConcerned(graph, (path) => affected.has(path));
  return [...new Map([...worded, ...concerned].map((source) => [source.path, source])).values()].flatMap((source) => {
    const [isTaken, reworded] = [coverOf(wordings.edits.get(source.path) ?? []), reworder(source)];
    const edits = workingLinks(graph, source).flatMap(({ link, found }) => {
      const namesPage = shownFile(graph, found.place) === page && found.manner && !found.fragment;
      const own = [
        ...(readdressed.length > 0 && found.manner
          ? relink(after, source, link, found, source.path, { path: found.named })
          : []),
        ...(namesPage ? reworded(link, toNewTitle(link, old, title, plain)) : []),
      ].filter((edit) => !isTaken(edit));
      if (own.length > 0) plan.links++;
      return own;
    });
    const byId = followIds(graph, after, source, successorOf, plan);
    plan.links += byId.length;
    return edited(source, [...edits, ...byId]);
  });
}

export function planPageTitle(start: Graph, page: string, newTitle: string): Plan {
  const title = oneLine(newTitle);
  const home = isDocument(start, page) ? start.source(page) : undefined;
  if (!home) throw new LitdocError(`${page} is not a page that litdoc can read`);
  const { field, heading } = titleIn(start, home);
  const label = allListed(start).find(({ entry }) => entry.path === page && !entry.fragment)?.written.label?.text;
  const old = field ?? heading?.title.trim() ?? label;
  if (old === undefined)
    throw new LitdocError(`${page} has no title`, `Write one into it, or name a heading, as in ${page}#ANCHOR.`);
  const plan = heading ? planHeadingTitle(start, home, 0, title) : emptyPlan();
  const graph = heading ? plannedGraph(start, plan) : start;
  const plain = (heading && graph.page(page).headings[0]?.title.trim()) || title;
  const other = heading ? undefined : topHeading(home);
  if (other?.level === 1) plan.notes.push(`the heading "${other.title.trim()}" of ${page} is not its title, and stays`);

  const wordings = new Wordings(plan);
  wordings.add(page, replacedField(graph, page, ['title'], old, plain), old, plain);
  const { changes, notes } = relabel(graph, page, old, plain);
  for (const { file, edits } of changes) wordings.add(file, edits, old, plain);
  reparent(graph, page, old, plain, wordings);
  plan.notes.push(...notes);
  if (field !== undefined && !wordings.edits.has(page))
    throw new LitdocError(`the title in the front matter of ${page} is not written out`, 'Change it by hand.');
  plan.writes = followedBy(plan.writes, relinked(graph, plan, page, wordings, [old], [title, plain]));
  return plan;
}
