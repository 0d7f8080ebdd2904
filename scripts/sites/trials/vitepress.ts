// Random VitePress sites. A build is slow, so each has many links.
import { join, posix } from 'node:path';
import { pathToFileURL } from 'node:url';
import { linkModules, modulesOf, type Random, run, type Sample, type Scaffold, type Trial } from '../trial.ts';

const PAGES = [
  'index',
  'about',
  'guide/index',
  'guide/tea',
  'guide/v1.2',
  'guide/deep/pot',
  'parts/one/cup',
  'drafts/no',
];
const TITLES = [
  '1. Green & Black',
  'Café `au_lait`',
  'Party :tada:',
  'Fun 🎉',
  'A &amp; B',
  'New <Badge text="x" />',
  'Mine {#own}',
  'Twice',
  'Twice',
];
const FRAGMENTS = [
  '_1-green-black',
  'cafe-au-lait',
  'party',
  'fun-🎉',
  'fun',
  'a-amp-b',
  'a-b',
  'new',
  'own',
  'mine',
  'twice-1',
  'Twice',
  'inside',
  'outside',
  'made',
];
const MOVES = [
  ['guide', 'manual/start'],
  ['guide/deep', 'shallow'],
  ['about.md', 'about/index.md'],
  ['parts', 'pieces'],
] as const;

function write({ pick, below }: Random): Sample {
  const [source, base, hasRewrites] = [pick(['', 'src/']), pick(['/', '/site/']), below(2) === 0];
  const files: Record<string, string> = {};
  let labels = 0;
  const label = (): string => `L${labels++}`;
  const published = (page: string): string => (hasRewrites ? page.replace(/^parts\/(\w+)/, '$1') : page);
  const urlOf = (from?: string): string => {
    const page = pick([...PAGES.map(published), ...PAGES, 'none', 'kinds/green', 'kinds/red']);
    const path =
      from !== undefined && below(2) ? `./${posix.relative(posix.dirname(published(from)), page)}` : `/${page}`;
    return pick([path, `${path}.md`, `${path}.html`, path.replace(/index$/, ''), path.replace(/(?<=\w)\/index$/, '')]);
  };
  const linkIn = (page: string): string =>
    pick([
      `[${label()}](${urlOf(page)})`,
      `[${label()}](${urlOf(page)})`,
      `[${label()}](${urlOf(page)}#${pick(FRAGMENTS)})`,
      `[${label()}](#${pick(FRAGMENTS)})`,
      `<a href="${base}${urlOf().slice(1)}">${label()}</a>`,
      `[${label()}](${pick(['/menu.txt', '/none.txt', '/guide/notes.txt'])})`,
    ]);
  for (const [i, page] of PAGES.entries()) {
    const home = `---\nlayout: home\nhero:\n  actions:\n${[1, 2, 3, 4].map(() => `  - { text: ${label()}, link: "${urlOf(page)}" }\n`).join('')}---\n`;
    const extra = pick(['', '<Maker />', '<!--@include: @/drafts/part.md#top-->', '<!--@include: @/drafts/part.md-->']);
    const body = [...TITLES.map((title) => `## ${title}`), ...Array.from({ length: 25 }, () => linkIn(page)), extra];
    files[`docs/${source}${page}.md`] = `${page === 'index' ? home : ''}# P${i}\n\n${body.join('\n\n')}\n`;
  }
  files[`docs/${source}drafts/part.md`] =
    `<!-- #region top -->\n## Inside\n\n[${label()}](${urlOf()})\n<!-- #endregion top -->\n\n## Outside\n`;
  files[`docs/${source}kinds/[kind].md`] = '# P50\n';
  files[`docs/${source}kinds/[kind].paths.js`] =
    "export default { paths: () => ['green', 'black'].map((kind) => ({ params: { kind } })) };\n";
  files[`docs/${source}public/menu.txt`] = 'P60\n';
  files[`docs/${source}guide/notes.txt`] = 'P61\n';
  const items = (links: string[]): string =>
    links.map((link) => `  { text: '${label()}', link: '${link}' },\n`).join('');
  files['docs/.vitepress/menus.mjs'] =
    `export const nav = [\n${items([urlOf(), urlOf(), urlOf(), '/guide/tea'])}];\n` +
    `export const sidebar = {\n'/guide/': { base: '/guide/', items: [\n${items(['tea', 'deep/pot', 'none'])}] },\n` +
    `'/about': [{ base: '/guide/deep/p', items: [\n${items(['ot', 'an'])}] }],\n};\n`;
  const settings = [
    `base: '${base}', srcDir: './${source}', srcExclude: ['drafts/**'], ignoreDeadLinks: true, cleanUrls: ${below(2) === 0}`,
    ...(hasRewrites ? ["rewrites: { 'parts/:name/:rest*': ':name/:rest*' }"] : []),
    ...(below(3) ? [] : ["markdown: { anchor: { slugify: (text) => text.trim().replace(/\\W+/g, '-') } }"]),
    'themeConfig: { nav, sidebar }',
  ];
  files['docs/.vitepress/config.mjs'] =
    `import { nav, sidebar } from './menus.mjs';\nexport default {\n${settings.join(',\n')},\n};\n`;
  files['docs/.vitepress/theme/Maker.vue'] = '<template><p id="made">Made</p></template>\n';
  files['docs/.vitepress/theme/index.js'] =
    "import Theme from 'vitepress/theme';\nimport Maker from './Maker.vue';\nexport default { extends: Theme, enhanceApp: ({ app }) => app.component('Maker', Maker) };\n";
  files['package.json'] = '{ "type": "module", "devDependencies": { "vitepress": "^1" } }\n';
  const [from, to] = pick(MOVES);
  return { files, base, move: [`docs/${source}${from}`, `docs/${source}${to}`] };
}

const scaffold: Scaffold = {
  create(folder) {
    // `vitepress init` asks for these options on a terminal.
    const options = { root: 'docs', title: 'Trial', theme: 'default theme', useTs: true, injectNpmScripts: true };
    const module = pathToFileURL(join(modulesOf('vitepress'), 'vitepress/dist/node/index.js'));
    run(folder, 'node', '-e', `import('${module}').then(({ scaffold }) => scaffold(${JSON.stringify(options)}))`);
  },
  pages: 'docs',
  component: { declaration: "<script setup>\nconst pot = { heat: 'Hot' };\n</script>", use: '{{ pot.heat }}' },
  destinations: (page) => [`./${page}`, `/${posix.parse(page).name}`],
  build: (folder) => trial.build(folder),
};

export const trial: Trial = {
  program: 'vitepress',
  write,
  scaffold,
  build(folder) {
    linkModules(folder, 'vitepress');
    run(folder, 'vitepress', 'build', 'docs');
    return join(folder, 'docs/.vitepress/dist');
  },
};
