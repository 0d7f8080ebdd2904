import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { shown, TOKEN } from '../support/render.ts';

const textsOf = (body, wanted) => body.all(wanted).map(({ text }) => text.replace(/\s+/g, ' ').trim());

test("anchors and cross references are the graph's", () => {
  const body = shown({
    'a.adoc':
      '= Book\n\nTea time\n--------\n\n<<_tea_time>>, xref:b.adoc#x[], <<b.adoc#x,it>>, <<gone>>.\n\nimage::p.png[A]\n',
    'b.adoc': '[[x]]\n== Milk\n',
    'p.png': 'x',
  });
  assert.deepEqual(
    body.outline.map(({ anchor }) => anchor),
    ['_book', '_tea_time'],
  );
  assert.deepEqual(textsOf(body, 'a'), ['Tea time', 'Milk', 'it', 'gone']);
  assert.deepEqual(body.hrefs, ['/a.adoc#_tea_time', '/b.adoc#x', '/b.adoc#x', '/a.adoc']);
  assert.deepEqual(textsOf(body, '.ld-broken'), ['gone']);
  assert.equal(body.all('img')[0].src, '/raw/p.png');
  assert.doesNotMatch(body.html, TOKEN);
});

test('includes take parts of files of the snapshot', () => {
  const body = shown({
    'a.adoc':
      '= A\n\ninclude::d/b.adoc[leveloffset=+1]\n\n[source,c]\n----\ninclude::c.c[tag=t]\ninclude::c.c[lines=1]\n----\n',
    'd/b.adoc': '= B\n\nlink:https://example.org[Out]\n',
    'c.c': 'int a;\n// tag::t[]\nint b;\n// end::t[]\n',
  });
  assert.deepEqual(textsOf(body, 'h2'), ['B']);
  assert.deepEqual(textsOf(body, 'pre'), ['int b; int a;']);
  assert.equal(body.all('.ld-hl-type').length, 2);
});

test('nothing is included from the disk, and a circle ends', () => {
  const here = fileURLToPath(import.meta.url);
  const body = shown({
    'a.adoc': `Once.\n\ninclude::${here}[]\n\ninclude::b.adoc[]\n`,
    'b.adoc': 'include::a.adoc[]\n',
  });
  assert.doesNotMatch(body.text, /assert/);
  assert.equal(body.text.match(/Once/g).length, 1);
  assert.equal(body.text.match(/Not included/g).length, 2);
});

test('a part has the attributes of its book and of the config', () => {
  const files = { 'part.adoc': '{drink} {size} {own}\n', 'book.adoc': ':drink: tea\n\ninclude::part.adoc[]\n' };
  assert.equal(shown(files, { attributes: { size: 'large' } }).text, 'tea large {own}');
});

test('math, diagrams and admonitions are drawn as in Markdown, and raw HTML is sanitised', () => {
  const text =
    'stem:[sqrt(4)] latexmath:[a<b]\n\n[mermaid]\n....\ngraph TD\n....\n\nTIP: Sip.\n\n++++\n<script>x()</script>\n++++\n';
  const body = shown({ 'a.adoc': text });
  assert.deepEqual(body.needs.toSorted(), ['math', 'mermaid']);
  assert.deepEqual([body.all('.ld-math').length, body.all('msqrt').length, body.all('script').length], [2, 1, 0]);
  assert.deepEqual(textsOf(body, '.ld-alert-tip'), ['TipSip.']);
});

test("asciidoc.py's quotes, delimiters and old tables are read", () => {
  const text =
    "Title\n=======\n\n'Soft' words.\n\n------\ncode\n----\n\n`------`-----\n*Key*  Value\n-------------\n\nEnd\n---\n";
  const body = shown({ 'a.txt': text }, { formats: { '*.txt': 'asciidoc-py' } });
  assert.deepEqual(
    ['h1', 'em', 'pre', 'td'].map((tag) => textsOf(body, tag)),
    [['Title'], ['Soft'], ['code'], ['Key', 'Value']],
  );
  assert.deepEqual(
    body.outline.map(({ anchor }) => anchor),
    ['_title', '_end'],
  );
});

test("a table of asciidoc.py's old kind ends at the underline that a blank line follows", () => {
  const table = '`-----`-----\nTea   Cups\n------------\nGreen 2\n------------\nAll   2\n------------\n';
  const body = shown({ 'a.txt': `<<_after>>\n\n${table}\nAfter\n-----\n` }, { formats: { '*.txt': 'asciidoc-py' } });
  assert.deepEqual(textsOf(body, 'td'), ['Tea', 'Cups', 'Green', '2', 'All', '2']);
  assert.deepEqual(textsOf(body, 'h2'), ['After']);
  assert.deepEqual([body.hrefs, body.all('.ld-broken')], [['/a.txt#_after'], []]);
});
