// Leads from the tree as it is now.

import { groupBy, sole } from '../base/collections.ts';
import { childOf, extensionOf, folderOf, nameOf } from '../base/paths.ts';
import { nearest } from '../base/words.ts';
import type { Link } from '../formats/page.ts';
import type { Graph } from '../graph/graph.ts';
import type { Missing } from '../graph/resolution.ts';
import { resolve } from '../graph/resolve.ts';
import type { FileProblem } from '../lint/problem.ts';
import { idKey, pagesThatMayName } from '../names/names.ts';
import { areOtherEditions } from './editions.ts';
import type { Case, Lead } from './lead.ts';
import { wordsInCommon } from './wording.ts';

const MOST_GUESSES = 3;
const LONGEST_LINK_TEXT = 200;

function inAnyCase(graph: Graph, path: string): string[] {
  const lower = path.normalize().toLowerCase();
  return (graph.tree.byName().get(nameOf(lower)) ?? []).filter((known) => known.normalize().toLowerCase() === lower);
}

/** Only letter case or slash direction is wrong. */
export function respelledFile({ graph, problem, resolution }: Case<Missing>): Lead[] {
  const backslashes = resolution.path.includes('\\');
  const target = resolution.target.replace(/\\|%5c/gi, '/');
  const mended = backslashes ? resolve(graph, problem.path, { ...(problem.link as Link), target }) : resolution;
  if (mended.status === 'found') {
    return [{ path: mended.named, certain: true, why: 'links use / between folders', manner: mended.manner }];
  }
  for (const { path, manner } of mended.status === 'missing' ? mended.wanted : []) {
    const matches = inAnyCase(graph, path);
    // A link that names the source of a page works on the forge, and a plugin may well make it work on the site.
    const namesSource = nameOf(resolution.path) === nameOf(path);
    if (matches.includes(path))
      return [{ path, certain: !namesSource, why: 'the address of that file on the site', manner }];
    if (matches.length > 0)
      return matches.map((match) => ({ path: match, certain: !!sole(matches), why: 'letter case', manner }));
  }
  return [];
}

const inLowerCase = (id: string): string => id.toLowerCase();

export function idsBy(graph: Graph, page: string, keyOf: (id: string) => string): Map<string, string[]> {
  return groupBy([...graph.anchors(page).ids.keys()].filter(Boolean), keyOf);
}

function idsByTitle(graph: Graph, page: string): Map<string, string | undefined> {
  const [{ headings }, { headingIds }] = [graph.page(page), graph.anchors(page)];
  return new Map(headings.map(({ title }, i) => [idKey(title), headingIds[i]] as const).reverse());
}

export function anchorsInAnyCase(graph: Graph, page: string, fragment: string): Lead[] {
  const byCase = graph.memo(idsBy, page, inLowerCase);
  const ids = (fragment && byCase.get(fragment.toLowerCase())) || [];
  return ids.map((id) => ({ path: page, fragment: id, certain: ids.length === 1, why: 'letter case' }));
}

export function similarAnchors(graph: Graph, page: string, fragment: string): Lead[] {
  const ids = [...graph.anchors(page).ids.keys()].filter(Boolean);
  const lower = fragment.toLowerCase();
  const slug = graph.idRulesOf(page).slug(fragment);
  const letters = idKey(fragment);
  const keyed = graph.memo(idsBy, page, idKey);
  const same = letters ? (keyed.get(letters) ?? []) : [];
  const isExtension = (id: string, key: string): boolean => key.includes(letters) || lower.startsWith(`${id}-`);
  const extended = [...(lower.length > 3 && letters ? keyed : [])]
    .flatMap(([key, [id = '']]) => (id.length > 3 && isExtension(id, key) ? id : []))
    .sort((a, b) => Math.abs(a.length - lower.length) - Math.abs(b.length - lower.length));
  const similar = new Set([
    ...ids.filter((id) => id === slug),
    ...same,
    ...nearest(fragment, ids, MOST_GUESSES),
    ...extended,
    ...wordsInCommon(fragment, ids, MOST_GUESSES),
  ]);
  return [...similar]
    .slice(0, MOST_GUESSES)
    .map((id) => ({ path: page, fragment: id, certain: false, why: 'similar heading' }));
}

/** Where else the tree has this ID. That alone does not show that it was ever in the linked page. */
export function anchorElsewhere(graph: Graph, page: string, fragment: string): Lead[] {
  const holders = pagesThatMayName(graph, fragment, 'anchor')
    .filter((path) => path !== page && declares(graph, path, fragment) && !areOtherEditions(graph, page, path))
    .slice(0, MOST_GUESSES)
    .map((path) => ({ path, fragment, certain: false, why: `${path} has that ID` }));
  const ownPage = childOf(folderOf(page), fragment + extensionOf(page));
  if (ownPage === page || !graph.snapshot.entries.has(ownPage)) return holders;
  return [...holders, { path: ownPage, fragment: null, certain: false, why: 'a page of that name' }];
}

/** The one other page with a heading of that ID. Where several have it, none is likelier than the rest. */
export function headingElsewhere(graph: Graph, page: string, fragment: string): Lead[] {
  const named = pagesThatMayName(graph, fragment, 'heading');
  const isHolder = (path: string): boolean =>
    path !== page && !areOtherEditions(graph, page, path) && graph.anchors(path).ids.has(fragment);
  const holder = named.find(isHolder);
  const isSole = holder !== undefined && holder === named.findLast(isHolder);
  return isSole ? [{ path: holder, fragment, certain: false, why: `only ${holder} has that heading` }] : [];
}

function declares(graph: Graph, path: string, id: string): boolean {
  const { anchors, headings } = graph.page(path);
  const isDeclared =
    anchors.some((anchor) => anchor.id === id && !anchor.implied) || headings.some((heading) => heading.id === id);
  return isDeclared && graph.formatOf(path)?.family !== 'html';
}

/** The heading of `page` that the text of an inline Markdown link repeats. */
export function headingByLinkText(graph: Graph, { path, start }: FileProblem, page: string): Lead[] {
  const front = graph.text(path)?.slice(Math.max(0, start - LONGEST_LINK_TEXT), start) ?? '';
  const letters = idKey(/\[([^[\]]+)\]\(<?$/.exec(front)?.[1] ?? '');
  if (!letters) return [];
  const fragment = graph.memo(idsByTitle, page).get(letters);
  return fragment ? [{ path: page, fragment, certain: false, why: "the link's text" }] : [];
}
