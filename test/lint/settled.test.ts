import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Repo } from '../support/repo.ts';

const OPEN = { '.litdoc.json': { sites: [{ folder: 'docs', urls: 'folder', open: ['/'] }] } };
const errors = (repo, options = { staged: true }) =>
  repo
    .lint(options)
    .problems.filter(({ severity }) => severity === 'error')
    .map(({ target }) => target);

test('in an open place, a link is an error once a change takes its page away', () => {
  const repo = new Repo({ ...OPEN, 'docs/a.md': '[1](/b/) [2](../b/) [3](/made/)\n', 'docs/b.md': '' });
  repo.ok('git tag start; git rm -q docs/b.md');
  assert.deepEqual(errors(repo, {}), []);
  assert.deepEqual(errors(repo), ['/b/', '../b/']);
  assert.deepEqual(errors(repo, { staged: true, all: true }), ['/b/', '../b/']);
  assert.equal(repo.json('litdoc lint --staged').summary.unjudged, 1);
  repo.commit();
  assert.deepEqual(errors(repo), []);
  assert.deepEqual(errors(repo, { since: 'start' }), ['/b/', '../b/']);
});

test('a redirect or a new source covers the loss', () => {
  for (const cover of [{ 'docs/_redirects': '/b/ /a/ 301\n' }, { 'docs/b/index.md': '' }]) {
    const repo = new Repo({ ...OPEN, 'docs/a.md': '[1](/b/)\n', 'docs/b.md': '' });
    repo.write(cover).ok('rm docs/b.md; git add -A');
    assert.deepEqual(errors(repo), []);
  }
});

test('a page that moves is blamed for the relative URLs that it takes along', () => {
  const repo = new Repo({ ...OPEN, 'docs/a.md': '[1](../b/) [2](../made/)\n', 'docs/b.md': '' });
  repo.ok('mkdir docs/s; git mv docs/a.md docs/s/a.md');
  assert.deepEqual(errors(repo), ['../b/']);
});

test('the fix follows the page that the link reached, under --staged and --since', () => {
  for (const [prepare, scope] of [
    ['', '--staged'],
    ['git commit -qm Move;', '--since start'],
  ]) {
    const repo = new Repo({ ...OPEN, 'docs/a.md': '[1](/b/)\n', 'docs/b.md': '# Bee\n' });
    repo.ok(`git tag start; git mv docs/b.md docs/c.md; ${prepare}`);
    repo.fails(`litdoc lint ${scope}`, 1, new RegExp(`worked before this change[\\s\\S]*litdoc fix --yes ${scope}`));
    repo.ok(`litdoc fix --yes ${scope}`);
    assert.equal(repo.read('docs/a.md'), '[1](/c/)\n');
  }
});

test('where IDs are unknown, a heading with the words of the fragment counts', () => {
  const config = { sites: [{ folder: 'docs', slugs: 'unknown' }] };
  const repo = new Repo({
    '.litdoc.json': config,
    'docs/a.md': '# Green tea\n# Milk\n[1](#Green_Tea) [2](#Milk) [3](#other)\n',
  });
  repo.ok("sed -i 's/# Green tea/# Coffee/' docs/a.md; git add -A");
  assert.deepEqual(errors(repo), ['#Green_Tea']);
});

test('in every format', () => {
  const repo = new Repo({
    'a.html': '<a href="/x.html">1</a> <a href="s.html#gone">2</a> <a href="s.html#made">3</a>',
    's.html': '<script></script><p id="gone">',
    'a.adoc': 'ifdef::x[]\nlink:x.html[]\nendif::[]\n',
    'a.mdx': '[4](./y)\n',
    'a.c': '// See [5](tools/run).\n',
    'x.html': '',
    'y.mdx': '',
    'tools/run': '',
  });
  repo.ok("git rm -q x.html y.mdx tools/run; sed -i 's/gone/new/' s.html; git add -A");
  assert.deepEqual(errors(repo, {}), []);
  assert.deepEqual(errors(repo), ['x.html', 'tools/run', '/x.html', 's.html#gone', './y']);
});

test('a change that brings in a script is not blamed for the anchors that it may make', () => {
  const repo = new Repo({ 'a.md': '[1](s.html#top-bar)\n', 's.html': '<p id="top-bar">' });
  repo.write({ 's.html': '<script></script>' }).ok('git add -A');
  assert.deepEqual(errors(repo), []);
});

test("a full URL to the repository's own file is an error once a change removes that file", () => {
  const url = 'https://github.com/o/r/blob/main/b.md';
  const repo = new Repo({ 'a.md': `[1](${url})\n`, 'b.md': '' });
  repo.ok('git remote add origin git@github.com:o/r.git; git rm -q b.md');
  assert.deepEqual([errors(repo, {}), errors(repo)], [[], [url]]);
});
