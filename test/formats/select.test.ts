import assert from 'node:assert/strict';
import { test } from 'node:test';
import { asciidocSelector, betweenTexts, selectorIn } from '../../src/formats/selector.ts';
import { lacks, select } from '../../src/graph/select.ts';
import { brokenIn } from '../support/graph.ts';

const taken = (text, selector) => select(text, selector).map(({ start, end }) => text.slice(start, end));
const tagged = (name, body) => `// tag::${name}[]\n${body}// end::${name}[]\n`;

test('lines, in each notation', () => {
  const text = '1\n2\n3\n4\n';
  assert.deepEqual(taken(text, selectorIn('lines-or-anchor', '2')), ['2\n']);
  assert.deepEqual(taken(text, selectorIn('lines-or-anchor', '3:')), ['3\n4\n']);
  assert.deepEqual(taken(text, selectorIn('lines-or-anchor', ':2')), ['1\n2\n']);
  assert.deepEqual(taken(text, selectorIn('lines-or-section', '3')), ['3\n4\n']);
  assert.deepEqual(taken(text, selectorIn('lines-or-section', '1:1,3:9')), ['1\n', '3\n4\n']);
  assert.deepEqual(taken(text, asciidocSelector({ lines: '1;3..-1' })), ['1\n', '3\n4\n']);
  assert.deepEqual(taken(text, asciidocSelector({ lines: '3..4;1;2..3' })).join(''), text);
  assert.equal(lacks(text, selectorIn('lines-or-anchor', '5')), true);
});

test('tags, with wildcards and exceptions', () => {
  const text = `x\n${tagged('a', `a\n${tagged('b', 'b\n')}`)}y\n${tagged('c', 'c\n')}${tagged('empty', '')}`;
  const of = (tags) => taken(text, asciidocSelector({ tags })).join('').replaceAll('\n', '');
  assert.deepEqual(['a', 'b;c', 'a;!b', '*', '!a', '**', 'empty'].map(of), [
    'ab',
    'bc',
    'a',
    'abc',
    'xyc',
    'xabyc',
    '',
  ]);
  assert.deepEqual(
    ['empty', 'a;none', '!none'].map((tags) => lacks(text, asciidocSelector({ tags }))),
    [false, true, false],
  );
});

test('markers, texts and delimiters', () => {
  assert.deepEqual(taken('x ANCHOR: a 1 ANCHOR_END: a', selectorIn('lines-or-anchor', 'a')), ['ANCHOR: a 1 ']);
  assert.deepEqual(taken('x\n// #region a\n1\n// #endregion\n', selectorIn('fold', 'a')), ['// #region a\n1\n']);
  assert.deepEqual(taken('# A\n1\n# B\n2\n', selectorIn('fold', 'a')), ['\n1\n']);
  assert.deepEqual(taken('x<1>y<2>', betweenTexts('<', '>')), ['<1']);
  assert.deepEqual(taken('x<1>y<2>', selectorIn('delimiters', 'start="<" end=">"')), ['<1', '<2']);
  assert.deepEqual(taken('x|1|2', selectorIn('delimiters', 'start="|" end="|"')), ['|1', '|2']);
});

test('an include of two tags brings no anchor from between them', () => {
  const part = (name) => tagged(name, `[[${name}${name}]]\n== ${name}\n`);
  assert.deepEqual(
    brokenIn({
      'antora.yml': 'name: tea\nversion: ~\n',
      'modules/ROOT/partials/p.adoc': part('a') + part('b') + part('c'),
      'modules/ROOT/pages/one.adoc': '= One\n\ninclude::partial$p.adoc[tags=a;c]\n',
      'modules/ROOT/pages/two.adoc': '= Two\n\nxref:one.adoc#bb[]\n\nxref:one.adoc#cc[]\n',
    }),
    ['one.adoc#bb'],
  );
});
