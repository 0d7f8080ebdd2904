// npm run prove:sites [-- --seeds N] [--from SEED] [GENERATOR…]
// Builds seeded random sites with the real generators, and compares their broken links with litdoc's verdicts.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { groupBy } from '../../src/base/collections.ts';
import { seeded } from '../../test/support/random.ts';
import { builtLinks } from './built.ts';
import { run, type Sample, type Trial } from './trial.ts';

const LITDOC = fileURLToPath(new URL('../../bin/litdoc.js', import.meta.url));
const LABEL = /\bL\d+\b/;

interface Tally {
  links: number;
  broken: number;
  unjudged: number;
  faults: string[];
}

/** For each label: the marks of the pages that its copies reach, with undefined for a copy that is broken. */
function truthOf(trial: Trial, repository: string, base: string): Map<string, (string | undefined)[]> {
  const copy = `${repository}-built`;
  rmSync(copy, { recursive: true, force: true });
  cpSync(repository, copy, { recursive: true, verbatimSymlinks: true });
  const out = trial.build(copy);
  const markOf = (file: string): string => /\bP\d+\b/.exec(readFileSync(join(out, file), 'utf8'))?.[0] ?? '';
  const links = groupBy(
    builtLinks(out, base).filter(({ text }) => /^L\d+$/.test(text)),
    ({ text }) => text,
  );
  return new Map(
    [...links].map(([label, copies]) => [
      label,
      copies.map(({ file, fault }) => (fault ? undefined : markOf(file as string))),
    ]),
  );
}

function compare(repository: string, truth: ReturnType<typeof truthOf>, tally: Tally, when: string): void {
  const { stdout } = spawnSync(process.execPath, [LITDOC, 'lint', '--verbose', '--format', 'json'], {
    cwd: repository,
    encoding: 'utf8',
  });
  const { problems, unjudged } = JSON.parse(stdout);
  const labelled = (places: { path: string; line: number }[]): Set<string | undefined> =>
    new Set(
      places.map(
        ({ path, line }) => LABEL.exec(readFileSync(join(repository, path), 'utf8').split('\n')[line - 1] ?? '')?.[0],
      ),
    );
  const [reported, doubted] = [labelled(problems), labelled(unjudged)];
  for (const [label, marks] of truth) {
    const isBroken = marks.every((mark) => mark === undefined);
    tally.links++;
    tally.broken += Number(isBroken);
    tally.unjudged += Number(doubted.has(label));
    if (reported.has(label) && !marks.includes(undefined)) tally.faults.push(`${when}: false alarm on ${label}`);
    if (isBroken && !reported.has(label) && !doubted.has(label)) tally.faults.push(`${when}: missed ${label}`);
  }
}

function prove(trial: Trial, { files, base, move }: Sample, repository: string, tally: Tally): void {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(repository, path)), { recursive: true });
    writeFileSync(join(repository, path), text);
  }
  run(repository, 'git', 'init', '-q');
  run(repository, 'git', 'add', '-A');
  run(repository, 'git', '-c', 'user.name=Trial', '-c', 'user.email=trial@example.com', 'commit', '-qm', 'Start');
  const before = truthOf(trial, repository, base);
  if (before.size === 0) throw new Error('the build has no labelled link');
  compare(repository, before, tally, 'at first');
  run(repository, process.execPath, LITDOC, 'mv', ...move);
  const after = truthOf(trial, repository, base);
  const when = `after mv ${move.join(' ')}`;
  compare(repository, after, tally, when);
  for (const [label, marks] of before) {
    const now = after.get(label) ?? [];
    const isKept = !now.includes(undefined) && now.some((mark) => marks.includes(mark));
    if (!marks.includes(undefined) && !isKept)
      tally.faults.push(`${when}: ${label} led to ${marks}, and leads to ${now.map((mark) => mark ?? 'nothing')}`);
  }
}

const { values, positionals } = parseArgs({
  options: { seeds: { type: 'string' }, from: { type: 'string' } },
  allowPositionals: true,
});
const [first, seeds] = [Number(values.from ?? 0), Number(values.seeds ?? 10)];
const names =
  positionals.length > 0
    ? positionals
    : readdirSync(new URL('trials', import.meta.url)).map((file) => file.replace(/\.ts$/, ''));
for (const name of names) {
  const { trial }: { trial: Trial } = await import(`./trials/${name}.ts`);
  if (spawnSync(trial.program, [trial.idleArgument ?? '--version']).error) {
    console.log(`${name}: skipped, since ${trial.program} is not on PATH`);
    continue;
  }
  const lacking = trial.lacks?.();
  if (lacking) {
    console.log(`${name}: skipped, since ${lacking} is not installed`);
    continue;
  }
  const tally: Tally = { links: 0, broken: 0, unjudged: 0, faults: [] };
  for (let seed = first; seed < first + seeds; seed++) {
    const home = mkdtempSync(join(tmpdir(), `litdoc-${name}-${seed}-`));
    const known = tally.faults.length;
    try {
      prove(trial, trial.write(seeded(seed)), join(home, 'site'), tally);
    } catch (error) {
      tally.faults.push(String(error));
    }
    if (tally.faults.length === known) rmSync(home, { recursive: true, force: true });
    else console.log(`${name}, seed ${seed}, kept in ${home}\n  ${tally.faults.slice(known).join('\n  ')}`);
  }
  const { links, broken, unjudged, faults } = tally;
  console.log(
    `${name}: ${seeds} sites, ${links} verdicts, ${broken} broken, ${unjudged} not judged, ${faults.length} faults`,
  );
  if (faults.length > 0) process.exitCode = 1;
}
