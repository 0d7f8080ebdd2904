// V8 is set up for programs that run for hours. These settings suit one that runs for a moment.
// Each saves an uncached lint at least 5%. Others of the collector can crash V8 if they change once it runs.
import { library } from '../base/libraries.ts';

/** Each with the newest V8 that it is known to suit. V8 complains on stderr of a flag that it has dropped. */
const FLAGS: [flag: string, newestV8: number][] = [
  // A run is over before the optimiser gets through its queue, unless it is spared its costliest step.
  ['--no-turbo-inlining', 14],
  // Its work slows the run too, and pays only for the hottest functions.
  ['--interrupt-budget=300000', 11],
  // The scanners' patterns all end up as machine code, so they are not compiled for the interpreter first.
  ['--no-regexp-tier-up', 14],
  // A page's text is garbage as soon as it is scanned, and reusing memory costs less than asking for more.
  ['--semi-space-growth-factor=1', 14],
];

export function tuneForShortRun(): void {
  // Under a changed flag, node compiles its own modules afresh.
  library('node:child_process');
  const version = Number.parseInt(process.versions.v8, 10);
  const flags = FLAGS.filter(([, newest]) => version <= newest).map(([flag]) => flag);
  if (flags.length > 0) library('node:v8').setFlagsFromString(flags.join(' '));
}
