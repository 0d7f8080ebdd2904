import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkLines } from '../../src/commitmsg/check.ts';
import { matchesGlob } from '../../src/commitmsg/ignore.ts';
import { storedMessage } from '../../src/commitmsg/message.ts';
import { checkMessage } from '../../src/index.ts';
import { NO_GIT, Repo } from '../support/repo.ts';

const CONVENTIONAL = { preset: 'conventional' };
const rulesOf = (problems) => problems.map(({ rule }) => rule);
const fresh = (message, commit) => rulesOf(checkMessage(message, { commit }).problems);
const stored = (message, commit, name = 'Test', email = 'test@example.com') =>
  rulesOf(checkLines(storedMessage(message), { config: { commit }, origin: { commit: 'a' }, author: { name, email } }));

test("a forge's headers pass once they are stored, and not when a person types them", () => {
  const strict = { ...CONVENTIONAL, trailers: ['Signed-off-by'], ticket: { prefixes: ['AB-'] } };
  for (const header of [
    'Update README.md (#12)',
    'Create LICENSE',
    'Delete docs/old directory',
    'Rename a.md to docs/a.md',
    'Add files via upload',
    'Apply suggestions from code review',
    'Apply suggestion from @someone',
    'Apply 2 suggestion(s) to 1 file(s)',
    'Edit .gitlab-ci.yml',
    'Merged PR 41: Sharpen the saw',
    'Updated azure-pipelines.yml',
    'Merged in feature/saw (pull request #7)',
    'Pull request #7: Saw',
    'Add docs/tea.md',
    'Upload files to "docs"',
    'Update ci.yml for Azure Pipelines',
    'README.md edited online with Bitbucket',
  ]) {
    assert.deepEqual(stored(header, strict), [], header);
    assert.deepEqual(fresh(header, CONVENTIONAL), ['header-format'], header);
  }
  for (const header of ['Update stuff', 'Update v1.2', 'Update a.md and more', 'Merged things', 'Add tea'])
    assert.deepEqual(stored(header, CONVENTIONAL), ['header-format'], header);
});

test("git subtree's headers pass", () => {
  for (const header of [
    `Add 'lib/' from commit '${'a'.repeat(40)}'`,
    "Squashed 'lib/' content from commit abc1234",
    "Squashed 'lib/' changes from abc1234..def5678",
    `Split 'lib/' into commit '${'a'.repeat(40)}'`,
  ])
    assert.deepEqual(fresh(header, CONVENTIONAL), [], header);
});

test("a squash's number is not counted, but the rest of its header is", () => {
  const full = 'x'.repeat(80);
  assert.deepEqual(stored(`${full} (#12) (!3)`), []);
  assert.deepEqual(stored(`${full}x (#12)`), ['header-length']);
  assert.deepEqual(fresh(`${full} (#12)`), ['header-length']);
  assert.deepEqual(stored('STASH: x (#12)'), ['unpublishable']);
});

test('bots are told by their name or address', () => {
  for (const author of [['renovate[bot]'], ['Release Bot'], ['token', 'project_7_bot_a1@noreply.example.com']])
    assert.deepEqual(stored('NOPE: x', {}, ...author), [], author.join());
  for (const name of ['Abbot', 'Botha']) assert.deepEqual(stored('NOPE: x', {}, name), ['unknown-keyword']);
});

test('globs are for text, and take no time on a hostile one', () => {
  for (const [glob, text, matches] of [
    ['Bump *', 'Bump @a/b in /c', true],
    ['Bump *', 'Do not Bump a', false],
    ['*[bot]', 'x[bot]', true],
    ['v[0-9]*', 'v1.2', true],
    ['v[!0-9]*', 'v1.2', false],
    ['{Release,Tag} ?', 'Tag 🎉', true],
    ['a\\*', 'ab', false],
    ['chore(release): *', 'chore(release): 1', true],
    [`${'*a'.repeat(40)}b`, 'a'.repeat(500), false],
  ])
    assert.equal(matchesGlob(text, glob), matches, `${glob} ${text}`);
});

test('commit.ignore holds in the hook and in a range, with or without git', () => {
  const ignore = { authors: ['*@ci.example.com'], headers: ['SYNC: *'] };
  const repo = new Repo({ '.litdoc.json': { commit: { ignore } } });
  const commit = 'git commit -q --allow-empty -m';
  repo.ok(`litdoc install; ${commit} 'SYNC: a/b'; ${commit} 'NOPE: x' --author 'Job <job@ci.example.com>'`);
  repo.ok(`litdoc check-msg --range HEAD~2..; ${NO_GIT} litdoc check-msg --range HEAD~2..`);
  repo.fails(`${commit} 'NOPE: x'`, 1, /not a keyword/);
});

test('a trailer counts at the end of the message', () => {
  const commit = { trailers: ['Signed-off-by'] };
  for (const good of ['A\n\nsigned-off-by: T', 'A\n\nB.\n\nSigned-off-by: T\n\n---------\n\nCo-authored-by: U'])
    assert.deepEqual(fresh(good, commit), [], good);
  for (const bad of ['A', 'Signed-off-by: T', 'A\n\nSigned-off-by:', 'A\n\nSigned-off-by: T\n\nMore words.'])
    assert.deepEqual(fresh(bad, commit), ['missing-trailer'], bad);
  assert.deepEqual(fresh('fixup! A', commit), []);
});

test('a ticket is a prefix and a number', () => {
  const prefixes = ['AB-', '#'];
  for (const good of ['[AB-1] x', 'x\n\nCloses a/b#2']) assert.deepEqual(fresh(good, { ticket: { prefixes } }), []);
  for (const bad of ['CAB-1 x', 'AB-x']) assert.deepEqual(fresh(bad, { ticket: { prefixes } }), ['missing-ticket']);
  assert.deepEqual(fresh('x\n\nAB-1', { ticket: { prefixes, in: 'header' } }), ['missing-ticket']);
});

test('types may be in any script, or emoji', () => {
  const commit = { ...CONVENTIONAL, types: ['修复', 'правка', 'सुधार', 'café', '♻️', '🧑‍💻', ':bug:'] };
  for (const header of [
    '修复(锯): 磨',
    'правка!: x',
    'सुधार: x',
    'cafe\u0301: x',
    '♻ x',
    '♻️ (a): x',
    '🧑‍💻: x',
    ':bug: x',
  ])
    assert.deepEqual(fresh(header, commit), [], header);
  for (const header of ['新增: x', '🎉 x', ':tada: x']) assert.deepEqual(fresh(header, commit), ['unknown-keyword']);
  assert.equal(checkMessage('修复：磨', { commit }).problems[0].fixes[0].text, '修复: ');
});

test('a refusal names the nearest word, and the setting that would allow it', () => {
  for (const [header, commit, near, setting] of [
    ['BUGFIX: x', {}, 'FIX', 'commit.keywords'],
    ['feature: x', CONVENTIONAL, 'feat', 'commit.types'],
    ['Fixed the saw', CONVENTIONAL, 'fix:', 'commit.ignore.headers'],
    ['fix(apo): x', { ...CONVENTIONAL, scopes: ['api'] }, 'api', 'commit.scopes'],
    ['x'.repeat(81), {}, undefined, 'commit.maxLineLength'],
  ]) {
    const [{ message, fixes }] = checkMessage(header, { commit }).problems;
    assert.equal(fixes[0]?.text, near);
    assert.ok(message.includes(setting), message);
  }
});

test('a title is a header that is never cleaned, and needs no trailer', () => {
  const repo = new Repo({ '.litdoc.json': { commit: { trailers: ['Signed-off-by'] } } });
  repo.ok("litdoc check-msg --title='#12 is mended'; litdoc check-msg --title=--help");
  repo.fails("litdoc check-msg --title='STASH: x'", 1, /in the title, a STASH/);
});
