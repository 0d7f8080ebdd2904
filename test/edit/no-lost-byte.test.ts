// States in which an edit or its undo could destroy what it has not seen.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { undoLast } from '../../src/edit/undo.ts';
import { openRepository } from '../../src/git/open.ts';
import { applyByHand } from '../support/apply.ts';
import { failure, watchWrites } from '../support/inject.cjs';
import { BIN, NO_GIT, PROJECT, Repo } from '../support/repo.ts';

const LINKED = { 'a.md': '# A\n\n## One\n\ntext\n', 'p.md': '[a](a.md)\n' };
const modeOf = (repo, path) => (fs.statSync(`${repo.dir}/${path}`).mode & 0o777).toString(8);

test('undo on a branch without the edit refuses, and still works on one that has it', () => {
  const repo = new Repo(LINKED);
  const before = repo.files();
  repo.write({ 'untracked.md': '[a](a.md)\n' });
  repo.ok('git branch other; litdoc mv a.md b.md; git commit -qm Move; git checkout -q other');
  repo.refuses('litdoc undo', /was run on the branch main/);
  repo.ok('git checkout -q -b later main; litdoc undo; grep -q a.md untracked.md; rm untracked.md');
  assert.deepEqual(repo.files(), before);
});

test('undo of a stashed edit keeps the journal', () => {
  const repo = new Repo(LINKED);
  repo.ok('litdoc mv a.md b.md; git stash -q');
  repo.refuses('litdoc undo', /nothing of "litdoc mv a.md b.md" is here/);
  assert.equal(repo.ok('git stash pop -q --index; litdoc undo >&2; git status --short'), '');
});

test('no move and no undo drops a conflict, or a staged file that is not on disk', () => {
  const repo = new Repo(LINKED);
  const sides = (path) =>
    `for n in 2 3; do echo "100644 $(git rev-parse HEAD:a.md) $n\t${path}"; done | git update-index --index-info`;
  repo.write({ 'u.md': '', s: 'staged' }).ok(`${sides('b.md')}; ${sides('f/x.md')}; git add s; rm s`);
  for (const call of ['a.md b.md', '-n a.md b.md', 'u.md b.md', 'a.md#one b.md', 'a.md b.md/a.md', 'a.md f'])
    repo.refuses(`litdoc mv ${call.replace('-n', '--dry-run')}`, /(?:b|f\/x)\.md has a merge conflict/);
  repo.refuses('litdoc mv a.md s/a.md', /what the index now has for s\n/);
  repo.ok(`litdoc mv a.md c.md; git rm -q --cached c.md; ${sides('c.md')}`);
  repo.refuses('litdoc undo', /later changes to c\.md/);
});

test('a tracked page in a closed folder is unreadable, not deleted, and untracked ones are owned up to', () => {
  const repo = new Repo({ ...LINKED, 'README.md': '[x](locked/x.md#x)\n', 'locked/x.md': '# X\n[a](../a.md)\n' });
  // Root may read anything, unless it gives up that right.
  const rights = '-dac_override,-dac_read_search';
  const asUser = process.getuid() === 0 ? `setpriv --bounding-set ${rights} --inh-caps ${rights} ` : '';
  const closed = (command, env = '') =>
    `trap 'chmod 755 locked' EXIT; chmod 000 locked; ${asUser}env ${env} litdoc ${command}`;
  const { stdout } = repo.fails(closed('lint'), 1, /locked\/x\.md.*permission denied.*unreadable-file/);
  assert.doesNotMatch(stdout, /README/);
  repo.fails(closed('lint', NO_GIT), 1, /locked\/x\.md.*permission denied/);
  repo.refuses(closed('mv a.md b.md'), /cannot read locked\/x\.md/);
  repo.ok('litdoc mv a.md b.md');
  repo.refuses(closed('undo'), /locked\/x\.md/);
  repo.ok('git rm -qrf --cached locked README.md; rm README.md');
  repo.fails(closed('lint'), 0, /cannot list locked\/ \(permission denied\)/);
});

test('what is private stays so: in the journal, in a new page, and in a folder that comes back', () => {
  const repo = new Repo({ 'own/a.md': LINKED['a.md'] });
  repo.ok('umask 022; chmod 600 own/a.md; chmod 700 own; litdoc mv own/a.md#one b.md');
  assert.deepEqual([modeOf(repo, 'b.md'), modeOf(repo, '.git/litdoc/journal-done.json')], ['600', '600']);
  repo.ok('litdoc mv own/a.md a.md; test ! -e own; litdoc undo');
  assert.deepEqual([modeOf(repo, 'own'), modeOf(repo, 'own/a.md')], ['700', '600']);
});

test('undo after a kill refuses to lose what was written since', () => {
  const repo = new Repo(LINKED);
  repo.sh(`FAULT='kill update-index' node -r "${PROJECT}/test/support/inject.cjs" "${BIN}" mv a.md b.md`);
  repo.ok('cp p.md ..; echo later >> p.md');
  repo.refuses('litdoc undo', /later changes to p\.md/);
  assert.equal(repo.ok('cp ../p.md .; litdoc undo >&2; git status --short'), '');
});

const TREE = { a: '1', b: '2', c: '3', 'd/x': '4', 'e/y': '5' };
const SHAPES = {
  'a swap': [{ moves: { a: 'b', b: 'a' } }, { ...TREE, a: '2', b: '1' }],
  'a chain': [{ moves: { a: 'b', b: 'c', c: 'f/g' } }, { b: '1', c: '2', 'f/g': '3', 'd/x': '4', 'e/y': '5' }],
  'a swap of a file and a folder': [{ moves: { a: 'd', d: 'a' } }, { d: '1', b: '2', c: '3', 'a/x': '4', 'e/y': '5' }],
  'a move into a folder that leaves': [
    { moves: { a: 'd/x', d: 'f', b: 'f/z' } },
    { 'd/x': '1', 'f/z': '2', c: '3', 'f/x': '4', 'e/y': '5' },
  ],
  'a move onto a deleted file': [
    { moves: { a: 'b' }, removals: ['b', 'e/y'], writes: { a: 'new' } },
    { b: 'new', c: '3', 'd/x': '4' },
  ],
};

for (const [name, [edit, wanted]] of Object.entries(SHAPES)) {
  test(`${name} is made, staged and undone`, () => {
    const repo = new Repo(TREE).write({ 'own/draft': 'untracked' });
    repo.ok('chmod 600 own/draft');
    const before = repo.state();
    applyByHand(repo, { ...edit, removals: [...(edit.removals ?? []), 'own/draft'] });
    const staged = repo.ok('git diff --exit-code; git ls-files --cached --others').trim().split('\n');
    assert.deepEqual(Object.fromEntries(staged.map((path) => [path, repo.read(path)])), wanted);
    undoLast(openRepository(repo.dir));
    assert.deepEqual(repo.state(), before);
  });
}

test('a swap that git has taken back is not made again by undo', () => {
  const repo = new Repo(TREE);
  applyByHand(repo, { moves: { a: 'b', b: 'a' } });
  repo.ok('git reset -q --hard');
  repo.refuses('litdoc undo', /nothing of/);
});

test('a disk without hard links is edited too', () => {
  const repo = new Repo(TREE);
  const stop = watchWrites((step) => {
    if (step.startsWith('link')) throw failure('EPERM', step);
  });
  try {
    applyByHand(repo, { moves: { a: 'z' }, writes: { b: 'new' } });
  } finally {
    stop();
  }
  assert.equal(repo.ok('git status --short'), 'M  b\nR  a -> z\n');
});
