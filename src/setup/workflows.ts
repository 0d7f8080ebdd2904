// The CI workflows that `init --ci` adds.
import { readFileSync } from 'node:fs';
import { packageFile, packageVersion } from '../base/package.ts';
import { shellQuote } from '../base/words.ts';

export interface Workflow {
  path: string;
  text: string;
  /** What is left for the user to do. */
  notes: string[];
}

export interface Project {
  has(path: string): boolean;
  /** Whether `npm ci` installs litdoc. */
  dependsOnLitdoc: boolean;
  /** What npm is to install it from. */
  source: string | undefined;
}

export function workflowFor(forge: string, { has, dependsOnLitdoc, source }: Project): Workflow {
  const isLocal = dependsOnLitdoc && source === undefined;
  const spec = source ?? `@litdoc/cli@${packageVersion()}`;
  const install = isLocal ? 'npm ci' : `npm install --global --install-links ${shellQuote(spec)}`;
  const text = readFileSync(packageFile(`templates/${forge}.yml`), 'utf8')
    .replace(/npm install .*/, () => (/: | #/.test(install) ? JSON.stringify(install) : install))
    .replace(/litdoc(?= lint| check-msg)/g, isLocal ? 'node_modules/.bin/litdoc' : 'litdoc');
  const notes =
    isLocal || source ? [] : [`It installs ${spec}. If you got litdoc from a git URL, put that URL in its place.`];
  if (forge === 'github') return { path: '.github/workflows/litdoc.yml', text, notes };
  if (!has('.gitlab-ci.yml')) return { path: '.gitlab-ci.yml', text, notes };
  const include = 'Add this to .gitlab-ci.yml:\n\ninclude:\n  - local: .gitlab/litdoc.yml\n';
  return { path: '.gitlab/litdoc.yml', text, notes: [...notes, include] };
}
