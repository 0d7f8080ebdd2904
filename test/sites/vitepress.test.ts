import assert from 'node:assert/strict';
import { test } from 'node:test';
import { brokenIn, unjudgedIn } from '../support/graph.ts';
import { Repo } from '../support/repo.ts';

const CONFIG = '.vitepress/config.ts';
const site = (settings, files) => ({ [CONFIG]: `export default { ${settings} };\n`, 'index.md': '# Home\n', ...files });
const links = (...targets) => targets.map((target) => `[x](${target})\n\n`).join('');
const version = (range) => ({ 'package.json': JSON.stringify({ devDependencies: { vitepress: range } }) });

/** Each has the site, its broken links, and those that are not judged. */
const CASES = {
  'srcDir, srcExclude, base and public': [
    site("srcDir: 'src', srcExclude: ['no.md'], base: '/b/'", {
      'src/a.md': `${links('/a', 'a.html', '/f.txt', '/b/a', 'no.md', 'g.txt')}<a href="/b/a.html">x</a>\n`,
      'src/no.md': '',
      'src/g.txt': '',
      'src/public/f.txt': '',
    }),
    ['/b/a', 'no.md', 'g.txt'],
  ],
  'a link may not climb above the root': [
    site("srcDir: 'src'", { 'src/g/a.md': links('../api/', '../../api/'), 'src/api/index.md': '' }),
    ['../../api/'],
  ],
  'a link may climb above the root where the build does not check it': [
    site('ignoreDeadLinks: true', { 'g/a.md': links('../../api/'), 'api/index.md': '' }),
    [],
  ],
  "a folder's page needs its slash": [
    site('', { 'a.md': links('/g/', '/g/index', '/g', '/v1.2'), 'g/index.md': '', 'v1.2.md': '' }),
    ['/g'],
  ],
  'a server finds it with cleanUrls': [
    site('cleanUrls: true, ignoreDeadLinks: true', { 'a.md': links('/g', '/h'), 'g/index.md': '' }),
    ['/h'],
  ],
  rewrites: [
    site("rewrites: { 'p/:name/src/:rest*': ':name/:rest*' }", {
      'p/x/src/a.md': links('../index.md', '/x/a', '/p/x/src/a'),
    }),
    ['/p/x/src/a'],
  ],
  'rewrites by a function': [
    site("rewrites: (id) => id.replace(/^en\\//, '')", { 'en/a.md': links('/a', '/en/a') }),
    ['/en/a'],
  ],
  'computed rewrites': [site('rewrites: make()', { 'a.md': links('/b') }), [], ['/b']],
  'dynamic routes': [
    site('', {
      'a.md': links('/k/one', '/k/two', '/f/any', '/other'),
      'k/[n].md': '',
      'k/[n].paths.js': "export default { paths: () => [{ params: { n: 'one' } }] }",
      'f/[n].md': '',
      'f/[n].paths.js': 'export default { paths: () => load() }',
    }),
    ['/k/two', '/other'],
    ['/f/any'],
  ],
  'menus of a locale': [
    site(
      "locales: { de: { link: '/de/', themeConfig: { nav: [{ link: 'de/a' }, { link: '/de/no' }], sidebar: [{ base: '/de/', items: [{ link: 'a' }, { link: 'b' }] }] } } }",
      { 'de/index.md': '', 'de/a.md': '' },
    ),
    ['/de/no', 'b'],
  ],
  "a folder's own config": [
    site('', { 'de/config.ts': "export default { themeConfig: { nav: [{ link: '/no' }] } }" }),
    ['/no'],
  ],
  'front matter': [
    site('', {
      'a.md':
        '---\nlayout: home\nhero: { image: /no.png }\nfeatures:\n- { icon: x, link: /a }\nnext: { link: ./no }\nother: { link: /any }\n---\n',
    }),
    ['/no.png', './no'],
  ],
  'includes and snippets': [
    site("srcExclude: ['parts/*']", {
      'a.md': `<!--@include: @/parts/p.md#top-->\n\n<<< ./c.js#one{1 ts} [T]\n\n<<< @/c.js#two\n\n<<< ./no.js\n\n${links('#in', '#out')}\`<!--@include: ./x.md-->\`\n`,
      'parts/p.md': '<!-- #region top -->\n## In\n<!-- #endregion top -->\n## Out\n',
      'c.js': '// #region one\n1\n// #endregion one\n',
    }),
    ['@/c.js', './no.js', '#out'],
    ['./x.md'],
  ],
  ...Object.fromEntries(
    [
      ['^1.6.0', ['./b.md']],
      ['^2.0.0', []],
    ].map(([range, broken]) => [
      `an included file's links in ${range}`,
      [
        site('', { ...version(range), 'a.md': '<!--@include: ./p/p.md-->\n', 'p/p.md': links('./b.md'), 'p/b.md': '' }),
        broken,
      ],
    ]),
  ),
  components: [
    site('', {
      'a.md': `<Plain /> <Badge /> \`<Other />\`\n\n${links('#own', '#no', 'b#any')}`,
      'b.md': '<Foreign />\n',
      '.vitepress/theme/Plain.vue': '<template><p id="own" /></template>',
    }),
    ['#no'],
    ['b#any'],
  ],
  'an SVG reference is a module': [
    site('', { 'a.md': '<svg><use href="./i.svg#a" /></svg>\n\n![x](./no.svg)\n', 'i.svg': '' }),
    ['./no.svg'],
  ],
  'a slug function and other delimiters': [
    site(
      "markdown: { anchor: { slugify: (s) => s.replace(/ /g, '_') }, attrs: { leftDelimiter: '%{', rightDelimiter: '}%' } }",
      {
        'a.md': `## A B\n\n## C %{#d}%\n\n${links('#A_B', '#a-b', '#d')}`,
      },
    ),
    ['#a-b'],
  ],
  math: [site('markdown: { math: true }', { 'a.md': `$[a](b)$\n\n${links('c')}` }), ['c']],
  ignoreDeadLinks: [
    site("ignoreDeadLinks: ['/play', /^\\/repl/]", { 'a.md': links('/play', '/repl/a', '/no') }),
    ['/no'],
    ['/play', '/repl/a'],
  ],
  'pages that git ignores': [
    site('', { '.gitignore': '/api/\n', 'a.md': links('/api/x', '/apis') }),
    ['/apis'],
    ['/api/x'],
  ],
  'a host rule for one file type': [
    site('', { 'public/_redirects': '/*.txt /\n', 'a.md': links('/a.txt', '/b') }),
    ['/b'],
    ['/a.txt'],
  ],
  'a broken config': [{ [CONFIG]: 'export default {', 'index.md': links('/no') }, [], ['/no']],
};
for (const [name, [files, broken, unjudged = []]] of Object.entries(CASES))
  test(`VitePress: ${name}`, () => assert.deepEqual([brokenIn(files), unjudgedIn(files)], [broken, unjudged]));

test("mv rewrites a sidebar's keys and bases, and leaves the links below them", () => {
  const settings = (name) =>
    `themeConfig: { nav: [{ link: '/${name}/a', activeMatch: '^/${name}/' }], sidebar: { '/${name}/': { base: '/${name}/', items: [{ link: 'a' }, { base: '/${name}/tea-', items: [{ link: 'pot' }] }] } } }`;
  const repo = new Repo(site(settings('g'), { 'g/a.md': '# A\n', 'g/tea-pot.md': '# Pot\n' }));
  repo.ok('git add -A && litdoc mv g deep/er');
  assert.equal(repo.read(CONFIG), site(settings('deep/er'))[CONFIG]);
});

test('mv adds the slash that a new index page needs, and keeps a rewritten URL', () => {
  const repo = new Repo(site("rewrites: { 'en/:rest*': ':rest*' }", { 'a.md': '', 'en/b.md': links('/a', '/b') }));
  repo.ok('git add -A && litdoc mv a.md a/index.md && litdoc mv en english');
  assert.equal(repo.read('english/b.md'), links('/a/', '/b'));
  assert.match(repo.read(CONFIG), /'english\/:rest\*': ':rest\*'/);
});

test('the hook reports a menu entry whose page is deleted', () => {
  const repo = new Repo();
  repo.commit(site("themeConfig: { nav: [{ link: '/a' }] }", { 'a.md': '# A\n' }));
  repo.fails('git rm -q a.md && litdoc lint --staged', 1, /config\.ts:1/);
});

test('mv takes away each .. that would climb above the root', () => {
  const page = (up) => links(`${up}api/#find`, `${up}api/b`, `${up}api/b.md`);
  const repo = new Repo(site('', { 'g/e/a.md': page('../../'), 'api/index.md': '# Find\n', 'api/b.md': '' }));
  repo.ok('litdoc mv g/e e');
  assert.equal(repo.read('e/a.md'), page('../'));
});

test('mv takes translations along where the language menu links to them', () => {
  const locales = 'locales: { root: {}, fr: {} }';
  for (const [settings, root, folder] of [
    [locales, '', 'h'],
    [`${locales}, rewrites: { 'en/:rest*': ':rest*' }`, 'en/', 'h'],
    [`${locales}, themeConfig: { i18nRouting: false }`, '', 'g'],
  ]) {
    const repo = new Repo(site(settings, { [`${root}g/a.md`]: '', 'fr/g/a.md': 'fr', 'fr/b.md': links('g/a') }));
    repo.ok(`litdoc mv ${root}g ${root}h`);
    assert.equal(repo.read(`fr/${folder}/a.md`), 'fr');
    assert.equal(repo.read('fr/b.md'), links(`${folder}/a`));
  }
});
