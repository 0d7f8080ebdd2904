import assert from 'node:assert/strict';
import { test } from 'node:test';
import { brokenIn, unjudgedIn } from '../support/graph.ts';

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
