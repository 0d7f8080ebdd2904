import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { chooseLitdoc } from '../../editors/vscode/src/choose.ts';
import { FEATURES } from '../../src/lsp/features/table.ts';
import { Client } from '../support/lsp.ts';
import { PROJECT, Repo } from '../support/repo.ts';

const OWN = '/ws/node_modules/@litdoc/cli/bin/litdoc.js';
const GLOBAL = '/usr/bin/litdoc';
const read = (name) => fs.readFileSync(path.join(PROJECT, name), 'utf8');

/** `links` are symlinks, with their targets. */
function choose(files, situation = {}, links = {}) {
  const realPath = (name, kind) => links[name] ?? (kind === 'folder' || files.includes(name) ? name : undefined);
  const usual = { isTrusted: false, folders: ['/ws'], searchPath: '/usr/bin', home: '/me', path: path.posix, realPath };
  const choice = chooseLitdoc({ ...usual, ...situation });
  return choice.program ?? (choice.needsTrust ? 'needs trust' : choice.problem);
}

test("a trusted workspace's setting comes first, then the user's, node_modules and PATH", () => {
  const files = [OWN, GLOBAL, '/ws/tools/litdoc', '/me/litdoc.js'];
  const [isTrusted, userSetting] = [true, '~/litdoc.js'];
  assert.equal(choose(files, { isTrusted, userSetting, workspaceSetting: 'tools/litdoc' }), '/ws/tools/litdoc');
  assert.equal(choose(files, { isTrusted, userSetting }), '/me/litdoc.js');
  assert.equal(choose(files, { isTrusted, userSetting: 'litdoc' }), GLOBAL);
  assert.equal(choose(files, { isTrusted }), OWN);
  assert.equal(choose([GLOBAL], { isTrusted }), GLOBAL);
});

test('nothing that an untrusted workspace holds or names is run', () => {
  assert.equal(choose([OWN, GLOBAL]), GLOBAL);
  assert.equal(choose([OWN]), 'needs trust');
  assert.equal(choose([], {}, { [OWN]: '/elsewhere/litdoc.js' }), 'needs trust');
  assert.equal(choose([GLOBAL, '/bin/sh'], { workspaceSetting: '/bin/sh' }), GLOBAL);
  assert.equal(choose(['/bin/sh'], { workspaceSetting: '/bin/sh' }), 'needs trust');
  assert.equal(choose(['/ws/..x/litdoc'], { userSetting: '..x/litdoc' }), 'needs trust');
  assert.equal(choose(['/ws/bin/litdoc', 'bin/litdoc', GLOBAL], { searchPath: 'bin:/ws/bin:/usr/bin' }), GLOBAL);
  assert.equal(choose([], {}, { [GLOBAL]: '/real/litdoc.js', '/ws': '/real' }), 'needs trust');
  assert.equal(choose(['/ws2/litdoc'], { searchPath: '/ws2' }), '/ws2/litdoc');
});

test("on Windows, npm's script is found beside its batch file", () => {
  const script = 'C:\\npm\\node_modules\\@litdoc\\cli\\bin\\litdoc.js';
  const windows = { path: path.win32, searchPath: 'C:\\Windows;C:\\npm' };
  assert.equal(choose([script], { ...windows, folders: ['D:\\ws'] }), script);
  assert.equal(choose([script], { ...windows, folders: ['c:\\NPM'] }), 'needs trust');
});

test('without a litdoc, the message says what to do', () => {
  assert.match(choose([]), /not found.*Install the package @litdoc\/cli.*"litdoc.path"/);
  assert.match(choose([GLOBAL], { userSetting: '/gone' }), /"litdoc.path" names \/gone/);
});

test('as the extension starts it for an untrusted workspace, the server runs no git', async (t) => {
  const repo = new Repo({ 'a.md': '[x](gone.md)\n' });
  const trace = path.join(repo.dir, '../trace');
  Object.assign(repo.env, { LITDOC_NO_GIT: '1', GIT_TRACE: trace });
  const client = await Client.start(t, repo);
  client.open('a.md');
  const [{ range }] = await client.rules('a.md', ['missing-file']);
  const textDocument = { uri: client.uri('a.md') };
  await client.request('textDocument/codeAction', { textDocument, range, context: { diagnostics: [] } });
  await client.request('workspace/willRenameFiles', {
    files: [{ oldUri: textDocument.uri, newUri: client.uri('b.md') }],
  });
  assert.equal(fs.existsSync(trace), false);
  repo.sh('LITDOC_NO_GIT= litdoc lint');
  assert.equal(fs.existsSync(trace), true);
});

test('every feature has a setting in the extension, and a row in the docs', () => {
  const { properties } = JSON.parse(read('editors/vscode/package.json')).contributes.configuration;
  const isMissing = (name) =>
    !properties[`litdoc.features.${name}`] || !read('docs/editors.md').includes(`| \`${name}\` |`);
  assert.deepEqual(FEATURES.map(({ name }) => name).filter(isMissing), []);
});

test("the extension's lock file serves any registry", () => {
  assert.doesNotMatch(read('editors/vscode/package-lock.json'), /"resolved"/);
});
