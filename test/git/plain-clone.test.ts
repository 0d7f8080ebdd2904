import assert from 'node:assert/strict';
import { test } from 'node:test';
import { openRepository, openRepositoryLazily } from '../../src/git/open.ts';
import { isPlainClone } from '../../src/git/plain-clone.ts';
import { Repo } from '../support/repo.ts';

function opened(open, folder) {
  try {
    const { root, gitDir, commonDir } = open(folder) ?? {};
    return { root, gitDir, commonDir };
  } catch (error) {
    return error.message;
  }
}

const UNUSUAL = {
  'another work tree': 'mkdir ../other; git config core.worktree ../../other',
  'a bare repository': 'git config core.bare true',
  'a bare repository, in other words': 'printf "[core]\\n\\tBare\\n" >> .git/config',
  'a git folder elsewhere': 'git init -q --separate-git-dir ../git',
  'a symlink to the git folder': 'mv .git ../git; ln -s ../git .git',
  'a common folder': 'cp -r .git ../common; echo ../../common > .git/commondir',
  'a damaged HEAD': 'echo no > .git/HEAD',
  'no objects': 'rm -r .git/objects',
  'an empty git folder': 'rm -r .git; mkdir .git',
};

test('a plain clone is opened where git opens it', () => {
  const { dir } = new Repo();
  assert.equal(isPlainClone(dir), process.platform !== 'win32');
  assert.deepEqual(opened(openRepositoryLazily, dir), opened(openRepository, dir));
});

for (const [name, script] of Object.entries(UNUSUAL)) {
  test(`${name} is left to git`, () => {
    const repo = new Repo();
    repo.ok(script);
    assert.equal(isPlainClone(repo.dir), false);
    assert.deepEqual(opened(openRepositoryLazily, repo.dir), opened(openRepository, repo.dir));
  });
}

test("git's own variables are heeded at the root of a plain clone", () => {
  const [here, there] = [new Repo({ 'a.md': '' }), new Repo({ 'a.md': '[a](no.md)' })];
  here.fails(`GIT_DIR=${there.dir}/.git litdoc lint --rev HEAD`, 1, /no\.md/);
  here.fails(`GIT_WORK_TREE=${there.dir} litdoc lint`, 1, /no\.md/);
});

test('a repository that git refuses is named as the cause, whatever was asked first', () => {
  const repo = new Repo({ 'a.md': '' });
  repo.ok('git config core.repositoryformatversion 99');
  for (const command of ['lint', 'lint --staged', 'lint --rev HEAD', 'lint --since HEAD', 'mv a.md b.md'])
    repo.refuses(`litdoc ${command}`, /git failed: .*version/);
});
