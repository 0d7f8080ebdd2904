import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { CONFIG_SCHEMA } from '../../src/config/schema.ts';
import { PROJECT, Repo } from '../support/repo.ts';

const shipped = (name) => fs.readFileSync(`${PROJECT}/${name}`, 'utf8');

test('init writes only what the tree needs', () => {
  const plain = new Repo({ 'a.md': '', 'notes/a.txt': 'Words.\n', 'test/fixtures/good.md': '' });
  assert.deepEqual(JSON.parse(plain.ok('litdoc init >&2; cat .litdoc.json')), {});
  const repo = new Repo({ 'doc/a.txt': 'Title\n=====\n\nlink:b.html[b]\n', 'test/fixtures/bad.md': '[a](no.md)' });
  repo.commit({}, 'feat: a').commit({}, 'fix(x): b').commit({}, 'docs: c').ok('litdoc init');
  assert.deepEqual(JSON.parse(repo.read('.litdoc.json')), {
    formats: { 'doc/**/*.txt': 'asciidoc-py' },
    exclude: ['test/fixtures/**'],
    commit: { preset: 'conventional' },
  });
});

test('init never overwrites, and never writes through a symlink', () => {
  const repo = new Repo({
    '.litdoc.json': '// mine\n{}',
    '.github/workflows/litdoc.yml': 'mine',
    '.gitlab-ci.yml': 'mine',
  });
  const before = repo.state();
  repo.ok('litdoc init --ci github');
  assert.deepEqual(repo.state(), before);
  repo.ok('mkdir ../out; ln -s ../out .gitlab');
  repo.refuses('litdoc init --ci gitlab', /symlink/);
  assert.match(repo.ok('rm .gitlab; litdoc init --ci gitlab'), /local: \.gitlab\/litdoc\.yml/);
  assert.equal(repo.read('.gitlab-ci.yml'), 'mine');
});

test('bash completes commands, flags and their values', () => {
  const repo = new Repo();
  const offered = (line) =>
    repo
      .ok(
        `eval "$(litdoc completion bash)"; COMP_WORDS=(${line}); COMP_CWORD=${line.split(' ').length - 1}; _litdoc || :; echo "\${COMPREPLY[*]}"`,
      )
      .trim();
  assert.equal(offered('litdoc un'), 'undo uninstall');
  assert.equal(offered('litdoc -C x lint --st'), '--staged --strict');
  assert.equal(offered('litdoc log --format s'), 'sha');
  assert.equal(offered('litdoc mv do'), '');
});

test('the shipped JSON Schema is current; "npm run schema" writes it', () => {
  const { $schema, title, ...schema } = JSON.parse(shipped('litdoc.schema.json'));
  assert.deepEqual(schema, CONFIG_SCHEMA);
});
