// Builds dist/: the command (one script, and a small one for check-msg), the API and its types, the TUI, the language
// server, the view and the worker.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { buildView } from './build/view.js';

const { version, dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
// So small that bundling them costs less than finding them. The other libraries are loaded when they are needed.
const BUNDLED = ['fastest-levenshtein', 'get-east-asian-width', 'github-slugger'];
const external = Object.keys(dependencies).filter((name) => !BUNDLED.includes(name));
const shared = { bundle: true, platform: 'node', target: 'node20', external, logLevel: 'warning' };
const define = { LITDOC_BUILD: JSON.stringify(`${version}+${Date.now().toString(36)}`) };

// No hook should read these parts. Ink also awaits at its top level, and so cannot be in a CommonJS script.
const APART = {
  tui: '../dist/tui/index.js',
  lsp: '../dist/lsp.js',
  view: '../dist/view/index.js',
  built: '../dist/view/built.js',
};
const keepApart = {
  name: 'keep-apart',
  setup: (esbuild) =>
    esbuild.onResolve({ filter: /\/(?:tui|lsp|view|built)\/index\.ts$/ }, ({ path }) => ({
      path: APART[path.split('/').at(-2)],
      external: true,
    })),
};

// check-msg has so little to do that reading the other commands' code would be much of its time.
const onlyCheckMsg = {
  name: 'only-check-msg',
  setup: (esbuild) =>
    esbuild.onResolve({ filter: /\/commands\// }, ({ path }) =>
      path.endsWith('/check-msg.ts') ? undefined : { path, external: true },
    ),
};
const SCRIPTS = { 'dist/cli.js': [keepApart], 'dist/check-msg.js': [onlyCheckMsg] };

for (const folder of ['dist/cache', 'dist/tui', 'dist/types', 'dist/view'])
  rmSync(folder, { recursive: true, force: true });
await Promise.all([
  ...Object.entries(SCRIPTS).map(([outfile, plugins]) =>
    build({
      ...shared,
      entryPoints: ['src/cli/main.ts'],
      outfile,
      format: 'cjs',
      supported: { 'dynamic-import': false },
      define: { ...define, 'import.meta.url': '__moduleUrl' },
      banner: { js: '(function (require, __moduleUrl) {' },
      footer: { js: '})' },
      plugins,
    }),
  ),
  build({ ...shared, entryPoints: ['src/tui/index.ts'], outdir: 'dist/tui', format: 'esm', splitting: true }),
  build({ ...shared, entryPoints: ['src/index.ts'], outfile: 'dist/index.js', format: 'esm', define }),
  build({ ...shared, entryPoints: ['src/lsp/index.ts'], outfile: 'dist/lsp.js', format: 'esm', define }),
  buildView({ ...shared, define }),
  build({ ...shared, entryPoints: ['src/git/portable-worker.ts'], outfile: 'dist/portable-worker.js', format: 'esm' }),
]);

// One sign beyond ASCII would double the script's size in V8. esbuild escapes them, but not in patterns.
const inAscii = (sign) =>
  sign.at(-1) < '\x80' ? sign : `\\u${sign.at(-1).charCodeAt(0).toString(16).padStart(4, '0')}`;
for (const file of Object.keys(SCRIPTS))
  writeFileSync(file, readFileSync(file, 'utf8').replace(/\\.|[\x80-\uffff]/g, inAscii));

execFileSync(
  process.execPath,
  ['node_modules/typescript/bin/tsc', '--declaration', '--emitDeclarationOnly', '--noCheck'],
  { stdio: 'inherit' },
);
