import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Repo } from '../support/repo.ts';

test('rename leaves links to an anchor that stays on its heading', () => {
  for (const page of ['## <a id="order"></a>Order\n', '<a name="order"></a>\n\n## Order\n']) {
    const repo = new Repo({ 'a.md': `# A\n\n${page}`, 'b.md': '[Order](a.md#order)\n' });
    repo.ok('litdoc rename a.md#order Layout');
    assert.equal(repo.read('b.md'), '[Layout](a.md#order)\n');
  }
});

test('on a forge, links to AsciiDoc may have the IDs that it makes, and edits keep them', () => {
  const repo = new Repo({
    'a.md': '[a](b.adoc#green-tea)\n[b](b.adoc#_green_tea)\n',
    'b.adoc': '= B\n\n== Green tea\n\nHot.\n',
    'c.adoc': '= C\n',
  });
  assert.equal(repo.broken().length, 1);
  repo.ok('git remote add origin https://github.com/acme/tea.git && litdoc lint');
  repo.ok(`litdoc rename 'b.adoc#Green tea' 'Black tea'`);
  assert.equal(repo.read('a.md'), '[a](b.adoc#black-tea)\n[b](b.adoc#_black_tea)\n');
  repo.ok(`litdoc mv 'b.adoc#Black tea' c.adoc`);
  assert.equal(repo.read('a.md'), '[a](c.adoc#black-tea)\n[b](c.adoc#_black_tea)\n');
});

test('init says that git ignores the config', () => {
  assert.match(new Repo({ '.gitignore': '*.json\n' }).ok('litdoc init'), /Git ignores \.litdoc\.json/);
  assert.doesNotMatch(new Repo({ 'a.md': '' }).ok('litdoc init'), /ignores/);
});
