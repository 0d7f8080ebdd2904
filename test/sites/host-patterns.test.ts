import assert from 'node:assert/strict';
import { test } from 'node:test';
import { brokenIn } from '../support/graph.ts';

const links = (...targets) => `${targets.map((target) => `[x](${target})`).join('\n')}\n`;
const site = (settings) => ({ sites: [{ folder: 'docs', urls: 'bare', ...settings }] });

const PATTERNS = {
  '/:lang(en|de)/start': [
    ['/de/start', '/en/start/'],
    ['/fr/start', '/de/gone', '/gone/'],
  ],
  '/(en|de)/:path*': [
    ['/de', '/en/x/y'],
    ['/den', '/gone'],
  ],
  '/post/:id(\\d{1,})': [['/post/12'], ['/post/tea', '/post/1/2']],
  '/:path*/old': [['/old', '/x/y/old'], ['/x/older']],
  '/v1/:rest+': [['/v1/x/y'], ['/v1', '/v10/x']],
  '/v1/:page?': [['/v1', '/v1/x'], ['/v1/x/y']],
  '/v1/((?!new/).*)': [['/v1/x'], ['/v1/new/x']],
  '/v1/(.*)/edit': [['/v1/x/y/edit'], ['/v1/x']],
  '/tea{s}?': [['/tea', '/teas'], ['/teal']],
  '/((?!api/).*)': [[], ['/gone']],
  '/:path+/': [[], ['/gone/']],
  '/x/((a+)+)b': [[`/x/${'a'.repeat(80)}`], ['/gone']],
  '/x/([': [[], ['/gone']],
};

for (const [source, [matched, others]] of Object.entries(PATTERNS)) {
  test(`Vercel's ${source} excuses only what it matches`, () => {
    const files = {
      'docs/a.md': links(...matched, ...others),
      'vercel.json': JSON.stringify({ redirects: [{ source, destination: '/a' }] }),
    };
    assert.deepEqual(brokenIn(files, site({})), others);
  });
}

test('in _redirects, parentheses are text, and a rule for all below the base excuses nothing', () => {
  const files = {
    'docs/a.md': links('/m/tea_(hot)', '/m/tea_cold', '/m/gone'),
    'docs/_redirects': '/m/tea_(hot) /m/a\n/m/* /m/a 200\n',
  };
  assert.deepEqual(brokenIn(files, site({ base: '/m/' })), ['/m/tea_cold', '/m/gone']);
});
