import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Client } from '../support/lsp.ts';
import { Repo } from '../support/repo.ts';

test('an unsaved edit breaks a link in another open file, until its buffer is closed', async (t) => {
  const repo = new Repo({ 'a.md': 'See [b](b.md#tea).\n', 'b.md': '# Tea\n' });
  const before = repo.state();
  const client = await Client.start(t, repo);
  client.open('a.md');
  client.open('b.md');
  assert.deepEqual(await client.diagnostics('a.md'), []);
  client.change('b.md', '# Coffee\n');
  const [{ range, source }] = await client.rules('a.md', ['missing-anchor']);
  assert.deepEqual([source, range.start, range.end], ['litdoc', { line: 0, character: 8 }, { line: 0, character: 16 }]);
  client.close('b.md');
  await client.rules('a.md', []);
  assert.deepEqual(repo.state(), before);
});
