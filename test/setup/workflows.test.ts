// Runs the scripts of the CI files in clones that are laid out as each forge lays them out.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { parse } from 'yaml';
import { chooseSource } from '../../src/setup/source.ts';
import { githubWorkflow, gitlabWorkflow } from '../../src/setup/workflows.ts';
import { PROJECT, Repo } from '../support/repo.ts';

const URL = 'git+https://git.test/o/litdoc.git#abc';
const SPEC = { kind: 'spec', spec: URL };
const stepsFor = (source) => parse(githubWorkflow(source).text).jobs.litdoc.steps;

/** `topic` breaks one link and has one bad message. So has `main`, after they part, and `merged` joins them. */
function request() {
  const repo = new Repo({ 'old.md': '[a](old-miss.md)\n' });
  repo.ok('git checkout -q -b topic');
  repo.commit({ 'a.md': '[a](new-miss.md)\n' }, 'NOPE: x').ok('git checkout -q main');
  repo.commit({ 'b.md': '[a](other-miss.md)\n' }, 'OTHER: x');
  repo.ok('git checkout -q -b merged; git merge -q --no-edit topic; git checkout -q main');
  const [fork, main, topic] = repo.ok('git rev-parse main~ main topic').split('\n');
  /** Like a fork's, the request's commits are on no branch. */
  repo.ok('for b in topic merged; do git update-ref refs/pull/$b $b; git branch -qD $b; done');
  const checkOut = (ref, depth = '') =>
    repo.ok(`rm -rf ../ci; git clone -q ${depth} "file://$PWD" ../ci; cd ../ci
      git fetch -q ${depth} origin ${ref}; git checkout -q FETCH_HEAD`);
  const run = (env, script) => {
    const variables = Object.entries(env).map(([name, value]) => `export ${name}='${value}'`);
    return repo.fails(['cd ../ci', ...variables, script].join('\n'), 1, /error/).stdout;
  };
  return { repo, fork, main, topic, checkOut, run };
}

function assertFindings(output) {
  assert.match(output, /new-miss\.md[\s\S]*"NOPE" is not a keyword/);
  assert.doesNotMatch(output, /old-miss|other-miss|OTHER/);
}

test("GitHub's steps report what a pull request or a merge queue's entry broke", () => {
  const { main, topic, checkOut, run } = request();
  assert.deepEqual(Object.keys(parse(githubWorkflow(SPEC).text).on), ['pull_request', 'merge_group']);
  const steps = stepsFor(SPEC);
  assert.equal(steps[0].with['fetch-depth'], 0);
  checkOut('refs/pull/merged');
  for (const env of [{ GITHUB_BASE_REF: 'main', HEAD_SHA: topic }, { QUEUE_BASE: main }])
    assertFindings(
      steps
        .slice(-2)
        .map((step) => run(env, step.run))
        .join(),
    );
});

test('the action finds the request from any shallow checkout', () => {
  const { repo, fork, main, topic, checkOut, run } = request();
  const script = parse(fs.readFileSync(`${PROJECT}/action.yml`, 'utf8')).runs.steps.at(-1).run;
  Object.assign(repo.env, { GITHUB_ACTION_PATH: PROJECT, MESSAGES: 'true' });
  const pull = { GITHUB_BASE_REF: 'main', BASE_SHA: main, HEAD_SHA: topic, BASE_URL: repo.dir };
  const events = [
    ['refs/pull/merged', pull],
    ['refs/pull/merged', { ...pull, BASE_SHA: fork }],
    ['refs/pull/merged', { QUEUE_BASE: main }],
    ['main', pull],
  ];
  for (const [ref, env] of events) {
    checkOut(ref, '--depth 1');
    assertFindings(run(env, script));
  }
  // The checkout of a fork whose own main is the request.
  repo.ok(`git init -q --bare ../fork; git push -q ../fork ${topic}:refs/heads/main
    rm -rf ../ci; git clone -q --depth 1 "file://$PWD/../fork" ../ci`);
  assertFindings(run(pull, script));
});

test("the action checks a request's title, which stays text", () => {
  const { env, run: script } = parse(fs.readFileSync(`${PROJECT}/action.yml`, 'utf8')).runs.steps.at(-1);
  assert.match(env.TITLE, /pull_request\.title/);
  assert.doesNotMatch(script, /\$\{\{/);
  const repo = new Repo({ '.litdoc.json': { commit: { preset: 'conventional', scopes: ['ui'] } } });
  Object.assign(repo.env, { GITHUB_ACTION_PATH: PROJECT, BASE: 'HEAD', CHECK_TITLE: 'true', TITLE: 'fix(ui): x' });
  repo.ok(script);
  repo.env.TITLE = 'fix(a\n::notice::b%0A): "; touch made; $(touch made) `touch made`';
  const { output } = repo.fails(script, 1, /in the title/);
  assert.deepEqual(output.match(/^\s*::\w+/gm), ['::error']);
  assert.match(output, /%250A/);
  repo.ok(`TITLE_AUTHOR='renovate[bot]'; ${script}`);
  repo.ok(`test ! -e made; CHECK_TITLE=false; ${script}`);
});

test("GitLab's jobs report what the request broke, in each kind of pipeline", () => {
  const { repo, fork, main, topic, checkOut, run } = request();
  const jobs = parse(gitlabWorkflow(SPEC, undefined).text);
  const detached = { CI_MERGE_REQUEST_DIFF_BASE_SHA: fork };
  const merged = { ...detached, CI_MERGE_REQUEST_TARGET_BRANCH_SHA: main, CI_MERGE_REQUEST_SOURCE_BRANCH_SHA: topic };
  for (const [ref, env] of [
    ['topic', detached],
    ['merged', merged],
    ['topic', { CI_DEFAULT_BRANCH: 'main' }],
  ]) {
    checkOut(`refs/pull/${ref}`);
    const descriptions = ['litdoc-links', 'litdoc-messages'].flatMap((name) => {
      run(env, jobs[name].script.join('\n'));
      return JSON.parse(repo.read('../ci/litdoc-report.json')).map((one) => one.description);
    });
    assertFindings(descriptions.join());
  }
});

test("beside a project's pipeline, the jobs start none of their own", () => {
  const placeIn = (pipeline) => {
    const { workflow, '.litdoc': job } = parse(gitlabWorkflow(SPEC, pipeline).text);
    return [workflow, job.stage, JSON.stringify(job.rules).includes('merge_request_event')];
  };
  assert.deepEqual(placeIn('stages: [build]\n# merge_requests\nmake: {stage: build}'), [undefined, '.post', false]);
  for (const pipeline of ['make:\n  only: [merge_requests]', 'include: other.yml'])
    assert.deepEqual(placeIn(pipeline), [undefined, '.post', true]);
});

const choose = (files, installed, asked) =>
  chooseSource({ asked, read: (path) => JSON.stringify(files[path]), installedFrom: () => installed });
const lock = (entry) => ({ 'package-lock.json': { packages: { 'node_modules/@litdoc/cli': entry } } });
const manifest = (spec) => ({ 'package.json': { devDependencies: { '@litdoc/cli': spec } } });

test('a workflow installs litdoc from where it came, without a login', () => {
  assert.deepEqual(choose({}, URL.replace('//', '//me:secret@')), SPEC);
  assert.deepEqual(choose(manifest(URL), 'github:other/litdoc'), SPEC);
  assert.deepEqual(choose(lock({ resolved: URL }), undefined, URL), SPEC);
  assert.equal(stepsFor(choose(lock({ resolved: URL })))[2].run, 'npm ci --allow-git=all');
  assert.equal(stepsFor(choose(lock({ resolved: 'file:vendor/litdoc.tgz' })))[2].run, 'npm ci');
  assert.match(stepsFor(choose({}, 'https://git.test/litdoc.tgz'))[2].run, /--allow-remote=all https:/);
});

test('with no source but a name or a local path, the install step fails and says what to fill in', () => {
  const sources = [
    choose({}),
    choose({}, 'git+file:///home/me/litdoc'),
    choose(manifest('^0.1.0')),
    choose(lock({ version: '0.1.0' })),
    choose(lock({ resolved: 'file:../litdoc.tgz', integrity: 'sha512-x' })),
    ...['@litdoc/cli', '@litdoc/cli@0.1.0', 'litdoc@latest', 'x@npm:@litdoc/cli', ''].map((name) =>
      choose({}, undefined, name),
    ),
  ];
  for (const source of sources) assert.equal(source.kind, 'unknown');
  for (const command of [
    stepsFor(sources[0])[2].run,
    parse(gitlabWorkflow(sources[0]).text)['.litdoc'].before_script[0],
  ])
    new Repo().fails(command, 1, /^Replace this command with .* git\+URL/);
});

test("a clone's source is its origin, at a commit that origin has", () => {
  const repo = new Repo();
  const pushed = repo.ok('git update-ref refs/remotes/origin/main HEAD; git rev-parse HEAD').trim();
  repo.commit();
  const program = `import('${PROJECT}/scripts/source.js').then((module) => console.log(module.sourceOfThisTree()))`;
  const sourceWith = (url) => repo.ok(`git config remote.origin.url ${url}; node`, program).trim();
  assert.equal(sourceWith('https://me:secret@git.test/o/l.git'), `git+https://git.test/o/l.git#${pushed}`);
  assert.equal(sourceWith('git@git.test:o/l.git'), `git+ssh://git@git.test/o/l.git#${pushed}`);
  assert.equal(sourceWith('/home/me/litdoc'), 'undefined');
});
