// Knows the commonest case without asking git, which costs a hook more than reading its config does.
import { lstatSync, type Stats, statSync } from 'node:fs';
import { delimiter, isAbsolute, join } from 'node:path';
import { readGitFile } from './repository.ts';

const MOVES_THE_REPOSITORY = ['GIT_DIR', 'GIT_WORK_TREE', 'GIT_COMMON_DIR', 'GIT_OBJECT_DIRECTORY'];
const VALID_HEAD = /^(?:ref: refs\/|[\da-f]{40})/;
const UNUSUAL_SETTING = /worktree|\bbare\b(?! = false\n)/i;

function find(stat: typeof statSync, ...parts: string[]): Stats | undefined {
  try {
    return stat(join(...parts), { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

function hasGit(): boolean {
  const folders = process.env.PATH?.split(delimiter).filter(isAbsolute) ?? [];
  return folders.some((folder) => {
    const git = find(statSync, folder, 'git');
    return git?.isFile() && git.mode & 1;
  });
}

/** True only if git would take this folder for the root, and its `.git` for the git folder. */
export function isPlainClone(root: string): boolean {
  const gitDir = join(root, '.git');
  const isOwnFolder = (stats: Stats | undefined): boolean =>
    !!stats?.isDirectory() && stats.uid === process.geteuid?.();
  return (
    !MOVES_THE_REPOSITORY.some((name) => name in process.env) &&
    [gitDir, root, join(gitDir, 'objects'), join(gitDir, 'refs')].every((path) => isOwnFolder(find(lstatSync, path))) &&
    !find(lstatSync, gitDir, 'commondir') &&
    VALID_HEAD.test(readGitFile(gitDir, 'HEAD') ?? '') &&
    !UNUSUAL_SETTING.test(`${readGitFile(gitDir, 'config')}\n`) &&
    hasGit()
  );
}
