import assert from 'node:assert/strict';
import { test } from 'node:test';
import { applyAndSave, CLIENTS, pagesLinkingTo, twins } from '../support/lsp-edits.ts';

const GUIDE = '# Guide\n\n## Green tea\n\nText.\n\n<a id="kettle"></a>Boil.\n\n## <a id="cups"></a>Cups and mugs\n';
const FILES = {
  'guide.md': GUIDE,
  'index.md': '[Green tea](guide.md#green-tea), [k](guide.md#kettle), [c](guide.md#cups), [all](guide.md)\n',
  ...pagesLinkingTo('guide.md#green-tea'),
};
const rename = (client, name, needle, newName) =>
  client.request('textDocument/rename', { ...client.at(name, needle), newName });

for (const [kind, capabilities] of Object.entries(CLIENTS)) {
  test(`a ${kind} client's rename writes what the command writes`, async (t) => {
    const { repo, client, isAsAfter } = await twins(t, FILES, capabilities);
    const before = repo.state();
    client.open('guide.md');
    const edit = await rename(client, 'guide.md', 'Gr|een', 'Thé 🍵 noir');
    assert.deepEqual(Object.keys(edit), [kind === 'plain' ? 'changes' : 'documentChanges']);
    assert.deepEqual(repo.state(), before);
    await applyAndSave(client, edit);
    isAsAfter('litdoc rename guide.md#green-tea "Thé 🍵 noir"');
  });
}

for (const [name, needle, placeholder, newName, command] of [
  ['index.md', 'md#gr|een', 'Green tea', 'Oolong', 'guide.md#green-tea Oolong'],
  ['a b/é.md', '[s|ee]', 'Green tea', 'Oolong', 'guide.md#green-tea Oolong'],
  ['code.js', '[s|ee]', 'Green tea', 'Oolong', 'guide.md#green-tea Oolong'],
  ['book.ipynb', 'md#gr|een', 'Green tea', 'Oolong', 'guide.md#green-tea Oolong'],
  ['index.md', '#ket|tle', 'kettle', 'pot', 'guide.md#kettle pot'],
  ['guide.md', 'ket|tle', 'kettle', 'pot', 'guide.md#kettle pot'],
  ['guide.md', '"cu|ps"', 'cups', 'glasses', 'guide.md#cups "#glasses"'],
  ['guide.md', 'and| mugs', 'Cups and mugs', 'Glasses', 'guide.md#cups Glasses'],
]) {
  test(`a rename from ${needle} in ${name}`, async (t) => {
    const { client, isAsAfter } = await twins(t, FILES);
    client.open(name);
    assert.equal(
      (await client.request('textDocument/prepareRename', client.at(name, needle))).placeholder,
      placeholder,
    );
    await applyAndSave(client, await rename(client, name, needle, newName));
    isAsAfter(`litdoc rename ${command}`);
  });
}

test('the edits are small, and fit unsaved text', async (t) => {
  const { client } = await twins(t, { 'guide.md': GUIDE, 'new.md': '' }, {});
  client.open('new.md', '\n🍵 [x](guide.md#green-tea)\n');
  const { changes } = await rename(client, 'guide.md', 'Green', 'Black tea');
  const range = { start: { line: 1, character: 16 }, end: { line: 1, character: 21 } };
  assert.deepEqual(changes[client.uri('new.md')], [{ range, newText: 'black' }]);
});

test('there is nothing to rename in text, in code, or in a link to a whole page', async (t) => {
  const { client } = await twins(t, FILES);
  for (const [name, needle] of [
    ['guide.md', 'Te|xt'],
    ['code.js', 'const t|ea'],
    ['index.md', '[a|ll]'],
  ]) {
    assert.equal(await client.request('textDocument/prepareRename', client.at(name, needle)), null);
    assert.equal(await rename(client, name, needle, 'x'), null);
  }
});

test('a refusal fails the request with its reason', async (t) => {
  const { client } = await twins(t, FILES);
  await assert.rejects(rename(client, 'guide.md', 'Green', 'Kettle'), /"kettle", which guide.md:7 has already/);
  await assert.rejects(rename(client, 'guide.md', '"cu|ps"', 'two words'), /cannot be an anchor's name/);
  await assert.rejects(rename(client, 'guide.md', 'Green', ' '), /one line of text/);
  await assert.rejects(rename(client, 'guide.md', 'Green', 'Tea {% raw %}'), /without its other half/);
});

test('a file that is not in UTF-8 is edited only once the editor has read it rightly', async (t) => {
  const files = { 'guide.md': GUIDE, 'old.md': Buffer.from('Café [x](guide.md#green-tea)\n', 'latin1') };
  const { repo, client, isAsAfter } = await twins(t, files);
  await assert.rejects(rename(client, 'guide.md', 'Green', 'Mate'), /old.md is not in UTF-8/);
  client.open('old.md');
  await assert.rejects(rename(client, 'guide.md', 'Green', 'Mate'), /old.md is open in the wrong encoding/);
  client.change('old.md', repo.read('old.md', 'latin1'));
  await applyAndSave(client, await rename(client, 'guide.md', 'Green', 'Mate'), { 'old.md': 'latin1' });
  isAsAfter('litdoc rename guide.md#green-tea Mate');
});

test('a closed file that has changed unannounced gets no edit that was made for its old text', async (t) => {
  const { repo, client } = await twins(t, FILES);
  await rename(client, 'guide.md', 'Green', 'Mate');
  repo.write({ 'index.md': 'Now: [x](guide.md#green-tea)\n' });
  const answer = await rename(client, 'guide.md', 'Green', 'Mate').catch((error) => error);
  if (answer instanceof Error) return assert.match(answer.message, /index.md has changed/);
  await applyAndSave(client, answer);
  assert.equal(repo.read('index.md'), 'Now: [x](guide.md#mate)\n');
});

test('each editing feature has a switch', async (t) => {
  const { client } = await twins(t, FILES);
  const features = { rename: false, fileRename: false, codeActions: false };
  client.notify('workspace/didChangeConfiguration', { settings: { litdoc: { features } } });
  const { textDocument, position } = client.at('guide.md', 'Green');
  const files = [{ oldUri: client.uri('guide.md'), newUri: client.uri('tea.md') }];
  const params = { textDocument, range: { start: position, end: position }, context: { diagnostics: [] } };
  assert.equal(await rename(client, 'guide.md', 'Green', 'Mate'), null);
  assert.equal(await client.request('workspace/willRenameFiles', { files }), null);
  assert.deepEqual(await client.request('textDocument/codeAction', params), []);
});

test('what still mentions a renamed heading or file is shown', async (t) => {
  const { client } = await twins(t, { 'docs/guide.md': GUIDE, Makefile: 'all:\n\topen docs/guide.md#green-tea\n' });
  client.open('docs/guide.md');
  await rename(client, 'docs/guide.md', 'Gr|een', 'Oolong');
  const files = [{ oldUri: client.uri('docs/guide.md'), newUri: client.uri('docs/tea.md') }];
  await client.request('workspace/willRenameFiles', { files });
  assert.deepEqual(client.messages, Array(2).fill('Makefile:2 still mentions docs/guide.md#green-tea'));
});
