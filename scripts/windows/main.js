// Runs checks.js in a Node for Windows, under wine. There is no git for it, so the repositories are made out here.
import assert from 'node:assert/strict';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { eventually } from './patience.js';

const PAGES = {
  'README.md':
    '# Tea\r\n\r\n<!-- litdoc:toc -->\r\n<!-- /litdoc -->\r\n\r\n## Kinds\r\n\r\n[Green](docs/gr%C3%BCn.md#water)\r\n',
  'docs/grün.md': '# Green\n\n## Water\n\n[Back](../README.md#kinds)\n',
  'docs/old.md': '# Old\n\n[Gone](gone.md) [Case](../readme.md)\n',
  '.gitignore': 'site/\n',
};

function stop(message) {
  console.error(message);
  process.exit(2);
}

const node = process.argv[2] && resolve(process.argv[2]);
if (!node || !fs.existsSync(node)) stop('Name a Node for Windows: npm run try:windows -- DIR/node.exe');
if (spawnSync('wine', ['--version']).error) stop('This needs wine on PATH.');

const scratch = fs.mkdtempSync(join(tmpdir(), 'litdoc-windows-'));
const prefix = process.env.WINEPREFIX ?? join(scratch, 'prefix');
const env = { ...process.env, WINEPREFIX: prefix, WINEDEBUG: '-all', WINEDLLOVERRIDES: 'mscoree,mshtml=' };

const log = join(scratch, 'log');
const output = () => fs.readFileSync(log, 'utf8');
const onDriveZ = (path) => `Z:${fileURLToPath(new URL(path, import.meta.url))}`;

/** Node under wine cannot use this system's pipes, so its standard streams are files. */
function wine(start, args, cwd) {
  fs.writeFileSync(log, '');
  const stdio = ['r', 'a', 'a'].map((flag) => fs.openSync(log, flag));
  const result = start('wine', args, { cwd, env, stdio, timeout: 900_000 });
  for (const descriptor of stdio) fs.closeSync(descriptor);
  return result;
}

/** The client is out here, since Node under wine 8 can listen on a port but not connect to one. */
async function checkServe(folder) {
  const server = wine(spawn, [node, onDriveZ('../../bin/litdoc.js'), 'serve', '--port', '0'], folder);
  try {
    await eventually('serve starts', () => /http:\S+\s/.test(output()) || server.exitCode !== null);
    const url = /http:\S+/.exec(output())?.[0] ?? assert.fail(output());
    const get = (path) => fetch(new URL(path, url));
    const page = async () => (await get('docs/gr%C3%BCn.md')).text();
    assert.match(await page(), /id="water"/);
    fs.writeFileSync(join(folder, 'docs/grün.md'), '# Green\n\n## Milk\n');
    await eventually('the page follows the save', async () => (await page()).includes('id="milk"'));
    for (const path of ['.git/HEAD', '.GIT/HEAD', 'docs%5C..%5C.git%5CHEAD'])
      assert.ok((await get(path)).status >= 400, path);
    console.log('✔ serve shows a page, follows a save, and keeps .git to itself');
  } finally {
    server.kill();
  }
}

function makeRepository(folder) {
  for (const [name, text] of Object.entries(PAGES)) {
    fs.mkdirSync(dirname(join(folder, name)), { recursive: true });
    fs.writeFileSync(join(folder, name), text);
  }
  const settings = ['user.name=Test', 'user.email=test@example.com', 'core.autocrlf=false'].flatMap((one) => [
    '-c',
    one,
  ]);
  for (const args of [
    ['init', '-q', '--template='],
    ['add', '-A'],
    ['commit', '-q', '--no-gpg-sign', '-m', 'Start'],
  ])
    execFileSync('git', [...settings, ...args], { cwd: folder });
}

let folder;
try {
  // Wine may call itself Windows 7, on which Node does not start.
  const setup = wine(spawnSync, ['winecfg', '-v', 'win10']);
  if (setup.status !== 0) throw new Error(`wine could not be set up: ${output()}`);
  // On another drive than litdoc, and with a space in its name.
  folder = fs.mkdtempSync(join(prefix, 'drive_c', 'my docs '));
  for (const name of ['start', 'served']) makeRepository(join(folder, name));
  await checkServe(join(folder, 'served'));
  process.exitCode = wine(spawnSync, [node, '--test-reporter=spec', onDriveZ('checks.js')], folder).status ?? 1;
  process.stdout.write(output());
} finally {
  spawnSync('wineserver', ['--wait'], { env, timeout: 30_000 });
  for (const made of [folder, scratch]) if (made) fs.rmSync(made, { recursive: true, force: true });
}
