import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { parse } from 'yaml';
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

/** A clone of a branch that breaks one link and has one bad message, beside an old broken link. */
function pullRequest(forge, cloneFlags = '') {
  const repo = new Repo({ 'old.md': '[a](old-miss.md)\n' });
  repo.ok(`litdoc init --ci ${forge}`);
  repo.commit().ok('git checkout -q -b topic');
  repo.commit({ 'a.md': '[a](new-miss.md)\n' }, 'NOPE: x').ok(`git clone -q ${cloneFlags} "file://$PWD" ../ci`);
  const [base, head] = repo.ok('git rev-parse main topic').split('\n');
  Object.assign(repo.env, { GITHUB_BASE_REF: 'main', HEAD_SHA: head, CI_MERGE_REQUEST_DIFF_BASE_SHA: base });
  return repo;
}

function assertFindings(output) {
  assert.match(output, /new-miss\.md[\s\S]*"NOPE" is not a keyword/);
  assert.doesNotMatch(output, /old-miss/);
}

test("the GitHub workflow's steps report what the branch broke", () => {
  const repo = pullRequest('github');
  const { steps } = parse(repo.read('.github/workflows/litdoc.yml')).jobs.litdoc;
  assert.equal(steps[0].with['fetch-depth'], 0);
  assertFindings(
    steps
      .slice(-2)
      .map(({ run }) => repo.fails(`cd ../ci; ${run}`, 1, /^::error /m).stdout)
      .join(),
  );
});

test("the GitLab jobs' scripts report what the branch broke", () => {
  const repo = pullRequest('gitlab');
  const jobs = parse(repo.read('.gitlab-ci.yml'));
  const descriptions = ['litdoc-links', 'litdoc-messages'].flatMap((name) => {
    repo.fails(['cd ../ci', ...jobs[name].script].join('\n'), 1, /1 error/);
    return JSON.parse(repo.read('../ci/litdoc-report.json')).map((one) => one.description);
  });
  assertFindings(descriptions.join());
});

test('the action deepens a shallow checkout, and reports what the branch broke', () => {
  const repo = pullRequest('github', '--depth 1');
  Object.assign(repo.env, { GITHUB_ACTION_PATH: PROJECT, MESSAGES: 'true' });
  assertFindings(repo.fails(`cd ../ci\n${parse(shipped('action.yml')).runs.steps.at(-1).run}`, 1, /^::error /m).stdout);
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
