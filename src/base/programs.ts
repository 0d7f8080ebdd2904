// Finds the programs that litdoc starts. Left to itself, Windows looks in the working folder first, and so does any
// system whose PATH has a relative entry: a clone could then bring its own git.
import { accessSync, constants, statSync } from 'node:fs';
import nativePath, { type PlatformPath } from 'node:path';

const FULL_WINDOWS_PATH = /^(?:[a-z]:[\\/]|[\\/]{2})/i;

/** Keeps cmd.exe, and other programs that start programs, out of the working folder. */
export const NO_SEARCH_IN_CWD = { NoDefaultCurrentDirectoryInExePath: '1' };

function isProgram(file: string): boolean {
  try {
    if (!statSync(file, { throwIfNoEntry: false })?.isFile()) return false;
    accessSync(file, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** The folders of PATH that are the same wherever a program is started. On Windows, `\bin` and `C:bin` are not. */
export function fixedFolders(searchPath: string, path: PlatformPath = nativePath): string[] {
  const folders = searchPath.split(path.delimiter);
  return path.sep === '/'
    ? folders.filter((folder) => path.isAbsolute(folder))
    : folders.map((folder) => folder.replaceAll('"', '')).filter((folder) => FULL_WINDOWS_PATH.test(folder));
}

/** The program's full path. */
export function findProgram(
  name: string,
  searchPath = process.env.PATH ?? '/usr/bin:/bin',
  path: PlatformPath = nativePath,
  exists: (file: string) => boolean = isProgram,
): string | undefined {
  const file = path.sep === '/' ? name : `${name}.exe`;
  for (const folder of fixedFolders(searchPath, path)) {
    if (exists(folder + path.sep + file)) return folder + path.sep + file;
  }
  return undefined;
}
