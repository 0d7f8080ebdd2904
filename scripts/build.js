// Builds dist/: the command (one script and its V8 code caches), the API, the TUI and the worker.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

const { version, dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
// So small that bundling them costs less than finding them. The other libraries are loaded when they are needed.
const BUNDLED = ['fastest-levenshtein', 'get-east-asian-width', 'github-slugger'];
const external = Object.keys(dependencies).filter((name) => !BUNDLED.includes(name));
const shared = { bundle: true, platform: 'node', target: 'node20', external, logLevel: 'warning' };
const define = { LITDOC_BUILD: JSON.stringify(`${version}+${Date.now().toString(36)}`) };

// Ink awaits at its top level, so the screens cannot be part of a CommonJS script.
const separateTui = {
  name: 'separate-tui',
  setup: (esbuild) =>
    esbuild.onResolve({ filter: /\/tui\/index\.ts$/ }, () => ({ path: '../dist/tui/index.js', external: true })),
};

rmSync('dist/tui', { recursive: true, force: true });
for (const name of existsSync('dist') ? readdirSync('dist') : []) if (name.endsWith('.cache')) rmSync(`dist/${name}`);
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

// The command reads its script at one byte a character. esbuild escapes the other characters, but not in patterns.
const inAscii = (sign) =>
  sign.at(-1) < '\x80' ? sign : `\\u${sign.at(-1).charCodeAt(0).toString(16).padStart(4, '0')}`;
writeFileSync('dist/cli.js', readFileSync('dist/cli.js', 'utf8').replace(/\\.|[\x80-\uffff]/g, inAscii));

execFileSync(process.execPath, ['scripts/code-cache.js']);
const message = "FIX: a header\n\nA body.\n# Lines with '#' will be ignored.\n";
execFileSync(process.execPath, ['scripts/code-cache.js', 'check-msg'], { input: message });
// It needs git, and lint works without it.
const rehearsal = spawnSync(process.execPath, ['scripts/code-cache.js', 'lint'], { encoding: 'utf8' });
if (rehearsal.status !== 0) {
  const cause = /Error: .*/.exec(rehearsal.stderr)?.[0] ?? rehearsal.stderr;
  console.warn(`lint will start a little more slowly, since its code cache was not made. ${cause}`);
}
