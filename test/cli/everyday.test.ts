import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Repo } from '../support/repo.ts';

const sound = { 'a.md': '[b](b.md#setup)\n', 'b.md': '# Setup\n\nSome words about setting up.\n' };

test('hooks that find nothing print nothing, also beside old problems', () => {
  const repo = new Repo({ ...sound, 'old.md': '[x](gone.md)\n' });
  repo.ok('git init -q --bare ../remote && git remote add origin ../remote && litdoc install --pre-push');
  repo.write({ 'c.md': '[a](a.md)\n' });
  assert.equal(repo.sh('git add c.md && git commit -qm "Add a page" && git push -q origin main').output, '');
  assert.match(repo.ok('litdoc lint --staged'), /No new problems/);
  assert.equal(JSON.parse(repo.ok('LITDOC_HOOK=pre-commit litdoc lint --staged --format json')).version, 1);
  repo.write({ 'c.md': '[a]()\n' });
  assert.match(repo.sh('git commit -qam "Empty a link"').output, /warning/);
});

test('--quiet reports errors only, and nothing without them', () => {
  const repo = new Repo({ ...sound, 'w.md': '[a]()\n' });
  assert.deepEqual([repo.sh('litdoc lint --quiet').output, repo.sh('litdoc lint -q').status], ['', 0]);
  assert.deepEqual(repo.json('litdoc lint --quiet').problems, []);
  repo.fails('litdoc lint --quiet --strict', 1, /w\.md:1:\d+: warning/);
  repo.write({ 'e.md': '[x](gone.md)\n' });
  assert.doesNotMatch(repo.fails('litdoc lint --quiet', 1, /e\.md:1:5: error/).output, /warning/);
});

test('--fix applies what is certain, reports the rest, and is undone', () => {
  const repo = new Repo({ ...sound, 'e.md': '[x](gone.md)\n' });
  repo.ok('git mv b.md c.md && git commit -qm Move');
  const { stdout } = repo.fails('litdoc lint --fix', 1, /^Fixed 1 link in 1 file/);
  assert.deepEqual(stdout.match(/^\S+:\d+:\d+/gm), ['e.md:1:5']);
  assert.equal(repo.read('a.md'), '[b](c.md#setup)\n');
  repo.ok('litdoc undo');
  assert.deepEqual(repo.json('litdoc lint --fix a.md').problems, []);
  repo.refuses('litdoc lint --fix --rev HEAD', /Leave out one/);
});

test('--fix with --staged stages its fixes', () => {
  const repo = new Repo(sound);
  repo.ok('git mv b.md c.md && litdoc lint --staged --fix');
  assert.equal(repo.ok('git show :a.md'), '[b](c.md#setup)\n');
});

test('many problems fold by cause on a terminal, and never in a pipe', () => {
  const pages = Array.from({ length: 300 }, (_, i) => [`p${i}.md`, `[a](gone.md) [b](#own-${i}) [c]()\n`]);
  const repo = new Repo(Object.fromEntries(pages));
  assert.equal(repo.sh('litdoc lint').stdout.match(/^p\d+\.md:1:\d+: /gm).length, 900);
  const { stdout } = repo.fails(
    'litdoc lint --fold',
    1,
    /300× gone\.md does not exist\n +p0\.md:1:5, and in 299 other/,
  );
  assert.ok(stdout.split('\n').length < 50, stdout);
  assert.match(stdout, /missing-anchor: 300 errors, with 300 causes[\s\S]*296 other causes[\s\S]*300 warnings, with/);
  assert.match(stdout, /600 errors, 300 warnings.*\n.*litdoc fix\n.*--no-fold/);
  assert.match(repo.sh('litdoc lint --fold p1.md').stdout, /^p1\.md:1:5: error/);
});

test('a folded report looks for the fixes that it shows, and for no others', () => {
  const pages = Array.from({ length: 30 }, (_, i) => [`p${i}.md`, `[a](.%5Cp${i}.md) [b](.%5Cp${i}.md)\n`]);
  const repo = new Repo({ ...Object.fromEntries(pages), 'z.md': '[a](gone.md)\n' });
  const traced = (flag) =>
    repo.sh(`GIT_TRACE="$PWD/../trace" litdoc lint --no-cache ${flag} || true; cat ../trace`).stdout;
  const folded = traced('--fold');
  assert.match(folded, /fix: .*p0\.md[\s\S]*To apply the certain fixes/);
  assert.doesNotMatch(folded, /git .*log/);
  assert.match(traced('--no-fold'), /To apply 60 certain fixes[\s\S]*git .*log/);
});

const HINTS = {
  'lint --json': '"--format json"',
  'lint --cached': '"--staged"',
  'lint --stage': '"--staged"',
  'lint -staged': '"--staged"',
  'lint --no-histroy': '"--no-history"',
  'fix --force': '"--yes"',
  'lint --redirect': 'goes with "litdoc mv"',
  'lint --exclude x': '"exclude" in .litdoc.json',
  '--lint': 'the command "litdoc lint"',
  'lint --constructor': 'litdoc lint --help',
};
const repo = new Repo(sound);
for (const [call, hint] of Object.entries(HINTS)) {
  test(`litdoc ${call} points to ${hint}`, () => {
    const { stderr } = repo.fails(`litdoc ${call}`, 2, /unknown flag/);
    assert.ok(stderr.includes(hint), stderr);
  });
}
