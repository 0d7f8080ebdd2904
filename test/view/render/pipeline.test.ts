import assert from 'node:assert/strict';
import { test } from 'node:test';
import { referenceOf } from '../../../src/graph/references.ts';
import { problemAnchor } from '../../../src/view/render/problems.ts';
import { sectionsOf } from '../../../src/view/render/sections.ts';
import { PIECES, SCANNERS } from '../../support/fuzz.ts';
import { graphOf } from '../../support/graph.ts';
import { rounds, seeded } from '../../support/random.ts';
import { bodyIn, bookOf, shown, TOKEN } from '../../support/render.ts';

const OTHERS = {
  'b.md': '# B\n\n## Tea time\n',
  'c.adoc': '= C\n\n== Part\n',
  'd/x.c': 'int a;\nint b;\n',
  'i.png': '',
  'j k.png': '',
};
const page = (text, config) => shown({ 'a.md': text, ...OTHERS }, config);

test('links lead across formats, to folders, lines and IDs', () => {
  const body = page(
    '[1](b.md#tea-time) [2](c.adoc#_part) [3](d/) [4](d/x.c#L2-L2) [5][r] [[Tea time]] [seven][Tea time] <https://a.org>\n\n[r]: b.md\n',
  );
  const tea = '/b.md#tea-time';
  assert.deepEqual(body.hrefs, [tea, '/c.adoc#_part', '/d', '/d/x.c#L2', '/b.md', tea, tea, 'https://a.org']);
  assert.deepEqual([body.all('a')[0]['data-path'], body.all('a')[0]['data-anchor']], ['b.md', 'tea-time']);
  assert.equal(body.all('.ld-broken').length, 0);
});

test("a site's URLs and redirects lead to their sources", () => {
  const body = shown({
    'content/a.md': '[1](/b/#b) [2](/old/#b) [3](/tags/) [4](/moved)\n',
    'content/b.md': '---\naliases: [/old/]\n---\n# B\n',
    'hugo.toml': 'baseURL = "/"\n',
    'static/_redirects': '/moved /b/\n',
  });
  assert.deepEqual(body.hrefs, ['/content/b.md#b', '/content/b.md#b', '/content/b.md']);
  assert.match(body.all('.ld-unjudged')[0].title, /^Not judged/);
});

test('a full URL to the repository stays in the view', () => {
  const own = 'https://github.com/o/r/blob/main/';
  const graph = graphOf({ 'a.md': `${own}b.md and <${own}b.md#b>\n`, ...OTHERS }, {}, [own]);
  const body = bodyIn(bookOf(graph), 'a.md');
  assert.deepEqual([body.hrefs, body.text], [['/b.md', '/b.md#b'], `${own}b.md and ${own}b.md#b`]);
});

test('images show, with srcset, and a missing one loads nothing', () => {
  const body = page(
    '<picture><source srcset="i.png 1x, j%20k.png 2x"><img src="i.png" width="9"></picture>\n\n![gone](no.png)\n',
  );
  assert.equal(body.all('source')[0].srcset, '/raw/i.png 1x, /raw/j%20k.png 2x');
  assert.deepEqual(
    body.all('img').map(({ src, width }) => [src, width]),
    [['/raw/i.png', '9']],
  );
  assert.equal(body.all('.ld-no-image')[0].text, 'gone');
});

test('every problem has one mark that takes the focus, with its fixes', () => {
  const graph = graphOf({ 'a.md': '[x][r] [y][r] [z](b.md#no) \\[e\\](b.md)\n\n[r]: no.md\n', ...OTHERS });
  const book = bookOf(graph, [{ text: '<b>.md', certain: true, why: 'it moved' }]);
  const body = bodyIn(book, 'a.md');
  assert.deepEqual(body.hrefs, ['/b.md']);
  assert.deepEqual(body.ids.toSorted(), book.problems('a.md').map(problemAnchor).sort());
  assert.equal(body.ids.length, 3);
  for (const mark of body.all('.ld-problem'))
    assert.deepEqual([mark.tabindex, mark.text.includes('Fix: <b>.md (it moved)')], ['0', true]);
});

test('a region shows its current content, and later problems keep their places', () => {
  const body = page('<!-- litdoc:toc -->\n- [Old](#old)\n<!-- /litdoc -->\n\n## A much newer title\n\n[x](no.md)\n');
  assert.deepEqual(body.hrefs, ['/a.md#a-much-newer-title']);
  assert.deepEqual(
    body.all('.ld-broken').map(({ text }) => text),
    ['x'],
  );
});

test('headings open sections, and make the outline', () => {
  const body = page('# _A_\n\n1\n\n### B\n\n2\n\nB\n---\n\n<h2 id="own">C</h2>\n\n<a name="n"></a><p id="b">3</p>\n');
  assert.deepEqual(
    body.all('.ld-section').map(({ text }) => text.replace(/\s/g, '')),
    ['A1B2BC3', 'B2', 'B', 'C3'],
  );
  assert.deepEqual(
    body.outline.map(({ level, title, anchor }) => `${level} ${title} ${anchor}`),
    ['1 A a', '3 B b', '2 B b-1', '2 C c'],
  );
  assert.deepEqual(body.ids, ['a', 'b', 'b-1', 'c', 'own', 'n']);
});

test('nothing of a page can run, submit, cover the frame or pose as it', () => {
  const body = page(
    [
      '<script>x()</script><style>*{}</style><base href="/"><meta http-equiv="refresh" content="0"><link rel="stylesheet" href="b.md">',
      '<img src="i.png" onerror="x()" name="cookie"> <a href="java&#9;script:x()">a</a> [b](javascript:x()) [c](data:text/html,x)',
      '<form action="/"><input name="q"><button>b</button></form><iframe srcdoc="x"></iframe><object data="javascript:x()"></object>',
      '<div class="ld-problem" style="position:fixed;inset:0" data-path="b.md" popover>d</div><video src="https://a.org/v.mp4" autoplay></video>',
      '<svg onload="x()"><script>x()</script></svg><math><mtext><table><mglyph><style><img src=x onerror=x()>',
      '<noscript><p title="</noscript><img src=x onerror=x()>">',
    ].join('\n\n'),
  );
  for (const { tag, ...attributes } of body.elements) {
    assert.doesNotMatch(tag, /^(?:script|style|base|meta|link|form|input|button|iframe|object|svg|math|noscript)$/);
    for (const name of Object.keys(attributes)) assert.doesNotMatch(name, /^(?:on|style|name|popover|autoplay|srcdoc)/);
  }
  assert.deepEqual(body.hrefs, ['https://a.org/v.mp4', '/b.md']);
  assert.equal(body.all('video')[0].src, undefined);
  assert.deepEqual(
    body.elements.find(({ text }) => text === 'd'),
    { tag: 'div' },
  );
});

test('a page that cannot be rendered gives a message and its source, with live links', () => {
  const body = page(`# A\n\n[b](b.md)\n\n${'<div>'.repeat(5000)}`);
  assert.match(body.text, /^This page cannot be rendered: .*nested.*<div><div>/);
  assert.deepEqual([body.hrefs, body.ids], [['/b.md'], ['a']]);
});

const notebook = (...cells) => JSON.stringify({ cells, metadata: {}, nbformat: 4 }, null, 1);
const output = (data) => ({ output_type: 'display_data', data });

test('a notebook shows its cells and stored outputs', () => {
  const markdown = {
    cell_type: 'markdown',
    source: ['# "Té"\n', '[b](b.md#b) ![p](attachment:p.png)'],
    attachments: { 'p.png': { 'image/png': 'AAAA' } },
  };
  const outputs = [
    { output_type: 'stream', name: 'stdout', text: ['1%\r100%\n', '<b>'] },
    { output_type: 'error', traceback: ['\x1b[0;31mBad\x1b[0m: x'] },
    output({ 'image/png': 'BB\nBB', 'text/plain': 'A plot' }),
    output({ 'image/svg+xml': ['<svg onload="x()"></svg>'] }),
    output({ 'text/html': '<script>x()</script><table><td onclick="x()">7', 'text/plain': 'no' }),
    output({ 'text/html': '<div id="w"></div><script>draw()</script>', 'text/plain': 'Widget' }),
    output({ 'text/markdown': '**m**' }),
    output({ 'text/latex': '$x^2$' }),
    output({ 'application/javascript': 'x()' }),
  ];
  const body = shown({
    'a.ipynb': notebook(markdown, { cell_type: 'code', source: 'pass', execution_count: 3, outputs }),
    ...OTHERS,
  });
  assert.deepEqual([body.hrefs, body.outline[0].title, body.needs], [['/b.md#b'], '"Té"', ['math']]);
  assert.deepEqual(
    body.all('img').map(({ src }) => src.slice(0, 26)),
    ['data:image/png;base64,AAAA', 'data:image/png;base64,BBBB', 'data:image/svg+xml;base64,'],
  );
  assert.deepEqual(
    body.all('pre').map(({ text }) => text),
    ['pass', '100%\n<b>', 'Bad: x', 'Widget'],
  );
  assert.deepEqual(
    ['.ld-ansi-red', 'td', 'strong'].map((wanted) => body.all(wanted)[0].text),
    ['Bad', '7', 'm'],
  );
  assert.doesNotMatch(body.html, /x\(\)/);
  assert.match(shown({ 'a.ipynb': '{"cells": [' }).text, /^This page cannot be rendered: .*\{"cells": \[$/);
});

test('the plain text of every format comes by section', () => {
  const graph = graphOf({
    'a.md': '---\ntitle: T\n---\nLead\n\n# One\n\n- **Bold** [link](b.md) `snake_case` <!-- no --> &amp;\n',
    'a.adoc': '== One\n\n// no\n*Bold* xref:b.adoc[link]\n',
    'a.rst': 'One\n===\n\n**Bold** :doc:`link <b>`\n',
    'a.c': '// # One\n// *Bold* link\nint no;\n',
    'a.ipynb': notebook({ cell_type: 'markdown', source: ['# One\n', '*Bold* link'] }),
  });
  const brief = (path) => sectionsOf(graph, path).map(({ anchor, title, text }) => [anchor, title, text]);
  assert.deepEqual(brief('a.md'), [
    ['', 'T', 'Lead'],
    ['one', 'One', 'Bold link snake_case &'],
  ]);
  assert.deepEqual(brief('a.ipynb'), [['One', 'One', 'Bold link']]);
  assert.deepEqual(brief('a.adoc'), [['_one', 'One', 'Bold link']]);
  for (const path of ['a.rst', 'a.c']) assert.deepEqual(brief(path), [['one', 'One', 'Bold link']], path);
});

test('code keeps its signs in the plain text', () => {
  const graph = graphOf({
    'a.md': '`__init__` `[a](b)` `` `/*` `` `<!--` *x*\n\n```java\n* List<Tea> &amp;\n```\n\n```{note}\n*y*\n```\n',
    'a.rst': '``**kwargs`` *x*\n',
    'a.adoc': '`__init__` *x*\n',
  });
  assert.deepEqual(
    ['a.md', 'a.rst', 'a.adoc'].map((path) => sectionsOf(graph, path)[0].text),
    ['__init__ [a](b) `/*` <!-- x * List<Tea> &amp; y', '**kwargs x', '__init__ x'],
  );
});

const LINKS = [
  '[t](t.md)',
  '[h](t.md#h)',
  '![i](i.png)',
  '<a href="t.md#h">',
  '[r]',
  '\n\n[r]: t.md\n',
  '[[H]]',
  '\n# T\n',
  '<a id="x">',
  '\n\n',
];

test('in random pages, each link that the graph resolves is live, and each anchor is one ID', () => {
  const pieces = PIECES.flat();
  const dialects = SCANNERS.filter(([path]) => /\.mdx?$/.test(path));
  let checked = 0;
  for (let seed = 0; seed < rounds(400); seed++) {
    const { pick, times, below } = seeded(seed);
    const [path, config] = pick(dialects);
    const text = times(30, () => pick(below(2) ? LINKS : pieces)).join(pick(['', ' ', '\n']));
    const graph = graphOf({ [path]: text, 't.md': '# H\n', 'i.png': '' }, config);
    const body = bodyIn(bookOf(graph), path);
    const about = `seed ${seed}, ${path} ${JSON.stringify(config)}: ${JSON.stringify(text)}`;
    assert.equal(body.all('.ld-failure')[0]?.text, undefined, about);
    assert.doesNotMatch(body.html, TOKEN, about);
    assert.equal(new Set(body.ids).size, body.ids.length, about);
    for (const id of graph.anchors(path).ids.keys()) assert.ok(id === '' || body.ids.includes(id), `${id} in ${about}`);
    const live = body.elements.flatMap(
      ({ href, src }) => (href ?? src?.replace('/raw', ''))?.replace(/#.*/s, '') ?? [],
    );
    for (const link of graph.page(path).links) {
      const reference = referenceOf(graph, path, link);
      if (!reference || reference.missing) continue;
      checked++;
      // An anchor of an included file is on this page too.
      const isHere = reference.fragment && body.hrefs.includes(`/${path}#${reference.fragment}`);
      assert.ok(live.includes(`/${reference.path}`) || isHere, `${link.target} in ${about}`);
    }
  }
  assert.ok(checked > 400);
});

test('the plain text is what the scanner and the site show', () => {
  const texts = (files) => sectionsOf(graphOf(files), Object.keys(files)[0]).map(({ text }) => text);
  assert.deepEqual(
    texts({ 'a.md': '# A\n\n[one][r] [two][Some ID] ![three](i.png)\n\n# B\n\n    a *b* c\n\n[r]: x.md\n' }),
    ['one two three', 'a *b* c'],
  );
  assert.deepEqual(texts({ 'a.md': '<div>\n<p>Before</p>\n<h1>A</h1>\n<p>After [it](x.md)</p>\n</div>\n' }), [
    'Before',
    'After it',
  ]);
  assert.deepEqual(texts({ 'a.md': '{{< note a="b" >}} See [it]({{< ref "b.md" >}}).{{< /note >}}\n' }), ['See it.']);
  const mdx = "import 'a.css'\n\n<Tabs>\n  <iframe\n    src='x'\n  ></iframe>\n\n:::tip\n- [x] Tea\n:::\n</Tabs>\n";
  assert.deepEqual(texts({ 'a.mdx': mdx }), ['tip Tea']);
});
