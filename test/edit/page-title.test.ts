import assert from 'node:assert/strict';
import { test } from 'node:test';
import { proven } from '../../src/edit/proof/prove.ts';
import { planRename } from '../../src/edit/rename.ts';
import { flattened } from '../../src/graph/navigation/entry.ts';
import { navigationOf } from '../../src/graph/navigation/trees.ts';
import { titleOf as ownTitleOf } from '../../src/pages/titles.ts';
import { graphOf } from '../support/graph.ts';
import { NAVIGATIONS } from '../support/navigations.ts';

function retitled(files, path, title) {
  const graph = graphOf(files);
  const { writes, notes } = proven(graph, planRename(graph, { path }, title));
  return {
    ...files,
    ...Object.fromEntries(writes.map((write) => [write.path, write.after.toString()])),
    notes: notes.join('\n'),
  };
}

for (const [old, title, now] of [
  ['---\ntitle: Old # kept\n---\n', 'Tea: a guide', '---\ntitle: "Tea: a guide" # kept\n---\n'],
  ['---\ntitle: Old\n---\n', '2024', '---\ntitle: "2024"\n---\n'],
  ['+++\r\ntitle = "Old"\r\n+++\r\n', 'A "pot"', '+++\r\ntitle = "A \\"pot\\""\r\n+++\r\n'],
  ['---\ntitle: Old\n---\n# Old\n', 'New', '---\ntitle: New\n---\n# New\n'],
  ['---\ntitle: Old\n---\n# Other\n', 'New', '---\ntitle: New\n---\n# Other\n'],
  ['## Old\n\n### Part\n', 'New', '## New\n\n### Part\n'],
])
  test(`${JSON.stringify(old)} gets the title ${title}, and so do its links`, () => {
    const after = retitled({ 'a.md': old, 'b.md': '[Old](a.md) [Old](b.md) [it](a.md)\n' }, 'a.md', title);
    assert.equal(after['a.md'], now);
    assert.equal(after['b.md'], `[${title}](a.md) [Old](b.md) [it](a.md)\n`);
  });

test('a page without a title is refused', () => {
  assert.throws(() => retitled({ 'a.md': '## One\n\n## Two\n' }, 'a.md', 'New'), /a\.md has no title/);
});

for (const [name, { files, path }] of Object.entries(NAVIGATIONS))
  test(`${name} shows the new title where it showed the old one`, () => {
    const titleOf = ({ notes: _, ...all }, page) => {
      const graph = graphOf(all);
      return flattened(navigationOf(graph, graph.siteOf(page)).flat()).find((entry) => entry.path === page).title;
    };
    for (const page of ['a', 'z']) {
      const old = titleOf(files, path(page));
      assert.equal(
        titleOf(retitled(files, path(page), 'New'), path(page)),
        old === ownTitleOf(graphOf(files), path(page)) ? 'New' : old,
      );
    }
  });

test('links follow a URL that is made from the title', () => {
  const files = {
    'hugo.toml': '[permalinks]\nposts = "/:title/"\n',
    'content/posts/a.md': '---\ntitle: Old\n---\n',
    'content/b.md': '[Old](/old/)\n',
  };
  const after = retitled(files, 'content/posts/a.md', 'New');
  assert.equal(after['content/b.md'], '[New](/new/)\n');
  assert.match(after.notes, /leaves \/old\//);
});

test('the pages that name their parent by its title follow', () => {
  const files = {
    '_config.yml': 'theme: just-the-docs\n',
    'a.md': '---\ntitle: Old\n---\n',
    'b.md': '---\ntitle: B\nparent: Old\n---\n',
  };
  assert.equal(retitled(files, 'a.md', 'New')['b.md'], '---\ntitle: B\nparent: New\n---\n');
});
