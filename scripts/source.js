// The git URL and commit that the current folder came from, as a spec for npm.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';

function git(...args) {
  // A build may be started by a hook, whose variables name another repository.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('GIT_')));
  const { status, stdout } = spawnSync('git', args, { env, encoding: 'utf8' });
  return status === 0 ? stdout.trim() : undefined;
}

function originOfClone() {
  const url = git('config', 'remote.origin.url')?.replace(/^([\w.-]+@[\w.-]+):\/?/, 'ssh://$1/');
  // Commits that were made here are not to be had from origin.
  const unpushed = git('rev-list', '--boundary', 'HEAD', '--not', '--remotes=origin');
  const commit = /^-(\w+)/m.exec(unpushed ?? '')?.[1] ?? git('rev-parse', 'HEAD');
  return url?.includes('://') ? `git+${url}${commit ? `#${commit}` : ''}` : undefined;
}

export function sourceOfThisTree() {
  // From the large forges npm fetches an archive, not a clone. Only this variable then names what it is preparing.
  const spec = existsSync('.git') ? originOfClone() : process.env._PACOTE_NO_PREPARE_?.split('\n').at(-1);
  return spec?.replace(/^(git\+https?:\/\/)[^/]*@/, '$1');
}
