import assert from 'node:assert/strict';
import { mock, test } from 'node:test';
import { formatFinder } from '../../src/formats/table.ts';
import { renameGroups } from '../../src/git/rename-groups.ts';
import { Git } from '../../src/git/run.ts';
import { lint } from '../../src/index.ts';
import { mayLose, outlineEdit } from '../../src/repair/outline.ts';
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
  return { result, inputs: (name) => calls.filter(([args]) => args.includes(name)).map(([, more]) => more?.input) };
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

test('an edit is scanned only if it may have cost the anchor', () => {
  const cases = [
    ['a.md', '## Set up\n\nOld.\n', '## Set up\n\nNew.\n', false],
    ['a.md', '## Set up\n\n## Usage\n', '## Set up\n\n## Running\n', false],
    ['a.md', '## Set up\n', '## New\n\n## Set up\n', false],
    ['a.md', '## Set up\n', '## Set up now\n', true],
    ['a.md', 'Text\r\r> ## *Set* up\r', 'Text\r', true],
    ['a.md', '## Sét úp\n', '## Other\n', true],
    ['a.md', 'Text\n\nSet up\n------\n', 'Text\n\nSet up\n', true],
    ['a.md', '<h2>Set up</h2>\n', '<h2>Other</h2>\n', true],
    ['a.rst', 'Set up\n~~~~~~\n', 'Other\n~~~~~~\n', true],
    ['a.adoc', '[#set-up]\n== Start\n', '== Start\n', true],
    ['a.adoc', ':step: Set up\n\n== {step}\n', ':step: Go\n\n== {step}\n', true],
    ['a.html', '<p>Old', '<p>New', true],
  ];
  for (const [path, before, after, expected] of cases) {
    const edit = outlineEdit(formatFinder({})(path), Buffer.from(before), Buffer.from(after));
    assert.equal(mayLose(edit, 'set-up'), expected, JSON.stringify([before, after]));
  }
});
