import assert from 'node:assert/strict';
import { test } from 'node:test';
import { COMMANDS } from '../../src/cli/table.ts';
import { Repo } from '../support/repo.ts';

const repo = new Repo({ 'docs/a.md': '# Installation\n\n\t字 [a](#instalation)\n'.replace('\t', ''), 'w.md': '[a]()' });

const BAD_CALLS = {
  lnit: /unknown command[\s\S]*"lint"/,
  'lint --stagde': /unknown flag[\s\S]*--staged/,
  'lint --format xml': /Choose one of text, json/,
  'lint --since': /needs a value/,
  'lint --staged=no': /takes no value/,
  'lint dcos': /dcos[\s\S]*docs/,
  'lint --rev nope': /unknown revision/,
  'lint --config no.json': /no\.json does not exist/,
  '-C nowhere lint': /no such folder/,
  'mv docs': /needs <destination>/,
  'undo now': /unexpected argument/,
  'check-msg': /needs/,
  'check-msg --range no..such': /unknown revision range/,
};
for (const [call, message] of Object.entries(BAD_CALLS)) {
  test(`litdoc ${call} is refused`, () => repo.refuses(`litdoc ${call}`, message));
}

const BAD_CONFIGS = {
  '{ "commit": { "keyword": {} } }': /unknown key "commit.keyword"[\s\S]*"keywords"/,
  '{ "rules": { "missing-file": "warn" } }': /must be one of off, warning, error/,
  '{ "include": "docs" }': /"include" must be an array/,
  '{ "mounts": { "/x": "../x" } }': /outside/,
  '{\n  "include": [ }': /c\.json:2:16: not valid JSON/,
};
for (const [config, message] of Object.entries(BAD_CONFIGS)) {
  test(`the config ${JSON.stringify(config)} is refused`, () => {
    repo.write({ '../c.json': config }).refuses('litdoc lint --config ../c.json', message);
  });
}

test('the config may have comments, or live in package.json', () => {
  const rules = '{ "rules": { "missing-file": "warning" } }';
  for (const files of [{ '.litdoc.json': `// Why.\n${rules}` }, { 'package.json': `{ "litdoc": ${rules} }` }]) {
    assert.equal(new Repo({ 'a.md': '[a](no.md)', ...files }).lint().problems[0].severity, 'warning');
  }
});

test('text output marks the target, whatever the width of what precedes it', () => {
  const expected = [
    'docs/a.md:3:7: error: docs/a.md has no anchor "instalation" [missing-anchor]',
    '   3 | 字 [a](#instalation)',
    '     |        ^^^^^^^^^^^^',
    '     = did you mean #installation (similar heading)',
    '',
    '1 error (1 link in 1 file).\n',
  ];
  assert.equal(repo.sh('litdoc lint docs').stdout, expected.join('\n'));
});

test('JSON has exactly the promised fields', () => {
  assert.deepEqual(repo.json('litdoc -C docs lint .').problems, [
    {
      ...{
        rule: 'missing-anchor',
        severity: 'error',
        path: 'docs/a.md',
        line: 3,
        column: 7,
        endLine: 3,
        endColumn: 18,
      },
      ...{ target: '#instalation', message: 'docs/a.md has no anchor "instalation"' },
      fixes: [{ text: '#installation', certain: false, why: 'similar heading' }],
    },
  ]);
});

test('warnings fail only under --strict', () => {
  assert.deepEqual([repo.sh('litdoc lint w.md').status, repo.sh('litdoc lint w.md --strict').status], [0, 1]);
});

test("each command's help has its flags and examples", () => {
  for (const [name, { flags = {}, examples }] of Object.entries(COMMANDS)) {
    const help = repo.ok(`litdoc ${name} --help`);
    for (const text of [...Object.keys(flags).map((flag) => `--${flag}`), examples[0][1].slice(0, 12)])
      assert.ok(help.includes(text), `${name}: ${text}`);
  }
  assert.match(repo.ok('litdoc --version'), /^\d+\.\d+\.\d+\n$/);
});
