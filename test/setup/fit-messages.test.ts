import assert from 'node:assert/strict';
import { test } from 'node:test';
import { declaredRules } from '../../src/setup/messages/declared.ts';
import { fitMessages } from '../../src/setup/messages/fit.ts';
import { tryRules } from '../../src/setup/messages/trial.ts';
import { Repo } from '../support/repo.ts';

const many = (amount, make) => Array.from({ length: amount }, (_, i) => make(i));
const commitsOf = (messages) =>
  messages.map((message, i) => ({ oid: `${i}`, parents: ['p'], author: 'T', email: '', date: '', message }));
const fit = (messages, given = {}) => fitMessages(commitsOf(messages), given).settings;
const declared = (files) => declaredRules({ isFile: (path) => path in files, text: (path) => files[path] });

test('the preset, types and scopes follow the history', () => {
  const { commit } = fit(many(60, (i) => `${['feat', 'fix', 'deps'][i % 3]}(${['ui', 'api'][i % 2]}): x`));
  assert.deepEqual([commit.preset, commit.types.at(-1), commit.scopes], ['conventional', 'deps', ['api', 'ui']]);
  assert.deepEqual(fit(many(60, (i) => `fix(part${i}): x`)), { commit: { preset: 'conventional' } });
  assert.deepEqual(fit(many(60, (i) => (i ? '✨ x' : '🐛 x'))).commit.types, ['✨', '🐛']);
  assert.deepEqual(fit(many(60, (i) => `${['net', 'unix'][i % 2]}: x`)), {});
  assert.deepEqual(fit(many(60, (i) => (i % 3 ? 'fix: x' : 'Free text'))), { rules: { 'keyword-spelling': 'off' } });
});

test('a single slip is not learned, and a habit is', () => {
  const history = [...many(100, () => 'ENH: x'), 'DOK: x', 'y'.repeat(150)];
  assert.deepEqual(fit(history), { commit: { keywords: { ENH: '' } } });
  assert.equal(fit([...history, ...many(9, () => 'y'.repeat(95))]).commit.maxLineLength, 100);
  assert.equal(fit(many(30, () => `A\n\n${'word '.repeat(14).trim()}`)).commit.maxLineLength, 72);
});

test('whatever the mix and the declared rules, at most 2% are refused, and a bad header still is', () => {
  const kinds = ['feat(a): x', 'odd(b): x', 'ENH: x', 'Free', 'A\nB', 'fixup! x', 'z'.repeat(133), '', '✨ x'];
  const givens = [{}, { commit: { preset: 'conventional', types: ['feat'], scopes: ['a'], trailers: ['Cc'] } }];
  for (const given of givens) {
    for (let step = 1; step < 60; step += 7) {
      const history = many(120, (i) => kinds[i % step ? 0 : (i / step) % kinds.length]);
      const settings = fit(history, given);
      assert.ok(tryRules(commitsOf(history), settings).refused.length <= 2, JSON.stringify(settings));
      assert.equal(tryRules(commitsOf(['XYZZY: x']), settings).refused.length, 1);
    }
  }
});

test("commitlint's plain data is taken over in each language, and the rest is named", () => {
  const rules = {
    'type-enum': [2, 'always', ['feat', 'ops']],
    'scope-enum': [1, 'always', ['ui']],
    'header-max-length': [2, 'always', 64],
    'signed-off-by': [2, 'always', 'Signed-off-by:'],
    'subject-case': [2, 'never', ['upper-case']],
    'body-case': [0],
  };
  const json = JSON.stringify({ rules });
  for (const files of [
    { '.commitlintrc': json },
    { '.commitlintrc.yml': `rules: ${JSON.stringify(rules)}` },
    { 'package.json': `{"commitlint": ${json}}` },
    { 'commitlint.config.cjs': `process.exit(3); module.exports = ${json};` },
    {
      'commitlint.config.ts': `import { RuleConfigSeverity as S } from '@commitlint/types';
        export default ${json.replaceAll('[2,', '[S.Error,')};`,
    },
  ]) {
    const { settings, left } = declared(files);
    const commit = { preset: 'conventional', types: ['feat', 'ops'], scopes: ['ui'], maxLineLength: 64 };
    assert.deepEqual(settings.commit, { ...commit, trailers: ['Signed-off-by'] }, Object.keys(files)[0]);
    const unnamed = { 'header-format': 'off', 'body-length': 'off', 'blank-line': 'off' };
    assert.deepEqual([settings.rules, left], [{ 'unknown-scope': 'warning', ...unnamed }, ['subject-case']]);
  }
  const computed = "export default { rules: { 'scope-enum': [2, 'always', ['a', ...scan()]] } }";
  const { settings, left } = declared({ 'commitlint.config.js': computed });
  assert.deepEqual([settings.commit.scopes, left], [undefined, ['scope-enum (computed)']]);
});

test("gitlint's settings are taken over by name or by ID", () => {
  const ini = `[general]\r\ncontrib=CT1,CC1\r\nignore = B1, T3\r\n# [T1]\r\n[title-max-length]\r\nline-length=60\r
[contrib-title-conventional-commits]\ntypes = feat,\n  ops\n[ignore-by-title]\nregex=^Release(.*)\n[title-match-regex]\nregex=^US\n`;
  const { settings, left } = declared({ '.gitlint': ini });
  assert.deepEqual(settings, {
    commit: {
      preset: 'conventional',
      trailers: ['Signed-off-by'],
      types: ['feat', 'ops'],
      maxLineLength: 60,
      ignore: { headers: ['Release*'] },
    },
    rules: { 'body-length': 'off' },
  });
  assert.equal(left[0], 'title-match-regex.regex');
});

test('what the other linter lets pass is not refused, and what it refuses is', () => {
  const commitlint = (config) => declared({ '.commitlintrc.json': JSON.stringify(config) }).settings;
  const gitlint = (text) => declared({ '.gitlint': `[general]\n${text}\n` }).settings;
  assert.ok(!commitlint({ extends: ['@commitlint/config-angular'] }).commit.types.includes('chore'));
  assert.equal(commitlint({ extends: ['conventional'] }).rules['blank-line'], 'warning');
  const bodyLength = (rules) => commitlint({ extends: ['conventional'], rules }).rules['body-length'];
  assert.deepEqual([{}, { 'body-max-line-length': [0] }].map(bodyLength), ['error', 'off']);
  assert.equal(bodyLength({ 'body-max-line-length': [1, 'always', 100] }), undefined);
  const parsed = (headerPattern) =>
    commitlint({ extends: ['conventional'], parserPreset: { parserOpts: { headerPattern } } }).rules['header-format'];
  assert.equal(parsed(String.raw`^\[(\w+)\] (.+)$`), 'off');
  assert.equal(parsed(String.raw`^(\w*)(?:\((.*)\))?!?: (.*)$`), undefined);
  const { commit, rules } = gitlint('contrib=CT1\nignore=CT1');
  assert.deepEqual([commit.preset, rules['unknown-keyword']], [undefined, 'off']);
  const ignored = (general) => gitlint(`${general}\n[I1]\nregex=Release`).commit.ignore?.headers;
  assert.deepEqual(['', 'regex-style-search=true', 'ignore=I1'].map(ignored), [['Release*'], ['*Release*'], undefined]);
});

test('install warns where the rules do not fit, and init mends that', () => {
  const repo = new Repo();
  repo.ok('for i in 1 2 3; do git commit -q --allow-empty -m "ENH: $i"; done');
  assert.match(repo.ok('litdoc install'), /refused 3 of the last 3 commits[\s\S]*litdoc init[\s\S]*--only links/);
  assert.match(repo.ok('echo {} > .litdoc.json; litdoc init'), /left as it is[\s\S]*"ENH"/);
  assert.match(repo.ok('rm .litdoc.json; litdoc init'), /ENH[\s\S]*refuse 0 of the last 3 commits/);
  assert.doesNotMatch(repo.ok('litdoc install'), /refused/);
});

test('install --only leaves the hooks of one job', () => {
  const repo = new Repo();
  const hooksAfter = (flags) => repo.ok(`litdoc install ${flags} >&2; ls .git/hooks | xargs`).trim();
  assert.equal(hooksAfter('--only messages --pre-push'), 'commit-msg pre-push');
  assert.equal(hooksAfter('--only links'), 'pre-commit pre-merge-commit');
  repo.refuses('litdoc install --only links --pre-push', /Drop one/);
});

test("beside a manager's config, install changes nothing unless it is forced", () => {
  for (const [name, lines] of [
    ['.pre-commit-config.yaml', /entry: litdoc check-msg/],
    ['lefthook.toml', /\[commit-msg\.commands\.litdoc\]/],
  ]) {
    const repo = new Repo({ [name]: '' });
    assert.match(repo.ok('cp .git/config ../c; litdoc install; test ! -e .git/hooks; cmp .git/config ../c'), lines);
    repo.ok('litdoc install --force; test -x .git/hooks/commit-msg');
  }
});
