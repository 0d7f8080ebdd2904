import assert from 'node:assert/strict';
import { test } from 'node:test';
import { brokenIn, unjudgedIn } from '../support/graph.ts';
import { Repo } from '../support/repo.ts';

const links = (targets) =>
  `\n${targets
    .split(' ')
    .map((target) => `[x](${target})\n\n`)
    .join('')}`;
const toc = (option) => `markdown_extensions:\n  - toc:\n      ${option}\n`;
const I18N = (structure) =>
  `plugins:\n  - i18n:\n      docs_structure: ${structure}\n      languages: [{locale: de}, {locale: en, default: true}]\n`;

// Each has its config, its other files, and the targets that are broken.
const SITES = {
  'a parent config, a base and flat URLs': [
    'INHERIT: base.yml\nsite_url: https://example.com/m/\n',
    { 'base.yml': 'docs_dir: text\nuse_directory_urls: false\n', 'text/a.md': links('a.html /m/a.html a/ /m/b.html') },
    'a/ /m/b.html',
  ],
  'files that are not published': [
    'exclude_docs: |\n  *.txt\n  !keep.txt\ndraft_docs: /d/\n',
    {
      'docs/a.md': links('keep.txt no.txt d/b.md ../README.md /a.md'),
      'docs/keep.txt': '',
      'docs/no.txt': '',
      'docs/d/b.md': '',
      'README.md': '',
    },
    'no.txt d/b.md ../README.md /a.md',
  ],
  'absolute links from docs_dir': [
    'validation:\n  absolute_links: relative_to_docs\n',
    { 'docs/a.md': links('/a.md /b.md') },
    '/b.md',
  ],
  'nav with CR line ends, assets and redirects': [
    'nav:\r  - a.md\r  - B: b.md\rextra_css: [t.css, no.css]\rtheme: {name: material, custom_dir: o}\rplugins:\r  - redirects:\r      redirect_maps: {old.md: a.md, x.md: c.md}\r',
    { 'docs/a.md': links('../old/ old.md'), 'o/t.css': '' },
    'b.md no.css c.md old.md',
  ],
  'awesome-pages and literate-nav': [
    'plugins: [awesome-pages, literate-nav]\n',
    { 'docs/g/.pages': 'nav: [a.md, ..., b.md]\n', 'docs/g/a.md': '', 'docs/SUMMARY.md': links('g/ c.md') },
    'b.md c.md',
  ],
  'languages by suffix': [
    I18N('suffix'),
    {
      'docs/a.de.md': links('b.md#ja b.md#yes c.md ../c/ d.md'),
      'docs/b.de.md': '# Ja',
      'docs/b.md': '# Yes',
      'docs/c.en.md': '',
    },
    'b.md#yes d.md',
  ],
  'languages by folder': [
    `${I18N('folder')}nav: [b.md]\nsite_url: https://example.com/\n`,
    { 'docs/de/a.md': links('b.md i.png /de/b/ /b/ /en/b/'), 'docs/en/b.md': '', 'docs/i.png': '' },
    '/en/b/',
  ],
  'assets of the default language are published once, without its code': [
    `${I18N('folder')}site_url: https://example.com/\n`,
    { 'docs/de/a.md': links('i.png /i.png /en/i.png /de/i.png'), 'docs/en/i.png': '' },
    '/en/i.png /de/i.png',
  ],
  'languages without fallback': [
    `${I18N('suffix')}      fallback_to_default: false\n`,
    { 'docs/a.de.md': links('b.md i.png j.png'), 'docs/b.md': '', 'docs/i.png': '', 'docs/j.de.png': '' },
    'b.md i.png',
  ],
  'a blog': [
    'plugins: [blog]\n',
    {
      'docs/index.md': links('blog/2024/03/09/hot-news/ blog/posts/p/ blog/category/x/'),
      'docs/blog/posts/p.md': '---\ndate: 2024-03-09\n---\n# Hot news\n',
    },
    'blog/posts/p/',
  ],
  'snippets and their sections': [
    'markdown_extensions: [pymdownx.snippets]\n',
    {
      'docs/a.md': `--8<-- "p.md:in"\n\n--8<-- "p.md:1:1"\n${links('#in #out')}`,
      'docs/b.md': '--8<--\nno.md\n; off.md\n--8<--\n',
      'p.md':
        'Text\n\n# Out\n[x](docs/a.md)\n\n<!-- --8<-- [start:in] -->\n# In\n[x](b.md)\n\n<!-- --8<-- [end:in] -->\n',
    },
    '#out no.md',
  ],
  'include-markdown': [
    'plugins: [include-markdown]\n',
    {
      'docs/a.md': `{% include-markdown "../README.md" start="<!--s-->" %}\n${links('#in #out')}`,
      'README.md': '# Out\n<!--s-->\n# In\n[x](docs/a.md)\n',
    },
    '#out',
  ],
  'mkdocstrings makes only its own IDs': [
    'plugins: [mkdocstrings]\n',
    { 'docs/a.md': `::: pkg.mod\n${links('#pkg.mod.f #other')}` },
    '#other',
  ],
  'a script adds only what it names': [
    'hooks: [h.py]\n',
    { 'h.py': 'def on_pre_build(c): Path("docs/news.md").write_text("")', 'docs/a.md': links('news.md other.md') },
    'other.md',
  ],
  'a plugin that finds files by name': [
    'plugins: [autolinks]\n',
    { 'docs/a.md': links('b.md c.md'), 'docs/g/b.md': '' },
    'c.md',
  ],
  'unicode slugs': [
    toc('slugify: !!python/name:markdown.extensions.toc.slugify_unicode'),
    { 'docs/a.md': `# Öl & Tee${links('#öl-tee #ol-tee')}` },
    '#ol-tee',
  ],
  'pymdownx slugs': [
    toc('slugify: !!python/object/apply:pymdownx.slugs.slugify {}'),
    { 'docs/a.md': `# A & B${links('#A--B #a-b')}` },
    '#a-b',
  ],
  'a separator, and emoji': [toc('separator: _'), { 'docs/a.md': `# :tada: A b${links('#a_b #a-b')}` }, '#a-b'],
  'math only with arithmatex': [
    'markdown_extensions: [pymdownx.arithmatex]\n',
    { 'docs/a.md': '$[x](y)$ [x](b.md)' },
    'b.md',
  ],
  "Python-Markdown's blocks": [
    '',
    {
      'docs/a.md':
        '#Tight\n\n[x](#tight) [x][r]\n[r]: 1.md\n\nTerm\n:   One.\n\n    [x](2.md)\n\n<br>\n[x](3.md)\n\n[x](4 b.md)\n',
    },
    ['1.md', '2.md', '3.md', '4 b.md'],
  ],
  'malformed settings': ['nav: [[{]\nplugins: 3\nINHERIT: mkdocs.yml\n', { 'docs/a.md': links('a.md b.md') }, 'b.md'],
};

for (const [name, [config, files, broken]] of Object.entries(SITES))
  test(`MkDocs: ${name}`, () => {
    const expected = typeof broken === 'string' ? broken.split(' ') : broken;
    assert.deepEqual(brokenIn({ 'mkdocs.yml': config, ...files }).sort(), expected.sort());
  });

test('a Zensical config is read as one of MkDocs', () => {
  const config = '[project]\nnav = ["no.md"]\n[project.markdown_extensions.pymdownx.snippets]\n';
  assert.deepEqual(brokenIn({ 'zensical.toml': config, 'docs/a.md': '--8<-- "gone.md"\n' }).sort(), [
    'gone.md',
    'no.md',
  ]);
});

test('under mike, a link to another version is not judged', () => {
  assert.deepEqual(unjudgedIn({ 'mkdocs.yml': 'plugins: [mike]\n', 'docs/a.md': links('/1.0/a/ ../b/') }), ['/1.0/a/']);
});

test('the hook reports a deleted page, also where a plugin may add some', () => {
  const repo = new Repo({ 'mkdocs.yml': 'plugins: [other]\n', 'docs/a.md': links('g/b.md'), 'docs/g/b.md': '' });
  repo.fails('git rm -q docs/g/b.md; litdoc lint --staged', 1, /worked before this change/);
});

test('mv keeps the settings, snippets and URLs on their targets', () => {
  const config = (g) =>
    `nav: [${g}/b.md]\nextra_css: [${g}/s.css]\nmarkdown_extensions: [pymdownx.snippets]\nplugins:\n  - redirects:\n      redirect_maps:\n        old.md: ${g}/b.md#b\n`;
  const page = (g) => `--8<-- "docs/${g}/b.md:1:1"\n${links(`../${g}/b/`)}text\n[r]: ${g}/b.md\n`;
  const repo = new Repo({
    'mkdocs.yml': config('g'),
    'docs/a.md': page('g'),
    'docs/g/b.md': '# B\n',
    'docs/g/s.css': '',
  });
  repo.ok('litdoc mv docs/g docs/h/i');
  assert.deepEqual([repo.read('mkdocs.yml'), repo.read('docs/a.md')], [config('h/i'), page('h/i')]);
});
