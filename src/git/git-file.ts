import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export function readGitFile(folder: string, name: string): string | undefined {
  const file = join(folder, name);
  try {
    // Most are not there, and an exception costs more than looking.
    return existsSync(file) ? readFileSync(file, 'utf8').trim() : undefined;
  } catch {
    return undefined;
  }
}
