// Replays the commits in which people repaired links, and compares litdoc's first fix with theirs.
import { execFileSync } from 'node:child_process';
import { basename } from 'node:path';
import { parseArgs } from 'node:util';
import { stemOf } from '../src/base/paths.ts';
import { hasScheme } from '../src/formats/destination.ts';
import type { Link } from '../src/formats/page.ts';
import { readRaw } from '../src/graph/escape.ts';
import { matchAnchor } from '../src/graph/fragments.ts';
import type { Graph } from '../src/graph/graph.ts';
import { resolve, shownFile } from '../src/graph/resolve.ts';
import { Workspace } from '../src/graph/workspace.ts';
import { runLint } from '../src/lint/lint.ts';
import type { FileProblem } from '../src/lint/problem.ts';
import { suggestFixes } from '../src/repair/suggest.ts';

/** A line of which only a destination changed. */
interface Edit {
  path: string;
  line: number;
  old: string;
  mended: string;
}

const DESTINATION = /(?<=\]\(|^ {0,3}\[[^\]]+\]: *|href=")([^\s()"<>]+)/;
const BROKEN = new Set(['missing-file', 'missing-anchor', 'anchor-case', 'outside-repo']);
/** So that one sweeping commit does not decide the figure. */
const MOST_LINKS_OF_A_COMMIT = 10;

function editsOfLine(before: string, after: string): Pick<Edit, 'old' | 'mended'>[] {
  const [olds, news] = [before.split(DESTINATION), after.split(DESTINATION)];
  if (olds.length !== news.length || olds.some((text, i) => i % 2 === 0 && text !== news[i])) return [];
  return olds
    .map((old, i) => ({ old, mended: news[i] as string }))
    .filter(
      ({ old, mended }) =>
        old !== mended &&
        !hasScheme(old) &&
        (!hasScheme(mended) || mended.replace(/^(?:https?:\/\/|mailto:)/, '') === old),
    );
}

function editsOf(patch: string): Edit[] {
  return patch.split(/^diff --git .*\n/m).flatMap((file) => {
    const [head = '', ...hunks] = file.split(/^@@ -/m);
    const path = /^--- a\/([^\t\n]+)/m.exec(head)?.[1];
    return hunks.flatMap((hunk) => {
      const side = (sign: string): string[] => hunk.split('\n').flatMap((row) => (row[0] === sign ? row.slice(1) : []));
      const [olds, news, first] = [side('-'), side('+'), Number.parseInt(hunk, 10)];
      if (!path || olds.length !== news.length) return [];
      return olds.flatMap((old, i) =>
        editsOfLine(old, news[i] as string).map((edit) => ({ ...edit, path, line: first + i })),
      );
    });
  });
}

/** Newest first. */
function candidates(clone: string): { commit: string; edits: Edit[] }[] {
  const which = ['--no-merges', '-i', '-E', '--grep=link|anchor|404|broken|url'];
  const shape = ['-p', '-U0', '--no-renames', '--diff-filter=M', '--format=%x00%h'];
  const log = execFileSync('git', ['-C', clone, 'log', ...which, ...shape, '--', '*.md', '*.mdx'], {
    encoding: 'utf8',
    maxBuffer: 2 ** 29,
  });
  return log
    .split('\0')
    .map((patch) => ({ commit: patch.slice(0, patch.indexOf('\n')), edits: editsOf(patch) }))
    .filter(({ edits }) => edits.length > 0);
}

/** The file and anchor that a destination reaches, however it is spelled; a page's title is the page. Undefined if it is broken. */
function placeOf(graph: Graph, problem: FileProblem, raw: string): string | undefined {
  const link = problem.link as Link;
  const found = resolve(graph, problem.path, { ...link, target: readRaw(raw, link.syntax) });
  if (found.status === 'external') return raw.replace(/^https?:/, '');
  if (found.status !== 'found' || found.unpublished) return undefined;
  const anchor = matchAnchor(graph, found);
  if (anchor.status === 'found') {
    const isFirst = graph.anchors(anchor.page).headingIds[0] === anchor.id;
    const isTitle =
      (isFirst && graph.page(anchor.page).headings[0]?.level === 1) || anchor.id === stemOf(anchor.page).toLowerCase();
    return isTitle ? anchor.page : `${anchor.page}#${anchor.id}`;
  }
  return anchor.status === 'none' ? (shownFile(graph, found.place) ?? found.place.path) : undefined;
}

function replay(clone: string, commit: string, edits: readonly Edit[]) {
  const workspace = new Workspace({ cwd: clone, cache: false });
  const run = runLint(workspace, { rev: `${commit}^`, paths: [...new Set(edits.map(({ path }) => path))] });
  const repairs = new Map<string, { problem: FileProblem; edit: Edit; place: string }>();
  for (const problem of run.problems.filter(({ rule, link }) => link && BROKEN.has(rule))) {
    const { path, line, link } = problem;
    const edit = edits.find((one) => one.path === path && one.line === line && one.old === link?.target);
    const place = edit && placeOf(run.graph, problem, edit.mended);
    // The same repair, made many times, counts once.
    if (place && repairs.size < MOST_LINKS_OF_A_COMMIT) repairs.set(`${edit.old} ${place}`, { problem, edit, place });
  }
  suggestFixes(workspace, { ...run, problems: [...repairs.values()].map(({ problem }) => problem) });
  return [...repairs.values()].map(({ problem, edit, place }) => {
    const [fix] = problem.fixes;
    return { edit, fix, isSame: !!fix && placeOf(run.graph, problem, fix.text) === place };
  });
}

type Outcome = ReturnType<typeof replay>[number];

function summary(name: string, outcomes: readonly Outcome[]): string {
  const same = outcomes.filter(({ isSame }) => isSame).length;
  const certain = outcomes.filter(({ fix }) => fix?.certain);
  const share = outcomes.length > 0 ? ` (${Math.round((100 * same) / outcomes.length)}%)` : '';
  const differing = certain.filter(({ isSame }) => !isSame).length;
  return `${name}: ${outcomes.length} links, first fix the same for ${same}${share}; ${certain.length} certain, of which ${differing} differ`;
}

const { values, positionals: clones } = parseArgs({
  allowPositionals: true,
  options: { commits: { type: 'string', default: '40' }, verbose: { type: 'boolean' } },
});
if (clones.length === 0 || !/^[1-9]\d*$/.test(values.commits)) {
  console.error('Usage: npm run replay:fixes -- [--commits N] [--verbose] CLONE…');
  process.exit(2);
}
const all = clones.flatMap((clone) => {
  const outcomes = candidates(clone)
    .slice(0, Number(values.commits))
    .flatMap(({ commit, edits }) => {
      const own = replay(clone, commit, edits);
      for (const { edit, fix, isSame } of own) {
        if (isSame || !(values.verbose || fix?.certain)) continue;
        const ours = fix ? `${fix.certain ? 'CERTAIN ' : ''}${fix.text} (${fix.why})` : 'no fix';
        console.log(`  ${commit} ${edit.path}:${edit.line} ${edit.old} became ${edit.mended}; litdoc: ${ours}`);
      }
      return own;
    });
  console.log(summary(basename(clone), outcomes));
  return outcomes;
});
console.log(summary('all', all));
process.exitCode = all.some(({ fix, isSame }) => fix?.certain && !isSame) ? 1 : 0;
