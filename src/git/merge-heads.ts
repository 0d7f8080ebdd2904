import { readGitFile } from './git-file.ts';
import type { Repository } from './repository.ts';

/** The other parents of the commit being made. Git runs pre-merge-commit before it writes MERGE_HEAD. */
export function mergeHeads(repository: Repository): string[] {
  const recorded = readGitFile(repository.gitDir, 'MERGE_HEAD');
  if (recorded) return recorded.split('\n');
  // A hook of another repository's merge may have passed these on.
  return Object.keys(process.env)
    .flatMap((name) => /^GITHEAD_([\da-f]{40,64})$/i.exec(name)?.[1]?.toLowerCase() ?? [])
    .filter((oid) => repository.resolve(oid));
}
