import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

declare const LITDOC_BUILD: string | undefined;

/** Differs between any two builds, so that one never reads another's cache. */
export const BUILD: string = typeof LITDOC_BUILD === 'string' ? LITDOC_BUILD : `source+${process.pid}`;

/** The absolute path of a file that ships with litdoc. */
export function packageFile(name: string): string {
  let folder = dirname(import.meta.url.startsWith('file:') ? fileURLToPath(import.meta.url) : import.meta.url);
  while (!existsSync(join(folder, 'bin/litdoc.js')) && folder !== dirname(folder)) folder = dirname(folder);
  return join(folder, name);
}

export function packageVersion(): string {
  return JSON.parse(readFileSync(packageFile('package.json'), 'utf8')).version;
}
