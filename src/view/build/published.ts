// The book that a build may publish: without earlier builds, and as a clone that has no keys would see it.
import { once } from '../../base/collections.ts';
import { pathInTree } from '../../base/disk-paths.ts';
import { folderOf, isWithin, nameOf } from '../../base/paths.ts';
import { diskSnapshot, listFolder } from '../../git/disk.ts';
import { needRepository } from '../../git/open.ts';
import { resolveOrFail } from '../../git/repository.ts';
import { type Snapshot, Withheld } from '../../git/snapshot.ts';
import { openGraph } from '../../graph/inference.ts';
import type { Workspace } from '../../graph/workspace.ts';
import { lintScope } from '../../lint/lint.ts';
import type { FileProblem } from '../../lint/problem.ts';
import type { Scope } from '../../lint/scope.ts';
import type { Book } from '../book.ts';
import { confined } from '../confine.ts';
import { openBook } from '../open-book.ts';
import { MARKER } from './output.ts';

/** Git does not say what a filter does, so any other counts as one that encrypts. */
const TIDIES_NOTEBOOKS = /^(?:nbstripout|nb-?clean|jupytext|strip-notebook-output)$/;

function withoutBuilds(snapshot: Snapshot, out: string | undefined): Snapshot {
  const marked = [...snapshot.entries.keys()].filter((path) => nameOf(path) === MARKER).map(folderOf);
  const builds = [...marked, out ?? ''].filter(Boolean);
  const isInput = (path: string): boolean => !builds.some((folder) => isWithin(folder, path));
  const entries = new Map([...snapshot.entries].filter(([path]) => isInput(path)));
  return { ...snapshot, entries, untracked: snapshot.untracked?.filter(isInput) };
}

function locked(snapshot: Snapshot, secrets: ReadonlySet<string>): Snapshot {
  const why = new Withheld('it is encrypted');
  const withheld = new Map([...secrets].map((path) => [path, why]));
  return {
    ...snapshot,
    withheld,
    version: (path) => (secrets.has(path) ? undefined : snapshot.version(path)),
    readEach(paths, visit, fleeting) {
      for (const path of paths) if (secrets.has(path)) visit(path, why);
      const open = paths.filter((path) => !secrets.has(path));
      const noteAndVisit: typeof visit = (path, contents) => {
        if (contents instanceof Withheld) withheld.set(path, contents);
        visit(path, contents);
      };
      snapshot.readEach(open, noteAndVisit, fleeting);
    },
  };
}

function filesOf(workspace: Workspace, out: string, commit: string | undefined): Snapshot {
  const { root, repository } = workspace;
  if (repository && commit) return withoutBuilds(repository.commitTree(commit), undefined);
  const disk = repository?.workTree() ?? diskSnapshot(root, listFolder(root));
  return withoutBuilds(confined(disk, root), pathInTree(root, out));
}

/** `out` is a real path. `secrets` are the files that were left out. */
export function publishedBook(workspace: Workspace, out: string, rev?: string): { book: Book; secrets: Set<string> } {
  const commit = rev === undefined ? undefined : resolveOrFail(needRepository(workspace.repository, '--rev'), rev);
  const all = filesOf(workspace, out, commit);
  const filters = [...(all.secretsOf?.([...all.entries.keys()]) ?? [])];
  const secrets = new Set(filters.flatMap(([path, filter]) => (TIDIES_NOTEBOOKS.test(filter) ? [] : path)));
  const snapshot = secrets.size > 0 ? locked(all, secrets) : all;
  // No cache, which may hold what was read of a secret.
  const config = commit ? workspace.configIn(all) : workspace.config();
  const graph = openGraph(snapshot, workspace.settings(config));
  const scope: Scope = { graph, baselines: [], source: commit ? 'commit' : 'work tree', tip: commit ?? 'HEAD' };
  const lint = once(() => lintScope(workspace, scope, { rev: commit }));
  const book = openBook({ workspace, graph, lint, rev, isReadWhole: true });
  // A fix that comes from history could reveal a heading of an encrypted page.
  const discreet = (problem: FileProblem): FileProblem => ({
    ...problem,
    fixes: problem.fixes.filter(({ aim }) => !(aim?.fragment && secrets.has(aim.path))),
  });
  return {
    book: secrets.size > 0 ? { ...book, problems: (path) => book.problems(path).map(discreet) } : book,
    secrets,
  };
}
