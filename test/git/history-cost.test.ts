import assert from 'node:assert/strict';
import { mock, test } from 'node:test';
import { renameGroups } from '../../src/git/rename-groups.ts';
import { Rounds, together } from '../../src/git/rounds.ts';
import { Git } from '../../src/git/run.ts';
import { lint } from '../../src/index.ts';
import { Repo } from '../support/repo.ts';

const COMMIT = 'git add -A; git commit -qm Change';
const page = (n) =>
  `# Page ${n}\n\n${Array.from({ length: 9 }, (_, i) => `Point ${i} of topic ${n} stands.\n`).join('')}`;
const pages = (folder, count) =>
  Object.fromEntries(Array.from({ length: count }, (_, n) => [`${folder}/p${n}.md`, page(n)]));
const certain = ({ problems }) => problems.map(({ fixes: [fix] }) => (fix?.certain ? fix.text : null));

/** The result of an uncached lint, and the input of each call of a git command. */
async function watched(repo, options = {}) {
  const attempt = mock.method(Git.prototype, 'attempt');
  const result = await lint({ cwd: repo.dir, cache: false, ...options });
  const calls = attempt.mock.calls.map((call) => call.arguments);
  attempt.mock.restore();
  const logs = calls.flatMap(([args]) => (args.includes('log') ? args : []));
  const lengths = logs.flatMap((arg) => /^--max-count=(\d+)/.exec(arg)?.slice(1) ?? []).map(Number);
  return {
    result,
    lengths,
    inputs: (name) => calls.filter(([args]) => args.includes(name)).map(([, more]) => more?.input),
  };
}

test('without history, the problems are the same and the log is not read', async () => {
  const repo = new Repo({ 'a.md': '[x](old.md) [y](KEPT.md)\n', 'old.md': page(1), 'kept.md': page(2) });
  repo.ok(`git mv old.md new.md; ${COMMIT}`);
  const [full, bare] = [await watched(repo), await watched(repo, { history: false })];
  assert.deepEqual([certain(full.result), full.inputs('log').length], [['new.md', 'kept.md'], 1]);
  assert.deepEqual([certain(bare.result), bare.inputs('log').length], [[null, 'kept.md'], 0]);
  const verdicts = ({ problems }) => problems.map(({ fixes: _, ...verdict }) => verdict);
  assert.deepEqual(verdicts(bare.result), verdicts(full.result));
  assert.deepEqual(repo.json('litdoc lint --no-history').problems, bare.result.problems);
  assert.doesNotMatch(repo.sh('litdoc lint --no-history').output, /history/);
});

test('of a large move, only the files in question are read', async () => {
  const repo = new Repo({ ...pages('old', 200), 'a.md': '[x](old/p1.md) [y](old/p2.md)\n' });
  repo.ok(`git mv old new; echo More. >> new/p2.md; ${COMMIT}`);
  const { result, inputs } = await watched(repo);
  assert.deepEqual(certain(result), ['new/p1.md', 'new/p2.md']);
  assert.ok(new Set(inputs('cat-file').join('').trim().split('\n')).size <= 5);
});

test('a moved folder takes a few git processes, not one for each file', async () => {
  const repo = new Repo({ ...pages('old', 60), 'a.md': '[x](old)\n' });
  repo.ok(`git mv old new; ${COMMIT}`);
  const { result, inputs } = await watched(repo);
  assert.deepEqual(certain(result), ['new']);
  assert.ok(inputs('cat-file').length <= 4);
});

test('the old versions of a page are read only if the recent ones do not explain the loss', async () => {
  const repo = new Repo({
    'a.md': '[x](b.md#early)\n',
    'b.md': `## Early\n\n${page(1)}\n## Late\n\nThis text stays as it was.\n`,
  });
  repo.ok(`sed -i.bak s/Early/First/ b.md; rm b.md.bak; ${COMMIT}`);
  repo.ok('for n in $(seq 170); do echo "Note $n." >> b.md; git commit -qam Change; done');
  repo.ok(`sed -i.bak s/Late/Last/ b.md; rm b.md.bak; ${COMMIT}`);
  assert.deepEqual(certain((await watched(repo)).result), ['b.md#first']);
  repo.ok("echo '[x](b.md#late)' > a.md");
  const { result, inputs } = await watched(repo);
  assert.deepEqual(certain(result), ['b.md#last']);
  assert.ok(new Set(inputs('cat-file').join('').trim().split('\n')).size < 160);
});

test('a missing blob costs only the fix that needs it', async () => {
  const repo = new Repo({ 'a.md': '[x](b.md) [y](c.md)\n', 'b.md': page(1), 'c.md': page(2) });
  repo.ok(`git mv b.md d.md; git mv c.md e.md; echo More. >> e.md; ${COMMIT}`);
  repo.ok("rm -f .git/objects/$(git rev-parse HEAD~:c.md | sed 's,..,&/,')");
  assert.deepEqual(certain((await watched(repo)).result), ['d.md', null]);
});

test('thousands of edited files are compared by name', () => {
  const changes = Array.from({ length: 2000 }, (_, n) => [
    { path: `old/${n}.md`, before: { kind: 'file', oid: `a${n}` } },
    { path: `new/${n}.md`, after: { kind: 'file', oid: `b${n}` } },
  ]);
  assert.deepEqual(renameGroups(changes.flat()).get('old/7.md'), changes[7]);
});

const emptyCommits = (count) =>
  `for n in $(seq ${count}); do printf 'commit refs/heads/main\\ncommitter A <a@example.org> %s +0000\\ndata 0\\n' $(date +%s); ` +
  '[ $n != 1 ] || echo "from refs/heads/main^0"; done | git fast-import --quiet';

test('a recent rename is a guess where a file had that name long before, and the log is listed once', async () => {
  const repo = new Repo({ 'a.md': '[x](b.md) [y](c.md)\n', 'b.md': page(1), 'c.md': page(2) });
  repo.ok(`git mv b.md first.md; ${COMMIT}; seq 50 > b.md; ${COMMIT}; ${emptyCommits(300)}`);
  repo.ok(`git mv b.md second.md; git mv c.md d.md; ${COMMIT}`);
  const { result, lengths } = await watched(repo);
  assert.deepEqual([result.problems.map(({ fixes }) => fixes[0].certain), lengths], [[false, true], [20_000]]);
});

test('lint reads only the newest versions of a very long page, and says that fix reads all', () => {
  const filler = 'A line that makes the page long.\n'.repeat(10_000);
  const repo = new Repo({ 'a.md': '[x](b.md#early)\n', 'b.md': `## Early\n\n${page(1)}\n## Rest\n\n${filler}` });
  repo.ok(`sed -i s/Early/First/ b.md; ${COMMIT}; for n in 1 2 3; do echo $n >> b.md; ${COMMIT}; done`);
  for (const run of ['cold', 'warm'])
    assert.match(repo.sh('litdoc lint').output, /Only some old versions.*"litdoc fix" searches all/, run);
  repo.ok("litdoc fix --yes; grep -q 'b.md#first' a.md");
});

test('a blob is read once while jobs use it, and is not kept after that', () => {
  const asked = [];
  const rounds = new Rounds((oids, visit) => {
    asked.push(oids);
    for (const [i, oid] of oids.entries()) visit(i, Buffer.from(oid));
  });
  const jobs = [...Array.from({ length: 1000 }, (_, n) => ['shared', `own ${n}`]), ['own 0']];
  const done = [];
  rounds.run(jobs, (oids) => done.push(together(oids, (oid) => String(rounds.blob(oid, undefined)))));
  assert.deepEqual(done, jobs);
  const times = (oid) => asked.flat().filter((one) => one === oid).length;
  assert.deepEqual([times('shared'), times('own 0'), times('own 1')], [1, 2, 1]);
  assert.ok(asked.every((oids) => oids.length <= 100));
});
