// Where this copy of litdoc came from, as a spec for npm.
import { existsSync, readFileSync } from 'node:fs';
import { packageFile } from '../base/package.ts';
import { parseManifest } from './source.ts';

function shipped(name: string): string | undefined {
  const file = packageFile(name);
  return existsSync(file) ? readFileSync(file, 'utf8') : undefined;
}

/** npm's record, where litdoc is some project's dependency; else that of scripts/prepare.js. */
export function installedFrom(): string | undefined {
  const resolved = parseManifest(shipped('../../.package-lock.json')).packages?.['node_modules/@litdoc/cli']?.resolved;
  return resolved?.includes('://') ? resolved : shipped('dist/source.txt')?.trim();
}
