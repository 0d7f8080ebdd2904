import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Data } from '../../src/formats/data/data.ts';
import { readPython } from '../../src/formats/data/python.ts';
import { scanRst } from '../../src/formats/rst/index.ts';
import { brokenIn } from '../support/graph.ts';

const scan = (text: string) => scanRst(text, { detail: true });
const linksIn = (text: string) => scan(text).links.map(({ kind, target }) => `${kind} ${target}`);

const CASES: [string, string, string[]][] = [
  ['embedded URIs', '`a <a.rst>`_, `b\n<b\nc.rst>`__ `<d.rst>`_', ['link a.rst', 'link bc.rst', 'link d.rst']],
  ['named targets', 'a_ `B c`_\n\n.. _a: a.rst\n.. _`b  c`:\n   b.rst', ['link a.rst', 'link b.rst']],
  ['anonymous targets', 'a__ `b c`__\n\n__ a.rst\n.. __: b.rst', ['link a.rst', 'link b.rst']],
  ['indirect targets', '.. _a: b_\n.. _c: `d e`_\n\n`f <g h_>`_', ['reference b', 'reference d e', 'reference g h']],
  ['words with underscores', 'a_b __init__ ``a_`` *b_ c* \\`a`_ x\\_ "`" :func:`a_`', []],
  ['substitutions', '|a|_\n\n.. |a| image:: a.png\n   :target: b.rst', ['reference a', 'image a.png', 'link b.rst']],
  ['figures', '.. figure:: a\\ b.png\n   :alt: x_\n\n   See :doc:`c`.', ['image a b.png', 'source c']],
  [
    'includes',
    '.. include:: <isonum.txt>\n.. include:: a.rst\n.. literalinclude:: b.py',
    ['include a.rst', 'include b.py'],
  ],
  [
    'roles',
    ':doc:`A <a>` :ref:`b` `c`:numref: :download:`d.zip` :ref:`!e`',
    ['source a', 'label b', 'label c', 'source d.zip'],
  ],
  ['toctrees', '.. toctree::\n   :hidden:\n\n   self\n   A <a>\n   b', ['source a', 'source b']],
  ['literal blocks', 'A::\n\n  a_\n\n- b::\n\n    c_\n\n  d_\n\nE::\n\n> f_\n\n>>> g_\nh_', ['reference d']],
  ['code and comments', '.. code:: rst\n\n   a_\n\n.. b_\n\n   c_\n\n..\n\n   d_', ['reference d']],
  ['admonitions', '.. note:: a_::\n\n      b_\n\n   c_\n\n.. attribute:: d_', ['reference a', 'reference c']],
  ['directives in lists', '- .. image:: a.png\n- :b: .. image:: b.png', ['image a.png', 'image b.png']],
  ['footnotes', '[#a]_ a_\n\n.. [#a] b_', ['reference b']],
  ['grid tables', '+-------+----+\n| `a    | b_ |\n| <c>`_ |    |\n+-------+----+', ['reference b', 'link c']],
  ['simple tables', '==  =====\na_  `b\n    <c>`_\n==  =====\n\nd_', ['reference a', 'link c', 'reference d']],
];
for (const [name, text, links] of CASES)
  test(`reads ${name}`, () => {
    assert.deepEqual(linksIn(text), links);
    assert.deepEqual(linksIn(text.replaceAll('\n', '\r\n')), links);
  });

test('a title has the level at which its adornment first came', () => {
  const { headings } = scan('===\n A\n===\n\n``B`` *b*\n=========\n\n1. C\n----\n\nD\n=\n\nNo title\n--\n\n----\n');
  assert.deepEqual(
    headings.map(({ level, title }) => `${level} ${title}`),
    ['1 A', '2 B b', '3 1. C', '2 D'],
  );
});

test('a lone README is judged as the forge shows it', () => {
  const text = 'Top\n===\n\nTop_ Gone_ `a <a.rst#big-2>`_ `b <a.html>`_ `c <a.rst#no>`_ d__\n\n.. image:: /no.png\n';
  assert.deepEqual(brokenIn({ 'README.rst': text, 'a.rst': 'Big 2\n=====\n' }), [
    'Gone',
    'a.html',
    'a.rst#no',
    'd',
    '/no.png',
  ]);
});

test('reads the literals of Python, and takes the rest as unknown', () => {
  const source = `"""\na = 'no'\n"""\na = 'x' "y"  # c\nb = ['p',\n  a]\nb += ('q',)\nb.append(r'\\d')\nc = f(1)\nif c:\n    b.extend(c)\nd = {'k': None}\n`;
  const data = new Data(readPython(source, 'conf.py'));
  assert.deepEqual(data.plain(), { a: 'xy', b: ['p', 'xy', 'q', '\\d'], c: undefined, d: { k: null } });
  assert.ok(data.get('b').isPartial && data.get('c').isComputed);
});
