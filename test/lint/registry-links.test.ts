import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Repo } from '../support/repo.ts';

const ON = { '.litdoc.json': '{ "rules": { "registry-link": "error" } }' };
const FILES = { 'guide.md': '# Guide\n', 'img/a cup.png': 'x', 'img/b.avif': 'x' };
const README = '# T\n\n[a](guide.md#guide) ![b](img/a%20cup.png) [c](img) [d](#t) [e](https://example.com)\n';
const ALL = ['guide.md#guide', 'img/a%20cup.png', 'img'];
const PYPROJECT = '[build-system]\nrequires = []\n[project]\nname = "tea"\nreadme = "README.md"\n';
const REPOSITORY = 'https://github.com/acme/tea';
const crate = (more) => `[package]\nname = "tea"\n${more}\n`;
const manifest = (more) => JSON.stringify({ name: 'tea', ...more });

function dead(files) {
  const { problems } = JSON.parse(
    new Repo({ ...ON, ...FILES, 'README.md': README, ...files }).sh('litdoc lint --format json').stdout,
  );
  return problems.filter(({ rule }) => rule === 'registry-link').map(({ target }) => target);
}

test('PyPI leaves every relative link dead', () => {
  assert.deepEqual(dead({ 'pyproject.toml': PYPROJECT }), ALL);
  assert.deepEqual(dead({ 'setup.cfg': '[metadata]\nlong_description = file: README.md\n' }), ALL);
  assert.deepEqual(
    dead({ 'setup.py': 'setup(long_description=open("README.rst").read())', 'README.rst': '`a <guide.md>`_\n' }),
    ['guide.md'],
  );
  assert.deepEqual(dead({ 'pyproject.toml': `${PYPROJECT}classifiers = ["Private :: Do Not Upload"]\n` }), []);
  assert.deepEqual(dead({ 'pyproject.toml': PYPROJECT, '.litdoc.json': '{}' }), []);
});

test("crates.io reads links from the crate's folder in a repository that it knows", () => {
  const repository = `repository = "${REPOSITORY}"`;
  assert.deepEqual(dead({ 'Cargo.toml': crate(repository) }), []);
  assert.deepEqual(dead({ 'Cargo.toml': crate('') }), ALL);
  assert.deepEqual(dead({ 'Cargo.toml': crate('publish = false') }), []);
  assert.deepEqual(dead({ 'Cargo.toml': crate(repository), 'README.md': '![a](img/b.avif) [b](img/b.avif)\n' }), [
    'img/b.avif',
  ]);
  const workspace = {
    'Cargo.toml': `[workspace.package]\n${repository}\nreadme = "README.md"\n`,
    'tea/Cargo.toml': crate('repository.workspace = true\nreadme.workspace = true'),
  };
  assert.deepEqual(dead(workspace), ALL);
  assert.deepEqual(dead({ ...workspace, 'tea/README.md': '[a](../guide.md) [b](/guide.md)\n' }), ['/guide.md']);
});

test('npm reads links from repository.directory', () => {
  assert.deepEqual(dead({ 'package.json': manifest({ repository: 'acme/tea' }) }), []);
  assert.deepEqual(dead({ 'package.json': manifest() }), ALL);
  assert.deepEqual(dead({ 'package.json': manifest({ private: true }) }), []);
  const below = (directory) =>
    dead({
      'tea/package.json': manifest({ repository: { url: `git+${REPOSITORY}.git`, directory } }),
      'tea/README.md': '[a](pot.md) [b](/guide.md)\n',
      'tea/pot.md': '',
    });
  assert.deepEqual([below(), below('tea')], [['pot.md'], ['/guide.md']]);
});

test("the fix is a full URL at the manifest's repository, which mv then keeps", () => {
  const repo = new Repo({
    ...ON,
    ...FILES,
    'README.md': README,
    'pyproject.toml': `${PYPROJECT}urls.Source = "${REPOSITORY}"\n`,
  });
  repo.ok(
    `git remote add origin https://github.com/fork/tea && litdoc fix --yes && git remote set-url origin ${REPOSITORY}`,
  );
  repo.ok('litdoc mv guide.md use.md && litdoc lint --strict');
  const urls = [...repo.read('README.md').matchAll(/acme\/tea\/([^)]+)/g)].map(([, rest]) => rest);
  assert.deepEqual(urls, ['blob/HEAD/use.md#guide', 'raw/HEAD/img/a%20cup.png', 'tree/HEAD/img']);
});

test('the hook reports the commit that starts to publish a README', () => {
  const repo = new Repo({ ...ON, ...FILES, 'README.md': README });
  repo.ok('litdoc lint');
  repo.write({ 'pyproject.toml': PYPROJECT });
  assert.match(repo.sh('git add -A && litdoc lint --staged').stdout, /README\.md:3:\d+: error: dead on PyPI/);
});

test('init offers the rule where a manifest publishes a README', () => {
  const ruleAfterInit = (pyproject) => {
    const repo = new Repo({ 'README.md': '# T\n', 'pyproject.toml': pyproject });
    repo.ok('litdoc init');
    return JSON.parse(repo.read('.litdoc.json')).rules?.['registry-link'];
  };
  assert.deepEqual([PYPROJECT, '[project]\nreadme = "README.md"\n'].map(ruleAfterInit), ['warning', undefined]);
});
