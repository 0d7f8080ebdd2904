import assert from 'node:assert/strict';
import { test } from 'node:test';
import { planMove } from '../../src/edit/move.ts';
import { emptyPlan, pathMover } from '../../src/edit/plan.ts';
import { proven } from '../../src/edit/proof/prove.ts';
import { withRedirects } from '../../src/edit/redirects.ts';
import { graphOf } from '../support/graph.ts';
import { Repo } from '../support/repo.ts';

/** The files afterwards, and the notes. */
function moved(files, from, to, finish = (_, plan) => plan) {
  const graph = graphOf(files);
  const plan = proven(graph, finish(graph, planMove(graph, [{ from, to }])));
  const written = Object.fromEntries(plan.writes.map(({ path, after }) => [path, after.toString()]));
  const newPath = pathMover(plan.moves);
  const after = Object.entries({ ...files, ...written }).map(([path, text]) => [newPath(path), text]);
  return { ...Object.fromEntries(after), notes: plan.notes.join('\n') };
}
const redirected = (files, from, to) => moved(files, from, to, (graph, plan) => withRedirects(graph, plan).plan);

const PAGE = '---\ntitle: A\n---\n';
const mkdocs = (more = '') => ({ 'mkdocs.yml': `site_name: Tea\n${more}`, 'docs/index.md': '' });
const hugo = (more = '') => ({ 'hugo.toml': `baseURL = "https://example.org/"\n${more}` });
const sphinx = (more = '') => ({ 'conf.py': `project = "Tea"\n${more}`, 'index.rst': '' });
const eleventy = (more = '') => ({ 'eleventy.config.js': `export default function (config) {\n${more}}\n` });
const astro = (own = '', more = '') => ({
  'astro.config.mjs': `import starlight from '@astrojs/starlight';\nexport default { ${more}integrations: [starlight({ ${own} })] };\n`,
});
const BOOK = { 'book.toml': '[book]\ntitle = "Tea"\n', 'src/SUMMARY.md': '- [A](a.md)\n', 'src/a.md': '' };

test('a pattern that leaves drafts out follows their folder, in every generator', () => {
  for (const [site, folder] of [
    [mkdocs('draft_docs: |\r\n  # soon\r\n  *.tmp\r\n\r\n  /drafts/ # later\r\nstrict: true\r\n'), 'docs/'],
    [mkdocs('exclude_docs: drafts/*.md\n'), 'docs/'],
    [mkdocs('plugins:\n  - exclude:\n      glob: ["drafts/*"]\n'), 'docs/'],
    [hugo('[[module.mounts]]\nsource = "content"\ntarget = "content"\nfiles = ["! drafts/**"]\n'), 'content/'],
    [{ '_config.yml': 'permalink: pretty\nexclude: [drafts/*.md]\n', '_layouts/a.html': '' }, ''],
    [sphinx('extensions = ["myst_parser"]\nexclude_patterns = ["drafts/**"]\n'), ''],
    [{ ...eleventy(), '.eleventyignore': 'README.md\n./drafts/\n' }, ''],
    [eleventy('  config.ignores.add("drafts/**");\n'), ''],
    [{ '.vitepress/config.js': "export default { srcExclude: ['./drafts/**'] };\n" }, ''],
    [{ 'docfx.json': '{"build":{"content":[{"files":["**/*.md"],"exclude":["drafts/**"]}]}}' }, ''],
  ]) {
    const after = moved({ ...site, [`${folder}drafts/a.md`]: PAGE }, `${folder}drafts`, `${folder}later`);
    for (const [path, text] of Object.entries(site)) assert.equal(after[path], text.replace('drafts', 'later'));
    assert.equal(after.notes, '');
  }
});

test('a draft that is moved out of its folder is published, with a note, and the pattern stays', () => {
  const files = { ...mkdocs('draft_docs: drafts/\n'), 'docs/drafts/a.md': '' };
  const after = moved(files, 'docs/drafts/a.md', 'docs/guide/a.md');
  assert.equal(after['mkdocs.yml'], files['mkdocs.yml']);
  assert.match(after.notes, /this move publishes docs\/guide\/a\.md/);
  const hidden = { ...astro(), 'src/content/docs/_a.md': PAGE };
  assert.match(moved(hidden, 'src/content/docs/_a.md', 'src/content/docs/a.md').notes, /this move publishes/);
});

test('a move is refused if it publishes or withdraws a page that stays', () => {
  const twice = { ...mkdocs('draft_docs: drafts/\n'), 'docs/drafts/a.md': '', 'docs/x/drafts/b.md': '' };
  assert.throws(() => moved(twice, 'docs/drafts', 'docs/later'), /would also publish docs\/x\/drafts\/b\.md/);
  const cascade = { ...hugo(), 'content/x/_index.md': '---\ncascade:\n  draft: true\n---\n', 'content/x/a.md': PAGE };
  assert.throws(() => moved(cascade, 'content/x/_index.md', 'content/y/_index.md'), /also publish content\/x\/a\.md/);
  const section = { ...hugo(), 'content/x/a.md': PAGE, 'content/x/b.md': PAGE };
  assert.throws(
    () => moved(section, 'content/x/a.md', 'content/x/index.md'),
    /no site would publish content\/x\/b\.md/,
  );
});

test('a move is refused if two pages would share a URL, unless they did before', () => {
  const files = { ...mkdocs(), 'docs/a.md': '', 'docs/b.md': '' };
  assert.throws(() => moved(files, 'docs/a.md', 'docs/b/index.md'), /would both be published at \/b\//);
  assert.doesNotThrow(() => moved({ ...files, 'docs/b/index.md': '' }, 'docs/a.md', 'docs/c.md'));
  assert.doesNotThrow(() => moved({ ...files, 'docs/b/index.md': '' }, 'docs/b.md', 'docs/c.md'));
});

test('what a generator finds by its usual name moves only if a setting names it', () => {
  assert.throws(() => moved({ ...hugo(), 'content/a.md': PAGE }, 'content', 'pages'), /hugo would not find content/);
  assert.throws(() => moved(mkdocs(), 'docs', 'manual'), /mkdocs would not find docs/);
  assert.match(moved(mkdocs('docs_dir: docs\n'), 'docs', 'manual')['mkdocs.yml'], /docs_dir: manual/);
  assert.throws(() => moved(BOOK, 'src/SUMMARY.md', 'src/toc.md'), /would not find src\/SUMMARY\.md/);
  assert.throws(() => moved(sphinx(), 'index.rst', 'home.rst'), /sphinx would not find index\.rst/);
  const apart = { 'conf.py': 'project = "Tea"\nroot_doc = "index"\n', 'source/index.rst': '' };
  assert.match(moved(apart, 'source/index.rst', 'source/home.rst')['conf.py'], /root_doc = "home"/);
});

test('a name that a setting cannot hold as the old one was written gets quotes', () => {
  for (const [nav, name, written] of [
    ['\n  - A: a.md', "what's-new.md", "\n  - A: what's-new.md"],
    ["\n  - A: 'a.md'", "what's-new.md", `\n  - A: "what's-new.md"`],
    [' [a.md, index.md]', 'one, two.md', ' ["one, two.md", index.md]'],
    ['\n  - a.md # first', '@home.md', '\n  - "@home.md" # first'],
  ]) {
    const after = moved({ ...mkdocs(`nav:${nav}\n`), 'docs/a.md': '' }, 'docs/a.md', `docs/${name}`);
    assert.equal(after['mkdocs.yml'], `site_name: Tea\nnav:${written}\n`);
  }
  assert.match(moved(mkdocs('docs_dir: docs\n'), 'docs', '2024')['mkdocs.yml'], /docs_dir: "2024"/);
});

test('the proof refuses a plan after which settings or front matter say something else', () => {
  const files = { ...mkdocs('strict: true\nnav:\n  - index.md\n'), 'docs/a.md': '---\ndraft: true\n---\ntext\n' };
  const rewriting = (path, from, to) => () => {
    const write = { path, before: Buffer.from(files[path]), after: Buffer.from(files[path].replace(from, to)) };
    proven(graphOf(files), { ...emptyPlan(), writes: [write] });
  };
  assert.throws(rewriting('mkdocs.yml', 'true', '"true"'), /its settings would be read differently/);
  assert.throws(rewriting('mkdocs.yml', 'strict: true\n', ''), /from "strict" on/);
  assert.throws(rewriting('docs/a.md', 'true', 'false'), /its front matter would be read differently/);
  assert.throws(rewriting('docs/a.md', 'true', 'true\nslug: b'), /from "slug" on/);
  assert.doesNotThrow(rewriting('docs/a.md', 'text', 'more text'));
});

test('a path keeps its leading dot where a loader needs one', () => {
  const fumadocs = { 'source.config.ts': "import { defineDocs } from 'fumadocs-mdx/config';\n" };
  for (const [site, folder, text, name] of [
    [fumadocs, 'content/docs/', '[m](../m.mdx)\n', 'm.mdx'],
    [astro(), 'src/content/docs/', '![m](../m.png)\n', 'm.png'],
    [{}, '', "import M from '../m.js';\n", 'm.js'],
  ]) {
    const files = { ...site, [`${folder}x/a.mdx`]: text, [folder + name]: '' };
    assert.equal(moved(files, folder + name, `${folder}x/${name}`)[`${folder}x/a.mdx`], text.replace('../', './'));
  }
});

test('a link of a GitLab wiki without a dot starts at the root', () => {
  const repo = new Repo({ 'tea/brew.md': '[m](../milk) [m](milk)\n', 'milk.md': 'Milk\n' });
  repo.ok('git remote add origin https://gitlab.example.com/team/tea.wiki.git; litdoc mv milk.md tea/milk.md');
  assert.equal(repo.read('tea/brew.md'), '[m](./milk) [m](tea/milk)\n');
});

test("Eleventy's data files follow their template or folder, and come back with undo", () => {
  const repo = new Repo({
    ...eleventy(),
    '.gitignore': '*.log\n',
    'index.md': '[B]({{ "tea/brew.md" | inputPathToUrl }}) [C](/tea/cup/)\n',
    'tea/tea.json': '{"tags":"tea"}',
    'tea/cup.md': '',
    'tea/brew.md': '',
    'tea/brew.11tydata.json': '{"permalink":"/how/"}',
  });
  repo.write({ 'tea/notes.log': 'ignored' });
  repo.ok('litdoc mv tea/brew.md tea/steep.md');
  const before = repo.state();
  repo.ok('litdoc mv tea drinks');
  assert.equal(repo.ok('ls drinks; test ! -e tea'), 'cup.md\ndrinks.json\nnotes.log\nsteep.11tydata.json\nsteep.md\n');
  assert.equal(repo.read('index.md'), '[B]({{ "drinks/steep.md" | inputPathToUrl }}) [C](/drinks/cup/)\n');
  repo.ok('git diff --exit-code; litdoc undo');
  assert.deepEqual(repo.state(), before);
});

test("Starlight's autogenerate follows its folder", () => {
  const files = { ...astro("sidebar: [{ autogenerate: { directory: 'ref' } }]"), 'src/content/docs/ref/a.md': PAGE };
  assert.match(moved(files, 'src/content/docs/ref', 'src/content/docs/api')['astro.config.mjs'], /directory: 'api'/);
});

test('every name of a Sphinx document follows it', () => {
  const naming = (name) => ({
    'conf.py': `project = "Tea"\nextensions = ["myst_parser"]\nman_pages = [("${name}", "tea")]\nredirects = {"x/old": "../${name}.html"}\nrediraffe_redirects = "moved.txt"\n`,
    'moved.txt': `# old, new\n"older.rst" "${name}.rst"\n`,
    'index.rst': `:any:\`${name}\` :any:\`a_function\`\n\n.. button-ref:: ${name}\n   :ref-type: doc\n`,
    'other.md': `{any}\`B <${name}>\`\n`,
    [`${name}.rst`]: '',
  });
  assert.deepEqual(moved(naming('brew'), 'brew.rst', 'tea/steep.rst'), { ...naming('tea/steep'), notes: '' });
});

test("a toctree's pattern follows its folder, and a note names a page that leaves it", () => {
  const files = {
    ...sphinx('extensions = ["myst_parser"]\n'),
    'index.rst': '.. toctree::\n   :glob:\n\n   g/*\n',
    'other.md': '```{toctree}\n:glob:\n\ng/*\n```\n',
    'g/a.rst': '',
    'g/b.rst': '',
  };
  const after = moved(files, 'g', 'h');
  for (const path of ['index.rst', 'other.md']) assert.equal(after[path], files[path].replace('g/*', 'h/*'));
  assert.equal(after.notes, '');
  assert.match(moved(files, 'g/a.rst', 'a.rst').notes, /no longer lists a\.rst/);
});

test('a page behind a symlinked folder keeps the name by which the site knows it', () => {
  const repo = new Repo({ 'docs/conf.py': 'project = "Tea"\n', 'docs/index.rst': ':doc:`ex/a`\n', 'ex/a.rst': '' });
  const said = repo.ok('ln -s ../ex docs/ex; git add -A; litdoc mv ex/a.rst ex/b.rst 2>&1');
  assert.equal(repo.read('docs/index.rst'), ':doc:`ex/b`\n');
  assert.doesNotMatch(said, /no site publishes/);
});

test('the lines of a reStructuredText title grow with its links', () => {
  const titled = (name) => {
    const title = `\`a <${name}>\`_ \`b <${name}>\`_`;
    return `${'='.repeat(title.length)}\n${title}\n${'='.repeat(title.length)}\n`;
  };
  assert.equal(moved({ 'a.rst': titled('b.rst'), 'b.rst': '' }, 'b.rst', 'long.rst')['a.rst'], titled('long.rst'));
});

test('a redirect is written as its generator or host needs it', () => {
  assert.match(redirected(BOOK, 'src/a.md', 'src/C#?.md')['book.toml'], /"\/a\.html" = "C%23%3F\.html"/);
  const ugly = { ...hugo('uglyURLs = true\n'), 'content/x/_index.md': PAGE };
  assert.match(redirected(ugly, 'content/x', 'content/y')['content/y/_index.md'], /- \/x\/index\.html\n/);
  const asFiles = { ...astro('', "build: { format: 'file' }, "), 'src/content/docs/a.md': PAGE };
  const config = redirected(asFiles, 'src/content/docs/a.md', 'src/content/docs/b.md')['astro.config.mjs'];
  assert.match(config, /'\/a': '\/b\.html'/);
  const plain = { ...mkdocs('use_directory_urls: false\nplugins:\n  - redirects\n'), 'docs/a.md': '' };
  assert.match(redirected(plain, 'docs/a.md', 'docs/a/index.md')['mkdocs.yml'], /a\.md: a\/index\.md/);
  const hosted = { ...mkdocs(), 'docs/a.md': '', 'docs/_redirects': '/blog/* /news/:splat\n' };
  const rules = redirected(hosted, 'docs/a.md', 'docs/C#.md')['docs/_redirects'];
  assert.equal(rules, '/a/ /C%23/ 301\n/blog/* /news/:splat\n');
});

test('an anchor is no destination, though a name may have a number sign', () => {
  const repo = new Repo({ 'a.md': '# A\n\n## S\n', 'b.md': '# B\n' });
  repo.refuses("litdoc mv a.md 'b.md#b'", /is a place in a page/);
  repo.ok("litdoc mv a.md 'C#.md'");
});
