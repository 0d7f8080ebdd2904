// Refreshing generated text, and moving a section to a new page.
import { childOf, folderOf, nameOf, stemOf } from '../../base/paths.ts';
import { withMentions } from '../../edit/mentions.ts';
import { planSectionMove } from '../../edit/move-section.ts';
import { canMoveSections } from '../../edit/sections/request.ts';
import { planSync } from '../../edit/sync.ts';
import { statOf } from '../../git/disk.ts';
import type { FileProblem } from '../../lint/problem.ts';
import { type Occasion, type Offer, type Offerer, problemsAt, problemsIn } from './offer.ts';
import { addressOfHeading, touches } from './rename-subject.ts';

const MOST_NAME_LENGTH = 60;

const isStale = ({ rule }: FileProblem): boolean => rule === 'stale-region';

function refresh({ project, path }: Occasion, title: string): Offer {
  return { title, isCostly: true, plan: () => planSync(project.graph(), { selects: (page) => page === path }) };
}

export const staleText: Offerer = {
  kind: 'quickfix',
  offers(occasion) {
    const { project, path } = occasion;
    const problem = problemsAt(occasion).find(isStale);
    if (!problem) return [];
    // Lint has worked out this page's regions already, so its plan is no great cost.
    const own = { ...refresh(occasion, 'Refresh generated text in this file'), isCostly: false };
    const all = { title: 'Refresh generated text in all files', isCostly: true, plan: () => planSync(project.graph()) };
    const isAlone = !project.lint().problems.some((other) => isStale(other) && other.path !== path);
    return [{ ...own, problem, isPreferred: true }, ...(isAlone ? [] : [all])];
  },
};

export const generatedText: Offerer = {
  kind: 'source.sync.litdoc',
  offers(occasion) {
    const offer = refresh(occasion, "Refresh litdoc's generated text");
    if (problemsIn(occasion).some(isStale)) return [offer];
    // Sync also adds what lint does not miss, such as links to terms.
    return occasion.isAsked && offer.plan().writes.length > 0 ? [offer] : [];
  },
};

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
    const family = graph.formatOf(path)?.family;
    if (!canCreate || !canMoveSections(family)) return [];
    const { headings } = graph.page(path);
    const index = headings.findIndex((heading) => touches(heading, span.start));
    const heading = headings[index];
    // The section under the page's title is the whole page, so there is nothing to extract.
    const isTitle = index === 0 && heading?.level === 1 && !headings.slice(1).some(({ level }) => level === 1);
    const source = heading && !isTitle && graph.source(path);
    if (!source) return [];
    const to = freePath(occasion, heading.title);
    return [
      {
        title: `Move this section to a new page, ${nameOf(to)}`,
        isCostly: true,
        plan: () => withMentions(graph, planSectionMove(graph, [addressOfHeading(graph, source, index)], { path: to })),
      },
    ];
  },
};
