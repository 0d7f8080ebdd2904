// A link to a build product is worth a warning, not an error.
import { decode } from '../base/encoding.ts';
import { childOf, foldersAbove, nameOf, relativePath } from '../base/paths.ts';
import { LINE_END } from '../base/text.ts';
import { settingOf } from '../config/rules.ts';
import { statOf } from '../git/disk.ts';
import { readAll } from '../git/snapshot.ts';
import type { Graph } from '../graph/graph.ts';
import type { Workspace } from '../graph/workspace.ts';
import type { FileProblem } from './problem.ts';

/** On a disk that ignores case, a misspelt path seems to exist too. */
function isUnlisted(graph: Graph, path: string): boolean {
  const lower = path.toLowerCase();
  return ![...graph.snapshot.entries.keys(), ...graph.tree.folders].some((known) => known.toLowerCase() === lower);
}

function ignoredHere({ root, repository }: Workspace, graph: Graph, paths: readonly string[]): Set<string> {
  const here = paths.filter((path) => statOf(root, path));
  return (here.length > 0 && repository?.ignored(here)) || new Set(here.filter((path) => isUnlisted(graph, path)));
}

/** Only by their very names: a pattern such as `*.html` says nothing about one file. */
function namedInGitignore({ snapshot }: Graph, paths: readonly string[]): Set<string> {
  const listsOf = (path: string): string[] => [...foldersAbove(path), ''];
  const files = [...new Set(paths.flatMap(listsOf))].map((folder) => childOf(folder, '.gitignore'));
  const lists = new Map(
    [...readAll(snapshot, files)].map(([file, bytes]) => [file, new Set(decode(bytes).text.split(LINE_END))]),
  );
  const isNamed = (path: string, folder: string): boolean => {
    const spellings = [nameOf(path), relativePath(folder, path), `/${relativePath(folder, path)}`];
    return spellings.some((line) => lists.get(childOf(folder, '.gitignore'))?.has(line));
  };
  return new Set(paths.filter((path) => listsOf(path).some((folder) => isNamed(path, folder))));
}

export function softenIgnored(workspace: Workspace, graph: Graph, problems: FileProblem[]): FileProblem[] {
  const missing = [
    ...new Set(problems.flatMap(({ rule, about }) => (rule === 'missing-file' && about ? [about] : []))),
  ];
  const [here, named] = [ignoredHere(workspace, graph, missing), namedInGitignore(graph, missing)];
  const severity = settingOf('ignored-target', graph.config.rules);
  return problems.flatMap((problem): FileProblem[] => {
    const { rule, about = '' } = problem;
    if (rule !== 'missing-file' || !(here.has(about) || named.has(about))) return [problem];
    const message = here.has(about)
      ? `${about} exists here, but git ignores it`
      : `${about} is not here; .gitignore names it, so a build may make it`;
    return severity === 'off' ? [] : [{ ...problem, rule: 'ignored-target', severity, message }];
  });
}
