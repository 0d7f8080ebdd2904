// Plans giving a heading a new title.

import { once } from '../base/collections.ts';
import { sentenceOf } from '../base/doubts.ts';
import { LitdocError } from '../base/errors.ts';
import { contains, LineIndex, type Span } from '../base/text.ts';
import { fitUnderline } from '../formats/asciidoc/titles.ts';
import type { Heading } from '../formats/page.ts';
import { fitAdornment } from '../formats/rst/titles.ts';
import { alternativeIds } from '../graph/alternative-ids.ts';
import { bookmates } from '../graph/books.ts';
import { matchAnchor } from '../graph/fragments.ts';
import type { Graph } from '../graph/graph.ts';
import { isByName } from '../graph/labels.ts';
import type { Address } from '../graph/resolution.ts';
import { shownFile } from '../graph/resolve.ts';
import { isForBrowser } from '../graph/spell.ts';
import { type Source, textAt } from '../pages/pages.ts';
import { headingNamed } from '../pages/titles.ts';
import { refuseClashes } from './anchor-clashes.ts';
import { followIds, type IdSuccessor } from './follow-ids.ts';
import { findHeading } from './heading-request.ts';
import { reworder, toNewTitle } from './link-texts.ts';
import { emptyPlan, type Plan, waive, writeOf } from './plan.ts';
import { aimInBook, pagesConcerned, relink, workingLinks } from './relink.ts';
import { refuseUnbuildable, whyIdIsUnsure } from './title-syntax.ts';

const ANCHOR = '\\s*(?:<(?:a|span)\\s[^<>]*(?:/>|>\\s*</(?:a|span)>)|<!--[^>]*-->|\\[\\[[^[\\]]*\\]\\])\\s*';

/** The title's words, without the anchors and comments around them. */
export function wordsOf({ text }: Source, { titleStart, titleEnd }: Heading): Span {
  const raw = text.slice(titleStart, titleEnd);
  const lead = new RegExp(`^(?:${ANCHOR})*`).exec(raw)?.[0].length ?? 0;
  const tail = new RegExp(`(?:${ANCHOR}){1,4}$`).exec(raw.slice(lead))?.[0].length ?? 0;
  return { start: titleStart + lead, end: titleEnd - tail };
}

export function oneLine(title: string): string {
  if (title.trim() === '' || /[\r\n]/.test(title.trim()))
    throw new LitdocError('the new title must be one line of text');
  return title.trim();
}

export function planRetitle(graph: Graph, address: Address, newTitle: string): Plan {
  const title = oneLine(newTitle);
  const { source, index } = findHeading(graph, address);
  return planHeadingTitle(graph, source, index, title);
}

export function planHeadingTitle(graph: Graph, home: Source, index: number, title: string): Plan {
  const heading = home.page.headings[index] as Heading;
  const words = wordsOf(home, heading);
  const growth = [...title].length - (words.end - words.start);
  const headingEdits = [
    { ...words, text: title },
    ...(graph.formatOf(home.path)?.family === 'asciidoc' ? fitUnderline(home.text, heading, growth) : []),
    ...(graph.formatOf(home.path)?.family === 'rst' ? fitAdornment(home.text, heading, title) : []),
  ];
  const after = graph.edited(new Map([[home.path, writeOf(home, headingEdits)?.after ?? home.bytes]]));
  const [oldIds, newIds] = [graph.anchors(home.path).headingIds, after.anchors(home.path).headingIds];
  // A link that is written for another renderer of the page stays so.
  const [oldOtherIds, newOtherIds] = [alternativeIds(graph, home.path), alternativeIds(after, home.path)];
  const hasHtmlIds = graph.idRulesOf(home.path).htmlSlug !== undefined;
  const { anchors, headings } = after.page(home.path);
  if (
    newIds.length !== oldIds.length ||
    anchors.length < home.page.anchors.length ||
    (oldIds[index] && !newIds[index])
  ) {
    throw new LitdocError(
      `with that title, ${home.path} would lose a heading or an anchor`,
      'Choose a title with words in it.',
    );
  }
  refuseUnbuildable(graph, home.path, title);
  refuseClashes(graph, after, home.path);
  const oldTitles = [heading.title.trim(), textAt(home, words)];
  const plain = (headings[index] as Heading).title.trim();
  const isPageTitle = index === 0 && heading.level === 1;

  const plan = emptyPlan();
  // The old title may have links, and so may the new one.
  waive(plan, home.path, words);
  plan.addsLinks = after.page(home.path).links.length > graph.page(home.path).links.length || /:\/\//.test(title);
  const indexOfOld = new Map(oldIds.map((id, i) => [id, i] as const).reverse());
  // An anchor that the author has set on the heading outlasts its title, and links to it need no change.
  const oldId = oldIds[index] as string;
  if (
    anchors.some(({ id, implied, label }) => id === oldId && !implied && !label) &&
    headingNamed(after, after.source(home.path) as Source, oldId) === index
  )
    indexOfOld.delete(oldId);
  const successorOf: IdSuccessor = ({ path, fragment }) => {
    const moved = path === home.path ? newIds[indexOfOld.get(fragment as string) ?? -1] : undefined;
    return { path, fragment: moved ?? fragment, name: plain };
  };
  const inBooks = bookmates(graph, [home.path]);
  for (const source of pagesConcerned(graph, (path) => path === home.path || inBooks.has(path))) {
    const own = source.path === home.path ? headingEdits : [];
    const reworded = reworder(source);
    const lines = once(() => new LineIndex(source.text));
    const edits = workingLinks(graph, source).flatMap(({ link, found }) => {
      const match = matchAnchor(graph, found);
      const likely = match.status === 'unjudged' ? match.likely : undefined;
      if (likely?.page === home.path && likely.id === oldIds[index] && likely.id !== newIds[index]) {
        waive(plan, source.path, link);
        const { line } = lines().position(link.start);
        plan.notes.push(
          `${source.path}:${line} still has "${link.target}": the site's ID for the new title is not known`,
        );
      }
      const page = 'id' in match ? match.page : shownFile(graph, found.place);
      if (own.some((edit) => contains(edit, link))) return [];
      const linked = 'id' in match && page === home.path ? (indexOfOld.get(match.id) ?? -1) : -1;
      const isByHtmlId = hasHtmlIds && isForBrowser(link, found);
      const isForOther = !isByHtmlId && found.fragment !== oldIds[linked] && found.fragment === oldOtherIds[linked];
      const inBook =
        'id' in match && !isForOther
          ? aimInBook(after, source.path, found, { page: match.page, id: newIds[linked] ?? match.id })
          : undefined;
      if (page !== home.path && !inBook?.fragment) return [];
      const moves =
        linked >= 0 &&
        (oldIds[linked] !== newIds[linked] ||
          ((isByHtmlId || isForOther) && oldOtherIds[linked] !== newOtherIds[linked]) ||
          (linked === index && ('byTitle' in match || isByName(link))));
      const aim = inBook ?? { path: found.named, fragment: isForOther ? newOtherIds[linked] : newIds[linked] };
      const destination = (inBook ? inBook.fragment : moves)
        ? relink(after, source, link, found, source.path, aim)
        : [];
      const namesIt =
        'id' in match
          ? page === home.path && headingNamed(graph, home, match.id) === index
          : isPageTitle && !found.fragment;
      const all = [...destination, ...(namesIt ? reworded(link, toNewTitle(link, oldTitles, title, plain)) : [])];
      if (all.length > 0) plan.links++;
      return all;
    });
    const byId = followIds(graph, after, source, successorOf, plan).filter(
      (edit) => !own.some((words) => contains(words, edit)),
    );
    plan.links += byId.length;
    const write = writeOf(source, [...own, ...edits, ...byId]);
    if (write) plan.writes.push(write);
  }
  const doubt =
    plan.links > 0 &&
    oldIds[index] !== newIds[index] &&
    whyIdIsUnsure(graph, after, home.path, newIds[index] as string);
  if (doubt) plan.notes.push(`check "#${newIds[index]}" in the built site, since ${sentenceOf(doubt)}`);
  if (!plan.writes.some((write) => write.path === home.path))
    plan.writes.push(...[writeOf(home, headingEdits) ?? []].flat());
  return plan;
}
