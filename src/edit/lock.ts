// One writer at a time. Each process announces itself and then looks for others, so a dead one's lock is harmless.
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { errorCode, errorMessage, LitdocError } from '../base/errors.ts';
import { sleep } from '../base/sleep.ts';

const ATTEMPTS = 20;
const LONGEST_PAUSE_MS = 150;

const lockName = (pid: number): string => `lock-${pid}-${encodeURIComponent(hostname())}`;

function isAlive(name: string): boolean {
  const pid = Number(name.split('-')[1]);
  // A lock from another machine counts as held, since its process cannot be looked for.
  if (name !== lockName(pid)) return true;
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) !== 'ESRCH';
  }
}

function otherLocks(folder: string): string[] {
  return readdirSync(folder).filter((name) => name.startsWith('lock-') && name !== lockName(process.pid));
}

export function isBeingWritten(gitDir: string): boolean {
  return otherLocks(join(gitDir, 'litdoc')).some(isAlive);
}

function acquire(folder: string, own: string): void {
  for (let attempt = 1; ; attempt++) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(own, '');
    const others = otherLocks(folder);
    const holder = others.find(isAlive);
    if (holder === undefined) {
      for (const name of others) rmSync(join(folder, name), { force: true });
      return;
    }
    rmSync(own);
    if (attempt === ATTEMPTS) {
      throw new LitdocError(
        'another litdoc is changing this work tree',
        `Wait for it; if none runs, delete ${join(folder, holder)}.`,
      );
    }
    sleep(Math.random() * LONGEST_PAUSE_MS);
  }
}

export function withLock<Value>(gitDir: string, work: () => Value): Value {
  const folder = join(gitDir, 'litdoc');
  const own = join(folder, lockName(process.pid));
  try {
    try {
      acquire(folder, own);
    } catch (error) {
      throw error instanceof LitdocError ? error : new LitdocError(`cannot write to ${folder}: ${errorMessage(error)}`);
    }
    return work();
  } finally {
    try {
      rmSync(own, { force: true });
    } catch {
      // The lock ends with this process anyway.
    }
  }
}
