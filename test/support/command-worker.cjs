// Runs the built command again and again in one thread. Each run evaluates the script afresh, so none sees another's state.
const fs = require('node:fs');
const { createRequire } = require('node:module');
const { join } = require('node:path');
const { Script } = require('node:vm');
const { workerData } = require('node:worker_threads');

const { port, done, project } = workerData;
const scripts = new Map();
let written;

// V8's flags hold for the whole process, which is the test's.
require('node:v8').setFlagsFromString = () => {};
const { writeSync } = fs;
fs.writeSync = (descriptor, bytes, offset, ...rest) => {
  if (!written[descriptor]) return writeSync(descriptor, bytes, offset, ...rest);
  written[descriptor].push(Buffer.from(bytes.subarray(offset)));
  return bytes.length - offset;
};

function finish(status) {
  const [stdout, stderr] = [1, 2].map((descriptor) => Buffer.concat(written[descriptor]).toString());
  port.postMessage({ status, stdout, stderr });
  Atomics.store(done, 0, 1);
  Atomics.notify(done, 0);
}

process.on('uncaughtException', (error) => {
  written[2].push(Buffer.from(`${error.stack}\n`));
  finish(null);
});

port.on('message', (args) => {
  written = { 1: [], 2: [] };
  const bin = join(project, 'bin/litdoc.js');
  const filename = join(project, args[0] === 'check-msg' ? 'dist/check-msg.js' : 'dist/cli.js');
  if (!scripts.has(filename))
    scripts.set(filename, new Script(fs.readFileSync(filename, 'latin1'), { filename }).runInThisContext());
  process.argv = [process.execPath, bin, ...args];
  process.exitCode = undefined;
  scripts.get(filename)(createRequire(bin), filename);
  const awaitStatus = () => (process.exitCode === undefined ? setTimeout(awaitStatus) : finish(process.exitCode));
  setImmediate(awaitStatus);
});
