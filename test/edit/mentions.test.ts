import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Repo } from '../support/repo.ts';

test('a path that is spelled from the folder of its file is named', () => {
  const repo = new Repo({ 'docs/a.md': '', 'docs/_toc.yml': '- file: a.md\n', 'docs/x/menu.json': '["../a.md"]' });
  const said = repo.ok('litdoc mv docs/a.md docs/b.md 2>&1');
  assert.match(said, /_toc\.yml:1 still mentions a\.md/);
  assert.match(said, /menu\.json:1 still mentions \.\.\/a\.md/);
});

test('settings with CR line ends are rewritten, and those that are nested too deeply are refused', () => {
  const repo = new Repo({ 'docs/a.md': '', 'mkdocs.yml': 'site_name: x\rnav:\r  - a.md\r' });
  repo.ok('litdoc mv docs/a.md docs/b.md');
  assert.equal(repo.read('mkdocs.yml'), 'site_name: x\rnav:\r  - b.md\r');
  const deep = `{"nav": ${'['.repeat(9000)}${']'.repeat(9000)}}`;
  repo.write({ 'mkdocs.yml': deep }).fails('litdoc mv docs/b.md docs/c.md', 2, /mkdocs\.yml:1.* is nested/);
  repo.write({ '.litdoc.json': deep }).fails('litdoc lint', 2, /\.litdoc\.json is nested/);
});

const SITE = {
  'mkdocs.yml': 'site_name: Tea\nsite_url: https://tea.example/\n',
  'docs/index.md': '# Tea\n',
  'docs/brew.md': '# Brew\n\n## Water\n\nSoft.\n\n## Cups\n',
};

test('every mention is listed or counted, and the last line says what is left', () => {
  const repo = new Repo({ 'tools/boil.sh': '', Makefile: 'all:\n'.concat('\tsh tools/boil.sh\n'.repeat(5)) });
  assert.deepEqual(repo.ok('exec litdoc mv tools/boil.sh tools/heat.sh 2>&1').trim().split('\n'), [
    'note: Makefile:2 still mentions tools/boil.sh',
    'note: Makefile:3 still mentions tools/boil.sh',
    'note: Makefile has 3 more mentions, on lines 4, 5, 6',
    'Moved tools/boil.sh to tools/heat.sh; rewrote no link; left 5 mentions (--mentions rewrites them all); see the notes. "litdoc undo" takes it back.',
  ]);
});

test('--mentions rewrites code, settings and front matter, stages only that, and is undone', () => {
  const files = (path) => ({
    Makefile: `all:\r\n\tsh ${path}\r\n`,
    'mkdocs.yml': `site_name: Tea\nextra:\n  run: sh ${path}\n`,
    'docs/index.md': `---\nscript: ${path}\n---\n\nRun \`${path}\`.\n`,
  });
  const kept = {
    'CHANGELOG.md': '- Add `tools/boil.sh`.\n',
    'old.md': 'Once `tools/boil.sh`. <!-- litdoc-ignore stale-mention -->\n',
    'title.md': '## `tools/boil.sh`\n\n[up](#toolsboilsh)\n',
  };
  const repo = new Repo({ 'tools/boil.sh': '', ...files('tools/boil.sh'), ...kept });
  repo.write({ Makefile: `# mine\r\n${repo.read('Makefile')}` });
  const start = repo.state();
  const { stdout, stderr } = repo.sh('litdoc mv --mentions tools/boil.sh bin/heat.sh');
  assert.match(stdout, /rewrote 4 mentions in 3 files; left 1 mention;/);
  assert.equal(stderr, 'note: title.md:1 still mentions tools/boil.sh\n');
  for (const [path, text] of Object.entries({ ...files('bin/heat.sh'), ...kept }))
    assert.equal(repo.ok(`git show :${path}`), text);
  assert.equal(repo.read('Makefile'), `# mine\r\n${files('bin/heat.sh').Makefile}`);
  repo.ok('litdoc undo');
  assert.deepEqual(repo.state(), start);
});

test('a name that a string or a command would read otherwise is only listed', () => {
  const code = "run('tools/boil.sh')\n";
  const repo = new Repo({ 'tools/boil.sh': '', 'a.py': code });
  assert.match(repo.sh(`litdoc mv --mentions tools/boil.sh "tools/it's.sh"`).stderr, /a\.py:1 still mentions/);
  assert.equal(repo.read('a.py'), code);
});

test('a URL in code follows its heading, its section and its page; that of a release is only listed', () => {
  const code = (url) => `A = "https://tea.example/${url}"\nB = "https://tea.example/stable/brew/#water"\n`;
  const repo = new Repo({ ...SITE, 'docs/more.md': '# More\n', 'a.py': code('brew/#water') });
  const { stderr } = repo.sh('litdoc rename --mentions docs/brew.md#water Rain');
  assert.match(stderr, /^note: a\.py:2 still mentions \S+stable\S+, a released version/);
  assert.equal(repo.read('a.py'), code('brew/#rain'));
  repo.ok('litdoc mv --mentions docs/brew.md#rain docs/more.md && litdoc mv --mentions docs/more.md docs/extra.md');
  assert.equal(repo.read('a.py'), code('extra/#rain'));
});

test("a redirect's source is no mention", () => {
  const repo = new Repo({ ...SITE, 'mkdocs.yml': `${SITE['mkdocs.yml']}plugins:\n  - redirects\n` });
  const { stdout, stderr } = repo.sh('litdoc mv --redirect --mentions docs/brew.md docs/steep.md');
  assert.deepEqual([stderr, /redirected 1 URL\./.test(stdout)], ['', true]);
  assert.match(repo.read('mkdocs.yml'), /brew\.md: steep\.md/);
});

test('a moved page that litdoc does not read is named, and a CNAME may move', () => {
  const repo = new Repo({ 'a.qmd': '![](cup.svg)\n', CNAME: 'tea.example\n', 'b.md': '[b](https://tea.example/b)\n' });
  assert.match(repo.sh('litdoc mv a.qmd more/a.qmd').stderr, /check the relative links of more\/a\.qmd/);
  repo.ok('litdoc mv CNAME more/');
});

test('a list of ignored files no longer covers a file that moves', () => {
  const repo = new Repo({ 'docs/a.md': '', '.prettierignore': 'docs/a.md\n' });
  assert.match(repo.sh('litdoc mv docs/a.md docs/b.md').stderr, /\.prettierignore:1 still mentions/);
});

test('mv lists a folder whose path code puts together, and never rewrites it', () => {
  const code = 'A = join("docs", "guide", "a.txt")\nB = root / "guide" / "a.txt"\nC = ["tour", "guide"]\n';
  const repo = new Repo({ 'docs/guide/a.txt': 'a\n', 'tools/b.py': code });
  const said = repo.ok('litdoc mv --mentions docs/guide docs/manual 2>&1');
  assert.deepEqual(said.match(/b\.py:\d/g), ['b.py:1', 'b.py:2']);
  assert.equal(repo.read('tools/b.py'), code);
});

test('a link in a doc comment is rewritten if only one page ends that way', () => {
  const code = (path) => `/// See [water](../${path}#water).\nfn boil() {}\n`;
  const files = { ...SITE, 'docs/guide/pot.md': SITE['docs/brew.md'], 'crates/tea/src/lib.rs': code('guide/pot.md') };
  const repo = new Repo(files).commit();
  repo.ok('litdoc mv --mentions docs/guide/pot.md docs/guide/pots/index.md');
  assert.equal(repo.read('crates/tea/src/lib.rs'), code('guide/pots/index.md'));
  repo.ok('litdoc mv --mentions docs/guide/pots/index.md#water docs/guide/water.md');
  assert.equal(repo.read('crates/tea/src/lib.rs'), code('guide/water.md'));

  const twice = new Repo({ ...files, 'old/guide/pot.md': '# Pot\n' }).commit();
  twice.ok('litdoc mv --mentions docs/guide/pot.md docs/guide/pan.md');
  assert.equal(twice.read('crates/tea/src/lib.rs'), code('guide/pot.md'));
});

test('a label that is spelled like the path of a page is no mention of it', () => {
  const repo = new Repo({
    'docs/conf.py': "extensions = ['myst_parser']\n",
    'docs/index.md': '# Tea\n\n(guide/pot)=\n## Pots\n\nEdit `guide/pot.md`.\n',
    'docs/guide/pot.md': '# Pot\n',
  }).commit();
  const said = repo.ok('litdoc rm docs/guide/pot.md --to docs/index.md 2>&1');
  assert.deepEqual(said.match(/\S+ still mentions \S+/g), ['docs/index.md:6 still mentions guide/pot.md']);
});
