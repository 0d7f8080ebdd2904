// The anchors, labels and IDs that a change takes out of pages.
import type { Page } from '../formats/page.ts';
import type { Graph } from '../graph/graph.ts';
import { tableOf } from '../graph/publication.ts';
import { entitiesIn } from '../names/entities.ts';
import { pagesThatMayName } from '../names/names.ts';
import { anchorsOf } from '../pages/anchors.ts';
import { isDocument } from '../pages/titles.ts';
import type { Comparison } from './comparison.ts';
import type { Departure, Successor } from './departure.ts';

/** Far cheaper than `entitiesIn`, and enough to tell that no ID has gone. */
const idLinesOf = ({ frontMatter, attributes, directives }: Page): string[] => [
  ...(frontMatter?.match(/^id[ \t]*[:=].*/gm) ?? []),
  ...(attributes?.id ? [attributes.id] : []),
  ...directives.flatMap(({ text }) => (/\bid:/.test(text) ? text : [])),
];

interface Version {
  page: Page;
  headingIds: readonly string[];
}

/** The one new name that stands where a lost one stood, after the same neighbour and before the same. */
function inPlaceOf(name: string, old: readonly string[], now: readonly string[]): string | undefined {
  const at = old.indexOf(name);
  const place = at === 0 ? 0 : now.indexOf(old[at - 1] as string) + 1;
  const heir = at < 0 || (at > 0 && place === 0) || now[place + 1] !== old[at + 1] ? undefined : now[place];
  return heir && !old.includes(heir) ? heir : undefined;
}

function bodyOf(text: string, { page: { headings }, headingIds }: Version, id: string): string {
  const at = headingIds.indexOf(id);
  return text.slice(headings[at]?.end, headings[at + 1]?.start).trim();
}

function retitled(comparison: Comparison, oldPath: string, old: Version, id: string): Successor | undefined {
  const { after } = comparison;
  const path = comparison.newPath(oldPath);
  const { headingIds } = after.anchors(path);
  const name = inPlaceOf(id, old.headingIds, headingIds);
  if (name === undefined) return undefined;
  const [oldText, text] = comparison.textsOf(oldPath);
  return {
    name,
    path,
    isSure: bodyOf(oldText, old, id) === bodyOf(text, { page: after.page(path), headingIds }, name),
  };
}

const labelsOf = ({ anchors }: Page): string[] => anchors.flatMap(({ label }) => label ?? []);

function lostFrom(comparison: Comparison, path: string, page: Page): Departure[] {
  const { before, after, change } = comparison;
  const now = comparison.newPath(path);
  const isThere = after.isFile(now) && isDocument(after, now);
  if (isThere && after.page(now).unread) return [];
  const { ids, headingIds } = anchorsOf(page, after.idRulesOf(isThere ? now : path));
  const anchors = [...(isThere ? ids.keys() : [])].flatMap((name): Departure | [] => {
    if (!name || after.anchors(now).ids.has(name)) return [];
    const told = change.anchorSuccessor?.(path, name);
    const successor = told
      ? { name: told.id, path: told.path, isSure: true }
      : retitled(comparison, path, { page, headingIds }, name);
    return { kind: 'anchor', name, path, successor };
  });
  const named = (kind: 'label' | 'id', old: string[], kept: string[], isElsewhere: (name: string) => boolean) =>
    old.flatMap((name): Departure | [] => {
      if (kept.includes(name) || isElsewhere(name)) return [];
      const heir = inPlaceOf(name, old, kept);
      return { kind, name, path, successor: heir ? { name: heir, path: now, isSure: false } : undefined };
    });
  const isLabel = (name: string): boolean => after.sites.some((site) => tableOf(after, site).labelled(name));
  const labels = named('label', labelsOf(page), isThere ? labelsOf(after.page(now)) : [], isLabel);
  const keptLines = new Set(isThere ? idLinesOf(after.page(now)) : []);
  const mayHaveLostId = idLinesOf(page).some((line) => !keptLines.has(line));
  if (!mayHaveLostId || !comparison.isPastAtHand()) return [...anchors, ...labels];
  const idsIn = (graph: Graph, file: string): string[] => entitiesIn(graph, file).flatMap(({ id }) => id ?? []);
  const isId = (name: string): boolean => pagesThatMayName(after, name, 'id').length > 0;
  return [...anchors, ...labels, ...named('id', idsIn(before, path), isThere ? idsIn(after, now) : [], isId)];
}

export function fromPages(comparison: Comparison): Departure[] {
  const { after } = comparison;
  const pages = comparison.oldPages();
  after.load([...pages.keys()].map(comparison.newPath).filter((path) => after.isFile(path)));
  return [...pages].flatMap(([path, page]) => lostFrom(comparison, path, page));
}
