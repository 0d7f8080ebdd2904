const MEGABYTE = 1024 * 1024;

/** Far above real use. Past them litdoc refuses, so that no input can hang a hook. */
export const LIMITS = {
  pageBytes: 64 * MEGABYTE,
  messageBytes: MEGABYTE,
  /** A larger file is data, and is not searched for mentions. */
  searchedBytes: MEGABYTE,
  configBytes: 4 * MEGABYTE,
  /** In all its cells, without their outputs. */
  notebookLines: 200_000,
  includeDepth: 64,
  symlinkHops: 40,
  /** Symlinks to folders can make a small tree stand for a huge one. */
  filesBehindSymlinks: 200_000,
  aliasesOfFolder: 100,
  /** Deeper quote and list markers are read as text. */
  blockDepth: 100,
  yamlDepth: 100,
  /** Aliases and functions can make a small file of settings stand for a huge one. */
  settingValues: 500_000,
  settingsBytes: 4 * MEGABYTE,
  /** Line ends and punctuation in one file of settings. A parser keeps up to a kilobyte for each. */
  settingMarks: 150_000,
  destinationLength: 8192,
  cacheFileBytes: 64 * MEGABYTE,
} as const;

/** A scanner gives up on a page. The message says why, as a clause about "it". */
export class TooManyParts extends RangeError {}

export function megabytes(bytes: number): string {
  return `${bytes / MEGABYTE} MB`;
}
