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

for (const state of ['done', 'pending']) {
  test(`a ${state} journal of the first release undoes its move, in the files and in the index`, () => {
    const repo = new Repo({ 'a.md': '[b](b.md#setup)\r\n', 'b.md': '# Setup\n\n[a](a.md)\n' });
    const before = repo.state();
    repo.ok('rm b.md');
    repo.write({ 'a.md': '[b](new/c.md#setup)\r\n', 'new/c.md': '# Setup\n\n[a](../a.md)\n' }).ok('git add -A');
    repo.write({ [`.git/litdoc/journal-${state}.json`]: released('journal-done.json') }).ok('litdoc undo');
    assert.deepEqual(repo.state(), before);
  });
}
