import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Markup } from '../../src/authoring/markup.ts';
import { planMove } from '../../src/edit/move.ts';
import { planRetitle } from '../../src/edit/retitle.ts';
import { brokenIn, graphOf, unjudgedIn } from '../support/graph.ts';
import { Repo } from '../support/repo.ts';

const project = (index, files = {}, conf = '') => ({
  'docs/conf.py': `project = "P"\n${conf}`,
  'docs/index.rst': index,
  'docs/a/b.rst': '.. _My label:\n\nBee 2\n=====\n',
  'docs/a/x.svg': '',
  ...files,
});
const broken = (...args) => brokenIn(project(...args));
const written = (plan, path = 'docs/index.rst') => plan.writes.find((one) => one.path === path)?.after.toString();
const moved = (from, to, ...args) => written(planMove(graphOf(project(...args)), [{ from, to }]));
const INTERSPHINX = 'intersphinx_mapping = {"p": ("https://p.example", None)}';

test('documents, labels, files and URLs', () => {
  const good = ':doc:`a/b` :doc:`/a/b` :ref:`my  LABEL` :ref:`genindex` :download:`a/x.svg` `a <a/b.html#bee-2>`__';
  const bad = ':doc:`a/b.rst` :doc:`b` :doc:`old/c` :ref:`Bee 2` :download:`x.svg` `a <a/b.rst>`__';
  const index = `${good} ${bad}\n\n.. image:: a/x.*\n.. image:: a/y.*\n`;
  const found = broken(index, { 'docs/old/c.rst': '' }, 'exclude_patterns = ["old"]');
  assert.deepEqual(found, ['a/b.rst', 'b', 'old/c', 'Bee 2', 'x.svg', 'a/b.rst', 'a/y.*']);
});

test("a toctree's entries and patterns", () => {
  assert.deepEqual(broken('.. toctree::\n   :glob:\n\n   B <a/b.rst>\n   a/*\n   a/c*\n   *\n'), ['a/c*', '*']);
});

test('an included file shares names and labels with its document, and links from there', () => {
  const files = {
    'NEWS.rst': '.. _news:\n.. _web: https://a.example\n\n:doc:`a/b` :doc:`no`',
    'docs/p.inc': 'web_ lost_',
  };
  const index = '.. include:: ../NEWS.rst\n.. include:: p.inc\n\n:ref:`news` web_';
  assert.deepEqual(broken(index, files).sort(), ['lost', 'no']);
  assert.deepEqual(broken('.. include:: a/b.rst\n   :start-after: Wasp\n'), ['a/b.rst']);
});

test('settings: the epilog, suffixes, section labels, builders and redirects', () => {
  const epilog = 'rst_epilog = """\n.. _a: https://a.example\n.. include:: /p.inc\n"""';
  assert.deepEqual(broken('a_ b_ c_', { 'docs/p.inc': '.. _b: https://b.example' }, epilog), ['c']);
  assert.deepEqual(brokenIn({ 'd/conf.py': 'source_suffix = ".txt"', 'd/index.txt': ':doc:`index` :doc:`no`' }), [
    'no',
  ]);
  assert.deepEqual(broken(':ref:`bee 2` :ref:`bee`', {}, 'extensions = ["sphinx.ext.autosectionlabel"]'), ['bee']);
  const folders = { '.readthedocs.yaml': 'sphinx:\n  builder: dirhtml\n' };
  assert.deepEqual(broken('`<a/b/>`__ `<old/>`__ `<a/c/>`__', folders, 'redirects = {"old": "a/b"}'), ['a/c/']);
});

test("another program's conf.py marks no site", () => {
  assert.equal(graphOf({ 'conf.py': 'PORT = 1', 'index.rst': '' }).sites.length, 1);
});

test('what intersphinx or an extension may supply is in doubt', () => {
  const files = project(':ref:`x` :doc:`p:y` :doc:`api/z` :doc:`no`', {}, `${INTERSPHINX}\nextensions = ["own"]`);
  assert.deepEqual([brokenIn(files), unjudgedIn(files)], [['no'], ['x', 'p:y', 'api/z']]);
});

test('an extension excuses no missing image in a folder that is there', () => {
  assert.deepEqual(broken('.. image:: img/no.png', { 'docs/img/a.png': '' }, 'extensions = ["own"]'), ['img/no.png']);
});

test('an included file of any name declares labels', () => {
  assert.deepEqual(broken('.. include:: ../NEWS\n\n:ref:`v1` :ref:`v2`', { NEWS: '.. _v1:\n\nOne\n===\n' }), ['v2']);
});

test('a new link names a document or a label under Sphinx, and a file on the forge', () => {
  const graph = graphOf(project('', { 'README.rst': '' }));
  const link = (from, fragment) => new Markup(graph, from).link('B', { path: 'docs/a/b.rst', fragment });
  assert.deepEqual(
    [link('docs/index.rst'), link('docs/index.rst', 'my-label'), link('docs/index.rst', 'bee-2'), link('README.rst')],
    [':doc:`B <a/b>`', ':ref:`B <My label>`', '`B <a/b.html#bee-2>`__', '`B <docs/a/b.rst>`__'],
  );
});

test('mv rewrites each link in its own style', () => {
  const index = (f) =>
    `:doc:\`B </${f}/b>\` :ref:\`my label\` :ref:\`${f}/b:Bee 2\` \`u <${f}/b.html#bee-2>\`_\r\n\r\n.. image:: ${f}/x.*\r\n.. toctree::\r\n   :glob:\r\n\r\n   ${f}/*\r\n   ${f}/b.rst\r\n`;
  const conf = 'extensions = ["sphinx.ext.autosectionlabel"]\nautosectionlabel_prefix_document = True';
  assert.equal(moved('docs/a', 'docs/new', index('a'), {}, conf), index('new'));
});

test('mv keeps the columns of a table, or refuses', () => {
  const table = (cell) => `+--------------+---+\n| ${cell.padEnd(13)}| b |\n+--------------+---+\n`;
  for (const name of ['c', 'a/cde'])
    assert.equal(moved('docs/a/b.rst', `docs/${name}.rst`, table(':doc:`a/b`')), table(`:doc:\`${name}\``));
  assert.throws(() => moved('docs/a/b.rst', 'docs/much-longer.rst', table(':doc:`a/b`')), /cannot be written/);
});

test('rename fits the adornment, and follows references by title', () => {
  const page = (title, line, name) =>
    `.. _bee:\n\n${line}\n${title}\n${line}\n\n${name}_ \`t <${title}_>\`_ :ref:\`${title} <bee>\``;
  const plan = planRetitle(
    graphOf(project(page('Ant', '===', 'Ant'))),
    { path: 'docs/index.rst', fragment: 'bee' },
    'Red wasp',
  );
  assert.equal(written(plan), page('Red wasp', '========', '`Red wasp`'));
});

test('the hook refuses to lose a linked label, even where intersphinx might have it', () => {
  const repo = new Repo(project(':ref:`my label` :ref:`elsewhere`\n', {}, INTERSPHINX));
  assert.equal(repo.sh('litdoc lint').status, 0);
  const { status, stdout } = repo.sh('sed -i.old 1d docs/a/b.rst && git add -u && litdoc lint --staged');
  assert.equal(status, 1);
  assert.match(stdout, /no page has the label "my label"; the link worked before/);
  assert.doesNotMatch(stdout, /label "elsewhere"/);
});

test('fix follows a moved document and a retitled section', () => {
  const page = (title, name) => `${title}\n========\n\nSome words that stay.\n\n\`${name}\`_\n`;
  const repo = new Repo(project(':doc:`a/b`\n', { 'docs/c.rst': page('Old name', 'Old name') }));
  const edit = 'git mv docs/a/b.rst docs/d.rst && sed -i.old 1s/Old/New/ docs/c.rst && git commit -qam edit';
  const { stdout } = repo.sh(`${edit} && litdoc fix --yes >&2; cat docs/index.rst docs/c.rst`);
  assert.equal(stdout, `:doc:\`d\`\n${page('New name', 'New name')}`);
});
