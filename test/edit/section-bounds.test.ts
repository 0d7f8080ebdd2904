import assert from 'node:assert/strict';
import { test } from 'node:test';
import { planSectionMove } from '../../src/edit/move-section.ts';
import { proven } from '../../src/edit/proof/prove.ts';
import { graphOf } from '../support/graph.ts';
import { Repo } from '../support/repo.ts';

/** The old page and the other one, after section S has moved. */
function moved(extension, home, other = '', more = {}) {
  const [path, to] = [`a.${extension}`, `b.${extension}`];
  const graph = graphOf({ [path]: home, [to]: other, ...more });
  const plan = planSectionMove(graph, [{ path, fragment: extension === 'md' ? 's' : '_s' }], { path: to });
  return proven(graph, plan).writes.map(({ after }) => after.toString());
}

test('a section takes no half of a pair', () => {
  for (const [extension, mark, opener, closer] of [
    ['md', '##', '<details>', '</details>'],
    ['md', '##', ':::note', ':::'],
    ['md', '##', '{% if x %}', '{% endif %}'],
    ['md', '##', '{{< tab >}}', '{{< /tab >}}'],
    ['md', '##', '<!-- prettier-ignore-start -->', '<!-- prettier-ignore-end -->'],
    ['adoc', '==', 'ifndef::x[]', 'endif::[]'],
    ['adoc', '==', '// tag::x[]', '// end::x[]'],
  ]) {
    const [s, t] = [`${mark} S\n\ntext\n`, `${mark} T\n`];
    assert.deepEqual(moved(extension, `${opener}\n\n${s}\n${closer}\n\n${t}`), [`${opener}\n\n${closer}\n\n${t}`, s]);
    assert.deepEqual(moved(extension, `${s}\n${opener}\n\n${t}\n${closer}\n`), [`${opener}\n\n${t}\n${closer}\n`, s]);
    const whole = `${s}\n${opener}\n\nmore\n\n${closer}\n`;
    assert.deepEqual(moved(extension, `${whole}\n${t}`), [t, whole]);
  }
  const harmless = '## S\n\n`{% if x %}` and List<T>\n\n<div>\ntext</div>\n';
  assert.deepEqual(moved('md', `${harmless}\n## T\n`), ['## T\n', harmless]);
});

test('the lines that speak of a heading stay with it', () => {
  for (const above of ['[appendix]\n', '[role="a]"]\n\n', '.Title\n', '// why\n[glossary]\n', '////\nwhy\n////\n'])
    assert.deepEqual(moved('adoc', `= A\n\n${above}== S\n\ntext\n.NET\n\n${above}== T\n`), [
      `= A\n\n${above}== T\n`,
      `${above}== S\n\ntext\n.NET\n`,
    ]);
  for (const above of ['<!-- why -->\n', '<!--\nwhy\n-->\n'])
    assert.deepEqual(moved('md', `# A\n\n${above}## S\n\n<!-- own -->\n\n${above}## T\n`), [
      `# A\n\n${above}## T\n`,
      `${above}## S\n\n<!-- own -->\n`,
    ]);
});

test('no definition makes a link of the other text', () => {
  assert.equal(
    moved('md', '# A\n## S\n[1]\n\n[1]: https://a.test\n', 'argv[1] [1-2]\n')[1],
    'argv[1] [1-2]\n\n## S\n[1][1-3]\n\n[1-3]: https://a.test\n',
  );
  assert.equal(
    moved('md', '# A\n## S\nargv[1] x[^n]\n', '[1][^n]\n\n[1]: https://b.test\n\n[^n]: Note\n')[1].split('## S')[1],
    '\nargv[1] x[^n]\n',
  );
  assert.equal(
    moved('md', '# A\n[x]: https://a.test\n## S\n[x]\n\n[x]: https://b.test\n')[1],
    '## S\n[x]\n\n[x]: https://a.test\n',
  );
});

test('images are found through the imagesdir of the other page', () => {
  const after = (home, other) =>
    moved('adoc', `= A\n${home}\n== S\n\nimage::p.png[]\n`, `= B\n${other}`, { 'img/p.png': '' })[1];
  assert.match(after(':imagesdir: img\n', ''), /image::img\/p\.png/);
  assert.match(after(':imagesdir: img\n', ':imagesdir: img\n'), /image::p\.png/);
  assert.match(after(':imagesdir: img\n', ':imagesdir: art\n'), /image::\.\.\/img\/p\.png/);
});

test('the destination is staged with the source', () => {
  for (const setup of ['true', 'git add -N n.md', 'echo n.md > .git/info/exclude']) {
    const repo = new Repo({ 'a.md': '# A\n\n## S\n\nprecious\n' }).write({ 'n.md': '# N\n' });
    repo.ok(`mkdir -p .git/info; ${setup}`);
    const before = repo.state();
    assert.match(repo.ok('litdoc mv a.md#s n.md; git show :n.md'), /# N\n\n## S\n\nprecious\n$/);
    repo.ok('litdoc undo');
    assert.deepEqual(repo.state(), before);
  }
});
