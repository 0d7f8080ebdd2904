import assert from 'node:assert/strict';
import { test } from 'node:test';
import { groupBy } from '../../src/base/collections.ts';
import { brokenIn, unjudgedIn } from '../support/graph.ts';
import { Repo } from '../support/repo.ts';

const config = (options = '', more = '') => `export default { presets: [['classic', { ${options} }]], ${more} };\n`;
const site = (files, options, more) => ({ 'docusaurus.config.js': config(options, more), ...files });
const links = (...targets) => targets.map((target) => `[x](${target})\n\n`).join('');
const fields = (text, body = '') => `---\n${text}\n---\n${body}`;
const GERMAN = "i18n: { defaultLocale: 'en', locales: ['en', 'de'] }";
const DE = 'i18n/de/docusaurus-plugin-content-docs/current';

/** Of the links that `page` is given, just the bad ones are reported, and all are judged. */
function assertVerdicts(files, page, good, bad) {
  const all = { ...files, [page]: (files[page] ?? '') + links(...good, ...bad) };
  assert.deepEqual(brokenIn(all), bad);
  assert.deepEqual(unjudgedIn(all), []);
}

test('a doc is published by its id, its slug, and its path without numbers', () => {
  const files = site({
    'docs/01-a/02-b.md': '',
    'docs/01-a/c.md': fields('id: own'),
    'docs/01-a/d.md': fields('slug: ../up'),
    'docs/e/e.md': '',
    'docs/1.2-f.md': '',
    'docs/3-g.md': fields('parse_number_prefixes: false'),
    'docs/draft.md': fields('draft: true'),
    'docs/_part.md': '',
  });
  assertVerdicts(
    files,
    'docs/x.md',
    ['a/b', '/docs/a/own/', 'up', 'e', '1.2-f', '3-g', '01-a/c.md', '/e/e.md', '@site/docs/draft.md'],
    ['01-a/02-b', 'a/c', 'e/e', 'g', 'draft', 'draft.md', '_part.md'],
  );
});

test('docs, posts, pages and static files share one table, but a file link stays in its plugin', () => {
  const files = site(
    { 'blog/2020-01-02-a/index.md': '', 'src/pages/b.tsx': '', 'more/c.md': '', 'public/d.pdf': '' },
    '',
    "baseUrl: '/p/', staticDirectories: ['public'], plugins: [['content-docs', { id: 'm', path: 'more', routeBasePath: 'm' }]]",
  );
  assertVerdicts(
    files,
    'docs/x.md',
    ['/blog', '/blog/2020/01/02/a', '/b', '/p/m/c', '/d.pdf', 'pathname:///d.pdf'],
    ['/blog/a', '/more/c', '../more/c.md', 'pathname:///e.pdf'],
  );
});

test('trailingSlash decides where a relative URL starts', () => {
  const files = { 'docs/a/index.md': '', 'docs/a/b.md': '' };
  assertVerdicts(site(files), 'docs/a/index.md', ['b'], ['a/b']);
  assertVerdicts(site(files, '', 'trailingSlash: false'), 'docs/a/index.md', ['a/b'], ['b']);
  assertVerdicts(site(files, '', 'trailingSlash: true'), 'docs/a/b.md', ['../b'], ['b']);
});

test('the latest version has the plain URLs, and the docs stand in for one that a script copies', () => {
  const files = { 'versions.json': '["2", "1"]', 'versioned_docs/version-1/old.md': '', 'docs/new.md': '' };
  const stored = site({ ...files, 'versioned_docs/version-2/now.md': '' });
  assertVerdicts(stored, 'docs/x.md', ['/docs/now', '/docs/1/old', '/docs/next/new'], ['/docs/new', '/docs/2/now']);
  assertVerdicts(site(files, 'docs: { includeCurrentVersion: false }'), 'docs/x.md', ['/docs/new'], ['/docs/next/new']);
});

test('a URL in a translation stays in its language, and falls back to the original', () => {
  const files = site(
    { 'docs/a.md': '## Water', 'docs/b.md': '## Milk', 'docs/x.md': '', [`${DE}/a.md`]: '## Wasser' },
    '',
    GERMAN,
  );
  assertVerdicts(files, `${DE}/x.md`, ['/docs/a#wasser', '/de/docs/b#milk', 'b.md'], ['/docs/a#water', './b.md']);
});

test('a title has no ID but counts as a repeat, except in a post', () => {
  const page = '# Tea\n\n## Tea\n\n## A {#own}\n\n## B {/* #noted */}\n\n<h2>Raw</h2>\n\n';
  const files = site({ 'docs/x.md': page, 'blog/p.md': page });
  assertVerdicts(files, 'docs/x.md', ['#tea-1', '#own', '#noted', '/blog/p#tea'], ['#tea', '#a', '#raw']);
});

test('partials and components bring their IDs, and only a computed ID leaves doubt', () => {
  const files = site({
    'docs/x.mdx':
      "```mdx-code-block\nimport Part from './_p.md';\n```\n\nimport Box from '@site/src/Box';\nimport Tabs from '@theme/Tabs';\n\n<Part /><Box /><Tabs />\n\n",
    'docs/_p.md': '## Shared',
    'src/Box.js': 'export default () => <div id="box" />;',
  });
  assertVerdicts(files, 'docs/x.mdx', ['#shared', '#box'], ['#gone']);
  const computed = { ...files, 'src/Box.js': 'export default (p) => <div id={p.of} />;', 'docs/y.md': links('x#any') };
  assert.deepEqual([brokenIn(computed), unjudgedIn(computed)], [[], ['x#any']]);
});

test('math hides links only with remark-math', () => {
  const files = { 'docs/a.md': '$[a](b)$' };
  assert.deepEqual(brokenIn(site(files)), ['b']);
  assert.deepEqual(brokenIn(site(files, "docs: { remarkPlugins: [require('remark-math')] }")), []);
});

test('doubt is as narrow as its cause', () => {
  const page = { 'docs/a.md': links('/api/x', '/other', '/docs/gone', '/v2/a') };
  const unjudged = (options, more, files) => unjudgedIn(site({ ...page, ...files }, options, more));
  assert.deepEqual(unjudged('', "plugins: ['docusaurus-plugin-sass']"), []);
  assert.deepEqual(unjudged('', "plugins: [['some-plugin', { route: '/api' }]]"), ['/api/x']);
  assert.deepEqual(unjudged('', "plugins: ['some-plugin']"), ['/api/x', '/other', '/v2/a']);
  assert.deepEqual(unjudged('', "plugins: ['./own']", { 'own.js': 'export default () => ({});' }), []);
  assert.deepEqual(unjudged('docs: { lastVersion: process.env.LAST }'), ['/v2/a']);
  assert.deepEqual(unjudged('', '', { '.gitignore': 'docs/gone/*\n' }), ['/docs/gone']);
});

test('an import from a folder that a plugin fills is not judged', () => {
  const page = "import A from './api/a.md';\nimport B from '!!raw-loader!./b.js';\n";
  const files = site({ 'docs/x.mdx': page }, '', "plugins: [['docusaurus-plugin-typedoc', { out: 'docs/api' }]]");
  assert.deepEqual([brokenIn(files), unjudgedIn(files)], [['./b.js'], ['./api/a.md']]);
});

test('what git ignores may be made before the build', () => {
  const files = site({
    '.gitignore': '.cache\n*.log\nversioned_docs/*/news.md\n',
    'versions.json': '["1"]',
    'versioned_docs/version-1/a.mdx': `import A from '@site/.cache/a.ts';\nimport B from './\\_b.md';\n\n${links('news', 'gone')}`,
    'versioned_docs/version-1/_b.md': '',
    'docs/c.md': '',
  });
  assert.deepEqual([brokenIn(files), unjudgedIn(files)], [['gone'], ['@site/.cache/a.ts', 'news']]);
});

test('a missing file behind pathname:// is an error, and no mere warning', () => {
  const { problems } = new Repo(site({ 'docs/a.md': links('pathname:///a.pdf') })).lint();
  assert.deepEqual(
    problems.map(({ severity }) => severity),
    ['error'],
  );
});

test('settings of the wrong shape are passed over', () => {
  for (const text of ['{{{', 'export default { presets: 1, plugins: [[], null, [7]], i18n: [], themeConfig: "" };'])
    assert.deepEqual(brokenIn({ 'docusaurus.config.js': text, 'versions.json': '{', 'docs/a.md': links('b.md') }), [
      'b.md',
    ]);
});

/** A site beside its docs, which names the folder `drinks` in every way that it can. */
const naming = (drinks) => ({
  'web/docusaurus.config.js': config(
    "docs: { path: '../docs', sidebarPath: './sidebars.ts' }",
    `${GERMAN}, plugins: [['client-redirects', { redirects: [{ from: '/t', to: '/docs/${drinks}/tea' }] }]],
    themeConfig: { navbar: { items: [{ type: 'doc', docId: '${drinks}/tea' }] }, footer: { links: [{ items: [{ to: 'docs/${drinks}/tea' }] }] } }`,
  ),
  'web/sidebars.ts': `export default { a: { Short: ['${drinks}/tea'] }, b: [
    { type: 'category', label: 'All of It', link: { type: 'generated-index' }, items: [{ type: 'ref', id: '${drinks}/tea' }] },
    { type: 'autogenerated', dirName: '${drinks}' }, { type: 'link', href: '/docs/${drinks}/tea' }] } satisfies Sidebars;`,
  'web/src/pages/index.js': `export default () => <Link to="/docs/${drinks}/tea" />;`,
  'docs/home.mdx': fields(
    `pagination_next: ${drinks}/tea\nimage: ./${drinks}/cup.png`,
    `<img src={require('./${drinks}/cup.png').default} />\n\n${links('/t', 'category/all-of-it', `category/${drinks}`, `pathname:///docs/${drinks}/tea`)}`,
  ),
  [`web/${DE}/home.mdx`]: links(`/docs/${drinks}/tea#wasser`, `/de/docs/${drinks}/tea`),
  [`web/${DE}/${drinks}/tea.md`]: '## Wasser\n',
  [`docs/${drinks}/tea.md`]: '## Water\n',
  [`docs/${drinks}/cup.png`]: 'png',
  [`docs/${drinks}/_category_.yml`]: 'link:\n  type: generated-index\n',
});

test('mv rewrites all that names a folder, and takes its translations along', () => {
  const repo = new Repo(naming('drinks'));
  assert.deepEqual(repo.problems(), []);
  repo.ok('litdoc mv docs/drinks docs/brews');
  for (const [path, text] of Object.entries(naming('brews'))) assert.equal(repo.read(path), text, path);
});

test('the hook reports the settings and the code that name a deleted page', () => {
  const repo = new Repo(naming('drinks'));
  repo.ok('git rm -q docs/drinks/tea.md');
  const paths = repo.json('litdoc lint --staged').problems.map(({ path }) => path.split('/').at(-1));
  const counts = Object.fromEntries([...groupBy(paths, (path) => path)].map(([path, all]) => [path, all.length]));
  assert.deepEqual(counts, { 'home.mdx': 4, 'docusaurus.config.js': 3, 'sidebars.ts': 3, 'index.js': 1 });
});

test('a category may name a doc of its own folder by the end of its ID', () => {
  const category = (id) => `{ "link": { "type": "doc", "id": "${id}" } }`;
  const files = { 'docs/a/b.md': '', 'docs/a/_category_.json': category('b'), 'docs/c/_category_.json': category('b') };
  assert.deepEqual(new Repo(site(files)).problems(), ['docs/c/_category_.json:1 missing-file']);
});

test('sidebarPath is found as a module is', () => {
  for (const name of ['./sidebars.js', './sidebars']) {
    const files = { 'docs/a.md': '', 'sidebars.ts': "export default { docs: ['a', 'gone'] };" };
    const repo = new Repo(site(files, `docs: { sidebarPath: require.resolve('${name}') }`));
    assert.deepEqual(repo.problems(), ['sidebars.ts:1 missing-file']);
  }
});

const choosing = (api, faq) =>
  site(
    { [`docs/${api}/a.md`]: '', [`docs/${api}/old.md`]: '', 'docs/use/b.md': '', [`docs/${faq}`]: '' },
    `docs: { include: ['{gone,${api},use}/**/*.md', './${faq}'], exclude: ['${api}/old*'] }`,
    `themeConfig: { navbar: { items: [{ to: 'docs/${api}/a' }] } }`,
  );

test('mv rewrites the names in the globs that choose the docs', () => {
  const repo = new Repo(choosing('api', 'faq.md'));
  assert.deepEqual(repo.problems(), []);
  repo.ok('litdoc mv docs/api docs/more/ref; litdoc mv docs/faq.md docs/help.md');
  for (const [path, text] of Object.entries(choosing('more/ref', 'help.md'))) assert.equal(repo.read(path), text, path);
});

test('mv says so when a page leaves the globs, and keeps those that other versions need', () => {
  const versioned = { 'versions.json': '["1"]', 'versioned_docs/version-1/api/a.md': '' };
  for (const [more, move] of [
    [{}, 'docs/api/a.md docs/ref/a.md'],
    [versioned, 'docs/api docs/ref'],
  ]) {
    const files = { ...choosing('api', 'faq.md'), ...more };
    const repo = new Repo(files);
    assert.match(repo.ok(`litdoc mv ${move} 2>&1`), /no site publishes docs\/ref\/a\.md after this move/);
    assert.equal(repo.read('docusaurus.config.js'), files['docusaurus.config.js']);
  }
});

test("mv rewrites a host's redirect target that ends in :splat", () => {
  const repo = new Repo(site({ 'docs/a/b.md': '', 'static/_redirects': '/old* /docs/a/b:splat\n' }));
  repo.ok('litdoc mv docs/a docs/c');
  assert.equal(repo.read('static/_redirects'), '/old* /docs/c/b:splat\n');
});
