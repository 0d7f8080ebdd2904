import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parse } from 'yaml';
import { RELEASED } from '../support/released.ts';
import { PROJECT, Repo } from '../support/repo.ts';

function installed(before = ':') {
  const repo = new Repo({ 'a.md': '[b](b.md#setup) [old](gone.md)\n', 'b.md': '# Setup\n' });
  repo.ok(`mkdir .git/hooks; ${before}; litdoc install`);
  return repo;
}
const BAD_MESSAGE = 'git commit --allow-empty -m "DOK: x"';

test('stops a newly broken link however the commit is made, unless switched off', () => {
  const repo = installed().write({ 'b.md': '# Other\n' });
  repo.fails('git commit -am X', 1, /a\.md:1:5/);
  repo.fails('mkdir d; cd d; git commit -m X ../b.md', 1, /a\.md:1:5/);
  repo.ok('git commit --allow-empty -qm Fine; LITDOC=0 git commit -qam "DOK: x"');
});

test('the printed command reopens a refused message, whole', () => {
  const repo = installed();
  const { output } = repo.fails('git commit --allow-empty -m "DOK: x" -m "#1 is long"', 1, /DOC/);
  repo.ok('git commit -q --allow-empty -m Between');
  repo.ok(`GIT_EDITOR="sed -i s/DOK/DOC/" ${/git commit -e .*/.exec(output)[0]} --allow-empty`);
  assert.equal(repo.ok('git log -1 --format=%B').trim(), 'DOC: x\n\n#1 is long');
});

test("git's template, diff and automatic comment character are no part of the message", () => {
  const repo = installed('git config core.commentChar auto').write({ 'c.txt': `${'word '.repeat(40)}\n` });
  const output = repo.ok('git add -A; GIT_EDITOR=true git commit -qve -m "#1 first" 2>&1');
  // A newer git has its own warning about that setting.
  assert.doesNotMatch(output.replace("warning: Support for 'core.commentChar=auto'", ''), /warning/);
  repo.fails('GIT_EDITOR=true git commit --allow-empty -e -m "#1 first\nsecond"', 1, /blank-line/);
});

test('an earlier hook runs under its own name, can refuse, and comes back', () => {
  const script = '#!/bin/sh\\n[ -n "$BASH" ] || exec bash "$0"\\nbasename "$0" >> ../ran\\ntest ! -e ../no\\n';
  const repo = installed(
    `printf '${script}' > .git/hooks/pre-commit; printf '#!/bin/sh\\nbasename "$0" >> ../ran' > .git/hooks/commit-msg; chmod +x .git/hooks/*; cp -r .git/hooks ../before`,
  );
  repo.ok(
    'cp -r .git/hooks ../first; litdoc install; diff -r ../first .git/hooks; git commit -q --allow-empty -m Fine',
  );
  assert.match(repo.read('../ran'), /^pre-commit.*\ncommit-msg\n$/);
  assert.equal(repo.sh('touch ../no; git commit --allow-empty -m Fine').status, 1);
  repo.ok('litdoc uninstall; diff -r ../before .git/hooks; ! git config litdoc.node');
});

test('stubs hold no path of this machine, yet work with a bare PATH', () => {
  const repo = installed('git config core.hooksPath .githooks');
  assert.ok(![PROJECT, process.execPath].some((path) => repo.read('.githooks/commit-msg').includes(path)));
  repo.fails(`PATH=/usr/bin:/bin ${BAD_MESSAGE}`, 1, /unknown-keyword/);
});

test('a global hooks folder is changed only on request', () => {
  const repo = new Repo();
  repo.env.GIT_CONFIG_GLOBAL = `${repo.dir}/../global`;
  repo.ok('cp ~/.gitconfig ../global; git config --global core.hooksPath "$(dirname "$PWD")/all"');
  repo.refuses('litdoc install', /hooksPath[\s\S]*--global/);
  repo.fails(`test ! -e ../all; litdoc install --global; ${BAD_MESSAGE}`, 1, /unknown-keyword/);
});

test('format 1 is upgraded in place, or removed, and the earlier hook stays', () => {
  const repo = new Repo().write({ '../own': '#!/bin/sh\ntest ! -e ../no\n' });
  const old = `mkdir -p .git/hooks; cp "${RELEASED}"/hooks/* .git/hooks; cp ../own .git/hooks/pre-commit.before-litdoc
    chmod +x .git/hooks/*`;
  assert.match(repo.ok(`${old}; litdoc install`), /pre-commit: upgraded[\s\S]*pre-push: upgraded/);
  assert.equal(repo.ok('grep -l "litdoc hook, format 2" .git/hooks/* | wc -l').trim(), '4');
  repo.fails(BAD_MESSAGE, 1, /unknown-keyword/);
  assert.equal(repo.sh('touch ../no; git commit --allow-empty -m Fine').status, 1);
  for (const before of [':', `${old}; sed -i 's/$/\\r/' .git/hooks/commit-msg`]) {
    repo.ok(`${before}; litdoc uninstall; cmp ../own .git/hooks/pre-commit`);
    assert.equal(repo.ok('ls .git/hooks'), 'pre-commit\n');
  }
});

test('a clean merge is stopped for what it breaks, not for what either side had broken', () => {
  const repo = installed();
  repo.ok('git switch -qc side');
  repo.commit({ 'n.md': '[b](b.md) [theirs](lost.md)\n' }).ok('git switch -q main; git merge --no-ff --no-edit side');
  repo.ok('git reset -q --hard HEAD~; litdoc mv b.md c.md; git commit -qm Move');
  assert.doesNotMatch(repo.fails('git merge --no-edit side', 1, /n\.md:1:5/).output, /n\.md:1:2\d/);
});

test('the stub uses the git that called it, whatever stands beside node', () => {
  const repo = installed().write({ '../n/git': '#!/bin/sh\nexit 128\n' });
  repo.ok('chmod +x ../n/git; ln -s "$(command -v node)" ../n; git config litdoc.node "$PWD/../n/node"');
  repo.fails('git rm -q b.md; git commit -m Drop', 1, /a\.md:1/);
  repo.fails('GIT_EXEC_PATH=$(git --exec-path) PATH=$PWD/../n:$PATH .git/hooks/pre-commit', 1, /a\.md:1/);
});

test('paths noted with a drive and backslashes are found', () => {
  const repo = installed();
  repo.ok(`mkdir -p "C:/Program Files"; ln -s "$(command -v node)" "$(command -v litdoc)" "C:/Program Files"
    git config litdoc.node 'C:\\Program Files\\node'; git config litdoc.script 'C:\\Program Files\\litdoc'`);
  repo.fails(`PATH=/usr/bin:/bin ${BAD_MESSAGE}`, 1, /unknown-keyword/);
});

test('prints the lines to add where another manager owns the hooks', () => {
  const repo = new Repo().write({ '.git/hooks/pre-commit': '#!/bin/sh\ncall_lefthook run "pre-commit"\n' });
  assert.match(
    repo.ok('litdoc install; test ! -e .git/hooks/commit-msg'),
    /lefthook\.yml[\s\S]*run: litdoc check-msg "\{1\}"/,
  );
});

test("lefthook's jobs name a file that exists, so that it never skips them", () => {
  const output = new Repo({ '.lefthook.yaml': '' }).ok('litdoc install --pre-push');
  const jobs = parse(output.slice(output.indexOf('pre-commit:\n')));
  for (const hook of ['pre-commit', 'pre-merge-commit', 'pre-push']) {
    assert.equal(jobs[hook].commands.litdoc.files, 'echo .lefthook.yaml');
    assert.match(jobs[hook].commands.litdoc.run, /\{files\} && litdoc /);
  }
  assert.equal(jobs['pre-push'].commands.litdoc.use_stdin, true);
});

test('a stub that the pre-commit framework has renamed is still upgraded and removed', () => {
  const repo = installed().write({ '.git/hooks/pre-commit': '#!/bin/sh\n# File generated by pre-commit\n' });
  repo.ok(`cp "${RELEASED}/hooks/pre-commit" .git/hooks/pre-commit.legacy; litdoc install`);
  assert.match(repo.read('.git/hooks/pre-commit.legacy'), /format 2/);
  assert.equal(repo.ok('litdoc uninstall >/dev/null; ls .git/hooks'), 'pre-commit\n');
});
