import assert from 'node:assert/strict';
import { test } from 'node:test';
import { planMove } from '../../src/edit/move.ts';
import { graphOf } from '../support/graph.ts';
import { Repo } from '../support/repo.ts';

const STYLES = [
  ['[a](./d/a.md?x=1#a "t")', 'd/a.md', 'e/b.md', '[a](./e/b.md?x=1#a "t")'],
  ['[a](/d/a.md)', 'd/a.md', 'b.md', '[a](/b.md)'],
  ['[a](<d/a.md>) [b](d/a.md)', 'd/a.md', 'd/b c.md', '[a](<d/b c.md>) [b](d/b%20c.md)'],
  ['[a](d/) [b](d) [c](d/a.md#never)', 'd', 'e/f', '[a](e/f/) [b](e/f) [c](e/f/a.md#never)'],
  ['[a](d/a.md)', 'd/a.md', 'x (1#?%.md', '[a](x%20%281%23%3F%25.md)'],
  ['[a](d/a.md)', 'd/a.md', 'c:é.md', '[a](./c:é.md)'],
  ['<img src="d/a.md" srcset=\'d/a.md 2x\'>', 'd/a.md', "it's.md", '<img src="it%27s.md" srcset=\'it%27s.md 2x\'>'],
  [
    '[x]: d/a.md\n<!-- litdoc-ignore -->\n[a](d/a.md)',
    'd/a.md',
    'a.md',
    '[x]: a.md\n<!-- litdoc-ignore -->\n[a](a.md)',
  ],
  ['[a](d#r) [b](d)', 'd/README.md', 'd/intro.md', '[a](d/intro.md#r) [b](d)'],
  ['[a](d/no.md) `[b](d/a.md)` [c](d/a.md)', 'd', 'e', '[a](d/no.md) `[b](d/a.md)` [c](e/a.md)'],
  ['[a](#i) [b](i.md) [c](/d/a.md) [d](no.md)', 'i.md', 'd/j.md', '[a](#i) [b](j.md) [c](/d/a.md) [d](no.md)'],
];
for (const [before, from, to, after] of STYLES) {
  test(`moving ${from} to ${to} rewrites ${JSON.stringify(before)}`, () => {
    const { writes } = planMove(graphOf({ 'i.md': before, 'd/a.md': '# A', 'd/README.md': '# R' }), [{ from, to }]);
    assert.deepEqual(
      writes.map((write) => write.after.toString()),
      [after],
    );
  });
}

const SITE = { 'README.md': '[a](d/a.md)\n', 'd/a.md': '[r](../README.md)\n' };

test('stages its own edit and leaves unstaged work unstaged, even on the same line', () => {
  const repo = new Repo(SITE).write({ 'README.md': 'Draft [a](d/a.md) [b](d/a.md)\n' });
  repo.ok('litdoc mv d/a.md b.md');
  assert.equal(repo.ok('git show :README.md :b.md'), '[a](b.md)\n[r](README.md)\n');
  assert.equal(repo.read('README.md'), 'Draft [a](b.md) [b](b.md)\n');
});

test('rewrites a link that only the index still has', () => {
  const repo = new Repo(SITE).write({ 'README.md': 'No link.\n' });
  repo.ok('litdoc mv d/a.md b.md');
  assert.equal(repo.ok('git show :README.md; cat README.md'), '[a](b.md)\nNo link.\n');
});

test('a folder takes its ignored and untracked files along, and they stay untracked', () => {
  const repo = new Repo({ ...SITE, '.gitignore': '*.o\n' }).write({
    'd/x.o': '',
    'd/n.md': '[r](../README.md)',
    'd/i.md': 'x',
  });
  repo.ok('git add -N d/i.md; litdoc mv d e/f; test -e e/f/x.o');
  assert.equal(repo.read('e/f/n.md'), '[r](../../README.md)');
  assert.match(repo.ok('git status --short'), /^ A e\/f\/i\.md\n\?\? e\/f\/n\.md$/m);
});

test('symlinks keep their targets', () => {
  const repo = new Repo({ ...SITE, 'x.md': '[l](l.md)' });
  repo.ok('ln -s d/a.md l.md; git add l.md; litdoc mv d e; litdoc mv l.md s/l.md; git diff --quiet; litdoc lint');
  assert.equal(repo.files()['s/l.md'], '-> ../e/a.md');
});

test('--dry-run prints a diff that git can apply', () => {
  const repo = new Repo({ ...SITE, 'README.md': '[a](d/a.md)\r\nMore' });
  const before = repo.state();
  repo.ok('litdoc mv -n d/a.md b.md > ../patch');
  assert.deepEqual(repo.state(), before);
  repo.ok('git apply ../patch; test -e b.md; litdoc lint');
  assert.ok(repo.ok('litdoc mv -n --color b.md c.md').includes('\x1b[32m+[a](c.md)'));
});

test('undo restores files, modes and the index, once', () => {
  const repo = new Repo(SITE);
  repo.ok('chmod 751 README.md; echo staged >> d/a.md; git add d/a.md; echo unstaged >> d/a.md');
  const before = repo.state();
  repo.ok('litdoc mv d/a.md x/y/a.md; test ! -e d; test -x README.md; litdoc undo');
  assert.deepEqual(repo.state(), before);
  repo.refuses('litdoc undo', /nothing to undo/);
});

for (const later of [
  'echo x >> README.md',
  'mkdir d; echo x > d/a.md',
  'cp b.md ../b; echo x >> b.md; git add b.md; cp ../b b.md',
]) {
  test(`undo refuses after: ${later}`, () => {
    const repo = new Repo(SITE);
    repo.ok(`litdoc mv d/a.md b.md; ${later}`);
    repo.refuses('litdoc undo', /would lose later changes/);
  });
}

test('refuses what cannot be done, and changes nothing', () => {
  const repo = new Repo({ ...SITE, '.gitignore': 'mine.md\n', 'e/a.md': '' }).write({ 'mine.md': 'x' });
  repo.ok('mkdir ../out; ln -s ../out link');
  const refusals = {
    'd/a.md README.md': /exists/,
    'd/a.md mine.md': /exists/,
    'd/a.md ../a.md': /outside/,
    'd/a.md .git/a.md': /outside/,
    'd/a.md link/a.md': /outside/,
    'd/a.md README.md/a.md': /not a folder/,
    'd d/e': /inside itself/,
    'd/a.md e/a.md f': /same name/,
    'd/b.md c.md': /no such file[\s\S]*d\/a\.md/,
  };
  for (const [operands, message] of Object.entries(refusals)) repo.refuses(`litdoc mv ${operands}`, message);
  repo.ok('touch .git/index.lock');
  repo.refuses('litdoc mv d e', /locked/);
});
