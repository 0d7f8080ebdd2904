import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Client } from '../support/lsp.ts';
import { Repo } from '../support/repo.ts';

const READERS = {
  completion: ['completionProvider', 'textDocument/completion'],
  definition: ['definitionProvider', 'textDocument/definition'],
  documentLinks: ['documentLinkProvider', 'textDocument/documentLink'],
  hover: ['hoverProvider', 'textDocument/hover'],
  references: ['referencesProvider', 'textDocument/references'],
  codeLens: ['codeLensProvider', 'textDocument/codeLens'],
  documentSymbols: ['documentSymbolProvider', 'textDocument/documentSymbol'],
  workspaceSymbols: ['workspaceSymbolProvider', 'workspace/symbol'],
};

test('each feature that reads has a switch', async (t) => {
  const repo = new Repo({ 'a.md': '# Tea\n\n[b](b.md)\n', 'b.md': '# Milk\n\n[a](a.md#tea)\n' });
  const features = Object.fromEntries(Object.keys(READERS).map((name) => [name, false]));
  const [on, off] = [await Client.start(t, repo), await Client.start(t, repo, { initializationOptions: { features } })];
  for (const client of [on, off]) await client.open('a.md');
  for (const [capability, method] of Object.values(READERS)) {
    const params = { ...on.at('a.md', '(b|.md'), query: 'tea', context: { includeDeclaration: false } };
    const answers = async (client) => !['null', '[]'].includes(JSON.stringify(await client.request(method, params)));
    assert.deepEqual([!!on.capabilities[capability], await answers(on)], [true, true], method);
    assert.deepEqual([!!off.capabilities[capability], await answers(off)], [false, false], method);
  }
});
