// Random Starlight sites: slugs, drafts, a second language, a base and redirects. Needs `astro` on PATH, installed beside
// @astrojs/starlight.
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join, posix } from 'node:path';
import { modulesOf, type Random, run, type Sample, type Scaffold, type Trial, writeFiles } from '../trial.ts';

const DOCS = 'src/content/docs';
const PAGES = ['index.md', 'tea.mdx', 'guide/index.md', 'guide/Hot Milk.md', 'guide/v1.2.md', 'own.md', 'draft.md'];
const FIELDS: Record<string, string> = { 'own.md': 'slug: mine/too\n', 'draft.md': 'draft: true\n' };
const URLS = [
  '',
  'tea/',
  'guide/',
  'guide/hot-milk/',
  'guide/v12/',
  'guide/v1.2/',
  'own/',
  'mine/too/',
  'draft/',
  'old/',
];
const HEADINGS = ['Steps', 'Steps', 'A & B', 'Über Öl', 'Use `--fast`', 'Title'];
const FRAGMENTS = ['steps', 'steps-1', 'steps-2', 'a--b', 'a-b', 'über-öl', 'use---fast', 'title', 'title-1', '_top'];

/** As its guide to a manual setup has it, since create-astro fetches its templates from the web. */
function setup(astro: string, starlight: string): Record<string, string> {
  const { version } = JSON.parse(readFileSync(join(modulesOf('astro'), 'astro/package.json'), 'utf8'));
  return {
    'package.json': `{ "type": "module", "dependencies": { "astro": "^${version}", "@astrojs/starlight": "*" } }\n`,
    'astro.config.mjs': `import starlight from '@astrojs/starlight';
import { defineConfig } from 'astro/config';

export default defineConfig({
${astro}  integrations: [starlight({ title: 'Trial', pagefind: false${starlight} })],
});
`,
    'src/content.config.ts': `import { defineCollection } from 'astro:content';
import { docsLoader } from '@astrojs/starlight/loaders';
import { docsSchema } from '@astrojs/starlight/schema';

export const collections = { docs: defineCollection({ loader: docsLoader(), schema: docsSchema() }) };
`,
  };
}

function write({ below, pick, times }: Random): Sample {
  const [base, hasGerman] = [pick(['/', '/manual/']), below(2) === 0];
  const files = setup(
    `  base: '${base}',\n  redirects: { '/old': '${base}tea/' },\n`,
    hasGerman ? ", locales: { root: { label: 'English', lang: 'en' }, de: { label: 'Deutsch' } }" : '',
  );
  let label = 0;
  const link = (): string => {
    const url = pick([...URLS, 'de/tea/', 'gone/', 'tea.mdx', 'menu.txt']);
    const fragment = url.endsWith('/') && url !== 'old/' && below(2) ? `#${pick(FRAGMENTS)}` : '';
    return `[L${label++}](${pick([base, base, base, '../', './'])}${url}${fragment})`;
  };
  for (const [index, page] of PAGES.entries()) {
    const blocks = [`P${index}`, ...times(6, () => `## ${pick(HEADINGS)}`), ...Array.from({ length: 20 }, link)];
    files[`${DOCS}/${page}`] = `---\ntitle: Title\n${FIELDS[page] ?? ''}---\n\n${blocks.join('\n\n')}\n`;
  }
  files['public/menu.txt'] = 'P60\n';
  const [from, to] = pick([
    ['guide', 'handbook'],
    ['guide/Hot Milk.md', 'guide/Cold Milk.md'],
    ['tea.mdx', 'brew.mdx'],
  ]);
  return { files, base, move: [`${DOCS}/${from}`, `${DOCS}/${to}`] };
}

function build(folder: string): string {
  // Astro keeps its caches in `node_modules`, which so cannot be one link that all sites share.
  const modules = modulesOf('astro');
  mkdirSync(join(folder, 'node_modules'));
  for (const name of readdirSync(modules).filter((one) => !one.startsWith('.')))
    symlinkSync(join(modules, name), join(folder, 'node_modules', name));
  run(folder, 'astro', 'build');
  return join(folder, 'dist');
}

const scaffold: Scaffold = {
  create: (folder) => writeFiles(folder, { ...setup('', ''), [`${DOCS}/index.md`]: '---\ntitle: Home\n---\n' }),
  pages: DOCS,
  extensions: ['.md', '.mdx'],
  titleIsField: true,
  destinations: (page) => ['/', '../'].map((start) => `${start}${posix.parse(page).name}/`),
  redirects: true,
  build,
};

export const trial: Trial = { program: 'astro', write, build, scaffold };
