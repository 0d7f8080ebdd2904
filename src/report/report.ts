import type { Problem, Summary, Unjudged, Unread } from '../lint/problem.ts';
import type { Colors } from './colors.ts';

/** What every output format is given. */
export interface Report {
  /** The command that ran. */
  job: 'lint' | 'check-msg';
  problems: readonly Problem[];
  summary: Summary;
  /** Only under --verbose. */
  unjudged?: readonly Unjudged[];
  unread?: readonly Unread[];
  /** The line that each problem stands on. */
  sourceLines(): ReadonlyMap<Problem, string>;
  /** What to do next. */
  advice: readonly string[];
}

export interface Display {
  colors: Colors;
  /** Whether warnings fail. */
  strict: boolean;
  /** Whether many problems are folded by cause. */
  folds?: boolean;
  /** A path in the tree as the user would type it. */
  shownPath(path: string): string;
}

export function placeOf(problem: Problem, shownPath: Display['shownPath'] = (path) => path): string {
  return `${problem.commit?.slice(0, 10) ?? shownPath(problem.path ?? '')}:${problem.line}:${problem.column}`;
}

export function messageWithFix({ message, fixes: [fix] }: Problem): string {
  return fix ? `${message}. ${fix.certain ? 'Fix:' : 'Did you mean'} ${fix.text.trim()} (${fix.why})` : message;
}
