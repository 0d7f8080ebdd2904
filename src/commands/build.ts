import { join, resolve } from 'node:path';
import { LitdocError } from '../base/errors.ts';
import { count, printable } from '../base/words.ts';
import type { Invocation } from '../cli/invocation.ts';
import { print, printError, showProgress } from '../cli/terminal.ts';
import { build } from '../view/index.ts';

export async function run(call: Invocation): Promise<number> {
  const out = call.text('out');
  if (!out) throw new LitdocError('build needs a folder to write to', 'Name one, as in "litdoc build --out site".');
  const isSingle = call.switch('single') === true;
  const { pages, notes } = await build({
    cwd: call.cwd,
    config: call.text('config'),
    cache: call.switch('cache'),
    progress: showProgress,
    out: resolve(call.cwd, out),
    rev: call.text('rev'),
    isSingle,
  });
  for (const note of notes) printError(`note: ${printable(note)}\n`);
  const index = printable(join(out, 'index.html'));
  print(isSingle ? `Wrote ${index}.\n` : `Wrote ${count(pages, 'page')}, starting at ${index}.\n`);
  return 0;
}
