import assert from 'node:assert/strict';
import { test } from 'node:test';
import { groupBy } from '../../src/base/collections.ts';
import { applyEdits } from '../../src/base/text.ts';
import {
  addEntry,
  declareEntries,
  dropEntries,
  dropEntryAt,
  placingEdits,
  relabel,
} from '../../src/edit/navigation/entries.ts';
import { emptyPlan, writeOf } from '../../src/edit/plan.ts';
import { proven } from '../../src/edit/proof/prove.ts';
import { navigationOf } from '../../src/graph/navigation/trees.ts';
import { graphOf } from '../support/graph.ts';
import { FLAT_NAVIGATIONS, NAVIGATIONS, outlineOf } from '../support/navigations.ts';

/** The files after the edits, which pass the proof. `others` are edits that the plan does not declare. */
function applied(files, result, { newPages = {}, others = [] } = {}) {
  const [graph, plan] = [graphOf(files), emptyPlan()];
  declareEntries(plan, result);
  for (const [file, changes] of groupBy(result.changes, ({ file }) => file))
    plan.writes.push(writeOf(graph.source(file), [...changes.flatMap(({ edits }) => edits), ...others]));
  for (const [path, text] of Object.entries(newPages)) plan.writes.push({ path, after: Buffer.from(text) });
  assert.deepEqual(proven(graph, plan).notes, []);
  return { ...files, ...Object.fromEntries(plan.writes.map(({ path, after }) => [path, after.toString()])) };
}

function added(files, beside, page, text = '# New\n', label = 'New') {
  const newPages = { [page]: text };
  const result = addEntry(graphOf(files), graphOf({ ...files, ...newPages }), { beside, page, label });
  return applied(files, result, { newPages });
}

function dropped(files, ...pages) {
  const edited = applied(
    files,
    dropEntries(graphOf(files), (path) => pages.includes(path)),
  );
  return Object.fromEntries(Object.entries(edited).filter(([path]) => !pages.includes(path)));
}

function outlineAt(files, page) {
  const graph = graphOf(files);
  assert.deepEqual(
    graph.sites.flatMap(({ faults = [] }) => faults),
    [],
  );
  return outlineOf(navigationOf(graph, graph.siteOf(page))[0] ?? []);
}

for (const [name, { files: plain, file, path, head }] of Object.entries({ ...NAVIGATIONS, ...FLAT_NAVIGATIONS }))
  test(`${name}: entries are added, dropped and relabelled`, () => {
    for (const lineEnd of ['\n', '\r\n']) {
      const files = { ...plain, [file]: plain[file].replaceAll('\n', lineEnd) };
      const outline = (edited) => outlineAt(edited, path('z'));
      const brew = (titles) => (name in NAVIGATIONS ? `Start Brew(${titles})` : `Start ${titles}`);
      for (const [beside, titles] of [
        ['b', 'B New A'],
        ['a', 'B A New'],
      ]) {
        const edited = added(files, path(beside), path('new-one'), head('New'));
        assert.equal(outline(edited), brew(titles));
        assert.equal(dropped(edited, path('new-one'))[file], files[file]);
      }
      assert.equal(outline(dropped(files, path('b'))), brew('A'));
      const emptied = dropped(files, path('a'), path('b'));
      if (file !== path('z')) assert.equal(outline(emptied), 'Start');
      else assert.doesNotMatch(emptied[file], /\b[ab]\b/);
      const result = relabel(graphOf(files), path('z'), 'Start', `It's 5: a, #1`);
      if (file !== path('z') && files[file].includes('Start'))
        assert.equal(
          outline(applied(files, result)),
          brew('B A').replace('Start', () => `It's 5: a, #1`),
        );
    }
  });

test('a new entry is written as its neighbour is, without what is only that one’s', () => {
  const after = ({ files, file, path }) => added(files, path('z'), path('n'), '# N\n', 'New tea')[file];
  assert.match(after(NAVIGATIONS.mkdocs), /z\.md # first\n {2}- New tea: n\.md\n {2}- Brew/);
  assert.match(after(NAVIGATIONS.docusaurus), /key: 'z' \},\n {4}\{ type: 'doc', id: 'n', label: 'New tea' \},\n/);
  assert.match(after(NAVIGATIONS.starlight), /\n\t\{ label: "New tea", slug: "n" \},\n/);
  assert.match(after(NAVIGATIONS.docfx), /\n- href: n\.md\n {2}name: New tea\n- name: Brew/);
});

test('the entries below a dropped one stay', () => {
  const without = ({ files, file, path }, text, more = {}) =>
    dropped({ ...files, [file]: text, ...more }, path('b'))[file];
  assert.equal(
    without(NAVIGATIONS.mdbook, '- [B](b.md)\n  - [A](a.md)\n    - [Z](z.md)\n'),
    '- [A](a.md)\n  - [Z](z.md)\n',
  );
  assert.equal(without(NAVIGATIONS.antora, '* xref:b.adoc[]\n** xref:a.adoc[]\n'), '* xref:a.adoc[]\n');
  assert.equal(
    without(NAVIGATIONS.docfx, '- href: b.md\n  name: B\n  items:\n  - href: a.md\n'),
    '- name: B\n  items:\n  - href: a.md\n',
  );
  assert.equal(
    without(NAVIGATIONS['jupyter book'], 'root: z\nchapters:\n- file: b\n  sections:\n  - file: a\n'),
    'root: z\nchapters:\n- file: a\n',
  );
  const category = (link) => `module.exports = { s: [{ type: 'category', label: 'B', ${link}items: ['a'] }] };`;
  assert.equal(without(NAVIGATIONS.docusaurus, category("link: { type: 'doc', id: 'b' }, ")), category(''));
  const toctree = (name) => `T\n=\n\n.. toctree::\n\n   ${name}\n`;
  assert.equal(without(NAVIGATIONS.sphinx, toctree('b'), { 'b.rst': toctree('a') }), toctree('a'));
});

test('the entry of a page that is gone already can be dropped', () => {
  const { 'docs/b.md': _, ...files } = NAVIGATIONS.mkdocs.files;
  const result = dropEntryAt(graphOf(files), 'mkdocs.yml', { start: files['mkdocs.yml'].indexOf('b.md') });
  assert.equal(applied(files, result)['mkdocs.yml'], files['mkdocs.yml'].replace('      - b.md\n', ''));
});

test("Hugo's menus are tables, and its pages have weights and labels", () => {
  const table = (name, weight) => `[[menus.main]]\nname = "${name}"\npageRef = "/${name}"\nweight = ${weight}\n\n`;
  const config = (...tables) => `baseURL = "/"\n\n${tables.join('')}[params]\nx = 1\n`;
  const files = {
    'hugo.toml': config(table('a', 10), table('b', 20)),
    'content/a.md': '+++\nlinkTitle = "a"\nweight = 10\n+++\n',
    'content/b.md': '---\nweight: 20\n---\n',
  };
  assert.equal(
    added(files, 'content/a.md', 'content/n.md', '', 'n')['hugo.toml'],
    config(table('a', 10), table('n', 11), table('b', 20)),
  );
  assert.equal(dropped(files, 'content/a.md')['hugo.toml'], config(table('b', 20)));
  const renamed = applied(files, relabel(graphOf(files), 'content/a.md', 'a', 'Tea'));
  assert.match(renamed['hugo.toml'] + renamed['content/a.md'], /name = "Tea"[\s\S]*linkTitle = "Tea"/);
  const placed = (text) => applyEdits(text, placingEdits(graphOf(files), 'content/a.md', text));
  assert.equal(placed('# N\n'), '+++\nweight = 11\n+++\n\n# N\n');
  assert.equal(placed('---\ntitle: N\n---\n'), '---\ntitle: N\nweight: 11\n---\n');
});

test("a new page joins the menus of its neighbour's front matter", () => {
  const page = (more) => `---\ntitle: T\nmenu:\n  docs:\n    parent: brew\n${more}---\n`;
  const graph = graphOf({ 'hugo.toml': 'baseURL = "/"\n', 'content/a.md': page('    identifier: a\n    weight: 5\n') });
  const text = '---\ntitle: T\n---\n';
  assert.equal(applyEdits(text, placingEdits(graph, 'content/a.md', text)), page('    weight: 6\n'));
});

test('a weight lies between those of its neighbours, where it may have a fraction', () => {
  const page = (order) => `---\ntitle: T\nsidebar:\n  order: ${order}\n---\n`;
  const graph = graphOf({
    'astro.config.mjs':
      "import starlight from '@astrojs/starlight';\nexport default { integrations: [starlight({})] };",
    'src/content/docs/a.md': page(1),
    'src/content/docs/b.md': page(2),
  });
  const text = '---\ntitle: T\n---\n';
  assert.equal(applyEdits(text, placingEdits(graph, 'src/content/docs/a.md', text)), page(1.5));
});

test('the proof allows the declared entries, and nothing beside them', () => {
  const { files, file } = NAVIGATIONS.mkdocs;
  const cut = (words, text = '') => ({
    start: files[file].indexOf(words),
    end: files[file].indexOf(words) + words.length,
    text,
  });
  const drop = () => dropEntries(graphOf(files), (path) => path === 'docs/b.md');
  const label = () => relabel(graphOf(files), 'docs/z.md', 'Start', 'Go');
  for (const make of [drop, label])
    for (const edit of [cut('theme: material\n'), cut('      - a.md\n'), cut('Tea', 'Coffee'), cut('Brew', 'Pour')]) {
      assert.throws(() => applied(files, make(), { others: [edit] }), /mkdocs\.yml/);
      const result = make();
      result.changes[0].edits.push(edit);
      assert.throws(() => applied(files, result), /more would change there|a link no more/);
    }
});

test('a label is escaped for its syntax', () => {
  const written = ({ files, file, path }) =>
    applied(files, relabel(graphOf(files), path('z'), 'Start', '[a] "$b"'))[file];
  assert.ok(written(NAVIGATIONS.mkdocs).includes('- "[a] \\"$b\\"": z.md'));
  assert.ok(written(NAVIGATIONS.mdbook).includes('[\\[a\\] "$b"](z.md)'));
  assert.ok(written(NAVIGATIONS.antora).includes('z.adoc[[a\\] "$b"]'));
  assert.ok(written(NAVIGATIONS.documenter).includes('"[a] \\"\\$b\\"" => "z.md"'));
});

test("a folder's entry outlives its index page, and is no model for a page in it", () => {
  const files = { ...FLAT_NAVIGATIONS.nextra.files, 'content/g/index.md': '# G\n', 'content/g/x.md': '# X\n' };
  files['content/_meta.js'] = "export default { g: 'Group', z: 'Z' }\n";
  const meta = (edited) => edited['content/_meta.js'];
  assert.equal(meta(added(files, 'content/g/index.md', 'content/g/n.md')), meta(files));
  assert.equal(meta(dropped(files, 'content/g/index.md')), meta(files));
  assert.equal(meta(dropped(files, 'content/g/index.md', 'content/g/x.md')), "export default { z: 'Z' }\n");
});

test('a category of a folder loses only its link', () => {
  const sidebars = (link) =>
    `module.exports = { s: [{ type: 'category', label: 'B', ${link}items: [{ type: 'autogenerated', dirName: 'g' }] }] };`;
  const files = { ...NAVIGATIONS.docusaurus.files, 'docs/g/x.md': '# X\n' };
  files['sidebars.js'] = sidebars("link: { type: 'doc', id: 'b' }, ");
  assert.equal(dropped(files, 'docs/b.md')['sidebars.js'], sidebars(''));
});
