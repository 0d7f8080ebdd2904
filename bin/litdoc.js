#!/usr/bin/env node
// Starts the built script, from a V8 code cache where there is a sound one.
// CommonJS on purpose: starting node's ES module loader would cost a hook more than its own work does.
const fs = require('node:fs');
const { dirname, isAbsolute, join } = require('node:path');
const { Script } = require('node:vm');

const root = join(__dirname, '..');
// check-msg calls so little that it has a script, and a cache, of just that.
const isBrief = process.argv[2] === 'check-msg';
const filename = join(root, isBrief ? 'dist/check-msg.js' : 'dist/cli.js');

function stop(...lines) {
  process.stderr.write(`litdoc: ${lines.join('\n')}\n`);
  process.exit(2);
}

/** No failure of a cache may fail a command. */
function attempt(action) {
  try {
    return action();
  } catch {
    return undefined;
  }
}

function stopUnbuilt() {
  if (!root.includes('node_modules')) stop(`is not built yet. Run "npm ci && npm run build" in ${root}.`);
  stop(
    'was installed without being built: from a git URL, pnpm, bun and --ignore-scripts skip the build.',
    'Run "npm ci && npm run build && npm pack" in a clone of litdoc, and install the .tgz file that it writes.',
  );
}

function stamp(file) {
  const { size, ino, mtimeMs, ctimeMs } = fs.statSync(file);
  return [file, size, ino, mtimeMs, ctimeMs];
}

/** Beside the script, or else, for an installation that is not the user's to write, among the user's caches. */
function cacheFiles(name) {
  const { XDG_CACHE_HOME, LOCALAPPDATA, HOME } = process.env;
  const base = XDG_CACHE_HOME || LOCALAPPDATA || (HOME && join(HOME, '.cache')) || '';
  return [join(root, 'dist/cache', name), ...(isAbsolute(base) ? [join(base, 'litdoc', name)] : [])];
}

/**
 * V8 runs what another release of node compiled, or a disk damaged, and crashes. So a file holds the key of the node
 * and script that made it, and then the code twice: comparing the two costs less than loading a checksum's module.
 */
function readCache(file, key) {
  // It is code, so it must be the user's own or the installer's.
  const owner = fs.statSync(file).uid;
  if (owner !== process.getuid?.() && owner !== fs.statSync(filename).uid) return undefined;
  const bytes = fs.readFileSync(file);
  const middle = (key.length + bytes.length) >> 1;
  const code = bytes.subarray(middle);
  return key.equals(bytes.subarray(0, key.length)) && code.equals(bytes.subarray(key.length, middle))
    ? code
    : undefined;
}

/** Calls `compile` only once the folder has proved writable. */
function writeCache(file, key, compile) {
  const draft = `${file}.${process.pid}`;
  fs.mkdirSync(dirname(file), { recursive: true });
  fs.writeFileSync(draft, key, { flag: 'wx', mode: 0o644 });
  try {
    const code = compile().createCachedData();
    fs.appendFileSync(draft, Buffer.concat([code, code]));
    fs.renameSync(draft, file);
    return true;
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

function compileWhole(source) {
  const { setFlagsFromString } = require('node:v8');
  setFlagsFromString('--no-lazy');
  try {
    return new Script(source, { filename });
  } finally {
    setFlagsFromString('--lazy');
  }
}

function load() {
  const scriptStamp = attempt(() => stamp(filename)) ?? stopUnbuilt();
  // The build makes it ASCII, so there is nothing to decode.
  const source = fs.readFileSync(filename).toString('latin1');
  const nodeStamp = !process.versions.bun && !process.versions.deno && attempt(() => stamp(process.execPath));
  if (!nodeStamp) return new Script(source, { filename });
  const options = [process.env.NODE_OPTIONS, ...process.execArgv].join(' ');
  const key = Buffer.from(
    JSON.stringify([process.version, process.versions.v8, process.arch, options, nodeStamp, scriptStamp]),
  );
  const variant = [...(root + process.execPath + options)].reduce(
    (sum, sign) => (sum * 31 + sign.charCodeAt(0)) >>> 0,
    0,
  );
  const files = cacheFiles(`${isBrief ? 'check-msg' : 'all'}-${variant.toString(36)}`);
  for (const file of files) {
    const cachedData = attempt(() => readCache(file, key));
    if (cachedData) return new Script(source, { filename, cachedData });
  }
  const save = (compile) => files.some((file) => attempt(() => writeCache(file, key, compile)));
  // Code that is loaded first may have changed node in ways that no key shows.
  const mayRecord = !/(?:^|\s)(?:-r|--require|--import|--(?:experimental-)?loader)\b/.test(options);
  if (mayRecord && !isBrief) save(() => compileWhole(source));
  const script = new Script(source, { filename });
  if (mayRecord && isBrief) process.once('exit', (status) => status < 2 && save(() => script));
  return script;
}

if (!process.features.require_module) stop(`needs Node 20.19, 22.12 or later, and this is ${process.version}.`);
load().runInThisContext()(require, filename);
