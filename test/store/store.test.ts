import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { test } from 'node:test';
import { Facts } from '../../src/store/facts.ts';
import { FactsFile } from '../../src/store/facts-file.ts';
import { pruned } from '../../src/store/prune.ts';
import { query } from '../../src/store/query.ts';
import { Store } from '../../src/store/store.ts';
import { rounds, seeded } from '../support/random.ts';

/** Cells that hold a number, or the names of the cells to add up. `computed` lists the work that was done. */
class Sheet {
  constructor(cells, facts) {
    this.cells = cells;
    this.store = new Store(facts, this);
    this.computed = [];
  }
}

const cell = query('test cell', (sheet, name) => {
  sheet.store.noteUntracked();
  return sheet.cells[name];
});

const sum = query('test sum', (sheet, name) => {
  sheet.computed.push(name);
  const held = cell(sheet, name) ?? 0;
  return Array.isArray(held) ? sheet.store.memo(addUp, [name]) : held;
});

const addUp = (sheet, name) => cell(sheet, name).reduce((total, other) => total + sum(sheet, other), 0);

const guarded = query('test guard', (sheet, name) => {
  try {
    return sheet.store.memo(positive, [name]);
  } catch {
    return 'negative';
  }
});

function positive(sheet, name) {
  if (cell(sheet, name) < 0) throw new Error('negative');
  return cell(sheet, name);
}

function run(cells, facts, name = 'top') {
  const sheet = new Sheet(cells, facts);
  return [sum(sheet, name), sheet.computed];
}

function scratchFile(context) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'litdoc-facts-'));
  context.after(() => fs.rmSync(folder, { recursive: true }));
  return path.join(folder, 'facts');
}

const CELLS = { top: ['pair', 'c', 'absent'], pair: ['a', 'b'], a: 1, b: 2, c: 4 };

test('only what read a change is computed again, and an equal result stops it', () => {
  const facts = new Facts();
  assert.equal(run(CELLS, facts)[0], 7);
  assert.deepEqual(run(CELLS, facts), [7, []]);
  assert.deepEqual(run({ ...CELLS, c: 5 }, facts), [8, ['c', 'top']]);
  assert.deepEqual(run({ ...CELLS, a: 2, b: 1 }, facts), [7, ['a', 'pair', 'b']]);
  assert.deepEqual(run({ ...CELLS, absent: 1 }, facts), [8, ['absent', 'top']]);
  assert.deepEqual(run(CELLS, facts), [7, []]);
});

test('a memo that was made earlier counts as read, and so does what was read before a failure', () => {
  const facts = new Facts();
  const first = new Sheet({ ...CELLS, c: -1 }, facts);
  first.store.memo(addUp, ['pair']);
  assert.deepEqual([sum(first, 'pair'), guarded(first, 'c')], [3, 'negative']);
  const second = new Sheet({ ...CELLS, a: 5 }, facts);
  assert.deepEqual([sum(second, 'pair'), guarded(second, 'c')], [7, 4]);
});

test('pruning keeps what is in use, and no more', () => {
  const facts = new Facts();
  run(CELLS, facts);
  for (let n = 0; n < 100; n++) run({}, facts, `idle ${n}`);
  const once = pruned(facts);
  assert.deepEqual(run(CELLS, once), [7, []]);
  const twice = pruned(once);
  assert.deepEqual(run(CELLS, twice), [7, []]);
  assert.deepEqual(run({}, twice, 'idle 0'), [0, ['idle 0']]);
  assert.ok(twice.count < facts.count / 4);
});

test('a file keeps facts for its own maker, and a run that finds nothing new leaves it alone', (context) => {
  const file = scratchFile(context);
  const saved = (cells, maker) => {
    const kept = new FactsFile(file, maker);
    const result = run(cells, kept.facts);
    kept.save();
    return result;
  };
  saved(CELLS, 'one');
  const bytes = fs.readFileSync(file);
  assert.deepEqual(saved(CELLS, 'one'), [7, []]);
  assert.deepEqual(fs.readFileSync(file), bytes);
  assert.deepEqual(saved({ ...CELLS, c: 5 }, 'one'), [8, ['c', 'top']]);
  assert.deepEqual(fs.readFileSync(file).subarray(0, bytes.length), bytes);
  assert.deepEqual(saved({ ...CELLS, c: 5 }, 'one'), [8, []]);
  assert.equal(saved(CELLS, 'other')[1].length, 6);
  for (let c = 0; c < 200; c++) saved({ ...CELLS, c: c % 2 ? 4 : c }, 'other');
  assert.ok(fs.statSync(file).size < bytes.length * 40);
});

test('no damage, and no run that saves meanwhile, changes a result', (context) => {
  const file = scratchFile(context);
  const names = ['top', 'a', '[b', 'c\n\0', 'é\ud800', 'f'];
  for (let seed = 0; seed < rounds(8); seed++) {
    const random = seeded(seed);
    const cells = {};
    const open = [];
    for (let step = 0; step < 60; step++) {
      const at = random.below(names.length);
      const later = names.slice(at + 1);
      cells[names[at]] =
        later.length > 0 && random.below(3) ? random.times(3, () => random.pick(later)) : random.below(3);
      const kept = new FactsFile(file, '');
      if (fs.existsSync(file) && random.below(6) === 0) {
        const bytes = fs.readFileSync(file);
        bytes[random.below(bytes.length || 1)] ^= 1;
        fs.writeFileSync(file, random.below(2) ? bytes : bytes.subarray(0, random.below(bytes.length || 1)));
      }
      if (random.below(3)) open.pop()?.save();
      assert.equal(run({ ...cells }, kept.facts)[0], run(cells, new Facts())[0], `seed ${seed}, step ${step}`);
      open.push(kept);
    }
  }
});
