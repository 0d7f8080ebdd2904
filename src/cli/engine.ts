// Node 20's optimiser is set up for programs that run for hours. In a short run its work pays only for the hottest
// functions, so it is told to wait longer.
import { library } from '../base/libraries.ts';

/** Later versions have dropped the flag, and would complain of it on stderr. */
const TUNED_V8 = '11.';

export function tuneForShortRun(): void {
  if (!process.versions.v8.startsWith(TUNED_V8)) return;
  // Under a changed flag, node compiles its own modules afresh.
  library('node:child_process');
  library('node:v8').setFlagsFromString('--interrupt-budget=300000');
}

/** By itself V8 lets garbage grow to several times what is alive, which in a server looks like a leak and costs as much. */
export function tuneForLongRun(): void {
  if (!process.versions.bun) library('node:v8').setFlagsFromString('--heap-growing-percent=25');
}
