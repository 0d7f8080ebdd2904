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

const MIXED = {
  'guide.md': '# Guide\n\n## Brewing\n\n## Serving\n',
  'c.md': '[a](guide.md#BREWING) [b](guide.md#brewng) [c](guide.md#servng) [d](zzz.md) [e](qqq.md)\n',
};

test('errors come before warnings, even certain ones, and each row says which it is', async (t) => {
  const { type } = await open(t, MIXED);
  const frame = await type();
  assert.match(frame, /7 errors, 1 warning, 3 certain/);
  const rows = frame.split('\n').flatMap((line) => /^[› ](. (?:error|warning)) /.exec(line)?.[1] ?? []);
  assert.deepEqual(rows, ['! error', '~ error', '~ error', '  error', '  error', '  error', '! warning']);
});

test('? explains keys and marks, and the key that closes it does nothing else', async (t) => {
  const { fixer, type } = await open(t);
  assert.match(await type('?'), /! +the first fix is certain[\s\S]*~ +the first fix is a guess[\s\S]*ctrl-c/);
  const narrow = () =>
    fixerRows(fixer, 40, 12)
      .flat()
      .map(([text]) => text)
      .join('');
  assert.doesNotMatch(narrow(), /EDITOR/);
  fixer.press('G');
  assert.match(narrow(), /EDITOR/);
  assert.match(await type('a'), /0\/3 decided[\s\S]*cause 1 of 2/);
});

test('A accepts the guesses of one rule, and the review counts them', async (t) => {
  const { repo, type } = await open(t, MIXED);
  assert.match(await type(DOWN, 'A'), /first guess for 2 of 3 missing-anchor errors/);
  assert.match(await type('w'), /Review: 2 links in 1 file, 2 by a guess/);
  await type('w');
  assert.equal(repo.read('c.md'), MIXED['c.md'].replaceAll('ng)', 'ing)'));
});

test('A on a certain fix accepts no guess', async (t) => {
  const { fixer, type } = await open(t, { 'c.md': '[a](gide.md)\n', 'guide.md': '# Guide\n' });
  assert.match(await type('A'), /certain fixes for 2 of 3 missing-file errors/);
  assert.deepEqual([fixer.cause.grade, fixer.decisions.map(({ cause }) => cause.title)], ['guess', ['old.md']]);
});

test('I and S take the open causes of one rule, and b takes them all back', async (t) => {
  const { repo, type } = await open(t, MIXED);
  assert.match(await type('S'), /4\/8 decided[\s\S]*Skipped 4 missing-file errors/);
  assert.match(await type('b'), /0\/8 decided/);
  assert.match(await type(ENTER, 'g', 'I'), /Ignored 2 missing-file errors/);
  await type('w', 'w');
  assert.deepEqual(repo.broken().sort(), ['#nowhere', 'guide.md#BREWING', 'guide.md#brewng', 'guide.md#servng']);
});

test('a problem that is no link offers only what works for it', async (t) => {
  const { type } = await open(t, { 'c.md': '[x]\n\n[x]: a.md\n[x]: d/b.md\n' });
  assert.match(await type('G', 'I'), /only be mended by hand[\s\S]*S skips them/);
  assert.match(await type('t'), /e opens it in your editor/);
});

test('ignoring silences a definition whose destination is on the next line', async (t) => {
  const { repo, type } = await open(t, { 'c.md': '[x] [y]\n\n[x]:\n  zzz.md\n[y]: qqq.md\n' });
  await type(DOWN, DOWN, 'i', 'w', 'w');
  assert.deepEqual(
    repo.broken().filter((target) => /zzz|qqq/.test(target)),
    ['qqq.md'],
  );
});

test('q says why it opens the review, and quits at once with nothing to write', async (t) => {
  const { repo, outcomes, type } = await open(t);
  const before = repo.state();
  assert.match(await type('a', 'q'), /Review: 2 links[\s\S]*not written yet: w writes them, and q again discards/);
  assert.deepEqual(outcomes, []);
  await type(ESCAPE, 'b', 's', 'q');
  assert.deepEqual([outcomes, repo.state()], [[{ kind: 'quit' }], before]);
});

test('similar targets differ on the screen at 80 columns', async (t) => {
  const long = 'a-folder-with-a-very-long-name/'.repeat(3);
  const targets = [`one/${long}x.md`, `two/${long}x.md`, `${long}v1/${long}x.md`, `${long}v2/${long}x.md`];
  const { fixer } = await open(t, { 'c.md': targets.map((target) => `[a](${target})\n`).join('') });
  const lines = fixerRows(fixer, 80, 23).map((row) => row.map(([text]) => text).join(''));
  const listed = lines.filter((line) => /^.. error .*missing-file$/.test(line)).join('\n');
  for (const part of ['one/', 'two/', '/v1/', '/v2/']) assert.ok(listed.includes(part), listed);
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
  assert.match(await type('I'), /Ignored 5,002 missing-file errors/);
  for (const [width, height] of [
    [80, 23],
    [40, 12],
    [200, 60],
  ])
    assert.equal(fixerRows(fixer, width, height).length, height);
});

test('a deleted page is said to be, and its entries are dropped apart from its other links', () => {
  const repo = new Repo({
    'mkdocs.yml':
      'site_name: Tea\nnav:\n  - index.md\n  - Gear:\n      - Pots: pots.md\n      - cups.md\n  - milk.md\n',
    'docs/index.md': 'Get a [pot](pots.md).\n',
    ...{ 'docs/pots.md': '# Pots\n', 'docs/cups.md': '# Cups\n', 'docs/milk.md': '# Milk\n' },
  });
  repo.ok('git rm -q docs/pots.md docs/cups.md; GIT_COMMITTER_DATE=2030-01-05T12:00:00Z git commit -qm "Cut the gear"');
  const note = new RegExp(`deleted on 2030-01-05 by ${repo.ok('git rev-parse HEAD').slice(0, 7)} \\(Cut the gear\\)`);
  repo.fails('litdoc lint', 1, note);
  const fixer = new Fixer(new FixSession(new Workspace({ cwd: repo.dir }), {}));
  const screen = () =>
    fixerRows(fixer, 80, 24)
      .flatMap((row) => row.map(([text]) => text))
      .join(' ');
  const choose = (title) => {
    fixer.press('g');
    for (const _ of fixer.session.causes) if (fixer.cause.title !== title) fixer.press('j');
  };
  choose('docs/pots.md');
  assert.match(screen(), note);
  fixer.press('d');
  fixer.press('d');
  assert.match(screen(), /None of these links is an entry/);
  fixer.press('u');
  choose('docs/cups.md');
  fixer.press('d');
  assert.equal(fixer.press('w').kind, 'written');
  assert.deepEqual(
    [repo.read('mkdocs.yml'), repo.read('docs/index.md')],
    ['site_name: Tea\nnav:\n  - index.md\n  - milk.md\n', 'Get a pot.\n'],
  );
});

test('a deleted page is one cause, however its links spell it', () => {
  const repo = new Repo({
    'conf.py': 'project = "Tea"\nextensions = ["myst_parser"]\n',
    'index.rst': 'Tea\n===\n\n.. toctree::\n\n   more\n   brew\n',
    'more.md': '# More\n\n[b](brew.md) {doc}`brew`\n',
    'brew.md': '# Brewing\n',
  });
  repo.ok('git rm -q brew.md');
  const { causes } = new FixSession(new Workspace({ cwd: repo.dir }), {});
  assert.deepEqual(
    causes.map(({ title }) => title),
    ['brew.md'],
  );
  assert.match(causes[0].problems[0].note, /^brew\.md was deleted in the index/);
  assert.equal(causes[0].problems[2].message, 'brew.md does not exist');
});
