// Which tree a folder belongs to, for a program that is given files and not started in a repository.
import { existsSync } from 'node:fs';
import { pathInTree } from '../base/disk-paths.ts';
import { enclosingWorkTree } from '../git/run.ts';
import { configuredFolder } from '../graph/workspace.ts';
import { holdsHome } from './folders.ts';

export interface Root {
  path: string;
  isRepository: boolean;
}

/**
 * The nearest repository, or else the nearest config, the innermost of the `opened` folders, or the folder itself.
 * A home folder's repository of dotfiles does not count, since git would walk all of it. All paths are real ones.
 */
export function rootAround(folder: string, opened: readonly string[]): Root | undefined {
  const repository = enclosingWorkTree(folder);
  if (repository !== undefined && !holdsHome(repository)) return { path: repository, isRepository: true };
  const around = opened.filter((one) => pathInTree(one, folder) !== undefined).sort((a, b) => b.length - a.length);
  const path = configuredFolder(folder) ?? around[0] ?? folder;
  return existsSync(path) ? { path, isRepository: false } : undefined;
}
