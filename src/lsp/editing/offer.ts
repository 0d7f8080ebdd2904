// A code action before its plan is made.
import { lineEndAt, lineStartAt, type Span } from '../../base/text.ts';
import type { Plan } from '../../edit/plan.ts';
import type { FileProblem } from '../../lint/problem.ts';
import type { ProjectFile } from '../feature.ts';

/** Where and how the client asks. */
export interface Occasion extends ProjectFile {
  span: Span;
  /** Otherwise the cursor has only moved, and neither history nor other pages may be searched for the list. */
  isAsked: boolean;
  canCreate: boolean;
}

export interface Offer {
  title: string;
  /** What it mends. */
  problem?: FileProblem;
  isPreferred?: boolean;
  /** Its plan searches history, or reads many pages. */
  isCostly?: boolean;
  plan(): Plan;
}

/** The offers of one kind of code action. */
export interface Offerer {
  kind: string;
  offers(occasion: Occasion): Offer[];
}

export function problemsIn({ project, path }: ProjectFile): FileProblem[] {
  return project.lint().problems.filter((problem) => problem.path === path);
}

/** Those that the selection touches, or else those on its lines. */
export function problemsAt(occasion: Occasion): FileProblem[] {
  const { project, path, span } = occasion;
  const { text } = project.positionsOf(path);
  const within = ({ start, end }: Span): FileProblem[] =>
    problemsIn(occasion).filter((problem) => problem.start <= end && start <= problem.end);
  const touched = within(span);
  return touched.length > 0
    ? touched
    : within({ start: lineStartAt(text, span.start), end: lineEndAt(text, span.end) });
}
