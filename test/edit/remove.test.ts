import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { test } from 'node:test';
import { proven } from '../../src/edit/proof/prove.ts';
import { planRemoval } from '../../src/edit/remove.ts';
import { flattened } from '../../src/graph/navigation/entry.ts';
import { navigationOf } from '../../src/graph/navigation/trees.ts';
import { brokenIn, graphOf } from '../support/graph.ts';
import { NAVIGATIONS } from '../support/navigations.ts';
import { Repo } from '../support/repo.ts';

const TEA = {
  'a.md': '# A\n\n## Water\n\n## Milk\n',
  'b.md': '# B\n\n## Water\n\n## Cups\n',
  'c.md': '[a.md](a.md) [two](./a.md#water)\n[three][m]\n\n[m]: a.md#milk\n',
};

function removed(files, paths, target) {
  const graph = graphOf(files);
  const plan = proven(graph, planRemoval(graph, paths, { target }));
  const now = { ...files, ...Object.fromEntries(plan.writes.map(({ path, after }) => [path, after.toString()])) };
  for (const { path } of plan.removals) delete now[path];
  return { now, notes: plan.notes };
}

test('a linked page is refused, with its links and the way out', () => {
  const repo = new Repo(TEA).commit();
  repo.refuses('litdoc rm a.md', /3 links to a\.md would break[\s\S]*c\.md:4 a\.md#milk[\s\S]*--to PAGE/);
  repo.refuses('litdoc rm a.md --redirect', /needs --to/);
  repo.refuses('litdoc rm a.md --to a.md#milk', /removed too/);
  repo.refuses('litdoc rm a.md --to b.md#none', /no anchor "#none"[\s\S]*water, cups/);
  repo.refuses('litdoc rm . --to b.md', /the root/);
  repo.ok('litdoc rm a.md c.md');
  assert.equal(repo.ok('git status --porcelain'), 'D  a.md\nD  c.md\n');
});

test('links keep the anchors that the target has, and the others are named', () => {
  const { now, notes } = removed(TEA, ['a.md'], { path: 'b.md', fragment: 'cups' });
  assert.equal(now['c.md'], '[b.md](b.md#cups) [two](./b.md#water)\n[three][m]\n\n[m]: b.md#cups\n');
  assert.deepEqual(notes, ['c.md:4 linked to #milk, which b.md lacks, and now leads to b.md#cups']);
});

test('the proof refuses a link that misses the successor', () => {
  const graph = graphOf(TEA);
  const plan = planRemoval(graph, ['a.md'], { target: { path: 'b.md' } });
  const [write] = plan.writes;
  for (const wrong of ['c.md', 'b.md#cups']) {
    const after = Buffer.from(write.after.toString().replace('./b.md#water', wrong));
    assert.throws(() => proven(graph, { ...plan, writes: [{ ...write, after }] }), /lead to another place/);
  }
});

for (const [name, { files, path }] of Object.entries(NAVIGATIONS))
  test(`${name} loses the entry of a removed page`, () => {
    const { now } = removed(files, [path('b')]);
    const graph = graphOf(now);
    const pages = flattened(navigationOf(graph, graph.siteOf(path('a'))).flat()).map((entry) => entry.path);
    assert.ok(pages.includes(path('a')) && !pages.includes(path('b')));
    assert.deepEqual(brokenIn(now), brokenIn(files));
  });

test('the pages of a folder go to their namesakes, and the rest to its README', () => {
  const files = {
    'v1/a.md': '',
    'v1/b.md': '',
    'v2/a.md': '',
    'v2/README.md': '',
    'c.md': '[1](v1/a.md) [2](v1/b.md) [3](v1/)\n',
  };
  assert.equal(removed(files, ['v1'], { path: 'v2' }).now['c.md'], '[1](v2/a.md) [2](v2/README.md) [3](v2/)\n');
});

test('an image or an include does not come to show a page', () => {
  const files = {
    'old/a.adoc': '',
    'old/p.png': '',
    'q.png': '',
    'b.adoc': 'include::old/a.adoc[]\n',
    'c.md': '![](old/p.png)\n',
  };
  assert.throws(() => removed(files, ['old'], { path: 'c.md' }), /cannot lead to c\.md/);
  assert.equal(removed(files, ['old/p.png'], { path: 'q.png' }).now['c.md'], '![](q.png)\n');
});

test('a pattern that excluded the page does not come to exclude its successor', () => {
  const files = { 'mkdocs.yml': 'site_name: x\nexclude_docs: |\n  /a.md\n', 'docs/a.md': '', 'docs/b.md': '' };
  assert.equal(removed(files, ['docs/a.md'], { path: 'docs/b.md' }).now['mkdocs.yml'], files['mkdocs.yml']);
});

test('the images that only this page used are named, and stay', () => {
  const { now, notes } = removed(
    { 'a.md': '![](p.png) ![](q.png)\n', 'b.md': '![](q.png)\n', 'p.png': '', 'q.png': '' },
    ['a.md'],
  );
  assert.deepEqual(notes, ['no other page uses the image p.png']);
  assert.ok('p.png' in now);
});

test("a redirect keeps the page's URL and those that led to it", () => {
  const repo = new Repo({
    'hugo.toml': 'baseURL = "https://tea.example/"\n',
    'content/a.md': '---\ntitle: A\naliases: [/older/]\n---\n',
    'content/x/b.md': '---\ntitle: B\naliases: [near]\n---\n',
    'content/c.md': '---\ntitle: C\n---\n[1](/a/) [2](/older/) [3]({{< relref "a.md" >}})\n',
  }).commit();
  assert.match(repo.ok('litdoc rm content/a.md --to content/x/b.md --redirect'), /redirected 2 URLs/);
  assert.equal(repo.read('content/x/b.md'), '---\ntitle: B\naliases: [near, /a/, /older/]\n---\n');
  assert.match(repo.read('content/c.md'), /\[1\]\(\/x\/b\/\) \[2\]\(\/x\/b\/\) .*"x\/b\.md"/);
});

test('a redirect in the settings names the anchor, and older ones follow', () => {
  const config = 'site_name: x\nplugins:\n  - redirects:\n      redirect_maps:\n        old.md: a.md\n';
  const repo = new Repo({ 'mkdocs.yml': config, 'docs/a.md': '# A\n', 'docs/b.md': TEA['b.md'] }).commit();
  repo.ok("litdoc rm docs/a.md --to 'docs/b.md#cups' --redirect");
  assert.match(repo.read('mkdocs.yml'), / a\.md: "b\.md#cups"\n +old\.md: "b\.md#cups"\n/);
});

test('work that git lacks is named and comes back, and what git ignores stays', () => {
  const repo = new Repo({ '.gitignore': '*.log\n', 'd/a.md': 'old\n', 'd/k.md': '', 'far/b.md': '' }).commit();
  repo.write({ 'd/a.md': 'staged\n' }).ok('git add d && ln -s ../far d/link');
  repo.write({ 'd/a.md': 'unstaged\n', 'd/new.md': 'new\n', 'd/x.log': 'log\n' });
  const state = repo.state();
  assert.match(
    repo.ok('litdoc rm -n d'),
    /deleted file mode 100644\n--- a\/d\/a\.md\n\+\+\+ \/dev\/null\n.*\n-unstaged/,
  );
  assert.match(
    repo.ok('litdoc rm d 2>&1'),
    /present text of d\/a\.md, d\/link(,| and) d\/new\.md:.*\n.*d stays on disk/,
  );
  assert.deepEqual(
    ['d/a.md', 'd/x.log', 'far/b.md'].map((path) => existsSync(`${repo.dir}/${path}`)),
    [false, true, true],
  );
  repo.ok('litdoc undo');
  assert.deepEqual(repo.state(), state);
});

test('a generated list loses its row, and --mentions names the successor', () => {
  const list = '<!-- litdoc:list tag=tea -->\n<!-- /litdoc -->\n';
  const repo = new Repo({
    'README.md': list,
    'd/a.md': '---\ntags: [tea]\n---\n# A\n',
    'd/b.md': '---\ntags: [tea]\n---\n# B\n',
    Makefile: 'all:\n\tcat d/a.md\n',
  });
  repo.ok('litdoc sync');
  assert.match(repo.commit().read('README.md'), /d\/a\.md/);
  repo.ok('litdoc rm d/a.md --to d/b.md --mentions && litdoc sync --check');
  assert.equal(repo.read('README.md').match(/\.md\)/g).length, 1);
  assert.equal(repo.read('Makefile'), 'all:\n\tcat d/b.md\n');
});

test("Sphinx's references to a label of the page lead to the successor", () => {
  const files = {
    'conf.py': 'project = "x"\n',
    'index.rst': 'I\n=\n\n.. toctree::\n\n   a\n   b\n\n:ref:`old` :ref:`it <old>` :doc:`a`\n',
    'a.rst': '.. _old:\n\nA\n=\n',
    'b.rst': 'B\n=\n',
  };
  assert.match(
    removed(files, ['a.rst'], { path: 'b.rst' }).now['index.rst'],
    /\n\n {3}b\n\n:doc:`b` :doc:`it <b>` :doc:`b`\n$/,
  );
  assert.match(removed(files, ['a.rst'], { path: 'b.rst', fragment: 'b' }).now['index.rst'], /:doc:`b` .* :doc:`b`\n$/);
  assert.throws(() => removed(files, ['index.rst']), /cannot build the site without index\.rst/);
});

test("a plugin's list of pages loses a page that goes, and gains one that is split off", () => {
  const config = (items) =>
    `site_name: T\nplugins:\n  - llmstxt:\n      sections:\n        Tea:\n${items.map((item) => `          - ${item}\n`).join('')}`;
  const files = { 'docs/a.md': TEA['a.md'], 'docs/b.md': TEA['b.md'], 'docs/index.md': '# Tea\n' };
  const repo = new Repo({
    ...files,
    'mkdocs.yml': `${config(['a.md', 'b.md: On cups'])}nav:\n  - a.md\n  - b.md\n`,
  }).commit();
  repo.ok('litdoc mv docs/a.md#milk docs/milk.md && litdoc mv docs/b.md#cups docs/cups.md');
  assert.equal(
    repo.read('mkdocs.yml'),
    `${config(['a.md', 'milk.md', 'b.md: On cups', 'cups.md: Cups'])}nav:\n  - a.md\n  - milk.md\n  - b.md\n  - cups.md\n`,
  );
  repo.ok('litdoc rm docs/b.md && litdoc rm docs/a.md --to docs/milk.md && litdoc mv docs/cups.md# docs/milk.md');
  assert.equal(repo.read('mkdocs.yml'), `${config(['milk.md'])}nav:\n  - milk.md\n`);
  repo.refuses('litdoc rm docs/milk.md', /mkdocs\.yml:6 milk\.md/);
});

const BARS = {
  VitePress: [
    'docs/.vitepress/config.js',
    (items) => `export default { themeConfig: { nav: [${items}], sidebar: [{ text: 'C', link: '/c' }] } };\n`,
    (name) => `{ text: 'Go', link: '/${name}' }`,
  ],
  Docusaurus: [
    'docusaurus.config.js',
    (items) =>
      `export default { baseUrl: '/', presets: [['classic', {}]], themeConfig: { navbar: { items: [${items}] }, footer: { links: [{ title: 'T', items: [${items}] }] } } };\n`,
    (name) => `{ label: 'Go', to: '/docs/${name}' }`,
  ],
};
for (const [generator, [file, config, item]] of Object.entries(BARS))
  test(`${generator}: an item of a bar is dropped, or led to the successor`, () => {
    const listing = (...names) => config(names.map(item).join(', '));
    const files = { [file]: listing('a', 'c'), 'docs/a.md': '# A\n', 'docs/b.md': '# B\n', 'docs/c.md': '# C\n' };
    assert.equal(removed(files, ['docs/a.md']).now[file], listing('c'));
    assert.equal(removed(files, ['docs/a.md'], { path: 'docs/b.md' }).now[file], listing('b', 'c'));
  });

test('a pair of a path and a label is one entry', () => {
  const [file, config] = [
    'docs/.vuepress/config.js',
    (items) => `module.exports = { themeConfig: { sidebar: [${items}] } };\n`,
  ];
  const repo = new Repo({
    [file]: config("['/a', 'A'], ['/b', 'B']"),
    'docs/a.md': TEA['a.md'],
    'docs/b.md': TEA['b.md'],
  }).commit();
  repo.ok('litdoc mv docs/a.md#milk docs/milk.md && litdoc rm docs/a.md && litdoc rename docs/b.md Bowls');
  assert.equal(repo.read(file), config("['/milk', 'Milk'], ['/b', 'Bowls']"));
});

test('the last line does not put one link in two files', () => {
  const repo = new Repo({
    'mkdocs.yml': 'site_name: T\nnav:\n  - a.md\n  - b.md\n',
    'docs/a.md': '# A\n',
    'docs/b.md': '# B\n',
    'docs/c.md': '[x](a.md)\n',
  }).commit();
  assert.match(repo.ok('litdoc rm docs/a.md --to docs/b.md'), /rewrote 1 link; changed 2 files/);
});
