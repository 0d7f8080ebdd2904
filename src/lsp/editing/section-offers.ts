// Moving a section to a new page, and merging a page into the one before it.
import { childOf, folderOf, nameOf, stemOf } from '../../base/paths.ts';
import { withMentions } from '../../edit/mentions.ts';
import { planSectionMove } from '../../edit/move-section.ts';
import { isInSite } from '../../edit/sections/layout.ts';
import { canMoveSections, requestOf, titleHeading } from '../../edit/sections/request.ts';
import { statOf } from '../../git/disk.ts';
import type { Graph } from '../../graph/graph.ts';
import type { NavEntry } from '../../graph/navigation/entry.ts';
import { navigationOf } from '../../graph/navigation/trees.ts';
import type { Occasion, Offerer } from './offer.ts';
import { addressOfHeading, touches } from './rename-subject.ts';

const MOST_NAME_LENGTH = 60;

/** Beside the page, and named after the heading. */
function freePath({ project, path }: Occasion, title: string): string {
  const words = title.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['section'];
  const stem = [...words.join('-')].slice(0, MOST_NAME_LENGTH).join('').replace(/-$/, '');
  const extension = nameOf(path).slice(stemOf(path).length);
  const graph = project.graph();
  for (let n = 1; ; n++) {
    const name = `${stem}${n > 1 ? `-${n}` : ''}${extension}`;
    const to = childOf(folderOf(path), name);
    // Some disks ignore letter case.
    const isTaken = graph.named(name).some((other) => folderOf(other) === folderOf(path));
    if (!isTaken && !statOf(project.workspace.root, to)) return to;
  }
}

export const sectionMoves: Offerer = {
  kind: 'refactor.extract',
  offers(occasion) {
    const { project, path, span, canCreate } = occasion;
    const graph = project.graph();
    if (!canCreate || !canMoveSections(graph.formatOf(path)?.family)) return [];
    const { headings } = graph.page(path);
    const index = headings.findIndex((heading) => touches(heading, span.start));
    const heading = headings[index];
    // Under its title is the whole page.
    const isTitle = index === 0 && heading?.level === 1 && !headings.slice(1).some(({ level }) => level === 1);
    const source = heading && !isTitle && graph.source(path);
    if (!source) return [];
    const target = { path: freePath(occasion, heading.title) };
    const sections = () => [addressOfHeading(graph, source, index)];
    if (heading.start === titleHeading(graph, source)?.start && requestOf(graph, sections(), target).emptied.size > 0)
      return [];
    return [
      {
        title: `Move this section to a new page, ${nameOf(target.path)}`,
        isCostly: true,
        plan: () => withMentions(graph, planSectionMove(graph, sections(), target)),
      },
    ];
  },
};

/** The page of the entry above this page's, and that of the one before it. */
function neighboursIn(entries: readonly NavEntry[], page: string, above?: string): (string | undefined)[] {
  const index = entries.findIndex(({ path }) => path === page);
  if (index >= 0) return [above, entries[index - 1]?.path];
  return entries.flatMap(({ path, children }) => neighboursIn(children, page, path));
}

function isAtTitle(graph: Graph, { path, span }: Occasion): boolean {
  const {
    frontMatter = '',
    headings: [first],
  } = graph.page(path);
  const field = /^title\s*[:=].*/m.exec(frontMatter);
  if (field && span.start >= field.index && span.start <= field.index + field[0].length) return true;
  const source = first && touches(first, span.start) && graph.source(path);
  return !!source && titleHeading(graph, source) !== undefined;
}

export const pageMerges: Offerer = {
  kind: 'refactor.inline',
  offers(occasion) {
    const { project, path, canDelete } = occasion;
    const graph = project.graph();
    const family = graph.formatOf(path)?.family;
    if (!canDelete || !canMoveSections(family) || !isInSite(graph, path) || !isAtTitle(graph, occasion)) return [];
    const neighbours = new Set(neighboursIn(navigationOf(graph, graph.siteOf(path)).flat(), path));
    return [...neighbours]
      .filter(
        (other): other is string => other !== undefined && other !== path && graph.formatOf(other)?.family === family,
      )
      .map((other) => ({
        title: `Merge this page into ${other}`,
        isCostly: true,
        plan: () => withMentions(graph, planSectionMove(graph, [{ path }], { path: other }, { fit: true })),
      }));
  },
};
