// Trying message rules on recent history.
import { groupBy } from '../../base/collections.ts';
import { LIMITS } from '../../base/limits.ts';
import { count } from '../../base/words.ts';
import type { MessageProblem } from '../../commitmsg/check.ts';
import { checkCommits } from '../../commitmsg/range.ts';
import type { RuleName } from '../../config/rules.ts';
import type { Config } from '../../config/schema.ts';
import { NativeRepository } from '../../git/native.ts';
import type { Commit, Repository } from '../../git/repository.ts';

const RECENT_COMMITS = 300;
export const TOLERATED_SHARE = 0.02;

export function recentCommits(repository: Repository | undefined): Commit[] {
  if (!repository?.resolve('HEAD')) return [];
  const all =
    repository instanceof NativeRepository
      ? repository.log([`--max-count=${RECENT_COMMITS}`])
      : repository.commits(['HEAD']);
  const recent = (all ?? []).slice(0, RECENT_COMMITS).filter(({ message }) => message.length <= LIMITS.messageBytes);
  // The first commit is older than any convention, and in a short history it alone would overrule one.
  return recent.length * TOLERATED_SHARE < 1 ? recent.filter(({ parents }) => parents.length > 0) : recent;
}

export interface Trial {
  tried: number;
  problems: MessageProblem[];
  refused: Commit[];
  /** The errors of each rule, the rule with most of them first. */
  causes: [RuleName, MessageProblem[]][];
}

export function tryRules(commits: readonly Commit[], config: Config): Trial {
  const problems = checkCommits(commits, config);
  const errors = problems.filter(({ severity }) => severity === 'error');
  const oids = new Set(errors.map(({ commit }) => commit));
  const causes = [...groupBy(errors, ({ rule }) => rule)].sort(([, a], [, b]) => b.length - a.length);
  return { tried: commits.length, problems, refused: commits.filter(({ oid }) => oids.has(oid)), causes };
}

export function refusesMany({ tried, refused }: Trial): boolean {
  return refused.length > Math.max(1, tried * TOLERATED_SHARE);
}

/** As in `10 of the last 300 commits (header-length 9, blank-line 1)`. */
export function trialSummary({ tried, refused, causes }: Trial): string {
  const why = causes.map(([rule, errors]) => `${rule} ${errors.length}`).join(', ');
  return `${refused.length} of the last ${count(tried, 'commit')}${why && ` (${why})`}`;
}
