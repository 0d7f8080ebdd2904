import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Repo } from '../support/repo.ts';

const site = (rule, files) =>
  new Repo({
    'hugo.toml': 'baseURL = "/"\n',
    '.litdoc.json': JSON.stringify({ rules: { [rule]: 'error' } }),
    ...files,
  });

test('lost-url reports a URL that a change removes, until something redirects it', () => {
  const repo = site('lost-url', { 'content/a.md': '# A\n', 'content/z.md': '---\naliases: [/y/]\n---\n' });
  repo.ok('git mv content/a.md content/b.md && git rm -q content/z.md');
  assert.deepEqual(repo.broken(), []);
  assert.deepEqual(repo.broken({ staged: true }).sort(), ['/a/', '/y/', '/z/']);
  repo.fails('litdoc lint --since HEAD', 1, /content\/b.md[\s\S]*\/a\/ is gone/);
  repo.write({ 'static/_redirects': '/y /b/\n/z/* /b/\n' });
  assert.deepEqual(repo.broken({ since: 'HEAD' }), ['/a/']);
  repo.ok('git mv content/b.md content/a.md && litdoc mv --redirect content/a.md content/b.md');
  assert.deepEqual(repo.broken({ since: 'HEAD' }), []);
});

test('lost-url sees a changed slug, and is off by default', () => {
  const repo = site('lost-url', { 'content/a.md': '# A\n' });
  repo.write({ 'content/a.md': '---\nslug: b\n---\n' });
  assert.deepEqual(repo.problems({ since: 'HEAD' }), ['content/a.md:1 lost-url']);
  repo.ok('rm .litdoc.json');
  assert.deepEqual(repo.problems({ since: 'HEAD' }), []);
});

test('unused-asset spares what a link, template, stylesheet, setting or front matter names', () => {
  const names = 'linked tag front layout style setting favicon prose other/linked ked'.split(' ');
  const repo = site('unused-asset', {
    ...Object.fromEntries(names.map((name) => [`static/${name}.png`, '\0'])),
    'content/a.md': '---\nhero: front.png\n---\n![](/linked.png) {{< pic "tag.png" >}} and prose.png\n',
    'layouts/baseof.html': '<img src="{{ "layout.png" | relURL }}">',
    'assets/a.css': 'a { background: url(../style.png) }',
    'data/a.yaml': 'logo: setting.png',
    'elsewhere/x.png': '',
  });
  const unused = ['ked', 'other/linked', 'prose'].map((name) => `static/${name}.png:1 unused-asset`);
  assert.deepEqual(repo.problems(), unused);
  assert.deepEqual(repo.problems({ paths: ['static/other'] }), [unused[1]]);
  repo.fails('litdoc lint', 1, /nothing links to this file/);
  repo.ok('git rm -q assets/a.css');
  assert.deepEqual(repo.problems({ staged: true }), ['static/style.png:1 unused-asset']);
});

test('a computed redirect may answer a lost URL, and a computed language does not', () => {
  for (const [astro, own, lost] of [
    ['', 'locales: made()', ['/b/']],
    ['redirects: made(),', '', []],
  ]) {
    const repo = new Repo({
      '.litdoc.json': '{"rules":{"lost-url":"error"}}',
      'astro.config.mjs': `import starlight from '@astrojs/starlight';\nimport { made } from 'x';\nexport default { ${astro} integrations: [starlight({ ${own} })] };\n`,
      'src/content/docs/a.md': '# A\n',
      'src/content/docs/b.md': '# B\n',
    });
    repo.ok('git rm -q src/content/docs/b.md');
    assert.deepEqual(repo.broken({ staged: true }), lost);
  }
});
