import assert from 'node:assert/strict';
import { test } from 'node:test';
import { LitdocError } from '../../src/base/errors.ts';
import { planMove } from '../../src/edit/move.ts';
import { planSync } from '../../src/edit/sync.ts';
import { resolve } from '../../src/graph/resolve.ts';
import { judgePages } from '../../src/lint/verdicts.ts';
import { PIECES, SCANNERS } from '../support/fuzz.ts';
import { graphOf } from '../support/graph.ts';
import { rounds, seeded } from '../support/random.ts';

function unlessRefused(plan) {
  try {
    return plan();
  } catch (error) {
    if (!(error instanceof LitdocError)) throw error;
  }
}

for (const [path, config, head = ''] of SCANNERS) {
  test(`${path} ${JSON.stringify(config)}: no crash, spans inside the text, the same links after a move`, () => {
    for (let seed = 0; seed < rounds(100); seed++) {
      const { times, pick, below } = seeded(seed);
      const text =
        head +
        times(40, () => (below(6) ? pick(PIECES) : pick([' [a](t.md) ', '\n// ', '\n# ', '\nlink:t.md[a]']))).join('');
      const label = `seed ${seed}: ${JSON.stringify(text)}`;
      const graph = graphOf({ [path]: text, 't.md': '' }, config);
      const { page } = graph.source(path);
      const spans = [
        ...page.links,
        ...page.headings,
        ...page.directives,
        ...page.links.flatMap((link) => [link.whole ?? [], link.text ?? []].flat()),
        ...page.detail.prose,
      ];
      for (const { start, end } of spans) assert.ok(start >= 0 && start <= end && end <= text.length, label);
      const outline = ({ links, headings }) => [
        links.map(({ start, target }) => [start, target]),
        headings.map(({ title }) => title),
      ];
      assert.deepEqual(outline(graph.withAllUrls().page(path)), outline(page), label);
      judgePages(graph, [path]);
      unlessRefused(() => planSync(graph));
      const plan = unlessRefused(() => planMove(graph, [{ from: 't.md', to: 'd/u.md' }]));
      if (!plan) continue;
      const after = graphOf({ [path]: plan.writes[0]?.after ?? text, 'd/u.md': '' }, config);
      const reached = (tree, file) =>
        tree.page(path).links.map((link) => resolve(tree, path, link).place?.path === file);
      assert.deepEqual(reached(after, 'd/u.md'), reached(graph, 't.md'), label);
    }
  });
}
