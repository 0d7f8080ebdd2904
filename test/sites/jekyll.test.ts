import assert from 'node:assert/strict';
import { test } from 'node:test';
import { brokenIn, graphOf, unjudgedIn } from '../support/graph.ts';
import { Repo } from '../support/repo.ts';

const links = (...targets) => targets.map((target) => `[x](${target})`).join('\n\n');
const page = (body = '', fields = '') => `---\n${fields && `${fields}\n`}---\n${body}\n`;
const site = (config, files, ...targets) => ({
  '_config.yml': config,
  Gemfile: "gem 'jekyll'",
  'index.md': page(links(...targets)),
  ...files,
});

test('URLs follow styles, collections, defaults, categories and the time zone', () => {
  const config = `permalink: pretty\ntimezone: Asia/Tokyo\nexclude: [old]\ncollections: {notes: {output: true}}
defaults: [{scope: {path: d}, values: {permalink: "/x/:basename"}}]`;
  const files = {
    'a.md': page('', 'redirect_from: /was/'),
    'd/b.md': page(),
    'old/c.md': page(),
    '_notes/n.md': page(),
    'news/_posts/2020-01-02-P.md': page('', 'date: 2020-01-02 23:00:00 +0000\ncategory: Tea'),
    's.scss': page(),
  };
  const bad = ['/a.html', '/d/b/', '/old/c/', '/news/tea/2020/01/02/P/', 'a.md'];
  assert.deepEqual(
    brokenIn(site(config, files, '/a/', '/was/', '/x/b', '/notes/n/', '/news/tea/2020/01/03/P/', '/s.css', ...bad)),
    bad,
  );
});

test('Liquid is read in HTML, but not in comments', () => {
  const html = page(
    `<a href="{{ "/no" | relative_url }}"></a><a href="{{ site.baseurl }}/"></a>{% comment %}{% link no.md %}{% endcomment %}`,
  );
  assert.deepEqual(brokenIn(site('baseurl: /b', { 'a.html': html })), ['/no']);
});

test("anchors are kramdown's, with those of includes and layouts", () => {
  const files = {
    'a.md': page(
      '## A -- `--b`\n\n## C\n{: #own}\n\n<div markdown="1">\n## Boxed\n</div>\n\n{% include p.md %}',
      'layout: l',
    ),
    '_includes/p.md': '## Part',
    '_layouts/l.html': '<main id="frame">{{ content }}</main>',
  };
  const targets = ['a----b', 'own', 'boxed', 'part', 'frame', 'c', 'main'].map((id) => `/a#${id}`);
  assert.deepEqual(brokenIn(site('', files, ...targets)), ['/a#c', '/a#main']);
});

test('a bare GitHub Pages site is read on the forge too', () => {
  const files = {
    '_config.yml': 'repository: o/shop',
    'README.md': links('g/a.md', 'g/a', 'g', '/shop/g/a.html', 'g/no.md', '/shop/no'),
    'g/a.md': '',
  };
  assert.deepEqual(brokenIn(files), ['g/no.md', '/shop/no']);
});

test('doubt is as wide as what a plugin may add', () => {
  assert.deepEqual(unjudgedIn(site('paginate: 5\nplugins: [jekyll-paginate]', {}, '/page2/', '/pages/')), ['/page2/']);
  assert.deepEqual(unjudgedIn(site('plugins: [jekyll-wonder]', {}, '/pages/')), ['/pages/']);
});

test('a gem in a group that Jekyll does not load is no plugin', () => {
  const inGroup = (name) =>
    site('', { Gemfile: `gem 'jekyll'\ngroup :${name} do\n  gem 'jekyll-wonder'\nend\n` }, '/no');
  assert.deepEqual(brokenIn(inGroup('test')), ['/no']);
  assert.deepEqual(unjudgedIn(inGroup('jekyll_plugins')), ['/no']);
});

test('the config of another program makes no site, and a broken one does no harm', () => {
  for (const files of [{ '_config.yml': 'public_dir: public' }, { '_config.yml': 'title: T', '_toc.yml': '' }])
    assert.equal(graphOf(files).sites.length, 1);
  for (const config of ['collections: 3\ndefaults: [1]\nexclude: {a: b}\npermalink: [x]', '- a'])
    assert.deepEqual(brokenIn(site(config, {}, '/no')), ['/no']);
});

test('mv keeps tags, menus, front matter and the folder of a computed image', () => {
  const texts = (folder) => ({
    'index.md': page(
      links(`{% link ${folder}/a.md %}#t`, `{{ '/${folder}/a.html' | relative_url }}#t`),
      `image: /${folder}/i.png`,
    ),
    '_data/nav.yml': `- url: /${folder}/a.html\n`,
    '_layouts/l.html': `<img src="{{ site.baseurl }}/${folder}/{{ page.icon }}.png">\n`,
  });
  const repo = new Repo(site('', { ...texts('g'), 'g/a.md': page('## T'), 'g/i.png': '' }));
  repo.ok('litdoc mv g h');
  for (const [path, text] of Object.entries(texts('h'))) assert.equal(repo.read(path), text);
});

test('links in the prose of _data are kept by mv and by the hook', () => {
  const data = (name) =>
    `# <a href="/g/a.html#old">\n- text: >-\n    See <a href="/${name}/a.html#t">this</a>\n    and [that](/${name}/a.html).\n- "<a href=\\"/${name}/a.html\\">x</a>"\n`;
  const repo = new Repo(site('', { '_data/terms.yml': data('g'), 'g/a.md': page('## T') }));
  repo.ok('git rm -q g/a.md');
  assert.deepEqual(
    repo.json('litdoc lint --staged').problems.map(({ line, severity }) => `${line} ${severity}`),
    ['1 warning', '3 error', '4 error', '5 error'],
  );
  repo.ok('git reset -q --hard');
  repo.ok('litdoc mv g "h (i)"');
  assert.equal(repo.read('_data/terms.yml'), data('h%20(i)'));
});

test('the hook reports a deleted page where a plugin may add pages', () => {
  const repo = new Repo(site('plugins: [jekyll-wonder]', { 'a.md': page() }, '/a.html', '/made.html'));
  repo.ok('git rm -q a.md');
  assert.deepEqual(
    repo.json('litdoc lint --staged').problems.map(({ target }) => target),
    ['/a.html'],
  );
});

test('kramdown takes a destination with a blank', () => {
  assert.deepEqual(brokenIn(site('', { 'a b.png': '' }, 'a b.png', 'a c.png')), ['a c.png']);
});
