// Compiles test files together with the source that they import. Done once, it saves each test process over a second.
import { readFile } from 'node:fs/promises';
import { extname, join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';

/** A module finds its neighbours from its own place, not from the compiled file's. */
const keepPlace = {
  name: 'keep-place',
  setup: (esbuild) =>
    esbuild.onLoad({ filter: /\.(?:tsx?|js)$/ }, async ({ path }) => ({
      contents: (await readFile(path, 'utf8')).replaceAll('import.meta.url', () =>
        JSON.stringify(pathToFileURL(path).href),
      ),
      loader: extname(path).slice(1),
    })),
};

/** Returns the compiled files. `outdir` must be inside the project, where its packages are found. */
export async function buildTests(files, outdir) {
  await build({
    entryPoints: files,
    outbase: '.',
    outdir,
    bundle: true,
    splitting: true,
    packages: 'external',
    platform: 'node',
    target: 'node20',
    format: 'esm',
    jsx: 'automatic',
    sourcemap: true,
    sourcesContent: false,
    plugins: [keepPlace],
    logLevel: 'error',
  });
  return files.map((file) => join(outdir, relative('.', file).replace(/\.tsx?$/, '.js')));
}
