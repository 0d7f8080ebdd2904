// Splits, merges and retires a page of a generator's own scaffold. What each link must reach is known, so one strict build does.
import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { type BuiltLink, builtLinks } from './built.ts';
import { headOf, startSite } from './edits.ts';
import type { Random, Scaffold } from './trial.ts';
import { compareLint, copyOf, edit, type Tally } from './verdicts.ts';

/** A page, one of its anchors, the mark that the link must find in the page, and whether just after its anchor. */
type Target = [page: string, anchor: string, mark: string, isExact: boolean];

export function proveReshaping(scaffold: Scaffold, { pick }: Random, repository: string, tally: Tally): void {
  const extension = pick(scaffold.extensions ?? ['.md']);
  const pages = ['tea', 'milk', 'sugar', 'menu'].map((name) => name + extension);
  const [tea, milk, sugar, menu] = pages as [string, string, string, string];
  const targets: Target[] = [
    [tea, '#steps', 'S1', true],
    // It becomes the title of its page, which may have no anchor.
    [tea, '#water', 'S2', false],
    [tea, '#salts', 'S3', true],
    [tea, '#timing', 'S4', true],
    [milk, '', 'S10', true],
    [milk, '#steps', 'S11', true],
    [sugar, '', 'P0', false],
    [sugar, '#timing', 'S4', true],
  ];
  const expected: Target[] = [];
  const links = (): string[] =>
    targets.flatMap((target) =>
      scaffold.destinations(target[0]).map((way) => `[L${expected.push(target) - 1}](${way}${target[1]})`),
    );
  // Both the section that leaves and the page that is merged use what their page imports.
  const [code, use] = scaffold.component ? [[scaffold.component.declaration], [scaffold.component.use]] : [[], []];
  const water = ['## Water', 'S2', ...use, ...links(), '### Salts', 'S3'];
  const blocks = {
    [tea]: [headOf(scaffold, 'Tea'), ...code, 'P0', '## Steps', 'S1', ...water, '## Timing', 'S4'],
    [milk]: [headOf(scaffold, 'Milk'), ...code, 'S10', ...use, ...links(), '## Steps', 'S11'],
    [sugar]: [headOf(scaffold, 'Sugar'), '## Timing', 'Late.'],
    [menu]: [headOf(scaffold, 'Menu'), ...links()],
  };
  const at = (page: string): string => posix.join(scaffold.pages, page);
  const files = pages.map((page) => [at(page), `${blocks[page]?.join('\n\n')}\n`]);
  startSite(scaffold, repository, pages, Object.fromEntries(files));

  const redirect = scaffold.redirects ? ['--redirect'] : [];
  const newPage = at(pick(['water', 'more/water']) + extension);
  for (const args of [
    ['mv', `${at(tea)}#water`, newPage],
    ['mv', '--fit', ...redirect, `${at(milk)}#milk`, at(tea)],
    ['rm', ...redirect, at(sugar), '--to', at(tea)],
  ])
    if (!edit(repository, tally, args.join(' '), ...args)) throw new Error(`${args.join(' ')} was refused`);

  const out = scaffold.build(copyOf(repository));
  const built = builtLinks(out);
  const html = ({ file }: Partial<BuiltLink> = {}): string => (file ? readFileSync(join(out, file), 'utf8') : '');
  const reaches = (link: BuiltLink, mark: string): boolean => new RegExp(`\\b${mark}\\b`).test(html(link));
  compareLint(repository, out, tally, 'after the edits');
  for (const [n, [page, anchor, mark, isExact]] of expected.entries()) {
    const copies = built.filter(({ text }) => text === `L${n}`);
    const isRight = (link: BuiltLink): boolean =>
      !link.fault && (isExact ? link.section === mark : reaches(link, mark));
    if (copies.length === 0 || !copies.every(isRight))
      tally.faults.push(`L${n}, once ${page}${anchor}, leads to ${copies.map(({ href }) => href)} and not to ${mark}`);
  }
  const inMenus = built.filter(({ text, href }) => !/^L\d+$/.test(text) && !href.includes('#'));
  for (const { href } of inMenus.filter(({ href }) => /milk|sugar/.test(href)))
    tally.faults.push(`a menu still has ${href}`);
  const fresh = built.find(({ section }) => section === 'S3');
  const teaLink = built.find(({ section }) => section === 'S1');
  // A site without a layout shows no title from front matter.
  const shows = (page: BuiltLink | undefined, title: string): boolean =>
    new RegExp(`<h1\\b(?:(?!</h1>).)*${title}`, 's').test(html(page));
  if (shows(teaLink, 'Tea') && !shows(fresh, 'Water')) tally.faults.push('the new page has no title');
  const isListed = (page?: BuiltLink): boolean => inMenus.some(({ file, text }) => file === page?.file && text !== '');
  if (isListed(teaLink) && !isListed(fresh)) tally.faults.push('no menu has the new page');
  const teaUrl = new URL(teaLink?.href ?? '', `http://site.invalid${teaLink?.page ?? ''}`).pathname;
  const bookmarks = ['milk', 'sugar'].map((name) => ({ href: teaUrl.replace('tea', name), text: 'old' }));
  for (const link of scaffold.redirects ? builtLinks(out, '/', bookmarks).filter(({ page }) => page === '') : [])
    if (!reaches(link, 'P0')) tally.faults.push(`the old URL ${link.href} leads to ${link.file ?? 'nothing'}`);
}
