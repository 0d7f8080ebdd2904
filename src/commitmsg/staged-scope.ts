// keyword-scope for the commit that is being made.
import type { Config } from '../config/schema.ts';
import { readGitFile } from '../git/git-file.ts';
import { NativeRepository } from '../git/native.ts';
import { openRepository } from '../git/open.ts';
import { readStaged } from '../git/staged.ts';
import type { Complaint } from './rule.ts';
import { type ScopedCommit, scopeComplaints } from './scope.ts';

export function stagedScopeComplaints(cwd: string, commit: Omit<ScopedCommit, 'changes'>, config: Config): Complaint[] {
  const repository = openRepository(cwd, true);
  // What a merge brings in is not its author's change.
  if (!(repository instanceof NativeRepository) || readGitFile(repository.gitDir, 'MERGE_HEAD')) return [];
  if (repository.root === repository.gitDir) return [];
  return scopeComplaints([{ ...commit, changes: readStaged(repository).changes }], repository.readBlobs, config).flat();
}
