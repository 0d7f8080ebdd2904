// One run of lint, from options to problems.

import { compareText, groupBy, once } from '../base/collections.ts';
import { sentenceOf } from '../base/doubts.ts';
import { LitdocError } from '../base/errors.ts';
import { folderOf, isWithin, type Matcher } from '../base/paths.ts';
import { LineIndex } from '../base/text.ts';
import { nearest } from '../base/words.ts';
import { statOf } from '../git/disk.ts';
import { namesWhatIsSetAside } from '../graph/documents.ts';
import type { Graph } from '../graph/graph.ts';
import { inferredForBoth } from '../graph/inference.ts';
import { settingsDoubt } from '../graph/unread-settings.ts';
import type { Workspace } from '../graph/workspace.ts';
import { type Baseline, baselineOf } from './baselines.ts';
import { judgeDocuments, unreadDocuments } from './coverage.ts';
import { lookUpIds, mayUseIds } from './id-rules.ts';
import { softenIgnored } from './ignored.ts';
import { lostUrls } from './lost-urls.ts';
import { newlyBroken } from './newly-broken.ts';
import type { Verdict } from './problem.ts';
import { countSeverities, type FileProblem, isAboutSite, type Summary, type Unjudged, type Unread } from './problem.ts';
import { openScope, type Scope, type ScopeOptions } from './scope.ts';
import { hardened, settledProblems } from './settled.ts';
import { isUncovered, siteProblems } from './site-rules.ts';
import { staleMentions } from './stale-mentions.ts';
import { treeProblems } from './tree-rules.ts';
import { unusedAssets } from './unused-assets.ts';
import { judgePages } from './verdicts.ts';

export interface LintOptions extends ScopeOptions {
  /** Narrows what is reported, never what links may point at. */
  paths?: readonly string[];
}

export interface LintRun extends Scope {
  problems: FileProblem[];
  verdicts: Map<string, Verdict>;
  unread: Unread[];
  /** Undefined where nothing was compared. */
  old: number | undefined;
}

export function noSuchPath(workspace: Workspace, graph: Graph, argument: string): LitdocError {
  const path = workspace.treePath(argument);
  if (statOf(workspace.root, path) && !graph.tree.locate(path)) {
    return new LitdocError(`${argument} is not among the files in hand`, 'It is ignored by git, empty, or not added.');
  }
  const all = [...graph.tree.folders, ...graph.snapshot.entries.keys()];
  const [near] = nearest(path, all.length < 20_000 ? all : all.filter((other) => folderOf(other) === folderOf(path)));
  return new LitdocError(`${argument}: no such file or folder`, near && `Did you mean ${workspace.shownPath(near)}?`);
}

export function selection(workspace: Workspace, graph: Graph, paths: readonly string[]): Matcher {
  const roots = paths.map((argument) => {
    const place = graph.tree.locate(workspace.treePath(argument));
    if (!place) throw noSuchPath(workspace, graph, argument);
    return place.path;
  });
  return (path) => roots.some((root) => isWithin(root, path));
}

function problemsOf(graph: Graph, verdicts: ReadonlyMap<string, Verdict>, isSelected?: Matcher): FileProblem[] {
  const problems = [
    ...siteProblems(graph, verdicts.keys(), isSelected),
    ...treeProblems(graph, verdicts),
    ...unusedAssets(graph, isSelected),
  ];
  for (const verdict of verdicts.values()) for (const problem of verdict.problems) problems.push(problem);
  return lookUpIds(graph, problems, 'dangling-id');
}

/** Trouble with a site comes first, since it may be the cause of the rest. */
export function inReadingOrder(problems: FileProblem[]): FileProblem[] {
  return problems.sort(
    (a, b) => Number(isAboutSite(b)) - Number(isAboutSite(a)) || compareText(a.path, b.path) || a.start - b.start,
  );
}

function examine(workspace: Workspace, scope: Scope, graph: Graph, options: LintOptions) {
  const { paths = [] } = options;
  const isAsked = paths.length > 0 ? selection(workspace, graph, paths) : undefined;
  const conflicts = new Set(scope.conflicts);
  const isSelected: Matcher | undefined =
    conflicts.size > 0 ? (path) => !conflicts.has(path) && (isAsked?.(path) ?? true) : isAsked;
  const isNamed = selection(
    workspace,
    graph,
    paths.filter((path) => namesWhatIsSetAside(graph, workspace.treePath(path))),
  );
  const baselines = scope.baselines.map((open) => once(() => baselineOf(graph, open())));
  const [first] = baselines;
  if (first) graph.origin.earlier ??= () => first().graph;
  const verdicts = judgeDocuments(graph, isSelected, isNamed);
  return { graph, baselines, verdicts, isSelected, problems: problemsOf(graph, verdicts, isSelected) };
}

export function runLint(workspace: Workspace, options: LintOptions): LintRun {
  return lintScope(workspace, openScope(workspace, options), options);
}

/** For a graph that is open already. */
export function lintScope(workspace: Workspace, scope: Scope, options: LintOptions = {}): LintRun {
  const first = examine(workspace, scope, scope.graph, options);
  // Where every link works as the forge shows it, no convention of the earlier side could matter.
  const isPlain =
    scope.graph.inferred.length + first.problems.length === 0 &&
    ![...first.verdicts.values()].some(({ unjudged }) => unjudged.length > 0);
  const earlier = isPlain ? undefined : first.baselines[0]?.().graph;
  const inferred = earlier && inferredForBoth(scope.graph, earlier);
  const {
    graph,
    baselines,
    verdicts,
    problems: all,
  } = inferred ? examine(workspace, scope, scope.graph.withInferred(inferred), options) : first;
  let problems = all;
  for (const open of options.all ? [] : baselines) {
    if (problems.length === 0) break;
    const { graph: before, pathOf } = open();
    const isPage = (path: string): boolean => before.snapshot.entries.has(path) && pathOf(path) === path;
    problems = newlyBroken(graph, problems, open(), (paths) =>
      problemsOf(before, judgePages(before, paths.filter(isPage))),
    ).filter((problem) => !isUncovered(graph, before, problem));
  }
  const old = baselines.length > 0 && !options.all ? all.length - problems.length : undefined;
  if (baselines.length > 0) {
    const pasts = (): Baseline[] => baselines.map((open) => open());
    // Where the change breaks a site's settings, that is its one fault, and not every link that hangs on them.
    const isBlinded = problems.some(isAboutSite);
    const isKnown = ({ path }: FileProblem): boolean => !isBlinded || !settingsDoubt(graph, path);
    const settled = settledProblems(graph, verdicts, pasts).filter(isKnown);
    const known = { verdicts, problems: [...problems, ...settled], isSelected: first.isSelected };
    const mentions = staleMentions(graph, pasts(), known).filter(isKnown);
    problems = [
      ...problems.map((problem) => hardened(graph, problem, pasts)),
      ...settled,
      ...mentions,
      ...lostUrls(graph, baselines, first.isSelected).filter(isKnown),
    ];
    const judged = [...settled, ...mentions.filter(({ rule }) => rule !== 'stale-mention')];
    for (const [path, own] of groupBy(judged, (problem) => problem.path)) {
      const verdict = verdicts.get(path) as Verdict;
      const starts = new Set(own.map(({ start, mention }) => mention?.link?.start ?? start));
      verdicts.set(path, { ...verdict, unjudged: verdict.unjudged.filter(({ start }) => !starts.has(start)) });
    }
  }
  // These are problems whatever the ID table says, so a hook does not open it for old ones.
  if (mayUseIds(graph, verdicts)) problems = lookUpIds(graph, problems, 'undefined-reference');
  problems = softenIgnored(scope.source === 'commit' ? undefined : workspace, graph, problems);
  const unread = unreadDocuments(graph, verdicts, first.isSelected);
  // A verdict's problems are shared between snapshots, and a run's are given fixes.
  const own = problems.map((problem) => ({ ...problem }));
  return { ...scope, graph, verdicts, unread, old, problems: inReadingOrder(own) };
}

export function summarize({ verdicts, problems, old, unread, conflicts }: LintRun): Summary {
  let [links, unjudged] = [0, 0];
  for (const verdict of verdicts.values()) {
    links += verdict.links;
    unjudged += verdict.unjudged.length;
  }
  const skipped = unread.filter(({ isSetAside }) => isSetAside).length;
  return {
    ...{ files: verdicts.size, links, ...countSeverities(problems), unjudged },
    ...(unread.length > skipped && { unread: unread.length - skipped }),
    ...(skipped > 0 && { skipped }),
    ...(old !== undefined && { old }),
    ...(conflicts?.length && { conflicts }),
  };
}

export function listUnjudged({ graph, verdicts }: LintRun): Unjudged[] {
  const listed: Unjudged[] = [];
  const paths = [...verdicts].filter(([, verdict]) => verdict.unjudged.length > 0).map(([path]) => path);
  graph.eachText(paths, (path, { text }) => {
    const lines = new LineIndex(text.chars);
    for (const { start, target, why } of verdicts.get(path)?.unjudged ?? []) {
      listed.push({ path, ...lines.position(start), target, why: sentenceOf(why) });
    }
  });
  return listed.sort((a, b) => compareText(a.path, b.path));
}
