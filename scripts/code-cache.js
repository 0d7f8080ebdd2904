// Writes one of V8's code caches for dist/cli.js. Each needs a process of its own, since V8 compiles a source once.
// A hook's cache holds only the functions that a typical run calls: loading them all would cost it more than
// compiling the odd missing one.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import v8 from 'node:v8';
import { Script } from 'node:vm';
import { rehearseLint } from './lint-rehearsal.js';

const filename = resolve('dist/cli.js');
const compile = () => new Script(readFileSync(filename, 'latin1'), { filename });

async function rehearsed(rehearse) {
  const script = compile();
  const start = script.runInThisContext();
  // V8 would refuse a cache that was made under the flags which a run sets.
  v8.setFlagsFromString = () => {};
  await rehearse(async (...args) => {
    process.argv.splice(2, Number.POSITIVE_INFINITY, ...args);
    start(createRequire(filename), filename);
    await setImmediate();
    if (process.exitCode > 1) throw new Error(`litdoc ${args.join(' ')} failed`);
    process.exitCode = 0;
  });
  return script;
}

function compiledWhole() {
  v8.setFlagsFromString('--no-lazy');
  const script = compile();
  v8.setFlagsFromString('--lazy');
  return script;
}

const REHEARSALS = { 'check-msg': (litdoc) => litdoc('check-msg', '-'), lint: rehearseLint };
const command = process.argv[2];
const script = command ? await rehearsed(REHEARSALS[command]) : compiledWhole();
writeFileSync(`${filename}.${command ? `${command}.` : ''}cache`, script.createCachedData());
