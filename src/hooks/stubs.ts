// The scripts that litdoc writes, and the files that hold them.
import { chmodSync, mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { packageFile } from '../base/package.ts';

export type HookName = 'pre-commit' | 'pre-merge-commit' | 'commit-msg' | 'pre-push';

const OWN_HOOK = 'litdoc_own_hook "$@" || return';

const BOTH: Record<HookName, string[]> = {
  'pre-commit': [OWN_HOOK, 'litdoc_run lint --staged'],
  'pre-merge-commit': [OWN_HOOK, 'litdoc_run lint --staged'],
  'commit-msg': [OWN_HOOK, 'litdoc_run check-msg -- "$1"'],
  'pre-push': [
    '# Both read the list of refs, which comes only once.',
    'litdoc_refs=$(cat)',
    'litdoc_list() { [ -z "$litdoc_refs" ] || printf \'%s\\n\' "$litdoc_refs" 2>/dev/null || :; }',
    `litdoc_list | ${OWN_HOOK}`,
    'litdoc_list | litdoc_run check-msg --push="$1"',
  ],
};

export const ALL_HOOKS = Object.keys(BOTH) as HookName[];

/** The hooks of one folder. `add` and `remove` return what they did, or undefined if there was nothing to do. */
export interface HookFolder {
  /** Whether litdoc is in this hook, in any format. */
  has(hook: HookName): boolean;
  /** Refuses before anything is written. */
  check(hook: HookName): void;
  add(hook: HookName): string | undefined;
  remove(hook: HookName): string | undefined;
}

/** Latin-1 keeps every byte of somebody else's script. */
export function readScript(file: string): string | undefined {
  try {
    return readFileSync(file, 'latin1');
  } catch {
    return undefined;
  }
}

/** `folder` decides how the stub reaches the user's own hook. */
export function stubFor(hook: HookName, folder: 'plain' | 'husky'): string {
  const template = (name: string): string =>
    readFileSync(packageFile(`templates/${name}.sh`), 'utf8').replaceAll('\r', '');
  return template('hook')
    .replace('@BOTH@', () => BOTH[hook].join('\n  '))
    .replace('@OWN_HOOK@\n', () => template(`hook-${folder}`))
    .replaceAll('@HOOK@', hook);
}

/** Of any format, and also as a checkout with CRLF leaves it. */
export function isStub(text: string | undefined): boolean {
  return text !== undefined && /^#!.*\r?\n# litdoc hook, format \d/.test(text);
}

/** `makeRoom` runs once the new text is safe on disk. Returns false if the file was up to date. */
export function writeStub(file: string, text: string, makeRoom?: () => void): boolean {
  if (readScript(file) === text) {
    chmodSync(file, statSync(file).mode | 0o111);
    return false;
  }
  const draft = `${file}.litdoc-draft`;
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(draft, text, { mode: 0o755 });
  makeRoom?.();
  renameSync(draft, file);
  return true;
}
