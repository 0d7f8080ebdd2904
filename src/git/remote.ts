// The web addresses at which a repository's own files are shown.
import type { Config } from '../config/schema.ts';
import { readGitFile } from './git-file.ts';
import type { Repository } from './repository.ts';

/** As `git clone` and `git remote add` write it. */
const PLAIN_ORIGIN = /^\[remote "origin"\]\n\turl = ([^\s"\\#;]+)$/m;
const ORIGIN_SECTION = /remote(?:\s+"|\.)origin/gi;
const ADDRESS = /^(?:\w+:\/\/)?(?:[^@/]+@)?([\w-]+(?:\.[\w-]+)+)(?::\d+)?[:/]\/?(.+?)(?:\.git)?\/?$/;
const VIEWS = ['blob', 'tree', 'raw', 'edit', 'blame'];
/** A host may run GitLab or Gitea under any name. */
const OTHER_VIEWS = [...VIEWS, ...VIEWS.map((view) => `-/${view}`), 'src/branch', 'raw/branch'];
const BITBUCKET_VIEWS = ['src', 'raw'];
const NOTEBOOK_HOSTS = ['colab.research.google.com', 'nbviewer.org', 'nbviewer.jupyter.org'];
const ORIGIN_HEAD = 'refs/remotes/origin/HEAD';

/** As it is written and as `insteadOf` rewrites it: one may be a nickname or a mirror, and the other the forge. */
function originUrls({ git, settings }: Repository): string[] {
  const own = settings.own();
  const written = PLAIN_ORIGIN.exec(own)?.slice(1) ?? [];
  const isPlain =
    (own.match(ORIGIN_SECTION)?.length ?? 0) === written.length &&
    !/insteadof/i.test(own) &&
    !settings.mayBeElsewhere(/insteadof|remote(?:\s+"|\.)origin/i);
  if (!git) return /^\[remote "origin"\][^[]*?^[ \t]*url\s*=\s*"?([^\s"]+)/m.exec(own)?.slice(1) ?? [];
  if (isPlain) return written;
  const [url] = settings.all().get('remote.origin.url') ?? [];
  if (!url) return [];
  const isRewritten = [...settings.all()].some(
    ([name, starts]) => /^url\..*\.insteadof$/.test(name) && starts.some((start) => url.startsWith(start)),
  );
  return isRewritten ? [url, git.text(['ls-remote', '--get-url', 'origin']).trim()] : [url];
}

function defaultBranches({ git, commonDir, settings }: Repository): string[] {
  const file = readGitFile(commonDir, ORIGIN_HEAD);
  // A reftable has no such file, and a symlink gives a commit's name.
  const isPlain = file === undefined ? !/refstorage/i.test(settings.own()) : file.startsWith('ref: ');
  const ref = isPlain ? file?.slice(5) : git?.ask(['symbolic-ref', '--quiet', ORIGIN_HEAD]);
  return ref?.match(/^refs\/remotes\/origin\/(.+)/)?.slice(1) ?? ['main', 'master'];
}

/** A wiki's repository shows no files: its pages are below its project's address. Azure DevOps has another kind. */
function wikiUrl(host: string, project: string): string | undefined {
  if (!project.endsWith('.wiki') || /(?:azure|visualstudio)\.com$/.test(host)) return undefined;
  const isFlat = /github|gitea|forgejo|codeberg/.test(host);
  return `https://${host}/${project.slice(0, -'.wiki'.length)}/${isFlat ? 'wiki' : '-/wikis'}/`;
}

function fileViews(host: string, project: string, branch: string): string[] {
  const below = (views: string[], ref: string): string[] => views.map((view) => `${host}/${project}/${view}/${ref}`);
  if (host !== 'github.com') return below(host === 'bitbucket.org' ? BITBUCKET_VIEWS : OTHER_VIEWS, branch);
  return [
    ...[branch, `refs/heads/${branch}`].flatMap((ref) => [
      ...below(VIEWS, ref),
      `raw.githubusercontent.com/${project}/${ref}`,
      `media.githubusercontent.com/media/${project}/${ref}`,
    ]),
    `raw.github.com/${project}/${branch}`,
    `cdn.jsdelivr.net/gh/${project}@${branch}`,
    ...NOTEBOOK_HOSTS.map((viewer) => `${viewer}/github/${project}/blob/${branch}`),
  ];
}

export function ownUrls(repository: Repository | undefined, config: Config): string[] {
  const { url, branch } = config.repository ?? {};
  const origins = url === undefined ? (repository ? originUrls(repository) : []) : [url];
  const addresses = origins.map((origin) => ADDRESS.exec(origin)).filter((match) => match !== null);
  if (addresses.length === 0) return [];
  const wikis = addresses.flatMap(([, host = '', project = '']) => wikiUrl(host, project) ?? []);
  if (wikis.length > 0) return [...new Set(wikis)];
  const names = [...(branch ? [branch] : repository ? defaultBranches(repository) : ['main']), 'HEAD'];
  const urls = addresses.flatMap(([, host = '', project = '']) =>
    names.flatMap((name) => fileViews(host.toLowerCase(), project, name).map((view) => `https://${view}/`)),
  );
  return [...new Set(urls)];
}
