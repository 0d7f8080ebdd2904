import type { Doubt } from '../base/doubts.ts';
import type { Position, Span } from '../base/text.ts';
import type { RuleName } from '../config/rules.ts';
import type { Mention } from '../departures/departure.ts';
import type { Link } from '../formats/page.ts';
import type { Aim } from '../graph/spell.ts';
import type { Fix, Problem, Result, Summary } from './result.ts';

export type { Fix, Problem, Result, Summary };

export interface AimedFix extends Fix {
  /** Where the new destination leads, if that is in the tree. */
  aim?: Aim;
}

/** What a rule finds, before it has a position and a severity. */
export interface Finding extends Span {
  rule: RuleName;
  target: string;
  message: string;
  link?: Link;
  /** Set instead of `link` on what a search found. It comes with its fixes. */
  mention?: Mention;
  /** The file that was looked for, or looked in. */
  about?: string;
  /** Set by a rule that knows the remedy, so that none is searched for. */
  fixes?: AimedFix[];
  /** Never worse than a warning. */
  mild?: boolean;
}

export type Located = [path: string, finding: Finding];

/** A problem in a file, with what fixing it needs. */
export interface FileProblem extends Problem, Finding {
  path: string;
  fixes: AimedFix[];
  /** Not always filled in: `quotesOf` gives it for any problem. */
  sourceLine?: string;
  /** What history says of the target, where that is no fix. */
  note?: string;
  /** The file that the link reached until it was deleted. */
  deleted?: string;
}

/** What was found in one page. */
export interface Verdict {
  /** How many local links the page has. */
  links: number;
  /** `isMiss`: it reaches nothing that litdoc knows of. */
  unjudged: { start: number; target: string; why: Doubt; isMiss?: boolean }[];
  problems: FileProblem[];
  /** Those of the pages that it links to which are set aside, and so are checked only for that. */
  asideTargets?: string[];
  /** Set if it has ID links, whose targets `targetsOf` does not give. */
  byId?: boolean;
  /** The IDs that it declares. Set, if empty, where it only has links by ID. */
  ids?: (Span & { id: string })[];
}

export interface Unjudged extends Position {
  path: string;
  target: string;
  why: string;
}

export interface Unread {
  path: string;
  why: string;
  /** It could be read, but is no document. */
  isSetAside?: boolean;
}

export const isAboutSite = ({ rule }: Problem): boolean => rule === 'unreadable-settings' || rule === 'missing-content';

export function countSeverities(problems: readonly Problem[]): { errors: number; warnings: number } {
  const errors = problems.filter((problem) => problem.severity === 'error').length;
  return { errors, warnings: problems.length - errors };
}

export function lastColumn({
  line,
  column,
  endLine,
  endColumn,
}: Pick<Problem, 'line' | 'column' | 'endLine' | 'endColumn'>): number {
  return Math.max(endColumn - 1, line === endLine ? column : 1);
}

/** Only the fields that the JSON format promises. There, `endColumn` is that of the last character. */
export function publicResult(problems: readonly Problem[], summary: Summary): Result {
  return {
    version: 1,
    problems: problems.map(
      ({ rule, severity, path, commit, line, column, endLine, endColumn, target, message, fixes }) => ({
        ...{ rule, severity, ...(commit === undefined ? { path } : { commit }) },
        ...{
          line,
          column,
          endLine,
          endColumn: lastColumn({ line, column, endLine, endColumn }),
          target,
          message,
        },
        fixes: fixes.map(({ text, certain, why }) => ({ text, certain, why })),
      }),
    ),
    summary,
  };
}
