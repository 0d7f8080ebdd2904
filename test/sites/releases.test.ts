// Rules that a release of a generator brought, or that only a build shows.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { brokenIn, rulesIn, unjudgedIn } from '../support/graph.ts';
import { Repo } from '../support/repo.ts';

const page = (text = '', fields = '') => `---\ntitle: P\n${fields}---\n${text}\n`;
const links = (...urls) => urls.map((url) => `[a](${url})`).join('\n\n');
const hugo = (more = '') => ({ 'hugo.toml': `baseURL = "https://tea.example/"\n${more}` });

test('Hugo drops the IDs of raw HTML unless it is told to keep it', () => {
  const body = `<a id="raw"></a>\n\n{{< details >}}<a id="boxed"></a>{{< /details >}}\n\n~~~go {#code}\nx\n~~~\n\n`;
  const content = { 'content/a.md': page(body + links('#raw', '#boxed', '#code')) };
  assert.deepEqual(brokenIn({ ...hugo(), ...content }), ['#raw']);
  assert.deepEqual(brokenIn({ ...hugo('markup.goldmark.renderer.unsafe = true'), ...content }), []);
});

test("each of Hugo's versions has its own pages, and a permalink may be for one language", () => {
  const config = `[versions."v1.0"]\n[versions."v2.0"]\n[languages.en]\n[languages.de]
[[module.mounts]]\nsource = "old"\ntarget = "content"\nsites.matrix.versions = ["v1.*"]
[[module.mounts]]\nsource = "content"\ntarget = "content"
[[permalinks]]\npattern = "/sorten/:contentbasename/"\ntarget = { path = "/teas/**", sites.matrix.languages = ["de"] }`;
  const bad = ['/urn/', '/v1.0/teas/green/', '/sorten/green/'];
  const files = { 'old/urn.md': page(), 'content/teas/green.md': page(), 'content/teas/green.de.md': page() };
  const home = page(links('/v1.0/urn/', '/teas/green/', '/de/sorten/green/', ...bad));
  assert.deepEqual(brokenIn({ ...hugo(config), ...files, 'content/_index.md': home }), bad);
});

test("a file's name gives Hugo a slug only where it gives the date", () => {
  const files = {
    ...hugo('frontmatter.date = ["date", ":filename"]'),
    'content/2024-03-04-dated.md': page('', 'date: 2024-03-04\n'),
    'content/2024-03-04-named.md': page(links('/2024-03-04-dated/', '/named/', '/dated/')),
  };
  assert.deepEqual(brokenIn(files), ['/dated/']);
});

test("an image's text is in a heading's ID where the generator puts it there", () => {
  const text = page(`## ![Pot](https://a.example/p.png) Water\n\n${links('#pot-water')}`);
  const vitepress = (version) => ({
    '.vitepress/config.mjs': 'export default {}',
    'package.json': JSON.stringify({ devDependencies: { vitepress: version } }),
    'a.md': `${text}\n${links('#Pot-Water')}`,
  });
  assert.deepEqual(brokenIn({ ...hugo(), 'content/a.md': text }), []);
  assert.deepEqual(brokenIn({ 'docusaurus.config.js': 'export default {}', 'docs/a.md': text }), []);
  assert.deepEqual(brokenIn(vitepress('^2.0.0-alpha.21')), []);
  assert.deepEqual(brokenIn(vitepress('^1.6.4')), ['#pot-water', '#Pot-Water']);
});

test('a page of Docusaurus may say that it is not MDX', () => {
  const site = (fields) => ({
    'docusaurus.config.js': "export default { presets: [['classic', {}]] }",
    'docs/a.md': page('Code:\n\n    [a](gone.md)', fields),
  });
  assert.deepEqual([brokenIn(site('')), brokenIn(site('mdx:\n  format: md\n'))], [['gone.md'], []]);
});

test('Jekyll reads YAML 1.1, and from version 4 on its tags add the base', () => {
  const site = (version) => ({
    Gemfile: `gem "jekyll", "~> ${version}"`,
    '_config.yml': 'baseurl: /tea\ncollections:\n  pots:\n    output: yes\n',
    '_pots/urn.md': page(),
    'old.md': page('', 'published: no\n'),
    'a.md': page(links('pots/urn.html', 'old.html', '{% link a.md %}', '{{ site.baseurl }}{% link _pots/urn.md %}')),
  });
  assert.deepEqual(brokenIn(site('4.3')), ['old.html', '_pots/urn.md']);
  assert.deepEqual(brokenIn(site('3.9')), ['old.html', 'a.md']);
});

test('sync writes a link that works whether or not GitHub Pages builds the site', () => {
  const repo = new Repo({ '_config.yml': 'defaults: []\n', 'milk.md': page('# Milk'), 'a.md': page('[[Milk]]') });
  assert.match(repo.ok('litdoc sync; cat a.md'), /\[Milk\]: milk\.html/);
});

test("MkDocs has the IDs of fences and blocks, a post's links, and the offline plugin's URLs", () => {
  const blocks =
    '``` { .py #code }\nx\n```\n\n/// figure-caption | #pot\nx\n///\n\n/// note | Issue #no\n    attrs: {id: box}\n///\n\n';
  const files = {
    'properdocs.yml': 'plugins:\n  - blog\n  - offline:\n      enabled: yes\n',
    'docs/a.md': page(blocks + links('#code', '#pot', '#box', '#no', 'a.html'), 'links: [other.md]\n'),
    'docs/blog/posts/b.md': page('', 'date: 2024-03-04\nlinks:\n  - a.md\n  - More: [gone.md]\n'),
  };
  assert.deepEqual(brokenIn(files), ['#no', 'gone.md']);
});

test("mv keeps the pages that a plugin's options name", () => {
  const config = 'plugins:\n  - digest:\n      pages:\n        - a.md\n        - a.md: About tea\n';
  const repo = new Repo({ 'mkdocs.yml': config, 'docs/a.md': '# A\n' });
  repo.ok('litdoc mv docs/a.md docs/b.md');
  assert.equal(repo.ok('cat mkdocs.yml'), config.replaceAll('a.md', 'b.md'));
});

test('Sphinx needs a title for a bare ref, one place for a label, and an even toctree', () => {
  const files = {
    'conf.py': 'project = "Tea"\nextensions = ["nbsphinx", "nbsphinx_link"]\n',
    'index.rst':
      '.. toctree::\n   :hidden:\n\n    a\n   c#\n   tour\n\n:ref:`text` :ref:`see <text>` :ref:`term` :ref:`twice`\n',
    'a.rst': '.. _text:\n\nWords.\n\n.. _term:\n\nUrn\n   A pot.\n\n.. _twice:\n\nA\n=\n',
    'c#.rst': '.. _twice:\n\nC\n=\n',
    'tour.nblink': '{}',
  };
  assert.deepEqual(brokenIn(files), ['a', 'text', 'twice']);
  assert.deepEqual(rulesIn(files), ['missing-file', 'missing-anchor', 'duplicate-id']);
});

test("a page that a toctree's pattern lists is no orphan", () => {
  const repo = new Repo({
    '.litdoc.json': '{ "rules": { "orphan-page": "warning" } }',
    'conf.py': 'project = "Tea"\n',
    'index.rst': '.. toctree::\n   :glob:\n\n   use/*\n',
    'use/a.rst': 'A\n=\n',
    'lost.rst': 'B\n=\n',
  });
  assert.deepEqual(
    repo.lint().problems.map(({ path }) => path),
    ['lost.rst'],
  );
});

test('nbsphinx keeps the capitals of an ID, and math holds no heading', () => {
  const cells = [{ cell_type: 'markdown', source: '## Hot tea\n\n$$\nspeed\n=\nway\n$$' }];
  const bad = ['n.html#hot-tea', 'n.html#$$-speed'];
  const files = {
    'conf.py': 'project = "Tea"\nextensions = ["nbsphinx"]\n',
    'index.rst': ['n.html#Hot-tea', 'n.ipynb#hot-tea', ...bad, 'n.ipynb#speed']
      .map((url) => `\`a <${url}>\`__`)
      .join('\n'),
    'n.ipynb': JSON.stringify({ cells, nbformat: 4 }),
  };
  assert.deepEqual(brokenIn(files), [...bad, 'n.ipynb#speed']);
});

test('MyST refuses a folder, and an anchor after a name without its suffix', () => {
  const files = {
    'conf.py': 'extensions = ["myst_parser"]\nmyst_heading_anchors = 2\nmyst_enable_extensions = ["attrs_inline"]\n',
    'index.md': `${links('t/b#s', 't/', 't/b', 't/b.md#s', '#genindex')} [a](t/b.html){.external} [a](pot){.external}`,
    't/b.md': '## S\n',
  };
  assert.deepEqual(brokenIn(files), ['t/b#s', 't/', 'pot']);
});

test("Antora redirects by page-aliases, and an image's xref follows a move", () => {
  const repo = new Repo({
    'antora.yml': 'name: tea\nversion: ~\n',
    'modules/ROOT/pages/a.adoc': '= A\n:page-aliases: old.adoc\n\nText\n',
    'modules/pots/images/p.png': '',
    'modules/pots/pages/b.adoc': '= B\r\n\r\nimage::p.png[P,xref=ROOT:a.adoc]\r\n',
  });
  assert.doesNotMatch(
    repo.ok('litdoc mv --redirect modules/ROOT/pages/a.adoc modules/pots/pages/c.adoc 2>&1'),
    /mention/,
  );
  repo.ok('litdoc mv --redirect --mentions modules/pots/pages/b.adoc modules/pots/pages/d.adoc');
  assert.equal(repo.ok('cat modules/pots/pages/c.adoc'), '= A\n:page-aliases: ROOT:old.adoc, ROOT:a.adoc\n\nText\n');
  assert.match(
    repo.ok('cat modules/pots/pages/d.adoc'),
    /^= B\r\n:page-aliases: b\.adoc\r\n\r\n.*xref=(?:pots:)?c\.adoc\]/,
  );
});

const SMALL_RULES = {
  "Zola's drafts": [
    {
      'config.toml': 'base_url = "/"',
      'content/b/_index.md': '+++\ndraft = true\n+++\n',
      'content/b/c.md': '+++\n+++\n',
    },
    ['content/a.md', ['@/a.md'], ['@/b/c.md', '/b/c/']],
  ],
  "DocFX's lists of files": [
    { 'docfx.json': '{ "build": { "content": [{ "files": "*.md" }] } }', 'b/c.md': '' },
    ['a.md', ['a.md'], ['b/c.md']],
  ],
  "Mintlify's endings and emoji": [
    { 'docs.json': '{ "navigation": {}, "colors": { "primary": "red" } }', 'b.mdx': '## 🚀 Go' },
    ['a.mdx', ['./b.mdx#-go'], ['/b.mdx']],
  ],
  "Fumadocs' dot and computed languages": [
    {
      'source.config.ts': "import 'fumadocs-mdx'",
      'next.config.mjs': 'export default {}',
      'lib/i18n.ts': "export const i18n = { defaultLanguage: 'en', languages: find() }",
      'content/docs/b.mdx': '',
      'content/docs/b.de.mdx': '',
    },
    ['content/docs/a.mdx', ['./b.mdx', '/de/docs/b'], ['b.mdx']],
  ],
  "docsify's routes": [
    { 'index.html': '<script>window.$docsify = {}</script>', '.nojekyll': '', 'm.pdf': '', 'b/README.md': '' },
    ['a.md', ['b/', "m.pdf ':ignore'"], ['b', 'm.pdf']],
  ],
  "ExDoc's IDs and redirects": [
    { 'mix.exs': '[extras: ["a.md", "b.md"], redirects: %{"old" => "b"}]', 'b.md': '## Two\n#### Four\n' },
    ['a.md', ['b.html#two', 'b.md#four', 'old.html'], ['b.html#four']],
  ],
  "Documenter's folder": [
    { 'docs/make.jl': 'makedocs()', 'docs/src/b.md': '', 'README.md': '' },
    ['docs/src/index.md', ['b.md'], ['../../README.md', 'b/']],
  ],
  "Eleventy's bare headings": [
    { 'eleventy.config.js': 'export default function () {}', 'b.md': '## Tea\n' },
    ['a.md', ['../b/'], ['../b/#tea']],
  ],
  "GitLab's includes and uploads": [
    { '.gitlab-ci.yml': '', 'b.md': '::include{file=c.md}\n', 'c.md': '## Tea\n' },
    ['a.md', ['b.md#tea', `/uploads/${'0'.repeat(32)}/p.png`], ['/uploads/p.png']],
  ],
  'repeated attributes, and files on one disk': [
    { 'b.md': '<div id="one" id="two"></div>\n' },
    ['a.md', ['b.md#one', 'file:///etc/hosts'], ['b.md#two', 'file:///home/ann/tea/b.md']],
  ],
};

for (const [name, [files, [path, good, bad]]] of Object.entries(SMALL_RULES))
  test(name, () => assert.deepEqual(brokenIn({ ...files, [path]: links(...good, ...bad) }), bad));

test('mv follows a link of Eleventy that climbs above the root', () => {
  const repo = new Repo({
    'eleventy.config.js': 'export default function () {}',
    'index.md': '[a](../a/)\n',
    'a.md': '',
  });
  assert.equal(repo.ok('litdoc mv a.md b.md >&2; cat index.md'), '[a](b/)\n');
});

test('what may be no link is not judged: a short UID, a template, the label of a changelog entry', () => {
  const docfx = {
    'docfx.json': '{ "build": { "content": ["*.md"] } }',
    'a.md': page('@tea, @ann, a@b.example, `@c`', 'uid: tea\n'),
  };
  const loose = { 'changelog/a.md': 'By [Ann][ann].\n', 'layouts/s.md': '{{ printf "[a](%s)" . }}\n' };
  assert.deepEqual([unjudgedIn(docfx), unjudgedIn(loose), brokenIn(loose)], [['ann'], ['ann', '%s'], []]);
});

test('an id in front matter may repeat in another folder, until IDs are used as names', () => {
  const intro = '---\nid: intro\n---\n';
  const rules = (more) =>
    new Repo({ 'a/one.md': intro, 'b/one.md': intro, ...more }).lint().problems.map(({ rule }) => rule);
  assert.deepEqual(rules({ 'a/one.de.md': intro }), []);
  assert.ok(rules({ 'a/two.md': intro }).includes('duplicate-id'));
  assert.ok(rules({ 'c.md': '[[intro]]\n' }).includes('duplicate-id'));
});

test('a page that is split into two copies keeps its old problems old', () => {
  const repo = new Repo({ 'docs/a.md': '# A\n\n[a](#gone)\n' });
  repo.ok('mkdir one; cp docs/a.md one/; git mv docs two; git add -A; litdoc lint --staged');
});

test('a blank before the parenthesis is a slip only where a file of the tree follows', () => {
  const text = '[The guide] (b.md), [Start] (twice), [Node] (node.js), `[code] (b.md)`\n';
  assert.deepEqual(rulesIn({ 'a.md': text, 'b.md': '' }), ['blank-in-destination']);
});

const vitepress = (version, config = '{}') => ({
  '.vitepress/config.mjs': `export default ${config}`,
  'package.json': JSON.stringify({ devDependencies: { vitepress: version } }),
});
const MYST = { 'conf.py': 'extensions = ["myst_parser"]\nmyst_heading_anchors = 2\n' };

test('a heading in HTML gets no ID from a generator, and counts as no repeat', () => {
  const text = page(`<h2>Raw</h2>\n\n<h2 id="own">Tea</h2>\n\n## Tea\n\n${links('#raw', '#own', '#tea')}`);
  const mkdocs = { 'mkdocs.yml': 'site_name: Tea\n' };
  for (const files of [
    { ...mkdocs, 'docs/a.md': text },
    { ...hugo('markup.goldmark.renderer.unsafe = true'), 'content/a.md': text },
    { Gemfile: 'gem "jekyll"', '_config.yml': 'title: Tea\n', 'a.md': text },
    { ...vitepress('1.6.4'), 'a.md': text },
    { ...MYST, 'index.md': text },
  ])
    assert.deepEqual(brokenIn(files), ['#raw'], Object.keys(files)[0]);
  assert.deepEqual(brokenIn({ 'a.md': text }), []);
  assert.deepEqual(brokenIn({ ...mkdocs, 'docs/a.md': '<div markdown>\n<h2>Raw</h2>\n</div>\n\n[a](#raw)' }), []);
});

test("a footnote's mark and a tab shape an ID as the build has it", () => {
  const ids = ['#hot-tea', '#hot2-tea', '#hot-b-tea', '#a-pot', '#apot'];
  const text = `Tea[^a]\n\n## Hot[^b] tea\n\n## A\tpot\n\n${links(...ids)}\n\n[^b]: B b\n\n[^a]: A a\n`;
  const working = (files) => ids.filter((id) => !brokenIn(files).includes(id));
  const book = { 'book.toml': '[book]\n', 'src/SUMMARY.md': '- [A](a.md)\n', 'src/a.md': text };
  assert.deepEqual(working(book), ['#hot2-tea', '#a-pot']);
  assert.deepEqual(working({ ...vitepress('1.6.4'), 'a.md': text }), ['#hot-b-tea', '#apot']);
  for (const site of [vitepress('2.0.0'), vitepress('1.6.4', '{ markdown: { config(md) { md.use(notes) } } }')])
    assert.deepEqual(working({ ...site, 'a.md': text }), ['#hot-tea', '#apot']);
});

test('VitePress 2 misses an ID that is no slug, except from HTML', () => {
  const text = `<a id="My_Id"></a>\n\n## Tea\n\n${links('#My_Id', './a.md#My_Id', '#Tea')} <a href="a.html#My_Id">a</a>`;
  assert.deepEqual(brokenIn({ ...vitepress('2.0.0'), 'a.md': text }), ['#My_Id', './a.md#My_Id']);
  assert.deepEqual(brokenIn({ ...vitepress('1.6.4'), 'a.md': text }), ['#Tea']);
});

test("MyST's bare ref needs a title", () => {
  const blocks = {
    text: 'Words.',
    list: '- One\n- Two',
    note: '```{note}\nx\n```',
    head: '(more)=\n## Head',
    ruled: 'Ruled\n---',
    term: 'Urn\n: A pot.',
    rubric: '```{rubric} R\n```',
  };
  const text = Object.entries(blocks).map(([name, block]) => `{ref}\`${name}\`\n\n(${name})=\n${block}\n\n`);
  const index = `${text.join('')}:::{tip}\n:name: tip\nx\n:::\n\n{ref}\`tip\` {ref}\`see <text>\``;
  assert.deepEqual(brokenIn({ ...MYST, 'index.md': index }), ['text', 'list', 'note', 'tip']);
});
