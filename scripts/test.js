// Runs the test files that are named, or else all. It lists them itself: cmd.exe and Node 20 expand no pattern.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { buildTests } from './build/tests.js';
import { CHROMIUM } from './chromium.js';

const flags = process.argv.slice(2).filter((word) => word.startsWith('-'));
const named = process.argv.slice(2).filter((word) => !word.startsWith('-'));
const all = readdirSync('test', { recursive: true })
  .filter((name) => name.endsWith('.test.ts'))
  .map((name) => join('test', name))
  .sort();
mkdirSync('.tests', { recursive: true });
const folder = mkdtempSync('.tests/run-');
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
const files = await buildTests(named.length > 0 ? named : all, folder);
// With this variable, every node reads a file of certificates at its start. No test uses them.
delete process.env.NODE_EXTRA_CA_CERTS;
const args = ['--enable-source-maps', '--test', '--test-concurrency=2', ...flags, ...files];
process.exitCode = spawnSync(process.execPath, args, { stdio: 'inherit' }).status ?? 1;
if (!CHROMIUM) console.log('The browser tests were skipped. Install Chromium, or set CHROMIUM to its path.');
