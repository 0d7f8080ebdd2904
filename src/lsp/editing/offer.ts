// A code action before its plan is made.
import { lineEndAt, lineStartAt, type Span } from '../../base/text.ts';
import type { Plan } from '../../edit/plan.ts';
import type { FileProblem } from '../../lint/problem.ts';
import type { ProjectFile } from '../feature.ts';

/** Where and how the client asks. */
export interface Occasion extends ProjectFile {
  span: Span;
  /** Whether the user asked for actions. If the cursor has only moved, neither history nor other pages are searched. */
  isAsked: boolean;
  canCreate: boolean;
  canDelete: boolean;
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

/** Those that the selection touches, or else the nearest on its lines. A link's text stands before its problem. */
export function problemsAt(occasion: Occasion): FileProblem[] {
  const { project, path, span } = occasion;
  const within = ({ start, end }: Span): FileProblem[] =>
    problemsIn(occasion).filter((problem) => problem.start <= end && start <= problem.end);
  const touched = within(span);
  if (touched.length > 0 || problemsIn(occasion).length === 0) return touched;
  const { text } = project.positionsOf(path);
  const after = within({ start: span.end, end: lineEndAt(text, span.end) });
  return after.length > 0
    ? after.slice(0, 1)
    : within({ start: lineStartAt(text, span.start), end: span.start }).slice(-1);
}
