// Quarto's verdicts are those of its builds; pkgdown's follow its source.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { brokenIn, unjudgedIn } from '../support/graph.ts';
import { Repo } from '../support/repo.ts';

const links = (...targets) => targets.map((target) => `[x](${target})\n\n`).join('');
const broken = (files) => brokenIn(files).sort();
const WEBSITE = { '_quarto.yml': 'project:\n  type: website\n' };
const BOOK = {
  '_quarto.yml': 'book:\n  chapters:\n    - index.qmd\n    - part: Drinks\n      chapters:\n        - a.qmd\n',
};

test('Quarto takes the paths of sources and the URLs of pages', () => {
  const dead = ['README.html', 'b.qmd', 'img/', 'o.html'];
  const files = {
    ...WEBSITE,
    'index.qmd': `${links('a.qmd', '/a.html', 'b.md', 'sub/', 'old.html', 'other.html', 'with space.qmd', 'LICENSE', ...dead)}![](img/p)\n`,
    'a.qmd': '---\naliases: [old.html]\n---\n',
    'o.qmd': '---\noutput-file: other.html\n---\n',
    ...Object.fromEntries(
      ['b.md', 'sub/index.md', 'README.md', 'LICENSE', 'img/p.png', 'with space.qmd'].map((path) => [path, '']),
    ),
  };
  assert.deepEqual(broken(files), dead);
});

test("Quarto's render list decides which pages have URLs", () => {
  const files = {
    '_quarto.yml': 'project:\n  type: website\n  render: ["*.qmd", "!old/"]\n',
    'index.qmd': links('sub/a.html', 'old/b.html', 'c.html'),
    'sub/a.qmd': '',
    'old/b.qmd': '',
    'c.md': '',
  };
  assert.deepEqual(broken(files), ['c.html', 'old/b.html']);
});

test("Quarto gives Pandoc's IDs to sections, and none to tabs and callouts", () => {
  const [made, unmade] = [
    ['hot-cold-v2.1', 'so-done', 'bare', 'span', 'part', 'after'],
    ['in-text', 'note', 'tab'],
  ].map((ids) => ids.map((id) => `a.qmd#${id}`));
  const files = {
    ...WEBSITE,
    'index.qmd': links(...made, ...unmade),
    'a.qmd': [
      '## 1. Hot & cold: v2.1',
      '## So -- done...',
      '## Bare {-}',
      '[x]{#span} and [Bare][]',
      'Text\n## In text',
      '::: {.callout-note}\n## Note\n:::',
      '::: {.panel-tabset}\n## Tab\n:::',
      '## After',
      '{{< include _parts/p.qmd >}}\n',
    ].join('\n\n'),
    '_parts/p.qmd': '## Part\n\n[from the page](index.qmd)\n',
  };
  assert.deepEqual(broken(files), unmade);
});

const LABELLED = [
  '# A {#sec-a}',
  '## Plain',
  `![Cup](c.png){#fig-cup fig-alt="${'long '.repeat(60)}"}`,
  '```{r}\n#| label: tbl-pots\n```',
  '```{r fig-old}\n```\n',
].join('\n\n');

test('a cross reference reaches any chapter of a book, and only its own page in a website', () => {
  const pages = {
    'index.qmd':
      '@Sec-a, [@fig-cup; @tbl-pots-2] @fig-old. @sec-gone me@sec-x.org `@sec-code` <!-- @sec-old --> @smith [x](#plain)\n',
    'a.qmd': `${LABELLED}\nSee @fig-cup.\n`,
    'c.png': '',
  };
  assert.deepEqual(broken({ ...BOOK, ...pages }), ['sec-gone']);
  assert.deepEqual(broken({ ...WEBSITE, ...pages }), [
    '#plain',
    'Sec-a',
    'fig-cup',
    'fig-old',
    'sec-gone',
    'tbl-pots-2',
  ]);
});

test("edits keep a Quarto book's chapters, includes and images", () => {
  const repo = new Repo({
    ...BOOK,
    'index.qmd': '# I\n\n@sec-a [x](a.qmd#plain) [y](#plain) [z](a.html)\n',
    'a.qmd': `${LABELLED}\n{{< include _p.qmd >}}\n\n\`\`\`{r}\ninclude_graphics("c.png")\n\`\`\`\n\n[Plain][]\n`,
    '_p.qmd': 'Text.\n',
    'c.png': 'x',
  });
  repo.ok('litdoc mv a.qmd sub/b.qmd --redirect && litdoc rename sub/b.qmd#plain Simple && litdoc lint --strict');
  assert.match(repo.read('_quarto.yml'), /- sub\/b\.qmd\n/);
  assert.equal(repo.read('index.qmd'), '# I\n\n@sec-a [x](sub/b.qmd#simple) [y](#simple) [z](sub/b.html)\n');
  assert.match(
    repo.read('sub/b.qmd'),
    /aliases:[\s\S]*\/a\.html[\s\S]*include \.\.\/_p\.qmd[\s\S]*"\.\.\/c\.png"[\s\S]*\[Simple\]/,
  );
});

const PACKAGE = {
  DESCRIPTION: 'Package: kettle\n',
  '_pkgdown.yml':
    'url: https://kettle.example\narticles:\n- contents:\n  - fill\n  - articles/boil\n  - starts_with("x")\n',
  'vignettes/articles/boil.Rmd': '## Step 2.1\n\n![](../../man/figures/pot.png)\n',
  'man/figures/pot.png': 'x',
  'man/pour.Rd': 'x',
};

test('pkgdown publishes all articles in one folder', () => {
  const dead = ['articles/boil.Rmd', 'boil.html#gone', 'steep.html'];
  const files = {
    ...PACKAGE,
    'vignettes/fill.Rmd': links(
      'boil.html#step-2-1',
      '/articles/articles/boil',
      '../reference/pour.html',
      '../reference/alias.html',
      '../news/index.html',
      ...dead,
    ),
    'inst/skeleton.Rmd': links('unread.md'),
  };
  assert.deepEqual(broken(files), dead);
  assert.deepEqual(unjudgedIn(files), ['../reference/alias.html']);
});

test("mv keeps an article in pkgdown's index", () => {
  const repo = new Repo({ ...PACKAGE, 'vignettes/fill.Rmd': links('boil.html') });
  repo.ok('litdoc mv vignettes/articles/boil.Rmd vignettes/heat.Rmd && litdoc lint --strict');
  assert.match(repo.read('_pkgdown.yml'), /- heat\n/);
  assert.equal(repo.read('vignettes/fill.Rmd'), links('heat.html'));
});
