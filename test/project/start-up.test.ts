import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { BIN, PROJECT, Repo } from '../support/repo.ts';

/** A copy of the launcher, around a script that tells how it was compiled. */
function installation() {
  const spy = `const vm = require('node:vm');
    vm.Script = class extends vm.Script {
      constructor(source, options) {
        super(source, options);
        globalThis.verdict = !options.cachedData ? 'source' : this.cachedDataRejected ? 'rejected' : 'cache';
      }
    };
    if (process.env.POSE) Object.defineProperty(process, 'version', { value: process.env.POSE });
    require('./bin/litdoc.js');`;
  const repo = new Repo({
    'bin/litdoc.js': fs.readFileSync(BIN),
    'dist/cli.js': "(function () { console.log('one', verdict); })",
    'dist/check-msg.js': "(function () { console.log('one', verdict); })",
    'spy.js': spy,
  });
  repo.env.XDG_CACHE_HOME = `${repo.dir}/user-cache`;
  return { repo, start: (command = 'node spy.js lint') => repo.ok(command).trim() };
}

test('the first run leaves a code cache that V8 accepts', () => {
  const { start } = installation();
  for (const command of ['node spy.js lint', 'node spy.js check-msg'])
    assert.deepEqual([start(command), start(command)], ['one source', 'one cache']);
});

test('a cache serves only the very node and script that made it', () => {
  const { repo, start } = installation();
  start();
  assert.equal(start('POSE=v20.99.0 node spy.js lint'), 'one source');
  start();
  assert.equal(start(`cp "${process.execPath}" other-node; ./other-node spy.js lint`), 'one source');
  // V8 itself compares only the script's length.
  repo.write({ 'dist/cli.js': repo.read('dist/cli.js').replace('one', 'two') });
  assert.deepEqual([start(), start()], ['two source', 'two cache']);
});

test('a damaged cache is made again', () => {
  const { repo, start } = installation();
  start();
  const file = `${repo.dir}/dist/cache/${fs.readdirSync(`${repo.dir}/dist/cache`)[0]}`;
  const damages = [
    (bytes) => bytes.subarray(0, -8),
    (bytes) => bytes.fill(1, bytes.length - 90, bytes.length - 50),
    () => '',
  ];
  for (const damage of damages) {
    fs.writeFileSync(file, damage(fs.readFileSync(file)));
    assert.deepEqual([start(), start()], ['one source', 'one cache']);
  }
});

test("an installation that cannot be written uses the user's caches, or none", () => {
  const { repo, start } = installation();
  repo.write({ 'dist/cache': 'not a folder' });
  assert.deepEqual([start(), start()], ['one source', 'one cache']);
  repo.ok('rm -r user-cache; touch user-cache');
  assert.deepEqual([start(), start()], ['one source', 'one source']);
});

test('a copy that is not built says what to do', () => {
  const { repo } = installation();
  repo.fails('rm -r dist; node bin/litdoc.js lint', 2, /Run "npm ci && npm run build" in/);
  repo.ok('mkdir -p node_modules/cli; mv bin node_modules/cli');
  repo.fails('node node_modules/cli/bin/litdoc.js lint', 2, /--ignore-scripts[\s\S]*npm pack/);
});

test("the declarations compile without node's types or any library's", () => {
  const repo = new Repo({ 'a.mts': "export * from '@litdoc/cli';\n" });
  const home = 'node_modules/@litdoc/cli';
  repo.ok(`mkdir -p ${home}/dist; cp -r "${PROJECT}/dist/types" ${home}/dist; cp "${PROJECT}/package.json" ${home}`);
  assert.equal(
    repo.ok(`"${PROJECT}/node_modules/.bin/tsc" --noEmit --strict --module nodenext --lib es2020 a.mts`),
    '',
  );
});

test("V8 takes litdoc's flag without a word", () => {
  const { status, output } = new Repo({ 'a.md': '[a](a.md)\n' }).sh('exec litdoc lint');
  assert.deepEqual([status, output], [0, 'No problems (1 link in 1 file).\n']);
});
