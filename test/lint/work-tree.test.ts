import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Repo } from '../support/repo.ts';

test('untracked files count, and ignored or deleted ones do not', () => {
  const repo = new Repo({ '.gitignore': 'out/\n', 'gone.md': '', 'a.md': '[a](new.md) [b](out/x.md)\n[c](gone.md)' });
  repo.write({ 'new.md': '[a](no.md)', 'out/x.md': '[a](no.md)' }).ok('rm gone.md');
  assert.deepEqual(repo.problems(), ['a.md:1 ignored-target', 'a.md:2 missing-file', 'new.md:1 missing-file']);
});

test('symlinks are followed inside the tree, and a loop ends', () => {
  const repo = new Repo({ 'd/b.md': '# B', 'a.md': '[a](l/b.md#b) [b](f.md#no) [c](loop/x) [d](out/x) [e](dead.md)' });
  repo.ok('ln -s d l; ln -s d/b.md f.md; ln -s loop loop; ln -s /tmp out; ln -s no dead.md; git add -A');
  for (const options of [{}, { staged: true, all: true }])
    assert.deepEqual(repo.broken(options), ['f.md#no', 'loop/x', 'dead.md']);
});

test('a page that has become a pipe or a folder is not read, and an empty one has no anchors', () => {
  const repo = new Repo({ 'a.md': '[a](empty.md#a)', 'empty.md': '', 'pipe.md': '[a](no.md)', 'dir.md': '[a](no.md)' });
  repo.ok('rm pipe.md dir.md; mkfifo pipe.md; mkdir dir.md');
  assert.deepEqual(
    repo.json('litdoc lint').problems.map(({ target }) => target),
    ['empty.md#a'],
  );
});

test('links into a submodule are counted but not judged', () => {
  const repo = new Repo({ 'a.md': '[a](sub/any.md#x)' });
  repo.ok('mkdir sub; git update-index --add --cacheinfo "160000,$(git rev-parse HEAD),sub"');
  assert.deepEqual(repo.json('litdoc lint').summary, { files: 1, links: 1, errors: 0, warnings: 0, unjudged: 1 });
  assert.match(repo.ok('litdoc lint --verbose'), /a\.md:1:5: not judged: sub\/any\.md#x .*submodule/);
});

test('works outside any repository, and heeds .gitignore there', () => {
  const repo = new Repo({ '.gitignore': 'out\n', '.d/a.md': '[a](no.md)' }).write({ 'out/b.md': '[a](no.md)' });
  repo.ok('rm -rf .git');
  assert.deepEqual(repo.problems(), ['.d/a.md:1 missing-file']);
});

test('paths narrow the report, from a subfolder too', () => {
  const repo = new Repo({ 'd/a.md': '[a](/b.md#no)', 'b.md': '[a](no.md)' });
  assert.deepEqual(
    repo.json('cd d; litdoc lint .').problems.map((problem) => problem.path),
    ['d/a.md'],
  );
  repo.fails('cd d; litdoc lint', 1, /^\.\.\/b\.md:1:5/);
});

test('orphan-page is off until asked for', () => {
  const repo = new Repo({ 'README.md': '[a](a.md)', 'a.md': '', 'b.md': '[b](b.md)' });
  assert.deepEqual(repo.problems(), []);
  assert.deepEqual(repo.write({ '.litdoc.json': { rules: { 'orphan-page': 'warning' } } }).problems(), [
    'b.md:1 orphan-page',
  ]);
});

test('a missing file that .gitignore names is taken for a build product', () => {
  const repo = new Repo({
    '.gitignore': '/docs/index.md\n*.html\n',
    'docs/a.md': '[a](index.md)\n[b](b.html)\n[c](../index.md)\n',
  });
  assert.deepEqual(repo.problems(), [
    'docs/a.md:1 ignored-target',
    'docs/a.md:2 missing-file',
    'docs/a.md:3 missing-file',
  ]);
});
