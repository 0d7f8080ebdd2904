// The root and config that `lint` would find, at less cost in an ordinary clone.
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { readNamedConfig, readRootConfig } from '../config/disk.ts';
import { findConfig } from '../config/load.ts';
import type { Config } from '../config/schema.ts';
import { readGitFile } from '../git/git-file.ts';
import { enclosingWorkTree } from '../git/run.ts';

export interface CommitProject {
  root: string;
  config: Config;
}

async function askGit(cwd: string, named: Config | undefined): Promise<CommitProject> {
  const { openRepository } = await import('../git/open.ts');
  const { NativeRepository } = await import('../git/native.ts');
  const repository = openRepository(cwd, true);
  const root = repository?.root ?? cwd;
  const config = named ?? readRootConfig(root);
  if (config || !(repository instanceof NativeRepository)) return { root, config: config ?? {} };
  // A sparse checkout may leave the config in the index alone.
  const { git, gitDir } = repository;
  if (!isSparse(gitDir)) return { root, config: {} };
  const readHidden = (path: string): Buffer | undefined =>
    git.text(['ls-files', '-t', '--', path]).startsWith('S') ? git.bytes(['cat-file', 'blob', `:${path}`]) : undefined;
  return { root, config: findConfig(readHidden) ?? {} };
}

const isSparse = (gitDir: string): boolean => existsSync(join(gitDir, 'info', 'sparse-checkout'));

function gitDirOf(root: string): string {
  return resolve(root, process.env.GIT_DIR ?? readGitFile(root, '.git')?.replace(/^gitdir: /, '') ?? '.git');
}

/** The nearest work tree, unless a variable or a setting could make git choose another. */
function evidentRoot(cwd: string): string | undefined {
  const { LITDOC_HOOK, GIT_DIR, GIT_WORK_TREE, GIT_CEILING_DIRECTORIES } = process.env;
  // Git starts this hook in the root, however it found that.
  if (LITDOC_HOOK === 'commit-msg' && cwd === process.cwd()) return cwd;
  const root = enclosingWorkTree(cwd);
  if (!root || GIT_DIR || GIT_WORK_TREE || (GIT_CEILING_DIRECTORIES && root !== cwd)) return undefined;
  const gitDir = gitDirOf(root);
  const isMoved = ['config', 'config.worktree'].some((name) => /\bworktree\s*=/i.test(readGitFile(gitDir, name) ?? ''));
  return !isMoved && existsSync(join(gitDir, 'HEAD')) ? root : undefined;
}

/** `name` is the file that `--config` names. */
export async function findProject(cwd: string, name: string | undefined): Promise<CommitProject> {
  const named = name === undefined ? undefined : readNamedConfig(cwd, name);
  const root = evidentRoot(cwd);
  if (root === undefined) return askGit(cwd, named);
  const config = named ?? readRootConfig(root);
  return !config && isSparse(gitDirOf(root)) ? askGit(cwd, named) : { root, config: config ?? {} };
}
