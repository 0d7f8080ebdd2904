// Runs `rename`, `sync` and `mv --redirect` on a generator's own scaffold, between two strict builds.
import { mkdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { type BuiltLink, builtLinks } from './built.ts';
import { type Random, type Scaffold, writeFiles } from './trial.ts';
import { commitAll, compareBuilds, compareLint, copyOf, edit, type Tally, truthOf } from './verdicts.ts';

/** Titles on which generators disagree. */
const TITLES = [
  ...['Tea', 'Topic 0', 'Run db:seed', 'At 10:30 sharp', 'Note: hot', 'Run `db:seed`', 'Use std::vector'],
  ...['Use --force now', 'Use `--force`', 'Hot -- or --- cold', 'Wait... what?', 'A - B', 'Why ?', 'C++ and C#'],
  ...['Set up v2.0', '1. Start', '2024', 'Tea & cake', 'Salt &amp; pepper', 'Input/output', `It's "hot"`, '100% (c)'],
  ...['Crème brûlée', 'Größe', 'Чай', '緑茶', 'Party :tada:', ':smile: at 10:30:45', 'Fun 🎉', '⚠️ Careful'],
  ...['snake_case and __init__', '`__init__`', 'useState in APIs', '*Very* **hot**', 'Two  blanks', 'A -> B'],
  ...['`Vec<T>`', 'Vec<T>', 'a < b', 'Set {name}', '`{{ name }}`', 'Pay $5', 'Press <kbd>Esc</kbd>'],
];
/** A build is slow, so two pages share all the titles between them. */
const SECTIONS = Math.floor(TITLES.length / 2);

export const headOf = ({ titleIsField }: Scaffold, title: string): string =>
  titleIsField ? `---\ntitle: ${title}\n---` : `# ${title}`;

export function startSite(
  scaffold: Scaffold,
  repository: string,
  pages: string[],
  files: Record<string, string>,
): void {
  mkdirSync(repository);
  scaffold.create(repository, pages);
  writeFiles(repository, files);
  commitAll(repository);
}

function writePages({ pick }: Random, scaffold: Scaffold, pages: string[]): Record<string, string> {
  const [tea, milk, menu] = pages as [string, string, string];
  let label = 0;
  const topics = Array.from({ length: SECTIONS + 1 }, (_, i) => i);
  const head = (title: string): string => headOf(scaffold, title);
  const comment = (page: string, words: string): string =>
    scaffold.isMdx || page.endsWith('.mdx') ? `{/* ${words} */}` : `<!-- ${words} -->`;
  const linksTo = (page: string, ways = scaffold.destinations(page)): string[] =>
    topics.flatMap((i) => ways.map((way) => `[L${label++}](${way}#topic-${i})`));
  const sections = (page: string, first: number): string[] => [
    `${comment(page, 'litdoc:toc')}\n${comment(page, '/litdoc')}`,
    ...topics.flatMap((i) => [`## Topic ${i}`, `S${first + i}`]),
    ...linksTo(page, ['']),
  ];
  const untitled = topics.map((i) => `See [](${pick(scaffold.destinations(tea))}#topic-${i}).`);
  const { inHtml } = scaffold;
  const elements = inHtml ? topics.map((i) => `See <a href="${inHtml(milk)}#topic-${i}">L${1000 + i}</a>`) : [];
  const blocks = {
    [tea]: [head('Tea'), 'P0', ...sections(tea, 0)],
    [milk]: [head('Milk'), 'P1', ...sections(milk, 100)],
    [menu]: [head('Menu'), 'P2', '[By its name][Milk]', ...linksTo(tea), ...linksTo(milk), ...elements, ...untitled],
  };
  return Object.fromEntries(pages.map((page) => [posix.join(scaffold.pages, page), `${blocks[page]?.join('\n\n')}\n`]));
}

export function proveEdits(scaffold: Scaffold, random: Random, repository: string, tally: Tally): void {
  const { below, pick } = random;
  const { extensions = ['.md'] } = scaffold;
  const pages = ['tea', 'milk', 'menu'].map((name) => name + pick(extensions));
  const [tea, milk] = pages.map((page) => posix.join(scaffold.pages, page)) as [string, string];
  startSite(scaffold, repository, pages, writePages(random, scaffold, pages));
  const build = (bookmarks?: BuiltLink[]): [ReturnType<typeof truthOf>, BuiltLink[], string] => {
    const out = scaffold.build(copyOf(repository));
    const links = builtLinks(out, '/', bookmarks);
    return [truthOf(out, links), links, out];
  };
  const [before, oldLinks, firstOut] = build();
  for (const [label, marks] of before) if (marks.includes(undefined)) throw new Error(`${label} is broken at first`);
  compareLint(repository, firstOut, tally, 'at first');

  const titles = [...TITLES];
  // From the last to the first, so that a new title can repeat only a heading that is not asked for again.
  for (const page of [tea, milk])
    for (let i = SECTIONS; i > 0; i--) {
      const [title = ''] = titles.splice(below(titles.length), 1);
      edit(repository, tally, `the title ${title}`, 'rename', `${page}#topic-${i}`, '--', title);
    }
  if (!edit(repository, tally, 'sync', 'sync')) throw new Error('sync was refused');
  const moved = posix.join(scaffold.pages, pick(['brew', 'drinks/tea', 'tea/index']) + posix.extname(tea));
  if (!edit(repository, tally, `mv to ${moved}`, 'mv', ...(scaffold.redirects ? ['--redirect'] : []), tea, moved))
    throw new Error('mv was refused');

  const bookmarks = oldLinks.filter(({ text }) => text === 'L0').map((link) => ({ ...link, href: link.page }));
  const [after, links, out] = build(scaffold.redirects ? bookmarks.map((link) => ({ ...link, text: 'old' })) : []);
  compareLint(repository, out, tally, 'after the edits');
  compareBuilds(before, after, tally, 'after the edits');
  // The links that `sync` wrote have no labels, and a scaffold may have dead links of its own.
  const wasBroken = new Set(oldLinks.filter(({ fault }) => fault).map(({ href }) => href));
  const broken = links.filter(({ fault, href }) => fault && !wasBroken.has(href));
  for (const href of new Set(broken.map((link) => link.href))) tally.faults.push(`after the edits: ${href} is broken`);
  const html = (file = ''): string => readFileSync(join(out, file), 'utf8');
  for (const { file, href, fault } of links.filter(({ page }) => page === ''))
    if (!fault && !/\bP0\b/.test(html(file))) tally.faults.push(`the old URL ${href} leads to ${file}`);
  if (!links.some(({ text, file, fault }) => text === 'By its name' && !fault && /\bP1\b/.test(html(file))))
    tally.faults.push('the link by an ID does not reach its page');
}
