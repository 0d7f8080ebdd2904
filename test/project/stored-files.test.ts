import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { parse } from 'jsonc-parser';
import { parseConfig } from '../../src/config/load.ts';
import { RELEASED, released } from '../support/released.ts';
import { Repo } from '../support/repo.ts';

test('a config of the first release is read whole', () => {
  const text = released('litdoc.json');
  assert.deepEqual(parseConfig(Buffer.from(text), '.litdoc.json'), parse(text));
  new Repo({ '.litdoc.json': text }).ok('echo "UI: darker" | litdoc check-msg --strict -');
});

test('regions of the first release are up to date, and each is filled again if emptied', () => {
  const names = fs.readdirSync(`${RELEASED}/pages`).map((name) => name.replace(/\.txt$/, ''));
  const pages = Object.fromEntries(names.map((name) => [`guide/${name}`, released(`pages/${name}`)]));
  const repo = new Repo({ ...pages, '.litdoc.json': released('litdoc.json'), 'ctags.txt': '' });
  const before = repo.files();
  repo.ok('litdoc sync --check; litdoc lint');
  const region = /(litdoc:(?!title).*?(?:-->|\*\/\}|$)\n?)[\s\S]*?((?:<!--|\/\/|\{\/\*) \/litdoc)/gm;
  for (const [name, text] of Object.entries(pages)) {
    assert.notEqual(text.replace(region, '$1$2'), text);
    repo.write({ [name]: text.replace(region, '$1$2') });
  }
  repo.ok('litdoc sync');
  assert.deepEqual(repo.files(), before);
});

for (const [release, folder] of Object.entries({ first: '.', second: '13e797d' })) {
  for (const state of ['done', 'pending']) {
    test(`a ${state} journal of the ${release} release undoes its move, in the files and in the index`, () => {
      const repo = new Repo({ 'a.md': '[b](b.md#setup)\r\n', 'b.md': '# Setup\n\n[a](a.md)\n' });
      const before = repo.state();
      repo.ok('rm b.md');
      repo.write({ 'a.md': '[b](new/c.md#setup)\r\n', 'new/c.md': '# Setup\n\n[a](../a.md)\n' }).ok('git add -A');
      repo.write({ [`.git/litdoc/journal-${state}.json`]: released(`${folder}/journal-done.json`) }).ok('litdoc undo');
      assert.deepEqual(repo.state(), before);
    });
  }
}

test('a journal of format 1 that was cut short among its drafts is taken back', () => {
  const repo = new Repo({ 'a.md': '[b](b.md#setup)\r\n', 'b.md': '# Setup\n\n[a](a.md)\n' });
  const before = repo.state();
  repo.write({ 'a.md': '[b](new/c.md#setup)\r\n', '.litdoc-draft-1': '# Setup\n\n[a](../a.md)\n' });
  repo
    .write({ '.git/litdoc/journal-pending.json': released('13e797d/journal-done.json') })
    .ok('mkdir new; litdoc undo');
  assert.deepEqual(repo.state(), before);
});

test('hooks of format 2 check commits, and are known to install and uninstall', () => {
  const repo = new Repo({ 'a.md': '[b](b.md)\n', 'b.md': '' });
  const putHooks = `mkdir -p .git/hooks; cp "${RELEASED}"/13e797d/hooks/* .git/hooks; chmod +x .git/hooks/*`;
  repo.ok(`${putHooks}; git commit -q --allow-empty -m Fine`);
  repo.fails('git commit --allow-empty -m "DOK: x"', 1, /unknown-keyword/);
  repo.fails('git rm -q b.md; git commit -m Remove', 1, /a\.md:1:5/);
  assert.doesNotMatch(repo.ok('litdoc install; ls .git/hooks'), /before-litdoc/);
  assert.equal(repo.ok(`${putHooks}; litdoc uninstall >&2; ls .git/hooks`), '');
});

test('a folder that the second release built is built again, and only its listed files go', () => {
  const list = released('13e797d/litdoc-build');
  const built = Object.fromEntries(
    list
      .trim()
      .split('\n')
      .slice(1)
      .map((name) => [`../site/${name}`, 'old']),
  );
  const repo = new Repo({ 'a.md': '# A\n' }).write({
    ...built,
    '../site/.litdoc-build': list,
    '../site/CNAME': 'mine',
  });
  repo.ok('litdoc build --out ../site');
  const files = repo.files('../site');
  assert.ok(!Object.values(files).some((text) => text.endsWith(' old')));
  assert.ok(built['../site/b.md.html'] && !files['../site/b.md.html']);
  assert.equal(repo.read('../site/CNAME'), 'mine');
});
