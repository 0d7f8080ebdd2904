// A small site of every kind, with the settings, front matter and syntax that bear on its links.

export interface SampleSite {
  /** What `litdoc sites` calls it at the start, or null where it lists nothing. Default: the sample's name. */
  generator?: string | null;
  /** The folder of its pages. */
  folder: string;
  /** Default: `md`. */
  extension?: string;
  /** The page that stands for a folder. Default: `index`. */
  index?: string;
  /** The first is the file of settings, and `@@` is where the options that are on stand in it. */
  files: Record<string, string>;
  options?: string[];
  remote?: string;
  /** Destinations. The pages are `a`, `b`, `sub/c` and the index of `sub`. */
  urls: string[];
  /** Links in the generator's own syntax. */
  links?: string[];
  /** Lines of front matter. */
  matter?: string[];
  /** Blocks that make anchors. */
  blocks?: string[];
  /** Blocks that take in `part`, which is beside the pages, or `shared/part`. */
  includes?: string[];
}

const BY_PATH = ['a.md', 'b.md', 'sub/c.md', 'sub/', '/docs/a.md'];
const BY_ROUTE = ['/a', '/b/', '/sub/c', '/sub/', '/moved', './a.md'];
const WIKI = { urls: ['a', 'B', 'c', 'sub/c', 'moved'], links: ['[[a]]', '[[x|c]]', '[[part]]'] };
const NOTES = { urls: BY_PATH, links: ['[[a#One]]', '[[c]]', '[[moved]]', '[[b#^two]]'], includes: ['![[part]]'] };
const IMPORTS = ["import Part from './part.mdx'\n\n<Part />", "import Other from '../shared/part.mdx'\n\n<Other />"];
const ASCIIDOC = {
  extension: 'adoc',
  matter: [
    ':idprefix:',
    ':idprefix: x-',
    ':idseparator: -',
    ':imagesdir: sub',
    ':part: part',
    ':page-aliases: moved.adoc',
  ],
};
const RULES = ['"rules": { "lost-url": "error", "orphan-page": "warning" },', '"exclude": ["docs/b.*"],'];
const OWN_CONFIG = { '.litdoc.json': '{ @@ "encoding": "windows-1252" }' };
const region = (open) => `<!-- litdoc:${open} -->\n<!-- /litdoc -->`;

export const SAMPLE_SITES: Record<string, SampleSite> = {
  github: {
    generator: null,
    folder: 'docs',
    files: OWN_CONFIG,
    options: [...RULES, '"site": "gitlab",', '"mounts": { "/": "docs" },', '"ignoreLinks": ["b.md*"],'],
    remote: 'https://github.com/tea/pot.git',
    urls: [...BY_PATH, '/a.md', 'https://github.com/tea/pot/blob/main/docs/a.md'],
  },
  gitlab: { generator: null, folder: 'docs', files: { '.gitlab-ci.yml': '' }, urls: BY_PATH },
  bitbucket: {
    generator: null,
    folder: 'docs',
    files: {},
    remote: 'https://bitbucket.org/tea/pot.git',
    urls: BY_PATH,
    links: ['[x](a.md#markdown-header-one)'],
  },
  'github-wiki': { ...WIKI, folder: '.', files: { '_Sidebar.md': '[[a]]\n', 'Home.md': '' } },
  'gitlab-wiki': {
    ...WIKI,
    folder: '.',
    files: { '.gitlab/redirects.yml': 'old: b\n@@' },
    options: ['moved: a'],
    remote: 'https://gitlab.com/tea/pot.wiki.git',
  },
  antora: {
    ...ASCIIDOC,
    folder: 'modules/ROOT/pages',
    files: { 'antora.yml': 'name: docs\n@@', 'modules/ROOT/nav.adoc': '* xref:a.adoc[]\n* xref:b.adoc#_one[]\n' },
    options: ['nav: [modules/ROOT/nav.adoc]', 'version: "2"', "asciidoc: { attributes: { idprefix: '', part: b } }"],
    urls: ['a.adoc', 'ROOT:b.adoc', 'docs:ROOT:sub/c.adoc', '2@a.adoc', 'm:a.adoc', 'moved.adoc'],
    includes: ['include::page$part.adoc[]', 'include::./part.adoc[tag=t]', 'include::./{part}.adoc[]'],
  },
  book: {
    ...ASCIIDOC,
    generator: null,
    folder: 'docs',
    files: {
      'docs/book.adoc': '= Book\n@@\n\ninclude::a.adoc[]\n\ninclude::links-4.adoc[]\n\ninclude::links-5.adoc[]\n',
    },
    options: [':idprefix: x-', ':part: b', '\ninclude::b.adoc[]\n'],
    urls: ['a.adoc', 'b.adoc', 'sub/c.adoc', 'book.adoc'],
    links: ['<<_one>>', '<<two>>', '<<x-one>>'],
    includes: ['include::part.adoc[]', 'include::{part}.adoc[]', 'include::../shared/part.adoc[tag=t]'],
  },
  conventions: {
    folder: 'docs',
    files: { '.litdoc.json': '{ "sites": [{ @@ "folder": "docs", "urls": "html" }] }' },
    options: ['"base": "/sub/",', '"slugs": "python-markdown",', '"open": ["/moved"],', '"static": ["shared"],'],
    urls: ['/a.html', '/b/', '/sub/c.html', '/sub/', '/moved', '/part.md'],
  },
  docc: {
    folder: 'Sources/Tea/Tea.docc',
    files: { 'Sources/Tea/Pot.swift': '/// See <doc:a>.\n@@' },
    options: ['public struct Moved {}'],
    urls: ['doc:a', 'doc:b', 'doc:c', 'doc:Moved'],
    links: ['<doc:a#One>', '<doc:part>'],
  },
  docfx: {
    folder: 'docs',
    files: {
      'docfx.json': '{ "build": { "content": [{ @@ "files": ["**/*.md", "**/toc.yml"] }] } }',
      'docs/toc.yml': '- href: a.md\n',
    },
    options: ['"exclude": ["docs/b.md"],', '"src": "docs",', '"dest": "out",'],
    urls: ['a.md', '~/docs/b.md', 'sub/c.html', 'xref:moved'],
    matter: ['uid: moved'],
    includes: ['[!INCLUDE [x](part.md)]', '[!INCLUDE [x](../shared/part.md)]'],
  },
  docsify: {
    folder: 'docs',
    index: 'README',
    files: {
      'docs/index.html': '<script>window.$docsify = { @@ loadSidebar: true }</script>',
      'docs/_sidebar.md': '- [a](a.md)\n',
    },
    options: ['relativePath: true,', "basePath: 'sub/',", "alias: { '/moved': '/a' },"],
    urls: BY_ROUTE,
    blocks: ['## Other :id=two'],
    includes: ["[x](part.md ':include')"],
  },
  doxygen: {
    folder: 'docs',
    files: { Doxyfile: 'INPUT = docs src\n@@', 'src/k.h': '/** @anchor Moved */\nclass Kettle {};\n' },
    options: ['RECURSIVE = YES', 'EXCLUDE = docs/b.md', 'TAGFILES = other.tag'],
    urls: ['a.md', 'docs/b.md', 'sub/c.md', 'md_docs_2a.html'],
    links: ['\\ref two', '[x](#Moved)', '[x](@ref Kettle)', '[x](#two)'],
    blocks: ['\\anchor tea'],
  },
  gitbook: {
    folder: 'docs',
    index: 'README',
    files: { '.gitbook.yaml': 'root: docs\n@@', 'docs/SUMMARY.md': '* [a](a.md)\n' },
    options: ['redirects: { moved: b.md }'],
    urls: BY_PATH,
    links: ['{% content-ref url="b.md" %}'],
    blocks: ['{% tab title="Two" %}'],
    includes: ['{% include "part.md" %}'],
  },
  pkgdown: {
    folder: 'vignettes',
    extension: 'Rmd',
    files: { '_pkgdown.yml': 'articles: [{ contents: [a, sub/c] }]\n@@', DESCRIPTION: 'Package: tea\n' },
    options: ['url: https://example.com/tea', 'redirects: [[articles/moved.html, articles/a.html]]'],
    urls: ['a.html', 'b.Rmd', 'sub/c.html', '/articles/b.html', 'moved.html'],
  },
  quarto: {
    folder: 'docs',
    extension: 'qmd',
    files: { 'docs/_quarto.yml': 'website: { sidebar: { contents: [a.qmd, sub/*] } }\n@@' },
    options: ['book: { chapters: [a.qmd, b.qmd, links-5.qmd] }', 'project: { render: ["!b.qmd"] }'],
    urls: ['a.qmd', 'b.html', '/sub/c.qmd', 'sub/', 'moved.html'],
    links: ['@sec-tea [x](#two)'],
    matter: ['aliases: [/moved.html]', 'output-file: moved.html'],
    blocks: ['## Tea {#sec-tea}'],
    includes: ['{{< include /part.qmd >}}'],
  },
  vuepress: {
    folder: 'docs',
    index: 'README',
    files: { 'docs/.vuepress/config.js': "module.exports = { @@ themeConfig: { sidebar: { '/sub/': ['c'] } } }" },
    options: ["base: '/docs/',", "theme: 'blog',"],
    urls: BY_ROUTE,
    matter: ['permalink: /moved/'],
  },
  documenter: {
    folder: 'docs/src',
    files: { 'docs/make.jl': 'using Documenter\n@@\nmakedocs(sitename = "Tea", pages = ["a.md"])\n' },
    options: ['cp("../README.md", "src/moved.md")'],
    urls: ['a.md', 'b.md', 'sub/c.md', 'moved.md'],
    links: ['[One](@ref)', '[x](@ref two)'],
    blocks: ['## [Other](@id two)'],
  },
  docusaurus: {
    folder: 'docs',
    extension: 'mdx',
    files: {
      'docusaurus.config.js':
        "export default { presets: [['classic', { docs: { @@ sidebarPath: './sidebars.js' } }]] };",
      'sidebars.js': "export default { main: ['a', 'sub/c'] };",
    },
    options: ["routeBasePath: '/',", "exclude: ['b.mdx'],", "path: 'docs/sub',"],
    urls: ['/docs/a', '/b', 'sub/c', '/docs/sub', '/docs/moved', './b.mdx'],
    matter: ['slug: /moved', 'id: moved', 'draft: true'],
    includes: IMPORTS,
  },
  eleventy: {
    folder: 'docs',
    files: {
      'eleventy.config.js': "export default function (config) {\n@@\nreturn { dir: { input: 'docs' } };\n}",
      'docs/sub/sub.json': '{}',
    },
    options: ["config.addPassthroughCopy('shared');", 'config.addPlugin(IdAttributePlugin);'],
    urls: [...BY_ROUTE, '/shared/part.md'],
    matter: ['permalink: /moved/', 'permalink: false'],
    includes: ['{% include "./part.md" %}'],
  },
  exdoc: {
    folder: 'docs',
    files: {
      'mix.exs':
        'defmodule Tea.MixProject do\n  def project, do: [docs: [extras: [@@ "docs/a.md", "docs/links-0.md", "docs/links-1.md", "docs/links-2.md"]]]\nend\n',
    },
    options: ['"docs/b.md",', '{"docs/sub/c.md", filename: "moved"},'],
    urls: ['a.html', 'b.html', 'moved.html', 'c.md'],
  },
  foam: { ...NOTES, folder: '.', files: { '.vscode/foam.json': '{}' } },
  fumadocs: {
    folder: 'content/docs',
    extension: 'mdx',
    files: {
      'next.config.mjs': 'export default { @@ };',
      'source.config.ts':
        "import { defineDocs } from 'fumadocs-mdx/config';\nexport const docs = defineDocs({ dir: 'content/docs' });",
      'lib/source.ts': "export const source = loader({ baseUrl: '/docs', source: docs.toFumadocsSource() });",
      'content/docs/meta.json': '{ "pages": ["a", "sub"] }',
    },
    options: ["basePath: '/base',", "redirects: async () => [{ source: '/moved', destination: '/docs/a' }],"],
    urls: ['/docs/a', '/docs/sub', '/docs/sub/c', '/moved', './b.mdx'],
    blocks: ['## Other [#two]'],
    includes: ['<include>./part.mdx</include>'],
  },
  hugo: {
    folder: 'content',
    index: '_index',
    files: {
      'hugo.toml': 'baseURL = "https://example.com/"\n@@',
      'layouts/shortcodes/part.html': '{{ (site.GetPage (.Get 0)).RenderShortcodes }}',
    },
    options: [
      'uglyURLs = true',
      'markup.goldmark.parser.autoDefinitionTermID = true',
      'markup.goldmark.parser.autoHeadingIDType = "blackfriday"',
      'markup.goldmark.parser.attribute.title = false',
      'permalinks.sub = "/moved/"',
      'ignoreFiles = ["b.md"]',
    ],
    urls: ['/a/', '/b/', '/sub/c/', '../sub/', '/moved/', '/a.html'],
    links: ['[x]({{< ref "a#one" >}})', '[x]({{< relref "c.md" >}})'],
    matter: ['url: /moved/', 'slug: moved', 'aliases: [/moved/]', 'draft: true', 'cascade: { draft: true }'],
    includes: ['{{% part "part" %}}', '{{% include "shared/part.md" %}}'],
  },
  inferred: {
    folder: 'docs',
    files: { ...OWN_CONFIG, 'package.json': '{ "scripts": { "build": "press docs" } }' },
    options: [RULES[0], '"site": "github",'],
    urls: ['../a/', '../b/', '../sub/c/', '../sub/', '../moved/'],
    matter: ['slug: moved', 'permalink: /moved/'],
  },
  jekyll: {
    folder: '.',
    files: {
      '_config.yml': 'title: Tea\n@@',
      '_posts/2020-01-01-p.md': '---\n---\n# One\n',
      '_includes/note.md': '## Two\n',
    },
    options: [
      'permalink: pretty',
      'baseurl: /sub',
      'exclude: [b.md]',
      'plugins: [jekyll-redirect-from]',
      'kramdown: { auto_ids: false }',
    ],
    urls: ['/a.html', '/b/', 'sub/c', '/sub/', '/moved.html', 'a.md'],
    links: ['[x]({% post_url 2020-01-01-p %})', '[x]({% link b.md %}#one)'],
    matter: ['permalink: /moved.html', 'redirect_from: /moved.html', 'published: false'],
    includes: ['{% include_relative part.md %}', '{% include note.md %}'],
  },
  mdbook: {
    folder: 'src',
    index: 'README',
    files: {
      'book.toml': 'book.title = "Tea"\n@@',
      'src/SUMMARY.md': ['a', 'b', 'sub/README', 'links-0', 'links-1', 'links-2', 'links-3']
        .map((name) => `- [x](${name}.md)\n`)
        .join(''),
    },
    options: [
      'book.src = "src/sub"',
      'output.html.redirect."/moved.html" = "a.html"',
      'build.use-default-preprocessors = false',
    ],
    urls: ['a.md', 'b.html', 'sub/index.html', 'moved.html', 'sub/c.md'],
    includes: ['{{#include part.md}}', '{{#include ../shared/part.md:1:3}}'],
  },
  mintlify: {
    folder: '.',
    extension: 'mdx',
    files: { 'docs.json': '{ @@ "navigation": { "pages": ["a", "sub/c"] }, "colors": { "primary": "#000" } }' },
    options: ['"redirects": [{ "source": "/moved", "destination": "/a" }],'],
    urls: BY_ROUTE,
    includes: ["import Part from '/shared/part.mdx'\n\n<Part />"],
  },
  mkdocs: {
    folder: 'docs',
    files: { 'mkdocs.yml': 'site_name: Tea\n@@' },
    options: [
      'use_directory_urls: false',
      'nav: [a.md, sub/c.md]',
      'exclude_docs: b.md',
      'markdown_extensions: [attr_list, pymdownx.snippets, { toc: { separator: _ } }]',
      'plugins: [{ redirects: { redirect_maps: { moved.md: a.md } } }, include-markdown]',
    ],
    urls: ['a.md', 'b.md', '../sub/c/', 'sub/index.md', '../moved/', '../README.md'],
    includes: ['--8<-- "shared/part.md"', '{% include-markdown "./part.md" %}'],
  },
  nextra: {
    folder: 'pages',
    extension: 'mdx',
    files: {
      'next.config.mjs': "import nextra from 'nextra';\nexport default nextra({})({ @@ });",
      'pages/_meta.json': '{ "a": "A" }',
    },
    options: ["basePath: '/sub',", "redirects: async () => [{ source: '/moved', destination: '/a' }],"],
    urls: BY_ROUTE,
    blocks: ['## Other [#two]'],
    includes: IMPORTS,
  },
  obsidian: {
    ...NOTES,
    folder: '.',
    files: { '.obsidian/app.json': '{ @@ "alwaysUpdateLinks": true }' },
    options: ['"attachmentFolderPath": "sub",'],
    matter: ['aliases: [moved]'],
    blocks: ['Words. ^two'],
  },
  sphinx: {
    folder: 'docs',
    extension: 'rst',
    files: { 'docs/conf.py': "project = 'Tea'\n@@", 'docs/index.rst': '.. toctree::\n\n   a\n   sub/c\n' },
    options: [
      "exclude_patterns = ['b.rst']",
      "extensions = ['sphinx.ext.autosectionlabel']",
      "rst_prolog = '.. _moved:'",
    ],
    urls: ['a.html', 'sub/c.html'],
    links: [':doc:`b`', ':doc:`/sub/c`', ':ref:`two`', ':ref:`One`', ':ref:`moved`'],
    matter: [':orphan:'],
    includes: ['.. include:: part.rst', '.. include:: ../shared/part.rst'],
  },
  myst: {
    generator: 'sphinx',
    folder: 'docs',
    files: { 'docs/conf.py': "extensions = ['myst_parser']\n@@", 'docs/index.md': '```{toctree}\na\nsub/c\n```\n' },
    options: ['myst_heading_anchors = 2', "myst_enable_extensions = ['attrs_block']", "exclude_patterns = ['b.md']"],
    urls: ['a.md', 'b', '/sub/c.md', 'project:a.md'],
    links: ['{ref}`two`', '{doc}`b`', '[x](#two)'],
    matter: ['myst: { heading_anchors: 0 }'],
    blocks: ['(two)=\n## Other', '{#two}\nWords.'],
    includes: ['```{include} part.md\n```', '```{include} ../shared/part.md\n```'],
  },
  starlight: {
    folder: 'src/content/docs',
    extension: 'mdx',
    files: {
      'astro.config.mjs':
        "import starlight from '@astrojs/starlight';\nexport default { @@ integrations: [starlight({ sidebar: ['a'] })] };",
    },
    options: ["base: '/sub',", "redirects: { '/moved': '/a' },", "trailingSlash: 'always',"],
    urls: BY_ROUTE,
    matter: ['slug: moved', 'draft: true'],
    includes: IMPORTS,
  },
  terraform: {
    folder: 'docs/resources',
    files: { 'go.mod': '@@\n', 'terraform-registry-manifest.json': '{}' },
    options: ['module example.com/terraform-provider-tea'],
    urls: ['a', 'b.html', 'sub/c.md', '/docs/providers/tea/r/a.html', '/docs/providers/tea/r/moved.html'],
    blocks: ['* `two` - An argument.'],
  },
  vitepress: {
    folder: 'docs',
    files: { 'docs/.vitepress/config.js': "export default { @@ themeConfig: { sidebar: [{ link: '/a#one' }] } };" },
    options: [
      "rewrites: { 'b.md': 'moved.md' },",
      "srcExclude: ['sub/c.md'],",
      'markdown: { anchor: { slugify: own } },',
    ],
    urls: BY_ROUTE,
    includes: ['<!--@include: ./part.md-->', '<!--@include: ../shared/part.md{1,3}-->'],
  },
  zola: {
    folder: 'content',
    index: '_index',
    files: { 'config.toml': 'base_url = "https://example.com"\n@@' },
    options: ['slugify.anchors = "safe"', 'ignored_content = ["**/b.md"]', 'taxonomies = [{ name = "moved" }]'],
    urls: ['@/a.md', '/b/', '/sub/c/', '@/sub/_index.md', '/moved/'],
    matter: ['slug: moved', 'path: moved', 'aliases: [/moved/]', 'draft: true'],
  },
  ids: {
    generator: null,
    folder: 'docs',
    files: OWN_CONFIG,
    options: ['"prefixes": { "p": "docs/sub" },', '"types": { "Drink": { "attributes": ["heat"] } },', RULES[1]],
    urls: ['a.md'],
    links: ['[[Moved]]', '[x][One]', '[p:c][]', '[Tea][]', '[[part]]', '[x][Moved]\n\n[Moved]: a.md'],
    matter: ['id: Moved', 'id: Tea\ntype: Drink', 'tags: [One]'],
    blocks: ['<!-- id: Moved -->', 'A <dfn>tea</dfn> is a drink.'],
  },
  regions: {
    generator: null,
    folder: 'docs',
    files: OWN_CONFIG,
    options: ['"attributes": { "version": "2" },', '"autolink": true,', '"terms": { "Words": "Signs" },', RULES[1]],
    urls: ['a.md', 'b.md'],
    links: [
      ...['toc files=b.md', 'files folder=sub', 'list tag=hot', 'glossary', 'backlinks to=part.md', 'path'].map(region),
      '<!-- litdoc:value version -->2<!-- /litdoc -->',
      '[One](a.md)<!-- litdoc:title -->',
    ],
    matter: ['tags: [hot]', 'title: Other'],
    blocks: ['A <dfn>tea</dfn> is a drink.', '<!-- tags: hot -->', '[x](part.md)', region('toc')],
  },
};
