import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { setTimeout as pause } from 'node:timers/promises';
import { Workspace } from '../../src/graph/workspace.ts';
import { runLint } from '../../src/lint/lint.ts';
import { follow } from '../../src/live/follow.ts';
import { LiveTree } from '../../src/live/live-tree.ts';
import { editingSession } from '../support/edits.ts';
import { rounds } from '../support/random.ts';
import { Repo } from '../support/repo.ts';

const said = ({ problems }) =>
  problems.map(({ path, start, end, rule, severity, message }) =>
    [path, start, end, rule, severity, message].join(' '),
  );
const targets = (tree) => tree.lint().problems.map(({ target }) => target);

test('after random edits, saved or not, the problems are those of lint', () => {
  const rules = new Set();
  for (let seed = 0; seed < rounds(4); seed++) {
    const { repo, saved, step } = editingSession(seed);
    const tree = new LiveTree({ cwd: repo.dir });
    for (let round = 0; round < 40; round++) {
      const { path, buffer, isOnDisk } = step();
      tree.setBuffer(path, buffer);
      if (isOnDisk) tree.notice(path);
      const run = runLint(new Workspace({ cwd: saved.dir, cache: false }), {});
      assert.deepEqual(said(tree.lint()), said(run), `seed ${seed}, round ${round}, ${path}`);
      for (const { rule } of run.problems) rules.add(rule);
    }
    assert.ok(!fs.existsSync(`${repo.dir}/.git/litdoc`));
  }
  for (const rule of ['missing-file', 'missing-anchor', 'duplicate-id', 'orphan-page', 'ignored-target'])
    assert.ok(rules.has(rule), rule);
});

test('only what has changed is scanned again', async () => {
  const repo = new Repo({ 'a.md': '[b](b.md#b)\n', 'b.md': '# B\n', 'c.md': '# C\n' });
  await pause(60);
  const tree = new LiveTree({ cwd: repo.dir });
  const pages = () => ['a.md', 'b.md', 'c.md'].map((path) => tree.graph().page(path));
  const [graph, before] = [tree.graph(), pages()];
  tree.notice();
  assert.equal(tree.graph(), graph);
  repo.write({ 'b.md': '# D\n', 'new.md': '' });
  tree.notice();
  tree.setBuffer('c.md', '# E\n');
  assert.deepEqual(
    pages().map((page, i) => page === before[i]),
    [true, false, false],
  );
  assert.deepEqual(targets(tree), ['b.md#b']);
});

test('no ignored folder and no nested repository is watched, but an empty folder is', () => {
  const repo = new Repo({ '.gitignore': 'out\n', 'docs/a.md': '', 'out/deep/a.md': '' });
  repo.ok('mkdir -p empty/inner docs/out/x node_modules/x; git init -q nested; mkdir nested/x');
  const tree = new LiveTree({ cwd: repo.dir });
  tree.refresh();
  assert.deepEqual([...tree.foldersToWatch(100)].sort(), ['', 'docs', 'empty', 'empty/inner']);
});

for (const [how, options] of Object.entries({ watching: {}, polling: { mostWatches: 0 } })) {
  test(`the tree follows the disk by ${how}`, { timeout: 120_000 }, async (t) => {
    const repo = new Repo({ 'a.md': '[b](docs/b.md#b) [c](new/deep/c.md)\n', 'docs/b.md': '# B\n' });
    const tree = new LiveTree({ cwd: repo.dir });
    let heard = targets(tree);
    t.after(follow(tree, () => (heard = targets(tree)), options));
    const after = async (script, expected) => {
      repo.ok(script);
      // Less than the pause between two looks beside the watches.
      for (let waits = 0; String(heard) !== String(expected) && waits < 1000; waits++) await pause(20);
      assert.deepEqual(heard, expected, script);
    };
    await after('mkdir -p new/deep; echo "# X" > docs/b.md', ['docs/b.md#b', 'new/deep/c.md']);
    await pause(300);
    await after('touch new/deep/c.md', ['docs/b.md#b']);
    await after('rm -r docs; mkdir docs; echo "# B" > docs/b.md', []);
    await pause(300);
    await after('echo "# Y" > docs/tmp; mv docs/tmp docs/b.md', ['docs/b.md#b']);
    await after('git checkout -q docs; mkdir .git/info; echo new > .git/info/exclude', ['new/deep/c.md']);
    await after('git add -f new', []);
  });
}
