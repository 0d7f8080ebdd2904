// npm run bench -- [--rumdl PROGRAM] [--lychee PROGRAM] [--runs N] [--more] [--scale] [--lsp] [--view]
//   [--site FULL_CLONE]… [--pages N] TREE [FULL_CLONE…]
import { mkdtempSync, rmSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { errorMessage } from '../src/base/errors.ts';
import { binaryOf, checkMessage, emptyNode, litdoc, lychee, rumdl, staged } from './contenders.ts';
import { measureServer } from './lsp.ts';
import { type Contender, race, run } from './measure.ts';
import { measureMore, measureScale } from './more.ts';
import { measureHistory, measureHugo, measureSite } from './sites.ts';
import { HEAD, row } from './table.ts';
import { cloned, generated } from './trees.ts';
import { measureView } from './view.ts';

const { values: flags, positionals } = parseArgs({
  options: {
    rumdl: { type: 'string', default: 'rumdl' },
    lychee: { type: 'string', default: 'lychee' },
    runs: { type: 'string', default: '9' },
    site: { type: 'string', multiple: true, default: [] },
    pages: { type: 'string', default: '10000' },
    more: { type: 'boolean' },
    scale: { type: 'boolean' },
    lsp: { type: 'boolean' },
    view: { type: 'boolean' },
  },
  allowPositionals: true,
});
const runs = Number(flags.runs);
const pages = Number(flags.pages);
/** Runs of a few milliseconds are noisier, and cheap to repeat. */
const SHORT_RUNS = 5 * runs;

const fromCaller = (path: string): string => resolve(process.env.INIT_CWD ?? '.', path);
const program = (name: 'rumdl' | 'lychee'): string =>
  binaryOf(name, flags[name].includes('/') ? fromCaller(flags[name]) : flags[name]);
/** rumdl gives up on a page that is not UTF-8. */
const peer = (contender: Contender): Contender & { mayFail: true } => ({ ...contender, mayFail: true });

function measureTargets(name: string, root: string, rumdlBinary: string): void {
  const cold = race(
    { own: litdoc(root, 'lint', '--no-cache'), peer: peer(rumdl(rumdlBinary, root, '--no-cache')) },
    runs,
  );
  const message = race({ own: checkMessage(root), node: emptyNode(root) }, SHORT_RUNS);
  const warm = race({ own: staged(root), peer: peer(rumdl(rumdlBinary, root)) }, SHORT_RUNS);
  row(`${name}: warm \`lint --staged\``, warm.own, 'rumdl with its cache', warm.peer, 0.5);
  row(`${name}: \`check-msg FILE\``, message.own, 'an empty node script', message.node, 1.5);
  row(`${name}: \`lint --no-cache\``, cold.own, 'rumdl', cold.peer, 0.6);
}

function measureClone(name: string, root: string, rumdlBinary: string, lycheeBinary: string): void {
  const times = race(
    {
      own: litdoc(root, 'lint', '--no-cache'),
      rumdl: peer(rumdl(rumdlBinary, root, '--no-cache')),
      lychee: peer(lychee(lycheeBinary, root)),
    },
    runs,
  );
  row(`${name}: \`lint --no-cache\``, times.own, 'rumdl', times.rumdl);
  row(`${name}: the same`, times.own, 'lychee', times.lychee);
  measureHistory(name, root, runs);
}

async function measure(scratch: string): Promise<void> {
  if (!Number.isInteger(runs) || runs < 1) throw new Error('--runs takes a whole number from 1 up.');
  if (!Number.isInteger(pages) || pages < 1) throw new Error('--pages takes a whole number from 1 up.');
  const peers = flags.lsp || flags.view ? [] : [program('rumdl'), program('lychee')];
  const versions = ['git', ...peers].map((one) => run(scratch, [one, '--version']).stdout.trim());
  const trees = positionals.map(fromCaller).map((path, i) => ({
    name: basename(path),
    root: cloned(path, join(scratch, `given-${i}`)),
  }));
  const [first = { name: 'generated', root: generated(join(scratch, 'generated')) }, ...clones] = trees;
  console.log(
    `${cpus().length} × ${cpus()[0]?.model}, node ${process.version}, ${versions.join(', ')}, medians of ${runs}`,
  );
  console.log(`\n${HEAD}`);
  for (const { name, root } of [first, ...clones]) {
    if (flags.lsp) await measureServer(name, root, runs);
    if (flags.view) await measureView(name, root, runs, flags.scale === true);
  }
  if (peers.length === 0) return;
  const [rumdlBinary, lycheeBinary] = peers as [string, string];
  measureTargets(first.name, first.root, rumdlBinary);
  for (const { name, root } of clones) measureClone(name, root, rumdlBinary, lycheeBinary);
  for (const [i, path] of flags.site.map(fromCaller).entries())
    measureSite(basename(path), cloned(path, join(scratch, `site-${i}`)), runs, lycheeBinary);
  measureHugo(scratch, pages, runs, lycheeBinary);
  if (flags.more) for (const { name, root } of [first, ...clones]) measureMore(name, root, runs);
  if (flags.scale) measureScale(first.name, first.root, runs);
}

const scratch = mkdtempSync(join(tmpdir(), 'litdoc-bench-'));
try {
  await measure(scratch);
} catch (error) {
  console.error(`bench: ${errorMessage(error)}`);
  process.exitCode = 2;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
