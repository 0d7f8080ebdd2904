import assert from 'node:assert/strict';
import { test } from 'node:test';
import { applyAndSave, CAPABLE, CLIENTS, pagesLinkingTo, twins } from '../support/lsp-edits.ts';

const FILES = {
  'tea.md': '# Tea\n\n## Water\n\nBoil it, as [the index](index.md) says.\n\n## Leaves\n\nSee [water](#water).\n',
  'index.md': '[a](tea.md)\n\n[b](tea.md#water)\n\n[c](tea.md#leaves)\n\nText.\n',
  ...pagesLinkingTo('tea.md'),
};
const MOVED = 'git mv tea.md drinks.md && git commit -qm Move';
const AUTOMATIC = { triggerKind: 2 };

function actionsAt(client, name, needle, context = {}) {
  const { textDocument, position } = client.at(name, needle);
  const range = { start: position, end: position };
  return client.request('textDocument/codeAction', { textDocument, range, context: { diagnostics: [], ...context } });
}

async function choose(client, actions, title) {
  const action = actions.find((one) => title.test(one.title));
  assert.ok(action, `no ${title} in ${actions.map((one) => one.title)}`);
  await applyAndSave(client, action.edit ?? (await client.request('codeAction/resolve', action)).edit);
  return action;
}

for (const [kind, capabilities] of Object.entries(CLIENTS)) {
  test(`a ${kind} client gets a fix from history, with its evidence`, async (t) => {
    const { repo, client } = await twins(t, FILES, capabilities, MOVED);
    client.open('index.md');
    const actions = await actionsAt(client, 'index.md', 'tea.md#w|ater');
    const action = await choose(client, actions, /^Change to drinks.md#water \(renamed in [0-9a-f]{7}/);
    assert.deepEqual([action.isPreferred, action.diagnostics[0].code], [true, 'missing-file']);
    assert.equal(repo.read('index.md'), FILES['index.md'].replace('tea.md#water', 'drinks.md#water'));
  });

  test(`a ${kind} client's certain fixes are those of fix --yes`, async (t) => {
    const { client, isAsAfter } = await twins(t, FILES, capabilities, MOVED);
    await choose(client, await actionsAt(client, 'index.md', 'te|a.md'), /certain fixes in all files/);
    isAsAfter('litdoc fix --yes');
  });

  test(`a ${kind} client fixes one file on saving`, async (t) => {
    const { client, isAsAfter } = await twins(t, FILES, capabilities, MOVED);
    const actions = await actionsAt(client, 'code.js', 'const', { ...AUTOMATIC, only: ['source.fixAll'] });
    assert.deepEqual(
      actions.map((action) => action.kind),
      ['source.fixAll.litdoc'],
    );
    await choose(client, actions, /./);
    isAsAfter('litdoc fix --yes code.js');
  });

  test(`a ${kind} client refreshes generated text as sync does`, async (t) => {
    const page = '# A\r\n\r\n<!-- litdoc:toc -->\r\n<!-- /litdoc -->\r\n\r\n## B\r\n';
    const { client, isAsAfter } = await twins(t, { 'a.md': page, 'b.md': page }, capabilities);
    client.open('a.md');
    await choose(client, await actionsAt(client, 'a.md', '# A', { only: ['source'] }), /^Refresh/);
    isAsAfter('litdoc sync a.md');
    await choose(client, await actionsAt(client, 'b.md', 'litdoc:toc', AUTOMATIC), /^Refresh .* this file/);
    isAsAfter('litdoc sync');
  });
}

test('a move of the cursor searches no history and makes no plan, until an action is chosen', async (t) => {
  const { repo, client } = await twins(t, FILES, CAPABLE, MOVED);
  assert.deepEqual(await actionsAt(client, 'index.md', 'Text', AUTOMATIC), []);
  assert.deepEqual(await actionsAt(client, 'code.js', 'const'), []);
  const actions = await actionsAt(client, 'index.md', 'te|a.md', AUTOMATIC);
  assert.deepEqual(
    actions.filter(({ title, edit }) => edit || /renamed/.test(title)),
    [],
  );
  await choose(client, actions, /from git's history/);
  assert.equal(repo.read('index.md'), FILES['index.md'].replace('tea.md', 'drinks.md'));
});

test('a guess is not preferred, and is not among the certain fixes', async (t) => {
  const { client } = await twins(t, { 'a.md': '# Installation\n\n[x](#instalation)\n' }, CLIENTS.plain);
  const actions = await actionsAt(client, 'a.md', '#inst');
  assert.deepEqual(
    actions.map(({ title, isPreferred }) => [title, isPreferred]),
    [
      ['Change to #installation (similar heading)', undefined],
      ['Ignore missing-anchor for #instalation with a comment', undefined],
    ],
  );
});

test('that no fix is certain is said to who chose the action, and not at every save', async (t) => {
  const { client } = await twins(t, { 'a.md': '[x](gone.md)\n' });
  for (const [context, messages] of [
    [{ only: ['source.fixAll'] }, 0],
    [{}, 1],
  ]) {
    const action = (await actionsAt(client, 'a.md', 'gone', context)).at(-1);
    assert.equal((await client.request('codeAction/resolve', action)).edit, undefined);
    assert.equal(client.messages.filter((text) => /No fix is certain/.test(text)).length, messages);
  }
});

test("from a link's text, the actions are for that link alone", async (t) => {
  const { client } = await twins(t, { 'a.md': '[one](gone.md) [two](gone.md) [three](gone.md) end\n' });
  for (const [needle, character] of [
    ['two', 21],
    ['end', 38],
  ]) {
    const actions = await actionsAt(client, 'a.md', needle, { only: ['quickfix'] });
    assert.deepEqual(
      actions.map(({ diagnostics }) => diagnostics[0].range.start.character),
      [character],
    );
  }
});

test('an ignore comment silences its problem, in every kind of page', async (t) => {
  const files = pagesLinkingTo('gone.md');
  const { repo, client } = await twins(t, files);
  for (const name of ['crlf.md', 'a b/é.md', 'book.ipynb', 'code.js']) {
    client.open(name);
    await choose(client, await actionsAt(client, name, 'go|ne.md', { only: ['quickfix'] }), /^Ignore/);
  }
  assert.deepEqual([...new Set(repo.lint().problems.map(({ path }) => path))], ['bom.md', 'wide.md']);
});

test('a section moves to a new page as with mv, under a name that is free', async (t) => {
  const likeNeovim = { ...CLIENTS.plain, workspace: { workspaceEdit: { resourceOperations: ['create'] } } };
  const { client, isAsAfter } = await twins(t, { ...FILES, 'Water.md': '' }, likeNeovim);
  client.open('tea.md');
  assert.deepEqual(await actionsAt(client, 'tea.md', '# Tea'), []);
  await choose(client, await actionsAt(client, 'tea.md', '## Water'), /new page, water-2.md/);
  isAsAfter('litdoc mv tea.md#water water-2.md');
});

test('a page is merged into the one before it, and deleted last', async (t) => {
  const files = {
    'book.toml': '[book]\n',
    'src/SUMMARY.md': '- [Tea](tea.md)\n- [Cups](cups.md)\n',
    'src/tea.md': '# Tea\n\n[cups](cups.md)\n',
    'src/cups.md': '## Cups\n',
  };
  const workspace = { workspaceEdit: { resourceOperations: ['create', 'delete'] } };
  const { client } = await twins(t, files, { ...CLIENTS.plain, workspace });
  client.open('src/cups.md');
  const actions = await actionsAt(client, 'src/cups.md', '## Cups');
  assert.deepEqual(
    actions.map(({ title }) => title),
    ['Merge this page into src/tea.md'],
  );
  const { edit } = actions[0].edit ? actions[0] : await client.request('codeAction/resolve', actions[0]);
  assert.deepEqual(edit.documentChanges.at(-1), { kind: 'delete', uri: client.uri('src/cups.md') });
  assert.deepEqual(
    edit.documentChanges.slice(0, -1).map(({ textDocument }) => textDocument.uri),
    ['src/tea.md', 'src/SUMMARY.md'].map((path) => client.uri(path)),
  );
});

test('a client that cannot create files is offered no new page', async (t) => {
  const { client } = await twins(t, FILES, {
    ...CLIENTS.plain,
    workspace: { workspaceEdit: { documentChanges: true } },
  });
  assert.deepEqual(await actionsAt(client, 'tea.md', '## Water'), []);
});

test('a chosen action says why it is refused, and one for older text is refused too', async (t) => {
  const { client } = await twins(t, { 'a.md': '# A\n\n> ## B\n' });
  client.open('a.md');
  const [action] = await actionsAt(client, 'a.md', '## B');
  await assert.rejects(client.request('codeAction/resolve', action), /inside a list, a quote/);
  client.change('a.md', '# A\n\n  ## B\n');
  await assert.rejects(client.request('codeAction/resolve', action), { code: -32801 });
});

test('a client that takes no literals gets no action, and nothing is answered after shutdown', async (t) => {
  const { client } = await twins(t, { 'a.md': '[b](B.md)\n', 'b.md': '# B\n' }, {});
  const at = { line: 0, character: 5 };
  const params = {
    textDocument: { uri: client.uri('a.md') },
    range: { start: at, end: at },
    context: { diagnostics: [] },
  };
  assert.deepEqual(await client.request('textDocument/codeAction', params), []);
  await client.request('shutdown');
  await assert.rejects(client.request('shutdown'), { code: -32600 });
});
