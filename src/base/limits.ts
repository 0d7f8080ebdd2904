const MEGABYTE = 1024 * 1024;

/** Far above real use. Past them litdoc refuses, so that no input can hang a hook. */
export const LIMITS = {
  pageBytes: 64 * MEGABYTE,
  messageBytes: MEGABYTE,
  includeDepth: 64,
  symlinkHops: 40,
  /** Deeper quote and list markers are read as text. */
  blockDepth: 100,
  yamlDepth: 100,
  destinationLength: 8192,
  cacheFileBytes: 64 * MEGABYTE,
} as const;

export function megabytes(bytes: number): string {
  return `${bytes / MEGABYTE} MB`;
}
