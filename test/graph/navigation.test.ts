import assert from 'node:assert/strict';
import { test } from 'node:test';
import { flattened } from '../../src/graph/navigation/entry.ts';
import { navigationOf } from '../../src/graph/navigation/trees.ts';
import { graphOf } from '../support/graph.ts';
import { FLAT_NAVIGATIONS, NAVIGATIONS, outlineOf } from '../support/navigations.ts';
import { Repo } from '../support/repo.ts';

const treesAt = (files, page) => {
  const graph = graphOf(files);
  return navigationOf(graph, graph.siteOf(page));
};

for (const [name, { files, file, path }] of Object.entries({ ...NAVIGATIONS, ...FLAT_NAVIGATIONS }))
  test(`${name} publishes its navigation, with spans`, () => {
    const [tree] = treesAt(files, path('a'));
    assert.equal(outlineOf(tree), name in NAVIGATIONS ? 'Start Brew(B A)' : 'Start B A');
    const { written } = flattened(tree).find((entry) => entry.path === path('b'));
    assert.equal(written.file, file);
    assert.match(files[file].slice(written.link.start, written.link.end), /^(?:guides)?\/?b(?:\.\w+)?$/);
    for (const { text, span } of flattened(tree).flatMap((entry) => entry.written?.label ?? []))
      if (span) assert.equal(files[file].slice(span.start, span.end), text);
  });

test("pages order themselves by their own generator's keys", () => {
  const page = (title, fields) => `---\ntitle: ${title}\n${fields}\n---\n`;
  const hugo = {
    'hugo.toml': 'baseURL = "/"\n[[menus.main]]\nname = "Top"\npageRef = "/g/a"\n',
    'content/g/_index.md': page('G', 'weight: 1'),
    'content/g/a.md': page('A', 'weight: 2\nsidebar_position: 1'),
    'content/g/b.md': page('B', 'weight: 1\nlinkTitle: Short'),
    'content/c.md': page('C', 'weight: 2'),
  };
  assert.deepEqual(treesAt(hugo, 'content/c.md').map(outlineOf), ['G(Short A) C', 'Top']);
  const docusaurus = {
    'docusaurus.config.js': "module.exports = { presets: ['classic'] };",
    'docs/g/_category_.json': '{ "label": "Group", "position": 2 }',
    'docs/g/a.md': '# A\n',
    'docs/_partial.md': '# Partial\n',
    'docs/b.md': page('B', 'sidebar_position: 3'),
    'docs/c.md': page('C', 'sidebar_position: 1.5'),
  };
  assert.equal(outlineOf(treesAt(docusaurus, 'docs/b.md')[0]), 'C Group(A) B');
  const jekyll = {
    '_config.yml': 'theme: just-the-docs\n',
    'a.md': page('A', 'parent: Z'),
    'b.md': page('B', 'nav_order: 2'),
    'z.md': page('Z', 'nav_order: 1'),
  };
  assert.equal(outlineOf(treesAt(jekyll, 'a.md')[0]), 'Z(A) B');
});

test('an edit of the navigation leaves the site as it was', () => {
  for (const [name, { files, file }] of Object.entries(NAVIGATIONS)) {
    const swapped = files[file].replace(/\b[ab](?=\.(?:q?md|adoc|html)|["'>]|$)/gm, (one) => (one === 'a' ? 'b' : 'a'));
    assert.notEqual(swapped, files[file]);
    assert.deepEqual(graphOf({ ...files, [file]: swapped }).sites, graphOf(files).sites, name);
  }
});

test('only a book has chapters that are not written yet', () => {
  const rulesIn = (files) => new Repo(files).json('litdoc lint').problems.map(({ rule }) => rule);
  assert.deepEqual(rulesIn(NAVIGATIONS.mdbook.files), []);
  assert.deepEqual(rulesIn({ 'SUMMARY.md': '[a]()\n' }), ['empty-link']);
});

test('a path region follows the sidebar, and one that was made from an index in that order stays', () => {
  const region = (steps) => `# B\n\n<!-- litdoc:path -->\n${steps && `\n${steps}\n\n`}<!-- /litdoc -->\n`;
  const synced = (steps) => {
    const repo = new Repo({
      ...NAVIGATIONS.docusaurus.files,
      'sidebars.js': "module.exports = { docs: ['index', 'b', 'a', 'z'] };",
      'docs/index.md': '# Index\n\n[B](b.md), [A](a.md)\n',
      'docs/b.md': region(steps),
    });
    repo.ok('litdoc sync');
    return repo.read('docs/b.md');
  };
  assert.equal(synced(''), region('Previous: [Index](index.md) | Next: [A](a.md)'));
  assert.equal(synced('Next: [A](a.md)'), region('Next: [A](a.md)'));
});
