// V8 is set up for programs that run for hours. These settings suit one that runs for a moment.
import { library } from '../base/libraries.ts';

/** Node 26's. V8 complains on stderr of a flag that it has dropped, so a later one is left as it is. */
const NEWEST_TRIED_V8 = 14;

const FLAGS = [
  // A run is over before the optimiser gets through its queue, unless it is spared its costliest step.
  '--no-turbo-inlining',
  // A page's text is garbage as soon as it is scanned, and reusing memory costs less than asking for more.
  '--semi-space-growth-factor=1',
];

/** Call it after loading node's own modules: under a changed flag, node compiles them afresh. */
export function tuneForShortRun(): void {
  if (Number.parseInt(process.versions.v8, 10) <= NEWEST_TRIED_V8)
    library('node:v8').setFlagsFromString(FLAGS.join(' '));
}
