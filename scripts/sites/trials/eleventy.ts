// Random Eleventy sites: permalinks, data files, copies, and both usual plugins for IDs. Needs `eleventy` on PATH,
// installed beside markdown-it-anchor.
import { join, posix } from 'node:path';
import { linkModules, type Random, run, type Sample, type Scaffold, type Trial, writeFiles } from '../trial.ts';

const PAGES = ['index.md', 'tea.md', 'guide/index.md', 'guide/milk.md', 'guide/cups/cups.md', 'own.md', 'notes/one.md'];
const URLS = ['', 'tea/', 'guide/', 'guide/milk/', 'guide/cups/', 'guide/cups/cups/', 'own/', 'mine.html', 'n/one/'];
const HEADINGS = ['Steps', 'Steps', 'A & B', 'Über Öl', 'useState', 'v1.2'];
const FRAGMENTS = 'steps steps-1 steps-2 a-and-b a-%26-b ueber-oel %C3%BCber-%C3%B6l use-state usestate v1-2'.split(
  ' ',
);
const OWN_IDS = 'config.addPlugin(IdAttributePlugin);';
const ANCHORS = "config.amendLibrary('md', (markdown) => markdown.use(anchor));";

function configOf(ids: string, input: string): string {
  const anchor = ids === ANCHORS ? "import anchor from 'markdown-it-anchor';\n" : '';
  return `import { ${anchor ? '' : 'IdAttributePlugin, '}InputPathToUrlTransformPlugin } from '@11ty/eleventy';
${anchor}
export default function (config) {
  ${ids}
  config.addPlugin(InputPathToUrlTransformPlugin);
  config.addPassthroughCopy('${input}/img');
  return { pathPrefix: '/', dir: { input: '${input}' } };
}
`;
}

function write({ below, pick, times }: Random): Sample {
  const input = pick(['src', 'content']);
  const files: Sample['files'] = {
    'eleventy.config.mjs': configOf(pick([OWN_IDS, ANCHORS]), input),
    [`${input}/notes/notes.json`]: '{ "permalink": "/n/{{ page.fileSlug }}/" }\n',
    [`${input}/img/cup.svg`]: '<svg>P60</svg>\n',
  };
  let label = 0;
  const linkFrom = (page: string): string => {
    const source = posix.relative(posix.dirname(page), pick(PAGES));
    const way = pick([`/${pick(URLS)}`, `/${pick(URLS)}`, `../${pick(URLS)}`, source, '/guide/gone/', '/img/cup.svg']);
    return `[L${label++}](${way}${!way.endsWith('svg') && below(3) === 0 ? `#${pick(FRAGMENTS)}` : ''})`;
  };
  for (const [index, page] of PAGES.entries()) {
    const head = page === 'own.md' ? '---\npermalink: /mine.html\n---\n' : '';
    const blocks = [`P${index}`, ...times(6, () => `## ${pick(HEADINGS)}`), ...times(20, () => linkFrom(page))];
    files[`${input}/${page}`] = `${head}${blocks.join('\n\n')}\n`;
  }
  const [from, to] = pick([
    ['guide', 'handbook/first'],
    ['guide/milk.md', 'milk.md'],
    ['tea.md', 'drinks/index.md'],
    ['notes/one.md', 'notes/two.md'],
  ]);
  return { files, base: '/', move: [`${input}/${from}`, `${input}/${to}`] };
}

function build(folder: string): string {
  linkModules(folder, 'eleventy');
  run(folder, 'eleventy', '--quiet');
  return join(folder, '_site');
}

const scaffold: Scaffold = {
  // Eleventy has no command for a new site.
  create: (folder) => writeFiles(folder, { 'eleventy.config.mjs': configOf(OWN_IDS, 'src') }),
  pages: 'src',
  destinations: (page) => [page, `/${posix.parse(page).name}/`],
  build,
};

export const trial: Trial = { program: 'eleventy', write, build, scaffold };
