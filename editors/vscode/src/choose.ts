// Which litdoc to run. Pure, so that it is tested without an editor.
import type { PlatformPath } from 'node:path';

export interface Situation {
  isTrusted: boolean;
  folders: readonly string[];
  /** `litdoc.path`, from the user's own settings and from the workspace's. */
  userSetting?: string;
  workspaceSetting?: string;
  /** The value of PATH. */
  searchPath: string;
  home: string;
  path: PlatformPath;
  /** With symlinks followed. Undefined unless a thing of that kind is there. */
  realPath(path: string, kind: 'file' | 'folder'): string | undefined;
}

export type Choice = { program: string } | { problem: string; needsTrust?: boolean };

const SCRIPT = 'node_modules/@litdoc/cli/bin/litdoc.js';
const INSTALL = 'Install the package @litdoc/cli as its README says, or name the program in the setting "litdoc.path".';

function isInWorkspace({ folders, path, realPath }: Situation, file: string): boolean {
  const roots = folders.flatMap((folder) => [folder, realPath(folder, 'folder') ?? folder]);
  return [file, realPath(file, 'file') ?? file].some((one) =>
    roots.some((root) => {
      const rest = path.relative(root, one);
      return rest.split(path.sep)[0] !== '..' && !path.isAbsolute(rest);
    }),
  );
}

function onSearchPath({ searchPath, path }: Situation, name: string): string[] {
  const folders = searchPath.split(path.delimiter).filter((folder) => path.isAbsolute(folder));
  // On Windows, npm puts a batch file there, which only a shell can start; its script lies beside it.
  const names = path.sep === '/' ? [name] : [`${name}.exe`, ...(name === 'litdoc' ? [SCRIPT] : [])];
  return folders.flatMap((folder) => names.map((one) => path.join(folder, one)));
}

function namedBy(situation: Situation, setting: string): string[] {
  const { path, folders, home } = situation;
  if (!/[\\/]/.test(setting)) return onSearchPath(situation, setting);
  return [/^~[\\/]/.test(setting) ? path.join(home, setting.slice(2)) : path.resolve(folders[0] ?? home, setting)];
}

export function chooseLitdoc(situation: Situation): Choice {
  const { isTrusted, folders, userSetting, workspaceSetting, path, realPath } = situation;
  const setting = (isTrusted && workspaceSetting) || userSetting;
  const candidates = setting
    ? namedBy(situation, setting)
    : [...folders.map((folder) => path.join(folder, SCRIPT)), ...onSearchPath(situation, 'litdoc')];
  const present = candidates.filter((file) => realPath(file, 'file'));
  const allowed = present.find((file) => isTrusted || !isInWorkspace(situation, file));
  if (allowed) return { program: allowed };
  if (present.length > 0 || (workspaceSetting && !isTrusted)) {
    const problem = "This workspace's own litdoc is not run in Restricted Mode.";
    return { problem: `${problem} Trust the workspace, or install litdoc outside it.`, needsTrust: true };
  }
  if (setting) return { problem: `The setting "litdoc.path" names ${setting}, but no such file was found.` };
  return { problem: `litdoc was not found in this workspace's node_modules or on PATH. ${INSTALL}` };
}
