// check-msg must see the message and the config that git and lint see.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Repo } from '../support/repo.ts';

const CONFIG = { commit: { keywords: { UI: 'Interface' } } };

test('a line that starts with # is judged just where git keeps it', () => {
  const repo = new Repo();
  repo.ok('litdoc install');
  for (const [setting, flags] of [
    ['default', '--cleanup=scissors'],
    ['default', '--cleanup=scissors -v'],
    ['strip', '--cleanup=scissors'],
    ['default', '--cleanup=whitespace'],
    ['scissors', ''],
    ['default', '-v'],
    ['default', '-vv'],
    ['whitespace', '--cleanup=strip'],
  ]) {
    const commit = `echo x >> f; git add f; GIT_EDITOR=true git -c commit.cleanup=${setting} commit -qe ${flags}`;
    const isKept = repo.ok(`${commit} -n -m "#12 Mend" -m Next; git log -1 --format=%s`) === '#12 Mend\n';
    const { status, output } = repo.sh(`${commit} -m "#12 Mend" -m "DOK: the header, unless the first line is"`);
    assert.equal(status, isKept ? 0 : 1, `${setting} ${flags}\n${output}`);
  }
});

test('of commentChar and commentString, the one that git uses marks a comment', () => {
  for (const order of [
    ['String //', 'Char ";"'],
    ['Char ";"', 'String //'],
    ['Char %', 'String //', 'Char ";"'],
  ]) {
    const repo = new Repo();
    const [comment] = repo
      .ok(`${order.map((pair) => `git config --add core.comment${pair}`).join('; ')}; echo x | git stripspace -c`)
      .split(' ');
    for (const mark of ['//', ';']) {
      const { status } = repo.write({ m: `Add a queue\n${mark} a comment\n` }).sh('litdoc check-msg m');
      assert.equal(status, mark === comment ? 0 : 1, `${order}: ${mark}`);
    }
  }
});

test("a git config that cannot be read is an error, not git's defaults", () => {
  new Repo({ m: 'Add\n; x\n' }).fails('echo "[oops" >> .git/config; litdoc check-msg m', 2, /bad config line/);
});

test('the config is that of the work tree which git names', () => {
  const repo = new Repo({ 'w/.litdoc.json': CONFIG, 'w/d/.git/empty': '' });
  const check = 'echo "UI: darker" | litdoc check-msg -';
  repo.ok(`git init -q --bare ../g; export GIT_DIR=$PWD/../g GIT_WORK_TREE=$PWD/w; ${check}; cd w/d; ${check}`);
  repo.ok(
    'cd w/d; export GIT_DIR=$PWD/../../../g GIT_WORK_TREE=..; litdoc install; git commit --allow-empty -m "UI: x"',
  );
  repo.ok(`git config core.worktree "$PWD/w"; ${check}; cd w/d; ${check}`);
  repo.fails(`git config --unset core.worktree; cd w; ${check}`, 1, /unknown-keyword/);
});

test('a config that a sparse checkout leaves out still counts', () => {
  const repo = new Repo({ '.litdoc.json': CONFIG, 'd/a.md': '' });
  repo.ok('git sparse-checkout set --no-cone /d; test ! -e .litdoc.json; echo "UI: darker" | litdoc check-msg -');
});
