// The root and config that `lint` would find, at less cost in an ordinary clone.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readNamedConfig, readRootConfig } from '../config/disk.ts';
import { findConfig } from '../config/load.ts';
import type { Config } from '../config/schema.ts';
import { isPlainClone } from '../git/plain-clone.ts';
import { enclosingWorkTree } from '../git/run.ts';

export interface Project {
  root: string;
  config: Config;
}

async function askGit(cwd: string, named: Config | undefined): Promise<Project> {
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

function plainRoot(cwd: string): string | undefined {
  const root = enclosingWorkTree(cwd);
  return root && (root === cwd || !process.env.GIT_CEILING_DIRECTORIES) && isPlainClone(root) ? root : undefined;
}

/** `name` is the file that `--config` names. */
export async function findProject(cwd: string, name: string | undefined): Promise<Project> {
  const named = name === undefined ? undefined : readNamedConfig(cwd, name);
  // Git starts the commit-msg hook in the root, however it found that.
  const isHook = process.env.LITDOC_HOOK === 'commit-msg' && cwd === process.cwd();
  const root = isHook ? cwd : plainRoot(cwd);
  if (root === undefined) return askGit(cwd, named);
  const config = named ?? readRootConfig(root);
  const mayBeHidden = !config && isSparse(process.env.GIT_DIR ?? join(root, '.git'));
  return mayBeHidden ? askGit(cwd, named) : { root, config: config ?? {} };
}
