// Writes one of V8's code caches for dist/cli.js. Each needs a process of its own, since V8 compiles a source once.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';

const filename = resolve('dist/cli.js');
const compile = () => new Script(readFileSync(filename, 'latin1'), { filename });

if (process.argv[2] === 'check-msg') {
  // Only the functions that one check runs: loading them all would take the commit-msg hook longer than its work.
  const script = compile();
  script.runInThisContext()(createRequire(filename), filename);
  process.on('exit', () => writeFileSync(`${filename}.message.cache`, script.createCachedData()));
} else {
  setFlagsFromString('--no-lazy');
  const script = compile();
  setFlagsFromString('--lazy');
  writeFileSync(`${filename}.cache`, script.createCachedData());
}
