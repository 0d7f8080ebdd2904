import { LitdocError } from '../base/errors.ts';
import { LIMITS, megabytes } from '../base/limits.ts';
import type { Config } from '../config/schema.ts';
import { type Commit, commitsInRange, DEEPEN_HINT, isCutShort, type Repository } from '../git/repository.ts';
import { checkLines, type MessageProblem } from './check.ts';
import { storedMessage } from './message.ts';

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
