// Follows a heading through retitles and moves to other pages.

import type { KeyValueCache } from '../base/collections.ts';
import { remember } from '../base/collections.ts';
import { decode } from '../base/encoding.ts';
import type { Page } from '../formats/page.ts';
import type { Step, Touch, Version } from '../git/history.ts';
import type { Entry } from '../git/snapshot.ts';
import type { Graph } from '../graph/graph.ts';
import { anchorsOf } from '../pages/anchors.ts';
import { fateSince, lineage, type Past } from './file-history.ts';
import type { Lead } from './lead.ts';
import { mayLose, type OutlineEdit, outlineEdit } from './outline.ts';
import { isSameText, type PageChange, type Section, sectionsOf, successorOf } from './sections.ts';

/** A commit that touches more pages than this is an import, not a split. */
const MOST_PAGES_IN_A_STEP = 300;

export class AnchorTracer {
  private readonly sections = new Map<string, Section[]>();
  /** Each list as JSON. */
  private readonly ids = new Map<string, string>();
  private readonly edits = new Map<string, OutlineEdit | undefined>();

  constructor(private readonly store: KeyValueCache | undefined) {}

  private keyOf(graph: Graph, [path, { oid }]: Version): string {
    return `${graph.formatOf(path)?.name} ${graph.siteOf(path).home} ${graph.settingsKey()} ${oid || path}`;
  }

  private scan({ graph, history }: Past, path: string, entry: Entry): { text: string; page: Page; ids: string[] } {
    const bytes = history.read([[path, entry]]).get(path);
    const text = bytes ? decode(bytes, graph.config.encoding).text : '';
    const page = graph.scan(path, text, false);
    const ids = anchorsOf(page, graph.idRulesOf(path)).headingIds;
    if (bytes && entry.oid) this.store?.set(this.keyOf(graph, [path, entry]), JSON.stringify(ids));
    return { text, page, ids };
  }

  private sectionsIn(past: Past, path: string, entry: Entry | undefined): Section[] {
    if (!entry) return [];
    return remember(this.sections, this.keyOf(past.graph, [path, entry]), () => {
      const { text, page, ids } = this.scan(past, path, entry);
      return sectionsOf(text, page, ids);
    });
  }

  private editOf({ graph, history }: Past, path: string, { before, after }: Touch): OutlineEdit | undefined {
    if (!before?.oid || !after?.oid) return undefined;
    return remember(this.edits, `${path} ${before.oid} ${after.oid}`, () => {
      const [was, is] = [before, after].map((entry) => history.read([[path, entry]]).get(path));
      return was && is && outlineEdit(graph.formatOf(path), was, is);
    });
  }

  /** Asked of many versions of a page, so their texts are not kept. */
  private has(past: Past, path: string, entry: Entry | undefined, id: string): boolean {
    if (!entry) return false;
    const key = this.keyOf(past.graph, [path, entry]);
    const ids = remember(this.ids, key, () => this.store?.get(key) ?? JSON.stringify(this.scan(past, path, entry).ids));
    return ids.includes(JSON.stringify(id)) && JSON.parse(ids).includes(id);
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
    return pages.map(({ path, before, after }) => {
      const old = before ?? step.changes.find((change) => change.path === oldNames.get(path))?.before;
      return { path, before: this.sectionsIn(past, path, old), after: this.sectionsIn(past, path, after) };
    });
  }

  /** `page` may be gone by now. Looks at the steps newer than `newerThan` only. */
  trace(past: Past, page: string, id: string, newerThan = past.depth): Lead | undefined {
    const { graph, history } = past;
    const touches = [...lineage({ ...past, depth: newerThan }, page)];
    const versions = touches.flatMap(({ before, after }) =>
      [before, after].flatMap((entry): Version[] => (entry?.oid ? [[page, entry]] : [])),
    );
    history.read(versions);
    const loss = touches.find(
      (touch) =>
        mayLose(this.editOf(past, page, touch), id) &&
        this.has(past, page, touch.before, id) &&
        !this.has(past, page, touch.after, id),
    );
    if (!loss) return undefined;
    const home = {
      path: loss.path,
      before: this.sectionsIn(past, page, loss.before),
      after: this.sectionsIn(past, page, loss.after),
    };
    const old = home.before.find((section) => section.id === id) as Section;
    const next = successorOf(old, home, () => this.otherPages(past, loss.step, [loss.path, loss.from]));
    const fate = next && fateSince(past, next.path, loss.step.age);
    if (!next || !fate || !next.section.id) return undefined;
    const event =
      next.path !== loss.path ? 'section moved' : next.section.title === old.title ? 'renumbered' : 'retitled';
    const why = `${event} in ${loss.step.where}`;
    const certain = next.certain && fate.certain;
    const present = this.sectionsIn(past, fate.path, graph.snapshot.entries.get(fate.path));
    const now = present.find((section) => section.id === next.section.id);
    if (now) {
      // The numbers of repeated titles shift, so there the text must still agree.
      const isRepeated =
        present.some((other) => other !== now && other.title === now.title) || now.title !== next.section.title;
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
