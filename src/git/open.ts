import { join, resolve } from 'node:path';
import { once } from '../base/collections.ts';
import { decodeUtf8 } from '../base/encoding.ts';
import { LitdocError } from '../base/errors.ts';
import { NativeRepository } from './native.ts';
import { isPlainClone } from './plain-clone.ts';
import { PortableRepository } from './portable.ts';
import type { Repository } from './repository.ts';
import { enclosingWorkTree, Git, GitIsMissing, gitFailure } from './run.ts';

/** The repository around a folder; undefined outside any. `allowBare` is for jobs that need no work tree. */
export function openRepository(cwd: string, allowBare = false): Repository | undefined {
  // With GIT_DIR set, as in a linked work tree's hooks, git takes its own folder for the root.
  const start = (process.env.GIT_DIR && enclosingWorkTree(cwd)) || cwd;
  try {
    const result = new Git(start).attempt(['rev-parse', '--absolute-git-dir', '--git-common-dir', '--show-toplevel']);
    if (/not a git repository \(or any/.test(result.stderr)) return undefined;
    const [gitDir, commonDir, top] = decodeUtf8(result.stdout).split('\n');
    const root = top || (allowBare ? gitDir : undefined);
    if (!gitDir || !commonDir || !root) throw gitFailure(result);
    return new NativeRepository(new Git(root), resolve(root), gitDir, resolve(start, commonDir));
  } catch (error) {
    if (!(error instanceof GitIsMissing)) throw error;
    const root = enclosingWorkTree(cwd);
    return root === undefined ? undefined : new PortableRepository(root);
  }
}

/** The same as `openRepository`, for a job that starts with a call to git. `cwd` has no symlinks. */
export function openRepositoryLazily(cwd: string): Repository | undefined {
  if (!isPlainClone(cwd)) return openRepository(cwd);
  const gitDir = join(cwd, '.git');
  return new NativeRepository(
    new Git(
      cwd,
      once(() => openRepository(cwd)),
    ),
    cwd,
    gitDir,
    gitDir,
  );
}

/** `job` names what the user asked for. */
export function needRepository(repository: Repository | undefined, job: string): Repository {
  if (repository) return repository;
  throw new LitdocError(
    `${job} needs a git repository, and this folder is not in one`,
    'Run "git init", or use -C DIR.',
  );
}

export function needGit(repository: Repository | undefined, job: string): NativeRepository {
  if (needRepository(repository, job) instanceof NativeRepository) return repository as NativeRepository;
  throw new GitIsMissing();
}
