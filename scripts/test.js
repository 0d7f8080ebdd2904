// Runs the test files that are named, or else all. It lists them itself: cmd.exe and Node 20 expand no pattern.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { CHROMIUM } from './chromium.js';

const flags = process.argv.slice(2).filter((word) => word.startsWith('-'));
const named = process.argv.slice(2).filter((word) => !word.startsWith('-'));
const all = readdirSync('test', { recursive: true })
  .filter((name) => name.endsWith('.test.ts'))
  .map((name) => join('test', name))
  .sort();
const args = ['--import', 'tsx', '--test', '--test-concurrency=2', ...flags, ...(named.length > 0 ? named : all)];
process.exitCode = spawnSync(process.execPath, args, { stdio: 'inherit' }).status ?? 1;
if (!CHROMIUM) console.log('The browser tests were skipped. Install Chromium, or set CHROMIUM to its path.');
