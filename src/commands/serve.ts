import { LitdocError } from '../base/errors.ts';
import { printable } from '../base/words.ts';
import { openInBrowser } from '../cli/browser.ts';
import { tuneForShortRun } from '../cli/engine.ts';
import type { Invocation } from '../cli/invocation.ts';
import { print, printError } from '../cli/terminal.ts';
import { serve } from '../view/index.ts';

function portOf(text: string | undefined): number | undefined {
  if (text !== undefined && !(/^\d+$/.test(text) && Number(text) <= 65535))
    throw new LitdocError(`--port must be a number from 0 to 65535, not "${text}"`);
  return text === undefined ? undefined : Number(text);
}

const report = (lines: string[]): void => printError(`litdoc: ${lines.map(printable).join('\n')}\n`);

export async function run(call: Invocation): Promise<number> {
  const { url, close } = await serve({
    cwd: call.cwd,
    config: call.text('config'),
    cache: call.switch('cache'),
    path: call.operands[0],
    port: portOf(call.text('port')),
    report,
  });
  const stopped = new Promise((stop) => process.once('SIGINT', stop).once('SIGTERM', stop));
  print(`Serving at ${url} (Ctrl-C stops it)\n`);
  if (call.switch('open')) openInBrowser(url, () => report(['no browser could be started; open that address in one']));
  // The first page is a short run.
  tuneForShortRun();
  await stopped;
  close();
  return 0;
}
