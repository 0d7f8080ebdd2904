// Stands between litdoc and its writes. Preloaded with FAULT="kill link", it strikes at the first step that has that word.
const childProcess = process.getBuiltinModule('node:child_process');
const fs = process.getBuiltinModule('node:fs');
const { syncBuiltinESMExports } = process.getBuiltinModule('node:module');

const CALLS = 'open writeFile fsync fchmod mkdir rename link rm rmdir symlink utimes'.split(' ');

/** Calls `before(step, halfDone)` ahead of each write, which fails if that throws. Returns what ends the watch. */
function watchWrites(before) {
  const [realFs, { spawnSync }] = [{ ...fs }, childProcess];
  let depth = 0;
  const nested = (work) => {
    depth++;
    try {
      return work();
    } finally {
      depth--;
    }
  };
  for (const name of CALLS) {
    const real = fs[`${name}Sync`];
    fs[`${name}Sync`] = (...args) => {
      const [file, second] = args;
      const isWrite = depth === 0 && (name !== 'open' || second === 'wx') && !String(file).includes('/cache');
      const halfDone = name === 'writeFile' ? () => real(file, second.slice(0, second.length >> 1)) : undefined;
      return nested(() => {
        if (isWrite) before(`${name} ${file} ${/rename|link/.test(name) ? second : ''}`, halfDone);
        // No test cuts the power, and waiting for the disk is most of an edit's time.
        return name === 'fsync' ? undefined : real(...args);
      });
    };
  }
  childProcess.spawnSync = (program, args, options) => {
    const command = args.find((word) => /^(?:update-index|fast-import|add)$/.test(word));
    try {
      if (command && depth === 0) nested(() => before(`git ${command}`));
    } catch (error) {
      return { status: 128, stdout: Buffer.alloc(0), stderr: Buffer.from(`fatal: ${error.message}`) };
    }
    return spawnSync(program, args, options);
  };
  syncBuiltinESMExports();
  return () => {
    for (const name of CALLS) fs[`${name}Sync`] = realFs[`${name}Sync`];
    childProcess.spawnSync = spawnSync;
    syncBuiltinESMExports();
  };
}

const failure = (code, step) => Object.assign(new Error(`${code}: injected, ${step}`), { code, syscall: step });

if (process.env.FAULT) {
  const [fault, word] = process.env.FAULT.split(' ');
  let hasStruck = false;
  watchWrites((step) => {
    if (hasStruck || !step.split(' ').includes(word)) return;
    hasStruck = true;
    if (fault === 'kill') process.kill(process.pid, 'SIGKILL');
    throw failure(fault, step);
  });
}

module.exports = { watchWrites, failure };
