// Every request here goes to a loopback server that the test has started.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { test } from 'node:test';
import { Prober } from '../../src/external/probe.ts';
import { BIN, Repo } from '../support/repo.ts';

for (const name of Object.keys(process.env)) if (/_proxy$/i.test(name)) delete process.env[name];

async function serve(t, handle) {
  const seen = [];
  const server = createServer((request, response) => {
    seen.push(`${request.method} ${request.url}`);
    handle(request, (status, headers) => response.writeHead(status, headers).end(), response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.after(() => server.close().closeAllConnections());
  return { seen, base: `http://127.0.0.1:${server.address().port}` };
}

function lint(repo, ...flags) {
  const args = [BIN, 'lint', '--external', '--format=json', ...flags];
  return new Promise((done) => {
    execFile(process.execPath, args, { cwd: repo.dir, env: repo.env }, (_, stdout) =>
      done(JSON.parse(stdout).problems),
    );
  });
}

const page = (base, paths) => paths.map((path) => `<${base}/${path}>\n`).join('');

test('only a definite answer is an error', async (t) => {
  const { base, seen } = await serve(t, ({ url, method, socket }, answer, response) => {
    if (url === '/no-head') answer(method === 'HEAD' ? 404 : 200);
    else if (url === '/drops-head') method === 'HEAD' ? socket.destroy() : answer(200);
    else if (url === '/endless') method === 'HEAD' ? answer(405) : response.write('and so on');
    else if (url === '/moved') answer(301, { location: '/200' });
    else if (url === '/detour') answer(302, { location: '/200' });
    else if (url === '/moved-away') answer(308, { location: '/410' });
    else if (url === '/loop') answer(302, { location: '/loop' });
    else if (url !== '/silent') answer(Number(url.slice(1)));
  });
  const paths =
    '200 200#a no-head drops-head endless detour 404 410 moved-away moved#part 403 429 503 loop silent'.split(' ');
  const repo = new Repo({ 'a.md': page(base, paths), '.litdoc.json': { external: { timeoutSeconds: 2, retries: 0 } } });
  const problems = await lint(repo, '--allow-private');
  const withRule = (rule) =>
    problems.filter((one) => one.rule === rule).map((one) => one.target.slice(base.length + 1));
  assert.deepEqual(withRule('dead-url'), ['404', '410', 'moved-away']);
  assert.deepEqual(withRule('unreachable-url'), ['403', '429', '503', 'loop', 'silent']);
  assert.deepEqual(
    problems.filter((one) => one.rule === 'moved-url').map((one) => one.fixes[0].text),
    [`${base}/200#part`],
  );
  assert.deepEqual(
    seen.filter((line) => line.endsWith('/200')),
    ['HEAD /200'],
  );
});

test('a busy server is asked again', async (t) => {
  const { base, seen } = await serve(t, (_, answer) => answer(seen.length < 3 ? 429 : 200, { 'retry-after': '0' }));
  assert.deepEqual(await lint(new Repo({ 'a.md': page(base, ['a']) }), '--allow-private'), []);
  assert.equal(seen.length, 3);
});

test('a host gets few requests at once', async (t) => {
  let [open, most] = [0, 0];
  const { base, seen } = await serve(t, (_, answer) => {
    most = Math.max(most, ++open);
    setTimeout(() => answer(200, { open: open-- }), 20);
  });
  await lint(new Repo({ 'a.md': page(base, [...'abcdefgh']) }), '--allow-private');
  assert.equal(seen.length, 8);
  assert.ok(most <= 2, `${most} at once`);
});

test('good answers are cached until they expire, and bad ones never', async (t) => {
  const { base, seen } = await serve(t, ({ url }, answer) => answer(Number(url.slice(1))));
  const repo = new Repo({ 'a.md': page(base, ['200', '404']) });
  const asked = async (...flags) => {
    seen.length = 0;
    await lint(repo, '--allow-private', ...flags);
    return seen.filter((line) => line.startsWith('HEAD')).length;
  };
  assert.deepEqual([await asked(), await asked(), await asked('--no-cache')], [2, 1, 2]);
  repo.write({ '.litdoc.json': { external: { cacheHours: 0 } } });
  assert.equal(await asked(), 2);
});

test('what is silenced, ignored or old is not requested', async (t) => {
  const { base, seen } = await serve(t, (_, answer) => answer(200));
  const repo = new Repo({ 'a.md': page(base, ['old']), '.litdoc.json': { ignoreLinks: ['**/ignored'] } });
  repo.write({ 'b.md': `${page(base, ['old', 'new', 'ignored'])}<${base}/silenced> <!-- litdoc-ignore -->\n` });
  await lint(repo, '--allow-private', '--since=HEAD');
  assert.deepEqual(seen, ['HEAD /new']);
});

test('without --allow-private, a loopback server hears nothing', async (t) => {
  const { base, seen } = await serve(t, (_, answer) => answer(200));
  const spellings = [base, base.replace('127.0.0.1', 'localhost'), base.replace('127.0.0.1', '2130706433')];
  const problems = await lint(new Repo({ 'a.md': spellings.map((one) => page(one, ['a'])).join('') }));
  assert.equal(problems.filter(({ message }) => message.includes('--allow-private')).length, 3);
  assert.deepEqual(seen, []);
});

test('the guard is asked again after a redirect', async (t) => {
  const inner = await serve(t, (_, answer) => answer(200));
  const outer = await serve(t, (_, answer) => answer(302, { location: inner.base }));
  const prober = new Prober({}, () => outer.seen.length < 2);
  t.after(() => prober.close());
  assert.match((await prober.probe(outer.base)).why, /--allow-private/);
  assert.deepEqual([outer.seen, inner.seen], [['HEAD /', 'GET /'], []]);
});

test('proxy variables are heeded', async (t) => {
  const origin = await serve(t, (_, answer) => answer(200));
  const proxy = await serve(t, (_, answer) => answer(404));
  const repo = new Repo({ 'a.md': page(origin.base, ['a']) });
  repo.env.http_proxy = proxy.base;
  assert.equal((await lint(repo, '--allow-private')).length, 1);
  assert.equal(proxy.seen[0], `HEAD ${origin.base}/a`);
  repo.env.no_proxy = '127.0.0.1';
  assert.deepEqual(await lint(repo, '--allow-private'), []);
});

test('a live page is not called dead or moved for the way that it is asked', async (t) => {
  const { base } = await serve(t, ({ url, method, headers }, answer) => {
    const isHead = method === 'HEAD';
    if (url === '/html') answer(headers.accept.startsWith('text/html') ? 200 : 404);
    else if (url === '/image') answer(headers.accept.includes('*/*') ? 200 : 404);
    else if (url === '/utf-8') answer(302, { location: Buffer.from('/café/文').toString('latin1') });
    else if (url === '/latin-1') answer(302, { location: '/café' });
    else if (url === '/head-astray') answer(isHead ? 302 : 200, { location: '/error' });
    else if (url === '/head-moved') answer(isHead ? 301 : 200, { location: '/html' });
    else if (url === '/head-later') answer(isHead ? 404 : 200, { 'retry-after': '1' });
    else if (url === '/only-head-lives') answer(isHead ? 302 : 404, { location: '/html' });
    else answer(['/caf%C3%A9/%E6%96%87', '/caf%E9'].includes(url) ? 200 : 404);
  });
  const paths = 'html image utf-8 latin-1 head-astray head-moved head-later only-head-lives'.split(' ');
  const problems = await lint(new Repo({ 'a.md': page(base, paths) }), '--allow-private');
  assert.deepEqual(
    problems.map(({ target }) => target),
    [`${base}/only-head-lives`],
  );
});

test('a proxy needs no scheme, gets its login, and is named when it refuses', async (t) => {
  const origin = await serve(t, (_, answer) => answer(404));
  const login = `Basic ${btoa('me@home:')}`;
  const proxy = await serve(t, ({ headers }, answer) => answer(headers['proxy-authorization'] === login ? 200 : 407));
  const repo = new Repo({ 'a.md': page(origin.base, ['a']), '.litdoc.json': { external: { retries: 0 } } });
  repo.env.ALL_PROXY = proxy.base.replace('http://', '');
  assert.match((await lint(repo, '--allow-private'))[0].message, /407.*through the proxy in ALL_PROXY/);
  repo.env.ALL_PROXY = proxy.base.replace('http://', 'me%40home@');
  assert.deepEqual(await lint(repo, '--allow-private'), []);
  assert.deepEqual(origin.seen, []);
});

test('a kind of proxy that is not supported stops the run, and its password is not shown', async (t) => {
  const { base } = await serve(t, (_, answer) => answer(200));
  const repo = new Repo({ 'a.md': page(base, ['a']) });
  repo.env.http_proxy = base.replace('http://', 'socks5h://me:secret@');
  const { output } = repo.fails('litdoc lint --external --allow-private', 2, /http_proxy names a socks5h proxy/);
  assert.doesNotMatch(output, /secret|internal error/);
});
