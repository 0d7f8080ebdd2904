// Builds dist/: the command (one script and its V8 code cache), the API, the TUI and the worker.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { build } from 'esbuild';

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
const shared = { bundle: true, platform: 'node', target: 'node20', packages: 'external', logLevel: 'warning' };
const define = { LITDOC_BUILD: JSON.stringify(`${version}+${Date.now().toString(36)}`) };

// Ink awaits at its top level, so the screens cannot be part of a CommonJS script.
const separateTui = {
  name: 'separate-tui',
  setup: (esbuild) =>
    esbuild.onResolve({ filter: /\/tui\/index\.ts$/ }, () => ({ path: '../dist/tui/index.js', external: true })),
};

rmSync('dist/tui', { recursive: true, force: true });
rmSync('dist/cli.js.cache', { force: true });
await Promise.all([
  build({
    ...shared,
    entryPoints: ['src/cli/main.ts'],
    outfile: 'dist/cli.js',
    format: 'cjs',
    supported: { 'dynamic-import': false },
    define: { ...define, 'import.meta.url': '__moduleUrl' },
    banner: { js: '(function (require, __moduleUrl) {' },
    footer: { js: '})' },
    plugins: [separateTui],
  }),
  build({ ...shared, entryPoints: ['src/tui/index.ts'], outdir: 'dist/tui', format: 'esm', splitting: true }),
  build({ ...shared, entryPoints: ['src/index.ts'], outfile: 'dist/index.js', format: 'esm', define }),
  build({ ...shared, entryPoints: ['src/git/portable-worker.ts'], outfile: 'dist/portable-worker.js', format: 'esm' }),
]);

// Compiled eagerly, so that the cache holds every function and not only the top level.
const filename = resolve('dist/cli.js');
setFlagsFromString('--no-lazy');
const script = new Script(readFileSync(filename, 'latin1'), { filename });
setFlagsFromString('--lazy');
writeFileSync(`${filename}.cache`, script.createCachedData());
