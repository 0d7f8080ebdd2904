// Random books: chapters, an unlisted page, a README, includes with regions, terms and redirects.
import { join, posix } from 'node:path';
import { type Random, replaceIn, run, type Sample, type Scaffold, type Trial } from '../trial.ts';

const PAGES = ['intro.md', 'tea.md', 'guide/README.md', 'guide/milk.md', 'guide/deep/cups.md', 'more/sugar.md'];
const HEADINGS = ['Steps', 'Steps', 'A & B', 'Über Öl', 'Use `--fast`', 'Own {#mine}', '1. Start', 'Vec\\<T\\>'];
const FRAGMENTS = 'steps steps-1 steps-2 a--b a-b über-öl use---fast mine own 1-start vect queue shown hidden'.split(
  ' ',
);

const urlOf = (page: string): string => page.replace('README', 'index').replace('.md', '.html');

function write({ below, pick, times }: Random): Sample {
  const [src, base] = [pick(['src', 'text']), pick(['/', '/book/'])];
  let label = 0;
  const linkFrom = (page: string): string => {
    const target = pick([...PAGES, ...PAGES, 'unlisted.md', 'gone.md', 'old/brew.md']);
    const path = pick([target, target.replace('README', 'index'), urlOf(target), 'img/cup.svg', 'img/gone.svg']);
    const way = below(5) === 0 ? base + path : posix.relative(posix.dirname(page), path);
    const fragment = !/svg|brew/.test(path) && below(3) === 0 ? `#${pick(FRAGMENTS)}` : '';
    return below(5) === 0 ? `See <a href="${way}${fragment}">L${label++}</a>` : `[L${label++}](${way}${fragment})`;
  };
  const files: Sample['files'] = {
    'book.toml': `[book]\nsrc = "${src}"\n[output.html]\nsite-url = "${base}"\n[output.html.print]\nenable = false\n[output.html.redirect]\n"/old/brew.html" = "../guide/milk.html"\n`,
    [`${src}/SUMMARY.md`]: `${PAGES.map((page) => `- [Chapter](${page})\n`).join('')}- [Draft]()\n`,
    [`${src}/unlisted.md`]: '# Unlisted\n',
    [`${src}/img/cup.svg`]: '<svg/>\n',
    'parts/note.md': '## Hidden\n\n<!-- ANCHOR: part -->\n\n## Shown\n\n<!-- ANCHOR_END: part -->\n',
  };
  for (const [index, page] of PAGES.entries()) {
    const include = `{{#include ${posix.relative(posix.dirname(`${src}/${page}`), 'parts/note.md')}${pick(['', ':part', ':1:2', ':4:'])}}}`;
    const blocks = [...times(6, () => `## ${pick(HEADINGS)}`), pick([include, 'Queue\n  : A list.', 'Text.'])];
    const links = [...times(14, () => linkFrom(page)), `For $1 see [L${label++}](#${pick(FRAGMENTS)}), or pay 2$.`];
    files[`${src}/${page}`] = `${['# Title', `P${index}`, ...blocks, ...links].join('\n\n')}\n`;
  }
  const [from, to] = pick([
    ['guide', 'handbook/first'],
    ['guide/milk.md', 'milk.md'],
    ['tea.md', 'drinks/README.md'],
    ['img', 'more/pictures'],
    ['../parts', '../shared/parts'],
  ]);
  return { files, base, move: [posix.join(src, from), posix.join(src, to)] };
}

const scaffold: Scaffold = {
  create(folder, pages) {
    run(folder, 'mdbook', 'init', '--force', '--title', 'Trial', '--ignore', 'git');
    replaceIn(folder, 'src/SUMMARY.md', /$/, pages.map((page) => `- [Chapter](${page})\n`).join(''));
    // The page for printing joins all chapters, and so has IDs of its own.
    replaceIn(folder, 'book.toml', /$/, '\n[build]\ncreate-missing = false\n\n[output.html.print]\nenable = false\n');
  },
  pages: 'src',
  destinations: (page) => [page, urlOf(page)],
  redirects: true,
  build: (folder) => trial.build(folder),
};

export const trial: Trial = {
  program: 'mdbook',
  write,
  scaffold,
  build(folder) {
    run(folder, 'mdbook', 'build');
    return join(folder, 'book');
  },
};
