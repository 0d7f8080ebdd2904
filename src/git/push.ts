// What a push is about to publish.
import { LitdocError } from '../base/errors.ts';
import type { NativeRepository } from './native.ts';
import type { Commit } from './repository.ts';

/** `refs` is what git gives a pre-push hook: lines of local name, local commit, remote name and remote commit. */
export function commitsBeingPushed(repository: NativeRepository, remote: string, refs: string): Commit[] {
  const lines = refs.split('\n').map((line) => line.trim().split(' '));
  const commitsAt = (index: number): string[] =>
    lines.map((fields) => fields.at(index) ?? '').filter((name) => /^(?!0+$)\w/.test(name));
  const pushed = commitsAt(-3);
  if (pushed.length === 0) return [];
  // A push to a bare URL has no tracking branches, so there anything that any remote has counts as published.
  const isNamed = repository.git.ask(['remote'])?.split('\n').includes(remote);
  const commits = repository.log([
    '--ignore-missing',
    ...pushed,
    '--not',
    ...commitsAt(-1),
    isNamed ? `--remotes=${remote}` : '--remotes',
  ]);
  if (!commits) throw new LitdocError('git cannot list the commits of this push');
  return commits;
}
