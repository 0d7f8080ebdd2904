// The one check between every plan and the writer. It trusts no planner: it compares the planned tree with this one.

import { append, groupBy, lastAtOrBefore } from '../../base/collections.ts';
import { LitdocError } from '../../base/errors.ts';
import { LineIndex, type Span } from '../../base/text.ts';
import { isSameDialect } from '../../formats/dialect.ts';
import { regionAt } from '../../formats/regions.ts';
import type { Graph } from '../../graph/graph.ts';
import { isExternal } from '../../graph/meanings.ts';
import type { Address } from '../../graph/resolution.ts';
import { shownFile } from '../../graph/resolve.ts';
import type { Verdict } from '../../lint/problem.ts';
import { judgePages, targetsOf, verdictOf } from '../../lint/verdicts.ts';
import { idKey } from '../../names/names.ts';
import type { Source } from '../../pages/pages.ts';
import { changesNothing, type Plan, pathMover, successorsOf } from '../plan.ts';
import { plannedGraph } from '../planned.ts';
import { HeadingOrder, sectionHolding } from '../sections/transfer.ts';
import { heedSettings } from '../unread-settings.ts';
import { entriesAddedIn, withEntriesProved } from './entries.ts';
import { loneHalves } from './pairs.ts';
import { checkPublished } from './published.ts';
import { authoredHeadings, markOf, type Reach, type ReachedFile, reachOf } from './reach.ts';
import { type Use, usesIn } from './uses.ts';
import { checkValues } from './values.ts';

const isIn = ({ start, end }: Span, offset: number): boolean => start <= offset && offset < end;

function refusal({ path, text }: Source, offset: number, what: string): LitdocError {
  const { line } = new LineIndex(text).position(offset);
  return new LitdocError(
    `${path}:${line}: ${what}`,
    'Nothing was changed. Change that first, or choose another name or place.',
  );
}

function describe(reach: Reach): string {
  if (reach.kind === 'nothing') return 'nothing';
  if (reach.kind === 'url') return reach.url;
  return reach.anchor ? `${reach.anchor.page}#${reach.anchor.id}` : reach.path || '.';
}

class Proof {
  private readonly after: Graph;
  private readonly newPath: (path: string) => string;
  private readonly written: Set<string>;
  private readonly successors: Map<string, Address | undefined>;
  private readonly waived: Map<string, Span[]>;
  private readonly order: HeadingOrder | undefined;

  constructor(
    private readonly before: Graph,
    private readonly plan: Plan,
  ) {
    this.after = plannedGraph(before, plan);
    this.newPath = pathMover(plan.moves);
    this.written = new Set(plan.writes.filter(({ symlink }) => !symlink).map(({ path }) => path));
    this.successors = successorsOf(plan);
    this.order =
      plan.transfer &&
      new HeadingOrder(plan.transfer, (page) => {
        const source = this.oldSource(page);
        return source ? authoredHeadings(source) : [];
      });
    this.waived = groupBy(
      (plan.waived ?? []).toSorted((a, b) => a.start - b.start),
      ({ path }) => path,
    );
  }

  /** Under their present paths. The verdicts of all others read nothing that changes, and mostly come from the cache. */
  private pagesAtRisk(): string[] {
    const { before, after, newPath, written, successors } = this;
    const kept = before
      .pages()
      .filter((path) => !successors.has(path) && after.formatOf(newPath(path)) && !after.isExcluded(newPath(path)));
    const then = judgePages(before, kept);
    judgePages(after, kept.map(newPath));
    const isChanged = (path: string): boolean => written.has(path) || successors.has(path) || newPath(path) !== path;
    const outline = (graph: Graph, path: string): string => {
      const { problems, unjudged } = verdictOf(graph, path);
      return `${problems.length} ${unjudged.length} ${targetsOf(graph, path).join('\0')}`;
    };
    const isAsciidoc = (path: string): boolean => before.formatOf(path)?.family === 'asciidoc';
    // The parts of a book share their anchors and attributes without linking to one another.
    const touchesBook =
      [...written, ...successors.keys()].some(isAsciidoc) || kept.some((path) => isChanged(path) && isAsciidoc(path));
    const atRisk = kept.filter((path) => {
      const verdict = then.get(path) as Verdict;
      return (
        isChanged(path) ||
        verdict.byId ||
        targetsOf(before, path).some(isChanged) ||
        (touchesBook && isAsciidoc(path)) ||
        outline(before, path) !== outline(after, newPath(path))
      );
    });
    // A page that is to be read in another format has other links, as its owner wishes.
    const isReadAlike = (path: string): boolean =>
      before.formatOf(path)?.family === after.formatOf(newPath(path))?.family;
    return [...new Set([...atRisk, ...(this.plan.transfer ? [this.plan.transfer.to] : [])])].filter(isReadAlike);
  }

  private oldSource(path: string): Source | undefined {
    return this.before.snapshot.entries.has(path) ? this.before.source(path) : undefined;
  }

  /** Where the heading with that index will be. */
  private laterHeading(page: string, index: number): { page: string; index: number } {
    return this.order?.later(page, index) ?? { page: this.newPath(page), index };
  }

  /** Whether the anchor is that of a heading that becomes the title of its new page, and has none there. */
  private becomesTitle({ page, id }: NonNullable<ReachedFile['anchor']>): boolean {
    const heading = this.order && markOf(this.before, page, id)?.heading;
    const later = heading === undefined ? undefined : this.laterHeading(page, heading);
    if (!later || later.page !== this.plan.transfer?.to || this.oldSource(later.page)) return false;
    return later.index < 0 || (later.index === 0 && this.after.anchors(later.page).headingIds[0] === '');
  }

  private isSameAnchor(old: NonNullable<ReachedFile['anchor']>, now: NonNullable<ReachedFile['anchor']>): boolean {
    const { transfer, renamedAnchor } = this.plan;
    const isInPlace = now.page === this.newPath(old.page);
    if (isInPlace && old.id === now.id && !this.written.has(old.page)) return true;
    const [was, is] = [markOf(this.before, old.page, old.id), markOf(this.after, now.page, now.id)];
    const isRenamed = renamedAnchor?.path === old.page && renamedAnchor.from === old.id;
    const later = was?.heading === undefined ? undefined : this.laterHeading(old.page, was.heading);
    if (later && is?.heading !== undefined) return later.page === now.page && later.index === is.heading;
    // An explicit anchor may come to stand before a heading, or cease to; but a heading must not take its ID.
    const isHeading = (graph: Graph, { page, id }: typeof old): boolean => graph.anchors(page).headingIds.includes(id);
    return (
      (this.travels(old) ? now.page === transfer?.to : isInPlace) &&
      now.id === (isRenamed ? renamedAnchor.to : old.id) &&
      isHeading(this.before, old) === isHeading(this.after, now)
    );
  }

  /** Whether the anchor is in the text that goes to another page. */
  private travels({ page, id }: NonNullable<ReachedFile['anchor']>): boolean {
    const { transfer } = this.plan;
    return !!transfer && !!sectionHolding(transfer, page, markOf(this.before, page, id)?.at ?? -1);
  }

  /** A link to a page that goes must reach its successor: the place that is named, or an anchor of the old name. */
  private reachesSuccessor(old: ReachedFile, now: ReachedFile, { path, fragment }: Address): boolean {
    const place = this.after.tree.locate(path);
    if (!place || (now.path !== place.path && now.path !== shownFile(this.after, place))) return false;
    return (
      now.isUnsure ||
      now.anchor?.id === fragment ||
      (!!now.anchor && (old.anchor ? idKey(old.anchor.id) === idKey(now.anchor.id) : !!(old.isFaulty || old.isUnsure)))
    );
  }

  private isKept(old: Reach, now: Reach): boolean {
    if (old.kind === 'nothing') return true;
    if (old.kind === 'url') return now.kind !== 'nothing' && (now.kind !== 'url' || now.url === old.url);
    if (now.kind === 'nothing' || now.kind === 'url') return false;
    if ((now.isFaulty && !old.isFaulty) || (now.isOutsideBook && !old.isOutsideBook)) return false;
    const page = old.kind === 'folder' ? shownFile(this.before, { kind: old.kind, path: old.path }) : old.path;
    const successor = this.successors.get(page ?? old.path);
    if (successor && !(old.anchor && this.travels(old.anchor))) return this.reachesSuccessor(old, now, successor);
    if (old.anchor && now.anchor) return this.isSameAnchor(old.anchor, now.anchor);
    if (old.anchor && this.becomesTitle(old.anchor)) return now.path === this.plan.transfer?.to;
    if (old.anchor && !now.isUnsure && !old.isUnsure) return false;
    const path = this.newPath(old.path);
    if (now.path === path || (old.anchor && now.path === this.plan.transfer?.to)) return true;
    // A folder and its README are one page, and a folder that was emptied lives on where its files went.
    const shown = (graph: Graph, { kind, path: own }: ReachedFile): string | undefined =>
      kind === 'folder' ? shownFile(graph, { kind, path: own }) : own;
    const readme = shown(this.before, old);
    return (
      (readme !== undefined && shown(this.after, now) === this.newPath(readme)) ||
      (old.kind === 'folder' && !this.after.tree.folders.has(path))
    );
  }

  /** A full URL leads where it did, although litdoc learns or forgets whose it is when a `CNAME` or a manifest moves. */
  private isSameWebLink(old: Use, now: Use): boolean {
    const isForeign = (graph: Graph, { source, link }: Use): boolean => isExternal(graph, source.path, link);
    return old.link.target === now.link.target && (isForeign(this.before, old) || isForeign(this.after, now));
  }

  private isWaived({ source, link, at }: Use): boolean {
    const spans = this.waived.get(source.path) ?? [];
    const isCovered = (offset: number): boolean =>
      offset <= (spans[lastAtOrBefore(spans, offset, ({ start }) => start)]?.end ?? -1);
    return isCovered(link.start) || isCovered(at) || (!!this.plan.addsLinks && !!regionAt(source.page, link.start));
  }

  private oldUses(page: string, within?: Span): Use[] {
    const source = this.oldSource(page);
    return source ? usesIn(this.before, source).filter(({ at }) => !within || isIn(within, at)) : [];
  }

  /** Those that the page is to have, in their order. */
  private usesExpectedIn(path: string): Use[] {
    const { transfer } = this.plan;
    const own = this.oldUses(path).filter(({ at }) => !sectionHolding(transfer, path, at));
    if (transfer?.to !== path) return own;
    const arriving = transfer.sections.flatMap((section) => this.oldUses(section.from, section));
    return [...own.filter(({ at }) => at < transfer.at), ...arriving, ...own.filter(({ at }) => at >= transfer.at)];
  }

  /** The copy of an import or a link target may stand anywhere in its page. Gives the number of their links. */
  private checkCopies(path: string, uses: readonly Use[]): number {
    const copies = (this.plan.transfer?.copies ?? []).filter(({ to }) => to === path);
    const copied = copies.flatMap((copy) => this.oldUses(copy.from, copy));
    const isKept = (old: Use): boolean =>
      uses.some((use) => this.isKept(reachOf(this.before, old), reachOf(this.after, use)));
    const lost = copied.find((old) => !isKept(old));
    if (lost) throw refusal(lost.source, lost.at, `the link "${lost.link.target}" would break`);
    return copied.length;
  }

  private checkLinks(path: string, planned: Source): void {
    const all = this.usesExpectedIn(path);
    const [expected, uses] = [all.filter((use) => !this.isWaived(use)), usesIn(this.after, planned)];
    let next = 0;
    for (const [done, old] of expected.entries()) {
      // `[x](#)` means the top of whatever page it is in.
      const reach: Reach = /^#(?:top)?$/i.test(old.link.target) ? { kind: 'nothing' } : reachOf(this.before, old);
      const [first, last] = [next, uses.length - (expected.length - done)];
      const isKept = (use: Use): boolean =>
        reach.kind === 'nothing' || this.isKept(reach, reachOf(this.after, use)) || this.isSameWebLink(old, use);
      while (next <= Math.max(first, last) && uses[next] && !isKept(uses[next] as Use)) next++;
      if (uses[next] && next++ <= Math.max(first, last)) continue;
      const now = last >= first ? reachOf(this.after, uses[first] as Use) : undefined;
      const isBroken = now?.kind === 'nothing' || (now && 'isFaulty' in now && (now.isFaulty || now.isOutsideBook));
      const fate = !now ? 'be a link no more' : isBroken ? 'break' : `lead to another place, ${describe(now)}`;
      throw refusal(old.source, old.at, `the link "${old.link.target}" would ${fate}`);
    }
    const added = this.checkCopies(path, uses) + entriesAddedIn(this.plan, path);
    if (uses.length <= all.length + added || this.plan.addsLinks) return;
    const known = new Map<string, Use[]>();
    for (const use of all) append(known, use.link.target, use);
    const extra = uses.find(({ link }) => !known.get(link.target)?.pop()) as Use;
    throw refusal(planned, extra.at, `plain text would become a link to "${extra.link.target}"`);
  }

  private checkMarkup(path: string, planned: Source): void {
    const old = this.oldSource(path);
    const family = this.before.formatOf(path)?.family;
    const known = groupBy(old ? loneHalves(old.text, family) : [], ({ text }) => text);
    const halves = loneHalves(planned.text, family);
    const half =
      halves.length > [...known.values()].flat().length && halves.find(({ text }) => !known.get(text)?.pop());
    if (half) throw refusal(planned, half.start, `"${half.text}" would be left without its other half`);
    const gain = this.order?.gain(path) ?? 0;
    const growth = authoredHeadings(planned).length - (old ? authoredHeadings(old).length : 0) - gain;
    if (growth !== 0) throw refusal(planned, 0, `the page would ${growth < 0 ? 'lose' : 'gain'} a heading`);
  }

  check(): void {
    const { before, after, plan, newPath } = this;
    const addsPage = plan.transfer && !this.oldSource(plan.transfer.to);
    if (plan.moves.length + this.successors.size > 0 || addsPage) checkPublished(before, after, newPath);
    const paths = this.pagesAtRisk();
    this.before.loadSources(paths.filter((path) => this.before.snapshot.entries.has(path)));
    this.after.loadSources(paths.map(this.newPath));
    for (const path of paths) {
      const planned = this.after.source(this.newPath(path));
      if (!planned) continue;
      // In another site, the same text may have other links and headings.
      const isReadAlike = isSameDialect(this.before.dialectOf(path), this.after.dialectOf(planned.path));
      if (this.written.has(path) && isReadAlike) this.checkMarkup(path, planned);
      if (isReadAlike || planned.page.links.length === this.before.source(path)?.page.links.length)
        this.checkLinks(path, planned);
    }
    for (const path of this.written)
      if (before.snapshot.entries.has(path))
        checkValues(withEntriesProved(before, plan, path), after, plan, path, newPath(path));
  }
}

/**
 * Refuses the plan unless each link that worked reaches the same page and the same heading afterwards, no text has
 * become a link or stopped being one, nothing is left half open, the same pages are published, and front matter and
 * settings say what they said.
 */
export function proven(graph: Graph, plan: Plan): Plan {
  heedSettings(graph, plan);
  if (!changesNothing(plan)) new Proof(graph, plan).check();
  return plan;
}
