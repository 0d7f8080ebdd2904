// Plans `rename`: a new title for a page or a heading, or a new name for an anchor that an author has set.

import { LitdocError } from '../base/errors.ts';
import type { TextEdit } from '../base/text.ts';
import type { Link } from '../formats/page.ts';
import { normalName } from '../formats/rst/names.ts';
import { anchorsOfBook } from '../graph/book-anchors.ts';
import { bookmates, booksOf } from '../graph/books.ts';
import { matchAnchor } from '../graph/fragments.ts';
import type { Graph } from '../graph/graph.ts';
import { isByName } from '../graph/labels.ts';
import type { Address } from '../graph/resolution.ts';
import { type Source, textAt } from '../pages/pages.ts';
import { headingNamed } from '../pages/titles.ts';
import { declaredIn } from './anchor-clashes.ts';
import { followIds, type IdSuccessor } from './follow-ids.ts';
import { emptyPlan, type Plan, writeOf } from './plan.ts';
import { aimInBook, pagesConcerned, relink, workingLinks } from './relink.ts';
import { planRetitle } from './retitle.ts';
import { planPageTitle } from './retitle-page.ts';

type Declared = ReturnType<typeof declaredIn>[number];

const NAME = /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_.:-]*$/u;
/** What stands before the name where an anchor is set, in any format. */
const LEAD = /(?:\b(?:id|name)\s*=\s*\\?["']?|(?<!\]\(|=["']?)#|\[\[|anchor:|_`?|\(|:(?:name|label):\s+)$/i;
const REACH = 2000;

/** Where the name is written in each declaration. One tag may have it twice, as `id` and `name`. */
export function declarationEdits({ path, text }: Source, declared: readonly Declared[], name: string): TextEdit[] {
  let done = 0;
  return declared.map(({ id, label = id, start }) => {
    for (let at = text.indexOf(label, Math.max(start, done)); at >= 0 && at < start + REACH; ) {
      done = at + label.length;
      if (LEAD.test(text.slice(Math.max(0, at - 20), at)) && !/[\p{L}\p{N}_-]/u.test(text[done] ?? ''))
        return { start: at, end: done, text: name };
      at = text.indexOf(label, done);
    }
    throw new LitdocError(
      `the anchor "${id}" of ${path} is not written out`,
      'Rename it by hand, then run "litdoc fix".',
    );
  });
}

function refuseTaken(graph: Graph, path: string, id: string): void {
  const books = graph.formatOf(path)?.family === 'asciidoc' ? booksOf(graph, path) : [];
  const holder = graph.anchors(path).ids.has(id)
    ? path
    : books.map((book) => anchorsOfBook(graph, book, graph.idRulesOf(path)).hits.get(id)).find(Boolean)?.page;
  if (holder) throw new LitdocError(`${holder} has an anchor "${id}" already`, 'Choose another name.');
}

function planAnchorRename(graph: Graph, home: Source, { id: from, label }: Declared, name: string): Plan {
  if (!NAME.test(label && graph.formatOf(home.path)?.family === 'rst' ? name.replaceAll(' ', '-') : name))
    throw new LitdocError(`"${name}" cannot be an anchor's name`, 'Use letters, digits, "-", "_", "." and ":".');
  const all = declaredIn(graph, home.path);
  const own = declarationEdits(
    home,
    all.filter(({ id }) => id === from),
    name,
  );
  const after = graph.edited(new Map([[home.path, writeOf(home, own)?.after ?? home.bytes]]));
  const renamed = declaredIn(after, home.path);
  const now = renamed.length === all.length ? renamed[all.findIndex(({ id }) => id === from)] : undefined;
  if (!now || (now.label ?? now.id) !== name)
    throw new LitdocError(`"${name}" would not be read as an anchor in ${home.path}`, 'Start the name with a letter.');
  const to = now.id;
  if (to !== from) refuseTaken(graph, home.path, to);

  const plan: Plan = { ...emptyPlan(), renamedAnchor: { path: home.path, from, to } };
  const [oldIds, newIds] = [graph.anchors(home.path).headingIds, after.anchors(home.path).headingIds];
  // Other headings' IDs shift too: `name-1` becomes `name` once that is free.
  const shifted = new Map(oldIds.map((id, i) => [id, newIds[i]]));
  const laterId = (path: string, id: string): string =>
    path !== home.path ? id : id === from ? to : (shifted.get(id) ?? id);
  const successorOf: IdSuccessor = ({ path, fragment }) => ({
    path,
    fragment: fragment && laterId(path, fragment),
    name,
  });
  /** MyST lets an ordinary link name a label of any page. */
  const namesLabel = (link: Link): boolean =>
    label !== undefined && !isByName(link) && normalName(link.target.replace(/^#/, '')) === normalName(label);
  const isInSite = (path: string): boolean => label !== undefined && graph.siteOf(path) === graph.siteOf(home.path);
  const inBooks = bookmates(graph, [home.path]);
  const concerned = pagesConcerned(graph, (path) => path === home.path || inBooks.has(path) || isInSite(path));
  for (const source of concerned.some(({ path }) => path === home.path) ? concerned : [home, ...concerned]) {
    const edits = workingLinks(graph, source).flatMap(({ link, found }): TextEdit[] => {
      const match = matchAnchor(graph, found);
      const isMeant =
        'id' in match
          ? match.page === home.path && match.id === from
          : match.status !== 'missing' && found.path === '' && isInSite(source.path);
      if (isMeant && namesLabel(link))
        return [{ start: link.start, end: link.end, text: textAt(source, link).replace(/[^#]+$/, name) }];
      if (!('id' in match)) return [];
      const id = laterId(match.page, match.id);
      const inBook = aimInBook(after, source.path, found, { page: match.page, id });
      if (inBook ? !inBook.fragment : id === match.id && !(isMeant && isByName(link))) return [];
      return relink(after, source, link, found, source.path, inBook ?? { path: found.named, fragment: id });
    });
    edits.push(...followIds(graph, after, source, successorOf, plan));
    plan.links += edits.length;
    const write = writeOf(source, source.path === home.path ? [...own, ...edits] : edits);
    if (write) plan.writes.push(write);
  }
  return plan;
}

/** An anchor that names a heading stands for that heading, unless the new name is written `#name`. */
export function planRename(graph: Graph, address: Address, newName: string): Plan {
  const { path, fragment } = address;
  if (fragment === undefined) return planPageTitle(graph, path, newName);
  const home = graph.formatOf(path) ? graph.source(path) : undefined;
  const anchor = home && declaredIn(graph, path).find(({ id, label = id }) => id === fragment || label === fragment);
  const name = newName.trim().normalize();
  const isAnchorName = name.startsWith('#') && NAME.test(name.slice(1));
  if (!home || !anchor) return planRetitle(graph, address, newName);
  return isAnchorName || headingNamed(graph, home, anchor.id) < 0
    ? planAnchorRename(graph, home, anchor, isAnchorName ? name.slice(1) : name)
    : planRetitle(graph, { path, fragment: anchor.id }, newName);
}
