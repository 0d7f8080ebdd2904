#!/usr/bin/env node
// CommonJS on purpose: starting node's ES module loader would cost a hook more than its own work does.
const { readFileSync } = require('node:fs');
const { join } = require('node:path');
const { Script } = require('node:vm');

function stop(message) {
  process.stderr.write(`litdoc: ${message}\n`);
  process.exit(2);
}

function read(file) {
  try {
    return readFileSync(file);
  } catch {
    return undefined;
  }
}

if (!process.features.require_module) stop(`needs Node 20.19, 22.12 or later, and this is ${process.version}.`);
const filename = join(__dirname, '../dist/cli.js');
const source = read(filename) ?? stop(`is not built yet. Run "npm ci" in ${join(__dirname, '..')}.`);
// V8 ignores a code cache that another version of node made.
const command = process.argv[2];
const isHook = command === 'lint' || command === 'check-msg';
const cachedData = (isHook && read(`${filename}.${command}.cache`)) || read(`${filename}.cache`);
const script = new Script(source.toString('latin1'), { filename, cachedData });
script.runInThisContext()(require, filename);
