import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { render } from 'ink-testing-library';
import { createElement } from 'react';
import { widthOf } from '../../src/base/words.ts';
import { FixSession } from '../../src/edit/fix-session.ts';
import { Workspace } from '../../src/graph/workspace.ts';
import { editorCommand } from '../../src/tui/editor.ts';
import { Fixer } from '../../src/tui/fixer.ts';
import { fixerRows } from '../../src/tui/fixer-view.ts';
import { Screen } from '../../src/tui/screen.tsx';
import { Repo } from '../support/repo.ts';

const [ENTER, DOWN, ESCAPE, CTRL_C] = ['\r', '\x1b[B', '\x1b', '\x03'];

async function open(t, files = {}) {
  const repo = new Repo({
    'old.md': '# Installation\n\nSome text.\n',
    'a.md': '[one](old.md) [two](#nowhere)\n',
    'd/b.md': '[three](../old.md#installation)\n',
    ...files,
  });
  repo.ok('mv old.md new.md');
  const fixer = new Fixer(new FixSession(new Workspace({ cwd: repo.dir }), {}));
  const outcomes = [];
  const view = { rows: (width, height) => fixerRows(fixer, width, height), press: (press) => fixer.press(press) };
  const app = render(createElement(Screen, { view, color: false, onClose: (outcome) => outcomes.push(outcome) }));
  t.after(() => app.unmount());
  const type = async (...inputs) => {
    for (const input of inputs) {
      await setTimeout(30);
      app.stdin.write(input);
    }
    await setTimeout(60);
    app.rerender(createElement(Screen, { view, color: false, onClose: (outcome) => outcomes.push(outcome) }));
    return app.lastFrame();
  };
  return { repo, fixer, outcomes, type };
}

test('one key mends all links to a page, and only the review writes', async (t) => {
  const { repo, outcomes, type } = await open(t);
  assert.match(await type(), /old\.md ×2[\s\S]*certain: renamed in the work tree[\s\S]*\+ \[one\]\(new\.md\)/);
  const before = repo.state();
  assert.match(await type(ENTER, 's', ENTER), /3\/3 decided[\s\S]*Review: 2 links in 2 files/);
  assert.deepEqual(repo.state(), before);
  await type('w');
  assert.equal(outcomes[0].kind, 'written');
  assert.equal(repo.read('d/b.md'), '[three](../new.md#installation)\n');
});

test('Ctrl-C writes nothing, and b takes a choice back', async (t) => {
  const { repo, outcomes, type } = await open(t);
  const before = repo.state();
  assert.match(await type('a'), /2\/3 decided/);
  assert.match(await type('b'), /0\/3 decided/);
  await type('a', 'w', CTRL_C);
  assert.deepEqual([outcomes, repo.state()], [[{ kind: 'quit' }], before]);
});

const OWN_CHOICES = {
  search: [['/', '#instal', ENTER], '[two](new.md#installation)'],
  typing: [['t', 'no.md', ENTER, ESCAPE, 't', 'd/b.md', ENTER], '[two](d/b.md)'],
  unlinking: [['u'], 'two'],
  ignoring: [['i'], '[two](#nowhere) <!-- litdoc-ignore missing-anchor -->'],
};
for (const [name, [keys, result]] of Object.entries(OWN_CHOICES)) {
  test(`mends by ${name}`, async (t) => {
    const { repo, type } = await open(t);
    await type(DOWN, ...keys, 'w', 'w');
    assert.equal(repo.read('a.md'), `[one](old.md) ${result}\n`);
    assert.deepEqual(repo.broken(), ['old.md', '../old.md#installation']);
  });
}

test('a file that changed meanwhile is read again, not overwritten', async (t) => {
  const { repo, type } = await open(t);
  await type('a', 'w');
  repo.write({ 'a.md': 'Mine.\n\n[one](old.md)\n' });
  assert.match(await type('w'), /Nothing was written: a\.md has changed/);
  await type('w', 'w');
  assert.equal(repo.read('a.md'), 'Mine.\n\n[one](new.md)\n');
});

test('e asks for the editor at the line', async (t) => {
  const { repo, outcomes, type } = await open(t);
  await type('n', 'e');
  assert.deepEqual(outcomes, [{ kind: 'edit', file: `${repo.dir}/d/b.md`, line: 1 }]);
  assert.equal(editorCommand('vim -n', '/a b.md', 3), "vim -n +3 '/a b.md'");
  assert.equal(editorCommand('code', '/a.md', 3), 'code --wait --goto /a.md:3');
});

test('5,000 problems with wide and hostile text stay within the screen', async (t) => {
  const links = Array.from({ length: 5000 }, (_, i) => `${'字'.repeat(60)}\x1b[2J [x](no-${i}.md)`).join('\n');
  const { fixer, type } = await open(t, { 'many.md': links });
  const frame = await type('G');
  assert.match(frame, /›.*no-4999\.md/);
  assert.ok(!frame.includes('\x1b') && frame.split('\n').every((line) => widthOf(line) <= 100));
  for (const [width, height] of [
    [80, 23],
    [40, 12],
    [200, 60],
  ])
    assert.equal(fixerRows(fixer, width, height).length, height);
});
