// Builds dist/view/assets: what the view gives to a browser.
import fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { build } from 'esbuild';
import { licenceNotices, packageOf, withDependencies } from './licences.js';

const OUT = 'dist/view/assets';
const CLIENT = 'src/view/client';
const KATEX = 'node_modules/katex/dist';
/** Mermaid's own bundle: making one takes many seconds. */
const MERMAID = 'node_modules/mermaid/dist/mermaid.min.js';

const filesIn = (folder) => (fs.existsSync(folder) ? fs.readdirSync(folder).map((name) => join(folder, name)) : []);

function copy(from, name) {
  fs.mkdirSync(dirname(join(OUT, name)), { recursive: true });
  fs.copyFileSync(from, join(OUT, name));
}

export async function buildAssets() {
  const lazy = filesIn(`${CLIENT}/lazy`).filter((file) => /(?<!\.d)\.ts$/.test(file));
  const entryPoints = [
    { in: `${CLIENT}/main.ts`, out: 'view' },
    { in: `${CLIENT}/styles/index.css`, out: 'view' },
    { in: `${CLIENT}/styles/single.css`, out: 'single' },
    { in: 'src/view/notice.css', out: 'notice' },
    ...lazy.map((file) => ({ in: file, out: basename(file, '.ts') })),
  ].filter((entry) => fs.existsSync(entry.in));
  // Classic scripts, since a page on disk may not load a module.
  const { metafile } = await build({
    entryPoints,
    outdir: OUT,
    bundle: true,
    format: 'iife',
    target: ['chrome111', 'firefox115', 'safari16.4'],
    minify: true,
    metafile: true,
    logLevel: 'warning',
  });

  copy(MERMAID, 'mermaid.min.js');
  for (const font of filesIn(`${KATEX}/fonts`)) if (font.endsWith('.woff2')) copy(font, `fonts/${basename(font)}`);
  const css = fs.readFileSync(`${KATEX}/katex.min.css`, 'utf8');
  fs.writeFileSync(`${OUT}/katex.css`, css.replace(/,url\([^)]*\.(?:woff|ttf)\) format\([^)]*\)/g, ''));

  const bundled = Object.keys(metafile.inputs).flatMap((file) => packageOf(file) ?? []);
  const packages = [...bundled, packageOf(KATEX), ...withDependencies(packageOf(MERMAID))];
  fs.writeFileSync(`${OUT}/LICENSES.txt`, licenceNotices(packages));
}
