import assert from 'node:assert/strict';
import { test } from 'node:test';
import { brokenIn, unjudgedIn } from '../support/graph.ts';
import { Repo } from '../support/repo.ts';

const links = (...targets) => targets.map((target) => `[x](${target})\n\n`).join('');
const PAGES = {
  'docs/a.md': '## 1. Hot & cold\n\n## Same\n\n## Same\n',
  'docs/sub/README.md': '# S\n',
  'docs/sub/c.md': '# C\n',
};
const VERSION_2 = `import { defaultTheme } from '@vuepress/theme-default'
export default { base: '/m/', theme: defaultTheme({
  navbar: ['/a.md', { text: 'G', prefix: '/sub/', children: ['c.md'] }],
  sidebar: { '/sub/': ['', 'c'], '/': ['a', { text: 'P', link: 'sub/' }] },
}) }\n`;

test('VuePress 2 puts its base only before the path of a source', () => {
  const dead = ['/m/a.md', 'a.md#hot', 'gone.js', 'near.txt'];
  const files = {
    ...PAGES,
    'docs/.vuepress/config.js': VERSION_2,
    'docs/.vuepress/public/pub.txt': '',
    'docs/near.txt': '',
    'docs/p.md': '---\npermalink: /perma/\n---\n',
    'docs/README.md': `${links('a.html#_1-hot-cold', '/a.md#same-1', '/m/a.html', 'sub/index.md', 'p.html', '/m/perma/', '/m/pub.txt', '/a.html', '/m/a.md', 'a.md#hot', 'near.txt')}@[code](gone.js)\n`,
  };
  assert.deepEqual(brokenIn(files).sort(), dead);
  assert.deepEqual(unjudgedIn(files), ['/a.html']);
});

test("VuePress 1's menus are links", () => {
  const config =
    "module.exports = { base: '/m/', themeConfig: { nav: [{ link: '/sub/' }], sidebar: [['/a', 'A'], { title: 'T', children: ['/sub/c', '/gone'] }] } }";
  assert.deepEqual(
    brokenIn({ ...PAGES, 'docs/.vuepress/config.js': config, 'docs/README.md': links('/a.html#same-2') }),
    ['/gone'],
  );
});

test('mv keeps the entries below a prefix, and the prefix', () => {
  const repo = new Repo({ ...PAGES, 'docs/.vuepress/config.js': VERSION_2 });
  repo.ok('litdoc mv docs/sub/c.md docs/sub/d.md && litdoc mv docs/sub docs/more && litdoc lint --strict');
  assert.equal(repo.read('docs/.vuepress/config.js'), VERSION_2.replaceAll('sub/', 'more/').replace(/'c\b/g, "'d"));
});
