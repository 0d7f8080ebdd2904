import type { Position, Span } from '../base/text.ts';
import type { RuleName, Severity } from '../config/rules.ts';
import type { Link } from '../formats/page.ts';
import type { Aim } from '../graph/spell.ts';

export interface Fix {
  /** What to write in place of the marked text. */
  text: string;
  /** Whether the evidence leaves no doubt. Only such fixes are applied unasked. */
  certain: boolean;
  why: string;
}

export interface AimedFix extends Fix {
  /** Where the new destination leads, if that is in the tree. */
  aim?: Aim;
}

/** A problem as it is reported, in a file or in a commit message. */
export interface Problem extends Position {
  rule: RuleName;
  severity: Severity;
  /** From the repository's root, with `/`. */
  path?: string;
  /** In place of `path`, for a stored commit. */
  commit?: string;
  endLine: number;
  /** In a `Result`, the last character's; within litdoc, the one after it. */
  endColumn: number;
  target: string;
  message: string;
  fixes: Fix[];
}

export interface Summary {
  files: number;
  links: number;
  errors: number;
  warnings: number;
  /** Links that litdoc cannot judge. */
  unjudged?: number;
  /** Problems that were left out because the change did not cause them. */
  old?: number;
  commits?: number;
  /** Distinct URLs, under --external. */
  urls?: number;
}

export interface Result {
  version: 1;
  problems: Problem[];
  summary: Summary;
}

/** What a rule finds, before it has a position and a severity. */
export interface Finding extends Span {
  rule: RuleName;
  target: string;
  message: string;
  link?: Link;
  /** The file that was looked for, or looked in. */
  about?: string;
  /** Never worse than a warning. */
  mild?: boolean;
}

export type Located = [path: string, finding: Finding];

/** A problem in a file, with what fixing it needs. */
export interface FileProblem extends Problem, Finding {
  path: string;
  fixes: AimedFix[];
  /** May be left out: ask `quotesOf`. */
  sourceLine?: string;
}

export interface Unjudged extends Position {
  path: string;
  target: string;
  why: string;
}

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
