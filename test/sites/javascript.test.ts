import assert from 'node:assert/strict';
import { test } from 'node:test';
import { brokenIn, graphOf, unjudgedIn } from '../support/graph.ts';

const links = (...targets) => targets.map((target) => `[x](${target})\n\n`).join('');
const broken = (files) => brokenIn(files).sort();

test('files of other programs make no site', () => {
  const { sites } = graphOf({
    'docs.json': '{"navigation":[]}',
    'astro.config.mjs': 'export default {};',
    'next.config.js': 'module.exports = {};',
    'source.config.ts': 'export default {};',
    '.nojekyll': '',
    'index.html': '<p>Hello</p>',
  });
  assert.deepEqual(
    sites.map(({ generator }) => generator),
    ['github'],
  );
});

test('Starlight: slugs, fallback, redirects, drafts and the sidebar', () => {
  const files = {
    'astro.config.mjs': `import starlight from '@astrojs/starlight';
      export default { redirects: { '/old': '/green-tea/', '/older': '/lost/' }, integrations: [starlight({
        locales: { root: {}, de: {} },
        sidebar: ['green-tea', { items: [{ slug: 'gone' }, { link: '/own/' }, { link: '/nowhere/' }] }] })] };`,
    'src/content/docs/Green Tea.md': '## Water\n',
    'src/content/docs/b.md': '---\nslug: own\n---\n',
    'src/content/docs/draft.md': '---\ndraft: true\n---\n',
    'src/pages/tags/[tag].astro': '',
    'src/content/docs/index.md': links(
      '/de/green-tea/#water',
      '/old/',
      '/own/#_top',
      '/tags/a/',
      '/b/',
      '/draft/',
      './b.md',
    ),
  };
  assert.deepEqual(broken(files), ['./b.md', '/b/', '/draft/', '/lost/', '/nowhere/', 'gone']);
  assert.deepEqual(unjudgedIn(files), ['/tags/a/']);
});

test('Nextra: own IDs, content below a base path, and _meta', () => {
  const files = {
    'next.config.mjs': `import nextra from 'nextra';
      export default nextra({ contentDirBasePath: '/docs' })({ async redirects() { return [{ source: '/old', destination: '/docs/a' }]; } });`,
    'app/docs/[[...path]]/page.jsx': '',
    'app/about/page.mdx': '',
    'content/_meta.json': '{"a":"A","more":"More","gone":"Gone","line":{"type":"separator"}}',
    'content/more/b.mdx': '',
    'content/more/_meta.js': "export default { b: 'B', lost: 'Lost', web: { href: 'https://example.com' } };",
    'content/a.mdx': `## Boil it [#boil]\n\n${links('#boil', '#boil-it', './more/b.mdx', '/about', '/old', '/docs/c')}`,
  };
  assert.deepEqual(broken(files), ['#boil-it', '/docs/c', 'gone', 'lost']);
});

test('Fumadocs: the base URL, groups, includes and meta.json', () => {
  const files = {
    'source.config.ts': "import { defineDocs } from 'fumadocs-mdx/config';",
    'next.config.mjs': 'export default {};',
    'lib/source.ts':
      "export const source = loader({ baseUrl: '/manual', api: openapi.staticSource({ baseDir: 'api' }) });",
    'content/docs/meta.json': '{"pages":["---A---","a","...(more)","...","!gone","[B](/manual/lost)"]}',
    'content/docs/(more)/b.mdx': '<include>../../../part.mdx</include>\n',
    'part.mdx': '## Shared\n',
    'content/docs/a.mdx': links('/manual/b#shared', '/manual/b#nope', '/manual/api/pets', '/docs/b'),
  };
  assert.deepEqual(broken(files), ['/docs/b', '/manual/b#nope', '/manual/lost', 'gone']);
});

test('Mintlify: slugs, components, snippets and navigation', () => {
  const files = {
    'mint.json':
      '{"colors":{"primary":"#000"},"navigation":[{"pages":["a","gone","GET /pets"]},{"$ref":"./more.json"}],"redirects":[{"source":"/old","destination":"/a"}]}',
    'more.json': '{"pages":["lost"]}',
    'snippets/s.mdx': '## Shared\n',
    'a.mdx': `import S from '/snippets/s.mdx';\nimport { T } from '/snippets/t.jsx';\n\n## Config.json & more\n\n## A\n\n## A\n\n<ParamField body="user_id" />\n\n${links('#config-json-&-more', '#a-2', '#a-1', '#param-user-id', '#shared', '/old')}`,
  };
  assert.deepEqual(broken(files), ['#a-1', '/snippets/t.jsx', 'gone', 'lost']);
});

test('Eleventy: the data cascade, passthrough copies and layouts', () => {
  const files = {
    'eleventy.config.js': `export default (c) => { c.addPassthroughCopy({ static: '/' }); c.addPassthroughCopy('src/**/*.png'); };
      export const config = { dir: { input: 'src' } };`,
    'static/a.pdf': '',
    'src/feed.njk': '---json\n{ "permalink": "feed.atom" }\n---\n',
    'src/_includes/post.njk': '{% include "foot.njk" %}',
    'src/_includes/foot.njk': '<p id="foot">',
    'src/posts/posts.json': '{"layout":"post","permalink":"/news/{{ page.fileSlug }}/"}',
    'src/posts/2020-01-02-tea.md': '',
    'src/posts/x.png': '',
    'src/posts/y.jpg': '',
    'src/index.md': links(
      '/news/tea/#foot',
      '/news/tea/#head',
      '/news/milk/',
      '/a.pdf',
      '/feed.atom',
      'posts/x.png',
      'posts/y.jpg',
    ),
  };
  assert.deepEqual(broken(files), ['/news/milk/', '/news/tea/#head', 'posts/y.jpg']);
});

test('docsify: routes, ?id= and aliases', () => {
  const files = {
    'index.html': "<script>window.$docsify = { alias: { '/de/(.*)': 'https://example.com/$1' } };</script>",
    '_sidebar.md': links('/', 'a/', 'a/b?id=_1-boil', 'a/b.md#own', 'a/b?id=nope', '/de/a'),
    'README.md': '<a href="#/a/b?id=own">x</a> <a href="#/gone">x</a>\n',
    'a/README.md': `![x](x.png)\n\n${links('b')}`,
    'a/x.png': '',
    'a/b.md': '## 1. Boil\n\n## Steep :id=own\n',
  };
  assert.deepEqual(broken(files), ['/gone', 'a/b?id=nope', 'b']);
});

test('Eleventy: a computed permalink opens only its start, and a conditional ignore hides nothing', () => {
  const files = {
    '.eleventy.js':
      "module.exports = (c) => {\n  c.ignores.add('never.md');\n  if (dev) {\n    c.ignores.add('a.md');\n  }\n};",
    'tags.njk': `---js\nconst eleventyComputed = { permalink: (data) =>\n// "a"\n\`/tags/\${data.tag}/\` };\n---\n`,
    'a.md': '',
    'never.md': '',
    'index.md': links('a/', 'never/', 'tags/tea/'),
  };
  assert.deepEqual(broken(files), ['never/']);
  assert.deepEqual(unjudgedIn(files), ['tags/tea/']);
});
