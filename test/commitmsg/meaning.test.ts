import assert from 'node:assert/strict';
import { test } from 'node:test';
import { parseDate } from '../../src/base/dates.ts';
import { checkMessage } from '../../src/index.ts';
import { NO_GIT, Repo } from '../support/repo.ts';

const START = { 'q.c': '/* A queue. */\nint q;\n', 'm.py': 'def f():\n    """Old."""\n    pass\n', Makefile: 'a:\n' };
const SCOPES = [
  [
    'DOC: x',
    { 'q.c': '/* The\n   queue. */\n\nint q; // one\n', 'a.md': 'x', 'doc/pic.dia': 'x', Makefile: '# All\na:\n' },
    false,
  ],
  ['DOC: x', { 'm.py': 'def f():\n    """New\n    words."""\n    pass\n', 'new.c': '// Notes.\n' }, false],
  ['DOC: x', { 'q.c': '/* A queue. */\nint r;\n' }, true],
  ['DOC: x', { 'CMakeLists.txt': 'project(x)\n' }, true],
  ['DOC: x', { 'tests/t.c': 'int t;\n' }, true],
  ['RFC: x', { 'tests/t.c': 'int t;\n', 'examples/e.json': '{}', 'q_test.go': 'package q\n', 'p.adoc': 'x' }, false],
  ['RFC: x', { 'contest.c': 'int t;\n' }, true],
  ['FIX: x', { 'q.c': 'int r;\n' }, false],
];

for (const [header, files, complains] of SCOPES) {
  test(`keyword-scope: ${header} with ${Object.keys(files)}`, () => {
    const repo = new Repo(START).write(files);
    const rules = (command) => repo.json(command).problems.map((problem) => problem.rule);
    const expected = complains ? ['keyword-scope'] : [];
    assert.deepEqual(rules(`git add -A; echo '${header}' | litdoc check-msg -`), expected);
    repo.commit({}, header);
    assert.deepEqual(rules('litdoc check-msg --range HEAD~1..'), expected);
    if (files['q.c']) assert.deepEqual(rules(`${NO_GIT} litdoc check-msg --range HEAD~1..`), expected);
  });
}

test('the pre-push hook refuses private commits, and only those that are new to the remote', () => {
  const repo = new Repo().commit({}, 'STASH: published long ago');
  repo.ok('git init -q --bare ../r; git remote add origin ../r; git push -q origin main; litdoc install --pre-push');
  repo.commit({}, 'NOPE: not its business').ok('git push -q origin main main:other; git push -q origin :other');
  repo.commit({}, 'fixup! Start').commit({}, 'Fine');
  repo.fails('git push origin main', 1, /fixup! commit must not be published/);
  repo.fails('git push origin main:new', 1, /1 error in 2 commits/);
  repo.ok('LITDOC=0 git push -q origin main');
});

function history() {
  const repo = new Repo();
  const commits = [
    ['2026-06-30T23:00', 'DONE: too early'],
    ['2026-07-01T00:01', 'DONE:#12 the *queue*'],
    ['2026-07-02T09:00', 'WIP: half'],
    ['2026-07-03T09:00', 'Plain'],
    ['2026-10-01T09:00', 'BETA:1.2 Party'],
  ];
  for (const [date, header] of commits)
    repo.ok(`GIT_COMMITTER_DATE=${date}:00 git commit -q --allow-empty -m '${header}'`);
  return repo;
}

test('recipe: a quarterly report', () => {
  const report = history().ok('litdoc log --keyword DONE --since 2026-07-01 --until 2026-10-01 --format markdown');
  assert.match(report, /^## DONE: Finished work\n\n- \\#12 the \\\*queue\\\* \(\w{10}, 2026-07-01, Test\)\n$/);
});

test('recipe: bisecting skips WIP commits', () => {
  const repo = history();
  repo.ok('git bisect start HEAD HEAD~5; litdoc log main --keyword WIP --format sha | xargs -r git bisect skip');
  assert.deepEqual(
    repo
      .ok('git bisect log')
      .match(/^# skip: .*/gm)
      .map((line) => line.split('] ')[1]),
    ['WIP: half'],
  );
});

test('recipe: CI reads a release and its version', () => {
  const { commits } = history().json('litdoc log HEAD~1..HEAD --keyword ALPHA,BETA,RELEASE');
  assert.deepEqual(
    commits.map(({ keyword, metadata, subject }) => [keyword, metadata, subject]),
    [['BETA', '1.2', 'Party']],
  );
});

test('log groups by keyword, and refuses what it cannot read', () => {
  const repo = history();
  assert.deepEqual(
    repo.json('litdoc log').groups.map((group) => group.keyword),
    ['WIP', 'DONE', 'BETA', null],
  );
  repo.refuses('litdoc log --keyword DOEN', /Did you mean "DONE"/);
  repo.refuses('litdoc log --since 2026-02-30', /Give a date/);
  assert.equal(parseDate('2 weeks ago', '--since', 14 * 86_400_000), 0);
});

const CONVENTIONAL = [
  ['feat(api)!: drop v1\n\nBREAKING CHANGE: v1 is gone', []],
  ["Merge branch 'x'", []],
  [`fix: ${'x'.repeat(95)}`, []],
  [`fix: ${'x'.repeat(96)}`, ['header-length']],
  ['v1.2.0-rc.1', []],
  ['Add a queue', ['header-format']],
  ['feat:x', ['header-format']],
  ['feat: ', ['header-format']],
  ['feet: x', ['unknown-keyword']],
  ['Feat: x', ['keyword-spelling']],
  ['feat: x\n\nBreaking change: y', ['keyword-spelling']],
  ['ui(a,b): x', [], { types: ['ui'], scopes: ['a', 'b'] }],
  ['feat(c): x', ['unknown-keyword', 'unknown-scope'], { types: ['ui'], scopes: ['a'] }],
];

test('the conventional preset', () => {
  for (const [message, rules, settings] of CONVENTIONAL) {
    const { problems } = checkMessage(message, { commit: { preset: 'conventional', ...settings } });
    assert.deepEqual(
      problems.map((problem) => problem.rule),
      rules,
      message,
    );
  }
});
