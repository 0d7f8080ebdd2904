// The three edits of a navigation, whatever its generator: add an entry, drop one, and change a label.
import { groupBy } from '../../base/collections.ts';
import { folderOf, stemOf } from '../../base/paths.ts';
import type { Span, TextEdit } from '../../base/text.ts';
import type { Link } from '../../formats/page.ts';
import type { Graph } from '../../graph/graph.ts';
import { flattened, type NavEntry, pathsIn, type Written } from '../../graph/navigation/entry.ts';
import { navigationOf } from '../../graph/navigation/trees.ts';
import { type EntryChange, type Plan, waive } from '../plan.ts';
import { relabelledField } from './in-front-matter.ts';
import { addedLine, copiedLine, droppedLines, orphansOf, relabelledLine } from './in-pages.ts';
import { addedItem, droppedItems, editorOf, relabelledItem } from './in-settings.ts';
import { aimedAt, allListed, type Listed, writtenBelow } from './listed.ts';

export { placingEdits } from './in-front-matter.ts';

/** The edits count from the files as they are before the plan. The notes name what is left to do by hand. */
export interface NavigationEdits {
  changes: EntryChange[];
  notes: string[];
}

const isInSettings = ({ form }: Written): boolean => form === 'item' || form === 'key';
const hasLink = ({ written }: { written?: Written }): boolean => written?.link !== undefined;

function additionBeside(
  before: Graph,
  after: Graph,
  listed: Listed,
  page: string,
  label: string,
): TextEdit[] | undefined {
  const { entry, written } = listed;
  const source = before.source(written.file);
  // A group has another shape than a page, so there the new page comes before the first page of the group.
  const isGroup = written.form === 'item' && writtenBelow(entry).length > 0;
  const child = entry.children.find((one) => hasLink(one) && one.path !== undefined && one.children.length === 0);
  const model = (isGroup && child?.written) || written;
  if (!source || !model.link) return undefined;
  if (model.form === 'key' && (entry.isSubmenu || folderOf(page) !== folderOf(entry.path as string))) return undefined;
  const aim = model.form === 'key' ? [] : aimedAt(before, after, source, model.link, page);
  if (!aim) return undefined;
  return isInSettings(model)
    ? addedItem(editorOf(source), model, { aim, name: stemOf(page), label, isBefore: model !== written })
    : addedLine(source, listed, aim, label);
}

/**
 * An entry for `page` after the first one for `beside` in each file, and in each plugin's options. `after` is a graph
 * that has the new page. The label is written only if its neighbour has one.
 * Where front matter gives the order, see `placingEdits`.
 */
export function addEntry(
  before: Graph,
  after: Graph,
  { beside, page, label }: { beside: string; page: string; label: string },
): NavigationEdits {
  const result: NavigationEdits = { changes: [], notes: [] };
  const known = flattened(navigationOf(after, after.siteOf(page)).flat()).filter(({ path }) => path === page);
  // An entry or a pattern names it already. A folder's other pages come last, which is not beside.
  if (known.some(({ order }) => !order)) return result;
  const neighbours = allListed(before)
    .filter((one) => one.entry.path === beside && hasLink(one) && !(one.entry.isSubmenu && known.length > 0))
    .filter(({ side }) => !side || (side.kind === 'options' && !pathsIn(side.entries).includes(page)))
    .sort((a, b) => Number(a.entry.fragment !== undefined) - Number(b.entry.fragment !== undefined));
  for (const [first] of groupBy(neighbours, ({ side, written }) => side ?? written.file).values()) {
    const listed = first as Listed;
    const { file } = listed.written;
    const isImplied = !listed.side && known.length > 0 && folderOf(page) !== folderOf(beside);
    const edits = isImplied ? undefined : additionBeside(before, after, listed, page, label);
    if (edits) result.changes.push({ file, edits, added: 1, label });
    else if (known.length === 0) result.notes.push(`${file}: add an entry for ${page} by hand`);
  }
  return result;
}

function dropWhere(
  graph: Graph,
  isGone: (entry: NavEntry) => boolean,
  adoptsOrphans: boolean,
  keepsBars = false,
): NavigationEdits {
  const result: NavigationEdits = { changes: [], notes: [] };
  // The last page of a plugin's options would take the plugin with it.
  const stays = ({ side }: Listed): boolean =>
    side?.kind === 'options' ? side.entries.every(isGone) : !!side && keepsBars;
  const all = allListed(graph).filter((one) => hasLink(one) && isGone(one.entry) && !stays(one));
  for (const [file, gone] of groupBy(all, ({ written }) => written.file)) {
    const source = graph.source(file);
    if (!source) continue;
    let added = 0;
    const heirsOf = ({ entry, written }: Listed): string[] =>
      (adoptsOrphans && written.form !== 'row' ? orphansOf(entry, isGone) : []).flatMap(({ path = '', title }) => {
        const aim = aimedAt(graph, graph, source, written.link as Link, path);
        if (aim) added++;
        else result.notes.push(`${file}: add an entry for ${path} by hand`);
        return aim ? copiedLine(source, written, aim, title) : [];
      });
    const { edits, stuck } = gone.some(({ written }) => isInSettings(written))
      ? droppedItems(editorOf(source), gone)
      : { edits: droppedLines(source, gone, heirsOf), stuck: [] as Listed[] };
    const dropped = gone.flatMap((one) => (stuck.includes(one) ? [] : (one.written.link as Link)));
    if (edits.length > 0) result.changes.push({ file, edits, added, dropped });
    for (const { written } of stuck) result.notes.push(`${file}: drop the entry "${written.link?.target}" by hand`);
  }
  return result;
}

/**
 * Drops all entries of the pages that go, but not in those pages themselves. The entries below them stay: those that a
 * page that goes lists itself take its place, unless its text, and so that list, lives on in another page. A bar keeps an
 * item whose page has a successor, to which the caller leads it.
 */
export function dropEntries(
  graph: Graph,
  isGone: (path: string) => boolean,
  { isMerged = false, hasSuccessor = isMerged }: { isMerged?: boolean; hasSuccessor?: boolean } = {},
): NavigationEdits {
  const goes = (entry: NavEntry): boolean => {
    // A submenu lasts as long as any page in it.
    const pages = pathsIn([entry.isSubmenu ? entry : { ...entry, children: [] }]);
    return pages.length > 0 && pages.every(isGone);
  };
  const { changes, notes } = dropWhere(graph, goes, !isMerged, hasSuccessor);
  return { changes: changes.filter(({ file }) => !isGone(file)), notes };
}

/** For links that may be broken. No changes for one that is no entry's destination. */
export function dropEntryAt(graph: Graph, file: string, ...links: Span[]): NavigationEdits {
  const starts = new Set<number | undefined>(links.map(({ start }) => start));
  return dropWhere(graph, ({ written }) => written?.file === file && starts.has(written.link?.start), true);
}

/** Changes each label of the page that reads `from`, in its own front matter too. */
export function relabel(graph: Graph, page: string, from: string, to: string): NavigationEdits {
  const own = relabelledField(graph, page, from, to);
  const result: NavigationEdits = { changes: own.length > 0 ? [{ file: page, edits: own, label: to }] : [], notes: [] };
  for (const { entry, written } of allListed(graph)) {
    const source = entry.path === page && written.label?.text === from ? graph.source(written.file) : undefined;
    if (!source) continue;
    const edits = isInSettings(written) ? relabelledItem(editorOf(source), written, to) : relabelledLine(written, to);
    if (edits) result.changes.push({ file: written.file, edits, label: to });
    else result.notes.push(`${written.file}: change the label "${from}" by hand`);
  }
  return result;
}

/** Tells the proof of the changes. Their edits must be among those of the plan's writes, and no other may touch a dropped link. */
export function declareEntries(plan: Plan, { changes, notes }: NavigationEdits): void {
  plan.entries = [...(plan.entries ?? []), ...changes];
  plan.notes.push(...notes);
  for (const { file, edits, dropped } of changes)
    for (const { start, end } of dropped ? edits : []) if (end > start) waive(plan, file, { start, end: end - 1 });
}
