import assert from 'node:assert/strict';
import { test } from 'node:test';
import { applyAndSave, CLIENTS, move, pagesLinkingTo, twins } from '../support/lsp-edits.ts';

const FILES = {
  'docs/guide.md': '# Guide\n\n[up](../crlf.md) ![pot](pot.png) [faq](faq.md)\n',
  'docs/faq.md': '[guide](guide.md)\n',
  'docs/pot.png': 'png',
  ...pagesLinkingTo('docs/guide.md'),
};

const ask = (client, moves) =>
  client.request('workspace/willRenameFiles', {
    files: Object.entries(moves).map(([from, to]) => ({ oldUri: client.uri(from), newUri: client.uri(to) })),
  });

async function moveInEditor(client, moves) {
  await applyAndSave(client, await ask(client, moves));
  for (const [from, to] of Object.entries(moves)) move(`${client.repo.dir}/${from}`, `${client.repo.dir}/${to}`);
}

for (const [kind, capabilities] of Object.entries(CLIENTS)) {
  for (const [moves, command] of [
    [{ 'docs/guide.md': 'new é (1).md' }, 'docs/guide.md "new é (1).md"'],
    [{ docs: 'site/manual' }, 'docs site/manual'],
    [{ 'docs/guide.md': 'a b/guide.md', 'docs/pot.png': 'a b/pot.png' }, 'docs/guide.md docs/pot.png "a b"'],
  ]) {
    test(`a ${kind} client's move writes what mv ${command} writes`, async (t) => {
      const { client, isAsAfter } = await twins(t, FILES, capabilities);
      client.open('docs/guide.md');
      await moveInEditor(client, moves);
      isAsAfter(`litdoc mv ${command}`);
    });
  }
}

test('an open symlink moves by itself, and links to the file behind it stay', async (t) => {
  const { client } = await twins(t, { 'real.md': '# Real\n', 'a.md': '[1](real.md)\n', 'b.md': '[2](alias.md)\n' });
  client.repo.ok('ln -s real.md alias.md && git add alias.md');
  client.open('alias.md');
  await client.request('workspace/symbol', { query: '' });
  await moveInEditor(client, { 'alias.md': 'other.md' });
  assert.deepEqual([client.repo.read('a.md'), client.repo.read('b.md')], ['[1](real.md)\n', '[2](other.md)\n']);
});

const TRANSLATED = {
  'docusaurus.config.js':
    "export default { i18n: { defaultLocale: 'en', locales: ['en', 'fr'] }, presets: ['classic'] };",
  'docs/a.md': '# A\n',
  'docs/b.md': '[a](a.md)\n',
  'i18n/fr/docusaurus-plugin-content-docs/current/a.md': '# Un\n',
};
const FRENCH = 'i18n/fr/docusaurus-plugin-content-docs/current';

test('a translation moves too, and the question about that move gets no second plan', async (t) => {
  const { client, isAsAfter } = await twins(t, TRANSLATED);
  const edit = await ask(client, { 'docs/a.md': 'docs/c.md' });
  assert.equal(await ask(client, { [`${FRENCH}/a.md`]: `${FRENCH}/c.md` }), null);
  await applyAndSave(client, edit);
  move(`${client.repo.dir}/docs/a.md`, `${client.repo.dir}/docs/c.md`);
  isAsAfter('litdoc mv docs/a.md docs/c.md');
  assert.match(client.messages.join(), /current\/a.md moves too/);
});

test('a client that cannot move a translation is told to', async (t) => {
  const { client } = await twins(t, TRANSLATED, {});
  await ask(client, { 'docs/a.md': 'docs/c.md' });
  assert.match(client.messages.join(), /move it to \S+current\/c.md yourself/);
});

test('what an editor cannot rewrite is named, and the other links are kept', async (t) => {
  const files = { 'a.md': '', 'b.md': '[a](a.md)', 'old.md': Buffer.from('é [a](a.md)', 'latin1') };
  const { client } = await twins(t, files, {}, 'ln -s a.md link.md');
  assert.deepEqual(Object.keys((await ask(client, { 'a.md': 'c.md' })).changes), [client.uri('b.md')]);
  assert.match(client.messages.join(), /link.md is a symlink.*\nold.md is not in UTF-8/);
});

test('a refusal is shown each time, and what is not in the tree is passed over', async (t) => {
  const { client } = await twins(t, { ...FILES, '.gitignore': 'out\n' }, {}, 'touch out');
  assert.equal(await ask(client, { out: 'out2', 'docs/pot.png': '../pot.png' }), null);
  assert.deepEqual(client.messages, []);
  for (const _ of [1, 2]) assert.equal(await ask(client, { 'docs/guide.md': 'docs/faq.md' }), null);
  assert.equal(client.messages.filter((text) => /^No link was rewritten: .*destination exists/.test(text)).length, 2);
});
