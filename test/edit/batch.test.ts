import assert from 'node:assert/strict';
import { test } from 'node:test';
import { planMove } from '../../src/edit/move.ts';
import { proven } from '../../src/edit/proof/prove.ts';
import { graphOf } from '../support/graph.ts';
import { Repo } from '../support/repo.ts';

const FILES = {
  'a.md': '# A\n',
  'b.md': '# B\n',
  'd/x.md': '# X\n\n[a](../a.md)\n',
  'd/sub/y.md': '# Y\n',
  'e/z.md': '# Z\n',
  'README.md': '[1](a.md) [2](b.md) [3](d/x.md) [4](d/sub/y.md) [5](e/z.md)\n',
};
const listOf = (moves) => moves.replaceAll(' ', '\t').replaceAll(',', '\n');

for (const [kind, moves, paths] of [
  ['a chain', 'a.md b.md,b.md c.md', 'b.md c.md d/x.md d/sub/y.md e/z.md'],
  ['a swap by way of a third name', 'a.md t,b.md a.md,t b.md', 'b.md a.md d/x.md d/sub/y.md e/z.md'],
  ['a swap of folders', 'd e,e d', 'a.md b.md e/x.md e/sub/y.md d/z.md'],
  ['a move out of a folder that moves', 'd f,d/sub/y.md y.md', 'a.md b.md f/x.md y.md e/z.md'],
  ['a move into a folder that arrives', 'a.md f/sub/a.md,d f', 'f/sub/a.md b.md f/x.md f/sub/y.md e/z.md'],
  ['a move into the place of a folder', 'a.md d/a.md,d f', 'd/a.md b.md f/x.md f/sub/y.md e/z.md'],
  ['a move into folders, old and new', 'a.md e,b.md new/', 'e/a.md new/b.md d/x.md d/sub/y.md e/z.md'],
])
  test(`a batch makes ${kind}, and one undo takes it back`, () => {
    const repo = new Repo(FILES).commit();
    const state = repo.state();
    repo.ok('exec litdoc mv --batch -', listOf(moves));
    assert.deepEqual(repo.read('README.md').match(/(?<=\()[^)]+/g), paths.split(' '));
    assert.equal(
      paths
        .split(' ')
        .map((path) => repo.read(path)[2])
        .join(''),
      'ABXYZ',
    );
    assert.equal(repo.ok('git diff --name-only && git ls-files -o'), '');
    assert.deepEqual(repo.broken(), []);
    repo.ok('litdoc undo');
    assert.deepEqual(repo.state(), state);
  });

test('every bad line is named before anything changes', () => {
  const bad =
    '# Plan\r\na.md\tn.md\r\nnone.md\tm.md\r\nb.md m.md\r\n\r\na.md\to.md\r\nb.md\tn.md\r\nd/x.md\tx.log\r\nb.md#b\ta.md\r\n';
  const repo = new Repo({ ...FILES, bad, meet: 'd\tf\na.md\tf/x.md\n', '.gitignore': '*.log\n', 'x.log': '' }).commit();
  repo.refuses(
    'litdoc mv --batch bad',
    /bad, line 3: none\.md.*\n.*line 4: .*a tab.*\n.*line 6: .*already\n.*line 7: .*same name\n.*line 8: .*exists\n.*line 9: .*section/,
  );
  repo.refuses('litdoc mv --batch meet', /line [12]: .* moves to f\/x\.md/);
  repo.refuses('litdoc mv --batch gone', /cannot read gone/);
  repo.refuses('litdoc mv --batch bad a.md', /unexpected argument/);
});

for (const [page, old, from, to, now] of [
  [
    'p.md',
    '[`t/a.sh`](t/a.sh) [a.sh](t/a.sh) [run](t/a.sh)',
    't/a.sh',
    'u/b.sh',
    '[`u/b.sh`](u/b.sh) [b.sh](u/b.sh) [run](u/b.sh)',
  ],
  ['d/p.md', '[t/a.sh:3](../t/a.sh#L3) [../t/a.sh](../t/a.sh)', 't/a.sh', 'd/b.sh', '[d/b.sh:3](b.sh#L3) [b.sh](b.sh)'],
  [
    'p.md',
    '[t/a.sh] [a.sh][t/a.sh]\n\n[t/a.sh]: t/a.sh',
    't/a.sh',
    'b.sh',
    '[b.sh][t/a.sh] [b.sh][t/a.sh]\n\n[t/a.sh]: b.sh',
  ],
  ['p.md', '[t/](t) [t](./t/) ![a.sh](t/a.sh)', 't', 'u', '[u/](u) [t](./u/) ![a.sh](u/a.sh)'],
  ['t/p.md', '[`t/a.sh`](a.sh)', 't', 'u', '[`u/a.sh`](a.sh)'],
  [
    'p.md',
    '# [a.sh](t/a.sh)\n\n[a.sh](t/a.sh)',
    't/a.sh',
    't/__b__.sh',
    '# [a.sh](t/__b__.sh)\n\n[\\_\\_b\\_\\_.sh](t/__b__.sh)',
  ],
  ['p.adoc', 'link:t/a.sh[`a.sh`]', 't/a.sh', 't/b.sh', 'link:t/b.sh[`b.sh`]'],
  ['p.rst', '`a.sh <t/a.sh>`__', 't/a.sh', 't/b.sh', '`b.sh <t/b.sh>`__'],
])
  test(`the text of ${JSON.stringify(old)} follows a move to ${to}`, () => {
    const graph = graphOf({ [page]: `${old}\n`, 't/a.sh': '1\n2\n3\n' });
    assert.equal(proven(graph, planMove(graph, [{ from, to }])).writes[0].after.toString(), `${now}\n`);
  });
