// What sites and history cost: the hook, a warm run and the heap, on real sites and on generated ones of two sizes.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterCommit, litdoc, lychee, staged, stagedNewPage } from './contenders.ts';
import { race, run } from './measure.ts';
import { eitherRow, outcomeRow, row } from './table.ts';
import { hugoSite } from './trees.ts';

const GIT_LOG = ['git', 'log', '--raw', '--no-renames', '--no-merges', '-20000'];
const SMALL_SITE_PAGES = 100;
const HEAP_MEGABYTES = 512;

export function measureHistory(name: string, root: string, runs: number): void {
  const { whole, bare, log } = race(
    {
      whole: litdoc(root, 'lint', '--no-cache'),
      bare: litdoc(root, 'lint', '--no-cache', '--no-history'),
      log: { cwd: root, command: GIT_LOG },
    },
    runs,
  );
  const work = `${name}: what history adds to \`lint --no-cache\``;
  eitherRow(work, whole - bare, ['`git log --raw`', log, 3], ['the rest of the run', bare, 1]);
}

function measureWarmRuns(name: string, root: string, runs: number, lycheeBinary: string): void {
  const { warm, peer } = race(
    { warm: litdoc(root, 'lint'), peer: { ...lychee(lycheeBinary, root), mayFail: true } },
    runs,
  );
  const { line, page } = race({ line: afterCommit(staged(root)), page: afterCommit(stagedNewPage(root)) }, runs);
  row(`${name}: \`lint --staged\` for a new page`, page, 'for one line', line, 3);
  eitherRow(`${name}: warm \`lint\``, warm, ['lychee', peer, 1], ['the hook for one line', line, 2]);
}

function measureHeap(name: string, root: string): void {
  const [node, ...args] = litdoc(root, 'lint', '--no-cache').command as [string, ...string[]];
  const command = [node, `--max-old-space-size=${HEAP_MEGABYTES}`, ...args];
  const { own } = race({ own: { cwd: root, command, mayFail: true } }, 1);
  outcomeRow(`${name}: \`lint --no-cache\` in a heap of ${HEAP_MEGABYTES} MB`, own);
}

export function measureSite(name: string, root: string, runs: number, lycheeBinary: string): void {
  measureHistory(name, root, runs);
  measureHeap(name, root);
  measureWarmRuns(name, root, runs, lycheeBinary);
}

/** Every tenth page goes to another folder under another name. */
function measureBatch(name: string, root: string, runs: number): void {
  const pages = run(root, ['git', 'ls-files', 'content/*/page-*0.md']).stdout.trim().split('\n');
  const list = `${root}-moves.tsv`;
  writeFileSync(list, pages.map((page, i) => `${page}\tcontent/moved/leaf-${i}.md\n`).join(''));
  const prepare = (): void => {
    run(root, litdoc(root, 'undo').command, 2);
    run(root, litdoc(root, 'lint').command, 1);
  };
  const batch = { ...litdoc(root, 'mv', '--batch', list), prepare, worstStatus: 0 };
  const times = race({ batch, cold: { ...litdoc(root, 'lint', '--no-cache'), prepare } }, Math.min(runs, 3));
  const work = `${name}: \`mv --batch\` of ${pages.length.toLocaleString('en')} pages`;
  row(work, times.batch, '`lint --no-cache`', times.cold, 3);
}

export function measureHugo(scratch: string, pages: number, runs: number, lycheeBinary: string): void {
  const name = `Hugo, ${pages.toLocaleString('en')} pages`;
  const [large, small] = [
    hugoSite(join(scratch, 'hugo-large'), pages),
    hugoSite(join(scratch, 'hugo-small'), SMALL_SITE_PAGES),
  ];
  measureBatch(name, large, runs);
  const times = race({ large: afterCommit(staged(large)), small: afterCommit(staged(small)) }, runs);
  row(`${name}: \`lint --staged\` for one line`, times.large, `in ${SMALL_SITE_PAGES} pages`, times.small, 3);
  measureHeap(name, large);
  measureWarmRuns(name, large, runs, lycheeBinary);
}
