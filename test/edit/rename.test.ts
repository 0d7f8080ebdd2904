import assert from 'node:assert/strict';
import { test } from 'node:test';
import { planMove } from '../../src/edit/move.ts';
import { emptyPlan } from '../../src/edit/plan.ts';
import { proven } from '../../src/edit/proof/prove.ts';
import { planRename } from '../../src/edit/rename.ts';
import { brokenIn, graphOf } from '../support/graph.ts';

const writesOf = (graph, plan) =>
  Object.fromEntries(proven(graph, plan).writes.map(({ path, after }) => [path, after.toString()]));

function renamed(files, address, name) {
  const [graph, [path, fragment]] = [graphOf(files), address.split('#')];
  return writesOf(graph, planRename(graph, { path, fragment }, name));
}

const BOOK = '= Book\n\ninclude::one.adoc[]\n\ninclude::two.adoc[]\n';

test('an explicit anchor is renamed with its links, in each syntax', () => {
  const sphinx = { 'conf.py': 'extensions = ["myst_parser"]\n' };
  for (const [files, name, settings] of [
    [{ 'a.md': '<a id="old" name="old"></a>Text.\n', 'b.md': '[x](a.md#old)\n' }, 'new'],
    [
      { 'a.md': '## Title {#old}\n\n[x](#old)\n' },
      '#new',
      { 'book.toml': '[book]\nsrc = "."\n', 'SUMMARY.md': '- [A](a.md)\n' },
    ],
    [{ 'a.adoc': '[[old]]\nText.\n\n<<old>>\n', 'b.adoc': 'xref:a.adoc#old[x]\n' }, 'new'],
    [{ 'a.adoc': '[#old]\n== Title\n\n<<old,x>>\n' }, '#new'],
    [{ 'a.rst': '.. _old:\n\nText, and old_.\n', 'index.rst': ':ref:`x <old>`\n' }, 'new', sphinx],
    [{ 'a.md': '(old)=\n# Title\n', 'index.md': '{ref}`old` [x](#old) [y](old) [z](a.md#old)\n' }, '#new', sphinx],
  ]) {
    const expected = Object.entries(files).map(([path, text]) => [path, text.replaceAll('old', 'new')]);
    assert.deepEqual(renamed({ ...files, ...settings }, `${expected[0][0]}#old`, name), Object.fromEntries(expected));
  }
});

test('an anchor that marks a heading stands for the heading', () => {
  assert.deepEqual(renamed({ 'a.adoc': '[[old]]\n== One\n' }, 'a.adoc#old', 'Two'), { 'a.adoc': '[[old]]\n== Two\n' });
});

test('a name that is taken or unusable is refused', () => {
  const files = { 'book.adoc': BOOK, 'one.adoc': '== One\n\n[[spot]]Text.\n', 'two.adoc': '[[_setup]]\n== Two\n' };
  assert.throws(() => renamed(files, 'one.adoc#spot', '_setup'), /two\.adoc has an anchor "_setup"/);
  assert.throws(() => renamed(files, 'one.adoc#spot', 'a b'), /cannot be an anchor's name/);
  assert.throws(() => renamed(files, 'one.adoc#_one', 'Setup'), /"_setup", which two\.adoc:1 has/);
  assert.throws(() => renamed({ 'a.md': '## One\n\n<a id="setup"></a>x\n' }, 'a.md#one', 'Setup'), /a\.md:3 has/);
});

test('a heading may be named in its own capitals, unless that fits two', () => {
  for (const address of ['a.md#Hot Water', 'a.md#Hot-Water'])
    assert.deepEqual(renamed({ 'a.md': '## Hot Water\n' }, address, 'Tea'), { 'a.md': '## Tea\n' });
  assert.throws(() => renamed({ 'a.md': '## Tea\n\n## Tea\n' }, 'a.md#Tea', 'Milk'), /2 headings "Tea"/);
});

test('imagesdir has the value of its place in the book', () => {
  const book = '= B\n:imagesdir: a\n\ninclude::one.adoc[]\n\n:imagesdir: b\n\ninclude::two.adoc[]\n';
  const part = 'image::a.png[]\n\nimage::b.png[]\n';
  const files = { 'book.adoc': book, 'one.adoc': part, 'two.adoc': part, 'a/a.png': '', 'b/b.png': '' };
  assert.deepEqual(brokenIn(files), ['b.png', 'a.png']);
});

test('a path that worked in the book is not left to work on the forge alone', () => {
  const graph = graphOf({ 'book.adoc': 'include::one.adoc[]\n', 'one.adoc': 'image::p.png[]\n', 'p.png': '' });
  const plan = planMove(graph, [{ from: 'book.adoc', to: 'doc/book.adoc' }]);
  assert.equal(writesOf(graph, plan)['one.adoc'], 'image::../p.png[]\n');
  const writes = plan.writes.filter(({ path }) => path === 'book.adoc');
  assert.throws(() => proven(graph, { ...emptyPlan(), moves: plan.moves, writes }), /"p\.png" would break/);
});

test('a path that works on the forge alone goes on working there', () => {
  const graph = graphOf({ 'book.adoc': 'include::a/one.adoc[]\n', 'a/one.adoc': 'image::p.png[]\n', 'a/p.png': '' });
  const plan = planMove(graph, [{ from: 'a/one.adoc', to: 'b/one.adoc' }]);
  assert.equal(writesOf(graph, plan)['a/one.adoc'], 'image::../a/p.png[]\n');
});
