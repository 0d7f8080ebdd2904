import assert from 'node:assert/strict';
import { test } from 'node:test';
import { cleanMessage } from '../../src/commitmsg/message.ts';
import { checkMessage } from '../../src/index.ts';
import { Repo } from '../support/repo.ts';

const WIDE = 'word '.repeat(17).trim();
const CASES = [
  ['FIX:#1234 Segv when starting\n\nBody.', []],
  ['Library: add a queue', []],
  ['RFC 3339 dates', []],
  ['DOK: x', ['unknown-keyword']],
  ['Fix: x', ['keyword-spelling']],
  ['WIP x', ['keyword-spelling']],
  [WIDE, ['header-length']],
  ['字'.repeat(41), ['header-length']],
  ['e\u0301'.repeat(80), []],
  ['A\nB', ['blank-line']],
  [`A\n\n${WIDE}`, ['body-length']],
  [`A\n\n    ${WIDE}\n> ${WIDE}\n${WIDE} https://example.com\n\`\`\`\n${WIDE}\n\`\`\`\n\nAcked-by: ${WIDE}`, []],
  [`Merge branch '${WIDE}'`, []],
  [`Merge ${WIDE}`, ['header-length']],
  [`Reapply "${WIDE}"`, []],
  [`fixup! ${WIDE}`, []],
  ['\n# only a comment\n', ['empty-header']],
];
for (const [message, rules] of CASES) {
  test(`${JSON.stringify(message.slice(0, 30))} gives ${rules.join() || 'nothing'}`, () => {
    assert.deepEqual(
      checkMessage(message).problems.map((problem) => problem.rule),
      rules,
    );
  });
}

test('the config adds keywords, sets the width and can require a keyword', () => {
  const config = { commit: { keywords: { UI: '' }, maxLineLength: 10 }, rules: { 'keyword-required': 'error' } };
  assert.deepEqual(checkMessage('UI: dark', config).problems, []);
  assert.deepEqual(
    checkMessage('Darker theme', config).problems.map((p) => p.rule),
    ['keyword-required', 'header-length'],
  );
});

test('cleans a message as git itself does', () => {
  const text = '\n\nHead  \n# hash\n; semicolon\n\n\n\nBody\t\n\n';
  const repo = new Repo().write({ '../m': text });
  for (const mode of ['default', 'strip', 'whitespace', 'verbatim']) {
    for (const [comment, editorUsed] of [
      ['#', true],
      [';', true],
      ['#', false],
    ]) {
      const flags = `--allow-empty --no-status -F ../m ${editorUsed ? '-e' : ''}`;
      repo.ok(`GIT_EDITOR=true git -c commit.cleanup=${mode} -c 'core.commentChar=${comment}' commit -q ${flags}`);
      const ours = cleanMessage(text, { mode, comment, editorUsed })
        .map((line) => `${line.text}\n`)
        .join('');
      assert.equal(
        ours,
        repo.ok('git cat-file commit HEAD').replace(/^[\s\S]*?\n\n/, ''),
        `${mode} ${comment} ${editorUsed}`,
      );
    }
  }
});

test("git's own template spares the call for its settings only where it strips comments", () => {
  const repo = new Repo().write({
    '../edit': '#!/bin/sh\n{ printf "A header"; cat "$1"; } > ../m\n',
  });
  repo.ok('chmod +x ../edit');
  for (const [settings, flags, rules, asks] of [
    ['', '', [], false],
    ['', '-v', [], false],
    ['core.commentChar ";"', '', [], true],
    ['commit.cleanup whitespace', '', ['blank-line'], true],
  ]) {
    if (settings) repo.ok(`git config ${settings}`);
    repo.sh(`: > ../log; echo é >> a; git add a; GIT_EDITOR=../edit git commit ${flags}`);
    const { problems } = repo.json('GIT_TRACE=$PWD/../log litdoc check-msg ../m');
    assert.deepEqual([problems.map(({ rule }) => rule), repo.read('../log') !== ''], [rules, asks], settings + flags);
  }
});

test('--fix keeps comments and line ends, and filters standard input', () => {
  const repo = new Repo({ m: 'wip the: x\r\n', n: 'doc: x\r\n# note\r\nBody\r\n' });
  repo.ok('litdoc check-msg --fix m; litdoc check-msg --fix n');
  assert.deepEqual([repo.read('m'), repo.read('n')], ['wip the: x\r\n', 'DOC: x\r\n# note\r\n\r\nBody\r\n']);
  assert.equal(repo.ok('litdoc check-msg --fix -', 'WIP x\n'), 'WIP: x\n');
});

test('a stored message is final, and may be unpublishable', () => {
  const repo = new Repo().commit({}, 'A\n# kept').commit({}, 'squash! A');
  const { problems } = repo.json('litdoc check-msg --range "HEAD ^HEAD~2"');
  assert.deepEqual(
    problems.map((problem) => problem.rule),
    ['unpublishable', 'blank-line'],
  );
  assert.equal(problems[0].commit, repo.ok('git rev-parse HEAD').trim());
});
