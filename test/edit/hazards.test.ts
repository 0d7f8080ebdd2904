// One real repository for each way in which git or the disk is not as usual.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { test } from 'node:test';
import { promisify } from 'node:util';
import { BIN, Repo } from '../support/repo.ts';

const PAGES = { 'a.md': '[b](d/b.md)\n', 'd/b.md': '[a](../a.md)\n' };

test('writers take turns', async () => {
  const names = ['p', 'q', 'r', 's'];
  const repo = new Repo({
    'a.md': names.map((name) => `[x](${name}.md)`).join(' '),
    ...Object.fromEntries(names.map((name) => [`${name}.md`, name])),
  });
  const move = (name) =>
    promisify(execFile)(BIN, ['mv', `${name}.md`, 'd/'], { cwd: repo.dir, env: repo.env }).then(
      () => `d/${name}`,
      () => name,
    );
  const places = await Promise.all(names.map(move));
  assert.ok(places.some((place) => place.startsWith('d/')));
  assert.equal(repo.read('a.md'), places.map((place) => `[x](${place}.md)`).join(' '));
  repo.ok('git diff --exit-code; litdoc lint');
});

test('a journal of format 1 is undone, and one of a later format is refused', () => {
  const base64 = (text) => Buffer.from(text).toString('base64');
  const journal = {
    version: 1,
    title: 'litdoc sync',
    folders: [],
    moves: [],
    index: [],
    writes: [{ path: 'a.md', before: base64('old'), after: base64('new') }],
  };
  const repo = new Repo({ 'a.md': 'new' });
  repo.write({ '.git/litdoc/journal-done.json': { ...journal, version: 3 } }).refuses('litdoc undo', /later litdoc/);
  repo.write({ '.git/litdoc/journal-done.json': journal }).ok('litdoc undo');
  assert.equal(repo.read('a.md'), 'old');
});

test('nothing is written outside the tree, through a symlink or into .git', () => {
  const repo = new Repo({ ...PAGES, 'c.md': '# C\n## S\n' });
  repo.write({ '../out/x.md': '[b](d/b.md)\n<!-- litdoc:toc -->\n<!-- /litdoc -->\n## X\n' });
  const outside = repo.read('../out/x.md');
  repo.ok('ln -s ../out out; ln -s ../out/x.md x.md; git add -A');
  for (const destination of ['../b.md', 'out/b.md', '.git/hooks/b.md', '.GIT/b.md']) {
    repo.refuses(`litdoc mv d/b.md ${destination}`, /outside/);
    repo.refuses(`litdoc mv c.md#s ${destination}`, /outside/);
  }
  repo.refuses('litdoc mv c.md#s x.md', /x\.md/);
  repo.ok('litdoc mv d/b.md b.md; litdoc sync; litdoc fix --yes; test -L x.md');
  assert.equal(repo.read('../out/x.md'), outside);
  repo.write({ '.litdoc.json': { tagsFile: '../tags' } }).refuses('litdoc sync', /outside the repository/);
});

test('a name or revision that starts with - is no git option', () => {
  const repo = new Repo({ '--all.md': '# A\n', 'a.md': '[a](--all.md)\n' });
  repo.ok('litdoc mv -- --all.md -f.md; litdoc lint --staged; litdoc lint -- -f.md');
  for (const call of ['lint --rev', 'lint --since', 'check-msg --range', 'find x --rev'])
    repo.refuses(`litdoc ${call}=--output=made`, /unknown revision/);
  repo.refuses('litdoc log -- --output=made', /unknown revision/);
});

test('in a merge with conflicts, lint works and mv will not touch a conflict', () => {
  const repo = new Repo({ ...PAGES, 'c.md': '' });
  repo.ok('git checkout -q -b other');
  repo.commit({ 'a.md': '[theirs](d/b.md)\n', 'old.md': '[x](no.md)\n' }).ok('git checkout -q main');
  repo.commit({ 'a.md': '[ours](d/b.md)\n' }).sh('git merge other');
  repo.refuses('litdoc mv d/b.md b.md', /a\.md has a merge conflict/);
  repo.ok('litdoc mv c.md e.md; litdoc lint --staged; git ls-files -u | grep -q a.md');
});

for (const index of ['--no-sparse-index', '--sparse-index']) {
  test(`a sparse checkout (${index}) has its absent pages checked and rewritten`, () => {
    const repo = new Repo(PAGES);
    repo.ok(
      `git sparse-checkout set ${index} other; test ! -e d; litdoc lint; litdoc mv a.md c.md; litdoc lint --staged; test ! -e d/b.md`,
    );
    assert.equal(repo.ok('git show :d/b.md'), '[a](../c.md)\n');
    assert.equal(repo.ok('git ls-tree -r --name-only $(git write-tree)'), 'c.md\nd/b.md\n');
    repo.refuses('litdoc mv d/b.md b.md', /sparse checkout/);
    assert.equal(repo.ok('litdoc undo >&2; git status --short'), '');
  });
}

test('links into a submodule are not judged, and its files never change', () => {
  const inner = new Repo({ 'in.md': '[a](../a.md) [x](no.md)\n' });
  const repo = new Repo({ 'a.md': '[in](sub/no.md)\n' });
  repo.ok(
    `git -c protocol.file.allow=always submodule -q add "${inner.dir}" sub; litdoc lint; litdoc mv a.md d/a.md; git -C sub diff --exit-code`,
  );
  assert.equal(repo.read('d/a.md'), '[in](../sub/no.md)\n');
  repo.refuses('litdoc mv sub other', /submodule/);
});

test('a partial clone works, with its source gone', () => {
  const repo = new Repo({ ...PAGES, 'c.md': 'Long enough to be known again.\n', 'e.md': '[c](c.md)\n' });
  repo.ok('git mv c.md z.md; echo more >> z.md; git config uploadpack.allowFilter true');
  repo.commit().ok('git clone -q --filter=blob:none "file://$PWD" ../part; rm -rf .git');
  assert.match(repo.fails('litdoc -C ../part lint', 1, /1 error/).stdout, /e\.md:1:5/);
  repo.ok('cd ../part; litdoc mv a.md y.md; litdoc lint --staged');
});

test('under core.autocrlf the disk keeps CRLF and the index LF', () => {
  const repo = new Repo(PAGES);
  repo.ok(
    'git config core.autocrlf true; rm -r a.md d; git checkout -q .; litdoc mv d/b.md b.md; git diff --exit-code',
  );
  assert.deepEqual([repo.read('a.md'), repo.ok('git show :a.md')], ['[b](b.md)\r\n', '[b](b.md)\n']);
});

test('past a limit, litdoc refuses and says which', () => {
  const repo = new Repo(PAGES);
  repo
    .write({ 'data.js': `s = \`${'a$'.repeat(6e6)}\`` })
    .ok('truncate -s 65M dump.sql; litdoc lint --strict; rm data.js');
  repo
    .write({ 'tag.md': `<a ${'b=c '.repeat(3e6)}>` })
    .fails('litdoc lint || (rm tag.md; exit 1)', 1, /tag\.md.*millions of parts/);
  repo.fails('truncate -s 65M big.md; litdoc lint', 1, /big\.md.*64 MB.*unreadable-file/);
  repo.fails('litdoc mv a.md c.md', 2, /64 MB/);
  repo.fails('truncate -s 2M m; litdoc check-msg m', 2, /1 MB/);
});

test('an internal error in a hook owns up, and says how to commit anyway', () => {
  const repo = new Repo(PAGES).write({
    '../break.cjs': "Array.prototype.flatMap = () => { throw new Error('boom'); };",
  });
  repo.fails(
    'litdoc install; NODE_OPTIONS="-r ../break.cjs" git commit --allow-empty -m X',
    1,
    /litdoc's fault[\s\S]*LITDOC=0 git commit/,
  );
});
