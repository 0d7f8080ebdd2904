import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Client } from '../support/lsp.ts';
import { Repo } from '../support/repo.ts';

const FILES = {
  'a.md':
    '# A\n\n[one](b.md#water) [two][ref] [page](b.md) [gone](no.md) [web][w]\n\n[ref]: b.md#water\n[w]: https://example.org/\n',
  'b.md': '# Tea\n\nLeaves.\n\n## Water\n\nBoil it.\n\n## Cups\n\nWarm them.\n',
  'c.ts': '// See [cups](b.md#cups).\nconst a = 1;\n',
};
const shown = (locations) => locations.map(({ uri, range }) => `${uri.split('/').pop()}:${range.start.line}`);

test('definitions, links, hover and references, for a plain client', async (t) => {
  const client = await Client.start(t, new Repo(FILES));
  const ask = (method, name, needle, more = {}) =>
    client.request(`textDocument/${method}`, { ...client.at(name, needle), ...more });
  for (const needle of ['o|ne', 't|wo', '[r|ef]:'])
    assert.deepEqual(shown(await ask('definition', 'a.md', needle)), ['b.md:4']);
  assert.deepEqual(shown(await ask('definition', 'a.md', 'w|eb')), ['a.md:5']);
  assert.equal(await ask('definition', 'a.md', 'g|one'), null);
  assert.deepEqual((await ask('hover', 'a.md', 'o|ne')).contents, {
    kind: 'plaintext',
    value: 'Tea (b.md#water)\n\n## Water\n\nBoil it.',
  });
  const targets = (await ask('documentLink', 'a.md', '#')).map(({ target }) => target.replace(client.uri(''), ''));
  assert.deepEqual(targets, [
    '/b.md#L5',
    '/b.md#L5',
    '/b.md',
    'https://example.org/',
    '/b.md#L5',
    'https://example.org/',
  ]);
  assert.deepEqual(shown(await ask('references', 'b.md', 'Water', { context: { includeDeclaration: true } })), [
    'b.md:4',
    'a.md:2',
    'a.md:2',
  ]);
  assert.deepEqual(shown(await ask('references', 'b.md', 'Leaves')), ['a.md:2', 'a.md:2', 'a.md:2', 'c.ts:0']);
  assert.deepEqual(shown(await ask('references', 'c.ts', 'cups')), ['c.ts:0']);
  assert.equal(await ask('references', 'c.ts', 'const'), null);
  const lenses = await ask('codeLens', 'b.md', '#');
  assert.deepEqual(
    lenses.map(({ command }) => command.title),
    ['1 reference', '2 references', '1 reference'],
  );
  await client.request('workspace/executeCommand', lenses[2].command);
  await client.until(() => client.messages.includes('Linked from c.ts:1.'));
  assert.deepEqual(
    (await ask('documentSymbol', 'b.md', '#')).map((one) => one.containerName),
    [undefined, 'Tea', 'Tea'],
  );
  assert.deepEqual(shown([(await client.request('workspace/symbol', { query: 'water' }))[0].location]), ['b.md:4']);
});

test('a client that knows more gets location links, Markdown and a tree of symbols', async (t) => {
  const textDocument = {
    definition: { linkSupport: true },
    hover: { contentFormat: ['markdown'] },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
  };
  const client = await Client.start(t, new Repo(FILES), { capabilities: { textDocument } });
  const [link] = await client.request('textDocument/definition', client.at('a.md', 'one'));
  assert.deepEqual([link.originSelectionRange.end.character, link.targetRange.start.line], [17, 4]);
  assert.match(
    (await client.request('textDocument/hover', client.at('a.md', 'one'))).contents.value,
    /```markdown\n## Water/,
  );
  const [tea] = await client.request('textDocument/documentSymbol', client.at('b.md', '#'));
  assert.deepEqual(
    tea.children.map(({ name, range }) => [name, range.end.line]),
    [
      ['Water', 6],
      ['Cups', 10],
    ],
  );
});

test('an encrypted page lends no words to a hover or a completion', async (t) => {
  const repo = new Repo();
  repo.ok('git config filter.git-crypt.clean "tr a-z n-za-m" && git config filter.git-crypt.smudge "tr a-z n-za-m"');
  repo.commit({ ...FILES, '.gitattributes': 'b.md filter=git-crypt\n' });
  const client = await Client.start(t, repo);
  assert.equal(
    (await client.request('textDocument/hover', client.at('a.md', 'one'))).contents.value,
    'b.md\n\nThis file is encrypted.',
  );
  assert.deepEqual((await client.request('textDocument/completion', client.at('a.md', 'b.md#|'))).items, []);
});
