import assert from 'node:assert/strict';
import { setTimeout as pause } from 'node:timers/promises';

export const PATIENCE_MS = 120_000;

export async function eventually(what, holds) {
  for (const end = Date.now() + PATIENCE_MS; !(await holds()); await pause(200)) assert.ok(Date.now() < end, what);
}
