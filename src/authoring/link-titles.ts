// Links that take their text from their targets.
import { coverOf } from '../base/spans.ts';
import type { TextEdit } from '../base/text.ts';
import { isGenerated, regionsOf, TITLE_MARK } from '../formats/regions.ts';
import { matchAnchor } from '../graph/fragments.ts';
import type { Graph } from '../graph/graph.ts';
import { resolve, shownFile } from '../graph/resolve.ts';
import type { Source } from '../pages/pages.ts';
import { titleAt } from '../pages/titles.ts';
import type { Markup } from './markup.ts';
import { visibleFrom } from './secrets.ts';

export interface TitleEdit extends TextEdit {
  /** The link has no text yet, as opposed to an outdated one. */
  isNew: boolean;
}

/** A comment after the link says that its text is generated, so that it follows a new title. */
export function titleEdits(graph: Graph, { path, page, text }: Source, markup: Markup): TitleEdit[] {
  const marked = new Set(regionsOf(page).titleMarks.map(({ start }) => start));
  const mark = markup.comment(TITLE_MARK) ?? '';
  const headingAround = coverOf(page.headings);
  return page.links.flatMap((link): TitleEdit[] => {
    const { whole, text: shown, kind, syntax } = link;
    if (!whole || !shown || kind !== 'link' || (syntax !== 'markdown' && syntax !== 'angle')) return [];
    if ((shown.end > shown.start && !marked.has(whole.end)) || isGenerated(page, link.start)) return [];
    // There an empty link is decoration, and text would change the heading's anchor.
    if (headingAround(link)) return [];
    const found = resolve(graph, path, link);
    if (found.status !== 'found') return [];
    const match = matchAnchor(graph, found);
    const target =
      'id' in match ? match.page : match.status === 'none' && found.manner ? shownFile(graph, found.place) : undefined;
    if (target === undefined) return [];
    const visible = visibleFrom(graph, path);
    const title = markup.text(titleAt(visible, target, 'id' in match ? match.id : undefined));
    if (visible.formatOf(target) && visible.page(target).unread) return [];
    const isNew = !marked.has(whole.end);
    return [
      ...(title === text.slice(shown.start, shown.end) ? [] : [{ ...shown, text: title, isNew }]),
      ...(isNew ? [{ start: whole.end, end: whole.end, text: mark, isNew }] : []),
    ];
  });
}
