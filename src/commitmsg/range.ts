import { LitdocError } from '../base/errors.ts';
import { LIMITS, megabytes } from '../base/limits.ts';
import type { Config } from '../config/schema.ts';
import { type Commit, commitsInRange, DEEPEN_HINT, isCutShort, type Repository } from '../git/repository.ts';
import { checkLines, type MessageContext, type MessageProblem, toProblems, writerOf } from './check.ts';
import { type ScopedKeyword, scopedKeyword } from './keywords.ts';
import type { Line } from './message.ts';
import { storedMessage } from './message.ts';
import { scopeComplaints } from './scope.ts';

export function wholeRange(repository: Repository, range: string): Commit[] {
  const commits = commitsInRange(repository, range);
  if (!isCutShort(repository, commits)) return commits;
  throw new LitdocError(`this shallow clone does not hold all of ${range}`, DEEPEN_HINT);
}

function contextOf({ oid, parents, author, email }: Commit, config: Config): MessageContext {
  return { config, origin: { commit: oid }, isMerge: parents.length > 1, author: { name: author, email } };
}

export const headerOf = ({ message }: Commit): string => message.split(/[\r\n]/, 1)[0] as string;

/** Whether the format applies to it. */
export function isByPerson(commit: Commit, config: Config): boolean {
  return writerOf(headerOf(commit), contextOf(commit, config)) === 'person';
}

export function checkCommits(commits: readonly Commit[], config: Config): MessageProblem[] {
  return commits.flatMap((commit) => {
    const { oid, message } = commit;
    if (message.length > LIMITS.messageBytes) {
      throw new LitdocError(`the message of ${oid} is larger than the limit of ${megabytes(LIMITS.messageBytes)}`);
    }
    return checkLines(storedMessage(message), contextOf(commit, config));
  });
}

/** A merge changes nothing of its own. */
export function checkScopes(repository: Repository, commits: readonly Commit[], config: Config): MessageProblem[] {
  const scoped = commits.filter(
    (commit) => commit.parents.length < 2 && scopedKeyword(commit.message, config) && isByPerson(commit, config),
  );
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
