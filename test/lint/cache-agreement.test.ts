import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { test } from 'node:test';
import { setTimeout } from 'node:timers/promises';
import { blobSnapshot, changesBetween } from '../../src/git/snapshot.ts';
import { openGraph } from '../../src/graph/inference.ts';
import { Workspace } from '../../src/graph/workspace.ts';
import { lint } from '../../src/index.ts';
import { lintScope, listUnjudged, summarize } from '../../src/lint/lint.ts';
import { publicResult } from '../../src/lint/problem.ts';
import { FactsFile } from '../../src/store/facts-file.ts';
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

/** The files as git would stage them, without the cost of asking it. */
function snapshotOf(repo) {
  const blobs = new Map();
  const files = Object.entries(repo.files()).filter(([path]) => !path.endsWith('/'));
  const entries = files.map(([path, shown]) => {
    const oid = createHash('sha1').update(shown).digest('hex');
    blobs.set(oid, Buffer.from(shown.slice(shown.indexOf(' ') + 1), 'latin1'));
    return [path, { kind: shown.startsWith('-> ') ? 'symlink' : 'file', oid }];
  });
  return blobSnapshot(new Map(entries), (oids, visit) => {
    for (const [i, oid] of oids.entries()) visit(i, blobs.get(oid));
  });
}

for (const [n, [name, site]] of Object.entries(SAMPLE_SITES).entries()) {
  test(`across random edits, kept facts give what fresh ones do: ${name}`, () => {
    const results = new Set();
    for (let round = 0; round < rounds(1); round++) {
      const { repo, edits } = siteWithEdits(site, round * 100 + n, round === 0);
      const { below } = seeded(round * 100 + n);
      const workspace = new Workspace({ cwd: repo.dir, cache: false });
      const settings = workspace.settings(workspace.config());
      const story = [`round ${round}`];
      const compare = (snapshot, head) => {
        const run = (facts) => {
          const baselines = head ? [() => ({ snapshot: head, changes: changesBetween(head, snapshot) })] : [];
          const graph = openGraph(snapshot, settings, facts);
          const lint = lintScope(workspace, { graph, baselines, source: 'commit', tip: 'HEAD' });
          return [publicResult(lint.problems, summarize(lint)), listUnjudged(lint)];
        };
        const file = new FactsFile(`${repo.dir}/.git/facts`, '');
        const [kept, fresh] = [run(file.facts), run()];
        file.save();
        assert.deepEqual(kept, fresh, `${story.join('\n')}\n${JSON.stringify(kept)}\n${JSON.stringify(fresh)}`);
        results.add(JSON.stringify(fresh));
      };
      let head = snapshotOf(repo);
      const { generator = name } = site;
      const found = openGraph(head, settings).sites.map((one) => one.generator);
      if (round === 0 && generator) assert.match(found.join(), new RegExp(generator, 'i'));
      compare(head);
      for (const edit of round === 0 ? edits() : [...edits(), ...edits()]) {
        story.push(edit());
        // A run may find that several edits have been made.
        if (round > 0 && below(4) === 0) continue;
        const now = snapshotOf(repo);
        compare(now, below(2) === 0 ? head : undefined);
        if (below(3) === 0) head = now;
      }
    }
    assert.ok(results.size > 1, 'no edit changed the result');
  });
}

// The same through git and the library's interface, which is slower: for a few sites, or for all under FUZZ.
for (const [n, [name, site]] of Object.entries(SAMPLE_SITES).entries()) {
  if (rounds(1) === 1 && !['hugo', 'sphinx', 'book'].includes(name)) continue;
  test(`across random edits, a cached run says what an uncached one does: ${name}`, async () => {
    const results = new Set();
    for (let round = 0; round < rounds(1); round++) {
      const { repo, edits } = siteWithEdits(site, round * 100 + n, round === 0);
      const { below, pick } = seeded(round * 100 + n);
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
