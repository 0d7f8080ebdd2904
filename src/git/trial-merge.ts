// Merges two commits among git's objects alone: no file, index or branch changes.
import { decodeUtf8 } from '../base/encoding.ts';
import { LitdocError } from '../base/errors.ts';
import type { NativeRepository } from './native.ts';
import { type Git, type GitResult, gitFailure } from './run.ts';
import { type Entry, kindOfMode } from './snapshot.ts';

export interface TrialMerge {
  /** No branch leads to it, so git will prune it. */
  commit: string;
  /** The files that git could not merge, each as `theirs` has it. In the commit they have conflict markers. */
  conflicts: Map<string, Entry | undefined>;
}

/** The same merge is then the same commit, which the caches know, and needs no identity of the user's. */
const SIGNATURE = Object.fromEntries(
  ['AUTHOR', 'COMMITTER'].flatMap((role) => [
    [`GIT_${role}_NAME`, 'litdoc'],
    [`GIT_${role}_EMAIL`, ''],
  ]),
);

function failure(git: Git, result: GitResult): LitdocError {
  const [version, major, minor] = /(\d+)\.(\d+)[.\d]*/.exec(git.text(['version'])) ?? [];
  if (!(Number(major) * 1000 + Number(minor) < 2038)) return gitFailure(result);
  return new LitdocError(
    `--merge needs git 2.38 or later, and this is ${version}`,
    'Upgrade git; or run "git merge --no-commit REF" and then "litdoc lint --staged".',
  );
}

export function trialMerge({ git, settings }: NativeRepository, ours: string, theirs: string): TrialMerge {
  // A new file follows its renamed folder. By default git puts it there too, but calls that a conflict.
  const follows = settings.get('merge.directoryrenames') ?? 'conflict';
  const setting = follows === 'conflict' ? ['-c', 'merge.directoryRenames=true'] : [];
  const result = git.attempt([...setting, 'merge-tree', '--write-tree', '-z', '--no-messages', ours, theirs]);
  const [tree = '', ...stages] = decodeUtf8(result.stdout).split('\0');
  if ((result.status !== 0 && result.status !== 1) || !/^[\da-f]{40,}$/.test(tree)) throw failure(git, result);
  const conflicts: TrialMerge['conflicts'] = new Map();
  for (const record of stages.filter(Boolean)) {
    const tab = record.indexOf('\t');
    const [path, [mode, oid, stage]] = [record.slice(tab + 1), record.slice(0, tab).split(' ')];
    conflicts.set(path, stage === '3' ? { kind: kindOfMode(mode as string), oid: oid as string } : undefined);
  }
  const times = git.text(['rev-list', '--no-walk', '--timestamp', ours, theirs, '--']);
  const date = `@${Number.parseInt(times, 10)} +0000`;
  const parents = [...new Set([ours, theirs])].flatMap((parent) => ['-p', parent]);
  const commit = git.text(['commit-tree', '--no-gpg-sign', ...parents, '-m', 'Trial merge', tree], {
    env: { ...SIGNATURE, GIT_AUTHOR_DATE: date, GIT_COMMITTER_DATE: date },
  });
  return { commit: commit.trim(), conflicts };
}
