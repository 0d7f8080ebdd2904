import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { lint } from '../../src/index.ts';
import { rounds, seeded } from '../support/random.ts';
import { PROJECT } from '../support/repo.ts';
import { SAMPLE_SITES } from '../support/sample-sites.ts';
import { siteWithEdits } from '../support/site-edits.ts';

/** A file that has only just changed is not cached at all. */
const SETTLING_MS = 60;

test('every generator has a sample site', () => {
  const schema = JSON.parse(fs.readFileSync(`${PROJECT}/litdoc.schema.json`, 'utf8'));
  const generators = schema.properties.sites.items.properties.generator.enum;
  assert.deepEqual(
    generators.filter((name) => !SAMPLE_SITES[name]),
    [],
  );
});

for (const [n, [name, site]] of Object.entries(SAMPLE_SITES).entries()) {
  test(`across random edits, a cached run says what an uncached one does: ${name}`, async () => {
    const results = new Set();
    for (let round = 0; round < rounds(1); round++) {
      const { repo, edits } = siteWithEdits(site, round * 100 + n, round === 0);
      const { below, pick } = seeded(round * 100 + n);
      const { generator = name } = site;
      if (round === 0 && generator) assert.match(repo.ok('litdoc sites'), new RegExp(generator, 'i'));
      const start = repo.ok('git rev-parse HEAD').trim();
      const run = (options) => lint({ cwd: repo.dir, history: false, ...options });
      const story = [`round ${round}`];
      const compare = async (options) => {
        const uncached = await run({ ...options, cache: false });
        const cached = await run(options);
        story.push(`lint ${JSON.stringify(options)}`);
        try {
          assert.deepEqual(cached, uncached);
        } catch (cause) {
          throw new Error(`${story.join('\n')}\n${cause.message}`);
        }
        return JSON.stringify(uncached);
      };
      await setTimeout(SETTLING_MS);
      await run({ staged: true });
      results.add(await compare({}));
      const steps = round === 0 ? edits() : [...edits(), ...edits()];
      for (const edit of steps) {
        story.push(edit());
        if (round === 0 || below(4) > 0) {
          repo.ok('git add -A');
          story.push('git add');
          await compare({ staged: true, all: below(4) === 0 });
        }
        // Runs of different kinds follow each other, and these often find that several edits have been made.
        if (edit === steps.at(-1) || below(round === 0 ? 6 : 2) === 0) {
          await setTimeout(SETTLING_MS);
          await compare({ since: pick([start, 'HEAD']), history: below(2) === 0 });
          results.add(await compare({}));
        }
        if (below(5) === 0) {
          repo.commit();
          story.push('git commit');
        }
      }
    }
    assert.ok(results.size > 1, 'no edit changed the result');
  });
}
