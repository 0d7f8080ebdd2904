import assert from 'node:assert/strict';
import { test } from 'node:test';
import { brokenIn, graphOf } from '../support/graph.ts';

const SETTINGS = [
  ['mkdocs.yml', 'plugins:\n  - gen-files\n', 'generatesPages', true],
  ['mkdocs.yml', 'plugins:\n  monorepo: {}\n', 'generatesPages', true],
  ['mkdocs.yml', 'plugins:\n  - search\n', 'generatesPages', false],
  ['mkdocs.yml', 'markdown_extensions:\n  - toc:\n      separator: "_"\n', 'idStyle', 'custom'],
  [
    'mkdocs.yml',
    'markdown_extensions:\n  - toc:\n      a: b\n\n      slugify: slugify_unicode\n',
    'idStyle',
    'unicode',
  ],
  [
    'mkdocs.yml',
    `markdown_extensions:\n  - toc:\n${'      # A note\n'.repeat(500)}      slugify: slugify_unicode`,
    'idStyle',
    'unicode',
  ],
  ['mkdocs.yml', 'markdown_extensions:\n  - toc:\n      a: b\n  - tabbed:\n      slugify: other\n', 'idStyle', 'ascii'],
  ['mkdocs.yml', 'markdown_extensions:\n  - toc\n', 'idStyle', 'ascii'],
  ['_config.yml', 'defaults:\n  - values:\n      permalink: /:title\n', 'generatesPages', true],
  ['_config.yml', 'title: A\n', 'generatesPages', false],
  ['_config.yml', 'kramdown:\n  input: Kramdown\n', 'idStyle', 'classic'],
  ['hugo.yaml', 'module:\n  mounts:\n    - source: a\n', 'generatesPages', true],
  ['hugo.toml', 'title = "A"\n', 'generatesPages', false],
];

test("a site's settings are read after any amount of white space", () => {
  for (const [path, text, name, value] of SETTINGS) {
    for (const blank of ['', '\n'.repeat(200_000), `${' '.repeat(200_000)}\n`]) {
      assert.equal(graphOf({ [path]: `${blank}x: y\n${text}` }).sites[0][name], value, text);
    }
  }
});

test("Hugo's mounts may supply pages, in whichever way they are written", () => {
  const brokenWith = (settings) => brokenIn({ ...settings, 'content/a.md': '[x]({{< ref "b.md" >}})\n' });
  assert.deepEqual(brokenWith({ 'hugo.toml': '' }), ['b.md']);
  for (const settings of [
    { 'hugo.toml': '[[module.mounts]]\nsource = "../docs"\ntarget = "content"\n' },
    { 'hugo.toml': '[module]\n  [[module.imports]]\n    [[module.imports.mounts]]\n    target = "content"\n' },
    { 'hugo.json': '{\n  "module": {\n    "mounts": []\n  }\n}\n' },
    { 'hugo.yaml': 'module:\n  mounts:\n    - target: content\n' },
  ]) {
    assert.deepEqual(brokenWith(settings), [], JSON.stringify(settings));
  }
});
