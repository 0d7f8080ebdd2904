import { rmSync } from 'node:fs';
import { test } from 'node:test';
import { applyAndSave, twins } from '../support/lsp-edits.ts';

const FILES = {
  'mkdocs.yml': 'site_name: Tea\nnav:\n  - Pots: pots.md\n  - Cups: cups.md\n',
  'docs/pots.md': '---\ntitle: Pots\n---\n\n# Pots\n',
  'docs/cups.md': '# Cups\n\n[Pots](pots.md)\n',
};

for (const needle of ['title: Po|ts', '# Po|ts'])
  test(`a rename at "${needle}" retitles the page`, async (t) => {
    const { client, isAsAfter } = await twins(t, FILES);
    const edit = await client.request('textDocument/rename', { ...client.at('docs/pots.md', needle), newName: 'Jugs' });
    await applyAndSave(client, edit);
    isAsAfter('litdoc rename docs/pots.md Jugs');
  });

test('deleting a page writes what rm writes', async (t) => {
  const { repo, client, isAsAfter } = await twins(t, FILES);
  const files = [{ uri: client.uri('docs/cups.md') }];
  await applyAndSave(client, await client.request('workspace/willDeleteFiles', { files }));
  rmSync(`${repo.dir}/docs/cups.md`);
  isAsAfter('litdoc rm docs/cups.md');
});
