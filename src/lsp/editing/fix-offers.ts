// Fixes for broken links, and comments that silence a problem.
import { certainRepairs, changesText, planRepairs, repairOf } from '../../edit/repair.ts';
import type { FileProblem } from '../../lint/problem.ts';
import { MOST_COMMITS, mayHaveFixes, suggestFixes } from '../../repair/suggest.ts';
import type { Project } from '../feature.ts';
import { type Occasion, type Offer, type Offerer, problemsAt, problemsIn } from './offer.ts';

const searches = (): Map<string, FileProblem> => new Map();

/** Copies of the problems, with their fixes. Each is looked into once while the graph lasts. */
function withFixes(project: Project, problems: readonly FileProblem[], mostCommits: number): FileProblem[] {
  const known = project.graph().memo(searches);
  const keyOf = ({ path, start, rule }: FileProblem): string => [mostCommits, rule, start, path].join(' ');
  const fresh = problems.filter((problem) => !known.has(keyOf(problem))).map((problem) => ({ ...problem }));
  suggestFixes(project.workspace, { ...project.lint(), problems: fresh }, mostCommits);
  for (const problem of fresh) known.set(keyOf(problem), problem);
  return problems.map((problem) => known.get(keyOf(problem)) as FileProblem);
}

const isCertain = ({ fixes }: FileProblem): boolean => !!fixes[0]?.certain;
const mayBeFixed = (problem: FileProblem): boolean => mayHaveFixes(problem) || isCertain(problem);

function certainFixes(project: Project, title: string, problems: readonly FileProblem[]): Offer {
  const graph = project.graph();
  return {
    title,
    isCostly: true,
    plan: () => planRepairs(graph, certainRepairs(graph, withFixes(project, problems, MOST_COMMITS.fix))),
  };
}

function offersFor({ project, isAsked }: Occasion, problem: FileProblem): Offer[] {
  const graph = project.graph();
  const offers = problem.fixes.map(
    ({ text, certain, why }, i): Offer => ({
      title: `Change to ${text} (${why})`,
      problem,
      isPreferred: certain && i === 0,
      plan: () => planRepairs(graph, [repairOf(graph, problem, { kind: 'replace', text })]),
    }),
  );
  if (isAsked || isCertain(problem) || !mayHaveFixes(problem) || !project.workspace.repository) return offers;
  return [{ ...certainFixes(project, `Fix ${problem.target} from git's history`, [problem]), problem }, ...offers];
}

export const fixes: Offerer = {
  kind: 'quickfix',
  offers(occasion) {
    const { project, path, isAsked } = occasion;
    const near = problemsAt(occasion).filter(({ link }) => link);
    const problems = withFixes(project, near, isAsked ? MOST_COMMITS.fix : MOST_COMMITS.none);
    const offers = problems.flatMap((problem) => offersFor(occasion, problem));
    if (!problems.some(isAsked ? isCertain : mayBeFixed)) return offers;
    const all = project.lint().problems.filter(mayBeFixed);
    const own = all.filter((problem) => problem.path === path);
    if (own.length > 1) offers.push(certainFixes(project, 'Apply all certain fixes in this file', own));
    if (all.length > own.length) offers.push(certainFixes(project, 'Apply all certain fixes in all files', all));
    return offers;
  },
};

export const allFixes: Offerer = {
  kind: 'source.fixAll.litdoc',
  offers(occasion) {
    const own = problemsIn(occasion).filter(mayBeFixed);
    return own.length > 0 ? [certainFixes(occasion.project, "Apply litdoc's certain fixes", own)] : [];
  },
};

export const ignoreComments: Offerer = {
  kind: 'quickfix',
  offers(occasion) {
    const graph = occasion.project.graph();
    return problemsAt(occasion).flatMap((problem): Offer[] => {
      const { rule, link, target } = problem;
      const repair = link && repairOf(graph, problem, { kind: 'ignore', rule });
      if (!repair || !changesText(graph, repair)) return [];
      return [
        { title: `Ignore ${rule} for ${target} with a comment`, problem, plan: () => planRepairs(graph, [repair]) },
      ];
    });
  },
};
