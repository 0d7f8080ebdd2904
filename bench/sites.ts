// What sites and history cost: the hook, a warm run and the heap, on real sites and on generated ones of two sizes.
import { join } from 'node:path';
import { afterCommit, litdoc, lychee, staged, stagedNewPage } from './contenders.ts';
import { race } from './measure.ts';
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

export function measureHugo(scratch: string, pages: number, runs: number, lycheeBinary: string): void {
  const name = `Hugo, ${pages.toLocaleString('en')} pages`;
  const [large, small] = [
    hugoSite(join(scratch, 'hugo-large'), pages),
    hugoSite(join(scratch, 'hugo-small'), SMALL_SITE_PAGES),
  ];
  const times = race({ large: afterCommit(staged(large)), small: afterCommit(staged(small)) }, runs);
  row(`${name}: \`lint --staged\` for one line`, times.large, `in ${SMALL_SITE_PAGES} pages`, times.small, 3);
  measureHeap(name, large);
  measureWarmRuns(name, large, runs, lycheeBinary);
}
