import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Repo } from '../support/repo.ts';

const page = (text = '') => `---\ntitle: Tea\n---\n${text}\n`;
const found = (repo, flags = '') =>
  JSON.parse(repo.ok(`litdoc lint --format json ${flags} || true`)).problems.map(
    ({ severity, rule, path, line }) => `${severity} ${rule} ${path}:${line}`,
  );

const BROKEN = {
  'hugo/hugo.toml': 'baseURL = "/"\ntitle = Tea\n',
  'old-hugo/config.toml': 'baseURL = "/"\ntitle = Tea\n',
  'split/config/_default/params.yaml': 'a: b\nc: d: e\n',
  'mkdocs/mkdocs.yml': 'site_name: Tea\nnav: [a.md\n',
  'mdbook/book.toml': '[book]\ntitle =\n',
  'zola/config.toml': 'base_url = "/"\n[extra\n',
  'jekyll/_config.yml': 'title: Tea\n\tbaseurl: /tea\n',
  'docusaurus/docusaurus.config.js': 'export default {\n  title: ,\n};\n',
  'vitepress/.vitepress/shared.ts': '\nexport default { a b };\n',
  'starlight/astro.config.mjs': "import starlight from '@astrojs/starlight';\nexport default {{};\n",
  'eleventy/eleventy.config.js': '\nexport default (;\n',
  'antora/antora.yml': 'name: tea\nversion: "1\n',
  'docfx/docfx.json': '{ "build": { "content": [{ "files": ["**"] }]\n"dest": "_site" } }\n',
  'sphinx/conf.py': "project = 'Tea'\nextensions = [\n",
};

test('unreadable settings come first, with their line, for each generator and syntax', () => {
  const repo = new Repo({
    ...BROKEN,
    'README.md': '[a](gone.md)\n',
    'old-hugo/content/a.md': page(),
    'split/hugo.toml': '',
    'split/content/a.md': page(),
    'zola/content/a.md': '',
    'vitepress/.vitepress/config.ts': "export { default } from './shared';\n",
    'sphinx/index.rst': '',
  });
  const expected = Object.keys(BROKEN).map((path) => `error unreadable-settings ${path}:2`);
  assert.deepEqual(found(repo), [...expected.sort(), 'error missing-file README.md:1']);
  assert.deepEqual(
    found(repo, 'split/content/a.md'),
    expected.filter((one) => one.includes('split')),
  );
});

test('they come first among folded problems too', () => {
  const repo = new Repo({ 'site/hugo.toml': 'title = Tea\n', 'a.md': '[a](gone.md)\n'.repeat(30) });
  repo.fails('litdoc lint --fold', 1, /^unreadable-settings: 1 error/);
});

test('what hangs on unreadable settings is not judged, and the hook reports only new trouble', () => {
  const repo = new Repo({
    'hugo.toml': 'contentDir = "pages"\n',
    'pages/a.md': page('[b](/b/) ![c](gone.png)'),
    'pages/b.md': page('[old](/gone/)'),
  });
  repo.write({ 'hugo.toml': 'contentDir = "pages"\ntitle = Tea\n' }).ok('git add -A');
  assert.deepEqual(found(repo), ['error unreadable-settings hugo.toml:2', 'error missing-file pages/a.md:4']);
  assert.deepEqual(found(repo, '--staged'), ['error unreadable-settings hugo.toml:2']);
  repo.ok('git commit -qm Break');
  repo.write({ 'hugo.toml': '\ncontentDir = "pages"\ntitle = Tea\n' }).ok('git add -A');
  assert.deepEqual(found(repo, '--staged'), []);
  repo.write({ 'hugo.toml': 'contentDir = "pages"\n' }).ok('git add -A');
  assert.deepEqual(found(repo, '--staged'), []);
  assert.ok(found(repo).includes('error missing-file pages/b.md:4'));
});

test("what the generators' own parsers accept, and what is never built, is no trouble", () => {
  const repo = new Repo({
    'mkdocs.yml': `\ufeffsite_name: "Green\ntea"#c\nx: !!python/name:a.b\nnav: [\na.md, # it's first\ngone.md\n]\n`,
    'docs/a.md': '',
    'book/book.toml': '\ufeff[book]\r\ntitle = "Tea"\r\n',
    'book/src/SUMMARY.md': '',
    'tests/fixtures/mkdocs.yml': 'a: [\n',
    '{{project}}/mkdocs.yml': '{% if a %}\na: b\n',
    'other/config.toml': 'a = b\n',
    'made/mkdocs.yml': 'site_name: Tea\n',
    '.gitignore': 'made/docs/\n',
  });
  assert.deepEqual(found(repo), ['error missing-file mkdocs.yml:6']);
});

test('a content folder that does not exist is named, by lint and by an edit', () => {
  const repo = new Repo({
    'hugo.toml': 'title = "Tea"\ncontentDir = "pages"\n',
    'content/a.md': page('[b](/b/)'),
    'content/b.md': page(),
    'manual/mkdocs.yml': 'site_name: Tea\n',
  });
  assert.deepEqual(found(repo), ['warning missing-content hugo.toml:2', 'warning missing-content manual/mkdocs.yml:1']);
  assert.match(repo.ok('litdoc mv content/a.md content/c.md 2>&1'), /hugo\.toml:2: .* no such folder/);
});

test('a move within a site of unreadable settings is refused, and one beside it is not', () => {
  const repo = new Repo({ 'site/hugo.toml': '\ntitle = Tea\n', 'site/content/a.md': page(), 'a.md': '' });
  repo.fails('litdoc mv site/content/a.md site/content/b.md', 2, /site\/hugo\.toml:2: cannot read/);
  assert.equal(repo.ok('git status --porcelain'), '');
  assert.doesNotMatch(repo.ok('litdoc mv a.md b.md 2>&1'), /hugo/);
  repo.write({ '.litdoc.json': '{ "rules": { "unreadable-settings": "warning" } }' });
  assert.match(repo.ok('litdoc mv site/content/a.md site/content/b.md 2>&1'), /hugo\.toml:2: cannot read/);
});

test('large settings and front matter get a message in a small heap', () => {
  const list = `[${'1,'.repeat(1e6)}1]`;
  const repo = new Repo({
    'a/mkdocs.yml': `extra: ${list}\n`,
    'b/book.toml': `extra = ${list}\n`,
    'c/docusaurus.config.js': `export default ${list};\n`,
    'e.md': `---\ntitle: ${list}\n---\n`,
    'd/hugo.json': `{ "extra": ${list} }`,
  });
  const output = repo.ok('NODE_OPTIONS=--max-old-space-size=256 litdoc lint || true');
  assert.equal(output.match(/past the limit of 150,000/g)?.length, 5);
});
