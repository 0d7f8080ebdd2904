import { resolve } from 'node:path';
import { tuneForLongRun, tuneForShortRun } from '../cli/engine.ts';
import type { Invocation } from '../cli/invocation.ts';
import { serve } from '../lsp/index.ts';

/** The server ends the process itself, with the status that the protocol asks for. */
export function run(call: Invocation): number {
  const config = call.text('config');
  serve({ config: config && resolve(call.cwd, config), cache: call.switch('cache') });
  // The first diagnostics are a short run.
  tuneForShortRun();
  tuneForLongRun();
  return 0;
}
