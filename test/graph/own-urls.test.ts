import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Repo } from '../support/repo.ts';

const HOME = 'https://github.com/acme/kettle';
const links = (urls) => urls.map((url) => `[x](${url})\n\n`).join('');
const mkdocs = (more = '') => ({
  'mkdocs.yml': `site_name: Tea\n${more}`,
  'docs/index.md': '# Tea\n',
  'docs/guide/brew.md': '# Brew\n\n## Water\n',
  'docs/guide/cups.md': '# Cups\n',
});
const SPHINX = {
  '.readthedocs.yaml': 'version: 2\nsphinx:\n  configuration: docs/conf.py\n',
  'docs/conf.py': 'extensions = ["myst_parser"]\n',
  'docs/index.md': '# Tea\n',
  'docs/guide/brew.md': '# Brew\n\n## Water\n',
};

function cloned(files) {
  const repo = new Repo(files);
  repo.ok(`git remote add origin ${HOME}.git`);
  return repo;
}

function assertWarned(files, dead, others) {
  const { problems } = cloned({ ...files, 'README.md': links([...others, ...dead]) }).lint();
  assert.deepEqual(
    problems.map(({ severity, target }) => `${severity} ${target}`),
    dead.map((url) => `warning ${url}`),
  );
}

test('every form of a URL to a file is checked and follows a move, unless it is pinned or foreign', () => {
  const own = (path) =>
    [
      `${HOME}/blob/main/`,
      `${HOME}/raw/refs/heads/main/`,
      `${HOME}/blame/HEAD/`,
      'http://www.github.com/ACME/Kettle/blob/main/',
      'https://raw.githubusercontent.com/Acme/kettle/refs/heads/main/',
      'https://cdn.jsdelivr.net/gh/acme/kettle@main/',
      'https://colab.research.google.com/github/acme/kettle/blob/main/',
    ].map((prefix) => prefix + path);
  const others = [
    `${HOME}/blob/v1.0/`,
    `${HOME}/blob/0123abc/`,
    `${HOME}/raw/refs/tags/v1/`,
    `${HOME}-extras/blob/main/`,
    'https://github.com/upstream/kettle/blob/main/',
    'https://cdn.jsdelivr.net/gh/acme/kettle@1.0/',
    'https://cdn.jsdelivr.net/gh/acme/kettle/',
  ].map((prefix) => `${prefix}a.txt`);
  assertWarned({}, own('a.txt'), others);
  const repo = cloned({ 'a.txt': '', 'README.md': links([...own('a.txt'), ...others]) });
  repo.ok('litdoc mv a.txt b.txt');
  assert.equal(repo.read('README.md'), links([...own('b.txt'), ...others]));
});

test("the front page has the README's anchors", () => {
  const urls = (id) => [`${HOME}#${id}`, `${HOME}/?tab=readme-ov-file#${id}`, `${HOME}/tree/main#${id}`];
  const others = [HOME, `${HOME}#readme`, `${HOME}?tab=security-ov-file#use`, `${HOME}/issues/1#use`];
  const repo = cloned({ 'README.md': '# Kettle\n\n## Use\n', 'a.md': links([...urls('use'), ...others]) });
  repo.ok('litdoc rename README.md#use Usage');
  assert.equal(repo.read('a.md'), links([...urls('usage'), ...others]));
  repo.commit({ 'a.md': links([`${HOME}#usage`]) }).ok('litdoc mv README.md#usage usage.md');
  assert.equal(repo.read('a.md'), links([`${HOME}/blob/main/usage.md#usage`]));
  repo.commit({ '.github/README.md': '# Shown\n', 'a.md': links([`${HOME}#shown`, `${HOME}#kettle`]) });
  assert.deepEqual(repo.broken(), [`${HOME}#kettle`]);
});

test('?template= names a file', () => {
  const page = (name) =>
    `${links([`${HOME}/issues/new?template=${name}`, `${HOME}/issues/new?labels=a&template=${name}&title=A+b`])}` +
    `<a href="${HOME}/issues/new?labels=a&amp;template=${name}">x</a>\n`;
  const repo = cloned({ '.github/ISSUE_TEMPLATE/bug.yml': 'name: Bug\n', 'README.md': page('bug.yml') });
  repo.ok('litdoc mv .github/ISSUE_TEMPLATE/bug.yml .github/ISSUE_TEMPLATE/fault.yml');
  assert.equal(repo.read('README.md'), page('fault.yml'));
  const form = `${HOME}/issues/new?template=`;
  assertWarned({ '.github/ISSUE_TEMPLATE/a b.md': '' }, [`${form}bug.md`], [`${form}a+b.md`, `${form}BLANK_ISSUE`]);
  assertWarned({}, [], [`${form}of-the-owner.md`]);
});

for (const [source, files, root] of [
  ['the settings', mkdocs('site_url: https://tea.example/docs/\n'), 'https://www.tea.example/docs'],
  ['CNAME', { ...mkdocs(), 'docs/CNAME': 'tea.example\n' }, 'http://tea.example'],
  ['CNAME alone', { 'docs/CNAME': 'tea.example', 'docs/guide/brew.md': '## Water\n' }, 'https://tea.example'],
  ['package.json', { ...mkdocs(), 'package.json': { homepage: 'https://tea.example' } }, 'https://tea.example'],
  [
    'pyproject.toml',
    { ...mkdocs(), 'pyproject.toml': '[project.urls]\nDocumentation = "https://tea.example/"\n' },
    'https://tea.example',
  ],
  ['GitHub Pages', mkdocs(), 'https://acme.github.io/kettle'],
  ['Read the Docs', SPHINX, 'https://kettle.readthedocs.io/en/latest'],
  ["mike's development version", mkdocs('site_url: https://tea.example/\n'), 'https://tea.example/dev'],
]) {
  test(`a site's address comes from ${source}`, () => {
    const good = `${root}/guide/brew/#water`;
    assertWarned(files, [`${root}/guide/gone/`, `${root}/guide/brew/#milk`], [good, `${root}/`]);
    const repo = cloned({ ...files, 'README.md': links([good]) });
    assert.match(repo.ok('litdoc refs docs/guide/brew.md'), /^README\.md:1/m);
    repo.ok('litdoc mv docs/guide/brew.md docs/guide/steep.md && litdoc rename docs/guide/steep.md#water Soft');
    assert.equal(repo.read('README.md'), links([`${root}/guide/steep/#soft`]));
  });
}

test('what a host may serve beside the site is no problem', () => {
  const beside = ['api/', 'other/page/', 'de/guide/x/', '1.2/guide/x/', 'install.sh', 'guide/NAME/', 'latest/x/'];
  const urls = beside.map((path) => `https://tea.example/${path}`);
  assertWarned(mkdocs('site_url: https://tea.example/\n'), ['https://tea.example/gone/'], urls);
  assertWarned(mkdocs('site_url: https://acme.github.io/\n'), [], ['https://acme.github.io/other/']);
  assertWarned(mkdocs('site_url: https://tea.example/docs/\n'), [], ['https://tea.example/docs-old/']);
  assertWarned(SPHINX, [], ['https://kettle.readthedocs.io/projects/pot/en/latest/x.html']);
  const script = { 'docs/moved.js': 'go({ "guide/brew/#old": "guide/cups/" });\n' };
  const [old, lost] = ['old', 'lost'].map((id) => `https://tea.example/guide/brew/#${id}`);
  assertWarned({ ...mkdocs('site_url: https://tea.example/\n'), ...script }, [lost], [old]);
  const themed = { 'hugo.toml': 'baseURL = "https://tea.example/"\ntheme = "absent"\n', 'content/a.md': '' };
  assertWarned(themed, [], ['https://tea.example/search/']);
});

test('a guessed address needs a link that reaches a page there', () => {
  const files = { ...mkdocs(), 'package.json': { homepage: 'https://tea.example' } };
  assertWarned(files, [], ['https://tea.example/about/', 'https://acme.github.io/kettle/guide/x/']);
});

test('a released version is neither checked nor rewritten, and nor is the address of the whole site', () => {
  const urls = ['en/stable/guide/brew.html', 'en/v1.2/guide/brew.html', 'en/stable/gone.html', 'en/latest/'];
  const text = links(urls.map((path) => `https://kettle.readthedocs.io/${path}`));
  const repo = cloned({ ...SPHINX, 'README.md': text });
  repo.ok('litdoc mv docs/guide/brew.md docs/steep.md');
  assert.deepEqual([repo.read('README.md'), repo.broken()], [text, []]);
});

test('a page may leave its site, and the URL that it loses is named', () => {
  const text = links(['https://tea.example/guide/brew/']);
  const repo = cloned({ ...mkdocs('site_url: https://tea.example/\n'), 'README.md': text });
  assert.match(repo.sh('litdoc mv docs/guide/brew.md brew.md').stderr, /README\.md:1 still has/);
  assert.equal(repo.read('README.md'), text);
});

test('the cache follows the address, and the hook sees a page go', () => {
  const repo = cloned({ ...mkdocs(), 'README.md': links(['https://tea.example/guide/gone/']) });
  assert.deepEqual(repo.problems(), []);
  repo.commit({ 'docs/CNAME': 'tea.example\n' });
  assert.deepEqual(repo.problems(), ['README.md:1 missing-file']);
  repo.commit({ 'README.md': links(['https://tea.example/guide/brew/']) });
  repo.fails('git rm -q docs/guide/brew.md && litdoc lint --staged', 1, /README\.md:1/);
});
