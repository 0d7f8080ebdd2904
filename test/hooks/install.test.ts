import assert from 'node:assert/strict';
import { test } from 'node:test';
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

test("adds one line to husky's scripts, and takes it out again", () => {
  const repo = new Repo({ '.husky/pre-commit': 'npm test\n', '.husky/_/h': '' });
  const before = repo.files();
  repo.ok('git config core.hooksPath .husky/_; litdoc install; litdoc install');
  assert.match(repo.read('.husky/pre-commit'), /^npm test\n.*litdoc-pre-commit.*\n$/);
  repo.fails('echo "DOK: x" > ../m; sh -e .husky/commit-msg ../m', 1, /unknown-keyword/);
  repo.ok('litdoc uninstall');
  assert.deepEqual(repo.files(), before);
});

test('prints the lines to add where another manager owns the hooks', () => {
  const repo = new Repo().write({ '.git/hooks/pre-commit': '#!/bin/sh\ncall_lefthook run "pre-commit"\n' });
  assert.match(
    repo.ok('litdoc install; test ! -e .git/hooks/commit-msg'),
    /lefthook\.yml[\s\S]*run: litdoc check-msg \{1\}/,
  );
});
