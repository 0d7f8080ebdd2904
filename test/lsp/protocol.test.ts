import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { posix, win32 } from 'node:path';
import { test } from 'node:test';
import { chooseEncoding, Positions } from '../../src/lsp/positions.ts';
import { mergeCapabilities } from '../../src/lsp/settings.ts';
import { fileOfUri, uriOfFile } from '../../src/lsp/uris.ts';
import { Client } from '../support/lsp.ts';
import { Repo } from '../support/repo.ts';

const at = (line, character) => ({ line, character });
const framed = (body) => `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;

test('positions in each encoding, with every kind of line end and a byte-order mark', () => {
  for (const [encoding, mark, wide] of [
    ['utf-8', 3, 9],
    ['utf-16', 1, 4],
    ['utf-32', 1, 3],
  ]) {
    const positions = new Positions('\uFEFFa\r\né€😀x\ry\n', encoding);
    for (const [offset, position] of [
      [0, at(0, mark)],
      [7, at(1, wide)],
      [9, at(2, 0)],
      [11, at(3, 0)],
    ]) {
      assert.deepEqual(positions.positionAt(offset), position);
      assert.equal(positions.offsetAt(position), offset);
    }
    assert.deepEqual(
      [at(0, 0), at(0, 99), at(99, 0)].map((one) => positions.offsetAt(one)),
      [0, 1, 11],
    );
  }
  assert.equal(chooseEncoding({ general: { positionEncodings: ['utf-7', 'utf-32', 'utf-8'] } }), 'utf-32');
  assert.equal(chooseEncoding({}), 'utf-16');
});

test('URIs as clients spell them', () => {
  for (const uri of [
    'file:///c%3A/My%20Docs/%C3%A9%23.md',
    'file:///C:/My Docs/é#.md',
    'file://localhost/c:/My%20Docs/é%23.md',
  ])
    assert.equal(fileOfUri(uri, win32), 'C:\\My Docs\\é#.md');
  assert.equal(uriOfFile('C:\\My Docs\\é#.md', win32), 'file:///c%3A/My%20Docs/%C3%A9%23.md');
  assert.equal(fileOfUri('file://host/share/a.md', win32), '\\\\host\\share\\a.md');
  assert.equal(uriOfFile('\\\\host\\share\\a.md', win32), 'file://host/share/a.md');
  for (const file of ['/a/100%.md', '/a/%41.md', '/a/b\\c?.md', '/c:/a.md'])
    assert.equal(fileOfUri(uriOfFile(file, posix), posix), file);
  assert.equal(fileOfUri('file:/a/b/', posix), '/a/b');
  for (const uri of ['untitled:Untitled-1', 'git:/a.md?x', 'file://host/a.md', 'file:///a%00', ''])
    assert.equal(fileOfUri(uri, posix), undefined);
});

test("the features' capabilities are merged", () => {
  const part = (name) => ({ executeCommandProvider: { commands: [name] }, workspace: { [name]: true } });
  assert.deepEqual(mergeCapabilities([part('a'), part('b')]), {
    executeCommandProvider: { commands: ['a', 'b'] },
    workspace: { a: true, b: true },
  });
});

test('several changes in one notification apply in turn', async (t) => {
  const client = await Client.start(t, new Repo({ 'b.md': '' }));
  client.open('a.md', '\uFEFF[x](b.md)\r');
  client.change('a.md', '\uFEFF[x](b.md)\r😀 [y](c.md)', [
    { range: { start: at(1, 0), end: at(1, 0) }, text: '😀 [y](b.md)' },
    { range: { start: at(1, 7), end: at(1, 8) }, text: 'c' },
  ]);
  const [{ range }] = await client.rules('a.md', ['missing-file']);
  assert.deepEqual(range, { start: at(1, 7), end: at(1, 11) });
});

test('requests before initialize and after shutdown are refused, and exit has its status', async (t) => {
  const repo = new Repo();
  const early = new Client(t, repo);
  await assert.rejects(early.request('textDocument/hover', {}), { code: -32002 });
  early.notify('exit');
  assert.equal(await early.exited, 1);
  const client = await Client.start(t, repo);
  await assert.rejects(client.request('initialize', { capabilities: {} }), { code: -32600 });
  await assert.rejects(client.request('no/such', {}), { code: -32601 });
  assert.equal(await client.request('shutdown'), null);
  await assert.rejects(client.request('textDocument/hover', {}), { code: -32600 });
  client.notify('exit');
  assert.equal(await client.exited, 0);
});

test('the server ends when its input does, and with the process that the client names', async (t) => {
  const repo = new Repo({ 'a.md': '' });
  const parent = spawn('sleep', ['100']);
  t.after(() => parent.kill());
  const clients = await Promise.all([
    Client.start(t, repo),
    Client.start(t, repo, { processId: parent.pid }),
    Client.start(t, repo, { processId: null }, ['--stdio', `--clientProcessId=${parent.pid}`]),
  ]);
  for (const client of clients) await client.open('a.md');
  clients[0].process.stdin.end();
  parent.kill();
  assert.deepEqual(await Promise.all(clients.map(({ exited }) => exited)), [1, 1, 1]);
});

test('it goes on after bad messages, and writes nothing but messages', async (t) => {
  const client = new Client(t, new Repo({ 'a.md': '[b](b.md)\n' }));
  const output = [];
  client.process.stdout.on('data', (chunk) => output.push(chunk));
  await client.request('initialize', { processId: null, rootUri: null, capabilities: {} });
  client.process.stdin.write(framed('{ not json'));
  client.notify('textDocument/didOpen', { textDocument: { uri: 7 } });
  client.notify('textDocument/didChange', { textDocument: { uri: client.uri('never.md'), version: 2 } });
  client.notify('textDocument/didClose', {});
  client.notify('$/cancelRequest', { id: 99 });
  for (const uri of ['untitled:Untitled-1', 'git:/a.md?ref', '.git/COMMIT_EDITMSG.md', '/no/such/folder/a.md']) {
    client.open(uri, '[b](b.md)\n');
    assert.deepEqual(await client.diagnostics(uri), []);
  }
  client.open('a.md');
  await client.rules('a.md', ['missing-file']);
  assert.match(client.messages[0], /without a URI or a text/);
  const whole = Buffer.concat(output).toString();
  const bodies = whole.split(/Content-Length: \d+\r\n\r\n/).slice(1);
  assert.equal(bodies.map((body) => framed(JSON.stringify(JSON.parse(body)))).join(''), whole);
  assert.equal(client.stderr, '');
});

test('a request that is cancelled before its turn fails as such, and a bad one gets a message', async (t) => {
  const client = await Client.start(t, new Repo({ 'a.md': '# Tea\n' }));
  const answers = [];
  client.process.stdout.on('data', (chunk) => answers.push(chunk));
  const params = client.at('a.md', 'Tea');
  const messages = [
    { id: 'mine', method: 'textDocument/prepareRename', params },
    ...Array(5).fill({ method: '$/setTrace', params: { value: 'off' } }),
    { method: '$/cancelRequest', params: { id: 'mine' } },
  ];
  client.process.stdin.write(messages.map((one) => framed(JSON.stringify({ jsonrpc: '2.0', ...one }))).join(''));
  assert.equal(await client.request('textDocument/prepareRename', {}), null);
  assert.equal(client.messages.length, 1);
  assert.ok(await client.request('textDocument/prepareRename', params));
  assert.match(Buffer.concat(answers).toString(), /"id":"mine","error":\{"code":-32800/);
});
