// Random MkDocs sites: both kinds of URL, slug functions, snippets, tabs, exclusions, a parent config and a blog.
import { join, posix } from 'node:path';
import { lacksInPython, type Random, replaceIn, run, type Sample, type Scaffold, type Trial } from '../trial.ts';

const PAGES = ['index.md', 'tea.md', 'guide/README.md', 'guide/milk.md', 'guide/deep/cups.md', 'more/sugar.md'];
const HEADINGS = ['Steps', 'Steps', 'A & B', 'Über Öl', 'Own {#mine}', '1. Start - now'];
const FRAGMENTS = `steps steps_1 steps-1 Steps a-b a--b a_b uber-ol über-öl mine own 1-start-now 1-start---now first-tab
  shown hidden`.split(/\s+/);
const PYMDOWNX = '!!python/object/apply:pymdownx.slugs.slugify';
const TOCS = [
  '',
  'separator: _',
  'slugify: !!python/name:markdown.extensions.toc.slugify_unicode',
  `slugify: ${PYMDOWNX} {kwds: {case: lower}}`,
  `slugify: ${PYMDOWNX} {}`,
];
const POST = 'blog/posts/first.md';

function write({ below, pick, times }: Random): Sample {
  const [docs, base] = [pick(['docs', 'text']), pick(['/', '/manual/'])];
  const [hasFolderUrls, hasBlog] = [below(3) > 0, below(3) === 0];
  const pages = hasBlog ? [...PAGES, POST] : PAGES;
  const urlOf = (page: string): string =>
    page
      .replace(POST, 'blog/2024/03/09/hot-news.md')
      .replace(/(?:README|index)\.md/, '')
      .replace('.md', hasFolderUrls ? '/' : '.html');
  let label = 0;
  const linkFrom = (page: string): string => {
    const target = pick([...pages, ...pages, 'drafts/plan.md', 'gone.md', 'img/cup.svg', 'img/gone.svg']);
    const way = pick([
      posix.relative(posix.dirname(page), target),
      posix.relative(posix.dirname(page), target),
      posix.relative(posix.dirname(`${urlOf(page)}x`), urlOf(target)) || '.',
      base + urlOf(target),
      `/${target}`,
    ]);
    const fragment = !target.endsWith('svg') && below(3) === 0 ? `#${pick(FRAGMENTS)}` : '';
    return below(5) === 0 ? `See <a href="${way}${fragment}">L${label++}</a>` : `[L${label++}](${way}${fragment})`;
  };
  const tabs = pick(['', `slugify: ${PYMDOWNX} {kwds: {case: lower}}`]);
  const files: Sample['files'] = {
    'base.yml': `markdown_extensions:
  - attr_list
  - pymdownx.snippets:
      check_paths: true
  - toc:
      ${pick(TOCS)}
  - pymdownx.tabbed:
      alternate_style: true
      ${tabs}
`,
    'mkdocs.yml': `INHERIT: base.yml
site_name: Trial
site_url: https://example.com${base}
docs_dir: ${docs}
use_directory_urls: ${hasFolderUrls}
${pick(['exclude_docs', 'draft_docs'])}: |
  /drafts/
validation:
  absolute_links: ${pick(['info', 'relative_to_docs'])}
${hasBlog ? 'theme: material\nplugins: [blog]' : 'plugins: []'}
nav:
${PAGES.map((page) => `  - Page: ${page}\n`).join('')}`,
    [`${docs}/drafts/plan.md`]: '# Plan\n',
    [`${docs}/img/cup.svg`]: '<svg/>\n',
    'parts/note.md': '## Hidden\n\n<!-- --8<-- [start:part] -->\n\n## Shown\n\n<!-- --8<-- [end:part] -->\n',
  };
  for (const [index, page] of pages.entries()) {
    const snippet = pick([`--8<-- "parts/note.md${pick(['', ':part', ':1:2'])}"`, '--8<--\nparts/note.md\n--8<--']);
    const blocks = [...times(6, () => `## ${pick(HEADINGS)}`), pick([snippet, '=== "First tab"\n\n    Text.'])];
    const links = [...times(14, () => linkFrom(page)), `For $1 see [L${label++}](#${pick(FRAGMENTS)}), or pay 2$.`];
    const head = page === POST ? '---\ndate: 2024-03-09\n---\n# Hot news\n\n<!-- more -->' : '# Title';
    files[`${docs}/${page}`] = `${[head, `P${index}`, ...blocks, ...links].join('\n\n')}\n`;
  }
  const [from, to] = pick([
    ['guide', 'handbook/first'],
    ['guide/milk.md', 'milk.md'],
    ['tea.md', 'drinks/index.md'],
    ['img', 'more/pictures'],
    ['../parts', '../shared/parts'],
  ]);
  return { files, base, move: [posix.join(docs, from), posix.join(docs, to)] };
}

const scaffold: Scaffold = {
  create(folder) {
    run(folder, 'mkdocs', 'new', '.');
    replaceIn(folder, 'mkdocs.yml', /$/, 'validation:\n  anchors: warn\nplugins:\n  - redirects\n');
  },
  pages: 'docs',
  destinations: (page) => [page, `../${page.replace('.md', '/')}`],
  redirects: true,
  build(folder) {
    run(folder, 'mkdocs', 'build', '--strict');
    return join(folder, 'site');
  },
};

export const trial: Trial = {
  program: 'mkdocs',
  lacks: () => lacksInPython('mkdocs_redirects'),
  write,
  scaffold,
  build(folder) {
    run(folder, 'mkdocs', 'build', '--quiet');
    return join(folder, 'site');
  },
};
