// What `rename` and `sync` write under each generator. `npm run prove:sites` holds the same to the real builds.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { proven } from '../../src/edit/proof/prove.ts';
import { planRename } from '../../src/edit/rename.ts';
import { planSync } from '../../src/edit/sync.ts';
import { brokenIn, graphOf } from '../support/graph.ts';

const docusaurus = (settings = '', version = '3.10.2') => ({
  'docusaurus.config.js': `export default { presets: ['classic'], ${settings} };\n`,
  'package.json': `{ "dependencies": { "@docusaurus/core": "${version}" } }\n`,
});
const starlight = (version, settings = '') => ({
  'astro.config.mjs': `import starlight from '@astrojs/starlight';\nexport default { ${settings} integrations: [starlight({})] };\n`,
  'package.json': `{ "dependencies": { "astro": "${version}" } }\n`,
});
const ELEVENTY = { 'eleventy.config.js': 'export default (config) => config.addPlugin(IdAttributePlugin);\n' };
const NEXTRA = { 'next.config.mjs': "import nextra from 'nextra';\nexport default nextra({})({});\n" };
const VITEPRESS = { '.vitepress/config.mjs': 'export default {};\n' };
const MYST = { 'conf.py': "extensions = ['myst_parser']\nmyst_heading_anchors = 3\n" };
const PAGE = '# Tea\n\n## Milk\n\n## Old\n\n[x](#old)\n';
const ASTRO_PAGE = 'src/content/docs/a.md';

function written(files, planOf) {
  const graph = graphOf(files);
  return Object.fromEntries(proven(graph, planOf(graph)).writes.map(({ path, after }) => [path, after.toString()]));
}

const renamed = (files, path, title) => written(files, (graph) => planRename(graph, { path, fragment: 'old' }, title));

test('rename writes the ID that the generator makes', () => {
  for (const [site, path, ids] of [
    [
      docusaurus(),
      'docs/a.md',
      {
        'Run db:seed': 'run-db',
        'At 10:30 sharp': 'at-1030-sharp',
        'Run `db:seed` or a\\:b': 'run-dbseed-or-ab',
        'Note: std::vector :tada:': 'note-stdvector-tada',
      },
    ],
    [docusaurus('', '^2.4.0'), 'docs/a.md', { 'Run db:seed': 'run-dbseed' }],
    [starlight('^7.0.0'), ASTRO_PAGE, { 'Use --force': 'use-force', 'Use `--force`': 'use---force', 'Why ?': 'why-' }],
    [starlight('^5.0.0'), ASTRO_PAGE, { 'Why ?': 'why', 'A -- b --- c': 'a--b-----c' }],
    [starlight('^7.0.0', 'markdown: { smartypants: false },'), ASTRO_PAGE, { 'Use --force': 'use---force' }],
    [ELEVENTY, 'a.md', { 'Tea & cake': 'tea-and-cake', "It's v2.0": 'its-v2-0', Größe: 'groesse', Milk: 'milk-2' }],
    [NEXTRA, 'content/a.mdx', { Tea: 'tea', Milk: 'milk-1' }],
    [VITEPRESS, 'a.md', { 'Party :tada:': 'party', 'At 10:30:45': 'at-10-30-45' }],
    [MYST, 'index.md', { 'Set up v2.0': 'set-up-v20', '⚠️ Careful': '-careful' }],
  ])
    for (const [title, id] of Object.entries(ids))
      assert.equal(/\(#(.*)\)/.exec(renamed({ ...site, [path]: PAGE }, path, title)[path])?.[1], id, title);
});

test('under Sphinx a URL takes the ID of the HTML, and a link to the source the slug', () => {
  const links = (slug, id) => ({
    'index.rst': `\`x <a.html#${id}>\`_\n`,
    'b.md': `[x](a.md#${slug}) <a href="a.html#${id}">x</a>\n`,
  });
  const files = { ...MYST, 'a.md': '# Tea\n\n## Milk\n\n## Old\n', ...links('old', 'old') };
  const page = { 'a.md': '# Tea\n\n## Milk\n\n## Set up v2.0\n' };
  assert.deepEqual(renamed(files, 'a.md', 'Set up v2.0'), { ...page, ...links('set-up-v20', 'set-up-v2-0') });
  assert.deepEqual(brokenIn({ ...MYST, ...page, ...links('set-up-v20', 'set-up-v20') }), [
    'a.html#set-up-v20',
    'a.html#set-up-v20',
  ]);
  // These get a number, which depends on all else in the page.
  for (const title of ['Milk', '2024']) assert.throws(() => renamed(files, 'a.md', title), /cannot be written/);
});

test('rename refuses a title that the build would read as code', () => {
  const jekyll = { '_config.yml': 'title: Tea\n' };
  const mdbook = { 'book.toml': '[book]\nsrc = "."\n', 'SUMMARY.md': '- [A](a.md)\n' };
  for (const [site, path, refused, taken] of [
    [docusaurus(), 'docs/a.md', ['Vec<T>', 'Set {name} now', 'a <3'], ['`Vec<T>`', 'Vec\\<T>', 'a < b', '<b>A</b>']],
    [{}, 'a.mdx', ['Vec<T>'], ['New <Badge text="x" />']],
    [VITEPRESS, 'a.md', ['Vec<T>'], ['a <3']],
    [mdbook, 'a.md', ['Set {name}'], ['Set {name} now']],
    [jekyll, 'a.md', ['`{{ name }}`'], ['Vec<T>']],
    [{}, 'a.md', [], ['Vec<T>', 'Set {name}', '`{{ name }}`']],
  ]) {
    const files = { ...site, [path]: `---\ntitle: A\n---\n${PAGE}` };
    for (const title of refused) assert.throws(() => renamed(files, path, title), /as code|template's tag/, title);
    for (const title of taken) assert.ok(renamed(files, path, title)[path].includes(`## ${title}\n`), title);
  }
});

test('sync writes the comments that the build takes', () => {
  const [HTML, MDX] = [(words) => `<!-- ${words} -->`, (words) => `{/* ${words} */}`];
  for (const [site, extension, comment] of [
    [docusaurus(), 'md', HTML],
    [docusaurus(), 'mdx', MDX],
    [docusaurus('future: { v4: true }'), 'md', MDX],
    [docusaurus('future: { v4: { mdx1CompatDisabledByDefault: true } }'), 'md', MDX],
    [docusaurus('future: { v4: { useCssCascadeLayers: true } }'), 'md', HTML],
    [docusaurus('future: { v4: process.env.NEXT }'), 'md', MDX],
    [docusaurus('future: { v4: true }, markdown: { mdx1Compat: { comments: true } }'), 'md', HTML],
    [docusaurus("future: { v4: true }, markdown: { format: 'detect' }"), 'md', HTML],
    [docusaurus('markdown: { mdx1Compat: { comments: false } }'), 'md', MDX],
    [docusaurus('', '^4.0.0'), 'md', MDX],
    [docusaurus('', '^2.4.0'), 'mdx', HTML],
    [{ 'docs/docs.json': '{ "$schema": "https://mintlify.com/docs.json", "navigation": {} }' }, 'md', MDX],
  ]) {
    const path = `docs/a.${extension}`;
    const files = { ...site, [path]: 'See [](./milk.md) and [it][Milk].\n', 'docs/milk.md': '# Milk\n' };
    const changed = written(files, planSync);
    const comments = changed[path].match(/<!--.*?-->|\{\/\*.*?\*\/\}/g);
    assert.deepEqual(comments, ['litdoc:title', 'litdoc:definitions', '/litdoc'].map(comment), JSON.stringify(site));
    assert.deepEqual(written({ ...files, ...changed }, planSync), {});
  }
});

test('a title that sync repeats starts no tag of a template', () => {
  const files = { 'a.md': '[](b.md)\n', 'b.md': '# `{% if %}`, `{{ x }}` and `{# y #}`\n' };
  assert.doesNotMatch(written(files, planSync)['a.md'], /\{[{%#]/);
});

test('rename says so where the ID that it writes is a guess', () => {
  const notesOf = (site, path, title) =>
    planRename(graphOf({ ...site, [path]: `+++\n+++\n${PAGE}` }), { path, fragment: 'old' }, title).notes;
  const zola = { 'zola.toml': 'base_url = "https://example.com"\n' };
  assert.deepEqual(notesOf(zola, 'content/a.md', 'Green tea'), []);
  assert.match(notesOf(zola, 'content/a.md', 'Green чай').join(), /check "#green" .* not in Latin letters/);
  const own = { 'eleventy.config.js': 'export default (c) => c.addPlugin(IdAttributePlugin, { slugify: mine });\n' };
  assert.match(notesOf(own, 'a.md', 'Green tea').join(), /check "#green-tea" .* its own way/);
});

test('Eleventy seeks a source in the input folder before it looks beside the page', () => {
  const files = {
    'eleventy.config.js':
      'export default (config) => [InputPathToUrlTransformPlugin, IdAttributePlugin].map(config.addPlugin);\n',
    'index.md': '## Home\n',
    'tea/index.md': '## Tea\n',
    'tea/green.md': '[x](index.md#home) [x](index.md#tea)\n',
  };
  assert.deepEqual(brokenIn(files), ['index.md#tea']);
});
