// Where a CI job is to get litdoc. Never by its npm name: that is unpublished, and whoever took it would run code there.
export type InstallSource =
  { kind: 'lock file'; url: string | undefined } | { kind: 'spec'; spec: string } | { kind: 'unknown'; why: string };

export interface InstallClues {
  /** The value of --from. */
  asked: string | undefined;
  /** A file of the project. */
  read(path: string): string | undefined;
  /** Where the running litdoc came from. */
  installedFrom(): string | undefined;
}

interface Manifest {
  dependencies?: Record<string, unknown>;
  devDependencies?: Record<string, unknown>;
  packages?: Record<string, { version?: string; resolved?: string; integrity?: string } | undefined>;
}

const NAME = '@litdoc/cli';
const BY_NAME = /^(?:.*npm:)?(?:@litdoc\/cli|litdoc)(?:@(?:npm:.*|[^:/]*))?$/i;

export function parseManifest(text: string | undefined): Manifest {
  try {
    return Object(JSON.parse(text?.replace(/^\uFEFF/, '') ?? ''));
  } catch {
    return {};
  }
}

/** The spec as another machine can use it, and without a login, since a workflow is committed. */
function remoteSpec(spec: unknown): string | undefined {
  if (typeof spec !== 'string') return undefined;
  const isRemote = /^(?:(?:git\+)?https?|git\+ssh|git):\/\/|^(?:github|gitlab|bitbucket):|^\w[\w-]*\/[\w.-]+(?:#|$)/;
  if (!isRemote.test(spec) || /^[^#:]*\.tgz$/.test(spec)) return undefined;
  return spec
    .replace(/^((?:git\+)?https?:\/\/)[^/]*@/, '$1')
    .replace(/^(git\+ssh:\/\/[^/:@]*):[^/]*@/, '$1@')
    .replace(/\?[^#]*/, '');
}

function fromLockFile(text: string | undefined): InstallSource | undefined {
  const entry = parseManifest(text).packages?.[`node_modules/${NAME}`];
  if (!entry) return undefined;
  const { resolved, integrity } = entry;
  const url = remoteSpec(resolved?.includes(':') ? resolved : undefined);
  const isOutside = /^(?:git\+file:|(?:file:)?(?:\.\.|\/|\w:))/.test(resolved ?? '');
  // With neither an address nor a checksum, npm would go by the name.
  return isOutside || !(resolved || integrity) ? undefined : { kind: 'lock file', url };
}

export function chooseSource({ asked, read, installedFrom }: InstallClues): InstallSource {
  if (asked?.trim()) {
    return BY_NAME.test(asked.trim())
      ? { kind: 'unknown', why: 'litdoc is not published on npm, and a package of that name is not it' }
      : { kind: 'spec', spec: asked };
  }
  const locked = fromLockFile(read('package-lock.json'));
  if (locked) return locked;
  const { dependencies, devDependencies } = parseManifest(read('package.json'));
  const spec = remoteSpec(devDependencies?.[NAME] ?? dependencies?.[NAME]) ?? remoteSpec(installedFrom());
  return spec ? { kind: 'spec', spec } : { kind: 'unknown', why: 'this copy names no source that CI could reach' };
}
