// The library interface. It is a promise, so it stays small.
import { checkLines } from './commitmsg/check.ts';
import { cleanMessage } from './commitmsg/message.ts';
import type { Config } from './config/schema.ts';
import { planMove as planMoveOnGraph } from './edit/move.ts';
import { movesFor } from './edit/move-request.ts';
import { pathMover } from './edit/plan.ts';
import { proven } from './edit/proof/prove.ts';
import { Workspace } from './graph/workspace.ts';
import { runLint, summarize } from './lint/lint.ts';
import { countSeverities, publicResult } from './lint/problem.ts';
import type { Result } from './lint/result.ts';
import { MOST_COMMITS, suggestFixes } from './repair/suggest.ts';

export { LitdocError } from './base/errors.ts';
export type { RuleName, Severity } from './config/rules.ts';
export type { Config } from './config/schema.ts';
export type { Fix, Problem, Result, Summary } from './lint/result.ts';

export interface Options {
  /** Default: the current folder. Paths are relative to it. */
  cwd?: string;
  /** A config file to use instead of the tree's own. */
  config?: string;
  /** Default: true. */
  cache?: boolean;
}

/** The operands and flags of `litdoc lint`. */
export interface LintOptions extends Options {
  /** Narrows what is reported, never what links may point at. */
  paths?: readonly string[];
  staged?: boolean;
  since?: string;
  rev?: string;
  merge?: string;
  /** Report old problems too. */
  all?: boolean;
  /** Default: true. False gives the same problems, without the fixes that need git's history. */
  history?: boolean;
}

export interface MovePlan {
  /** Paths are relative to the repository's root. */
  moves: { from: string; to: string }[];
  /** The files whose links change, each under its new path. */
  changes: { path: string; before: Uint8Array; after: Uint8Array }[];
}

/** What `litdoc lint --format json` prints. Rejects with a LitdocError where the command exits with 2. */
export async function lint(options: LintOptions = {}): Promise<Result> {
  const workspace = new Workspace(options);
  const run = runLint(workspace, options);
  suggestFixes(workspace, run, options.history === false ? MOST_COMMITS.none : MOST_COMMITS.lint);
  workspace.saveCaches();
  return publicResult(run.problems, summarize(run));
}

/** What `litdoc mv` would do. Nothing is changed. */
export async function planMove(
  sources: readonly string[],
  destination: string,
  options: Options = {},
): Promise<MovePlan> {
  const workspace = new Workspace(options);
  const graph = workspace.workTree();
  const { moves, writes } = proven(graph, planMoveOnGraph(graph, movesFor(workspace, graph, sources, destination)));
  const newPath = pathMover(moves);
  return {
    moves,
    changes: writes.map(({ path, before, after }) => ({ path: newPath(path), before: before as Buffer, after })),
  };
}

/** Checks a commit message after git's default clean-up. */
export function checkMessage(message: string, config: Config = {}): Result {
  const lines = cleanMessage(message, { mode: 'default', comment: '#', editorUsed: true });
  const problems = checkLines(lines, { config, origin: { path: '<message>' } });
  return publicResult(problems, { files: 1, links: 0, ...countSeverities(problems) });
}
