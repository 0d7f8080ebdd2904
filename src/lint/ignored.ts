// A link to a build product is worth a warning, not an error: the same one where it was built and in a fresh clone.
import { remember } from '../base/collections.ts';
import { decode } from '../base/encoding.ts';
import { library } from '../base/libraries.ts';
import { childOf, folderOf, foldersAbove, nameOf, relativePath } from '../base/paths.ts';
import { LINE_END } from '../base/text.ts';
import { settingOf } from '../config/rules.ts';
import { statOf } from '../git/disk.ts';
import type { Graph } from '../graph/graph.ts';
import type { Workspace } from '../graph/workspace.ts';
import { query } from '../store/query.ts';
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

/** A made-up name, to ask git whether it ignores all of a folder's contents. */
const ANY_NAME = '\u2400';
/** It starts a list of what is not ignored, and says nothing about what a build makes. */
const EVERYTHING = /^[/*]+\s*$/;

/** Each folder on the way is matched with its whole path, so a very deep one would take minutes. */
const DEEPEST_PRODUCT = 40;

/** By their very names, or with a whole folder. A pattern such as `*.html` says nothing about one file. */
export function namedInGitignore(graph: Graph, paths: readonly string[]): Set<string> {
  return new Set(paths.length > 0 ? thoseNamed(graph, JSON.stringify(paths)) : []);
}

const thoseNamed = query('named in .gitignore', (graph: Graph, list: string) => {
  const [{ tree }, paths] = [graph, JSON.parse(list) as string[]];
  const listsOf = (path: string): string[] => [...foldersAbove(path).filter((one) => tree.folders.has(one)), ''];
  const files = [...new Set(paths.flatMap(listsOf))].map((folder) => childOf(folder, '.gitignore'));
  const lists = new Map<string, string[]>();
  graph.readEach(
    files.filter((file) => tree.kindOf(file)),
    (file, bytes) => Buffer.isBuffer(bytes) && lists.set(folderOf(file), decode(bytes).text.split(LINE_END)),
  );
  const isNamed = (path: string, folder: string): boolean => {
    const spellings = [nameOf(path), relativePath(folder, path), `/${relativePath(folder, path)}`];
    return spellings.some((line) => lists.get(folder)?.includes(line));
  };
  const isBare = (folder: string): boolean =>
    !tree.folders.has(folder) || tree.filesIn(folder).every((path) => nameOf(path).startsWith('.'));
  const matchers = new Map<string, (path: string) => boolean>();
  const isInIgnoredFolder = (path: string, folder: string): boolean => {
    const lines = lists.get(folder);
    // A folder with files of its own is no build product, whatever the list says.
    const product = [path, ...foldersAbove(path)]
      .slice(-DEEPEST_PRODUCT)
      .filter((one) => one.length >= folder.length && isBare(one));
    if (!lines || product.length === 0) return false;
    const ignores = remember(matchers, folder, () => {
      const meant = folder && isBare(folder) ? lines : lines.filter((line) => !EVERYTHING.test(line));
      const list = library('ignore')({ ignorecase: false, allowRelativePaths: true }).add(meant);
      return (one) => list.ignores(relativePath(folder, one));
    });
    const isFile = /.\.\w+$/.test(nameOf(path));
    return product.some((one) => !(isFile && one === path) && ignores(childOf(one, ANY_NAME)));
  };
  return paths.filter((path) =>
    listsOf(path).some((folder) => isNamed(path, folder) || isInIgnoredFolder(path, folder)),
  );
});

/** Without a `workspace`, the disk is not asked. */
export function softenIgnored(workspace: Workspace | undefined, graph: Graph, problems: FileProblem[]): FileProblem[] {
  const missing = [
    ...new Set(problems.flatMap(({ rule, about }) => (rule === 'missing-file' && about ? [about] : []))),
  ];
  const [here, named] = [workspace && ignoredHere(workspace, graph, missing), namedInGitignore(graph, missing)];
  const severity = settingOf('ignored-target', graph.config.rules);
  return problems.flatMap((problem): FileProblem[] => {
    const { rule, about = '' } = problem;
    if (rule !== 'missing-file' || !(here?.has(about) || named.has(about))) return [problem];
    const message = here?.has(about)
      ? `${about} exists here, but git ignores it`
      : `${about} is not here; .gitignore names it or its folder, so a build may make it`;
    return severity === 'off' ? [] : [{ ...problem, rule: 'ignored-target', severity, message }];
  });
}
