import assert from 'node:assert/strict';
import { test } from 'node:test';
import { NO_GIT, Repo } from '../support/repo.ts';

const FILES = {
  'a.md': '# A\n\n[b](b.md#setup)\n\nOld: [old](gone.md) [x](b.md#never)\n',
  'b.md': '# Setup\n\nText.\n',
};

const STAGED = {
  'shifted lines': ['sed -i "1i Intro\\n" a.md; git add a.md', []],
  'a renamed page': ['git mv a.md c.md', []],
  'a page that litdoc moved': ['litdoc mv a.md d/a.md', []],
  'a target that litdoc moved': ['litdoc mv b.md d/c.md', []],
  'text that moved to another page': ['tail -1 a.md > c.md; sed -i "\\$d" a.md; git add -A', []],
  'a second copy of an old fault': ['sed -i "1i [new](gone.md)\\n" a.md; git add a.md', ['a.md:1 missing-file']],
  'an old fault copied to a new page': ['tail -1 a.md | cut -c-20 > c.md; git add c.md', ['c.md:1 missing-file']],
  'a retitled heading': ['echo "# Other" > b.md; git add b.md; git show HEAD:b.md > b.md', ['a.md:3 missing-anchor']],
  'a fault in the work tree only': ['echo "[x](no.md)" >> b.md', []],
  'an intent to add': [
    'echo x > n.md; git add -N n.md; echo "[x](n.md)" >> b.md; git add b.md',
    ['b.md:4 missing-file'],
  ],
  'a new empty file': ['touch n.md; echo "[x](n.md)" >> b.md; git add -A', []],
  'a split index of version 4': [
    'git update-index --split-index --index-version 4; echo "[x](no.md)" >> b.md; git add b.md',
    ['b.md:4 missing-file'],
  ],
  'a merge that brings old faults': [
    'git switch -qc t; echo "[x](no.md)" > t.md; git add t.md; git commit -qm T; git switch -q main; git merge -q --no-ff --no-commit t',
    [],
  ],
};
for (const [name, [change, expected]] of Object.entries(STAGED)) {
  test(`--staged after ${name}`, () => {
    const repo = new Repo(FILES);
    repo.ok(change);
    assert.deepEqual(repo.problems({ staged: true }), expected);
  });
}

test('says how many old problems it left out, and --all shows them', () => {
  const repo = new Repo(FILES);
  assert.match(repo.ok('litdoc lint --staged'), /2 old problems left out/);
  assert.equal(repo.json('litdoc lint --staged --all').summary.errors, 2);
});

for (const [how, prefix] of [
  ['with git', ''],
  ['without git', NO_GIT],
]) {
  test(`--since, --rev and --range ${how}, packed and in a linked work tree`, () => {
    const repo = new Repo(FILES);
    repo.ok(
      'git tag -am V v1; git branch topic; echo "[m](m.md)" > n.md; git add -A; git commit -qm Main; git gc -q; git worktree add -q ../w topic',
    );
    repo.ok('cd ../w; echo "# Other" > b.md; git commit -qam "DOK: x"');
    const run = (command) =>
      repo.json(`cd ../w; ${prefix} litdoc ${command}`).problems.map((problem) => problem.target);
    assert.deepEqual(run('lint --since main'), ['b.md#setup']);
    assert.deepEqual(run('lint --rev HEAD~1'), ['gone.md', 'b.md#never']);
    assert.deepEqual(run('lint --rev main --since v1'), ['m.md']);
    assert.deepEqual(run('check-msg --range main..HEAD'), ['DOK']);
    repo.fails(`${prefix} litdoc lint --since nope`, 2, /unknown revision "nope"/);
  });

  test(`a shallow clone is refused ${how}`, () => {
    const repo = new Repo(FILES);
    repo.ok('git branch base');
    repo.commit().commit().ok('git clone -q --depth 1 --no-single-branch "file://$PWD" ../s');
    for (const command of ['lint --since origin/base', 'check-msg --range origin/base..HEAD']) {
      repo.fails(`cd ../s; ${prefix} litdoc ${command}`, 2, /shallow[\s\S]*--unshallow/);
    }
  });
}

test("a change to a site's settings alone can break links", () => {
  const repo = new Repo({ 'mkdocs.yml': 'docs_dir: other\n', 'docs/a.md': '# A & B\n[x](#a--b)\n' });
  repo.write({ 'mkdocs.yml': 'docs_dir: docs\n' }).ok('git add -A');
  assert.deepEqual(repo.broken({ staged: true }), ['#a--b']);
});
