import assert from 'node:assert/strict';
import { test } from 'node:test';
import { brokenIn, unjudgedIn } from '../support/graph.ts';
import { Repo } from '../support/repo.ts';

const CONFIG = 'base_url = "https://example.org"\ntaxonomies = [{ name = "tags" }]\n[languages.fr]\n';
const page = (text, fields = '') => `+++\n${fields}\n+++\n${text}\n`;
const linking = (...urls) => page(urls.map((url) => `[a](${url})`).join('\n'));

test('URLs follow slugs, dates, paths, aliases and languages', () => {
  const good = [
    '/b/hot-tea/',
    '/fr/b/hot-tea',
    '/b/own/',
    '/else/',
    '/old',
    '/b/c/p.png',
    '/tags/x/',
    '/m.css',
    '/r.txt',
    '../b/',
  ];
  const bad = ['/b/d/', 'b/d.md', '@/b/gone.md', '/b/p.png'];
  const files = {
    'config.toml': CONFIG,
    'content/a.md': linking(...good, ...bad),
    'content/b/_index.md': page(''),
    'content/b/2020-01-02_Hot Tea.md': page(''),
    'content/b/2020-01-02_Hot Tea.fr.md': page(''),
    'content/b/d.md': page('', 'slug = "own"'),
    'content/b/e.md': page('', 'path = "else"\naliases = ["/old"]'),
    'content/b/c/index.md': page('![p](p.png)'),
    'content/b/c/p.png': '',
    'sass/m.scss': '',
    'static/r.txt': '',
  };
  assert.deepEqual(brokenIn(files), bad);
});

test('anchors are in ASCII, and only other scripts and shortcodes put them in doubt', () => {
  const files = {
    'config.toml': CONFIG,
    'templates/page.html': '<main id="main">',
    'content/a.md': linking(
      ...['#what-s-cafe-v1-2', '#whats-café-v12', '#own', '#main'].map((id) => `@/b.md${id}`),
      '@/c.md#ri-ben',
      '@/c.md#日本',
      '@/d.md#x',
    ),
    'content/b.md': page("# What's café v1.2?\n# B {#own}"),
    'content/c.md': page('# 日本'),
    'content/d.md': page('{{ box() }}'),
  };
  assert.deepEqual(brokenIn(files), ['@/b.md#whats-café-v12', '@/c.md#日本']);
  assert.deepEqual(unjudgedIn(files), ['@/c.md#ri-ben', '@/d.md#x']);
});

test('mv rewrites pages, templates and settings', () => {
  const texts = (name) => ({
    'config.toml': `${CONFIG}[extra]\nmenu = ["@/${name}.md"]\n`,
    'templates/base.html': `<a href="{{ get_url(path='@/${name}.md') }}">a</a>`,
    'content/a.md': linking(`@/${name}.md`, `/${name}/`, `../${name}`),
  });
  const repo = new Repo({ ...texts('saw'), 'content/saw.md': page('') });
  repo.ok('litdoc mv content/saw.md content/axe.md');
  for (const [path, text] of Object.entries(texts('axe'))) assert.equal(repo.read(path), text);
});
