// What is linked to by its name alone: reference labels, IDs and terms, Sphinx's labels, and a site's headings.
import { sole } from '../../base/collections.ts';
import { readFrontMatter } from '../../formats/front-matter.ts';
import { normalizeLabel } from '../../formats/markdown/syntax.ts';
import { escapePart } from '../../graph/escape.ts';
import type { Graph } from '../../graph/graph.ts';
import { labelsFor } from '../../graph/labels.ts';
import { showingsOf } from '../../graph/showings.ts';
import { headingName } from '../../graph/site-headings.ts';
import { addressOf, type Target, targetsIn } from '../../names/catalog.ts';
import { targetsOfId } from '../../names/ids.ts';
import { ID_RANKS, pageName } from '../../names/names.ts';
import type { Source } from '../../pages/pages.ts';
import { allPages, titleOf } from '../../pages/titles.ts';
import { reaches } from './check.ts';
import { type Completion, firstOffers, LOOSE, type Offers, type Ranker, ranked, rankerFor } from './offer.ts';
import { lineBefore, type Slot } from './slot.ts';

const MOST_PAGES = 100;

/** The catalog of a large tree takes too long to make at each keystroke, so only that of the likeliest pages is made. */
export function targetsMatching(
  graph: Graph,
  rank: Ranker,
  isWanted: (path: string) => boolean = () => true,
): Target[] {
  const rankOfPage = (path: string): number => {
    const { headings, anchors, terms, directives, frontMatter, attributes } = graph.page(path);
    const declared = readFrontMatter(frontMatter, ['id', 'tags'])
      .select('*')
      .flatMap((value) => value.texts());
    let best = rank(titleOf(graph, path), pageName(path), ...declared, attributes?.id);
    for (const { title, id } of headings) best = Math.min(best, rank(title, id));
    for (const { id } of anchors) best = Math.min(best, rank(id));
    for (const { name } of terms) best = Math.min(best, rank(name));
    for (const { text } of directives) best = Math.min(best, rank(text));
    // Among equals, what an author has named comes first.
    return best + (attributes?.id || declared.length + terms.length + directives.length > 0 ? 0 : 0.5);
  };
  const pages = ranked(graph.memo(allPages).filter(isWanted), rankOfPage).slice(0, MOST_PAGES);
  const targets = pages.flatMap((path) => targetsIn(graph, path)).filter(({ kind }) => kind !== 'file');
  const order = ({ kind }: Target): number => (ID_RANKS as readonly string[]).indexOf(kind) / 10;
  return ranked(
    targets,
    (one) => rank(one.title, one.name, one.kind === 'page' ? pageName(one.path) : '') + order(one),
  );
}

/** Only names that mean one place. */
export function idOffers({ graph, source, link, typed }: Slot): Completion[] {
  const style = { link: { kind: 'id', syntax: link.syntax } as const, raw: '', encoding: source.encoding };
  const defined = new Set(source.page.links.map(({ label }) => label));
  return firstOffers(targetsMatching(graph, rankerFor(typed)), (target) => {
    const address = addressOf(target);
    const means = (name: string): boolean => {
      const meant = escapePart(name, style) && !defined.has(normalizeLabel(name)) && sole(targetsOfId(graph, name));
      return !!meant && addressOf(meant) === address;
    };
    const text = [target.name ?? target.title, ...(target.kind === 'page' ? [pageName(target.path)] : [])].find(means);
    return text ? { text, kind: target.kind === 'tag' ? 'tag' : 'name', title: target.title, address } : undefined;
  });
}

/** The page's own reference definitions. */
export function definitionOffers({ source, typed }: Slot): Completion[] {
  const targets = new Map(source.page.links.toReversed().map(({ label, target }) => [label, target]));
  const all = (source.page.detail?.definitions ?? []).filter(({ label }) => targets.has(label));
  const rank = rankerFor(typed);
  return firstOffers(
    ranked(all, ({ name, label }) => Math.min(rank(name), Math.max(rank(targets.get(label)), LOOSE - 1))),
    ({ name, label }) => ({ text: name.replace(/\s+/g, ' '), kind: 'name', title: targets.get(label) }),
  );
}

/** After `[^`. Without a definition that is plain text, so the scanner is asked about the first that there is. */
export function footnoteOffersAt(graph: Graph, source: Source, cursor: number): Offers | undefined {
  const typed = /\[\^([^\s[\]]*)$/.exec(lineBefore(source, cursor))?.[1];
  const names = (source.page.detail?.definitions ?? []).flatMap(({ label, name }) =>
    label.startsWith('^') ? name.replace(/^\^/, '') : [],
  );
  if (typed === undefined || names.length === 0) return undefined;
  const start = cursor - typed.length;
  const finished = `${source.text.slice(0, start)}${names[0]}]${source.text.slice(cursor)}`;
  if (!graph.scan(source.path, finished, true).detail?.references.some((use) => use.start === start - 2))
    return undefined;
  const offers = firstOffers(ranked(names, rankerFor(typed)), (text) => ({ text, kind: 'name' }));
  return { start, end: cursor, offers };
}

export function labelOffers(slot: Slot): Completion[] {
  const { graph, source, link, typed } = slot;
  const titled = showingsOf(graph, source.path)
    .flatMap((showing) => labelsFor(graph, showing, link))
    .map((label) => {
      const { headings } = graph.page(label.source);
      const at = graph.anchors(label.source).ids.get(label.id) ?? 0;
      // A label stands just before the section that it names.
      const heading = headings.find(({ end }) => end > at);
      return { ...label, title: heading && heading.start - at < label.name.length + 80 ? heading.title : undefined };
    });
  const rank = rankerFor(typed);
  const style = { link, raw: '', encoding: source.encoding };
  return firstOffers(
    ranked(titled, ({ name, title }) => rank(name, title)),
    ({ name, source: path, id, title }) => {
      const text = escapePart(name, style);
      const address = addressOf({ path, fragment: id });
      return text && reaches(slot, text, path) ? { text, kind: 'name', title, address } : undefined;
    },
  );
}

/** For a link that names a heading of any page in its site. */
export function headingOffers(slot: Slot): Completion[] {
  const { graph, source, link, typed } = slot;
  const site = graph.siteOf(source.path);
  const targets = targetsMatching(graph, rankerFor(typed), (path) => graph.siteOf(path) === site);
  return firstOffers(targets, (target) => {
    const { path, fragment, title } = target;
    const name = fragment && headingName(graph, link, path, fragment);
    const text = name && escapePart(name, { link, raw: '', encoding: source.encoding });
    return text && reaches(slot, text, path) ? { text, kind: 'anchor', title, address: addressOf(target) } : undefined;
  });
}
