import assert from 'node:assert/strict';
import { test } from 'node:test';
import { findProgram } from '../../src/base/programs.ts';
import { Repo } from '../support/repo.ts';

const BASE64 = 'git config filter.hide.clean base64; git config filter.hide.smudge "base64 -d"';
const KEYS = '# Nightjar\n\n## Vault code\n\nclassified, see [notes](../notes.md)\n';
const FILES = { 'notes.md': '# Notes\n\n[k](secret/k.md#vault-code)\n\n## Spare\n\nwhisper\n', 'secret/k.md': KEYS };

const SETUPS = {
  'a filter': { setup: BASE64, filter: 'hide', skip: false },
  'git-crypt': { setup: 'git-crypt init', filter: 'git-crypt', skip: !findProgram('git-crypt') },
};

function filtered(setup, attributes, files = FILES) {
  const repo = new Repo();
  repo.ok(setup);
  return repo.commit({ '.gitattributes': attributes, ...files });
}

/** Every object, also those that nothing refers to. */
const objects = (repo) => repo.ok('git cat-file --batch-all-objects --batch');

for (const [name, { setup, filter, skip }] of Object.entries(SETUPS)) {
  const open = (files = FILES) => filtered(setup, `secret/** filter=${filter}\n`, files);

  test(`${name}: the index and commits are read through it`, { skip }, () => {
    const repo = open();
    for (const options of [{ staged: true, all: true }, { rev: 'HEAD' }]) assert.deepEqual(repo.problems(options), []);
    repo.write({ 'secret/k.md': '# Nightjar\n\n[x](no.md)\n' }).ok('git add -A; git restore -s HEAD secret');
    assert.deepEqual(repo.problems({ staged: true }), ['notes.md:3 missing-anchor', 'secret/k.md:3 missing-file']);
  });

  test(`${name}: an edit is staged through it, without the unstaged work, and can be undone`, { skip }, () => {
    const repo = open().write({ 'secret/k.md': `draft\n${KEYS}` });
    const before = repo.state();
    repo.ok('litdoc mv notes.md n.md');
    assert.equal(repo.ok('git cat-file --filters :secret/k.md'), KEYS.replace('notes.md', 'n.md'));
    assert.doesNotMatch(objects(repo), /classified/);
    repo.ok('litdoc undo');
    assert.deepEqual(repo.state(), before);
  });

  test(`${name}: what enters its folder is staged through it`, { skip }, () => {
    const repo = open().write({ 'new.md': '# New\n\n## Part\n\nhush\n' });
    repo.ok('litdoc mv new.md#part secret/part.md; litdoc mv notes.md secret/; git diff --exit-code');
    assert.doesNotMatch(objects(repo), /hush/);
    assert.doesNotMatch(repo.ok('git cat-file blob :secret/notes.md'), /whisper/);
  });

  test(`${name}: no text leaves it`, { skip }, () => {
    const repo = open();
    for (const move of ['secret/k.md k.md', 'secret open', 'secret/k.md#vault-code notes.md', '.gitattributes old'])
      repo.refuses(`litdoc mv ${move}`, /could be committed unencrypted/);
  });

  test(`${name}: generated text does not quote it, and is the same in a locked clone`, { skip }, () => {
    const regions = ['toc files=**/*.md', 'files secret', 'glossary', 'backlinks notes.md', 'gather notes.md'];
    const page = regions.map((region) => `<!-- litdoc:${region} -->\n<!-- /litdoc -->\n`).join('\n');
    const repo = open({
      ...FILES,
      '.litdoc.json': { autolink: true },
      'secret/k.md': `${KEYS}\n<dfn>Osprey</dfn> is the codeword.\n`,
      'secret/all.md': page.replace('**/*.md', '*.md').replace('files secret', 'files'),
      'all.md': `# All\n\n[](secret/k.md), a bird of prey such as an oSPREY\n\n${page}`,
    });
    repo.ok('litdoc sync; git add -A; git commit -qm Sync');
    assert.doesNotMatch(repo.read('all.md'), /Nightjar|vault|Vault|classified|Osprey|osprey|codeword/);
    assert.match(repo.read('all.md'), /\[k\]\(secret\/k\.md\)/);
    assert.match(repo.read('secret/all.md'), /Nightjar[\s\S]*codeword/);
    const locked = repo.sh('git clone -q . ../c; cd ../c; litdoc lint --strict; litdoc sync --check');
    assert.equal(locked.status, 0, locked.output);
    assert.match(locked.stderr, /not checked .*secret\/k\.md/);
  });

  test(`${name}: a fix that would publish a heading is only a guess`, { skip }, () => {
    const repo = open().commit({ 'secret/k.md': KEYS.replace('Vault code', 'Vault 4711') });
    const [fix] = repo.lint().problems[0].fixes;
    assert.deepEqual([fix.text, fix.certain], ['secret/k.md#vault-4711', false]);
  });
}

test('a folder takes its own .gitattributes along', () => {
  const repo = filtered(BASE64, '', { ...FILES, 'secret/.gitattributes': '*.md filter=hide\n' });
  repo.ok('litdoc mv secret deep/vault; git diff --exit-code');
  assert.match(repo.ok('git cat-file --filters :deep/vault/k.md'), /\.\.\/\.\.\/notes\.md/);
  assert.doesNotMatch(objects(repo), /classified/);
});

test('a filter that fails, or is not set up, stages nothing', () => {
  const repo = filtered(BASE64, 'secret/** filter=hide\n', { 'a.md': '# A\n\n## B\n' });
  repo.ok('git config filter.hide.clean false');
  repo.refuses('litdoc mv a.md#b secret/b.md', /cannot stage secret\/b\.md/);
  repo.ok('git config --remove-section filter.hide');
  repo.refuses('litdoc mv a.md secret/a.md', /"hide" is not set up/);
});

test("filters are heeded in each of git's attribute files, and for any name", () => {
  const places = ['mkdir .git/info; tee .git/info/attributes', 'git config core.attributesFile $PWD/../a; tee ../a'];
  for (const place of places) {
    const repo = new Repo();
    repo.ok(`${BASE64}; ${place}`, 'b* filter=hide\n');
    repo.commit({ 'a.md': '[b](b%20é.md#setup) [c](b2.md#two)', 'b é.md': '# Setup\n', 'b2.md': '# Two', 'b3.md': '' });
    assert.deepEqual(repo.problems({ rev: 'HEAD' }), []);
  }
});

test('LFS: pages are read and staged through it, and never downloaded', { skip: !findProgram('git-lfs') }, () => {
  const repo = filtered('git lfs install --local', 'secret/** filter=lfs -text\n');
  assert.deepEqual(repo.problems({ staged: true, all: true }), []);
  repo.ok('litdoc mv notes.md n.md; git diff --exit-code; git commit -qm Move');
  assert.match(repo.ok('git cat-file blob :secret/k.md'), /^version https/);
  repo.ok('litdoc mv secret/k.md k.md; git diff --exit-code');
  assert.match(repo.ok('git cat-file blob :k.md'), /classified/);
  const clone =
    'git clone -q --config filter.lfs.smudge=cat . ../c; cd ../c; git lfs install --local --force >/dev/null';
  assert.match(repo.sh(`${clone}; litdoc lint --rev HEAD --strict`).output, /^No problems.*\n.*LFS object is not here/);
  assert.equal(repo.ok('find ../c/.git -path "*lfs/objects/*" -type f'), '');
});

test('attributes outside a sparse checkout count too', () => {
  const repo = filtered(BASE64, '', { ...FILES, 'secret/.gitattributes': '*.md filter=hide\n' });
  repo.ok('git sparse-checkout set');
  assert.deepEqual([repo.problems(), repo.problems({ rev: 'HEAD' })], [[], []]);
  for (const move of ['notes.md n.md', 'notes.md#spare secret/s.md']) repo.refuses(`litdoc mv ${move}`, /not in place/);
});

test('a new page under a filter is staged with the line ends that git add would give it', () => {
  const repo = filtered(BASE64, 'secret/** filter=hide\n');
  repo.ok('git config core.autocrlf true; rm notes.md; git checkout -q .; litdoc mv notes.md#spare secret/s.md');
  assert.equal(repo.ok('git rev-parse :secret/s.md'), repo.ok('git hash-object secret/s.md'));
});
