// npm run prove:sites [-- --seeds N] [--from SEED] [--only random|scaffold|reshape] [GENERATOR…]
// Builds seeded sites with the real generators, and holds litdoc's verdicts and edits to what they build.
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { seeded } from '../../test/support/random.ts';
import { builtLinks } from './built.ts';
import { proveEdits } from './edits.ts';
import { proveReshaping } from './reshape.ts';
import { folderOnPath, type Random, type Trial, writeFiles } from './trial.ts';
import { commitAll, compareBuilds, compareLint, copyOf, edit, type Tally, truthOf } from './verdicts.ts';

type Proof = (random: Random, repository: string, tally: Tally) => void;

function proveRandom(trial: Trial, random: Random, repository: string, tally: Tally): void {
  const { files, base, move } = trial.write(random);
  const build = (when: string): ReturnType<typeof truthOf> => {
    const out = trial.build(copyOf(repository));
    compareLint(repository, out, tally, when);
    return truthOf(out, builtLinks(out, base));
  };
  writeFiles(repository, files);
  commitAll(repository);
  const before = build('at first');
  if (!edit(repository, tally, `mv ${move.join(' ')}`, 'mv', ...move)) return;
  const when = `after mv ${move.join(' ')}`;
  compareBuilds(before, build(when), tally, when);
}

const { values, positionals } = parseArgs({
  options: { seeds: { type: 'string' }, from: { type: 'string' }, only: { type: 'string' } },
  allowPositionals: true,
});
const [first, seeds] = [Number(values.from ?? 0), Number(values.seeds ?? 10)];
if (!/^(?:random|scaffold|reshape|)$/.test(values.only ?? ''))
  throw new Error('--only takes "random", "scaffold" or "reshape"');

function runSeeds(name: string, prove: Proof): void {
  const tally: Tally = { links: 0, broken: 0, unjudged: 0, edits: 0, refusals: [], faults: [] };
  for (let seed = first; seed < first + seeds; seed++) {
    const home = mkdtempSync(join(tmpdir(), `litdoc-${name.replace(' ', '-')}-${seed}-`));
    const known = tally.faults.length;
    try {
      prove(seeded(seed), join(home, 'site'), tally);
    } catch (error) {
      tally.faults.push(String(error));
    }
    if (tally.faults.length === known) rmSync(home, { recursive: true, force: true });
    else console.log(`${name}, seed ${seed}, kept in ${home}\n  ${tally.faults.slice(known).join('\n  ')}`);
  }
  const { links, broken, unjudged, edits, refusals, faults } = tally;
  for (const refusal of new Set(refusals)) console.log(`${name}: refused ${refusal}`);
  console.log(
    `${name}: ${seeds} sites, ${links} verdicts, ${broken} broken, ${unjudged} more broken and not judged, ` +
      `${edits} edits, ${refusals.length} refused, ${faults.length} faults`,
  );
  if (faults.length > 0) process.exitCode = 1;
}

const names =
  positionals.length > 0
    ? positionals
    : readdirSync(new URL('trials', import.meta.url)).map((file) => file.replace(/\.ts$/, ''));
for (const name of names) {
  const { trial }: { trial: Trial } = await import(`./trials/${name}.ts`);
  const lacking = folderOnPath(trial.program) === undefined ? trial.program : trial.lacks?.();
  if (lacking) {
    console.log(`${name}: skipped, since ${lacking} is not installed`);
    continue;
  }
  const { scaffold } = trial;
  const isWanted = (kind: string): boolean => (values.only || kind) === kind;
  if (isWanted('random')) runSeeds(`${name} random`, (...rest) => proveRandom(trial, ...rest));
  if (isWanted('scaffold') && scaffold) runSeeds(`${name} scaffold`, (...rest) => proveEdits(scaffold, ...rest));
  if (isWanted('reshape') && scaffold) runSeeds(`${name} reshape`, (...rest) => proveReshaping(scaffold, ...rest));
}
