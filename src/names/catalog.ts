// Everything that a link can point at.
import type { Doubt } from '../base/doubts.ts';
import { library } from '../base/libraries.ts';
import { nameOf } from '../base/paths.ts';
import { isGenerated } from '../formats/regions.ts';
import type { Pages } from '../pages/pages.ts';
import { allPages, isDocument, sectionAt, titleOf } from '../pages/titles.ts';
import { entitiesIn } from './entities.ts';
import type { Rank } from './names.ts';

export interface Target {
  kind: Rank | 'file';
  path: string;
  fragment?: string;
  title: string;
  /** What it is found by, where that is not its title. */
  name?: string;
}

export type IdMatch =
  /** None, one, or several that are equally good. */
  { targets: Target[] } | { url: string } | { unknown: Doubt };

export function targetsIn(pages: Pages, path: string): Target[] {
  const page = pages.page(path);
  const { headingIds } = pages.anchors(path);
  const targets: Target[] = [{ kind: isDocument(pages, path) ? 'page' : 'file', path, title: titleOf(pages, path) }];
  const named = new Map<string | undefined, string>(page.terms.map(({ id, name }) => [id, name]));
  for (const [i, { title, id }] of page.headings.entries()) {
    if (headingIds[i]) targets.push({ kind: 'heading', path, fragment: headingIds[i], title: title.trim() });
    if (id) named.set(id, title.trim());
  }
  for (const { name, id, start } of page.terms) {
    if (!isGenerated(page, start))
      targets.push({ kind: 'term', path, fragment: id ?? sectionAt(pages, path, start), title: name });
  }
  const explicit = new Map(page.headings.flatMap(({ id }) => (id ? [[id, undefined as string | undefined]] : [])));
  for (const { id, title, implied, start } of page.anchors)
    if (!implied && !isGenerated(page, start)) explicit.set(id, title);
  for (const [id, title] of explicit)
    targets.push({ kind: 'anchor', path, fragment: id, title: named.get(id) ?? title ?? id, name: id });
  for (const { id, tags, fragment, title } of entitiesIn(pages, path)) {
    if (id) targets.push({ kind: 'id', path, fragment, title, name: id });
    for (const tag of tags) if (!tag.includes('=')) targets.push({ kind: 'tag', path, fragment, title, name: tag });
  }
  return targets;
}

export function catalog(pages: Pages): Target[] {
  return pages.memo(allPages).flatMap((path) => targetsIn(pages, path));
}

export function addressOf({ path, fragment }: { path: string; fragment?: string | null }): string {
  return fragment ? `${path}#${fragment}` : path;
}

const WEIGHT: Record<Target['kind'], number> = {
  id: 1,
  term: 1,
  page: 1,
  heading: 0.95,
  anchor: 0.9,
  tag: 0.85,
  file: 0.8,
};
const POOREST_MATCH = 0.3;
/** One place may be listed under so many kinds. */
const KINDS = Object.keys(WEIGHT).length;

function searchable(pages: Pages): { target: Target; title: string; name: string; address: string }[] {
  const paths = new Set(pages.memo(allPages));
  const others = [...pages.snapshot.entries.keys()].filter((path) => !paths.has(path) && !pages.isExcluded(path));
  const targets = [
    ...pages.memo(catalog),
    ...others.map((path): Target => ({ kind: 'file', path, title: nameOf(path) })),
  ];
  return targets.map((target) => ({
    target,
    title: target.title,
    name: target.name ?? '',
    address: addressOf(target),
  }));
}

/** Fuzzy, over titles, IDs and paths; the best first. Without a query: the pages, or all that is in one. */
export function searchCatalog(pages: Pages, query: string, limit: number, page?: string): Target[] {
  const entries = pages.memo(searchable).filter(({ target }) => page === undefined || target.path === page);
  const scoreFn = (match: { score: number; obj: { target: Target } }): number =>
    match.score * WEIGHT[match.obj.target.kind];
  const options = { keys: ['title', 'name', 'address'], limit: limit * KINDS, threshold: POOREST_MATCH, scoreFn };
  const found =
    query.trim() === ''
      ? entries.filter(({ target }) => page || target.kind === 'page')
      : library('fuzzysort')
          .go(query, entries, options)
          .map((match) => match.obj);
  const seen = new Set<string>();
  const isNew = (key: string): boolean => !seen.has(key) && !!seen.add(key);
  return found
    .filter(({ address, title }) => isNew(`${address} ${title}`))
    .slice(0, limit)
    .map(({ target }) => target);
}
