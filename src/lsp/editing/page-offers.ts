// Refreshing generated text.
import { planSync } from '../../edit/sync.ts';
import type { FileProblem } from '../../lint/problem.ts';
import { type Occasion, type Offer, type Offerer, problemsAt, problemsIn } from './offer.ts';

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
