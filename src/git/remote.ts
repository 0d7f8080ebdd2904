// The web addresses at which a repository's own files are shown.
import type { Config } from '../config/schema.ts';
import { type Repository, readGitFile } from './repository.ts';

/** Read from the file, since asking git would cost every hook a process, and a miss costs only some warnings. */
function originUrl({ commonDir }: Repository): string | undefined {
  return /^\[remote "origin"\][^[]*?^[ \t]*url\s*=\s*"?([^\s"]+)/m.exec(readGitFile(commonDir, 'config') ?? '')?.[1];
}

function defaultBranches({ commonDir }: Repository): string[] {
  const declared = readGitFile(commonDir, 'refs/remotes/origin/HEAD')?.match(/^ref: refs\/remotes\/origin\/(.+)/)?.[1];
  return declared ? [declared] : ['main', 'master'];
}

export function ownUrls(repository: Repository | undefined, config: Config): string[] {
  const url = config.repository?.url ?? (repository && originUrl(repository));
  const [, host, project] =
    /^(?:\w+:\/\/)?(?:[^@/]+@)?([\w-]+(?:\.[\w-]+)+)(?::\d+)?[:/]\/?(.+?)(?:\.git)?\/?$/.exec(url ?? '') ?? [];
  if (!host || !project) return [];
  const branch = config.repository?.branch;
  return [...(branch ? [branch] : repository ? defaultBranches(repository) : ['main']), 'HEAD'].flatMap((name) => [
    ...['blob', 'tree', 'raw', 'edit', '-/blob', '-/tree', '-/raw'].map(
      (view) => `https://${host}/${project}/${view}/${name}/`,
    ),
    ...(host === 'github.com' ? [`https://raw.githubusercontent.com/${project}/${name}/`] : []),
  ]);
}
