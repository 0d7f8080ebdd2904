// Holds the search for mentions to real histories: what the hook would have said, and what it misses beside `git grep`.
import { execFileSync, spawnSync } from 'node:child_process';
import { basename } from 'node:path';
import { parseArgs } from 'node:util';
import { groupBy } from '../src/base/collections.ts';
import { isIndexPage, nameOf, stemOf } from '../src/base/paths.ts';
import { quoteForPattern } from '../src/base/text.ts';
import { Comparison } from '../src/departures/comparison.ts';
import { departuresOf } from '../src/departures/find.ts';
import type { Repository } from '../src/git/repository.ts';
import { changesBetween, type Snapshot } from '../src/git/snapshot.ts';
import { linkMap } from '../src/graph/link-map.ts';
import { Workspace } from '../src/graph/workspace.ts';
import { lintScope } from '../src/lint/lint.ts';
import type { FileProblem } from '../src/lint/problem.ts';
import { sourceLines } from '../src/lint/quotes.ts';
import { isDocument } from '../src/pages/titles.ts';

const SHOWN = 200;

const git = (clone: string, ...args: string[]): string =>
  execFileSync('git', ['-C', clone, ...args], { encoding: 'utf8', maxBuffer: 1 << 30 });

/** What the hook reports, each with its line. */
function hook(workspace: Workspace, before: Snapshot, after: Snapshot): Map<FileProblem, string> {
  const [graph, changes] = [workspace.stored(after), changesBetween(before, after)];
  const touched = changes.map(({ path }) => path);
  if (departuresOf(new Comparison({ before: graph.over(before), after: graph, touched })).length === 0)
    return new Map();
  const baselines = [() => ({ snapshot: before, changes })];
  const run = lintScope(workspace, { graph, baselines, source: 'commit', tip: 'HEAD' }, { rev: 'HEAD' });
  return sourceLines(run.graph, run.problems);
}

function excerpt(line: string, column: number): string {
  const start = Math.max(0, column - SHOWN / 2);
  return line.slice(start, start + SHOWN).trim();
}

function replay(clone: string, commits: number): void {
  const workspace = new Workspace({ cwd: clone });
  const repository = workspace.repository as Repository;
  const pairs = git(clone, 'log', '--first-parent', `-${commits}`, '--format=%H %P').trim().split('\n').reverse();
  let [reported, noisy] = [0, 0];
  let last: { oid: string; snapshot: Snapshot } | undefined;
  for (const [oid = '', parent] of pairs.map((pair) => pair.split(' '))) {
    if (!parent) continue;
    const before = last?.oid === parent ? last.snapshot : repository.commitTree(parent);
    last = { oid, snapshot: repository.commitTree(oid) };
    const found = [...hook(workspace, before, last.snapshot)].filter(([{ mention }]) => mention);
    reported += found.length;
    noisy += Number(found.length > 0);
    for (const [{ path, line, column, severity, message, fixes }, text] of found) {
      const fix = fixes[0] ? ` [${fixes[0].certain ? 'certain' : 'guess'}: ${fixes[0].text}]` : '';
      console.log(`  ${oid.slice(0, 8)} ${path}:${line} ${severity}: ${message}${fix}\n      ${excerpt(text, column)}`);
    }
  }
  console.log(`${basename(clone)}: ${reported} reported, at ${noisy} of ${pairs.length} commits`);
}

/** Spread evenly over the pages that others link to, from the most linked to the least. */
function linkedPages(workspace: Workspace, snapshot: Snapshot, count: number): string[] {
  const graph = workspace.stored(snapshot);
  const linked = [...groupBy(linkMap(graph, undefined, 0).edges, ({ to }) => to)]
    .filter(([path]) => isDocument(graph, path) && !isIndexPage(path))
    .sort((a, b) => b[1].length - a[1].length)
    .map(([path]) => path);
  return [
    ...new Set(
      Array.from({ length: count }, (_, i) => linked[Math.floor((i / count) ** 2 * linked.length)] ?? []).flat(),
    ),
  ];
}

function deletePages(clone: string, count: number, chosen: string[] | undefined): void {
  const workspace = new Workspace({ cwd: clone });
  const head = (workspace.repository as Repository).commitTree(git(clone, 'rev-parse', 'HEAD').trim());
  let [named, bySearch, unnamed] = [0, 0, 0];
  for (const page of chosen ?? linkedPages(workspace, head, count)) {
    const entries = new Map(head.entries);
    entries.delete(page);
    const problems = [...hook(workspace, head, { ...head, entries })];
    const files = groupBy(problems, ([{ path }]) => path);
    const patterns = [`/${stemOf(page)}`, nameOf(page)].flatMap((pattern) => ['-e', pattern]);
    const grep = spawnSync('git', ['-C', clone, 'grep', '-InzF', ...patterns, 'HEAD'], { maxBuffer: 1 << 30 });
    const rows = String(grep.stdout)
      .split('\n')
      .map((row) => row.slice('HEAD:'.length).split('\0'));
    // The stem must be a whole word, and the last of its path.
    const isWhole = new RegExp(
      `(?:/${quoteForPattern(stemOf(page))}(?![\\w-]|/\\w)|(?<![\\w-])${quoteForPattern(nameOf(page))})`,
    );
    const missed = groupBy(
      rows.filter(([path = '', , text = '']) => path !== page && !files.has(path) && isWhole.test(text)),
      ([path]) => path,
    );
    const searched = [...files.values()].filter((own) => own.every(([{ mention }]) => mention));
    console.log(`  ${page}: ${files.size} files named`);
    for (const [[{ path, line, column }, text]] of searched as [[FileProblem, string]][])
      console.log(`    by search  ${path}:${line} ${excerpt(text, column)}`);
    for (const [[path, line, text = '']] of missed.values() as Iterable<[string[]]>)
      console.log(`    grep only  ${path}:${line} ${excerpt(text, text.search(isWhole))}`);
    [named, bySearch, unnamed] = [named + files.size, bySearch + searched.length, unnamed + missed.size];
  }
  console.log(
    `${basename(clone)}: ${named} files named, ${bySearch} of them by the search alone; ${unnamed} more by git grep`,
  );
}

const { values, positionals: clones } = parseArgs({
  allowPositionals: true,
  options: {
    commits: { type: 'string', default: '300' },
    delete: { type: 'string' },
    page: { type: 'string', multiple: true },
  },
});
if (clones.length === 0 || ![values.commits, values.delete ?? '1'].every((count) => /^[1-9]\d*$/.test(count))) {
  console.error('Usage: npm run replay:mentions -- [--commits N | --delete N | --page PATH] CLONE…');
  process.exit(2);
}
for (const clone of clones) {
  if (values.delete ?? values.page) deletePages(clone, Number(values.delete), values.page);
  else replay(clone, Number(values.commits));
}
