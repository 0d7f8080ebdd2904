import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { test } from 'node:test';
import { blobSnapshot } from '../../src/git/snapshot.ts';
import { Graph } from '../../src/graph/graph.ts';
import { judgePages, verdictOf } from '../../src/lint/verdicts.ts';
import { Facts } from '../../src/store/facts.ts';
import { rounds, seeded } from '../support/random.ts';

const newCaches = () => new Facts();

/** A file is its text, or `{ to }` for a symlink. `judged` counts the pages whose verdicts were made afresh. */
function lint(files, caches, config = {}) {
  const blobs = new Map();
  const entries = Object.keys(files)
    .sort()
    .map((path) => {
      const text = files[path].to ?? files[path];
      const oid = createHash('sha1').update(text).digest('hex');
      blobs.set(oid, Buffer.from(text));
      return [path, { kind: files[path].to ? 'symlink' : 'file', oid }];
    });
  const read = (oids, visit) => {
    for (const [i, oid] of oids.entries()) visit(i, blobs.get(oid));
  };
  const graph = new Graph(blobSnapshot(new Map(entries), read), { config, ownUrls: [] }, caches);
  const stale = graph.checkedPages().filter((path) => !graph.store.knows(verdictOf.definition, [path]));
  const verdicts = JSON.parse(JSON.stringify([...judgePages(graph, graph.checkedPages())]));
  return { verdicts, stale, judged: stale.length };
}

const rulesIn = (files, caches) =>
  lint(files, caches).verdicts.flatMap(([, { problems }]) => problems.map(({ rule }) => rule));

const markdown = (urls, settings) => (random) => {
  const link = () => `[x](${random.pick(urls)}${random.pick(['', '#one', '#two'])})`;
  const body = random.times(4, () => random.pick([link(), link(), '# One', '# Two', 'Words.']));
  return [`---\n${random.pick(['title: T', ...settings])}\n---`, ...body].join('\n\n');
};

const asciidoc = (pages, includes) => (random) => {
  const fragment = () => random.pick(['_one', 'one', 'x-one', '_one_2', 'two', 'One Title']);
  const line = () =>
    random.pick([
      `xref:${random.pick(pages)}[x]`,
      `xref:${random.pick(pages)}#${fragment()}[x]`,
      `<<${fragment()}>>`,
      `include::${random.pick(includes)}[]`,
      '== One',
      '[[two]]\nText.',
      random.pick(['== One Title', 'Words.', 'image::i.png[]']),
      random.pick([':idprefix:', ':idprefix: x-', ':imagesdir: sub', ':part: a', ':part: b']),
    ]);
  return random.times(5, line).join('\n\n');
};

function withOneBlockChanged({ below, pick }, text, other) {
  const blocks = text.split('\n\n');
  blocks.splice(below(blocks.length), below(2), pick(other.split('\n\n')));
  return blocks.join('\n\n');
}

const SITES = {
  hugo: {
    fixed: { 'hugo.toml': '' },
    pages: ['content/a.md', 'content/b/index.md', 'content/b.md', 'content/C.md', 'static/d', 'content/e/_index.md'],
    write: markdown(
      ['/a/', '/b/', '/c/', '/d', '../e/', '/moved/', 'a.md'],
      ['url: /moved/', 'slug: d', 'aliases: [/a/]'],
    ),
  },
  jekyll: {
    fixed: { '_config.yml': '' },
    pages: ['a.md', 'b/index.md', 'b.md', 'c.md', '_posts/2020-01-01-p.md'],
    write: markdown(
      ['/a.html', '/b/', 'c', '/moved.html', '{% post_url 2020-01-01-p %}'],
      ['permalink: /moved.html', 'redirect_from: /a.html'],
    ),
  },
  docusaurus: {
    fixed: { 'docusaurus.config.js': '', 'docs/intro.md': '' },
    pages: ['docs/01-a.md', 'docs/b/index.md', 'docs/b.md', 'docs/c.md'],
    write: markdown(['/docs/a', '/docs/b', 'c', '/docs/moved', 'b.md'], ['slug: /moved', 'id: a']),
  },
  books: {
    fixed: {},
    pages: ['book.adoc', 'a.adoc', 'b.adoc', 'sub/c.adoc', 'left-out.adoc', 'sub/i.png'],
    write: asciidoc(['a.adoc', 'b.adoc', 'left-out.adoc'], ['a.adoc', '{part}.adoc', 'sub/c.adoc', 'left-out.adoc']),
  },
  antora: {
    fixed: { 'antora.yml': 'name: docs\n' },
    pages: ['ROOT/pages/a.adoc', 'ROOT/pages/b.adoc', 'ROOT/partials/p.adoc', 'm/pages/a.adoc', 'm/pages/b.adoc'].map(
      (path) => `modules/${path}`,
    ),
    write: asciidoc(['a.adoc', 'm:a.adoc', 'docs:m:b.adoc', 'ROOT:b.adoc'], ['partial$p.adoc', 'ROOT:page$b.adoc']),
  },
};

for (const [name, { fixed, pages, write }] of Object.entries(SITES)) {
  test(`across random edits, cached verdicts are the uncached ones: ${name}`, () => {
    const config = { exclude: ['left-out.adoc'] };
    for (let seed = 0; seed < rounds(15); seed++) {
      const random = seeded(seed);
      const files = { ...fixed, ...Object.fromEntries(pages.map((path) => [path, write(random)])) };
      const caches = newCaches();
      for (let step = 0; step < 25; step++) {
        const path = random.pick(pages);
        const [kind, old] = [random.below(12), files[path]];
        if (kind < 2) delete files[path];
        if (kind === 1 && old) files[random.pick(pages)] = old;
        if (kind === 2) files[path] = { to: random.pick(pages).replace(/.*\//, '') };
        if (kind === 3 || (kind > 3 && typeof old !== 'string')) files[path] = write(random);
        else if (kind > 3) files[path] = withOneBlockChanged(random, old, write(random));
        const [cached, uncached] = [caches, undefined].map((used) => lint(files, used, config).verdicts);
        assert.deepEqual(cached, uncached, `seed ${seed}, step ${step}`);
      }
    }
  });
}

test('after an edit to its words, only that page of a site or a book is judged again', () => {
  const trees = [
    { 'hugo.toml': '', 'content/a.md': '# One\n', 'content/b.md': '[a](/a/#one) [no](/no/)' },
    { '_config.yml': '', 'a.md': '# One\n', 'b.md': '[a](/a.html#one) [no](/no/)' },
    { 'antora.yml': 'name: x', 'modules/m/pages/a.adoc': '== One\n', 'modules/m/pages/b.adoc': 'xref:a.adoc#_one[]' },
    { 'book.adoc': 'include::a.adoc[]\n\ninclude::b.adoc[]\n', 'a.adoc': '== One\n', 'b.adoc': '<<_one>>' },
  ];
  for (const files of trees) {
    const caches = newCaches();
    const edited = Object.keys(files)[1];
    assert.ok(lint(files, caches).judged >= 2);
    assert.equal(lint(files, caches).judged, 0, edited);
    assert.equal(lint({ ...files, [edited]: `Words.\n\n${files[edited]}` }, caches).judged, 1, edited);
  }
});

const front = (body) => `---\ntitle: T\n---\n${body}\n`;
const rst = (body) => `Title\n=====\n\n${body}\n`;
/** Each with its settings, the path of a page by its name, and a page that links to another. */
const GROWING = {
  forge: [{}, (name) => `${name}.md`, (to) => `[x](${to}.md)`],
  hugo: [{ 'hugo.toml': '' }, (name) => `content/${name}.md`, (to) => front(`[x](/${to}/) [y]({{< ref "${to}" >}})`)],
  jekyll: [{ '_config.yml': '' }, (name) => `${name}.md`, (to) => front(`[x](/${to}.html)`)],
  mkdocs: [{ 'mkdocs.yml': 'site_name: T' }, (name) => `docs/${name}.md`, (to) => `[x](${to}.md) [y](/${to}/)`],
  docusaurus: [
    { 'docusaurus.config.js': "export default { presets: ['classic'] };" },
    (name) => `docs/${name}.md`,
    (to) => `[x](./${to}.md) [y](/docs/${to})`,
  ],
  vitepress: [{ '.vitepress/config.js': 'export default {};' }, (name) => `${name}.md`, (to) => `[x](/${to})`],
  starlight: [
    {
      'astro.config.mjs':
        "import starlight from '@astrojs/starlight';\nexport default { integrations: [starlight({})] };",
    },
    (name) => `src/content/docs/${name}.md`,
    (to) => front(`[x](/${to}/)`),
  ],
  sphinx: [
    { 'conf.py': 'project = "T"', 'index.rst': rst('') },
    (name) => `${name}.rst`,
    (to) => rst(`:doc:\`${to}\``),
  ],
  antora: [{ 'antora.yml': 'name: x' }, (name) => `modules/ROOT/pages/${name}.adoc`, (to) => `xref:${to}.adoc[]`],
  asciidoc: [{}, (name) => `${name}.adoc`, (to) => `xref:${to}.adoc[]`],
};

for (const [name, [settings, pathOf, linkTo]] of Object.entries(GROWING)) {
  test(`a new page has only itself and its linkers judged, and a deleted one only its linkers: ${name}`, () => {
    const links = { a: 'b', b: 'c', c: 'a', d: 'fresh', e: 'never' };
    const files = {
      ...settings,
      ...Object.fromEntries(Object.entries(links).map(([one, to]) => [pathOf(one), linkTo(to)])),
    };
    const caches = newCaches();
    lint(files, caches);
    const grown = { ...files, [pathOf('fresh')]: linkTo('a') };
    assert.deepEqual(lint(grown, caches).stale, ['d', 'fresh'].map(pathOf));
    const { [pathOf('b')]: _, ...shrunk } = grown;
    assert.deepEqual(lint(shrunk, caches).stale, [pathOf('a')]);
  });
}

test('a new heading has only those pages judged that ask for it', () => {
  const files = { 'a.md': '# One\n', 'b.md': '[x](a.md#one)', 'c.md': '[x](a.md#two)' };
  const caches = newCaches();
  lint(files, caches);
  assert.deepEqual(lint({ ...files, 'a.md': '# One\n\n# Two\n' }, caches).stale, ['a.md', 'c.md']);
});

test('a link into a module of Antora is judged once that module is in the tree', () => {
  const files = { 'antora.yml': 'name: x', 'modules/ROOT/pages/a.adoc': 'xref:m:missing.adoc[]' };
  const caches = newCaches();
  assert.deepEqual(rulesIn(files, caches), []);
  assert.deepEqual(rulesIn({ ...files, 'modules/m/pages/other.adoc': '' }, caches), ['missing-file']);
});

test('a link by name finds a file that has taken the place of a folder', () => {
  const files = { '.obsidian/app.json': '', 'a.md': '![[b.png]]' };
  const caches = newCaches();
  assert.deepEqual(rulesIn({ ...files, 'x/b.png/c.txt': '' }, caches), ['missing-file']);
  assert.deepEqual(rulesIn({ ...files, 'x/b.png': '' }, caches), []);
});

test("a part's IDs follow the prefix that its book sets", () => {
  const files = { 'book.adoc': 'include::a.adoc[]\n', 'a.adoc': '== One\n\n<<_one>>\n' };
  const caches = newCaches();
  assert.deepEqual(rulesIn(files, caches), []);
  assert.deepEqual(rulesIn({ ...files, 'book.adoc': `:idprefix: x-\n\n${files['book.adoc']}` }, caches), [
    'missing-anchor',
  ]);
});

test('parts with prefixes of their own reach each other, whichever is judged first', () => {
  const part = (prefix, title, link) => `:idprefix: ${prefix}\n\n== ${title}\n\n<<${link}>>\n`;
  const files = {
    'book.adoc': 'include::a.adoc[]\n\ninclude::b.adoc[]\n',
    'a.adoc': part('a_', 'One', 'b_two'),
    'b.adoc': part('b_', 'Two', 'a_one'),
  };
  assert.deepEqual(rulesIn(files), []);
  assert.deepEqual(rulesIn({ ...files, 'b.adoc': part('b_', 'Two', 'a_none') }), ['missing-anchor']);
});
