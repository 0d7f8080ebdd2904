import assert from 'node:assert/strict';
import { once } from 'node:events';
import fs from 'node:fs';
import { createServer } from 'node:net';
import path from 'node:path';
import { test } from 'node:test';
import { setTimeout as pause } from 'node:timers/promises';
import { diskSnapshot, listFolder } from '../../src/git/disk.ts';
import { readOne } from '../../src/git/snapshot.ts';
import { serverAddresses, wantedBy } from '../../src/view/serve/addresses.ts';
import { Shelf } from '../../src/view/serve/shelf.ts';
import { Repo } from '../support/repo.ts';
import { serve } from '../support/serve.ts';

const PNG = Buffer.from('89504e470d0a1a0a0001', 'hex');
const LONG = { timeout: 120_000 };

test('every path and revision comes back from its address', () => {
  for (const path of ['a b/#1?.md', '100%.md', 'é/中.png', 'x\udce9.md', '_litdoc/events', '_litdoc/assets/view.js']) {
    for (const rev of [undefined, 'v1+a&b#c', 'HEAD@{1 day ago}']) {
      const asSent = (address) => new URL(address, 'http://localhost').href.slice('http://localhost'.length);
      assert.deepEqual(wantedBy(asSent(serverAddresses(rev).page(path))), { kind: 'page', path, rev });
      assert.deepEqual(wantedBy(asSent(serverAddresses(rev).raw(path))), { kind: 'raw', path, rev });
    }
  }
});

test('it serves pages, bytes and revisions, writes nothing, and stops at Ctrl-C', LONG, async (t) => {
  const repo = new Repo({ 'a.md': '# A\n\nOldword [b](b.md) ![p](p.png)\n', 'b.md': '# B\n', 'p.png': PNG });
  repo.ok('git tag v1 && git branch side');
  repo.commit({ 'a.md': '# A\n\nNewword\n', '_litdoc/events': 'Mine' }, 'Reword');
  const everything = () => repo.ok('find . -type f -printf "%p %T@\\n" | sort');
  const before = everything();
  const server = await serve(t, repo, ['a.md', '--port', '0']);
  assert.match(server.url, /^http:\/\/127\.0\.0\.1:\d+\/a\.md$/);
  assert.match((await server.get('/a.md')).text, /Newword/);
  const old = (await server.get('/a.md?rev=v1')).text;
  for (const part of ['Oldword', '"/b.md?rev=v1"', '"/p.png?rev=v1"']) assert.ok(old.includes(part), part);
  assert.deepEqual((await server.get('/p.png')).bytes, PNG);
  assert.deepEqual((await server.get('/p.png', { headers: { range: 'bytes=1-3' } })).text, 'PNG');
  assert.equal((await server.get('/b.md?raw')).text, '# B\n');
  assert.equal((await server.get('/_litdoc/events?raw')).text, 'Mine');
  assert.equal((await server.get('/_litdoc//assets/view.js')).status, 200);
  const head = await server.get('/b.md?raw', { method: 'HEAD' });
  assert.deepEqual([head.text, head.headers['content-length']], ['', '4']);
  const { branches, tags, commits } = JSON.parse((await server.get('/_litdoc//revisions')).text);
  assert.deepEqual([branches.sort(), tags], [['main', 'side'], ['v1']]);
  assert.deepEqual(commits[0], { id: repo.ok('git rev-parse HEAD').trim(), subject: 'Reword' });
  for (const rev of ['nope', '--output=x', '%00', 'HEAD:a.md', '%3Cb%3E']) {
    const { status, text } = await server.get(`/a.md?rev=${rev}`);
    assert.equal(status, 404, rev);
    assert.match(text, /unknown revision/);
    assert.doesNotMatch(text, /<b>/);
  }
  assert.equal(everything(), before);
  assert.match((await server.get('/a.md?rev=side')).text, /Oldword/);
  repo.ok('git branch -f side main');
  assert.match((await server.get('/a.md?rev=side')).text, /Newword/);
  assert.deepEqual([await server.stop(), server.stderr()], [0, '']);
});

test('a save, a new file, a deletion, a switch and a config each send an event', LONG, async (t) => {
  const repo = new Repo({ 'a.md': '# A\n\nFirstword\n' });
  const server = await serve(t, repo);
  const says = (word) => (page) => page.text.includes(word);
  const has = (status) => (page) => page.status === status;
  await server.follow('/a.md', () => repo.write({ 'a.md': 'Secondword\n' }), says('Secondword'));
  await server.follow('/new/b.md', () => repo.write({ 'new/b.md': '# B\n' }), has(200));
  await server.follow('/new/b.md', () => repo.ok('rm -r new'), has(404));
  repo.ok('git switch -qc side && git commit -qam Second');
  await server.follow('/a.md', () => repo.ok('git switch -q main'), says('Firstword'));
  await server.follow('/a.md', () => repo.write({ '.litdoc.json': '{ "rulez": 1 }' }), says('rulez'));
  await server.follow('/a.md', () => repo.write({ '.litdoc.json': '{}' }), says('Firstword'));
  assert.equal(await server.stop(), 0);
  assert.match(server.stderr(), /^litdoc: .*rulez/);
});

test('it shows nothing but the files of the snapshot', LONG, async (t) => {
  const repo = new Repo({
    '.gitignore': 'ignored.md\n',
    'ignored.md': 'Secretword',
    '../out/s.md': 'Secretword',
    'd/s.md': 'Plain',
    'i.adoc': '= I\n\ninclude::../out/s.md[]\n\ninclude::file.md[]\n\ninclude::ignored.md[]\n\ninclude::.git/s.md[]\n',
  });
  repo.write({ '.git/s.md': 'Secretword' });
  repo.ok('ln -s ../out/s.md file.md; ln -s ../out folder; ln -s .git git; ln -s ignored.md alias.md; ln -s d inner');
  const server = await serve(t, repo.commit());
  const outside = ['ignored.md', '.git/s.md', '.GIT/s.md', '../out/s.md', '%2e%2e/out/s.md', '..%2fout%2fs.md'];
  const linked = ['file.md', 'folder/s.md', 'folder', 'git/s.md', 'alias.md', `/${repo.dir}/../out/s.md`];
  const own = ['_litdoc//assets/../index.js', '_litdoc//assets/..%2findex.js', '_litdoc//../ignored.md', '%', '%00'];
  for (const target of [...outside, ...linked, ...own]) {
    for (const query of ['', '?raw', '?raw&rev=HEAD']) {
      const { status, text } = await server.get(`/${target}${query}`);
      assert.deepEqual([status, text.includes('Secretword')], [404, false], target + query);
    }
  }
  assert.doesNotMatch((await server.get('/i.adoc')).text, /Secretword/);
  assert.equal((await server.get('/inner/s.md?raw')).text, 'Plain');
});

test('nothing is read through a folder that became a symlink after the listing', () => {
  const repo = new Repo({ 'd/e/s.txt': 'Plain', '../out/e/s.txt': 'Secretword' });
  const book = new Shelf({ cwd: repo.dir }).book();
  const unguarded = diskSnapshot(repo.dir, listFolder(repo.dir));
  assert.equal(String(book.bytes('d/e/s.txt')), 'Plain');
  repo.ok('rm -r d && ln -s ../out d');
  assert.equal(String(readOne(unguarded, 'd/e/s.txt')), 'Secretword');
  assert.deepEqual([book.bytes('d/e/s.txt'), book.graph.text('d/e/s.txt')], [undefined, undefined]);
});

test('only a few revisions are kept open', () => {
  const repo = new Repo().commit().commit().commit();
  const shelf = new Shelf({ cwd: repo.dir });
  const first = shelf.book('HEAD');
  assert.equal(shelf.book('HEAD'), first);
  for (const rev of ['HEAD~1', 'HEAD~2', 'HEAD~3']) shelf.book(rev);
  assert.notEqual(shelf.book('HEAD'), first);
});

test('other hosts, methods and sites are refused, and no file of the tree can run', LONG, async (t) => {
  const script = '<script>alert(1)</script>';
  const server = await serve(t, new Repo({ 'a.js': 'alert(1)', 'a.html': script, 'a.xml': script, 'a.svg': script }));
  const status = async (options) => (await server.get('/', options)).status;
  for (const host of ['example.test', `localhost.example.test:${server.port}`, '127.0.0.1@example.test'])
    assert.equal(await status({ headers: { host } }), 403, host);
  assert.equal(await status({ headers: { host: `localhost:${server.port}` } }), 200);
  for (const method of ['POST', 'PUT', 'DELETE', 'OPTIONS']) assert.equal(await status({ method }), 405);
  assert.equal(await status({ headers: { 'sec-fetch-site': 'same-site', 'sec-fetch-dest': 'script' } }), 403);
  assert.equal(await status({ headers: { 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'document' } }), 200);
  for (const name of ['a.js', 'a.html', 'a.xml', 'a.svg']) {
    const { headers } = await server.get(`/${name}?raw`);
    assert.equal(headers['content-type'], name === 'a.svg' ? 'image/svg+xml' : 'text/plain; charset=utf-8');
    assert.match(headers['content-security-policy'], /^default-src 'none';.*; sandbox$/);
    assert.equal(headers['x-content-type-options'], 'nosniff');
    assert.equal(headers['cross-origin-resource-policy'], 'same-origin');
  }
  assert.match((await server.get('/')).headers['content-security-policy'], /script-src 'self';.*ancestors 'none'/);
});

test('it works in an empty repository, and outside any', LONG, async (t) => {
  const repo = new Repo({ '../plain/a.md': 'Plainword' });
  repo.ok('git init -q ../empty');
  for (const name of ['empty', 'plain']) {
    const server = await serve(t, { dir: path.join(repo.dir, '..', name), env: repo.env });
    assert.equal((await server.get('/')).status, 200);
    assert.equal((await server.get('/a.md')).status, name === 'plain' ? 200 : 404);
    assert.match((await server.get('/?rev=HEAD')).text, name === 'plain' ? /needs a git repos/ : /unknown revision/);
    assert.deepEqual(JSON.parse((await server.get('/_litdoc//revisions')).text).commits, []);
  }
});

test('a busy port is refused if it was named, and else passed over', LONG, async (t) => {
  const repo = new Repo({ 'a.md': '# A\n' });
  const busy = createServer().listen(0, '127.0.0.1');
  t.after(() => busy.close());
  await once(busy, 'listening');
  repo.fails(`litdoc serve --port ${busy.address().port}`, 2, /^litdoc: port \d+ is in use\nName another/);
  repo.fails('litdoc serve --port 70000', 2, /--port must be a number/);
  repo.fails('litdoc serve b.md', 2, /b\.md: no such file/);
  assert.notEqual((await serve(t, repo, [])).port, (await serve(t, repo, [])).port);
});

test('--open gives the address to a browser', LONG, async (t) => {
  const repo = new Repo({
    'a b.md': '# A\n',
    '../browser': '#!/bin/sh\necho "$1" > ../told.part; mv ../told.part ../told\n',
  });
  fs.chmodSync(`${repo.dir}/../browser`, 0o755);
  const env = { ...repo.env, BROWSER: `${repo.dir}/../browser` };
  const server = await serve(t, { dir: repo.dir, env }, ['a b.md', '--open', '--port', '0']);
  while (!fs.existsSync(`${repo.dir}/../told`)) await pause(20, undefined, { signal: t.signal });
  assert.equal(repo.read('../told'), `${server.url}\n`);
});
