import { posix } from 'node:path';
import { type Random, replaceIn, run, type Sample, type Scaffold, type Trial } from '../trial.ts';

interface Page {
  /** Below the content folder, without a language or an extension. */
  stem: string;
  language: string;
  fields: string[];
  /** URLs that it may well have. */
  urls: string[];
}

const STEMS = [
  ...['_index', 'about', 'docs/_index', 'docs/tea', 'docs/Milk', 'docs/v1.2', 'docs/pot/index', 'docs/pot/notes'],
  ...['docs/more/_index', 'docs/more/tea', 'docs/more/cup/index', 'docs/loose/sugar', 'posts/one', 'posts/two/index'],
];
const IMAGES = ['docs/pot/Lid.png', 'docs/more/tray.png', 'docs/loose/cube.png', 'posts/two/photo.png'];
const HEADINGS = ['Water', 'Water', 'Milk & honey', 'Crème brûlée', 'a -- `--b`', 'snake_case', 'Own {#mine}'];
const FRAGMENTS = [
  'water',
  'water-1',
  'milk--honey',
  'milk-honey',
  'crème-brûlée',
  'creme-brulee',
  'a----b',
  'snake_case',
  'mine',
  'box',
  'frame',
  'shared',
];
const PERMALINKS = [
  'posts = "/:year/:month/:slug/"',
  'page.docs = "/d/:sections[1:]/:slugorcontentbasename/"\nsection.docs = "/d/:sections[1:]/"',
  'posts = "/:section/:title"',
];

const pathOf = (stem: string): string => stem.replace(/(?:^|\/)_?index$/, '');

function randomPage({ below, pick }: Random, stem: string, language: string, index: number): Page {
  const path = pathOf(stem);
  const extra = [
    `slug: Slug ${index}`,
    `url: /own/${language}${index}/`,
    `url: own/${index}.html`,
    `aliases: [/old/${index}, was${index}]`,
    'tags: [Green Tea]',
    'build: {render: never}',
    'draft: true',
  ];
  const fields = [
    `title: Title ${index}`,
    'date: 2020-03-04',
    ...(below(3) || stem.endsWith('_index') ? [] : [pick(extra)]),
  ];
  const others = [
    `${posix.dirname(path)}/slug-${index}`,
    `own/${language}${index}`,
    `old/${index}`,
    `2020/03/title-${index}`,
  ];
  const urls = [
    path,
    path.toLowerCase(),
    path.toLowerCase(),
    path.replace('docs', 'd'),
    pick([...others, 'tags/green-tea']),
  ];
  return { stem, language, fields, urls };
}

function randomLink(random: Random, from: Page, pages: Page[], roots: string[], label: string): string {
  const { below, pick } = random;
  const to = pick(pages);
  const fragment = below(3) ? '' : `#${pick(FRAGMENTS)}`;
  const relative = (folder: string, path: string): string => posix.relative(`/${folder}`, `/${path}`) || '.';
  const name = pick([`${to.stem}.md`, pathOf(to.stem), `${pathOf(to.stem) || 'gone'}.md`]);
  const source = pick([`/${name}`, name || '/', relative(posix.dirname(from.stem), name), posix.basename(name) || '/']);
  const url = pick(to.urls);
  const image = pick(IMAGES);
  return pick([
    `[${label}]({{< ref "${source}${fragment}" >}})`,
    `[${label}]({{% relref "${source}" %}}${fragment})`,
    `[${label}]({{< relref path="${source}${fragment}" lang="${to.language}" >}})`,
    `[${label}](${source}${fragment})`,
    `[${label}](${posix.normalize(pick(roots) + url + (url ? pick(['/', '/', '.html']) : ''))}${fragment})`,
    `[${label}](${relative(pathOf(from.stem), url)}/${fragment})`,
    `<a href="${posix.normalize(`${pick(roots)}${url}/`)}${fragment}">${label}</a>`,
    `[${label}](#${pick(FRAGMENTS)} "Here")`,
    `![${label}](${pick([relative(posix.dirname(from.stem), image), pick(roots) + image, `${pick(roots)}logo.png`])})`,
  ]);
}

function write(random: Random): Sample {
  const { below, pick, times } = random;
  const base = pick(['/', '/', '/sub/']);
  const layout = pick(['one', 'suffix', 'folders', 'mounts']);
  const languages = layout === 'one' ? ['en'] : ['en', 'de'];
  const hasFolders = layout === 'folders' || layout === 'mounts';
  const folderOf = (language: string): string => (hasFolders ? `content/${language}` : 'content');
  const maybe = (text: string): string[] => (below(4) ? [] : [text]);
  const config = [
    `baseURL = "http://site.invalid${base}"\ntheme = "plain"`,
    `refLinksErrorLevel = "warning"\nrefLinksNotFoundURL = "${base}nowhere/"`,
    // With both of these, Hugo overwrites the home page with a redirect.
    ...(below(2) ? [] : [`${pick(['uglyURLs', 'defaultContentLanguageInSubdir'])} = true`]),
    ...maybe('disablePathToLower = true'),
    '[markup.goldmark.renderer]\nunsafe = true',
    ...maybe(`[markup.goldmark.parser]\nautoIDType = "${pick(['blackfriday', 'github-ascii'])}"`),
    ...maybe(
      `[markup.goldmark.renderHooks]\nlink.useEmbedded = "${pick(['always', 'never'])}"\nimage.useEmbedded = "always"`,
    ),
    ...(below(2) ? [] : [`[permalinks]\n${pick(PERMALINKS)}`]),
    ...(layout === 'mounts' ? languages : []).map(
      (code) =>
        `[[module.mounts]]\nsource = "content/${code}"\ntarget = "content"\nsites.matrix.languages = ["${code}"]`,
    ),
  ];
  const files: Record<string, string> = {
    [pick(['hugo.toml', 'config/_default/hugo.toml'])]: config.join('\n'),
    // A link to a page that is not rendered comes out empty, and would pass for one to its own page. Those have a title.
    'themes/plain/layouts/all.html': `<main id="frame">{{ replaceRE \`href="(#[^"]*)?">\` \`href="${base}nowhere/">\` .Content | safeHTML }}</main>`,
    'themes/plain/layouts/_shortcodes/box.html': '<div id="box"></div>',
    'layouts/_shortcodes/include.html': '{{ (site.GetPage (.Get 0)).RenderShortcodes }}',
    'static/logo.png': '',
  };
  for (const [index, code] of layout === 'one' && below(3) ? [] : languages.entries()) {
    const folder = layout === 'folders' ? `contentDir = "content/${code}"` : '';
    files[`config/_default/languages.${code}.toml`] = `weight = ${index + 1}\n${folder}`;
  }
  const fileOf = (stem: string, code: string): string =>
    `${folderOf(code)}/${stem}${hasFolders || code === 'en' ? '' : `.${code}`}.md`;
  for (const image of IMAGES) files[`${folderOf('en')}/${image}`] = '';
  for (const code of languages) files[fileOf('part', code)] = '---\nheadless: true\n---\n\n## Shared\n';
  const pages = languages.flatMap((code) =>
    STEMS.flatMap((stem, index) =>
      /^docs\/(?:tea|_index)$/.test(stem) || below(6) ? randomPage(random, stem, code, index) : [],
    ),
  );
  let labels = 0;
  for (const [index, page] of pages.entries()) {
    const links = times(12, () =>
      randomLink(random, page, pages, [base, base, `${base}${page.language}/`], `L${labels++}`),
    );
    const headings = HEADINGS.filter(() => below(3)).map((title) => `## ${title}`);
    const body = [`P${index}`, ...headings, ...maybe('{{< box >}}'), ...maybe('{{% include "/part" %}}'), ...links];
    files[fileOf(page.stem, page.language)] = `---\n${page.fields.join('\n')}\n---\n\n${body.join('\n\n')}\n`;
  }
  const folder = folderOf('en');
  const [from, to] = pick([
    ['docs', 'guide'],
    ['docs/more', 'extra'],
    ['docs/pot', 'docs/more/kettle'],
    ['posts', 'docs/news'],
  ]);
  return { files, base, move: [`${folder}/${from}`, `${folder}/${to}`] };
}

const scaffold: Scaffold = {
  create(folder) {
    run(folder, 'hugo', 'new', 'site', '.');
    run(folder, 'hugo', 'new', 'theme', 'plain');
    replaceIn(folder, 'hugo.toml', /https:\/\/example.org/, 'http://site.invalid');
    replaceIn(folder, 'hugo.toml', /$/, "theme = 'plain'\n[markup.goldmark.renderer]\nunsafe = true\n");
    // The theme's lists show the start of each page, with links that are not written for them.
    for (const list of ['home', 'section'])
      replaceIn(folder, `themes/plain/layouts/${list}.html`, /\{\{ \.Summary \}\}/, '');
  },
  pages: 'content',
  titleIsField: true,
  destinations: (page) => [`{{< relref "${page}" >}}`, `/${page.replace('.md', '/')}`],
  redirects: true,
  build(folder) {
    run(folder, 'hugo', '--panicOnWarning');
    return `${folder}/public`;
  },
};

export const trial: Trial = {
  program: 'hugo',
  write,
  scaffold,
  build(folder) {
    run(folder, 'hugo');
    return `${folder}/public`;
  },
};
