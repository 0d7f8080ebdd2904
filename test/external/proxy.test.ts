import assert from 'node:assert/strict';
import { test } from 'node:test';
import { proxyFor } from '../../src/external/proxy.ts';

const route = (url, env) => proxyFor(new URL(url), env)?.url.origin;

test('each scheme has its own variable, then all_proxy', () => {
  const variable = (scheme, ...names) =>
    proxyFor(new URL(`${scheme}://a.test`), Object.fromEntries(names.map((name) => [name, 'p:1'])))?.variable;
  assert.equal(variable('http', 'all_proxy', 'http_proxy'), 'http_proxy');
  assert.equal(variable('http', 'HTTP_PROXY', 'https_proxy'), undefined);
  assert.equal(variable('https', 'http_proxy'), undefined);
  assert.equal(variable('https', 'HTTPS_PROXY', 'https_proxy'), 'https_proxy');
  assert.equal(variable('https', 'HTTPS_PROXY', 'all_proxy'), 'HTTPS_PROXY');
  assert.equal(route('https://a.test', { https_proxy: '', ALL_PROXY: 'p:1' }), 'http://p:1');
});

test('a proxy is plain HTTP on port 1080 unless it says otherwise', () => {
  const spellings = {
    p: 'http://p:1080',
    'p:80': 'http://p',
    'u:80@p': 'http://p:1080',
    'HTTP://p:3128/': 'http://p:3128',
    'https://p': 'https://p',
    '[::1]:8': 'http://[::1]:8',
  };
  for (const [http_proxy, origin] of Object.entries(spellings))
    assert.equal(route('http://a.test', { http_proxy }), origin);
});

test('no_proxy takes domains, addresses and ranges', () => {
  const isDirect = ([host, NO_PROXY]) => route(`http://${host}`, { http_proxy: 'p', NO_PROXY }) === undefined;
  const direct = [
    ['a.test', '*'],
    ['www.a.test', 'b.test, A.test'],
    ['a.test.', '.a.test'],
    ['a.test:81', 'a.test:81'],
    ['127.0.0.9', '::1/128,127.0.0.0/8'],
    ['[::1]', '0::1'],
  ];
  const proxied = [
    ['aa.test', 'a.test'],
    ['a.test', ',b.test,*'],
    ['a.test', 'a.test:81'],
    ['127.0.0.1', '0.0.1,127.0.1.0/24,x/y'],
  ];
  assert.deepEqual([...direct, ...proxied].filter(isDirect), direct);
});

test('a proxy is refused only where it would be used', () => {
  const env = { all_proxy: 'socks4://p', https_proxy: 'p:1', no_proxy: 'b.test' };
  assert.throws(() => route('http://a.test', env), /all_proxy names a socks4 proxy/);
  assert.deepEqual([route('https://a.test', env), route('http://b.test', env)], ['http://p:1', undefined]);
  assert.throws(() => route('http://a.test', { http_proxy: 'p:port' }), /http_proxy is not the address of a proxy/);
});
