// Keeps links on their targets while pages and anchors move.
import { LitdocError } from '../base/errors.ts';
import { contains, LineIndex, type TextEdit } from '../base/text.ts';
import { widthOf } from '../base/words.ts';
import type { Link } from '../formats/page.ts';
import { anchorsOfBook, bookBetween, type Hit } from '../graph/book-anchors.ts';
import { matchAnchor } from '../graph/fragments.ts';
import type { Graph } from '../graph/graph.ts';
import type { Address, Found, Served } from '../graph/resolution.ts';
import { resolve } from '../graph/resolve.ts';
import { type Aim, modelOf, respell } from '../graph/spell.ts';
import { judgePages, targetsOf } from '../lint/verdicts.ts';
import { type Source, textAt } from '../pages/pages.ts';
import { inDoubleQuotes, needsQuotes } from './quoting.ts';

/** The pages that are affected themselves, or link to something that is, or may do so by an ID. */
export function pagesConcerned(graph: Graph, isAffected: (path: string) => boolean): Source[] {
  const verdicts = [...judgePages(graph, graph.pages())];
  // Code that is encrypted holds keys rather than links.
  const isLockedCode = (path: string): boolean =>
    !!graph.snapshot.withheld?.get(path)?.stored && !!graph.formatOf(path)?.language;
  const unreadable = [...graph.unreadable].find(([path]) => !isLockedCode(path));
  if (unreadable) {
    throw new LitdocError(
      `cannot read ${unreadable[0]} (${unreadable[1]}), so its links could break`,
      'Make it readable, or list it under "exclude" in the config.',
    );
  }
  const paths = verdicts
    .filter(([path, { byId }]) => byId || isAffected(path) || targetsOf(graph, path).some(isAffected))
    .map(([path]) => path);
  graph.loadSources(paths);
  return paths.flatMap((path) => graph.source(path) ?? []);
}

/** The links of a page that reach a file. Those that were broken before are nobody's to change. */
export function workingLinks(graph: Graph, source: Source): { link: Link; found: Found }[] {
  return source.page.links.flatMap((link) => {
    const found = resolve(graph, source.path, link);
    return found.status === 'found' ? [{ link, found }] : [];
  });
}

/**
 * How a cross reference that is to stand in `from` reaches an anchor of a book, where repeats are numbered throughout.
 * Undefined for any other link.
 */
export function aimInBook(after: Graph, from: string, found: Found, hit: Hit): Aim | undefined {
  const path = found.manner ? found.named : from;
  const place = after.tree.locate(path);
  const book = found.citedIn !== undefined && place ? bookBetween(after, from, place.path) : undefined;
  if (!place || !book?.times.has(hit.page)) return undefined;
  const match = matchAnchor(after, { ...found, place, named: path, citedIn: from });
  if ('id' in match && match.page === hit.page && match.id === hit.id) return { path };
  return { path, fragment: anchorsOfBook(after, book, after.idRulesOf(place.path)).ids.get(hit.page)?.get(hit.id) };
}

/** For a link to a page that goes: it keeps its anchor if the successor has one of that name. */
export function aimAtSuccessor(after: Graph, { fragment }: Pick<Found, 'fragment'>, successor: Address): Aim {
  const place = after.tree.locate(successor.path);
  const isKept = place !== undefined && 'id' in matchAnchor(after, { place, fragment });
  return { path: successor.path, fragment: isKept ? fragment : (successor.fragment ?? null) };
}

/** The edit that makes a link, standing in `from`, reach its aim. Empty if it already does, undefined if none can. */
export function respelled(
  after: Graph,
  source: Source,
  link: Link,
  old: Found | Served,
  from: string,
  aim: Aim,
): TextEdit[] | undefined {
  // A template's tag takes a bare word for a file's name, so a new anchor goes after the tag.
  const gainsAnchor = aim.fragment && link.syntax === 'word' && !link.target.includes('#');
  const tag = gainsAnchor && source.page.detail?.linkTags.find((one) => contains(one, link) && one.end > link.end);
  if (tag) {
    const edits = respelled(after, source, link, old, from, { ...aim, fragment: null });
    return edits && [...edits, { start: tag.end, end: tag.end, text: `#${aim.fragment}` }];
  }
  const model = modelOf({ raw: textAt(source, link), encoding: source.encoding }, link, old);
  const text = respell(after, from, model, aim);
  if (text === model.raw) return [];
  if (text === undefined || needsQuotes(link, text)) {
    if (link.syntax !== 'bare' && link.syntax !== 'quoted') return undefined;
    const quoted = respell(after, from, { ...model, link: { ...link, syntax: 'double-quoted' } }, aim);
    const edits = quoted === undefined || source.embedding ? undefined : inDoubleQuotes(source.text, link, quoted);
    if (edits || text === undefined) return edits;
  }
  const { start, end, padding } = link;
  if (!padding) return [{ start, end, text }];
  const room = padding.end - padding.start + widthOf(model.raw) - widthOf(text);
  return room < 0
    ? undefined
    : [
        { start, end, text },
        { ...padding, text: ' '.repeat(room) },
      ];
}

/** Like `respelled`, but refuses to lose the link. */
export function relink(after: Graph, source: Source, link: Link, found: Found, from: string, aim: Aim): TextEdit[] {
  const edits = respelled(after, source, link, found, from, aim);
  if (edits) return edits;
  const { line } = new LineIndex(source.text).position(link.start);
  throw new LitdocError(
    `${source.path}:${line}: the link "${found.target}" cannot be written so that it reaches ${aim.path}`,
    link.padding
      ? 'Widen its column of the table first, or choose a shorter name.'
      : 'Choose another name or place, or change that link first.',
  );
}
