// Builds dist/view: the code of `serve` and `build`, the libraries that it loads when a page needs them, and its assets.
import fs from 'node:fs';
import { dirname, relative } from 'node:path';
import { build } from 'esbuild';
import { buildAssets } from './assets.js';
import { licenceNotices, packageOf } from './licences.js';

const LIBRARIES = 'dist/view/libraries';
const LANGUAGES = 'highlight.js/lib/languages';

function copyLibraries() {
  // Each language has a twin that only warns of its own name.
  const languages = fs.readdirSync(`node_modules/${LANGUAGES}`).filter((name) => !name.endsWith('.js.js'));
  const files = [
    'katex/dist/katex.min.js',
    'highlight.js/lib/core.js',
    ...languages.map((name) => `${LANGUAGES}/${name}`),
  ];
  for (const folder of new Set(files.map(dirname))) fs.mkdirSync(`${LIBRARIES}/${folder}`, { recursive: true });
  for (const file of files) fs.copyFileSync(`node_modules/${file}`, `${LIBRARIES}/${file}`);
  fs.writeFileSync(`${LIBRARIES}/package.json`, '{ "type": "commonjs" }\n');
  return files.map((file) => `node_modules/${file}`);
}

/** A bundled library brings its own dependencies, whose versions may not be the package's. */
const leaveOut = (names) => ({
  name: 'leave-out',
  setup: (esbuild) =>
    esbuild.onResolve({ filter: /^[^.]/ }, ({ path, importer }) => {
      const isOwn = !relative('.', importer).includes('node_modules');
      return isOwn && names.some((name) => `${path}/`.startsWith(`${name}/`)) ? { path, external: true } : undefined;
    }),
});

/** A library that the view imports, and that is no dependency of the package, becomes part of the bundle. */
export async function buildView({ external, ...options }) {
  const [{ metafile }] = await Promise.all([
    build({
      ...options,
      plugins: [leaveOut(external)],
      // `sites --built` reads HTML with the view's parser.
      entryPoints: { index: 'src/view/index.ts', built: 'src/built/index.ts' },
      outdir: 'dist/view',
      format: 'esm',
      splitting: true,
      metafile: true,
    }),
    buildAssets(),
  ]);
  const packages = [...Object.keys(metafile.inputs), ...copyLibraries()].flatMap((file) => packageOf(file) ?? []);
  fs.writeFileSync('dist/view/LICENSES.txt', licenceNotices(packages));
}
