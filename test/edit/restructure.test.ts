import assert from 'node:assert/strict';
import { test } from 'node:test';
import { planSectionMove } from '../../src/edit/move-section.ts';
import { planRetitle } from '../../src/edit/retitle.ts';
import { brokenIn, graphOf } from '../support/graph.ts';
import { Repo } from '../support/repo.ts';

function applied(files, plan) {
  const after = { ...files, ...Object.fromEntries(plan.writes.map((write) => [write.path, write.after.toString()])) };
  assert.deepEqual(brokenIn(after), brokenIn(files));
  return after;
}
const retitled = (files, fragment, title) =>
  applied(files, planRetitle(graphOf(files), { path: 'a.md', fragment }, title));
const moved = (files, fragment, to) =>
  applied(files, planSectionMove(graphOf(files), [{ path: 'a.md', fragment }], { path: to }));

test('rename rewrites links, texts that were the title, and shifted repeats', () => {
  const files = {
    'a.md': '## Use\n## Use\n## Go\n',
    'b.md': '[Use](a.md#use) [Use](a.md#use-1) [see](a.md#use) [Go](a.md#go) [Use]\n\n[use]: a.md#use\n',
  };
  assert.deepEqual(retitled(files, 'use', 'Go'), {
    'a.md': '## Go\n## Use\n## Go\n',
    'b.md': '[Go](a.md#go) [Use](a.md#use) [see](a.md#go) [Go](a.md#go-1) [Go][Use]\n\n[use]: a.md#go\n',
  });
});

test('rename keeps anchors in the heading, closing marks and underlines', () => {
  assert.equal(
    retitled({ 'a.md': '## <a id="x"></a> Old ##\n[Old](#x)' }, 'x', 'New')['a.md'],
    '## <a id="x"></a> New ##\n[New](#x)',
  );
  assert.equal(retitled({ 'a.md': 'Old\r\n===\r\n[a](#old)' }, 'old', 'A | b')['a.md'], 'A | b\r\n===\r\n[a](#a--b)');
});

test('a section takes its subsections and keeps links into, out of and within it', () => {
  const files = {
    'a.md':
      '# A\n\n[s](#sub) [n](#notes-1)\n\n<a id="x"></a>\n## S\n\n[a](#a) [s](#sub) [b](d/b.md#notes) ![i](i.png)\n\n### Sub\n\n### Notes\n\n## Notes\n',
    'd/b.md': '# Notes\r\n\r\n[n](../a.md#notes) [x](../a.md#x)',
    'i.png': '',
  };
  const after = moved(files, 's', 'd/b.md');
  assert.equal(after['a.md'], '# A\n\n[s](d/b.md#sub) [n](#notes)\n\n## Notes\n');
  const expected =
    '# Notes\n\n[n](#notes-1) [x](#x)\n\n<a id="x"></a>\n## S\n\n[a](../a.md#a) [s](#sub) [b](#notes) ![i](../i.png)\n\n### Sub\n\n### Notes\n';
  assert.equal(after['d/b.md'], expected.replaceAll('\n', '\r\n'));
});

test('a section takes the definitions and footnotes that it needs, under free labels', () => {
  const files = {
    'a.md':
      '# S\n\n[own] [both][] x[^1]\n\n[rest]: b.md\n\n# R\n\n[both] [rest]\n\n[own]: b.md\n[both]: a.md\n[deep]: b.md\n\n[^1]: See [deep].\n',
    'b.md': '[own]\n\n[own]: a.md\n',
  };
  assert.deepEqual(moved(files, 's', 'b.md'), {
    'a.md': '[rest]: b.md\n\n# R\n\n[both] [rest]\n\n[both]: a.md\n',
    'b.md':
      '[own]\n\n[own]: a.md\n\n# S\n\n[own][own-2] [both][] x[^1]\n\n[own-2]: b.md\n[both]: a.md\n[deep]: b.md\n\n[^1]: See [deep].\n',
  });
});

test('both stage their edits, leave other work unstaged, and can be undone', () => {
  for (const command of ['rename a.md#s New', 'mv a.md#s d/new.md']) {
    const repo = new Repo({ 'a.md': '# A\n\n## S\n\nText.\n', 'b.md': '[s](a.md#s)\n' }).write({
      'b.md': '[s](a.md#s)\nDraft\n',
    });
    const before = repo.state();
    repo.ok(
      `litdoc ${command} -n; litdoc ${command}; litdoc lint; litdoc lint --staged --all; ! git grep --cached Draft`,
    );
    assert.equal(repo.ok('git diff --numstat'), '1\t0\tb.md\n');
    repo.ok('litdoc undo');
    assert.deepEqual(repo.state(), before);
  }
});

test('what cannot be done is refused', () => {
  const repo = new Repo({ 'a.md': '# Setup\n\n> # Quoted\n', 'open.md': '```\n', 'x.png': '' });
  repo.refuses('litdoc rename a.md#setpu X', /no heading[\s\S]*"setup"/);
  repo.refuses('litdoc rename a.md#setup ""', /one line/);
  repo.refuses('litdoc mv a.md#quoted b.md', /inside/);
  repo.refuses('litdoc mv a.md#setup open.md', /code block/);
  repo.refuses('litdoc mv a.md#setup x.png', /Both must be/);
  repo.refuses('litdoc mv a.md#setup .git/x.md', /outside/);
});
