import { readFileSync } from 'node:fs';
import { packageFile } from '../base/package.ts';

export type HookName = 'pre-commit' | 'commit-msg' | 'pre-push';

const RUN: Record<HookName, string> = {
  'pre-commit': 'run_previous "$@" || exit\nrun_litdoc lint --staged',
  'commit-msg': 'run_previous "$@" || exit\nrun_litdoc check-msg -- "$1"',
  // Both read the list of refs, which comes only once.
  'pre-push': [
    'refs=$(cat)',
    'list_refs() { [ -z "$refs" ] || printf \'%s\\n\' "$refs"; }',
    'list_refs | run_previous "$@" || exit',
    'list_refs | run_litdoc check-msg --push="$1"',
  ].join('\n'),
};

export const ALL_HOOKS = Object.keys(RUN) as HookName[];

export function stubFor(hook: HookName): string {
  const template = readFileSync(packageFile('templates/hook.sh'), 'utf8');
  return template.replaceAll('@HOOK@', hook).replace('@RUN@', () => RUN[hook]);
}

export function isStub(text: string | undefined): boolean {
  return text !== undefined && /^#!.*\n# litdoc hook, format \d/.test(text);
}
