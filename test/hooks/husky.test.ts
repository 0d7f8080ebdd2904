import assert from 'node:assert/strict';
import { test } from 'node:test';
import { RELEASED } from '../support/released.ts';
import { PROJECT, Repo } from '../support/repo.ts';

const COMMIT = 'git commit -q --allow-empty -m Fine';
const BREAK = 'echo "[x](no.md)" > a.md; git commit -qam Broken';

function withHusky(scripts: Record<string, string>): Repo {
  const repo = new Repo({ 'a.md': '# A\n', 'web/x': '' });
  repo.ok(`node "${PROJECT}/node_modules/husky/bin.js"`);
  for (const [hook, text] of Object.entries(scripts)) repo.write({ [`.husky/${hook}`]: text });
  return repo;
}

const SCRIPTS = {
  'an and-list': 'test ! -e ../no && true\n',
  'a failure before the end': 'test ! -e ../no\ntrue\n',
  'a cd': 'cd web\ntest ! -e ../../no\n',
  'an early exit': 'if test ! -e ../no; then exit 0; fi; exit 3',
  'an exec': '#!/bin/bash\nexec test ! -e ../no\n',
};

for (const [name, script] of Object.entries(SCRIPTS)) {
  test(`a script with ${name} decides as before, and litdoc runs after it`, () => {
    const repo = withHusky({ 'pre-commit': script });
    const before = repo.files();
    repo.ok(`litdoc install; litdoc install; ${COMMIT}`);
    repo.fails(`touch ../no; ${COMMIT}`, 1, /husky - pre-commit script failed/);
    repo.fails(`rm ../no; ${BREAK}`, 1, /a\.md:1/);
    repo.ok('git checkout -q a.md; litdoc uninstall');
    assert.deepEqual(repo.files(), before);
  });
}

test('litdoc judges what a formatter has staged, and the script runs once', () => {
  const repo = withHusky({ 'pre-commit': 'echo x >> ../ran; echo mended > a.md; git add a.md\n' });
  repo.ok(`litdoc install; ${BREAK}`);
  assert.equal(repo.read('../ran'), 'x\n');
});

test('in pre-push both get the refs', () => {
  const repo = withHusky({ 'pre-push': 'cat > ../refs\nexit 0\n' }).commit({}, 'STASH: mine');
  repo.fails('git init -q --bare ../r; litdoc install --pre-push; git push ../r main~:refs/heads/a main', 1, /STASH/);
  assert.match(repo.read('../refs'), /^.* refs\/heads\/a 0+\n.* refs\/heads\/main 0+\n$/);
});

test("one script may load another hook's", () => {
  const repo = withHusky({ 'pre-commit': 'echo x >> ../ran\n', 'commit-msg': '. "$(dirname "$0")/pre-commit"\n' });
  repo.fails('litdoc install; git commit --allow-empty -m "DOK: x"', 1, /unknown-keyword/);
  assert.equal(repo.read('../ran'), 'x\nx\n');
});

test('after a checkout with CRLF the hooks still run, and can be removed', () => {
  const repo = withHusky({ 'pre-commit': 'true # mine\n' });
  repo.ok(`litdoc install; sed -i 's/$/\\r/' .husky/*-*; ${COMMIT}`);
  repo.fails(BREAK, 1, /a\.md:1/);
  assert.equal(
    repo.ok('litdoc uninstall >/dev/null; ls .husky; cat .husky/pre-commit'),
    '_\npre-commit\ntrue # mine\r\n',
  );
});

test('where git runs the scripts, as up to husky 8, each keeps its interpreter and options', () => {
  const repo = new Repo({
    '.husky/pre-commit': '#!/bin/bash\nfalse\n[[ ! -e ../no ]]\n',
    '.husky/commit-msg': '#!/usr/bin/env node\nprocess.exit(0);\n',
  });
  repo.ok('chmod +x .husky/*; git config core.hooksPath .husky');
  const before = repo.files();
  repo.ok(`litdoc install; litdoc install; ${COMMIT}`);
  repo.fails('git commit --allow-empty -m "DOK: x"', 1, /unknown-keyword/);
  repo.ok('echo "[x](no.md)" > a.md; git add a.md; HUSKY=0 git commit -qm Broken; git rm -q a.md');
  assert.equal(repo.sh(`touch ../no; ${COMMIT}`).status, 1);
  repo.ok('litdoc uninstall');
  assert.deepEqual(repo.files(), before);
});

test('format 1 is upgraded to what a fresh install writes, or removed', () => {
  const repo = withHusky({ 'pre-commit': 'test ! -e ../no && true\n' });
  const before = repo.files();
  repo.ok(`cp "${RELEASED}"/husky/* .husky; litdoc uninstall`);
  assert.deepEqual(repo.files(), before);
  repo.ok(`litdoc install --pre-push; cp -r .husky ../fresh; litdoc uninstall; cp "${RELEASED}"/husky/* .husky`);
  assert.match(repo.ok('litdoc install; diff -r ../fresh .husky'), /pre-push: upgraded/);
});
