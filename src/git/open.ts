import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { once } from '../base/collections.ts';
import { realPath } from '../base/disk-paths.ts';
import { decodeUtf8 } from '../base/encoding.ts';
import { LitdocError } from '../base/errors.ts';
import { readGitFile } from './git-file.ts';
import { NativeRepository } from './native.ts';
import { isPlainClone } from './plain-clone.ts';
import { PortableRepository } from './portable.ts';
import type { Repository } from './repository.ts';
import { enclosingWorkTree, Git, GitIsMissing, gitFailure } from './run.ts';

/** Where a work tree's `.git` leads. */
function gitDirOf(root: string): string {
  return resolve(root, readGitFile(root, '.git')?.replace(/^gitdir: /, '') ?? '.git');
}

/** With only GIT_DIR set, as in a linked work tree's hooks, git takes the folder that it runs in for the root. */
function startingFolder(cwd: string): string {
  const { GIT_DIR, GIT_WORK_TREE } = process.env;
  const root = GIT_DIR && !GIT_WORK_TREE ? enclosingWorkTree(cwd) : undefined;
  if (!GIT_DIR || root === undefined) return cwd;
  const [named, own] = [GIT_DIR, gitDirOf(root)].map((folder) => (existsSync(folder) ? realPath(folder) : folder));
  return named === own ? root : cwd;
}

function openWithoutGit(cwd: string): Repository | undefined {
  const { GIT_DIR, GIT_WORK_TREE } = process.env;
  const found = GIT_DIR ? startingFolder(cwd) : enclosingWorkTree(cwd);
  if (found === undefined) return undefined;
  return new PortableRepository(realPath(GIT_WORK_TREE || found), GIT_DIR ? resolve(GIT_DIR) : gitDirOf(found));
}

/** The repository around a folder; undefined outside any. `allowBare` is for jobs that need no work tree. */
export function openRepository(cwd: string, allowBare = false): Repository | undefined {
  if (process.env.LITDOC_NO_GIT) return openWithoutGit(cwd);
  const start = startingFolder(cwd);
  try {
    const result = new Git(start).attempt(['rev-parse', '--absolute-git-dir', '--git-common-dir', '--show-toplevel']);
    if (/not a git repository \(or any/.test(result.stderr)) return undefined;
    const [gitDir, commonDir, top] = decodeUtf8(result.stdout).split('\n');
    const root = top || (allowBare ? gitDir : undefined);
    if (!gitDir || !commonDir || !root) throw gitFailure(result);
    const real = realPath(root);
    // From a work tree that GIT_WORK_TREE or core.worktree names, git would find another repository, or none.
    const isNamed = top && (process.env.GIT_WORK_TREE || enclosingWorkTree(start) !== real);
    const git = new Git(real, undefined, isNamed ? { GIT_DIR: gitDir, GIT_WORK_TREE: real } : undefined);
    return new NativeRepository(git, real, realPath(gitDir), resolve(start, commonDir));
  } catch (error) {
    if (!(error instanceof GitIsMissing)) throw error;
    return openWithoutGit(cwd);
  }
}

/** The same as `openRepository`, for a job that starts with a call to git. `cwd` has no symlinks. */
export function openRepositoryLazily(cwd: string): Repository | undefined {
  if (process.env.LITDOC_NO_GIT || !isPlainClone(cwd)) return openRepository(cwd);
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
