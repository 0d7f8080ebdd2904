// Random Sphinx projects in both languages: documents, labels, MyST's slugs and the IDs of the HTML.
import { join, posix } from 'node:path';
import { lacksInPython, type Random, replaceIn, run, type Sample, type Scaffold, type Trial } from '../trial.ts';

const PAGES = ['index.md', 'tea.md', 'guide/milk.md', 'guide/deep/cups.md', 'guide/pots.rst', 'more/sugar.rst'];
const HEADINGS = ['Steps', 'Set up v2.0', 'A & B', '1. Start'];
const FRAGMENTS = ['steps', 'set-up-v20', 'set-up-v2-0', 'a--b', 'a-b', '1-start', 'start', 'gone'];
const ANCHORS = 'myst_heading_anchors = 3\n';

function write({ below, pick, times }: Random): Sample {
  const files: Sample['files'] = { 'docs/conf.py': `extensions = ['myst_parser']\n${ANCHORS}` };
  let labels = 0;
  const linkFrom = (page: string): string => {
    const [label, target, name] = [`L${labels++}`, pick([...PAGES, 'gone.md']), `mark-${below(PAGES.length + 1)}`];
    const path = posix.relative(posix.dirname(page), target);
    const [document, fragment] = [path.replace(/\.\w+$/, ''), below(2) ? `#${pick(FRAGMENTS)}` : ''];
    const url = `${document}.html${fragment}`;
    const role = pick([`doc|${document}`, `doc|/${target.replace(/\.\w+$/, '')}`, `ref|${name}`]).split('|');
    return page.endsWith('.rst')
      ? pick([`:${role[0]}:\`${label} <${role[1]}>\``, `\`${label} <${url}>\`__`])
      : pick([
          `{${role[0]}}\`${label} <${role[1]}>\``,
          `[${label}](${path}${path.endsWith('.md') ? fragment : ''})`,
          `[${label}](#${name})`,
          `See <a href="${url}">${label}</a>`,
        ]);
  };
  for (const [index, page] of PAGES.entries()) {
    const isRst = page.endsWith('.rst');
    const headings = HEADINGS.filter(() => below(3)).map((title) =>
      isRst ? `${title}\n${'-'.repeat(title.length)}` : `## ${title}`,
    );
    const head = isRst ? `.. _mark-${index}:\n\nTitle\n=====` : `(mark-${index})=\n# Title`;
    const toctree = index === 0 ? [`\`\`\`{toctree}\n${PAGES.slice(1).join('\n')}\n\`\`\``] : [];
    const blocks = [head, `P${index}`, ...toctree, ...headings, ...times(20, () => linkFrom(page))];
    files[`docs/${page}`] = `${blocks.join('\n\n')}\n`;
  }
  const [from, to] = pick([
    ['guide', 'handbook/first'],
    ['guide/milk.md', 'milk.md'],
    ['more/sugar.rst', 'guide/deep/sweet.rst'],
  ]);
  return { files, base: '/', move: [`docs/${from}`, `docs/${to}`] };
}

function build(folder: string, ...flags: string[]): string {
  run(folder, 'sphinx-build', '--quiet', ...flags, 'docs', 'html');
  return join(folder, 'html');
}

const scaffold: Scaffold = {
  create(folder, pages) {
    run(folder, 'sphinx-quickstart', '--quiet', '-p', 'Trial', '-a', 'Trial', '--extensions', 'myst_parser', 'docs');
    replaceIn(folder, 'docs/conf.py', /$/, ANCHORS);
    replaceIn(folder, 'docs/index.rst', /:caption: Contents:\n/, `$&\n${pages.map((page) => `   ${page}\n`).join('')}`);
  },
  pages: 'docs',
  destinations: (page) => [page],
  inHtml: (page) => page.replace('.md', '.html'),
  build: (folder) => build(folder, '--fail-on-warning', '--nitpicky'),
};

export const trial: Trial = {
  program: 'sphinx-build',
  lacks: () => lacksInPython('myst_parser'),
  write,
  build,
  scaffold,
};
