import assert from 'node:assert/strict';
import { test } from 'node:test';
import { planMove } from '../../src/edit/move.ts';
import { planRetitle } from '../../src/edit/retitle.ts';
import { brokenIn, graphOf, unjudgedIn } from '../support/graph.ts';

const project = (index, files = {}, conf = '') => ({
  'docs/conf.py': `project = "P"\nextensions = ["myst_parser"]\n${conf}`,
  'docs/index.md': index.replaceAll("'", '`'),
  'docs/a/b.md': '(My-Label)=\n# B\n\n## Step 1.2\n\n### Deep 1.2\n\n```{figure} /x.png\n:name: fig:x\n```\n',
  'docs/x.png': '',
  ...files,
});
const broken = (...args) => brokenIn(project(...args));
const written = (plan) =>
  plan.writes
    .find(({ path }) => path === 'docs/index.md')
    .after.toString()
    .replaceAll('`', "'");

test('a destination is a document, a file or a label', () => {
  const good = ['a/b', '/a/b.md', 'x.png', 'my-label', '#my-label', 'fig:x', 'project:a/b.md', 'path:x.png', 'inv:p#x'];
  const bad = ['a/c', '/b.md', 'a/b.html', 'label', '#label', 'fig:y', '../README.md'];
  const links = [...good, ...bad].map((target) => `[t](${target})`).join('\n');
  assert.deepEqual(broken(`${links} <project:a/c.md> <project:#my-label>`, { 'README.md': '' }), [...bad, 'a/c.md']);
});

test('what intersphinx may supply is in doubt, and a file is not', () => {
  const files = project('[a](elsewhere) [b](gone.md)', {}, 'intersphinx_mapping = {"p": ("https://p.example", None)}');
  assert.deepEqual([brokenIn(files), unjudgedIn(files)], [['gone.md'], ['elsewhere']]);
});

test('headings have slugs down to myst_heading_anchors, and always the ID of docutils', () => {
  const links = ['step-12', 'step-1-2', 'deep-12', 'deep-1-2'].map((id) => `[t](a/b.md#${id})`).join(' ');
  assert.deepEqual(broken(links, {}, 'myst_heading_anchors = 2'), ['a/b.md#deep-12']);
  assert.deepEqual(broken(links), ['a/b.md#step-12', 'a/b.md#deep-12']);
});

test('roles count, but not in code or comments', () => {
  const text = `{doc}'a/b' {doc}'T\nU <no1>' {ref}'my-label' {numref}'F %s <no2>' {download}'no3.zip' {ref}'!x'
'' {doc}'x' ''

    {doc}'x'

% {doc}'x' [a](x.md)
<!--
{doc}'x'
-->
''''md
'''{include} x.md
'''
{doc}'x'
''''
- item

    {doc}'no4'
`;
  assert.deepEqual(broken(text), ['no1', 'no2', 'no3.zip', 'no4']);
});

test('directives name files, and hold Markdown or code', () => {
  const text = `'''{toctree}
---
glob:
---
a/b
Title <no1>
a/*
Web <https://example.com>
self
'''
::::{grid}
:::{card} [t](no2.md)
:link: no3
:link-type: doc
'''{note}
[t](no4.md)
'''
'''{code-block} md
[t](x.md)
'''
:::
::::
- '''{literalinclude} no5.py
  '''
'''{image} no6.png
'''
'''{strange}
[t](maybe.md)
'''
[t](no7.md)
`;
  assert.deepEqual(broken(text), ['no1', 'no2.md', 'no3', 'no4.md', 'no5.py', 'no6.png', 'no7.md']);
  assert.deepEqual(unjudgedIn(project(text)), ['maybe.md']);
});

test('links in an included file start from the document, unless it is told otherwise', () => {
  const readme = { 'README.md': '[t](docs/a/b.md)' };
  assert.deepEqual(broken("'''{include} ../README.md\n'''", readme), ['docs/a/b.md']);
  assert.deepEqual(broken("'''{include} ../README.md\n:relative-docs: docs/\n'''", readme), []);
});

test('a move rewrites each link in its own manner, and leaves labels', () => {
  const text = (name) =>
    `[t](${name}) [t](/${name}.md#b) {doc}'T </${name}>' <project:${name}.md> [t](my-label)\n'''{toctree}\n${name}\n'''\n`;
  assert.equal(written(planMove(graphOf(project(text('a/b'))), [{ from: 'docs/a/b.md', to: 'docs/c.md' }])), text('c'));
});

test('a new title keeps the kind of ID that a link has', () => {
  const graph = graphOf(project('[t](a/b.md#step-12) [t](a/b.md#step-1-2)', {}, 'myst_heading_anchors = 2'));
  const plan = planRetitle(graph, { path: 'docs/a/b.md', fragment: 'step-12' }, 'Go 3.4');
  assert.equal(written(plan), '[t](a/b.md#go-34) [t](a/b.md#go-3-4)');
});

test('a notebook declares and uses labels', () => {
  const cells = [{ cell_type: 'markdown', source: '(in-book)=\n# N\n{ref}`my-label` {ref}`no1` [t](a/b.md)' }];
  const files = { 'docs/n.ipynb': JSON.stringify({ cells }) };
  assert.deepEqual(broken("{ref}'in-book'", files, 'extensions = ["myst_nb"]'), ['no1']);
});

test('a term of a glossary can be linked to', () => {
  assert.deepEqual(broken("'''{glossary}\nSeed\n  A thing.\n'''\n[a](#seed) [b](#term-Seed) [c](#root)"), ['#root']);
});

test('Jupyter Book: _toc.yml names documents, and a move rewrites it', () => {
  const toc = (name) => `format: jb-book\nroot: intro\nchapters:\n- file: ${name}\n  sections:\n  - file: gone\n`;
  const files = { 'b/_toc.yml': toc('one'), 'b/intro.md': '[a](first) [b](no)', 'b/one.md': '(first)=\n# One' };
  assert.deepEqual(brokenIn(files).sort(), ['gone', 'no']);
  const { writes } = planMove(graphOf(files), [{ from: 'b/one.md', to: 'b/c/two.md' }]);
  assert.deepEqual(
    writes.map(({ after }) => after.toString()),
    [toc('c/two')],
  );
  assert.deepEqual(brokenIn({ '_toc.yml': 'toc:\n- title: A\n  path: /a' }), []);
});

test('eval-rst holds links and labels', () => {
  assert.deepEqual(broken("[t](inner)\n'''{eval-rst}\n.. _inner:\n\n:doc:'a/b' :doc:'no1' [t](x.md)\n'''\n"), ['no1']);
});

test('only the included part of a file is judged in the site', () => {
  const readme = { 'README.md': '[t](docs/a/b.md)\n<!-- from -->\n[t](docs/index.md)\n' };
  const text = "'''{include} ../README.md\n:start-after: <!-- from -->\n'''";
  assert.deepEqual(broken(text, readme), ['docs/index.md']);
});

test("a toctree's pattern must match a document", () => {
  assert.deepEqual(broken("'''{toctree}\n:glob:\n\na/*\nz/*\n'''"), ['z/*']);
});
