// Uses the built litdoc as someone on Windows would. The working folder holds the repository that main.js made.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { join, resolve } from 'node:path';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';
import { URI } from 'vscode-uri';
import { eventually, PATIENCE_MS } from './patience.js';

const BIN = fileURLToPath(new URL('../../bin/litdoc.js', import.meta.url));
assert.equal(process.platform, 'win32');

function copyFolder(from, to) {
  fs.mkdirSync(to);
  for (const entry of fs.readdirSync(from, { withFileTypes: true }))
    (entry.isDirectory() ? copyFolder : fs.copyFileSync)(join(from, entry.name), join(to, entry.name));
}

function check(name, work) {
  test(name, (t) => {
    const dir = resolve(name.split(' ')[0]);
    copyFolder('start', dir);
    return work({
      dir,
      read: (path) => fs.readFileSync(join(dir, path), 'utf8'),
      write: (path, text) => fs.writeFileSync(join(dir, path), text),
      run(args, status, { input, cwd = '' } = {}) {
        const options = { cwd: join(dir, cwd), input, encoding: 'utf8', timeout: PATIENCE_MS };
        const result = spawnSync(process.execPath, [BIN, ...args], options);
        assert.equal(
          result.status,
          status,
          `litdoc ${args.join(' ')}: ${result.error ?? result.stdout + result.stderr}`,
        );
        return result.stdout + result.stderr;
      },
      start(args) {
        const child = spawn(process.execPath, [BIN, ...args], { cwd: dir });
        t.after(() => child.kill());
        return child;
      },
    });
  });
}

check('lint finds dead links and wrong letter case, from any folder and since a commit', ({ dir, run, write }) => {
  const targets = (args, options) =>
    JSON.parse(run(['lint', '--format', 'json', ...args], 1, options))
      .problems.filter(({ rule }) => rule !== 'stale-region')
      .map(({ target }) => target);
  for (const [args, cwd] of [
    [[]],
    [['docs\\old.md']],
    [['.\\old.md'], 'docs'],
    [[join(dir, 'docs').replace('C:', 'c:')]],
  ])
    assert.deepEqual(targets(args, { cwd }), ['gone.md', '../readme.md']);
  write('docs/grün.md', '# Green\n');
  assert.deepEqual(targets(['--since', 'HEAD']), ['docs/gr%C3%BCn.md#water']);
});

check('check-msg reads a file with CRLF, standard input and history', ({ run, write }) => {
  write('message', 'Add the tea page\r\n\r\nIt was missing.\r\n');
  run(['check-msg', '--strict', 'message'], 0);
  assert.match(run(['check-msg', '--strict', '-'], 1, { input: 'Add tea\r\nwith no blank line\r\n' }), /blank/);
  run(['check-msg', '--range', 'HEAD'], 0);
});

check('sync keeps CRLF, and undo takes it back', ({ dir, run, read }) => {
  const [before, names] = [read('README.md'), fs.readdirSync(dir)];
  run(['sync'], 0);
  assert.match(read('README.md'), /\[Kinds\]\(#kinds\)\r\n/);
  assert.doesNotMatch(read('README.md'), /[^\r]\n/);
  run(['sync', '--check'], 0);
  run(['undo'], 0);
  assert.deepEqual([read('README.md'), fs.readdirSync(dir)], [before, names]);
});

check('fix mends letter case, and mv says that it needs git', ({ run, read }) => {
  run(['fix', '--yes'], 1);
  assert.match(read('docs/old.md'), /\(\.\.\/README\.md\)/);
  assert.match(run(['mv', 'docs\\old.md', 'new.md'], 2), /git/);
});

check('build writes a site, and replaces its own files', ({ dir, run, read }) => {
  run(['build', '--out', 'site\\html'], 0);
  assert.match(read('site/html/docs/grün.md.html'), /href="\.\.\/[^"\\]*#kinds"/);
  assert.ok(fs.existsSync(join(dir, 'site/html/docs/old.md.html')));
  fs.rmSync(join(dir, 'docs/old.md'));
  run(['build', '--out', 'site\\html'], 0);
  assert.ok(!fs.existsSync(join(dir, 'site/html/docs/old.md.html')));
});

check('lsp judges a buffer, finds a definition, and follows the disk', async ({ dir, start, write }) => {
  const server = start(['lsp', '--stdio']);
  const editor = createMessageConnection(new StreamMessageReader(server.stdout), new StreamMessageWriter(server.stdin));
  const published = new Map();
  editor.onNotification('textDocument/publishDiagnostics', ({ uri, diagnostics }) => published.set(uri, diagnostics));
  editor.listen();
  // As VS Code spells them: file:///c%3A/…
  const uriOf = (path) => URI.file(join(dir, path)).toString();
  const uri = uriOf('README.md');
  await editor.sendRequest('initialize', { processId: null, rootUri: uriOf(''), capabilities: {} });
  await editor.sendNotification('initialized', {});
  const text = '[a](docs/gr%C3%BCn.md#water)\r\n[b](docs/new.md)\r\n';
  await editor.sendNotification('textDocument/didOpen', {
    textDocument: { uri, languageId: 'markdown', version: 1, text },
  });
  await eventually('the dead link is reported', () => published.get(uri)?.length > 0);
  assert.deepEqual(
    published.get(uri).map(({ range }) => range.start.line),
    [1],
  );
  const position = { line: 0, character: 6 };
  const [found] = [await editor.sendRequest('textDocument/definition', { textDocument: { uri }, position })].flat();
  assert.equal(found.uri ?? found.targetUri, uriOf('docs/grün.md'));
  write('docs/new.md', '# New\n');
  await eventually('the new file mends the link', () => published.get(uri).length === 0);
  await editor.sendRequest('shutdown');
  await editor.sendNotification('exit');
  assert.deepEqual(await once(server, 'exit'), [0, null]);
  editor.dispose();
});
