// Preloaded into litdoc. FAULT="kill 7" strikes at its seventh write; FAULT="count" prints how many there are.
const childProcess = require('node:child_process');
const fs = require('node:fs');

const [fault, nth] = process.env.FAULT.split(' ');
let writes = 0;
let depth = 0;

function strike(name, halfDone) {
  writes++;
  // A full disk stays full, though files can still be renamed and removed on it.
  const staysFull = fault === 'ENOSPC' && writes > nth && /write|mkdir|symlink|git/.test(name);
  if (writes !== Number(nth) && !staysFull) return;
  halfDone?.();
  if (fault === 'kill') process.kill(process.pid, 'SIGKILL');
  throw Object.assign(new Error(`${fault}: injected, ${name}`), { code: fault, syscall: name });
}

for (const name of ['open', 'writeFile', 'fsync', 'fchmod', 'mkdir', 'rename', 'rm', 'rmdir', 'symlink']) {
  const real = fs[`${name}Sync`];
  fs[`${name}Sync`] = (...args) => {
    const isWrite = depth === 0 && (name !== 'open' || args[1] === 'wx') && !String(args[0]).includes('/cache');
    depth++;
    try {
      if (isWrite)
        strike(name, name === 'writeFile' ? () => real(args[0], args[1].slice(0, args[1].length >> 1)) : undefined);
      return real(...args);
    } finally {
      depth--;
    }
  };
}

const { spawnSync } = childProcess;
childProcess.spawnSync = (program, args, options) => {
  try {
    if (args.some((word) => /^(?:update-index|fast-import|add)$/.test(word))) strike('git');
  } catch (error) {
    return { status: 128, stdout: Buffer.alloc(0), stderr: Buffer.from(`fatal: ${error.message}`) };
  }
  return spawnSync(program, args, options);
};

if (fault === 'count') process.on('exit', () => fs.writeSync(2, `\nwrites: ${writes}\n`));
