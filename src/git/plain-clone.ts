// Knows the commonest case without asking git, which costs a hook more than reading its config does.
import { lstatSync, type Stats } from 'node:fs';
import { join } from 'node:path';
import { findProgram } from '../base/programs.ts';
import { readGitFile } from './git-file.ts';

const MOVES_THE_REPOSITORY = ['GIT_DIR', 'GIT_WORK_TREE', 'GIT_COMMON_DIR', 'GIT_OBJECT_DIRECTORY'];
const VALID_HEAD = /^(?:ref: refs\/|[\da-f]{40})/;
const UNUSUAL_SETTING = /worktree|\bbare\b(?! = false\n)/i;

function find(...parts: string[]): Stats | undefined {
  try {
    return lstatSync(join(...parts), { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** True only if git would take this folder for the root, and its `.git` for the git folder. */
export function isPlainClone(root: string): boolean {
  const gitDir = join(root, '.git');
  const isOwnFolder = (stats: Stats | undefined): boolean =>
    !!stats?.isDirectory() && stats.uid === process.geteuid?.();
  return (
    !MOVES_THE_REPOSITORY.some((name) => name in process.env) &&
    [gitDir, root, join(gitDir, 'objects'), join(gitDir, 'refs')].every((path) => isOwnFolder(find(path))) &&
    !find(gitDir, 'commondir') &&
    VALID_HEAD.test(readGitFile(gitDir, 'HEAD') ?? '') &&
    !UNUSUAL_SETTING.test(`${readGitFile(gitDir, 'config')}\n`) &&
    findProgram('git') !== undefined
  );
}
