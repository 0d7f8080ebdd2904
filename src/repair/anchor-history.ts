// Follows a heading through retitles and moves to other pages.

import { groupBy } from '../base/collections.ts';
import { folderOf, isIndexPage, nameOf } from '../base/paths.ts';
import { type Touch, UNCOMMITTED } from '../git/history.ts';
import { together } from '../git/rounds.ts';
import type { Entry } from '../git/snapshot.ts';
import { pagesThatMayName } from '../names/names.ts';
import { anchorsOf } from '../pages/anchors.ts';
import { hasId, lossOf } from './anchor-loss.ts';
import { areOtherEditions } from './editions.ts';
import { fateSince, lineage } from './file-history.ts';
import type { Lead, Past } from './lead.ts';
import { scanOld } from './old-pages.ts';
import { isSameText, type Section, sectionsOf } from './sections.ts';
import { PageChange, type Successor, successorOf } from './successors.ts';

/** A commit that touches more pages than this is an import, not a split. */
const MOST_PAGES_IN_A_STEP = 300;

/** A page is too long to look for another's section in if fewer of its versions than this may be read. */
const FEWEST_VERSIONS = 6;

const MOST_HOLDERS_COMPARED = 20;

const lookups = new WeakMap<readonly Section[], Record<'byId' | 'byTitle', Map<string, Section[]>>>();

function lookupOf(sections: readonly Section[]) {
  const lookup = lookups.get(sections) ?? {
    byId: groupBy(sections, ({ id }) => id),
    byTitle: groupBy(sections, ({ title }) => title),
  };
  lookups.set(sections, lookup);
  return lookup;
}

const withId = (sections: readonly Section[], id: string): Section | undefined => lookupOf(sections).byId.get(id)?.[0];

/** A new page under the old one's file name and another title has its sections from the same template. */
function isFromTemplate(home: PageChange, { change }: Successor): boolean {
  return (
    change.before.length === 0 &&
    nameOf(change.path) === nameOf(home.path) &&
    change.after[0]?.title !== home.before[0]?.title &&
    change.after[0]?.level === 1 &&
    home.titledBefore(change.after[0].title).length === 0
  );
}

function sectionsIn(past: Past, path: string, entry: Entry | undefined): Section[] {
  if (!entry) return [];
  return past.history.rounds.hold(`sections ${entry.oid} ${path}`, () => {
    const { text, page } = scanOld(past, [path, entry], path);
    return sectionsOf(text.whole(), page, anchorsOf(page, past.graph.idRulesOf(path)).headingIds);
  });
}

function presentSections({ graph, history }: Past, path: string): Section[] {
  return history.rounds.hold(`present ${path}`, () =>
    sectionsOf(graph.text(path) ?? '', graph.page(path), graph.anchors(path).headingIds),
  );
}

function changeOf(past: Past, path: string, as: string, before?: Entry, after?: Entry): PageChange {
  const [was = [], is = []] = together([before, after], (entry) => sectionsIn(past, as, entry));
  return new PageChange(path, was, is);
}

/** The pages that a section may have gone to in the step in which its own page lost it. */
function otherPages(past: Past, { step, path: home, from }: Touch & { from: string }): PageChange[] {
  const { graph, history } = past;
  const pages = step.changes.filter(
    ({ path, after }) => after?.kind === 'file' && path !== home && path !== from && graph.formatOf(path),
  );
  if (pages.length > MOST_PAGES_IN_A_STEP) return [];
  const isTooLong = (path: string): boolean =>
    step.age >= UNCOMMITTED && (graph.text(path)?.length ?? 0) > history.reach.pageCharacters / FEWEST_VERSIONS;
  const own = pages.filter(({ path }) => !areOtherEditions(graph, home, path));
  const read = own.filter(({ path }) => !isTooLong(path));
  if (read.length < own.length) history.cutOff ??= 'versions';
  return together(read, ({ path, before, after }) => {
    const origin = before ? undefined : history.originOf(step, path);
    const old =
      origin === undefined || origin === home || origin === from ? before : history.touchIn(step, origin)?.before;
    return history.rounds.hold(`change ${old?.oid} ${after?.oid} ${path}`, () =>
      changeOf(past, path, path, old, after),
    );
  });
}

/** Whether a third page has that section too. Translations and versions of the two do not count. */
function isBoilerplate(past: Past, section: Section, pages: readonly string[]): boolean {
  const { graph } = past;
  const nameIn = (path: string): string => nameOf(isIndexPage(path) ? folderOf(path) : path);
  return pagesThatMayName(graph, section.title, 'heading')
    .filter((path) => !pages.some((page) => nameIn(page) === nameIn(path)))
    .slice(0, MOST_HOLDERS_COMPARED)
    .some((path) =>
      lookupOf(presentSections(past, path))
        .byTitle.get(section.title)
        ?.some((other) => isSameText(other, section)),
    );
}

/** An ID that is no heading's has moved if one other page gained it in the step in which this one lost it. */
function traceId(past: Past, { step, path: home }: Touch, id: string): Lead | undefined {
  const { graph } = past;
  const holders = pagesThatMayName(graph, id, 'anchor').filter(
    (path) => path !== home && graph.anchors(path).ids.has(id) && !areOtherEditions(graph, home, path),
  );
  const path = holders.slice(0, MOST_HOLDERS_COMPARED).find((holder) => {
    const gain = [...lineage(past, holder)].find(({ before }) => !hasId(past, holder, before, id));
    // A page that was simply added has no touch in its lineage.
    const age = (gain ?? past.history.touches(holder, past.depth).find(({ before }) => !before))?.step.age;
    return age !== undefined && (age === step.age || Math.max(age, step.age) < UNCOMMITTED);
  });
  if (path === undefined) return undefined;
  // An ID that several pages have, or a page of the same name, may come from a template.
  const certain = holders.length === 1 && nameOf(path) !== nameOf(home);
  return { path, fragment: id, certain, why: `the ID moved in ${step.where}` };
}

/** `page` may be gone by now. Looks at the steps newer than `newerThan` only. */
export function traceAnchor(past: Past, page: string, id: string, newerThan = past.depth): Lead | undefined {
  const { rounds } = past.history;
  const loss = lossOf({ ...past, depth: newerThan }, page, id);
  if (!loss) return undefined;
  const home = rounds.hold(`home ${loss.step.age} ${page}`, () =>
    changeOf(past, loss.path, page, loss.before, loss.after),
  );
  const old = withId(home.before, id);
  const others = (): PageChange[] => rounds.hold(`others ${loss.step.age} ${page}`, () => otherPages(past, loss));
  const next = old && successorOf(old, home, others);
  const fate = next && fateSince(past, next.change.path, loss.step.age);
  if (!next?.certain) {
    const moved = traceId(past, loss, id);
    if (moved) return moved;
  }
  if (!old || !next || !fate || !next.section.id) return undefined;
  const hasMoved = next.change !== home;
  const event = hasMoved ? 'section moved' : next.section.title === old.title ? 'renumbered' : 'retitled';
  const why = `${event} in ${loss.step.where}`;
  const certain =
    next.certain &&
    fate.certain &&
    !(hasMoved && (isFromTemplate(home, next) || isBoilerplate(past, next.section, [page, fate.path])));
  const present = presentSections(past, fate.path);
  const now = withId(present, next.section.id);
  if (now) {
    // The numbers of repeated titles shift, so there the text must still agree.
    const isRepeated = lookupOf(present).byTitle.get(now.title)?.length !== 1 || now.title !== next.section.title;
    return {
      path: fate.path,
      fragment: now.id,
      certain: certain && (!isRepeated || isSameText(now, next.section)),
      why,
    };
  }
  const later = traceAnchor(past, fate.path, next.section.id, loss.step.age);
  return later && { ...later, certain: certain && later.certain, why: `${why}, then ${later.why}` };
}
