import assert from 'node:assert/strict';
import { test } from 'node:test';
import { shown, TOKEN } from '../support/render.ts';

const textsOf = (body, wanted) => body.all(wanted).map(({ text }) => text.replace(/\s+/g, ' ').trim());
const linesIn = (body) => body.ids.filter((id) => /^L\d+$/.test(id));

test('doc blocks are prose between code, and every line has its anchor', () => {
  for (const end of ['\n', '\r\n']) {
    const lines = [
      '/**',
      ' * See *the* [guide](g.md#use).',
      ' */',
      '',
      'int f() {',
      '  // Why.',
      '  return 1;',
      '}',
      '',
    ];
    const body = shown({ 'a.c': lines.join(end), 'g.md': '# Use\n' });
    assert.deepEqual(textsOf(body, '.ld-doc'), ['See the guide.', 'Why.']);
    assert.deepEqual(textsOf(body, '.ld-line'), ['int f() {', 'return 1;', '}']);
    assert.deepEqual(linesIn(body), ['L1', 'L2', 'L3', 'L4', 'L5', 'L6', 'L7', 'L8']);
    assert.deepEqual(body.hrefs, ['/g.md#use']);
    assert.deepEqual(textsOf(body, '.ld-slab'), ['int f() { Why. return 1; }']);
    assert.equal(body.all('.ld-margin')[2].text, '  ');
  }
});

test('a heading folds prose and code up to the next of its level', () => {
  const body = shown({
    'a.rs': '// One\n// ===\n// Text [x][].\n//\n// ## Two\n//\n// [x]: b.md\nfn a() {}\n// # Three\nfn b() {}\n',
    'b.md': '',
  });
  assert.deepEqual(
    body.outline.map(({ anchor }) => anchor),
    ['one', 'two', 'three'],
  );
  const sections = textsOf(body, 'section').map((text) => text.replaceAll(' ', ''));
  assert.deepEqual(sections, ['OneTextx.Twofna(){}', 'Twofna(){}', 'Threefnb(){}']);
  assert.deepEqual(body.hrefs, ['/b.md']);
});

test('licences, directives and code that is commented out stay as they are', () => {
  const kept = ['// Copyright (C) 2020 Someone', '// eslint-disable-next-line', '// old(1);', '// ===== Part ====='];
  const body = shown({ 'a.js': kept.map((line) => `${line}\nrun();\n`).join('') });
  assert.deepEqual(
    textsOf(body, '.ld-line'),
    kept.flatMap((line) => [line, 'run();']),
  );
});

test('Markdown swallows nothing that was not meant for it', () => {
  const words = 'A Depend<T> in a <div>, __init__, a*b*c, src/**/*.c, table[k](x) and <!-- this --> or <script>.';
  assert.deepEqual(textsOf(shown({ 'a.c': `// ${words}\n` }), '.ld-doc'), [words]);
  assert.match(shown({ 'a.rs': '/// Text.\n///\n/// [unused]: crate::Thing\n' }).text, /\[unused\]: crate::Thing/);
});

test('tags, examples and drawings keep their shape', () => {
  const drawing = '+---+    +---+\n| a |--->| b |\n+---+    +---+';
  const comment = `Adds.\n\n${drawing}\n\n@param a the first,\n         or none\n@see b.hpp\n@code\nadd(1);\n@endcode`;
  const body = shown({ 'a.hpp': `/**\n${comment.replace(/^/gm, ' * ')}\n */\n`, 'b.hpp': '' });
  assert.deepEqual(textsOf(body, 'p'), ['Adds.', 'param a the first, or none', 'see b.hpp']);
  assert.deepEqual(
    body.all('pre').map(({ text }) => text),
    [drawing, 'add(1);'],
  );
  assert.deepEqual(body.hrefs, ['/b.hpp']);
});

test("a docstring's reStructuredText is read", () => {
  const body = shown({
    'a.py': 'def f(x):\n    """Use :class:`~a.B`::\n\n        f(1)\n\n    :param x: One.\n    """\n',
  });
  assert.deepEqual(textsOf(body, 'p'), ['Use a.B:', 'param x One.']);
  assert.deepEqual(textsOf(body, '.ld-fence'), ['f(1)']);
});

test('reStructuredText has headings, anchors and live links', () => {
  const rst = '.. _top:\n\nTitle\n=====\n\nSee `b <b.rst>`_::\n\n    import os\n\n.. image:: p.png\n';
  const body = shown({ 'a.rst': rst, 'b.rst': 'B\n=\n', 'p.png': 'x' });
  assert.deepEqual(body.outline, [{ level: 1, title: 'Title', anchor: 'title' }]);
  assert.ok(body.ids.includes('top') && body.hrefs.includes('/b.rst'));
  assert.equal(linesIn(body).length, 10);
  assert.equal(body.all('img')[0].src, '/raw/p.png');
  assert.deepEqual(textsOf(body, '.ld-example'), ['import os']);
});

test('HTML is shown as its source, with live links', () => {
  const source = '<h1 id="t">T</h1><a href="b.md">b</a><script>x()</script>';
  const body = shown({ 'a.html': source, 'b.md': '' });
  assert.equal(body.text, source);
  assert.deepEqual([body.hrefs, body.all('script'), body.ids.includes('t')], [['/b.md'], [], true]);
  assert.doesNotMatch(body.html, TOKEN);
});

test('files without text get a picture or a note', () => {
  assert.equal(shown({ 'a.png': 'x' }).all('img')[0].src, '/raw/a.png');
  assert.match(shown({ 'a.bin': 'PK\x03\x04\0\0' }).text, /binary file of 6 bytes/);
  assert.match(shown({ 'a.sql': 'x\n'.repeat(1_200_000) }).text, /shown up to 2 MB/);
  assert.match(shown({ 'a.c': '' }).text, /empty/);
});
