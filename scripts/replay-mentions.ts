// Holds the search for mentions to real histories: what the hook would have said, and what it misses beside `git grep`.
import { execFileSync, spawnSync } from 'node:child_process';
import { basename } from 'node:path';
import { parseArgs } from 'node:util';
import { groupBy, sole } from '../src/base/collections.ts';
import { editionMarks, MARK } from '../src/base/editions.ts';
import { isIndexPage, nameOf, stemOf } from '../src/base/paths.ts';
import { quoteForPattern } from '../src/base/text.ts';
import { mentionsOf } from '../src/departures/mentions.ts';
import type { Repository } from '../src/git/repository.ts';
import { type Contents, changesBetween, type Snapshot } from '../src/git/snapshot.ts';
import { pagesSetAside } from '../src/graph/documents.ts';
import type { Graph } from '../src/graph/graph.ts';
import { linkMap } from '../src/graph/link-map.ts';
import { Workspace } from '../src/graph/workspace.ts';
import { lintScope } from '../src/lint/lint.ts';
import type { FileProblem } from '../src/lint/problem.ts';
import { sourceLines } from '../src/lint/quotes.ts';
import { isDocument } from '../src/pages/titles.ts';

const SHOWN = 200;

const git = (clone: string, ...args: string[]): string =>
  execFileSync('git', ['-C', clone, ...args], { encoding: 'utf8', maxBuffer: 1 << 30 });

/** Neighbouring commits share nearly all their blobs, and each request to git costs a process. */
function treesOf(repository: Repository): (oid: string) => Snapshot {
  const blobs = new Map<string | undefined, Contents>();
  return (oid) => {
    const tree = repository.commitTree(oid);
    const readEach: Snapshot['readEach'] = (paths, visit) => {
      const unread = paths.filter((path) => !blobs.has(tree.version(path)));
      tree.readEach(unread, (path, contents) => blobs.set(tree.version(path), contents));
      for (const path of paths) {
        const contents = blobs.get(tree.version(path));
        if (contents) visit(path, contents);
      }
    };
    return { ...tree, readEach, blobsAtHand: undefined };
  };
}

/** What the hook reports, each with its line. */
function hook(workspace: Workspace, before: Snapshot, after: Snapshot): Map<FileProblem, string> {
  const [graph, changes] = [workspace.stored(after), changesBetween(before, after)];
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
  const treeOf = treesOf(workspace.repository as Repository);
  const pairs = git(clone, 'log', '--first-parent', `-${commits}`, '--format=%H %P').trim().split('\n').reverse();
  let [reported, noisy] = [0, 0];
  let last: { oid: string; graph: Graph } | undefined;
  for (const [oid = '', parent] of pairs.map((pair) => pair.split(' '))) {
    if (!parent) continue;
    const before: Graph = last?.oid === parent ? last.graph : workspace.stored(treeOf(parent));
    const after = before.over(treeOf(oid));
    last = { oid, graph: after };
    const touched = changesBetween(before.snapshot, after.snapshot).map(({ path }) => path);
    if (mentionsOf({ before, after, touched }).length === 0) continue;
    const found = [...hook(workspace, before.snapshot, after.snapshot)].filter(([{ mention }]) => mention);
    // A whole run, which also infers the sites anew, is made only where the search finds something.
    last = { oid, graph: workspace.stored(after.snapshot) };
    reported += found.length;
    noisy += Number(found.length > 0);
    for (const [{ path, line, column, severity, message, fixes }, text] of found) {
      const fix = fixes[0] ? ` [${fixes[0].certain ? 'certain' : 'guess'}: ${fixes[0].text}]` : '';
      console.log(`  ${oid.slice(0, 8)} ${path}:${line} ${severity}: ${message}${fix}\n      ${excerpt(text, column)}`);
    }
  }
  console.log(`${basename(clone)}: ${reported} reported, at ${noisy} of ${pairs.length} commits`);
}

/** From the most linked page to rarely linked ones. No translation is among them, and no page with a namesake. */
function linkedPages(graph: Graph, count: number): string[] {
  const originals = graph.tree.paths.filter((path) => !editionMarks(path).replace('en', ''));
  const byStem = groupBy(originals, stemOf);
  const isFit = (path: string): boolean =>
    sole(byStem.get(stemOf(path))) === path && isDocument(graph, path) && !pagesSetAside(graph).has(path);
  const linked = [...groupBy(linkMap(graph, undefined, 0).edges, ({ to }) => to)]
    .filter(([path]) => isFit(path) && !isIndexPage(path))
    .sort((a, b) => b[1].length - a[1].length)
    .map(([path]) => path);
  const step = Math.max(1, Math.floor(linked.length / count / 2));
  return linked.filter((_, i) => i % step === 0).slice(0, count);
}

/** The first line of each file that has the page's name, or its stem as the end of a path. */
function grep(clone: string, graph: Graph, page: string): Map<string, string> {
  const [stem, name] = [stemOf(page), nameOf(page)].map(quoteForPattern);
  const pattern = `(?<!<|< )/${stem}(?![\\w-]|[/.]\\w)|(?<![\\w.-])(?:${name}|${stem}\\.html)`;
  const { stdout } = spawnSync('git', ['-C', clone, 'grep', '-InzP', '-m1', pattern, 'HEAD'], { maxBuffer: 1 << 30 });
  const rows = [...String(stdout).matchAll(/^HEAD:(.*?)\0(\d+)\0(.*)/gm)];
  // A translation of the page is what the pages in its language mean.
  const twins = graph.pages().filter((path) => path !== page && path.replace(MARK, '') === page.replace(MARK, ''));
  const translated = new Set(twins.map(editionMarks));
  return new Map(
    rows
      .filter(([, path = '']) => path !== page && !translated.has(editionMarks(path)))
      .map(([, path = '', line, text = '']) => [path, `${path}:${line} ${excerpt(text, text.search(pattern))}`]),
  );
}

function deletePages(clone: string, count: number, chosen: string[] | undefined): void {
  const workspace = new Workspace({ cwd: clone });
  const head = treesOf(workspace.repository as Repository)(git(clone, 'rev-parse', 'HEAD').trim());
  const graph = workspace.stored(head);
  let [named, bySearch, unnamed] = [0, 0, 0];
  for (const page of chosen ?? linkedPages(graph, count)) {
    const entries = new Map(head.entries);
    entries.delete(page);
    const files = groupBy(hook(workspace, head, { ...head, entries }), ([{ path }]) => path);
    const searched = [...files.values()].filter((own) => own.every(([{ mention }]) => mention));
    const missed = [...grep(clone, graph, page)].filter(([path]) => !files.has(path));
    console.log(`  ${page}: ${files.size} files named`);
    for (const [{ path, line, column }, text] of searched.flatMap((own) => own.slice(0, 1)))
      console.log(`    by search  ${path}:${line} ${excerpt(text, column)}`);
    for (const [, hit] of missed) console.log(`    grep only  ${hit}`);
    [named, bySearch, unnamed] = [named + files.size, bySearch + searched.length, unnamed + missed.length];
  }
  console.log(`${basename(clone)}: ${named} files named, ${bySearch} by the search alone; ${unnamed} more by git grep`);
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
