import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { isDeepStrictEqual } from 'node:util';
import { Workspace } from '../../src/graph/workspace.ts';
import { runLint } from '../../src/lint/lint.ts';
import { editingSession } from '../support/edits.ts';
import { Client } from '../support/lsp.ts';
import { rounds } from '../support/random.ts';
import { Repo } from '../support/repo.ts';

function positionIn(text, offset, encoding) {
  const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
  const last = lines.at(-1);
  const lengths = { 'utf-8': Buffer.byteLength(last), 'utf-16': last.length, 'utf-32': [...last].length };
  // No position lies between the halves of a line end.
  if (text[offset - 1] === '\r' && text[offset] === '\n') return positionIn(text, offset - 1, encoding);
  return { line: lines.length - 1, character: lengths[encoding] };
}

/** The smallest one that splits no character and no line end. */
function changeBetween(old, text, encoding) {
  const [before, after] = [old, text].map((one) => one.match(/\r\n|./gsu) ?? []);
  let start = 0;
  while (before.length > 0 && before[0] === after[0]) {
    start += before.shift().length;
    after.shift();
  }
  while (before.length > 0 && before.at(-1) === after.at(-1)) for (const one of [before, after]) one.pop();
  const end = start + before.join('').length;
  return {
    range: { start: positionIn(old, start, encoding), end: positionIn(old, end, encoding) },
    text: after.join(''),
  };
}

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

test('after random edits sent as ranges, the open files have the problems of lint', async (t) => {
  let compared = 0;
  for (let seed = 0; seed < rounds(3); seed++) {
    const encoding = ['utf-8', 'utf-16', 'utf-32'][seed % 3];
    const { repo, saved, step } = editingSession(100 + seed);
    const client = await Client.start(t, repo, { capabilities: { general: { positionEncodings: [encoding] } } });
    const buffers = new Map();
    for (let round = 0; round < 25; round++) {
      const { path, buffer } = step();
      const old = buffers.get(path);
      if (buffer === undefined) buffers.delete(path) && client.close(path);
      else if (old === undefined) client.open(path, buffer);
      else client.change(path, buffer, [changeBetween(old, buffer, encoding)]);
      if (buffer !== undefined) buffers.set(path, buffer);
      const { problems } = runLint(new Workspace({ cwd: saved.dir, cache: false }), {});
      for (const [name, text] of buffers) {
        const expected = problems
          .filter((problem) => problem.path === name)
          .map(({ start, end, severity, rule, message }) => ({
            range: { start: positionIn(text, start, encoding), end: positionIn(text, end, encoding) },
            ...{ severity: severity === 'error' ? 1 : 2, source: 'litdoc', code: rule, message },
          }));
        await client.diagnostics(name, (found) => isDeepStrictEqual(found, expected)).catch(() => {});
        assert.deepEqual(await client.diagnostics(name), expected, `seed ${seed}, round ${round}, ${name}`);
        compared += expected.length;
      }
    }
    assert.deepEqual(client.messages, []);
  }
  assert.ok(compared > 100);
});

test('a branch switch is seen without the help of the client', async (t) => {
  const repo = new Repo({ 'a.md': '[b](docs/b.md#tea)\n', 'docs/b.md': '# Tea\n' });
  repo.ok('git switch -qc other; git rm -qr docs; git commit -qm Gone; git switch -q main');
  const client = await Client.start(t, repo);
  client.open('a.md');
  await client.rules('a.md', []);
  repo.ok('git switch -q other');
  await client.rules('a.md', ['missing-file']);
  repo.ok('git switch -q main; echo "# Milk" > docs/b.md');
  await client.rules('a.md', ['missing-anchor']);
});

test('a config counts once it is valid, and a bad one is reported once it is saved', async (t) => {
  const repo = new Repo({ 'a.md': '[b](b.md)\n' });
  const [bad, mild] = ['{ "rules": ', '{ "rules": { "missing-file": "warning" } }'];
  const client = await Client.start(t, repo);
  const severity = (wanted) => client.diagnostics('a.md', ([first]) => first?.severity === wanted);
  client.open('a.md');
  client.open('.litdoc.json', mild);
  await severity(2);
  client.change('.litdoc.json', bad);
  await severity(1);
  assert.deepEqual(client.messages, []);
  repo.write({ '.litdoc.json': bad });
  await client.rules('a.md', []);
  for (const text of ['[c](c.md)\n', '[d](d.md)\n']) {
    client.change('a.md', text);
    await client.diagnostics('a.md');
  }
  assert.equal(client.messages.length, 1);
  assert.match(client.messages[0], /\.litdoc\.json:1:\d+: not valid JSON/);
  client.close('.litdoc.json');
  repo.write({ '.litdoc.json': mild });
  await severity(2);
});

test('a buffer never reaches the cache on disk', async (t) => {
  const repo = new Repo({ 'a.md': '[b](b.md#tea)\n', 'b.md': '# Tea\n' });
  const gitFiles = () => (fs.existsSync(`${repo.dir}/.git/litdoc`) ? repo.files('.git/litdoc') : {});
  repo.ok('sleep 0.1; litdoc lint');
  const before = gitFiles();
  const client = await Client.start(t, repo);
  client.open('a.md');
  client.open('b.md', '# Secret\n');
  await client.rules('a.md', ['missing-anchor']);
  await client.request('shutdown');
  assert.deepEqual(gitFiles(), before);
  repo.ok('litdoc lint');
});

test('diagnostics can be switched off and on, by settings that are sent or asked for', async (t) => {
  const repo = new Repo({ 'a.md': '[b](b.md)\n' });
  const client = await Client.start(t, repo, {
    capabilities: { workspace: { configuration: true } },
    initializationOptions: { features: { diagnostics: false } },
  });
  client.open('a.md');
  assert.deepEqual(await client.diagnostics('a.md'), []);
  client.notify('workspace/didChangeConfiguration', { settings: { litdoc: { features: { diagnostics: true } } } });
  await client.rules('a.md', ['missing-file']);
  client.answers['workspace/configuration'] = () => [{ features: { diagnostics: false } }];
  client.notify('workspace/didChangeConfiguration', { settings: null });
  await client.rules('a.md', []);
});

test('--config and a changed .gitignore are heeded', async (t) => {
  const repo = new Repo({ 'a.md': '[b](made.md) [c](#none)\n', 'lax.json': { rules: { 'missing-anchor': 'off' } } });
  repo.write({ 'made.md': '' });
  const client = await Client.start(t, repo, {}, ['--config', 'lax.json']);
  client.open('a.md');
  await client.rules('a.md', []);
  repo.write({ '.gitignore': 'made.*\n' });
  await client.rules('a.md', ['ignored-target']);
  repo.write({ 'lax.json': {} });
  await client.rules('a.md', ['ignored-target', 'missing-anchor']);
});
