import assert from 'node:assert/strict';
import { test } from 'node:test';
import { brokenIn, unjudgedIn, verdictsOf } from '../support/graph.ts';
import { Repo } from '../support/repo.ts';

const page = (fields, body = '') => `---\n${fields}\n---\n\n${body}\n`;
const links = (targets) => targets.map((target) => `[x](${target})`).join('\n\n');
const refs = (targets) => links(targets.map((target) => `{{< relref "${target}" >}}`));
const TWO = '[languages.en]\n[languages.de]\n';

function check(name, files, { from = 'content/from.md', write = links, good = [], bad = [], unjudged = [] }) {
  test(name, () => {
    const all = { 'hugo.toml': '', ...files, [from]: write([...good, ...bad, ...unjudged]) };
    assert.deepEqual(brokenIn(all), bad);
    assert.deepEqual(unjudgedIn(all), unjudged);
  });
}

check(
  'URLs follow front matter, permalinks, bundles and taxonomies',
  {
    'hugo.toml': '[Permalinks]\nposts = "/:year/:slug/"\n',
    'content/posts/a.md': page('title: Green Tea\ndate: 2020-01-02\ntags: [Hot Drinks]\naliases: [/old]'),
    'content/docs/Pot/index.md': page('slug: kettle'),
    'content/docs/Pot/Lid.png': '',
    'content/docs/Pot/notes.md': '',
    'content/docs/loose/a.md': page('url: /own.html'),
    'content/docs/draft.md': page('draft: true'),
    'content/parts/_index.md': page('cascade: {build: {render: never}}'),
    'content/parts/a.md': '',
  },
  {
    good: ['/2020/green-tea/', '/tags/hot-drinks/', '/old/', '/docs/', '/docs/kettle/Lid.png', '/own.html'],
    bad: ['/posts/a/', '/tags/cold/', '/docs/loose/', '/docs/kettle/notes/', '/docs/draft/', '/parts/a/', 'posts/a.md'],
  },
);

check(
  'ref looks beside a bundle, from the root, and by a name that one page has',
  {
    'content/docs/a.md': '',
    'content/docs/sub/a.md': '',
    'content/docs/sub/only.md': '',
    'content/docs/b/index.md': '',
  },
  {
    from: 'content/docs/pot/index.md',
    write: refs,
    good: ['a', 'A.md', '../a.md', 'docs/a', 'only', 'b.md', 'b/_index.md', '/docs', '../../../docs/a'],
    bad: ['../a', '/only', './only', '/docs/sub'],
  },
);

check(
  "with languages, Hugo's hook finds pages in the link's own",
  { 'hugo.toml': TWO, 'content/a.md': '## Water', 'content/a.de.md': '## Wasser', 'content/b.md': '' },
  { from: 'content/from.de.md', good: ['a.md#wasser', '/a#wasser', '/b/'], bad: ['a.md#water', 'b.md', '/de/b/'] },
);

check(
  'mounts place content, and one from elsewhere opens only its target',
  {
    'hugo.toml': '',
    'config/_default/module.yaml':
      'mounts:\n- {source: docs, target: content/manual}\n- {source: made, target: content/api}\n',
    'docs/a.md': '',
  },
  { from: 'docs/from.md', good: ['/manual/a/'], bad: ['/docs/a/', '/manual/b/'], unjudged: ['/api/b/'] },
);

check(
  'a theme that is not in the tree may have a hook and files, but no pages in a section',
  { 'hugo.toml': 'theme = "far"', 'content/docs/a.md': '## A' },
  { good: ['docs/a.md'], bad: ['/docs/b/', '/docs/a/#b'], unjudged: ['/css/far.css'] },
);

check(
  'templates in the tree are read for IDs and includes',
  {
    'hugo.toml': 'theme = "near"',
    'themes/near/layouts/_default/single.html': '<main id="frame">{{ .Content }}</main>',
    'themes/near/layouts/shortcodes/term.html': '<dfn id="def-{{ .Get 0 }}">',
    'layouts/_shortcodes/include.html': '{{ (site.GetPage (.Get 0)).RenderShortcodes }}',
    'content/part.md': page('headless: true', '## Shared'),
    'content/a.md': '## a -- `--b`\n\n{{< term tea >}}\n\n{{% include "/part" %}}',
  },
  { good: ['/a/#frame', '/a/#shared', '/a/#a----b'], bad: ['/a/#other'], unjudged: ['/a/#def-tea'] },
);

check(
  'an empty translation may be filled by its layout',
  {
    'hugo.toml': TWO,
    'layouts/single.html': '{{ with index .Translations 0 }}{{ .Content }}{{ end }}',
    'content/a.de.md': '',
    'content/b.de.md': '## B',
  },
  { bad: ['/de/b/#water'], unjudged: ['/de/a/#water'] },
);

check(
  "a host's redirect with a wildcard in the middle excuses only its own URLs",
  { 'static/_redirects': '/*/sponsors https://example.org/' },
  { bad: ['/de/tea'], unjudged: ['/de/sponsors'] },
);

check(
  "Hugo's hook drops a leading ./",
  { 'hugo.toml': TWO, 'content/a.md': '' },
  { from: 'content/docs/from.md', good: ['./a.md'], bad: ['./b.md'] },
);

check(
  'pages of a language that is not set up link into the site',
  { 'hugo.toml': '[languages.en]\ncontentDir = "content/en"', 'content/en/a.md': '' },
  { from: 'content/uz/from.md', good: ['/a/'], bad: ['/b/'] },
);

test('math hides links only where passthrough is on', () => {
  const config = '[markup.goldmark.extensions.passthrough]\nenable = true\ndelimiters.block = [["$$", "$$"]]\n';
  assert.deepEqual(brokenIn({ 'hugo.toml': config, 'content/a.md': '$$ [a](b) $$' }), []);
  assert.deepEqual(brokenIn({ 'hugo.toml': '', 'content/a.md': '$$ [a](b) $$' }), ['b']);
});

test('a config that cannot be parsed raises no alarm', () => {
  assert.deepEqual(brokenIn({ 'hugo.toml': '[[[', 'content/a.md': links(['/b/']) + refs(['c']) }), []);
});

test('mv keeps menus, refs and URLs, and the hook sees a page go', () => {
  const menu = (top) => `[[menus.main]]\npageRef = "/${top}/a"\n[[menus.main]]\nurl = "/${top}/"\n`;
  const body = (top) => `[x]({{< ref "${top}/a.md" >}}#b) [y](/${top}/a/) {{< card link="/${top}/a/" >}}\n`;
  const repo = new Repo({ 'hugo.toml': menu('docs'), 'content/docs/a.md': '## B\n', 'content/b.md': body('docs') });
  repo.ok('litdoc mv content/docs content/guide; git add -A; git commit -qm Move');
  assert.equal(repo.read('hugo.toml'), menu('guide'));
  assert.equal(repo.read('content/b.md'), body('guide'));
  repo.ok('git rm -q content/guide/a.md; litdoc lint --staged > out.txt || true');
  assert.equal(repo.read('out.txt').match(/content\/b\.md:1/g).length, 3);
});

check(
  'front matter may be JSON',
  {
    'content/a.md': '{\n  "title": "[x](gone) }",\n  "slug": "tea",\n  "aliases": ["/old"]\n}\n## Water\n',
    'content/b.html': '{ "draft": true }\n<p>Soon</p>\n',
    'content/c.md': '{{< note >}}\n',
  },
  { good: ['/tea/#water', '/old/', '/c/'], bad: ['/a/', '/b/'] },
);

test('mv rewrites a menu in JSON front matter', () => {
  const menu = (name) => `{ "menus": { "main": { "pageRef": "/${name}" } } }\n`;
  const repo = new Repo({ 'hugo.toml': '', 'content/a.md': '', 'content/from.md': menu('a') });
  repo.ok('litdoc mv content/a.md content/b.md');
  assert.equal(repo.read('content/from.md'), menu('b'));
});

test('a missing page is not called a missing asset', () => {
  const files = {
    'hugo.toml': TWO,
    'assets/LICENSE': '',
    'static/a.png': '',
    'content/a.md': links(['/gone/', '/LICENSE']),
  };
  const messages = verdictsOf(files).flatMap(({ problems }) => problems.map(({ message }) => message));
  assert.deepEqual(messages, ['content/gone.md does not exist']);
});

check(
  'a page that is not rendered is an error also by a rooted path outside the base URL',
  {
    'hugo.toml': `baseURL = "https://example.com/sub/"\n${TWO}`,
    'content/hidden.md': page('build: {render: never}'),
    'content/shown.md': '',
  },
  { good: ['/shown.md'], bad: ['/hidden.md'], unjudged: ['/beside/notes.md'] },
);

check(
  'from a leaf bundle, a path that ends in two dots starts in the bundle',
  { 'content/_index.md': '## Home', 'content/docs/_index.md': '## Docs', 'content/docs/more/_index.md': '' },
  {
    from: 'content/docs/more/cup/index.md',
    write: refs,
    good: ['../../#docs', '../..#docs', '../#docs', '../../../#home'],
    bad: ['../../#home'],
  },
);

test('mv names a template that holds the old path, however many pages mention it', () => {
  const pages = Array.from({ length: 25 }, (_, i) => [`content/p${i}.md`, 'See /docs/tea for more.\n']);
  const template = { 'layouts/_shortcodes/menu.html': '{{ site.GetPage "/docs/tea" }}\n' };
  const repo = new Repo({ 'hugo.toml': '', 'content/docs/tea.md': '', ...template, ...Object.fromEntries(pages) });
  assert.match(repo.sh('litdoc mv content/docs content/guide').stderr, /menu\.html:1 still mentions/);
});

test('an untranslated page has the IDs of its original, and the hook sees one go', () => {
  const files = {
    'hugo.toml': TWO,
    'layouts/single.html': '{{ range .Translations }}{{ .Content }}{{ end }}',
    'content/a.md': '## Water\n',
    'content/a.de.md': page('untranslated: 1'),
    'content/b.de.md': links(['/de/a/#water', '/de/a/#milk']),
  };
  assert.deepEqual(unjudgedIn(files), ['/de/a/#milk']);
  const repo = new Repo(files);
  repo.ok('litdoc lint; echo "## Steam" > content/a.md; git add -A; litdoc lint --staged > out.txt || true');
  assert.deepEqual(repo.read('out.txt').match(/content\/b\.de\.md:\d+/g), ['content/b.de.md:1']);
});

test('pages whose config is in another repository are known by their references', () => {
  const repo = new Repo({
    'docs/_index.md':
      '---\ntitle: T\n---\n[a]({{< relref "brew#water" >}}) [b]({{< relref "/elsewhere" >}}) [c](../../other/)\n',
    'docs/brew.md': '---\ntitle: B\n---\n## Water\n',
  });
  repo.ok('litdoc lint --strict && litdoc mv docs/brew.md docs/steep.md && git add -A && git commit -qm Move');
  assert.match(repo.read('docs/_index.md'), /relref "steep#water"/);
  assert.match(repo.sh('git rm -q docs/steep.md && litdoc lint --staged').stdout, /_index\.md:4:\d+: error/);
});

test('the sites setting gives such pages their base', () => {
  const repo = new Repo({
    '.litdoc.json': '{ "sites": [{ "folder": "docs", "base": "/docs/tea/" }] }',
    'docs/_index.md': '---\ntitle: T\n---\n[a]({{< relref "brew" >}}) [b](/docs/tea/brew/)\n',
    'docs/brew.md': '---\ntitle: B\n---\n',
  });
  repo.ok('litdoc mv docs/brew.md docs/steep.md');
  assert.match(repo.read('docs/_index.md'), /relref "steep".*\(\/docs\/tea\/steep\/\)/);
});
