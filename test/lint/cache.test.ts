import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import { mock, test } from 'node:test';
import { promisify } from 'node:util';
import { openRepository } from '../../src/git/open.ts';
import { parseRawDiff } from '../../src/git/raw-diff.ts';
import { readChangeLog } from '../../src/git/read-log.ts';
import { summarize } from '../../src/lint/lint.ts';
import { publicResult } from '../../src/lint/problem.ts';
import { KeyValueFile } from '../../src/store/key-value-file.ts';
import { rounds, seeded } from '../support/random.ts';
import { BIN, Repo } from '../support/repo.ts';

const PATHS = ['a.md', 'b.md', 'docs/README.md', 'docs/c.md', 'docs/d.adoc', 'e.c', 'docs/Two.md'];
const resultOf = (run) => publicResult(run.problems, summarize(run));

function pageText({ pick, times }, path) {
  const target = () =>
    `${pick(['', '../', '/'])}${pick([...PATHS, 'docs', 'c.md'])}${pick(['', '#one', '#two', '#One', '#a-b'])}`;
  if (path.endsWith('.adoc'))
    return times(4, () => pick([`link:${target()}[x]`, '[[one]]\n== T', 'link:Two[]'])).join('\n\n');
  const lines = times(5, () =>
    pick([
      `[x](${target()})`,
      `[x](${target()})`,
      '[x](#one)',
      '# One',
      '## Two',
      '## A & B',
      '[[Two]]',
      '<!-- id: Two -->',
      '<!-- litdoc:files -->\n<!-- /litdoc -->',
    ]),
  );
  return path.endsWith('.c') ? lines.map((line) => `// ${line}\n`).join('') : lines.join('\n\n');
}

test('across random edits, a cached run says what an uncached one does', async () => {
  for (let seed = 0; seed < rounds(3); seed++) {
    const random = seeded(seed);
    const filler = Array.from({ length: 34 }, (_, n) => [`more/${n}.md`, `[x](../a.md#one) ${n}`]);
    const repo = new Repo(Object.fromEntries([...filler, ...PATHS.map((path) => [path, pageText(random, path)])]));
    for (let step = 0; step < 10; step++) {
      const path = random.pick(PATHS);
      const rewrite = () => repo.write({ [path]: pageText(random, path) });
      random.pick([
        rewrite,
        rewrite,
        () => repo.ok(`[ ! -f ${path} ] || echo ' words' >> ${path}`),
        () => repo.ok(`rm -f ${path}`),
        () => repo.ok(`[ -f mkdocs.yml ] && rm mkdocs.yml || touch mkdocs.yml`),
        () => repo.write({ '.litdoc.json': { rules: { 'anchor-case': random.pick(['off', 'error']) } } }),
        () => repo.commit(),
      ])();
      repo.ok('git add -A');
      // Files that have only just changed are not cached at all.
      await new Promise((done) => setTimeout(done, 60));
      for (const options of [{}, { staged: true }]) {
        assert.deepEqual(
          resultOf(repo.lint(options)),
          resultOf(repo.lint({ ...options, cache: false })),
          `seed ${seed}, step ${step}`,
        );
      }
    }
  }
});

test('a cache that is stale, cut short, unwritable or written by several at once is only rebuilt', async () => {
  const repo = new Repo({ 'a.md': '[b](b.md#no)\n', 'b.md': '# B\n' });
  const command = 'litdoc lint --staged --all --format json';
  const expected = repo.sh(`${command} --no-cache`).stdout;
  const file = '.git/litdoc/cache/facts-git';
  assert.ok(!fs.existsSync(`${repo.dir}/${file}`));
  for (const damage of [
    ':',
    `truncate -s -9 ${file}`,
    `sed -i s/missing-anchor/missing-ANCHOR/ ${file}`,
    `sed -i 1s/^/old/ ${file}`,
    'rm -r .git/litdoc; touch .git/litdoc',
  ]) {
    const { stdout, stderr } = repo.sh(`${damage}; ${command}`);
    assert.deepEqual([stdout, stderr], [expected, ''], damage);
  }
  repo.ok('rm .git/litdoc');
  const start = () =>
    promisify(execFile)(BIN, command.split(' ').slice(1), { cwd: repo.dir, env: repo.env }).catch(
      (failure) => failure.stdout,
    );
  assert.deepEqual([...(await Promise.all([start(), start(), start()])), await start()], Array(4).fill(expected));
});

test('a cache file stays within its bound', () => {
  const file = `${new Repo().dir}/store`;
  const store = new KeyValueFile(file, 3000);
  for (let n = 0; n < 1000; n++) store.set(`key ${n}`, '€€€');
  store.save();
  assert.ok(fs.statSync(file).size <= 3000);
  assert.equal(new KeyValueFile(file).get('key 0'), '€€€');
  for (let n = 0; n < 200; n++) {
    const later = new KeyValueFile(file, 3000);
    later.set(`later ${n}`, '€€€');
    later.save();
    assert.ok(fs.statSync(file).size <= 3000);
  }
});

test('a cache file gives the last value of every key, through additions, rewrites and a torn end', () => {
  for (let seed = 0; seed < rounds(5); seed++) {
    const { below, times } = seeded(seed);
    const file = `${new Repo().dir}/store`;
    const keys = Array.from({ length: 300 }, (_, n) => `${'é😀a'.repeat(n % 3)}${n}`);
    const model = new Map();
    const ways = new Set();
    for (let run = 0; run < 40; run++) {
      const store = new KeyValueFile(file);
      for (const key of run % 2 ? keys : keys.toReversed())
        assert.equal(store.get(key), model.get(key), `seed ${seed}`);
      for (const key of run ? times(6, () => keys[below(300)]) : keys.slice(100)) {
        model.set(key, below(4) ? `value\n${run}` : '');
        store.set(key, model.get(key));
        assert.equal(store.get(key), model.get(key));
      }
      const before = fs.statSync(file, { throwIfNoEntry: false });
      store.save();
      ways.add(fs.statSync(file).ino === before?.ino ? 'added' : 'rewritten');
      if (below(8) === 0) fs.appendFileSync(file, fs.readFileSync(file).subarray(0, below(60)));
    }
    assert.equal(ways.size, 2);
  }
});

test('the cached history is what git lists, and only new commits are compared', () => {
  const repo = new Repo({ 'a.md': '' }).commit({ 'b.md': '', ':c \n.md': '', 'é/d.md': '' });
  const repository = openRepository(repo.dir);
  const steps = [
    [':', 2],
    ['echo 1 > a.md; git commit -qam One', 1],
    ['git mv b.md c.md; git commit -qm Two; git commit -q --allow-empty -m Three', 2],
    ['echo 2 > c.md; git commit -qa --amend -m Four', 1],
    [
      'git checkout -qb side HEAD~2; touch d; git add d; git commit -qm Five; git checkout -q main; git merge -q side -m M',
      1,
    ],
    ['git rm -q a.md; git commit -qm Six', 1],
    // The two oldest are within the limit again.
    ['git reset -q --hard HEAD~2', 2],
    ['git reset -q --hard HEAD~1', 0],
    [':', 0],
  ];
  const flags = ['--topo-order', '--no-merges', '-5', '--raw', '--no-renames', '--no-abbrev', '--format=%H', '-z'];
  for (const [step, compared] of steps) {
    repo.ok(step);
    const store = new KeyValueFile(`${repo.dir}/../store`);
    const attempt = mock.method(repository.git, 'attempt');
    const log = readChangeLog(repository, repository.resolve('HEAD'), 5, store);
    const printed = attempt.mock.calls.filter((call) => call.arguments[0].includes('log')).map((call) => call.result);
    attempt.mock.restore();
    store.save();
    const expected = parseRawDiff(repository.git.records(['-c', 'log.showRoot=false', 'log', ...flags])).slice(1);
    const commits = log.oids.map((title, i) => ({ title, changes: log.changesOfCommit(i) }));
    assert.deepEqual(commits, expected, step);
    const all = expected.flatMap(({ changes }, commit) => changes.map((change) => ({ commit, change })));
    assert.deepEqual(new Set(log.paths()), new Set(all.map(({ change }) => change.path)));
    for (const path of log.paths())
      assert.deepEqual(
        log.changesOfPath(path),
        all.filter(({ change }) => change.path === path),
      );
    const names = printed.flatMap(({ stdout }) => stdout.toString().match(/(?:^|(?<=\0))[\da-f]{40}\0/g));
    assert.equal(names.length, compared, step);
  }
});
