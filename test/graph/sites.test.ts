import assert from 'node:assert/strict';
import { test } from 'node:test';
import { brokenIn } from '../support/graph.ts';
import { Repo } from '../support/repo.ts';

// In each site, exactly the targets that hold "bad" are broken.
const SITES = {
  'MkDocs: slugs, admonitions, tabs and nav': {
    'mkdocs.yml':
      'site_name: S\nnav:\n  - a.md\n  - bad.md\nmarkdown_extensions:\n  - pymdownx.tabbed:\n      slugify: !!python/name:pymdownx.slugs.uslugify\n',
    'docs/a.md':
      '# A & B\n# A & B\n## C {#own}\n[](#a-b) [](#a-b_1) [](#own) [](img/favicon.ico) [](){#mark} [](#mark)\n\n!!! note\n    [x](bad2.md)\n\n=== "Tab"\n    [x](#tab) [x](#bad)\n',
    'README.md': '# A & B\n[x](#a--b)\n',
  },
  'MkDocs: plugins and hooks': {
    'mkdocs.yml': 'plugins:\n  - mkdocstrings\n',
    'docs/a.md': '## <!-- md:setting x -->\n[x](#x) [the class][Thing] [x](bad.md)\n',
    'm.py': '"""[x](a.md)"""\n',
  },
  mdBook: {
    'book.toml': '[book]\n',
    'src/SUMMARY.md': '[A](a.md)\n[Draft]()\n',
    'src/a.md': '# A\n[x](a.html#a) [x](../std/index.html) [x](bad.md)\n{{#include bad.rs:2}}\n',
    'src/bad.md': '',
  },
  Docusaurus: {
    'site/docusaurus.config.js': 'throw new Error("never run");',
    'site/docs/a.md': '[x](/docs/own#t) [x](/docs/own#bad) [x](/img/a.png) [x](/img/bad.png) [x](/plugin/page)\n',
    'site/docs/01-b.md': '---\nslug: /own\n---\n## B {#t}\n',
    'site/static/img/a.png': '',
  },
  VitePress: {
    'docs/.vitepress/config.ts': '',
    'docs/a.md': '# 1. A & B\n[x](./a#_1-a-b) [x](/a.html) [x](/logo.png) [x](./bad)\n',
    'docs/public/logo.png': '',
  },
  Jekyll: {
    '_config.yml': 'title: T\n',
    'a.md':
      '---\n---\n{% raw %}`{% highlight x %}` {% link no.md %}{% endraw %}\n\n# A\n{: #own}\n\n[x](#own) [x]({% link a.md %}) [x]({% post_url 2020-01-01-bad %}) [the issue][1] [x](bad.html)\n\n[1]: {{ site.repository }}/1\n',
  },
  'Jekyll: definitions from a loop': {
    '_config.yml': 'title: T\n',
    'a.md': '[the filter][a-filter] [x](bad.md)\n\n[{{ name }}-filter]: /x\n',
  },
  Hugo: {
    'hugo.toml': 'baseURL = "/"\n',
    'content/a.md':
      '[x]({{< ref "b#t" >}}) [x]({{< relref "bad.md" >}}) [the page][b] [x](/tags/) [x](/s/b/#bad)\n\n[b]: {{< ref "s/b.md" >}}\n',
    'content/s/b.md': '# B {#t}\n',
  },
  Obsidian: {
    '.obsidian/app.json': '{}',
    'a.md': '`%%` [[B#Some title]] [[b |alias]] ![[B#^block]] [[bad]] [[B#bad]] %% [[hidden]] %%\n',
    'n/B.md': '# Some title\n\n![[a]]^block\n',
  },
  GitLab: { '.gitlab-ci.yml': '', 'a.md': '# A & B\n[x](#a-b) [x](#a--b) $[a](b)$ [x](#bad)\n' },
  GitHub: { 'a.md': '[x](../../issues) [x]($SOME_URL) [[runners.docker]] [x](../bad.md)\n' },
};

for (const [name, files] of Object.entries(SITES)) {
  test(name, () => {
    const broken = brokenIn(files);
    const planted = Object.values(files).join().match(/bad/g).length;
    assert.deepEqual(
      broken.filter((target) => !target.includes('bad')),
      [],
    );
    assert.equal(broken.length, planted, broken.join());
  });
}

test("mv rewrites links in each site's own manner", () => {
  const repo = new Repo({
    'h/hugo.toml': '',
    'h/content/a.md': '[x]({{< ref "/s/b" >}}) [y](/s/b/)\n',
    'h/content/s/b.md': '',
    'k/mkdocs.yml': 'nav:\n  - B: "b.md" # kept\n',
    'k/docs/a.md': '[x](../b/) [y](b.md)\n',
    'k/docs/b.md': '',
    'o/.obsidian/app.json': '',
    'o/a.md': '[[b#Old|text]]\n',
    'o/n/b.md': '# Old\n',
  });
  repo.ok('litdoc mv h/content/s/b.md h/content/t/c.md; litdoc mv k/docs/b.md k/docs/s/c.md');
  repo.ok('litdoc mv o/n/b.md o/m/c.md; litdoc rename "o/m/c.md#Old" "New one"; litdoc lint');
  assert.equal(repo.read('h/content/a.md'), '[x]({{< ref "/t/c" >}}) [y](/t/c/)\n');
  assert.equal(repo.read('k/mkdocs.yml'), 'nav:\n  - B: "s/c.md" # kept\n');
  assert.equal(repo.read('k/docs/a.md'), '[x](../s/c/) [y](s/c.md)\n');
  assert.equal(repo.read('o/a.md'), '[[c#New one|text]]\n');
});

test("full URLs to the repository's default branch are warnings, and are rewritten", () => {
  const url = 'https://github.com/o/r/blob';
  const repo = new Repo({ 'a.md': `[a](${url}/main/b.md) [b](${url}/main/no.md) [c](${url}/v1/no.md)\n`, 'b.md': '' });
  repo.ok('git remote add origin git@github.com:o/r.git');
  assert.deepEqual(
    repo.lint().problems.map((one) => [one.severity, one.target]),
    [['warning', `${url}/main/no.md`]],
  );
  repo.ok('litdoc mv b.md d/c.md');
  assert.match(repo.read('a.md'), /blob\/main\/d\/c\.md/);
});

test('mv names other files that mention the old path, and leaves them alone', () => {
  const repo = new Repo({ 'docs/a.md': '', Makefile: 'x: other/docs/a.md\ny: docs/a.md\n' });
  assert.match(repo.sh('litdoc mv docs/a.md docs/b.md').stderr, /Makefile:2 still mentions docs\/a\.md/);
  assert.equal(repo.read('Makefile'), 'x: other/docs/a.md\ny: docs/a.md\n');
});

test('mv points out the relative links that it cannot judge', () => {
  const repo = new Repo({ 'book.toml': '', 'src/SUMMARY.md': '[A](a.md)\n', 'src/a.md': '[x](../std/index.html)\n' });
  assert.match(repo.sh('litdoc mv src/a.md src/d/a.md').stderr, /check these links of src\/d\/a\.md.*\.\.\/std/);
});

test('a heading may be named by the kramdown ID below it', () => {
  const repo = new Repo({ '_config.yml': '', 'a.md': '## Old\n{: #own}\n\n[Old](#own)\n' });
  assert.equal(repo.ok('litdoc rename a.md#own New >&2; cat a.md'), '## New\n{: #own}\n\n[New](#own)\n');
});
