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
