// What is inferred within a known generator, and what lint and init say where the evidence is too thin.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { brokenIn, unjudgedIn } from '../support/graph.ts';
import { Repo } from '../support/repo.ts';

const NAMES = ['tea', 'milk', 'mead'];
const links = (...targets) => `${targets.map((target) => `[x](${target})`).join('\n')}\n`;
const mkdocs = (more = '') => ({ 'mkdocs.yml': `site_name: Tea\nsite_url: https://tea.example/\n${more}` });
const PLUGIN = 'plugins:\n  - house-style\n';
const starlight = (plugins) => ({
  'astro.config.mjs': `import starlight from '@astrojs/starlight'; import own from './kettle.mjs';
    export default { markdown: { remarkPlugins: [${plugins}] }, integrations: [starlight({})] };`,
});

/** Three pages that each link to the other two. */
function pages(folder, link) {
  const others = (name) => NAMES.filter((other) => other !== name).map(link);
  return Object.fromEntries(NAMES.map((name) => [`${folder}/${name}.md`, `## Hot water\n\n${links(...others(name))}`]));
}
const each = (path) => Object.fromEntries(NAMES.map((name) => [path(name), 'x']));

/** Each with its witness, without it, and the setting that stands for it. */
const HABITS = {
  'links to sources': [
    pages('src/content/docs', (name) => `${name}.md#hot-water`),
    starlight('own'),
    starlight(''),
    { sourceLinks: ['pages'] },
  ],
  'links to code': [
    { ...pages('docs', (name) => `../src/${name}.py`), ...each((name) => `src/${name}.py`) },
    mkdocs(PLUGIN),
    mkdocs(),
    { sourceLinks: ['files'] },
  ],
  "sources from the site's folder": [
    pages('docs/hot', (name) => `hot/${name}.md`),
    mkdocs(PLUGIN),
    mkdocs(),
    { sourceLinks: ['root'] },
  ],
  'a base': [
    pages('docs', (name) => `/manual/${name}/`),
    { ...mkdocs(), Makefile: 'deploy:\n\trsync site/ host:/manual\n' },
    mkdocs(),
    { base: '/manual/' },
  ],
  'a static folder': [
    { ...pages('docs', (name) => `/img/${name}.png`), ...each((name) => `art/img/${name}.png`) },
    { ...mkdocs(), Makefile: 'site:\n\tcp -r art/* site\n' },
    mkdocs(),
    { static: ['art'] },
  ],
  'a slug rule': [pages('docs', (name) => `${name}.md#hot_water`), mkdocs(PLUGIN), mkdocs(), { slugs: 'underscores' }],
};

for (const [name, [files, witness, plain, setting]] of Object.entries(HABITS)) {
  test(`${name}: inferred beside a witness; without one, lint names the setting that settles it`, () => {
    const entry = { folder: 'astro.config.mjs' in plain ? 'src/content/docs' : 'docs', ...setting };
    const witnessed = new Repo({ ...files, ...witness });
    assert.match(witnessed.ok('litdoc lint'), /^No problems/);
    assert.deepEqual(witnessed.json('litdoc sites --format json').sites[0].entries, [entry]);

    const { stdout } = new Repo({ ...files, ...plain }).sh('litdoc lint');
    const [, offer] = /^6 errors share a cause: .* add to the config: (.*)$/m.exec(stdout) ?? [];
    const config = JSON.parse(`{${offer}}`);
    assert.deepEqual(config, { sites: [entry] });
    assert.deepEqual([...brokenIn({ ...files, ...plain }, config), ...unjudgedIn({ ...files, ...plain }, config)], []);
  });
}

test('a config that names the folder of the pages is no witness that its other files are served', () => {
  const files = {
    '.vitepress/config.mjs': "export default { srcDir: 'src' };",
    ...pages('src', (name) => `/notes/${name}.txt`),
    ...each((name) => `src/notes/${name}.txt`),
  };
  assert.match(new Repo(files).sh('litdoc lint').stdout, /^6 errors \(/m);
});

test('links to sources are still judged, by the hook too, and mv keeps their manner', () => {
  const docs = 'src/content/docs';
  const files = { ...pages(docs, (name) => `${name}.md`), ...starlight('own') };
  assert.deepEqual(brokenIn({ ...files, [`${docs}/a.md`]: links('tea.md#cold', 'gone.md') }), [
    'tea.md#cold',
    'gone.md',
  ]);
  const repo = new Repo(files);
  repo.ok(`litdoc mv ${docs}/tea.md ${docs}/hot/green.md && litdoc lint --staged --all`);
  assert.match(repo.read(`${docs}/milk.md`), /\(hot\/green\.md\)/);
  assert.match(repo.read(`${docs}/hot/green.md`), /\(\.\.\/milk\.md\)/);
});

test('a change that removes the evidence breaks only its own links', () => {
  const docs = 'src/content/docs';
  const repo = new Repo({ ...starlight('own'), [`${docs}/a.md`]: links('b.md'), [`${docs}/b.md`]: links('a.md') });
  repo.ok(`echo Tea > ${docs}/b.md && git add -A && litdoc lint --staged`);
  const { problems } = repo.json(`git rm -qf ${docs}/b.md; litdoc lint --staged --format json || true`);
  assert.deepEqual(
    problems.map(({ message }) => message),
    [`${docs}/b.md does not exist`],
  );
});

test('links that a change broke are no evidence', () => {
  const repo = new Repo({
    ...mkdocs(PLUGIN),
    ...each((name) => `docs/ref/${name}.md`),
    ...pages('docs', (name) => `ref/${name}.md`),
  });
  const { stdout } = repo.sh('mkdir docs/hot && git mv docs/*.md docs/hot && litdoc lint --staged');
  assert.match(stdout, /^6 errors/m);
  assert.doesNotMatch(stdout, /share a cause/);
});

test("a few slips, and the forge's IDs, are no habit whatever plugins a site has", () => {
  const files = { ...mkdocs(PLUGIN), 'src/a.py': 'x', 'docs/a.md': links('../src/a.py', 'tea.md#a--b') };
  for (const name of NAMES) files[`docs/${name}.md`] = `## A & B\n\n## C & D\n\n${links('#a--b', '#c--d')}`;
  assert.equal(brokenIn(files).length, 8);
});

test('one link is enough between comments that bear a name from the config', () => {
  const marked = (name, ...targets) => `<!--${name}-->\n${links(...targets)}<!--/${name}-->\n\n`;
  const text = marked('house-style', '../a.py', '../gone.py') + marked('other', '../b.py') + links('../c.py');
  const files = { ...mkdocs(PLUGIN), 'a.py': 'x', 'b.py': 'x', 'c.py': 'x', 'docs/a.md': text };
  assert.deepEqual(brokenIn(files), ['../gone.py', '../b.py', '../c.py']);
});

test('an extension of Sphinx may supply an inventory', () => {
  const project = (extension) => ({
    'conf.py': `project = "Tea"\nextensions = ["${extension}"]\n`,
    'index.rst': 'Tea\n===\n\n:doc:`pot:index` :doc:`gone`\n',
  });
  assert.deepEqual(brokenIn(project('house_style')), ['gone']);
  assert.deepEqual(brokenIn(project('sphinx.ext.todo')), ['pot:index', 'gone']);
});

test('a config of another name is found, or named', () => {
  const nav = 'site_name: Tea\nnav:\n  - gone.md\n';
  assert.deepEqual(brokenIn({ 'mkdocs.public.yml': nav, 'docs/a.md': '' }), ['gone.md']);
  assert.deepEqual(brokenIn({ 'mkdocs-deploy.yml': 'on: push\nnav:\n  - gone.md\n', 'docs/a.md': '' }), []);
  const sites = [{ folder: 'docs', generator: 'mkdocs', config: 'site.yml' }];
  assert.deepEqual(brokenIn({ 'site.yml': nav, 'docs/a.md': '' }, { sites }), ['gone.md']);
  const repo = new Repo({ '.litdoc.json': JSON.stringify({ sites }), 'docs/a.md': '' });
  assert.match(repo.sh('litdoc sites').stderr, /config "site.yml" is not in the tree/);
});

test('text that is copied into a site: lint offers linksFrom, and mv follows it', () => {
  const comments = NAMES.map((name) => `/// See [it](../drinks/${name}.md).\n`).join('');
  const repo = new Repo({
    ...mkdocs(),
    ...each((name) => `docs/drinks/${name}.md`),
    'docs/reference/cli.md': '# CLI\n',
    'src/cli/args.rs': `${comments}fn main() {}\n`,
  });
  assert.match(repo.sh('litdoc lint').stdout, /3 \w+ share a cause: .*"linksFrom":\{"src\/cli\/args.rs":"docs\/\w+"\}/);
  repo.ok(`echo '{"linksFrom":{"src/cli/*.rs":"docs/reference"}}' > .litdoc.json && litdoc lint --strict`);
  repo.ok('litdoc mv docs/drinks/tea.md docs/tea.md && litdoc lint --strict');
  assert.match(repo.read('src/cli/args.rs'), /\(\.\.\/tea\.md\)/);
});

test('a folder that no witness shows to be a site, and a section that the tree lacks', () => {
  const lone = new Repo({
    'notes/a.md': links('b', 'c', 'd'),
    ...each((name) => `notes/${'bcd'[NAMES.indexOf(name)]}.md`),
    'notes/e.md': '',
  });
  const [, offer] =
    /^3 errors share a cause: they would work if notes were a site.*config: (.*)$/m.exec(
      lone.sh('litdoc lint').stdout,
    ) ?? [];
  lone.ok(`echo '{${offer}}' > .litdoc.json && litdoc lint`);
  const open = new Repo({ ...mkdocs(), ...pages('docs', (name) => `/api/${name}-pot/`) });
  assert.match(open.sh('litdoc lint').stdout, /6 errors share a cause: .*"open":\["\/api\/"\]/);
  assert.match(open.ok('litdoc init'), /6 errors share a cause: .*"open":\["\/api\/"\]/);
  assert.doesNotMatch(open.read('.litdoc.json'), /open/);
});

test('init names the generated pages that git ignores', () => {
  const repo = new Repo({
    ...mkdocs(),
    '.gitignore': 'docs/cli.md\ndocs/api/\n',
    'docs/a.md': links('cli.md#run', 'cli.md#add', 'api/pot.md', 'gone.md'),
  });
  assert.match(repo.sh('litdoc lint').stdout, /3 problems share a cause: git ignores their targets/);
  repo.ok('litdoc init');
  assert.deepEqual(JSON.parse(repo.read('.litdoc.json')).generated, ['docs/api/**', 'docs/cli.md']);
  assert.deepEqual(
    repo.json('litdoc lint --format json || true').problems.map(({ target }) => target),
    ['gone.md'],
  );
});

test('what sites prints of an inferred site can be pasted into the config', () => {
  const top = Object.fromEntries(
    NAMES.map((name) => [`${name}.md`, `---\ntitle: T\n---\n${links(...NAMES.map((one) => `/${one}/#${name}-x`))}`]),
  );
  const repo = new Repo({ ...top, 'src/README.md': links('../tea.md') });
  const { entries, conventions } = repo.json('litdoc sites --format json').sites[0];
  assert.ok(conventions.hasOtherAnchors);
  assert.equal(/conventions (.*)/.exec(repo.ok('litdoc sites'))?.[1], JSON.stringify(entries[0]));
  repo.ok(`echo '${JSON.stringify({ sites: entries })}' > .litdoc.json && litdoc lint`);
});

test('a comment that describes the syntax of links has none', () => {
  const files = { 'a.js': '// Matches [text](file.md) and [..](hip-XXXX.md). See [the notes](gone.md).\n' };
  assert.deepEqual([brokenIn(files), unjudgedIn(files)], [['gone.md'], ['file.md', 'hip-XXXX.md']]);
});

test('a warm cache follows the evidence and the witness as they come and go', () => {
  const [files, witness] = HABITS['links to code'];
  const repo = new Repo({ ...files, ...witness });
  const errorsAfter = (script) => repo.json(`${script}; litdoc lint --format json || true`).summary.errors;
  const steps = [
    ':',
    'echo Tea > docs/tea.md',
    'git checkout -q .',
    'echo "site_name: Tea" > mkdocs.yml',
    'git checkout -q .',
  ];
  assert.deepEqual(steps.map(errorsAfter), [0, 4, 0, 6, 0]);
});

test('an inferred slug rule alone is pasted without changing what paths mean', () => {
  const page = `## Hot water\n\n## Cold milk\n\n${links('#hot_water', '#cold_milk', '/LICENSE')}`;
  const pages = Object.fromEntries(NAMES.map((name) => [`docs/${name}.md`, page]));
  const files = { LICENSE: 'x', 'docs/.nojekyll': '', ...pages };
  const { entries } = new Repo(files).json('litdoc sites --format json').sites[0];
  assert.deepEqual(entries, [{ folder: 'docs', generator: 'github', slugs: 'underscores' }]);
  assert.deepEqual([...brokenIn(files, { sites: entries }), ...unjudgedIn(files, { sites: entries })], []);
});
