import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { Client } from '../support/lsp.ts';
import { NO_GIT, Repo } from '../support/repo.ts';

const folder = (path) => ({ uri: pathToFileURL(path).href, name: 'folder' });
const inFolders = (...paths) => ({ rootUri: null, workspaceFolders: paths.map(folder) });

async function messagesOf(client, name, text) {
  client.open(name, text);
  return (await client.diagnostics(name)).map(({ message }) => message).join('\n');
}

test('a subfolder, a nested repository and a repository that is not open each have their own root', async (t) => {
  const repo = new Repo({ 'top.md': '', 'docs/a.md': '[x](/top.md) [y](../top.md) [z](/inner.md)\n' });
  repo.write({ 'docs/nested/inner.md': '[x](/top.md) [z](/inner.md)\n' }).ok('git init -q docs/nested');
  const other = new Repo({ 'other.md': '[x](/other.md) [y](gone.md)\n' });
  const client = await Client.start(t, repo, inFolders(`${repo.dir}/docs`));
  assert.match(await messagesOf(client, 'docs/a.md'), /^inner\.md[^\n]*$/);
  assert.match(await messagesOf(client, 'docs/nested/inner.md'), /^top\.md[^\n]*$/);
  assert.match(await messagesOf(client, `${other.dir}/other.md`, other.read('other.md')), /^gone\.md[^\n]*$/);
});

test('outside any repository, the root is the workspace folder for as long as that is open', async (t) => {
  const repo = new Repo({ 'top.md': '', 'notes/a.md': '[x](/top.md)\n' });
  repo.ok('rm -rf .git');
  const client = await Client.start(t, repo, inFolders());
  const change = (event) => client.notify('workspace/didChangeWorkspaceFolders', { event });
  client.open('notes/a.md');
  await client.rules('notes/a.md', ['missing-file']);
  change({ added: [folder(repo.dir)], removed: [] });
  await client.rules('notes/a.md', []);
  repo.ok('rm top.md');
  await client.rules('notes/a.md', ['missing-file']);
  repo.ok('touch top.md');
  await client.rules('notes/a.md', []);
  change({ added: [], removed: [folder(repo.dir)] });
  await client.rules('notes/a.md', ['missing-file']);
  assert.deepEqual(client.messages, []);
});

test("buffers count through symlinks, and keep the client's spelling", async (t) => {
  const repo = new Repo({ 'é a.md': '[b](docs/b.md#tea)\n', 'docs/b.md': '# Tea\n' });
  repo.ok('ln -s repo ../alias; ln -s docs/b.md link.md');
  const client = await Client.start(t, repo, inFolders(`${repo.dir}/../alias`));
  const uri = `${client.uri('../alias')}/%c3%a9%20%61.md`;
  client.open(uri, repo.read('é a.md'));
  await client.rules(uri, []);
  client.open('link.md', '# Milk\n');
  await client.rules(uri, ['missing-anchor']);
});

test('a new file counts before it is saved, unless git would ignore it', async (t) => {
  const client = await Client.start(t, new Repo({ '.gitignore': '*.tmp.md\n', 'a.md': '[n](new/n.md)\n' }));
  client.open('a.md');
  await client.rules('a.md', ['missing-file']);
  assert.equal(await messagesOf(client, 'x.tmp.md', '[x](gone.md)\n'), '');
  assert.match(await messagesOf(client, 'new/n.md', '[x](gone.md)\n'), /new\/gone\.md/);
  await client.rules('a.md', []);
});

for (const isRepository of [false, true]) {
  test(`a home folder is read only near the open files${isRepository ? ', even if it is a repository' : ''}`, async (t) => {
    const far = Array.from({ length: 30 }, (_, i) => [`far/${i}/page.md`, '# Far\n']);
    const home = new Repo({ ...Object.fromEntries(far), 'work/b.md': '# Tea\n', 'notes/a.md': '' });
    if (!isRepository) home.ok('rm -rf .git');
    home.env = { ...home.env, HOME: home.dir, GIT_TRACE: `${home.dir}/../trace` };
    const client = await Client.start(t, home);
    client.open('notes/a.md', '[a](../work/b.md#tea) [b](../work/b.md#milk) [c](gone.md) [d](../far)\n');
    await client.rules('notes/a.md', ['missing-anchor', 'missing-file']);
    home.write({ 'work/b.md': '# Tea\n# Milk\n', 'notes/gone.md': '' });
    await client.rules('notes/a.md', []);
    assert.match(client.messages.join(), /only the folders near the open files/);
    assert.ok(!fs.existsSync(`${home.dir}/../trace`));
    if (process.platform !== 'linux') return;
    const info = `/proc/${client.process.pid}/fdinfo`;
    const watches = fs
      .readdirSync(info)
      .flatMap((fd) => fs.readFileSync(`${info}/${fd}`, 'utf8').match(/^inotify/gm) ?? []);
    assert.equal(watches.length, 3);
  });
}

test('so is a folder of very many files', async (t) => {
  const repo = new Repo({ 'a.md': '[x](gone.md)\n' });
  repo.ok('rm -rf .git; mkdir many; cd many; seq 20001 | xargs touch');
  const client = await Client.start(t, repo);
  client.open('a.md');
  await client.rules('a.md', ['missing-file']);
  assert.match(client.messages.join(), /too much to read whole/);
});

test('without git it follows the disk too, and keeps no thread of an old listing', async (t) => {
  const repo = new Repo({ 'a.md': '[x](b.md)\n' });
  repo.env = { ...repo.env, PATH: NO_GIT.replace('PATH=', '') };
  const client = await Client.start(t, repo);
  const threads = () => (process.platform === 'linux' ? fs.readdirSync(`/proc/${client.process.pid}/task`).length : 0);
  client.open('a.md');
  await client.rules('a.md', ['missing-file']);
  const before = threads();
  for (let round = 0; round < 4; round++) {
    repo.write({ 'b.md': '' });
    await client.rules('a.md', []);
    fs.rmSync(`${repo.dir}/b.md`);
    await client.rules('a.md', ['missing-file']);
  }
  assert.ok(threads() < before + 6);
});
