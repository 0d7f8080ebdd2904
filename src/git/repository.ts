import { LitdocError } from '../base/errors.ts';
import { readGitFile } from './git-file.ts';
import type { Git } from './run.ts';
import type { GitSettings } from './settings.ts';
import type { BlobReader, PathChange, Snapshot } from './snapshot.ts';

export interface Commit {
  oid: string;
  parents: string[];
  author: string;
  email: string;
  /** When it was committed, in ISO 8601. */
  date: string;
  message: string;
}

/** What litdoc reads from a repository: through git, or through isomorphic-git where there is none. */
export interface Repository {
  readonly root: string;
  /** This work tree's own git folder. */
  readonly gitDir: string;
  /** The git folder that all work trees share. */
  readonly commonDir: string;
  /** Undefined where git is not on PATH. */
  readonly git: Git | undefined;
  readonly settings: GitSettings;
  readonly readBlobs: BlobReader;
  /** Tracked files, and untracked ones that are not ignored. */
  workTree(): Snapshot;
  commitTree(oid: string): Snapshot;
  /** Says that a commit's files may be read, so that a partial clone is fetched from only once. */
  expectCommit?(oid: string): void;
  resolve(revision: string): string | undefined;
  mergeBase(a: string, b: string): string | undefined;
  /** Newest first. Undefined if the range names no commits that are here. */
  commits(revisions: readonly string[]): Commit[] | undefined;
  /** What each commit changes against its only parent. */
  changesOf(commits: readonly Commit[]): PathChange[][];
  /** Those of the paths that git ignores. */
  ignored(paths: readonly string[]): Set<string>;
  /** Ends a thread that it has started, for a program that goes on without it. */
  release?(): void;
}

/** The commits whose parents a shallow clone lacks. */
export function shallowBoundary(repository: Repository): Set<string> {
  return new Set(readGitFile(repository.commonDir, 'shallow')?.split('\n'));
}

export const DEEPEN_HINT = 'Run "git fetch --unshallow"; in CI, set fetch-depth: 0 (GitHub) or GIT_DEPTH: 0 (GitLab).';

function unknownRevision(repository: Repository, what: string): LitdocError {
  return shallowBoundary(repository).size > 0
    ? new LitdocError(`unknown ${what} in this shallow clone`, DEEPEN_HINT)
    : new LitdocError(
        `unknown ${what}`,
        'Name a branch, tag or commit that is here; a remote branch may need a fetch.',
      );
}

export function resolveOrFail(repository: Repository, revision: string): string {
  const oid = repository.resolve(revision);
  if (oid === undefined) throw unknownRevision(repository, `revision "${revision}"`);
  return oid;
}

export function mergeBaseOrFail(repository: Repository, revision: string, tip: string): string {
  const base = repository.mergeBase(resolveOrFail(repository, revision), resolveOrFail(repository, tip));
  if (base !== undefined) return base;
  throw shallowBoundary(repository).size > 0
    ? new LitdocError(`this shallow clone does not reach the merge base of ${revision} and ${tip}`, DEEPEN_HINT)
    : new LitdocError(`${revision} and ${tip} have no commit in common`);
}

/** The commits of a range such as `main..HEAD` or `HEAD ^main`. */
export function commitsInRange(repository: Repository, range: string): Commit[] {
  const revisions = range.match(/(?:\{[^}]*\}|\S)+/g);
  const commits = revisions ? repository.commits(revisions) : undefined;
  if (!commits) throw unknownRevision(repository, `revision range "${range}"`);
  return commits;
}

/** Whether a shallow clone has cut the list short, which git does not say. */
export function isCutShort(repository: Repository, commits: readonly Commit[]): boolean {
  const boundary = shallowBoundary(repository);
  return commits.some((commit) => boundary.has(commit.oid));
}
