import { LitdocError } from '../base/errors.ts';
import type { CheckedUrls } from '../external/index.ts';
import type { Workspace } from '../graph/workspace.ts';
import type { LintRun } from '../lint/lint.ts';
import type { Invocation } from './invocation.ts';

/** Undefined without --external. */
export async function checkUrlsIfAsked(
  call: Invocation,
  workspace: Workspace,
  run: () => LintRun,
): Promise<CheckedUrls | undefined> {
  const allowPrivate = call.switch('allow-private') === true;
  if (call.switch('external')) return (await import('../external/index.ts')).checkUrls(workspace, run(), allowPrivate);
  if (allowPrivate) throw new LitdocError('--allow-private goes with --external');
  return undefined;
}
