// Follows a heading through retitles and moves to other pages.

import type { KeyValueCache } from '../base/collections.ts';
import { groupBy, remember } from '../base/collections.ts';
import { folderOf, isIndexPage, nameOf } from '../base/paths.ts';
import type { Step, Touch, Version } from '../git/history.ts';
import type { Entry, PathChange } from '../git/snapshot.ts';
import type { Graph } from '../graph/graph.ts';
import { pagesThatMayName } from '../names/names.ts';
import { anchorsOf } from '../pages/anchors.ts';
import { fateSince, lineage } from './file-history.ts';
import { type Lead, type Past, UNCOMMITTED } from './lead.ts';
import { scanOld } from './old-pages.ts';
import { mayGain, mayLose, type OutlineEdit, outlineEdit } from './outline.ts';
import { isSameText, type Section, sectionsOf } from './sections.ts';
import { PageChange, type Successor, successorOf } from './successors.ts';

/** A commit that touches more pages than this is an import, not a split. */
const MOST_PAGES_IN_A_STEP = 300;

const MOST_HOLDERS_COMPARED = 20;

/** Most links broke lately, so a page's older versions are read only if so many edits do not explain the loss. */
const RECENT_EDITS = 150;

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

export class AnchorTracer {
  private readonly sections = new Map<string, Section[]>();
  private readonly ids = new Map<string, Set<string>>();
  private readonly homes = new Map<string, PageChange>();
  private readonly others = new Map<PageChange, PageChange[]>();
  private readonly edits = new Map<string, OutlineEdit | undefined>();

  constructor(private readonly store: KeyValueCache | undefined) {}

  private keyOf(graph: Graph, [path, { oid }]: Version): string {
    return `${graph.formatOf(path)?.name} ${graph.siteOf(path).home} ${graph.settingsKey()} ${oid || path}`;
  }

  private scan({ graph, history }: Past, path: string, entry: Entry) {
    const bytes = history.read([[path, entry]]).get(path);
    const { text, page } = scanOld(graph, path, bytes);
    const { ids, headingIds } = anchorsOf(page, graph.idRulesOf(path));
    const all = [...ids.keys()];
    if (bytes && entry.oid) this.store?.set(this.keyOf(graph, [path, entry]), JSON.stringify(all));
    return { text, page, headingIds, all };
  }

  private sectionsIn(past: Past, path: string, entry: Entry | undefined): Section[] {
    if (!entry) return [];
    return remember(this.sections, this.keyOf(past.graph, [path, entry]), () => {
      const { text, page, headingIds } = this.scan(past, path, entry);
      return sectionsOf(text.whole(), page, headingIds);
    });
  }

  private editOf({ graph, history }: Past, path: string, { before, after }: PathChange): OutlineEdit | undefined {
    if (!before?.oid || !after?.oid) return undefined;
    return remember(this.edits, `${path} ${before.oid} ${after.oid}`, () => {
      const [was, is] = [before, after].map((entry) => history.read([[path, entry]]).get(path));
      return was && is && outlineEdit(graph.formatOf(path), was, is);
    });
  }

  private has(past: Past, path: string, entry: Entry | undefined, id: string): boolean {
    if (!entry) return false;
    const key = this.keyOf(past.graph, [path, entry]);
    return remember(this.ids, key, () => {
      const saved = this.store?.get(key);
      return new Set<string>(saved ? JSON.parse(saved) : this.scan(past, path, entry).all);
    }).has(id);
  }

  private otherPages(past: Past, step: Step, home: readonly string[]): PageChange[] {
    const { graph, history } = past;
    const pages = step.changes.filter(
      ({ path, after }) => after?.kind === 'file' && !home.includes(path) && graph.formatOf(path),
    );
    if (pages.length > MOST_PAGES_IN_A_STEP) return [];
    history.read(
      pages.flatMap(({ path, before, after }) =>
        [before, after].flatMap((entry): Version[] => (entry ? [[path, entry]] : [])),
      ),
    );
    const oldNames = new Map(
      history.gather(pages, ({ path }) => {
        const from = history.originOf(step, path);
        return from === undefined || home.includes(from) ? [] : [[path, from] as const];
      }),
    );
    return pages.flatMap(({ path, before, after }) => {
      const old = before ?? step.changes.find((change) => change.path === oldNames.get(path))?.before;
      if (!mayGain(this.editOf(past, path, { path, before: old, after }))) return [];
      return new PageChange(path, this.sectionsIn(past, path, old), this.sectionsIn(past, path, after));
    });
  }

  /** Whether a third page has that section too. Translations and versions of the two do not count. */
  private isBoilerplate(past: Past, section: Section, pages: readonly string[]): boolean {
    const { graph } = past;
    const nameIn = (path: string): string => nameOf(isIndexPage(path) ? folderOf(path) : path);
    return pagesThatMayName(graph, section.title, 'heading')
      .filter((path) => !pages.some((page) => nameIn(page) === nameIn(path)))
      .slice(0, MOST_HOLDERS_COMPARED)
      .some((path) => {
        const text = graph.text(path) ?? '';
        const sections = remember(this.sections, `present ${path}`, () =>
          sectionsOf(text, graph.page(path), graph.anchors(path).headingIds),
        );
        return lookupOf(sections)
          .byTitle.get(section.title)
          ?.some((other) => isSameText(other, section));
      });
  }

  /** An ID that is no heading's has moved if one other page gained it in the step in which this one lost it. */
  private traceId(past: Past, { step, path: home }: Touch, id: string): Lead | undefined {
    const { graph } = past;
    const holders = pagesThatMayName(graph, id, 'anchor').filter(
      (path) => path !== home && graph.anchors(path).ids.has(id),
    );
    const path = holders.slice(0, MOST_HOLDERS_COMPARED).find((holder) => {
      const gain = [...lineage(past, holder)].find(({ before }) => !this.has(past, holder, before, id));
      // A page that was simply added has no touch in its lineage.
      const age = (gain ?? past.history.touches(holder, past.depth).find(({ before }) => !before))?.step.age;
      return age !== undefined && (age === step.age || Math.max(age, step.age) < UNCOMMITTED);
    });
    if (path === undefined) return undefined;
    // An ID that several pages have, or a page of the same name, may come from a template.
    const certain = holders.length === 1 && nameOf(path) !== nameOf(home);
    return { path, fragment: id, certain, why: `the ID moved in ${step.where}` };
  }

  /** The newest edit that cost the page this ID. */
  private lossOf(past: Past, page: string, id: string): (Touch & { from: string }) | undefined {
    const edits = [...lineage(past, page)];
    for (const batch of [edits.slice(0, RECENT_EDITS), edits.slice(RECENT_EDITS)]) {
      past.history.read(
        batch.flatMap(({ before, after }) =>
          [before, after].flatMap((entry): Version[] => (entry?.oid ? [[page, entry]] : [])),
        ),
      );
      const loss = batch.find(
        (edit) =>
          mayLose(this.editOf(past, page, edit), id) &&
          this.has(past, page, edit.before, id) &&
          !this.has(past, page, edit.after, id),
      );
      if (loss) return loss;
    }
    return undefined;
  }

  /** `page` may be gone by now. Looks at the steps newer than `newerThan` only. */
  trace(past: Past, page: string, id: string, newerThan = past.depth): Lead | undefined {
    const { graph } = past;
    const loss = this.lossOf({ ...past, depth: newerThan }, page, id);
    if (!loss) return undefined;
    const home = remember(
      this.homes,
      `${loss.step.age} ${page}`,
      () =>
        new PageChange(loss.path, this.sectionsIn(past, page, loss.before), this.sectionsIn(past, page, loss.after)),
    );
    const old = withId(home.before, id);
    const others = (): PageChange[] =>
      remember(this.others, home, () => this.otherPages(past, loss.step, [loss.path, loss.from]));
    const next = old && successorOf(old, home, others);
    const fate = next && fateSince(past, next.change.path, loss.step.age);
    if (!next?.certain) {
      const moved = this.traceId(past, loss, id);
      if (moved) return moved;
    }
    if (!old || !next || !fate || !next.section.id) return undefined;
    const hasMoved = next.change !== home;
    const event = hasMoved ? 'section moved' : next.section.title === old.title ? 'renumbered' : 'retitled';
    const why = `${event} in ${loss.step.where}`;
    const certain =
      next.certain &&
      fate.certain &&
      !(hasMoved && (isFromTemplate(home, next) || this.isBoilerplate(past, next.section, [page, fate.path])));
    const present = this.sectionsIn(past, fate.path, graph.snapshot.entries.get(fate.path));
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
    const later = this.trace(past, fate.path, next.section.id, loss.step.age);
    return later && { ...later, certain: certain && later.certain, why: `${why}, then ${later.why}` };
  }
}
