// The revisions that a reader may choose among.
import { NativeRepository } from './native.ts';
import type { Repository } from './repository.ts';

export interface Revisions {
  branches: string[];
  tags: string[];
  commits: { id: string; subject: string }[];
}

/** Newest first, and local branches before remote ones. Without git there is no list, though each can be named. */
export function listRevisions(repository: Repository | undefined, mostCommits: number): Revisions {
  if (!(repository instanceof NativeRepository)) return { branches: [], tags: [], commits: [] };
  const format = '--format=%(if)%(symref)%(then)%(else)%(refname)%(end)';
  const refs = repository.git.text(['for-each-ref', '--sort=-creatordate', format]).split('\n');
  const namesIn = (prefix: string): string[] =>
    refs.flatMap((ref) => (ref.startsWith(prefix) ? ref.slice(prefix.length) : []));
  const tags = namesIn('refs/tags/');
  const isTag = new Set(tags);
  // To git, a name that both have means the tag.
  const local = namesIn('refs/heads/').map((name) => (isTag.has(name) ? `heads/${name}` : name));
  const commits = repository.log([`--max-count=${mostCommits}`, 'HEAD']) ?? [];
  return {
    branches: [...local, ...namesIn('refs/remotes/')],
    tags,
    commits: commits.map(({ oid, message }) => ({ id: oid, subject: message.split('\n', 1)[0] as string })),
  };
}
