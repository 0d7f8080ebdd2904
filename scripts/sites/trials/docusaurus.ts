// Needs `docusaurus` on PATH, installed beside create-docusaurus, what that writes into `package.json`, and the client
// redirects plugin.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { linkModules, type Random, replaceIn, run, type Sample, type Scaffold, type Trial } from '../trial.ts';

interface Source {
  path: string;
  /** Without the base. */
  url: string;
  fields?: string;
}

const LINKS_A_PAGE = 24;
const FRAGMENTS = [
  '',
  '',
  '',
  '',
  '#water',
  '#own',
  '#noted',
  '#title',
  '#title-1',
  '#shared',
  '#box',
  '#raw',
  '#gone',
];
const HEADINGS = ['## Water', '## Long one {#own}', '## Other {/* #noted */}', '## Title', '<h2>Raw</h2>', '<Box />'];

function sourcesOf(docs: string, route: string): Source[] {
  const doc = (path: string, url: string, fields?: string): Source => ({
    path: `${docs}/${path}`,
    url: `${route}/${url}`,
    fields,
  });
  return [
    doc('intro.md', 'intro'),
    doc('01-drinks/index.md', 'drinks'),
    doc('01-drinks/02-tea.mdx', 'drinks/tea'),
    doc('01-drinks/milk.md', 'drinks/cow', 'id: cow'),
    doc('01-drinks/juice.md', 'fruit', 'slug: /fruit'),
    doc('01-drinks/cold/cold.md', 'drinks/cold'),
    doc('01-drinks/cold/ice.md', 'drinks/frozen', 'slug: ../frozen'),
    doc('food/1.2-rice.md', 'food/1.2-rice'),
    doc('food/3-soup.md', 'food/3-soup', 'parse_number_prefixes: false'),
    doc('food/README.md', 'food'),
    doc('food/draft.md', 'food/draft', 'draft: true'),
    { path: 'web/versioned_docs/version-1.0/intro.md', url: `${route}/1.0/intro` },
    { path: 'web/i18n/de/docusaurus-plugin-content-docs/current/01-drinks/02-tea.mdx', url: `/de${route}/drinks/tea` },
    { path: 'web/more/help.md', url: '/more/help' },
    { path: 'web/blog/2020-01-02-news.md', url: '/blog/2020/01/02/news' },
    { path: 'web/blog/2021-03-04-trip/index.md', url: '/blog/away', fields: 'slug: away' },
    { path: 'web/src/pages/about/index.md', url: '/about' },
  ];
}

function write({ below, pick }: Random): Sample {
  const [docs, route, base] = [pick(['docs', 'web/docs']), pick(['/docs', '', '/guide']), pick(['/', '/cafe/'])];
  const sources = sourcesOf(docs, route);
  const assets = [`${docs}/01-drinks/menu.pdf`, 'web/public/map.pdf'];
  const others = ['/old', '/shop', '/blog/archive', '/map.pdf', '/gone', `${route}/category/drinks`];
  const destination = (from: Source): string => {
    const [to, fragment] = [pick(sources), pick(FRAGMENTS)];
    const [folder, dot] = [posix.dirname(from.path), pick(['', './'])];
    return pick([
      () => dot + posix.relative(folder, to.path) + fragment,
      () => dot + posix.relative(folder, to.path) + fragment,
      () => pick(['/', '']) + posix.relative(docs, to.path).replace(/^(?:\.\.\/)+/, '') + fragment,
      () => `@site/${posix.relative('web', to.path)}`,
      () => to.url + pick(['', '/']) + fragment,
      () => base.slice(0, -1) + to.url + fragment,
      () => dot + (posix.relative(from.url, to.url) || 'x') + fragment,
      () => dot + (posix.relative(posix.dirname(from.url), to.url) || 'x') + fragment,
      () => fragment || '#water',
      () => pick(others),
      () => pick([posix.relative(folder, pick(assets)), 'pathname:///map.pdf', 'pathname:///gone.pdf']),
    ])();
  };
  let labels = 0;
  const linkIn = (from: Source): string => {
    const [label, to] = [`L${labels++}`, destination(from)];
    const isUrl = /^\/[^.]*$/.test(to);
    return isUrl && below(4) === 0 ? `<Link to="${to}">${label}</Link>` : `[${label}](${to})`;
  };
  const pages = sources.map((source, mark) => {
    const partial = posix.relative(posix.dirname(source.path), `${docs}/01-drinks/_shared.mdx`);
    const blocks = [
      `---\n${source.fields ?? 'description: None'}\n---`,
      `import Link from '@docusaurus/Link';\nimport Box from '@site/src/Box';\nimport Shared from './${partial}';`,
      source.path.includes('/blog/') ? '# News' : '# Title',
      `P${mark}`,
      ...HEADINGS.filter(() => below(3) > 0),
      '<Shared />',
      ...Array.from({ length: LINKS_A_PAGE }, () => linkIn(source)),
    ];
    return [source.path, `${blocks.join('\n\n')}\n`];
  });
  const docsOptions = {
    path: posix.relative('web', docs),
    routeBasePath: route || '/',
    sidebarPath: './sidebars.js',
    lastVersion: 'current',
  };
  const config = {
    title: 'Trial',
    url: 'https://example.com',
    baseUrl: base,
    trailingSlash: pick([undefined, true, false]),
    onBrokenLinks: 'ignore',
    onBrokenAnchors: 'ignore',
    markdown: { hooks: { onBrokenMarkdownLinks: 'ignore' } },
    future: { faster: { swcJsLoader: true, rspackBundler: true, mdxCrossCompilerCache: true } },
    staticDirectories: ['public'],
    i18n: { defaultLocale: 'en', locales: ['en', 'de'] },
    presets: [['classic', { docs: docsOptions, blog: { onUntruncatedBlogPosts: 'ignore' } }]],
    plugins: [
      ['content-docs', { id: 'more', path: 'more', routeBasePath: 'more' }],
      ['client-redirects', { redirects: [{ from: '/old', to: `${route}/drinks/tea` }] }],
    ],
    themeConfig: { navbar: { items: [{ type: 'doc', docId: 'drinks/tea', label: 'Tea' }] } },
  };
  const category = { type: 'category', label: 'Drinks', link: { type: 'generated-index' }, items: ['drinks/cow'] };
  const sidebars = { main: ['intro', category, { Cold: [{ type: 'autogenerated', dirName: '01-drinks/cold' }] }] };
  const files = {
    ...Object.fromEntries([...pages, ...assets.map((path) => [path, path])]),
    [`${docs}/01-drinks/_shared.mdx`]: '## Shared\n',
    'web/docusaurus.config.js': `module.exports = ${JSON.stringify(config, null, 2)};\n`,
    'web/sidebars.js': `module.exports = ${JSON.stringify(sidebars, null, 2)};\n`,
    'web/package.json': '{}\n',
    'web/versions.json': '["1.0"]\n',
    'web/src/Box.js': 'export default () => <div id="box" />;\n',
    'web/src/pages/shop.js': 'export default () => <p>P99</p>;\n',
  };
  return { files, base, move: [`${docs}/01-drinks`, `${docs}/${pick(['brews', 'food/04-brews'])}`] };
}

/** With `trailingSlash: true`, Docusaurus puts a slash after the files that it bundles. No source is at fault there. */
function mendBundledLinks(out: string): void {
  for (const name of readdirSync(out, { recursive: true, encoding: 'utf8' }).filter((one) => one.endsWith('.html'))) {
    const path = join(out, name);
    writeFileSync(path, readFileSync(path, 'utf8').replace(/(\/assets\/files\/[^"/]+)\/"/g, '$1"'));
  }
}

const scaffold: Scaffold = {
  create(folder) {
    run(folder, 'create-docusaurus', 'web', 'classic', '--javascript', '--skip-install', '--package-manager', 'npm');
    const strict = "onBrokenAnchors: 'throw',\n  markdown: { hooks: { onBrokenMarkdownLinks: 'throw' } },";
    replaceIn(folder, 'web/docusaurus.config.js', /onBrokenLinks/, `${strict}\n  plugins: ['client-redirects'],\n  $&`);
  },
  pages: 'web/docs',
  extensions: ['.md', '.md', '.mdx'],
  destinations: (page) => [`./${page}`, `/docs/${posix.parse(page).name}`],
  isMdx: true,
  component: { declaration: "import Box from '@theme/Admonition';", use: '<Box type="tip">Hot.</Box>' },
  redirects: true,
  build: (folder) => trial.build(folder),
};

export const trial: Trial = {
  program: 'docusaurus',
  write,
  scaffold,
  build(folder) {
    linkModules(folder, 'docusaurus');
    run(join(folder, 'web'), 'docusaurus', 'build', '--no-minify');
    mendBundledLinks(join(folder, 'web/build'));
    return join(folder, 'web/build');
  },
};
