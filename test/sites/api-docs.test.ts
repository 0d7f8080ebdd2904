import assert from 'node:assert/strict';
import { test } from 'node:test';
import { brokenIn, unjudgedIn } from '../support/graph.ts';
import { Repo } from '../support/repo.ts';

const links = (...targets: string[]): string => targets.map((target) => `[x](${target})\n\n`).join('');
const broken = (files: Record<string, string>): string[] => brokenIn(files).sort();

test('ExDoc publishes guides in one folder, and leaves other pages to the forge', () => {
  const files = {
    'mix.exs': `defmodule P do
  @more ~w(guides/more/b.md)
  defp docs, do: [extras: extras() ++ @more, assets: %{"guides/img" => "assets"}]
  defp extras do
    # "guides/commented.md",
    ["guides/a.md", "guides/lost.md", "README.md": [filename: "home", title: "a.md"]]
  end
end\n`,
    'README.md': links('LICENSE', 'b.html'),
    LICENSE: '',
    'guides/a.md': links(
      'b.html#what-s-new',
      'b.md',
      'home.html',
      '`P.f/1`',
      '`mix help p`',
      'P.Cart.html#f/1',
      'assets/x.png',
      'readme.html',
      'b.md#old',
      'assets/y.png',
    ),
    'guides/more/b.md': "## What's new\n",
    'guides/unlisted.md': links('a.html'),
    'guides/img/x.png': '',
  };
  assert.deepEqual(broken(files), ['a.html', 'assets/y.png', 'b.md#old', 'guides/lost.md', 'readme.html']);
  assert.deepEqual(unjudgedIn(files), ['P.Cart.html#f/1']);
});

test("ExDoc's extras may be a wildcard", () => {
  const files = {
    'mix.exs': 'defp docs, do: [extras: Path.wildcard("guides/**/*.md")]\n',
    'guides/a.md': links('b.html', 'c.html'),
    'guides/more/b.md': '',
  };
  assert.deepEqual(broken(files), ['c.html']);
});

test('Documenter finds a heading on any page, and takes no symbol for a file', () => {
  const files = {
    'docs/make.jl':
      '#= pages = ["no.md"] =#\nmakedocs(pages = Any["Home" => "index.md", hide("lost.md"), joinpath("man", "tea.md")])\n',
    'docs/src/index.md': `[Hot tea](@ref) [Cold tea](@ref) [\`add\`](@ref) \`[In code](@ref)\`\n\n${links('@ref own-id', '@ref no-id', '@ref "Hot tea"', '@ref "Own"', '@ref Base.sum(::Int)', '@ref add', '@extref Julia', 'man/tea.md#Hot-tea', 'man/tea.md#hot-tea')}`,
    'docs/src/man/tea.md':
      '# Hot tea\n\n## [Own](@id own-id)\n\n```@example\nsave("p.svg")\n```\n\n![](p.svg) ![](q.svg)\n',
  };
  assert.deepEqual(broken(files), ['Cold tea', 'Own', 'lost.md', 'man/tea.md#hot-tea', 'no-id', 'q.svg']);
  assert.deepEqual(unjudgedIn(files), ['add', 'p.svg']);
});

test('DocC finds articles and images by name, from pages and from comments', () => {
  const files = {
    'Sources/P/P.docc/P.md': `## Own part\n\n<doc:Tea> <doc:Tea#Hot-water> <doc:Tea#Ice> <doc:Gone> <doc:Cart> <doc:#Own-part>\n\n![](shot) ![](shot.png) ![](gone)\n\n@Image(source: "lost.png")\n`,
    'Sources/P/P.docc/Articles/Tea.md': '# Tea\n\n## Hot water!\n',
    'Sources/P/P.docc/Images/shot~dark@2x.png': '',
    'Sources/P/Shop.swift': '/// See <doc:Tea> and <doc:Milk>.\nstruct Cart {}\n',
  };
  assert.deepEqual(broken(files), ['doc:Gone', 'doc:Milk', 'doc:Tea#Ice', 'gone', 'lost.png']);
  assert.deepEqual(unjudgedIn(files), ['doc:Cart']);
});

test('the Terraform Registry takes the links of both layouts', () => {
  const targets = [
    'dog',
    'dog.html#name',
    '../d/cat.html',
    '/docs/providers/pets/r/dog.html',
    '/docs/providers/aws/r/x.html',
    'bird',
    'dog#age',
    '/docs/providers/pets/r/bird.html',
  ];
  const pages = {
    'docs/resources/cat.md': links(...targets),
    'docs/resources/dog.md': '* `name` - Its name.\n',
    'docs/data-sources/cat.md': '',
  };
  assert.deepEqual(broken({ ...pages, 'go.mod': 'module a.b/terraform-provider-pets\n' }), targets.slice(-3).sort());
  assert.ok(broken({ ...pages, 'go.mod': 'module a.b/pets\n' }).includes('../d/cat.html'));
});

test('only a page that rustdoc pulls in may name symbols', () => {
  const text = '[a][crate::Cart] and [b][`Cart`] and [c][add] and [d][typo] and [e](Cart) and [f](gone.md)\n';
  const files = {
    'Cargo.toml': '',
    'src/lib.rs':
      '#![doc = include_str!("../intro.md")]\n#[doc = include_str!("lost.md")]\npub fn add() {}\n// #[doc = include_str!("../other.md")]\n',
    'intro.md': text,
    'other.md': '[a][crate::Other]\n',
  };
  assert.deepEqual(broken(files), ['crate::Other', 'gone.md', 'lost.md', 'typo']);
});

test('a symbol in a page that rustdoc pulls in is no mistyped label, and a remark on a number declares no ID', () => {
  const page = 'See [`FromRequest`].\n\n[`Request`]: https://example.org/\n';
  const files = { 'Cargo.toml': '', 'src/lib.rs': '#![doc = include_str!("../intro.md")]\n', 'intro.md': page };
  const remark = 'check(); // id: 3 is at index 2\n';
  const repo = new Repo({ ...files, 'plain.md': page, 'a.js': remark, 'b.js': remark, 'c.md': '[[x]]\n' });
  assert.deepEqual(
    repo.problems().filter((one) => !one.startsWith('c.md')),
    ['plain.md:1 undefined-reference'],
  );
});

test("mv keeps each generator's links in their own style", () => {
  const texts = (name: string): Record<string, string> => ({
    'mix.exs': `defp docs, do: [extras: ["guides/a.md", "guides/more/${name}.md"]]\n`,
    'guides/a.md': links(`${name}.html`, `${name}.md`, `more/${name}.md`),
    'docs/make.jl': `makedocs(pages = ["Tea" => "${name}.md"])\n`,
    'docs/src/index.md': `[Tea](@ref)\n\n\`\`\`@contents\nPages = ["${name}.md"]\n\`\`\`\n`,
    'S/A.swift': `/// See <doc:${name}>.\nstruct A {}\n`,
    'src/lib.rs': `#![doc = include_str!("../${name}.md")]\n`,
    'website/docs/r/a.html.markdown': links(`${name}.html`, `/docs/providers/p/r/${name}.html`),
    'go.mod': 'module terraform-provider-p\n',
  });
  const pages = ['guides/more/*.md', 'docs/src/*.md', 'S/P.docc/*.md', '*.md', 'website/docs/r/*.html.markdown'];
  const repo = new Repo({
    ...texts('tea'),
    ...Object.fromEntries(pages.map((one) => [one.replace('*', 'tea'), '# Tea\n'])),
  });
  for (const one of pages) repo.ok(`litdoc mv ${one.replace('*', 'tea')} ${one.replace('*', 'cha')}`);
  for (const [path, text] of Object.entries(texts('cha'))) assert.equal(repo.read(path), text);
});

test("rename follows Documenter's references, and keeps a heading's own ID", () => {
  const texts = (title: string): Record<string, string> => ({
    'docs/src/index.md': `[${title} tea](@ref) ${links(`@ref "${title} tea"`, `@ref ${title}-tea`, '@ref own-id')}`,
    'docs/src/tea.md': `# ${title} tea\n\n## [${title} milk](@id own-id)\n`,
  });
  const repo = new Repo({ 'docs/make.jl': 'makedocs()\n', ...texts('Hot') });
  repo.ok('litdoc rename docs/src/tea.md#Hot-tea "Iced tea" && litdoc rename docs/src/tea.md#own-id "Iced milk"');
  for (const [path, text] of Object.entries(texts('Iced'))) assert.equal(repo.read(path), text);
});

test("Documenter's pages stay its own where VitePress renders them", () => {
  const files = {
    'docs/make.jl': 'makedocs()\n',
    'docs/src/.vitepress/config.mts': 'export default {};\n',
    'docs/src/index.md': '[`add`](@ref) [Cold tea](@ref)\n',
  };
  assert.deepEqual(broken(files), ['Cold tea']);
});
