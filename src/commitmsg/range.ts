import { LitdocError } from '../base/errors.ts';
import { LIMITS, megabytes } from '../base/limits.ts';
import type { Config } from '../config/schema.ts';
import { type Commit, commitsInRange, DEEPEN_HINT, isCutShort, type Repository } from '../git/repository.ts';
import { checkLines, type MessageProblem, toProblems } from './check.ts';
import { type ScopedKeyword, scopedKeyword } from './keywords.ts';
import type { Line } from './message.ts';
import { storedMessage } from './message.ts';
import { scopeComplaints } from './scope.ts';

export function wholeRange(repository: Repository, range: string): Commit[] {
  const commits = commitsInRange(repository, range);
  if (!isCutShort(repository, commits)) return commits;
  throw new LitdocError(`this shallow clone does not hold all of ${range}`, DEEPEN_HINT);
}

export function checkCommits(commits: readonly Commit[], config: Config): MessageProblem[] {
  return commits.flatMap(({ oid, message, parents }) => {
    if (message.length > LIMITS.messageBytes) {
      throw new LitdocError(`the message of ${oid} is larger than the limit of ${megabytes(LIMITS.messageBytes)}`);
    }
    return checkLines(storedMessage(message), { config, origin: { commit: oid }, isMerge: parents.length > 1 });
  });
}

/** A merge changes nothing of its own. */
export function checkScopes(repository: Repository, commits: readonly Commit[], config: Config): MessageProblem[] {
  const scoped = commits.filter(({ message, parents }) => parents.length < 2 && scopedKeyword(message, config));
  if (scoped.length === 0) return [];
  const changes = repository.changesOf(scoped);
  const described = scoped.map(({ message }, i) => ({
    keyword: scopedKeyword(message, config) as ScopedKeyword,
    header: storedMessage(message)[0] as Line,
    changes: changes[i] ?? [],
  }));
  return scopeComplaints(described, repository.readBlobs, config).flatMap((complaints, i) =>
    toProblems(complaints, { config, origin: { commit: (scoped[i] as Commit).oid } }),
  );
}
