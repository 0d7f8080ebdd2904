// Standard output and error, without the cost of setting up node's streams.
import { fstatSync, writeSync } from 'node:fs';
import { once } from '../base/collections.ts';
import { errorCode } from '../base/errors.ts';
import { library } from '../base/libraries.ts';
import { sleep } from '../base/sleep.ts';

const PROGRESS_DELAY_MS = 700;
const PROGRESS_INTERVAL_MS = 100;
const CLEAR_LINE = '\r\x1b[K';

const showsProgress = once(() => isatty(2));
let lastProgress = 0;

/** Loading node's tty module loads its streams and sockets, so a pipe or a file is told without it. */
export function isatty(descriptor: number): boolean {
  try {
    return (
      (process.platform === 'win32' || fstatSync(descriptor).isCharacterDevice()) &&
      library('node:tty').isatty(descriptor)
    );
  } catch {
    return false;
  }
}

function write(descriptor: 1 | 2, text: string): void {
  if (process.platform === 'win32' && isatty(descriptor)) {
    (descriptor === 1 ? process.stdout : process.stderr).write(text);
    return;
  }
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length; ) {
    try {
      done += writeSync(descriptor, bytes, done);
    } catch (error) {
      // A reader such as `head` may leave early.
      if (errorCode(error) === 'EPIPE') return;
      if (errorCode(error) !== 'EAGAIN') throw error;
      sleep(1);
    }
  }
}

export function clearProgress(): void {
  if (lastProgress > 0) write(2, CLEAR_LINE);
  lastProgress = 0;
}

export function print(text: string): void {
  clearProgress();
  write(1, text);
}

export function printError(text: string): void {
  clearProgress();
  write(2, text);
}

/** Only on a terminal, and only once a run has taken long enough to make someone wonder. */
export function showProgress(activity: string, done: number, total: number): void {
  const now = process.uptime() * 1000;
  if (now < PROGRESS_DELAY_MS || now - lastProgress < PROGRESS_INTERVAL_MS || !showsProgress()) return;
  lastProgress = now;
  write(2, `${CLEAR_LINE}${activity} ${done}/${total}`);
}

export function isInteractive(): boolean {
  return isatty(0) && isatty(1) && process.env.TERM !== 'dumb';
}

/** litdoc's own hooks say so. Under a hook manager, the index that git names for every commit hook does. */
export function isInHook(): boolean {
  return !!(process.env.LITDOC_HOOK || process.env.GIT_INDEX_FILE);
}

export function wantsColor(flag: boolean | undefined, descriptor = 1): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (flag !== undefined) return flag;
  if (NO_COLOR) return false;
  return FORCE_COLOR ? FORCE_COLOR !== '0' : isatty(descriptor) && TERM !== 'dumb';
}
