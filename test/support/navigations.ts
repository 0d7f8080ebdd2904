// The same book in each generator's way: Z, then a group "Brew" with B and A.
const pages = (folder, extension = '.md', head = (title) => `# ${title}\n`) =>
  Object.fromEntries(['z', 'b', 'a'].map((name) => [`${folder}${name}${extension}`, head(name.toUpperCase())]));
const titled = (title) => `---\ntitle: ${title}\n---\n`;
const adoc = (title) => `= ${title}\n`;

/** `file` holds the navigation, and `folder` the pages. */
const site = (file, text, folder, others = {}, extension = '.md', head = undefined) => ({
  file,
  path: (name) => `${folder}${name}${extension}`,
  head: head ?? ((title) => `# ${title}\n`),
  files: { ...pages(folder, extension, head), ...others, [file]: text },
});

export const NAVIGATIONS = {
  mkdocs: site(
    'mkdocs.yml',
    'site_name: Tea\nnav:\n  - Start: z.md # first\n  - Brew:\n      - b.md\n      - a.md\ntheme: material\n',
    'docs/',
  ),
  zensical: site(
    'zensical.toml',
    '[project]\nsite_name = "Tea"\nnav = [\n  { "Start" = "z.md" },\n  { "Brew" = ["b.md", "a.md"] },\n]\n',
    'docs/',
  ),
  mdbook: site('src/SUMMARY.md', '# Summary\n\n- [Start](z.md)\n- [Brew]()\n  - [B](b.md)\n  - [A](a.md)\n', 'src/', {
    'book.toml': '[book]\ntitle = "Tea"\n',
  }),
  quarto: site(
    '_quarto.yml',
    'book:\n  chapters:\n    - href: z.qmd\n      text: Start\n    - part: Brew\n      chapters:\n        - b.qmd\n        - a.qmd\n',
    '',
    {},
    '.qmd',
  ),
  vuepress: site(
    'docs/.vuepress/config.js',
    "module.exports = { themeConfig: { sidebar: [{ title: 'Start', path: '/z' }, { title: 'Brew', children: ['/b', '/a'] }] } };\n",
    'docs/',
  ),
  gitbook: site('SUMMARY.md', '# Summary\n\n* [Start](z.md)\n* Brew\n  * [B](b.md)\n  * [A](a.md)\n', '', {
    '.gitbook.yaml': '',
  }),
  docusaurus: site(
    'sidebars.js',
    `module.exports = {
  docs: [
    { type: 'doc', id: 'z', label: 'Start', key: 'z' },
    {
      type: 'category',
      label: 'Brew',
      items: ['b', 'a'],
    },
  ],
};
`,
    'docs/',
    {
      'docusaurus.config.js':
        "module.exports = { presets: [['classic', { docs: { sidebarPath: './sidebars.js' } }]] };",
    },
  ),
  vitepress: site(
    'docs/.vitepress/config.ts',
    `export default { themeConfig: { nav: [{ text: 'Top', link: '/a' }], sidebar: sidebar() } }
function sidebar() {
  return [
    { text: 'Start', link: '/z' },
    { text: 'Brew', items: [{ text: 'B', link: '/b' }, { text: 'A', link: '/a' }] }
  ]
}
`,
    'docs/',
  ),
  starlight: site(
    'astro.config.mjs',
    `import starlight from '@astrojs/starlight';
export default { integrations: [starlight({ sidebar: [
\t{ label: "Start", slug: "z" },
\t{ label: "Brew", items: ["b", "a"] },
] })] };
`,
    'src/content/docs/',
    {},
    '.md',
    titled,
  ),
  'jupyter book': site('_toc.yml', 'root: z\nparts:\n- caption: Brew\n  chapters:\n  - file: b\n  - file: a\n', '', {
    'z.md': '# Start\n',
  }),
  sphinx: site(
    'z.rst',
    'Start\n=====\n\n.. toctree::\n   :caption: Brew\n\n   B <b>\n   a\n',
    '',
    { 'conf.py': 'project = "Tea"\nextensions = []\nroot_doc = "z"\n' },
    '.rst',
    (title) => `${title}\n===\n`,
  ),
  antora: site(
    'modules/ROOT/nav.adoc',
    '* xref:z.adoc[Start]\n* Brew\n** xref:b.adoc[]\n** xref:a.adoc[]\n',
    'modules/ROOT/pages/',
    { 'antora.yml': 'name: tea\nversion: ~\nnav:\n- modules/ROOT/nav.adoc\n' },
    '.adoc',
    adoc,
  ),
  jekyll: site(
    '_data/navigation.yml',
    '- title: Start\n  url: /z.html\n- title: Brew\n  children:\n    - title: B\n      url: /b.html\n    - title: A\n      url: /a.html\n',
    '',
    { '_config.yml': 'title: Tea\ntheme: minima\n' },
    '.md',
    titled,
  ),
  mintlify: site(
    'docs.json',
    '{\n  "colors": { "primary": "#000" },\n  "navigation": {\n    "pages": [\n      "z",\n      { "group": "Brew", "pages": ["b", "a"] }\n    ]\n  }\n}\n',
    '',
    { 'z.mdx': titled('Start') },
    '.mdx',
    titled,
  ),
  docsify: site('_sidebar.md', '* [Start](z.md)\n* Brew\n    * [B](b.md)\n    * [A](a.md)\n', '', {
    'index.html': '<script>window.$docsify = { loadSidebar: true }</script>',
  }),
  docfx: site('toc.yml', '- href: z.md\n  name: Start\n- name: Brew\n  items:\n  - href: b.md\n  - href: a.md\n', '', {
    'docfx.json': '{ "build": { "content": [{ "files": ["**.md", "**.yml"] }] } }',
  }),
  documenter: site(
    'docs/make.jl',
    'makedocs(\n    pages = [\n        "Start" => "z.md",\n        "Brew" => Any["b.md", "a.md"],\n    ],\n)\n',
    'docs/src/',
  ),
};

/** Those without groups in one file: Z, B, A. */
export const FLAT_NAVIGATIONS = {
  nextra: site('content/_meta.js', "export default {\n  z: 'Start',\n  b: { title: 'B' },\n  a: ''\n}\n", 'content/', {
    'next.config.mjs': "import nextra from 'nextra';\n",
  }),
  fumadocs: site('content/docs/meta.json', '{ "pages": ["z", "b", "a"] }\n', 'content/docs/', {
    'source.config.ts': "import 'fumadocs-mdx/config';\n",
    'content/docs/z.md': '# Start\n',
  }),
  'awesome-pages': site('docs/.pages', 'nav:\n  - Start: z.md\n  - b.md\n  - a.md\n', 'docs/', {
    'mkdocs.yml': 'site_name: Tea\nplugins: [awesome-pages]\n',
  }),
  exdoc: site(
    'mix.exs',
    'def project do\n  [docs: [extras: [{"guides/z.md", title: "Start"}, "guides/b.md", "guides/a.md"]]]\nend\n',
    'guides/',
  ),
  book: site('z.adoc', '= Start\n\ninclude::b.adoc[leveloffset=+1]\n\ninclude::a.adoc[]\n', '', {}, '.adoc', adoc),
};

export const outlineOf = (entries) =>
  entries.map(({ title, children }) => (children.length > 0 ? `${title}(${outlineOf(children)})` : title)).join(' ');
